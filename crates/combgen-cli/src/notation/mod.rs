//! How an object is written in each format, and how a written one is read back.

mod arrange;
mod fields;
mod grouped;
mod groups;
mod insertions;
mod labels;
mod literal;
mod names;
mod read;
mod render;
mod rows;
mod spellings;

use combgen_core::{Error, Family};
use combgen_eco::{Label, Level};
use combgen_partitions::MultisetPartitions;

pub use names::Names;
pub use render::Renderer;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One object a line, between spaces
    #[default]
    Text,
    /// One object a row; a block, a cycle or a label is one field
    Csv,
    /// One JSON array a line
    Jsonl,
    /// One NumPy array, a row an object
    Npy,
}

type Map = Box<dyn Fn(&[usize]) -> Result<Vec<usize>, Error> + Sync>;

/// Another sequence that stands for an object.
pub struct Recoding {
    pub encode: Map,
    pub decode: Map,
    /// The length of those sequences, if it is fixed, and a bound on their symbols.
    pub len: Option<usize>,
    pub max_symbol: usize,
}

/// What is written of an object.
pub enum Style {
    Symbols,
    Recoded(Recoding),
    /// The blocks of a set partition: `1 3 / 2 / 4`. Those of a multiset repeat its elements.
    Blocks(Option<MultisetPartitions>),
    /// The cycles of a permutation: `(1)(3 2)`.
    Cycles,
    /// Those of the permutation that stands for it.
    RecodedCycles(Recoding),
    /// The labels along a path, from the axiom on: `(2) (3) (2)`.
    Labels(Level<Label>),
}

pub struct Notation {
    pub style: Style,
    pub names: Names,
}

impl Notation {
    /// Whether an empty line stands for an object.
    pub fn can_be_blank(&self, family: &impl Family) -> bool {
        match &self.style {
            Style::Recoded(recoding) => recoding.len == Some(0),
            Style::RecodedCycles(_) | Style::Labels(_) => false,
            _ => family.contains(&[]),
        }
    }

    /// Whether an object is written as a row of symbols, with no groups.
    fn is_row(&self) -> bool {
        matches!(self.style, Style::Symbols | Style::Recoded(_))
    }

    /// Whether the rows are permutations, whose elements alone count from 1.
    fn is_one_line(&self) -> bool {
        self.is_row() && self.names.first_number() == 1
    }

    /// The length, if it is fixed, and the greatest symbol of the rows that are written.
    fn extent(&self, family: &impl Family) -> (Option<usize>, usize) {
        match &self.style {
            Style::Recoded(recoding) | Style::RecodedCycles(recoding) => {
                (recoding.len, recoding.max_symbol)
            }
            Style::Blocks(_) => (
                family.fixed_len(),
                family.fixed_len().unwrap_or(0).saturating_sub(1),
            ),
            Style::Labels(_) => (None, 0),
            _ => (family.fixed_len(), family.max_symbol()),
        }
    }
}
