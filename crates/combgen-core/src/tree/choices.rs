use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;

use num_bigint::BigUint;

use super::{CountedTree, Tree, TreeFamily};
use crate::{Error, Object, limits};

/// The family of the sequences of length `len` in which each symbol is one of `choices(prefix)`,
/// in the order of those choices.
///
/// A listing calls `choices` once for each prefix, or a few times where it gives more than a
/// thousand, so they may come in any order, such as a `HashSet`'s. Ranks need the same order at
/// every call. A repeated choice counts where it first stands. Implement [`Tree`] where reading the
/// prefix at each step costs too much.
///
/// ```
/// use combgen_core::{prelude::*, tree};
///
/// let rising = tree::from_choices(2, |prefix| prefix.last().map_or(0, |last| last + 1)..3)?;
/// assert!(rising.iter().eq([[0, 1], [0, 2], [1, 2]]));
/// # Ok::<(), combgen_core::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::TooLarge`] if `len` is above 10000.
pub fn from_choices<C, I>(len: usize, choices: C) -> Result<TreeFamily<Choices<C>>, Error>
where
    C: Fn(&[usize]) -> I + Clone,
    I: IntoIterator<Item = usize>,
{
    // Ranks copy every prefix of an object.
    limits::check_size("the length", len, 10_000)?;
    Ok(TreeFamily::new(Choices {
        len,
        choices,
        completions: (),
        max_choice: usize::MAX,
    }))
}

/// A [`Tree`] made of closures, by [`from_choices`].
#[derive(Clone, Copy)]
pub struct Choices<C, N = ()> {
    len: usize,
    choices: C,
    completions: N,
    max_choice: usize,
}

impl<C, N> TreeFamily<Choices<C, N>> {
    /// Leaves out the choices above `max_choice`, which lets
    /// [`with_symbol`](crate::Family::with_symbol) narrow the symbols.
    ///
    /// ```
    /// use combgen_core::{prelude::*, tree};
    ///
    /// let bytes = tree::from_choices(2, |_| 0..3)?.max_choice(2).with_symbol::<u8>()?;
    /// assert_eq!(bytes.iter().last().unwrap(), [2u8, 2]);
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    #[must_use]
    pub fn max_choice(mut self, max_choice: usize) -> Self {
        self.tree.max_choice = max_choice;
        self
    }
}

impl<C> TreeFamily<Choices<C>> {
    /// Adds the number of objects that start with each prefix, which gives the family ranks.
    /// A whole object has one completion.
    pub fn completions<N, K>(self, completions: N) -> TreeFamily<Choices<C, N>>
    where
        N: Fn(&[usize]) -> K + Clone,
        K: Into<BigUint>,
    {
        let Choices {
            len,
            choices,
            max_choice,
            ..
        } = self.tree;
        TreeFamily {
            tree: Choices {
                len,
                choices,
                completions,
                max_choice,
            },
        }
    }
}

impl<C, I, N: Clone> Tree for Choices<C, N>
where
    C: Fn(&[usize]) -> I + Clone,
    I: IntoIterator<Item = usize>,
{
    type State = Object;

    fn root(&self) -> Object {
        Object::default()
    }

    fn next_choice(&self, prefix: &Object, after: Option<usize>) -> Option<usize> {
        if prefix.len() == self.len {
            return None;
        }
        // A repeated choice counts where it first stands, or the walk would never end.
        let is_allowed = |&choice: &usize| choice <= self.max_choice;
        let choices = || (self.choices)(prefix).into_iter().filter(is_allowed);
        let Some(after) = after else {
            return choices().next();
        };
        let mut later = choices()
            .enumerate()
            .skip_while(|&(_, choice)| choice != after)
            .skip(1);
        let is_new = |&(index, choice): &(usize, usize)| {
            choices().take(index).all(|earlier| earlier != choice)
        };
        later.find(is_new).map(|(_, choice)| choice)
    }

    fn child(&self, prefix: &Object, choice: usize) -> Object {
        prefix.followed_by(choice)
    }

    fn is_object(&self, prefix: &Object) -> bool {
        prefix.len() == self.len
    }

    fn object_len(&self) -> Option<usize> {
        Some(self.len)
    }

    fn max_choice(&self) -> usize {
        self.max_choice
    }

    const LISTS_CHOICES: bool = true;

    #[inline]
    fn list_choices(&self, prefix: &[usize], most: usize, choices: &mut Vec<usize>) {
        if prefix.len() < self.len {
            let given = (self.choices)(prefix).into_iter();
            for choice in given.filter(|&choice| choice <= self.max_choice).take(most) {
                choices.push(choice);
            }
        }
    }
}

impl<C, I, N, K> CountedTree for Choices<C, N>
where
    C: Fn(&[usize]) -> I + Clone,
    I: IntoIterator<Item = usize>,
    N: Fn(&[usize]) -> K + Clone,
    K: Into<BigUint>,
{
    fn completions(&self, prefix: &Object) -> Cow<'_, BigUint> {
        Cow::Owned((self.completions)(prefix).into())
    }
}

impl<C, N> fmt::Debug for Choices<C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Choices")
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}
