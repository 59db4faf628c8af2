use alloc::{vec, vec::Vec};
use core::iter::FusedIterator;

use combgen_core::{BigUint, Error, IntoRank};
use combgen_words::debruijn::DeBruijn;

/// The cyclic transform of the least de Bruijn sequence, with neither the sequence nor a sort.
///
/// The sorted rotations start with the windows in order. So the digits of a position are a window,
/// and the transform has there the letter before that window. Source: chapter 5 of Radoszewski,
/// *Generowanie minimalnych leksykograficznie ciągów de Bruijna za pomocą słów Lyndona*.
///
/// ```
/// use combgen_bwt::{BigUint, DeBruijnTransform};
///
/// assert!(DeBruijnTransform::new(3, 2)?.letters().eq([1, 0, 0, 1, 1, 0, 1, 0]));
/// let far = BigUint::from(10u8).pow(30);
/// assert!(DeBruijnTransform::new(200, 4)?.letter(far)? < 4);
/// # Ok::<(), combgen_bwt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DeBruijnTransform(DeBruijn);

impl DeBruijnTransform {
    /// That of the sequence with windows of `n` letters from `0..k`.
    ///
    /// # Errors
    ///
    /// Those of [`DeBruijn::new`].
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        DeBruijn::new(n, k).map(Self)
    }

    /// The number `k^n` of letters.
    #[must_use]
    pub fn length(&self) -> BigUint {
        self.0.length()
    }

    /// The letter at `offset`, in O(n) steps once the offset is written in base `k`.
    ///
    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] unless the offset is below the length.
    pub fn letter(&self, offset: impl IntoRank) -> Result<u8, Error> {
        self.0
            .predecessor(&self.window(&offset.below(&self.length())?))
    }

    /// All letters, in O(n) steps each.
    pub fn letters(&self) -> Letters {
        Letters {
            sequence: self.0,
            window: Some(self.window(&BigUint::ZERO)),
        }
    }

    /// The letters from `offset` to the end.
    ///
    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] if the offset is above the length.
    pub fn letters_from(&self, offset: impl IntoRank) -> Result<Letters, Error> {
        let length = self.length();
        let offset = offset.at_most(&length)?;
        Ok(Letters {
            sequence: self.0,
            window: (offset < length).then(|| self.window(&offset)),
        })
    }

    fn window(&self, offset: &BigUint) -> Vec<u8> {
        let digits = offset.to_radix_be(self.0.alphabet_len().max(2) as u32);
        [vec![0; self.0.window_len() - digits.len()], digits].concat()
    }
}

/// The iterator that [`DeBruijnTransform::letters`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Letters {
    sequence: DeBruijn,
    window: Option<Vec<u8>>,
}

impl Letters {
    /// Adds `count` to the window as a number. Past the last one there is none.
    fn advance(&mut self, count: usize) {
        let (base, mut carry) = (self.sequence.alphabet_len(), count);
        for digit in self.window.iter_mut().flatten().rev() {
            if carry == 0 {
                return;
            }
            let sum = carry % base + usize::from(*digit);
            (*digit, carry) = ((sum % base) as u8, carry / base + sum / base);
        }
        self.window.take_if(|_| carry > 0);
    }
}

impl Iterator for Letters {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let letter = self.sequence.predecessor(self.window.as_ref()?).ok();
        self.advance(1);
        letter
    }

    fn nth(&mut self, n: usize) -> Option<u8> {
        self.advance(n);
        self.next()
    }
}

impl FusedIterator for Letters {}
