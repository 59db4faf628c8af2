use combgen::debruijn::DeBruijn;
use combgen::sequence::{Construction, Sequence};

use super::letters::{CHUNK, Stretch};
use super::size::SequenceSize;
use crate::failure::{Failure, Outcome};
use crate::values::{self, Seed};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Method {
    /// The least sequence, in little memory and from any offset
    Least,
    /// The same letters by the greedy rule; holds k^n letters
    Greedy,
    /// An Euler cycle of the de Bruijn graph; holds k^n letters
    Euler,
    /// An exactly uniform sequence; holds k^n letters
    Random,
    /// A shift register, for prime k, in little memory and from any offset
    Lfsr,
    /// From the least sequence of order n-1; holds k^n letters
    Lift,
    /// From the least sequence of order n/2; holds k^n letters
    Double,
}

#[derive(Debug, clap::Args)]
pub struct Generate {
    #[command(flatten)]
    size: SequenceSize,
    /// The construction
    #[arg(long, value_enum, default_value = "least")]
    method: Method,
    #[command(flatten)]
    seed: Seed,
    /// For lfsr: a primitive polynomial of degree n, such as x^4+x+1 [default: the least]
    #[arg(long, value_parser = polynomial)]
    polynomial: Option<Box<[u8]>>,
    /// Append the first n-1 letters, so that no window wraps around
    #[arg(long)]
    linear: bool,
    #[command(flatten)]
    stretch: Stretch,
}

/// The coefficients of `x^4 + 2x + 1`, the constant first.
fn polynomial(text: &str) -> Result<Box<[u8]>, String> {
    let mut coefficients: Vec<u8> = Vec::new();
    for term in text.replace([' ', '*'], "").to_lowercase().split('+') {
        let (factor, power) = match term.split_once('x') {
            None => (term, "0"),
            Some((factor, power)) => (
                if factor.is_empty() { "1" } else { factor },
                if power.is_empty() {
                    "1"
                } else {
                    power.strip_prefix('^').unwrap_or("")
                },
            ),
        };
        let read = values::number::<u8>(factor)
            .and_then(|factor| Ok((factor, usize::from(values::number::<u8>(power)?))));
        let (factor, power) = read.map_err(|_| {
            format!(
                "`{term}` is no term such as 2x^3, with both numbers below 256; join terms with +"
            )
        })?;
        coefficients.resize(coefficients.len().max(power + 1), 0);
        if std::mem::replace(&mut coefficients[power], factor) > 0 {
            return Err(format!("the power {power} stands twice"));
        }
    }
    Ok(coefficients.into())
}

impl Generate {
    pub fn run(self) -> Outcome {
        self.size.check_visible()?;
        for (option, is_given, method) in [
            ("--seed", self.seed.is_given(), Method::Random),
            ("--polynomial", self.polynomial.is_some(), Method::Lfsr),
        ] {
            if is_given && self.method != method {
                return Err(Failure::Call(format!(
                    "{option} has no meaning without --method {}",
                    format!("{method:?}").to_lowercase()
                )));
            }
        }
        let (n, k) = (self.size.n(), self.size.letters());
        let length = |least: DeBruijn| least.length() + if self.linear { n - 1 } else { 0 };
        // A wrong offset is refused before the sequence is made.
        let start = self.stretch.start(&length(DeBruijn::new(n, k)?))?;
        let mut rng = self.seed.generator();
        let construction = match self.method {
            Method::Least => Construction::Least,
            Method::Greedy => Construction::Greedy,
            Method::Euler => Construction::Euler,
            Method::Random => Construction::Random(&mut *rng),
            Method::Lfsr => Construction::Lfsr(self.polynomial.as_deref()),
            Method::Lift => Construction::Lift,
            Method::Double => Construction::Double,
        };
        let letters = Sequence::new(n, k, construction, self.linear)?.read_from(start)?;
        self.stretch.print(&self.size, CHUNK, letters)
    }
}
