//! Guesses an equation for a sequence from its first terms.
//!
//! An equation of a given order and degree is linear in its unknown coefficients, and each term of
//! the sequence gives one condition on them. The forms are tried from the fewest unknowns up.

mod kernel;

use alloc::{format, vec, vec::Vec};
use core::fmt;

use combgen_core::num_bigint::{BigInt, Sign};
use combgen_core::{BigUint, Error, limits};

use crate::Rule;
use crate::polynomial::{Sum, power, trimmed};

/// The levels that a guess is made from: the first of these that is within the limits.
const LEVEL_COUNTS: [usize; 5] = [80, 60, 45, 30, 20];

const MAX_TERMS: usize = 1000;
const MAX_TERM_BITS: usize = 10_000;
const MAX_UNKNOWNS: usize = 60;

/// A guess must hold on this many terms that played no part in finding it.
const LEAST_CONFIRMED: usize = 10;

/// Equations that fit the first terms of a sequence, from [`Rule::guess`]. They are not proved.
///
/// ```
/// use combgen_eco::{prelude::*, NamedRule};
///
/// let guess = NamedRule::new("catalan")?.guess()?;
/// assert_eq!(guess.equation().unwrap().to_string(), "x^2*F^2 + (2*x - 1)*F + 1 = 0");
/// assert_eq!(guess.recurrence().unwrap().to_string(), "(n + 2)*a(n) = (4*n + 2)*a(n-1)");
/// assert!(NamedRule::new("bell")?.guess()?.is_empty());
/// # Ok::<(), combgen_eco::Error>(())
/// ```
///
/// Each has as few coefficients as possible, at most 60, and holds on at least 10 terms beyond those
/// that determine it. A finite class gets its polynomial. `Display` writes them with that evidence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Guess {
    terms: usize,
    equation: Option<AlgebraicEquation>,
    recurrence: Option<Recurrence>,
}

/// Polynomials, and the evidence for them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Fit {
    polynomials: Vec<Vec<BigInt>>,
    used: usize,
    confirmed: usize,
}

/// A guess that `P0(x) + P1(x)*F + P2(x)*F^2 + … = 0`, where `F` is the sum of `a(n)*x^n`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AlgebraicEquation(Fit);

/// A guess that `P0(n)*a(n) = P1(n)*a(n-1) + … + Pr(n)*a(n-r)` for all `n >= r`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recurrence(Fit);

/// The forms to try on so many `terms`: how many polynomials, and how many coefficients in each.
fn forms(terms: usize) -> impl Iterator<Item = (usize, usize)> {
    let most = MAX_UNKNOWNS.min((terms + 1).saturating_sub(LEAST_CONFIRMED));
    (2..=most).flat_map(|unknowns| {
        let counts = (2..=unknowns).filter(move |&count| unknowns.is_multiple_of(count));
        counts.map(move |count| (count, unknowns / count))
    })
}

/// The polynomials of one form for which, at each `n` in `first..terms`, the sum of each coefficient
/// times `factor(n, polynomial, exponent)` is 0. The one at `leading` ends in a positive number.
fn fit(
    (count, width): (usize, usize),
    (first, terms): (usize, usize),
    leading: usize,
    factor: impl Fn(usize, usize, usize) -> BigInt,
) -> Result<Option<Fit>, Error> {
    let condition = |number: usize| {
        let factor = |unknown: usize| factor(first + number, unknown / width, unknown % width);
        (0..count * width).map(factor).collect()
    };
    let solution = kernel::solve(terms - first, count * width, LEAST_CONFIRMED, condition)?;
    Ok(solution.and_then(|solution| {
        let mut polynomials: Vec<Vec<BigInt>> = solution
            .values
            .chunks(width)
            .map(Vec::from)
            .map(trimmed)
            .collect();
        if polynomials[leading].last()?.sign() == Sign::Minus {
            polynomials
                .iter_mut()
                .flatten()
                .for_each(|value| *value *= -1);
        }
        Some(Fit {
            polynomials,
            used: first + solution.used,
            confirmed: solution.confirmed,
        })
    }))
}

fn algebraic_equation(terms: &[BigInt]) -> Result<Option<AlgebraicEquation>, Error> {
    // The first terms of 1, F, F^2 and so on.
    let mut powers: Vec<Vec<BigInt>> = vec![(0..terms.len()).map(|n| (n == 0).into()).collect()];
    let words = terms.iter().map(BigInt::bits).max().unwrap_or(0) / 64 + 4;
    for (count, width) in forms(terms.len()) {
        while let Some(last) = powers.last().filter(|_| powers.len() < count) {
            let products = (count * terms.len().pow(2)) as u64;
            limits::check_work("the guess", products * words * words / 2)?;
            let term = |n: usize| (0..=n).map(|k| &last[k] * &terms[n - k]).sum();
            powers.push((0..terms.len()).map(term).collect());
        }
        let factor = |n: usize, of_f: usize, of_x: usize| match n.checked_sub(of_x) {
            Some(index) => powers[of_f][index].clone(),
            None => BigInt::ZERO,
        };
        if let Some(found) = fit((count, width), (0, terms.len()), count - 1, factor)? {
            return Ok(Some(AlgebraicEquation(found)));
        }
    }
    Ok(None)
}

/// `F = P(x)`, if the rule's tree ends within so many levels. Empty levels alone are no evidence of
/// that, since a long jump may still land.
fn polynomial<R: Rule + ?Sized>(rule: &R, levels: usize) -> Option<AlgebraicEquation> {
    let function = rule
        .generating_function()
        .ok()
        .filter(|function| function.denominator().len() == 1)?;
    let (used, negated) = (
        function.numerator().len(),
        function.numerator().iter().map(|term| -term).collect(),
    );
    let (polynomials, confirmed) = (
        vec![negated, function.denominator().into()],
        levels.checked_sub(used)?,
    );
    Some(AlgebraicEquation(Fit {
        polynomials,
        used,
        confirmed,
    }))
    .filter(|_| confirmed >= LEAST_CONFIRMED)
}

fn recurrence(terms: &[BigInt]) -> Result<Option<Recurrence>, Error> {
    let factor = |n: usize, back: usize, exponent: usize| {
        let product = BigInt::from(n).pow(exponent as u32) * &terms[n - back];
        if back == 0 { product } else { -product }
    };
    for (count, width) in forms(terms.len()) {
        if let Some(found) = fit((count, width), (count - 1, terms.len()), 0, factor)? {
            return Ok(Some(Recurrence(found)));
        }
    }
    Ok(None)
}

impl Guess {
    pub(crate) fn of<R: Rule + ?Sized>(rule: &R) -> Result<Self, Error> {
        let mut sizes = rule.level_sizes(LEVEL_COUNTS[0] - 1);
        for count in &LEVEL_COUNTS[1..] {
            // A label that overflows is a mistake of syntax, which fewer levels may not reach.
            let is_too_deep = match &sizes {
                Err(Error::LimitReached { .. } | Error::OverBudget { .. }) => true,
                Err(Error::Syntax { reason, .. }) => reason.contains("overflow"),
                _ => false,
            };
            if is_too_deep {
                sizes = rule.level_sizes(count - 1);
            }
        }
        let sizes = sizes?;
        let mut guess = Self::from_terms(&sizes)?;
        if guess.equation.is_none() && sizes.last() == Some(&BigUint::ZERO) {
            guess.equation = polynomial(rule, sizes.len());
        }
        Ok(guess)
    }

    /// The guess for any sequence, whose first term is `a(0)`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] above 1000 terms or 10,000 bits in one, and [`Error::OverBudget`] if
    /// solving for the coefficients would take too long.
    pub fn from_terms(terms: &[BigUint]) -> Result<Self, Error> {
        limits::check_size("the number of terms", terms.len(), MAX_TERMS)?;
        let bits = terms.iter().map(BigUint::bits).max().unwrap_or(0);
        let bits = usize::try_from(bits).unwrap_or(usize::MAX);
        limits::check_size("the number of bits in a term", bits, MAX_TERM_BITS)?;
        let terms: Vec<BigInt> = terms.iter().cloned().map(BigInt::from).collect();
        Ok(Self {
            terms: terms.len(),
            equation: algebraic_equation(&terms)?,
            recurrence: recurrence(&terms)?,
        })
    }

    /// The equation for the generating function, if one fits.
    #[must_use]
    pub fn equation(&self) -> Option<&AlgebraicEquation> {
        self.equation.as_ref()
    }

    /// The recurrence with polynomial coefficients, if one fits.
    #[must_use]
    pub fn recurrence(&self) -> Option<&Recurrence> {
        self.recurrence.as_ref()
    }

    /// Whether neither fits.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.equation.is_none() && self.recurrence.is_none()
    }
}

impl AlgebraicEquation {
    /// `P0`, `P1` and so on, each with its constant first.
    #[must_use]
    pub fn polynomials(&self) -> &[Vec<BigInt>] {
        &self.0.polynomials
    }

    /// How many terms confirm it, beyond the first ones, which determine it.
    #[must_use]
    pub fn confirming_terms(&self) -> usize {
        self.0.confirmed
    }
}

impl Recurrence {
    /// `P0` to `Pr`, each with its constant first.
    #[must_use]
    pub fn polynomials(&self) -> &[Vec<BigInt>] {
        &self.0.polynomials
    }

    /// How many terms confirm it, beyond the first ones, which determine it.
    #[must_use]
    pub fn confirming_terms(&self) -> usize {
        self.0.confirmed
    }
}

impl fmt::Display for AlgebraicEquation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sum = Sum::default();
        for (exponent, polynomial) in self.polynomials().iter().enumerate().rev() {
            sum.add(Sum::falling(polynomial, "x"), &power("F", exponent));
        }
        write!(f, "{} = 0", sum.text())
    }
}

impl fmt::Display for Recurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut left, mut right) = (Sum::default(), Sum::default());
        for (back, polynomial) in self.polynomials().iter().enumerate() {
            match back {
                0 => left.add(Sum::falling(polynomial, "n"), "a(n)"),
                _ => right.add(Sum::falling(polynomial, "n"), &format!("a(n-{back})")),
            }
        }
        write!(f, "{} = {}", left.text(), right.text())
    }
}

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let evidence = |Fit {
                            used, confirmed, ..
                        }: &Fit| {
            format!("# A guess from the first {used} terms; {confirmed} further terms confirm it.")
        };
        if let Some(equation) = &self.equation {
            let evidence = evidence(&equation.0);
            write!(f, "{evidence} F is the sum of a(n)*x^n.\n{equation}")?;
        }
        if let Some(recurrence) = &self.recurrence {
            let (evidence, first) = (evidence(&recurrence.0), recurrence.polynomials().len() - 1);
            let line_end = if self.equation.is_some() { "\n" } else { "" };
            write!(
                f,
                "{line_end}{evidence} It is for n >= {first}.\n{recurrence}"
            )?;
        }
        if self.is_empty() {
            write!(
                f,
                "no algebraic equation and no recurrence with polynomial coefficients was found \
                 that the first {} terms confirm",
                self.terms
            )?;
        }
        Ok(())
    }
}
