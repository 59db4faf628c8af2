//! The two passes over a graph, from which all others are made.
//!
//! Every link comes after the links that it points to. So one loop over the links, in rising order,
//! sees the endings of each list before the list itself; and one in falling order sees all the
//! prefixes that lead to a list before the list itself. Both are dynamic programming.

use alloc::vec::Vec;

use super::Graph;

impl Graph {
    /// Computes a value for each list from the endings that it holds, such as their number.
    ///
    /// The empty list has the value `empty`. For any other, `join` gets the value of its first
    /// link's child (`None` if that link ends an object) and the value of the rest of the list.
    pub(super) fn fold_from_ends<T, E>(
        &self,
        empty: T,
        mut join: impl FnMut(Option<&T>, &T) -> Result<T, E>,
    ) -> Result<Vec<T>, E> {
        let mut values: Vec<T> = Vec::with_capacity(self.links.len());
        values.push(empty);
        for link in &self.links[1..] {
            let child = (!link.is_end()).then(|| &values[link.child as usize]);
            values.push(join(child, &values[link.next as usize])?);
        }
        Ok(values)
    }

    /// Passes a value for the prefixes, such as their number, from the root to the ends.
    ///
    /// The root has the value `start`. `add` adds the value of a link to that of a list that it
    /// points to, and `end` gets the class and the value of each link that ends an object. A value
    /// is dropped once it has been passed on, so only a few are held at a time.
    pub(super) fn fold_from_root<T: Default, E>(
        &self,
        start: T,
        mut add: impl FnMut(&mut T, &T) -> Result<(), E>,
        mut end: impl FnMut(u32, &T),
    ) -> Result<(), E> {
        let mut values: Vec<T> = (0..self.root).map(|_| T::default()).collect();
        values.push(start);
        for number in (1..=self.root).rev() {
            let (link, value) = (self.link(number), values.pop().unwrap_or_default());
            match link.is_end() {
                true => end(link.child, &value),
                false => add(&mut values[link.child as usize], &value)?,
            }
            add(&mut values[link.next as usize], &value)?;
        }
        Ok(())
    }
}
