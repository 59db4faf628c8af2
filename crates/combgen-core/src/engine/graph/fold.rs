//! The two passes over a graph, from which all others are made.
//!
//! Every link comes after the links that it points to. So one loop over the links, in rising order,
//! sees the endings of each list before the list itself; and one in falling order sees all the
//! prefixes that lead to a list before the list itself. Both are dynamic programming.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::{Graph, Link};

impl Graph {
    /// Computes a value for each list from the endings that it holds, such as their number.
    ///
    /// The empty list has the value `empty`. For any other, `join` gets its first link, the value
    /// of that link's child (`None` if it ends an object) and the value of the rest of the list.
    pub(crate) fn try_fold_from_ends<T, E>(
        &self,
        empty: T,
        mut join: impl FnMut(Link, Option<&T>, &T) -> Result<T, E>,
    ) -> Result<Vec<T>, E> {
        let mut values: Vec<T> = Vec::with_capacity(self.links.len());
        values.push(empty);
        for &link in &self.links[1..] {
            let child = (!link.is_end()).then(|| &values[link.child as usize]);
            values.push(join(link, child, &values[link.next as usize])?);
        }
        Ok(values)
    }

    /// The same, where `join` cannot fail.
    pub(crate) fn fold_from_ends<T>(
        &self,
        empty: T,
        mut join: impl FnMut(Link, Option<&T>, &T) -> T,
    ) -> Vec<T> {
        let Ok(values) = self.try_fold_from_ends(empty, |link, child, later| {
            Ok::<T, Infallible>(join(link, child, later))
        });
        values
    }

    /// Passes a value for the prefixes, such as their number, from the root to the ends.
    ///
    /// The root has the value `start`, and every other list starts with the default. For each link,
    /// `pass` gets its number, the link, its finished value, and the values so far of all lists
    /// with lower numbers. It adds to those of the link's child and of the rest of its list. A
    /// finished value is handed over for good, so only a few are held at a time.
    pub(crate) fn fold_from_root<T: Default, E>(
        &self,
        start: T,
        mut pass: impl FnMut(usize, Link, T, &mut [T]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut values: Vec<T> = (0..self.root).map(|_| T::default()).collect();
        values.push(start);
        for number in (1..=self.root).rev() {
            let value = values.pop().unwrap_or_default();
            pass(number as usize, self.link(number), value, &mut values)?;
        }
        Ok(())
    }
}
