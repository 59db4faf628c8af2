//! Scores on the user's items and in exact numbers, and the verbs that take one.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Description, ItemMap, Kind, Number, Refusal, Scale};
use crate::{BigUint, Family, Method, Object, score};

/// Rows of numbers, with a column for each item.
pub type Matrix = Vec<Vec<Number>>;

/// One part of a score. Its numbers are looked up by the numbers of the items.
#[derive(Clone, Debug)]
pub enum Term {
    /// A weight for each item of the object.
    Weights(Arc<[Number]>),
    /// A weight for each item by its position. In a set partition, the row is that of its block.
    Position(Matrix),
    /// `matrix[a][b]` wherever `b` follows `a`.
    Adjacent(Matrix),
    /// `matrix[a][b]` wherever `a` stands anywhere before `b`, or before it in one block.
    Pair(Matrix),
}

/// A sum of terms, which gives each object a total.
#[derive(Clone, Debug, Default)]
pub struct Score {
    /// The item that each symbol stands for; in a set partition, that each element stands for.
    pub items: ItemMap,
    /// The terms. With none, the symbols themselves are added.
    pub terms: Vec<Term>,
    /// Whether the first item follows the last.
    pub is_cyclic: bool,
    /// The most threads of a scan, if it is not to use all processors.
    pub threads: Option<usize>,
}

/// The sizes that the terms of a score must have in one family.
#[derive(Clone, Copy, Debug)]
pub struct ScoreShape {
    /// The most positions of an object, or the most blocks of a set partition.
    pub positions: usize,
    /// The number of different items.
    pub items: usize,
}

/// The best objects by a score.
#[derive(Clone, Debug)]
pub struct Best {
    /// Each with its total, the best first. Ties are in the family's order.
    pub objects: Vec<(Object, Number)>,
    /// How they were found, in words for the user.
    pub method: &'static str,
}

/// How many objects have each total of a score.
#[derive(Clone, Debug)]
pub struct Distribution {
    /// The counts, by the whole number that stands for each total.
    pub counts: BTreeMap<i128, BigUint>,
    /// What turns such a whole number into its total.
    pub scale: Scale,
    /// How they were counted, in words for the user.
    pub method: &'static str,
}

impl Distribution {
    /// Each total with its number of objects, from the lowest on.
    pub fn totals(&self) -> impl Iterator<Item = (Number, &BigUint)> {
        (self.counts.iter()).map(|(&whole, count)| (self.scale.number(whole), count))
    }
}

impl Term {
    /// The option that gives it, as Python spells it.
    fn name(&self) -> &'static str {
        match self {
            Self::Weights(_) => "weights",
            Self::Position(_) => "position_weights",
            Self::Adjacent(_) => "adjacent_weights",
            Self::Pair(_) => "pair_weights",
        }
    }

    fn rows(&self) -> Vec<&[Number]> {
        match self {
            Self::Weights(weights) => [&weights[..]].into(),
            Self::Position(rows) | Self::Adjacent(rows) | Self::Pair(rows) => {
                rows.iter().map(Vec::as_slice).collect()
            }
        }
    }

    /// The most numbers that it adds for an object of `len` items.
    fn most_numbers(&self, len: usize) -> usize {
        match self {
            Self::Pair(_) => len.saturating_mul(len) / 2,
            _ => len,
        }
    }

    fn in_whole_numbers(&self, scale: &Scale) -> score::Term {
        let whole = |row: &[Number]| row.iter().map(|one| scale.whole(one).into()).collect();
        let rows = || self.rows().into_iter().map(whole).collect();
        match self {
            Self::Weights(weights) => score::Term::Weights(whole(weights)),
            Self::Position(_) => score::Term::Position(rows()),
            Self::Adjacent(_) => score::Term::Adjacent(rows()),
            Self::Pair(_) => score::Term::Pair(rows()),
        }
    }
}

fn in_words(method: Method) -> &'static str {
    match method {
        Method::Walk => "by scoring every object",
        Method::Bound => "by a search that leaves out each prefix whose best ending is too poor",
        Method::Rows => "by dynamic programming over the states, with a row for the widest sum",
        _ => "by dynamic programming over the states",
    }
}

impl Description {
    /// The sizes of a score's terms, where the symbols stand for these `items`.
    #[must_use]
    pub fn score_shape(&self, items: &ItemMap) -> ScoreShape {
        ScoreShape {
            positions: match self.definition().kind {
                Kind::SetPartition => self.max_len().min(self.max_symbol().saturating_add(1)),
                _ => self.max_len(),
            },
            items: match items {
                ItemMap::Identity => self.item_count(),
                ItemMap::BySymbol(items) | ItemMap::ByPosition { items, .. } => {
                    items.iter().max().map_or(0, |last| last + 1)
                }
            },
        }
    }

    /// The `count` objects with the highest totals, or with the lowest.
    pub fn top(&self, count: usize, score: &Score, is_lowest_first: bool) -> Result<Best, Refusal> {
        let (whole, scale) = self.in_whole_numbers(score)?;
        let whole = match is_lowest_first {
            true => whole.lowest_first(),
            false => whole,
        };
        let (found, method) = self.query()?.wide_top(count, &whole)?;
        let scaled = |(object, total): (Object, i128)| (object, scale.number(total));
        Ok(Best {
            objects: found.into_iter().map(scaled).collect(),
            method: in_words(method),
        })
    }

    /// The number of objects that have each total.
    pub fn distribution(&self, score: &Score) -> Result<Distribution, Refusal> {
        let (whole, scale) = self.in_whole_numbers(score)?;
        let (counts, method) = self.query()?.wide_distribution(&whole)?;
        Ok(Distribution {
            counts,
            scale,
            method: in_words(method),
        })
    }

    /// Refuses a term that has no meaning for the family, or has the wrong shape.
    fn check_term(&self, term: &Term, shape: ScoreShape) -> Result<(), Refusal> {
        self.check_option(term.name())?;
        let (rows, ScoreShape { positions, items }) = (term.rows(), shape);
        let has_blocks = self.definition().kind == Kind::SetPartition;
        // Where the number of positions or blocks varies, it does no harm to allow for more.
        let may_have_more = has_blocks || self.family().fixed_len().is_none();
        let (due, each) = match term {
            Term::Weights(_) => (1, ""),
            Term::Position(_) if has_blocks => (positions, "block that there can be"),
            Term::Position(_) => (positions, "position"),
            _ => (items, "item"),
        };
        let is_spare = matches!(term, Term::Position(_)) && may_have_more && rows.len() > due;
        let problem = match (term, rows.iter().position(|row| row.len() != items)) {
            (Term::Weights(weights), Some(_)) => {
                format!("has {} numbers, but there are {items} items", weights.len())
            }
            (_, Some(index)) => format!(
                "has {} numbers in its row {}; it needs {due} rows, one for each {each}, of \
                 {items} numbers, one for each item",
                rows[index].len(),
                self.front_end().position(index)
            ),
            (_, None) if rows.len() == due || is_spare => return Ok(()),
            (_, None) => format!(
                "has {} rows; it needs {due}, one for each {each}",
                rows.len()
            ),
        };
        let option = self.front_end().option(term.name());
        Err(Refusal::Meaningless(format!("{option} {problem}")))
    }

    /// `score` as the library takes it, and the scale that made its numbers whole.
    fn in_whole_numbers(&self, score: &Score) -> Result<(score::Score, Scale), Refusal> {
        let shape = self.score_shape(&score.items);
        for term in &score.terms {
            self.check_term(term, shape)?;
        }
        let rows: Vec<&[Number]> = score.terms.iter().flat_map(Term::rows).collect();
        let most_numbers = (score.terms.iter()).map(|term| term.most_numbers(self.max_len()));
        let most_numbers = most_numbers.fold(0, usize::saturating_add);
        let scale = Scale::for_score(rows.iter().copied().flatten(), most_numbers)?;
        let terms = score.terms.iter().map(|term| term.in_whole_numbers(&scale));
        let mut whole = match score.terms.is_empty() {
            true => score::symbols(),
            false => score::Score::of_terms(terms.collect()),
        };
        if score.is_cyclic {
            whole = whole.cyclic();
        }
        if let Some(threads) = score.threads {
            whole = whole.on_threads(threads);
        }
        let has_blocks = self.definition().kind == Kind::SetPartition;
        let whole = match &score.items {
            _ if score.terms.is_empty() => whole,
            // Only with keys does the library weigh the elements, and not their blocks' numbers.
            ItemMap::Identity if has_blocks => whole.by_key_at((0..shape.items).collect(), None),
            ItemMap::Identity => whole,
            ItemMap::BySymbol(items) => whole.by_key_at(items.clone(), None),
            ItemMap::ByPosition { items, starts } => {
                whole.by_key_at(items.clone(), Some(starts.clone()))
            }
        };
        Ok((whole, scale))
    }
}
