use alloc::{vec, vec::Vec};
use core::fmt;

use combgen_core::num_bigint::BigInt;
use combgen_core::{BigUint, Error, limits};

use crate::graph::LabelGraph;
use crate::polynomial::{Sum, trimmed};
use crate::{Rule, sizes};

/// The most labels, each counted as often as its longest jump is long.
const MAX_ORDER: usize = 1000;

/// Exponents of Mersenne primes. The last is past the budget of work for any order.
const EXPONENTS: [u32; 10] = [
    61, 127, 521, 1279, 2281, 4423, 9689, 19_937, 44_497, 110_503,
];

/// A fraction of two polynomials in lowest terms, from [`Rule::generating_function`].
///
/// ```
/// use combgen_eco::{prelude::*, NamedRule};
///
/// let fraction = NamedRule::new("compositions")?.generating_function()?;
/// assert_eq!(fraction.to_string(), "1 / (1 - 2*x)");
/// assert_eq!(fraction.denominator(), [1.into(), (-2).into()]);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GeneratingFunction {
    numerator: Vec<BigInt>,
    denominator: Vec<BigInt>,
}

/// The shortest recurrence of `terms` modulo `prime`, by Berlekamp and Massey, with each
/// coefficient nearest to 0. Its length is one more than its order.
fn shortest_recurrence(terms: &[BigUint], prime: &BigUint) -> Vec<BigInt> {
    let terms: Vec<BigUint> = terms.iter().map(|term| term % prime).collect();
    let one = BigUint::from(1u8);
    let (mut current, mut former) = (vec![one.clone()], vec![one.clone()]);
    let (mut former_inverse, mut shift) = (one, 0);
    for index in 0..terms.len() {
        shift += 1;
        let products = current
            .iter()
            .zip(terms[..=index].iter().rev())
            .map(|(a, b)| a * b);
        let error = products.sum::<BigUint>() % prime;
        if error == BigUint::ZERO {
            continue;
        }
        let (before, factor) = (current.clone(), (prime - &error) * &former_inverse % prime);
        current.resize(before.len().max(former.len() + shift), BigUint::ZERO);
        for (coefficient, term) in current[shift..].iter_mut().zip(&former) {
            *coefficient = (&*coefficient + &factor * term) % prime;
        }
        if current.len() > before.len() {
            (former, former_inverse, shift) = (before, error.modinv(prime).unwrap_or_default(), 0);
        }
    }
    let nearest = |residue: BigUint| match residue > prime >> 1 {
        true => -BigInt::from(prime - residue),
        false => residue.into(),
    };
    current.into_iter().map(nearest).collect()
}

impl GeneratingFunction {
    pub(crate) fn of<R: Rule + ?Sized>(rule: &R) -> Result<Self, Error> {
        let graph = LabelGraph::explore(rule, usize::MAX - 1, MAX_ORDER)?;
        let longest_jump = |label: usize| {
            graph
                .wiring
                .edges(label)
                .iter()
                .fold(1, |longest, edge| longest.max(edge.jump as usize))
        };
        let order = (0..graph.labels.len())
            .map(longest_jump)
            .fold(0, usize::saturating_add);
        limits::check_reached("labels and levels of jumps", order, MAX_ORDER)?;
        let terms = sizes::level_sizes(&graph.wiring, 2 * order + 1)?;
        let exact: Vec<BigInt> = terms.iter().cloned().map(BigInt::from).collect();
        let term_words = terms.iter().map(BigUint::bits).max().unwrap_or(0) / 64 + 1;
        // A recurrence that holds for the exact terms is the true one, whatever prime found it.
        for exponent in EXPONENTS {
            let words = u64::from(exponent) / 64 + 1;
            let steps = (order as u64 + 2).pow(2) * (100 + words * (4 * words + term_words));
            limits::check_work("the generating function", steps)?;
            let denominator =
                shortest_recurrence(&terms, &((BigUint::from(1u8) << exponent) - 1u8));
            let product = |power: usize| -> BigInt {
                denominator
                    .iter()
                    .zip(exact[..=power].iter().rev())
                    .map(|(a, b)| a * b)
                    .sum()
            };
            let degree = denominator.len() - 1;
            if degree <= order + 1
                && (degree..terms.len()).all(|power| product(power) == BigInt::ZERO)
            {
                return Ok(Self {
                    numerator: trimmed((0..degree).map(product).collect()),
                    denominator: trimmed(denominator),
                });
            }
        }
        Err(Error::LimitReached {
            what: "bits in a coefficient",
            limit: EXPONENTS[9].into(),
        })
    }

    /// The coefficients above the line, the constant first.
    #[must_use]
    pub fn numerator(&self) -> &[BigInt] {
        &self.numerator
    }

    /// Those below it. The constant is 1.
    #[must_use]
    pub fn denominator(&self) -> &[BigInt] {
        &self.denominator
    }
}

impl fmt::Display for GeneratingFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [above, below] =
            [&self.numerator, &self.denominator].map(|part| Sum::rising(part, "x"));
        match self.denominator.len() {
            1 => f.write_str(&above.text()),
            _ => write!(f, "{} / {}", above.enclosed(), below.enclosed()),
        }
    }
}
