use alloc::collections::VecDeque;
use alloc::{vec, vec::Vec};
use core::iter::FusedIterator;

use combgen_core::{BigUint, Error, IntoRank};

use super::DeBruijn;
use super::polynomial::{Field, display, power_of_x};
use crate::primes::prime_factors;

/// The de Bruijn sequence of a linear feedback shift register.
///
/// The register runs through every window but that of zeros, which one more 0 at the start adds.
/// It needs a prime `k` and a *primitive* polynomial: an irreducible one is not enough. A letter
/// takes a step for each term of the polynomial, and the memory is O(n).
///
/// ```
/// use combgen_words::debruijn::ShiftRegister;
///
/// let register = ShiftRegister::new(3, 2)?;
/// assert_eq!(register.polynomial(), [1, 1, 0, 1]); // 1 + x + x^3
/// assert!(register.letters().eq([0, 0, 0, 1, 0, 1, 1, 1]));
/// assert!(ShiftRegister::with_polynomial(4, 2, &[1, 1, 1, 1, 1]).is_err());
/// # Ok::<(), combgen_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ShiftRegister {
    polynomial: Vec<u8>,
    /// The places of the window that the next letter depends on, each with its factor.
    taps: Vec<(usize, u32)>,
    prime: u32,
    /// The steps after which it repeats.
    period: u64,
}

/// The iterator that [`ShiftRegister::letters`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct RegisterLetters {
    register: ShiftRegister,
    window: VecDeque<u8>,
    /// Whether the added 0 is still to come.
    fresh: bool,
    steps_left: u64,
}

fn field(n: usize, k: usize) -> Result<Field, Error> {
    DeBruijn::new(n, k)?;
    if prime_factors(k) != [k] {
        let reason = "is not prime, as a shift register needs; choose another construction";
        return Err(Error::invalid("the number of letters k", k, reason));
    }
    // Testing a polynomial takes the prime factors of k^n - 1.
    let longest = (1u128 << 64).ilog(k as u128) as usize;
    combgen_core::limits::check_size("the length n of this shift register", n, longest)?;
    Ok(Field::new(n, k))
}

impl ShiftRegister {
    /// The register of the least primitive polynomial of degree `n`, by its value at `k`.
    ///
    /// # Errors
    ///
    /// Those of [`DeBruijn::new`]; also if `k` is not prime, or `k^n` is above 2^64.
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        let field = field(n, k)?;
        let mut polynomial: Vec<u8> = vec![0; n + 1];
        polynomial[n] = 1;
        // Every degree has a primitive polynomial, so the count ends before it overflows.
        while polynomial[0] == 0 || !field.is_primitive(&polynomial) {
            crate::all::increment(polynomial[..n].iter_mut(), k);
        }
        Ok(Self::checked(polynomial, k, &field))
    }

    /// The register of your own `polynomial`: its `n + 1` coefficients, the constant first.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new), and [`Error::Invalid`] unless the polynomial is monic, of
    /// degree `n`, and primitive modulo `k`.
    pub fn with_polynomial(n: usize, k: usize, polynomial: &[u8]) -> Result<Self, Error> {
        let field = field(n, k)?;
        let reason = if polynomial.len() != n + 1 || polynomial[n] != 1 {
            format_args!("must start with x^{n}")
        } else if polynomial
            .iter()
            .any(|&coefficient| usize::from(coefficient) >= k)
        {
            format_args!("has a coefficient that is not below {k}")
        } else if !field.is_primitive(polynomial) {
            format_args!("is not primitive modulo {k}, so its register would miss some windows")
        } else {
            return Ok(Self::checked(polynomial.to_vec(), k, &field));
        };
        Err(Error::invalid(
            "the polynomial",
            display(polynomial),
            reason,
        ))
    }

    fn checked(polynomial: Vec<u8>, prime: usize, field: &Field) -> Self {
        let (degree, prime) = (polynomial.len() - 1, prime as u32);
        let terms = polynomial[..degree]
            .iter()
            .enumerate()
            .filter(|(_, coefficient)| **coefficient > 0);
        Self {
            taps: terms
                .map(|(place, &coefficient)| (place, prime - u32::from(coefficient)))
                .collect(),
            polynomial,
            prime,
            period: field.order(),
        }
    }

    /// The `k^n` letters.
    pub fn letters(&self) -> RegisterLetters {
        let degree = self.polynomial.len() - 1;
        let window = (1..=degree)
            .map(|place| u8::from(place == degree))
            .collect();
        RegisterLetters {
            register: self.clone(),
            window,
            fresh: true,
            steps_left: self.period,
        }
    }

    /// The letters from `offset` to the end. Starting takes O(n² log offset) steps.
    ///
    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] if the offset is above `k^n`.
    pub fn letters_from(&self, offset: impl IntoRank) -> Result<RegisterLetters, Error> {
        let mut letters = self.letters();
        letters.jump(
            u128::try_from(offset.at_most(&(BigUint::from(self.period) + 1u8))?).unwrap_or(0),
        );
        Ok(letters)
    }

    /// The coefficients of the polynomial, the constant first.
    #[must_use]
    pub fn polynomial(&self) -> &[u8] {
        &self.polynomial
    }
}

impl RegisterLetters {
    /// A later window is the same combination of the next `n` as the power of x is of the lowest.
    fn jump(&mut self, count: u128) {
        if count == 0 {
            return;
        }
        let steps = (count - u128::from(core::mem::take(&mut self.fresh)))
            .min(self.steps_left.into()) as u64;
        let ShiftRegister {
            polynomial, prime, ..
        } = &self.register;
        let factors = power_of_x(steps, polynomial, *prime);
        let endless = Self {
            steps_left: u64::MAX,
            ..self.clone()
        };
        let coming: Vec<u32> = endless.take(2 * factors.len() - 1).map(u32::from).collect();
        let letter =
            |window: &[u32]| window.iter().zip(&factors).map(|(a, b)| a * b).sum::<u32>() % prime;
        self.window = coming
            .windows(factors.len())
            .map(|window| letter(window) as u8)
            .collect();
        self.steps_left -= steps;
    }
}

impl Iterator for RegisterLetters {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        if core::mem::take(&mut self.fresh) {
            return Some(0);
        }
        self.steps_left = self.steps_left.checked_sub(1)?;
        let terms = self
            .register
            .taps
            .iter()
            .map(|&(place, factor)| factor * u32::from(self.window[place]));
        self.window
            .push_back((terms.sum::<u32>() % self.register.prime) as u8);
        self.window.pop_front()
    }

    fn nth(&mut self, n: usize) -> Option<u8> {
        self.jump(n as u128);
        self.next()
    }
}

impl FusedIterator for RegisterLetters {}
