use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Deref;
use core::str::FromStr;

use combgen_core::Error;
use smallvec::SmallVec;

use super::expression::Fault;
use super::tokens::Place;

pub(super) type Values = SmallVec<[i64; 2]>;

/// A label of the rule language: one integer, or a tuple of them. It derefs to a slice.
///
/// ```
/// let label: combgen_eco::Label = "(2, 0)".parse()?;
/// assert_eq!(*label, [2, 0]);
/// assert_eq!(label.to_string(), "(2,0)");
/// # Ok::<(), combgen_eco::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Label {
    pub(super) values: Values,
    /// Where the rule made it, for the message if no line takes it. It is no part of its identity.
    pub(super) origin: Place,
}

impl Label {
    pub(super) fn blame(&self, Fault(place, reason): Fault) -> Error {
        place.error(format_args!("{reason}, for the label {self}"))
    }
}

impl Deref for Label {
    type Target = [i64];

    fn deref(&self) -> &[i64] {
        &self.values
    }
}

impl From<&[i64]> for Label {
    fn from(values: &[i64]) -> Self {
        Self {
            values: values.into(),
            origin: Place::default(),
        }
    }
}

impl FromStr for Label {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let inner = text
            .trim()
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let values = inner.and_then(|inner| {
            inner
                .split(',')
                .map(|value| value.trim().parse().ok())
                .collect::<Option<Values>>()
        });
        let values = values
            .ok_or_else(|| Error::invalid("the label", text, "is not of the form (2) or (2,0)"))?;
        Ok(Self::from(&values[..]))
    }
}

impl PartialEq for Label {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl Eq for Label {}

impl Hash for Label {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.values.hash(state);
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        for (index, value) in self.iter().enumerate() {
            write!(f, "{}{value}", if index == 0 { "" } else { "," })?;
        }
        f.write_str(")")
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
