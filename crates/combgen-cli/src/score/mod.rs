//! The options that give each object a total, and the ways to show totals.
//!
//! | module | job |
//! | --- | --- |
//! | this one | the options, read as the score of a description |
//! | `matrix` | a matrix of weights in a CSV file |
//! | `bars` | a distribution on a terminal |
//! | `histogram` | a distribution as SVG |

pub mod bars;
pub mod histogram;
mod matrix;

use std::path::PathBuf;

use combgen::BigUint;
use combgen::spec::{ItemMap, Kind, Matrix, Number, Score, Term};

use crate::attributes::Attributes;
use crate::failure::{Outcome, warn};
use crate::notation::Names;
use matrix::Rows;

#[derive(Debug, clap::Args)]
#[command(
    next_help_heading = "Score (these and --weights add up; with none, the printed numbers are added)"
)]
pub struct ScoreOptions {
    /// Add each item's number in that column of the items' table
    #[arg(long, value_name = "COLUMN")]
    by: Vec<String>,
    /// Add a number for each item by where it stands; FILE is CSV, with a row for each position
    #[arg(long, value_name = "FILE")]
    position_weights: Option<PathBuf>,
    /// Wherever B follows A, add the number in row A and column B of the CSV file
    #[arg(long, value_name = "FILE")]
    adjacent_weights: Option<PathBuf>,
    /// Wherever A stands before B, or both share a block, add the number in row A and column B
    #[arg(long, value_name = "FILE")]
    pair_weights: Option<PathBuf>,
    /// Score the objects on up to this many threads; the output is the same [default: all]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
}

impl ScoreOptions {
    /// Whether `--cyclic` changes the score.
    pub fn reads_neighbours(&self) -> bool {
        self.adjacent_weights.is_some()
    }

    /// The score, for a family that has these `items`.
    pub fn read(&self, items: &Attributes<'_>, is_cyclic: bool) -> Outcome<Score> {
        let mut terms: Vec<Term> = Vec::new();
        for column in &self.by {
            let weights = items.weights(Some(column));
            terms.extend(
                weights
                    .map_err(|failure| failure.about("--by"))?
                    .map(Term::Weights),
            );
        }
        if let Some(path) = &self.position_weights {
            terms.push(Term::Position(matrix::read(path, Rows::Positions, items)?));
        }
        if let Some(path) = &self.adjacent_weights {
            items.description.check_option("adjacent_weights")?;
            terms.push(Term::Adjacent(matrix::read(path, Rows::Items, items)?));
        }
        let kind = items.description.definition().kind;
        if let Some(path) = &self.pair_weights {
            let matrix = matrix::read(path, Rows::Items, items)?;
            if matches!(kind, Kind::Selection | Kind::SetPartition)
                && is_all_below_diagonal(&matrix)
            {
                warn(
                    "--pair-weights reads a pair in the row of its earlier item, where all the \
                     weights are 0; put them above the diagonal, or leave those cells empty",
                );
            }
            terms.push(Term::Pair(matrix));
        }
        // As for a sum, the printed numbers of a set partition are those of its blocks.
        if items.given_weights.is_some() || (terms.is_empty() && kind != Kind::SetPartition) {
            terms.extend(items.weights(None)?.map(Term::Weights));
        }
        let has_only_weights = terms.iter().all(|term| matches!(term, Term::Weights(_)));
        let has_own_items = matches!(items.names, Names::Items(_)) || !terms.is_empty();
        if kind == Kind::SetPartition && has_only_weights && has_own_items {
            warn(match terms.is_empty() {
                true => {
                    "this score adds the numbers of a set partition's blocks, from 0, and not \
                         its items; use --pair-weights or --position-weights"
                }
                false => {
                    "every set partition holds all the items, so their weights always have \
                          one total; use --pair-weights or --position-weights"
                }
            });
        }
        Ok(Score {
            items: ItemMap::Identity,
            terms,
            is_cyclic,
            threads: self.threads.map(usize::from),
        })
    }

    /// What the totals are totals of, for the axis of a picture.
    pub fn label(&self) -> String {
        let files = [
            &self.position_weights,
            &self.adjacent_weights,
            &self.pair_weights,
        ];
        let files = files
            .into_iter()
            .flatten()
            .filter_map(|path| path.file_stem());
        let files = files.map(|stem| stem.to_string_lossy().into_owned());
        let sources: Vec<String> = self.by.iter().cloned().chain(files).collect();
        match sources.is_empty() {
            true => "total".into(),
            false => format!("total of {}", sources.join(" + ")),
        }
    }
}

/// Whether the matrix has weights below its diagonal, and none above.
fn is_all_below_diagonal(matrix: &Matrix) -> bool {
    let has_weight = |numbers: &[Number]| numbers.iter().any(|one| one.numerator().bits() > 0);
    let mut rows = matrix.iter().enumerate();
    rows.clone()
        .any(|(index, row)| has_weight(&row[..index.min(row.len())]))
        && !rows.any(|(index, row)| has_weight(row.get(index + 1..).unwrap_or_default()))
}

/// A total as a decimal. Only weights that were saved as rounded floats, such as
/// 0.3333333333333333, can give a total that has no such form, and that is rounded as they were.
pub fn decimal(total: &Number) -> String {
    let exact = total.to_string();
    let as_float = |(numerator, denominator): (&str, &str)| {
        Some(numerator.parse::<f64>().ok()? / denominator.parse::<f64>().ok()?)
    };
    let rounded = exact.split_once('/').and_then(as_float);
    rounded.map_or(exact, |float| float.to_string())
}

/// `part` as a share of `whole`, which is positive and at least as large, in so many `steps`.
/// Anything above 0 is at least one step, so that it can be seen.
fn share(part: &BigUint, whole: &BigUint, steps: u32) -> u32 {
    let rounded = u32::try_from((part * steps + whole / 2u8) / whole).unwrap_or(steps);
    rounded.max(u32::from(part.bits() > 0))
}
