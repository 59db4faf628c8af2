//! A family with its conditions, as a plain value.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use combgen_core::engine::Blueprint;
use once_cell::race::OnceBox;

use super::{Clause, Definition, FrontEnd, Kind, Pool, Refusal, Request, lowering};
use crate::constraint::ReadyMade;
use crate::{Boxed, Budget, Error, Family, IntoBoxed, Locator, Query};

/// A family whose options have been checked, and the conditions that its objects must meet.
///
/// Making one and adding conditions build no table. The verbs of its [`family`](Self::family) and
/// its [`query`](Self::query) do that, and clones share whatever those have built.
#[derive(Clone, Debug)]
pub struct Description {
    request: Arc<Request>,
    /// The family without its conditions. Making it is what checks the request.
    plain: Boxed,
    /// Whether that is all that the request gives, and not a shard, a slice or a shuffle of it.
    is_whole: bool,
    /// One constraint on the family's symbols for each clause.
    constraints: Vec<ReadyMade>,
    budget: Budget,
    /// The objects that meet the conditions.
    family: Boxed,
    made: Arc<Made>,
}

/// What a description makes when it is first needed, and then keeps.
#[derive(Debug, Default)]
struct Made {
    query: OnceBox<Query<Boxed, ReadyMade>>,
    locator: OnceBox<Locator>,
}

impl Description {
    /// Applies the family's defaults to `request`, and refuses it if it has no meaning.
    pub fn new(mut request: Request) -> Result<Self, Refusal> {
        let definition = request.definition;
        if let Pool::Absent = request.pool
            && let Some(size) = (definition.implied_size)(&request)
        {
            request.pool = Pool::Distinct(size);
        }
        let plain = (definition.build)(&request)?;
        let description = Self {
            family: plain.clone(),
            plain,
            is_whole: true,
            constraints: (definition.own_conditions)(&request),
            budget: Budget::default(),
            request: Arc::new(request),
            made: Arc::default(),
        };
        match description.has_conditions() {
            true => Ok(description.renewed()?),
            false => Ok(description),
        }
    }

    /// The description after a change, with a new query and nothing that the old one had built.
    fn renewed(mut self) -> Result<Self, Error> {
        self.made = Arc::default();
        self.family = match self.has_conditions() {
            true => self.query()?.clone().boxed(),
            false => self.plain.clone(),
        };
        Ok(self)
    }

    /// The same description with more conditions, unless one of them has no meaning.
    pub fn with(mut self, clause: Clause) -> Result<Self, Refusal> {
        if clause.conditions.is_empty() {
            return Ok(self);
        }
        self.constraints.push(lowering::lower(&clause, &self)?);
        Ok(self.renewed()?)
    }

    /// The same description with another budget for its verbs.
    pub fn with_budget(self, budget: Budget) -> Result<Self, Error> {
        match budget == self.budget {
            true => Ok(self),
            false => Self { budget, ..self }.renewed(),
        }
    }

    /// Piece `index` of `shards`, if the family is cut into subtrees and not into ranges of ranks.
    pub fn shard_by_subtrees(&self, index: u64, shards: u64) -> Result<Option<Self>, Error> {
        let piece = self.plain.shard_by_subtrees(index, shards).transpose()?;
        let described = |plain: Boxed| Self {
            plain,
            is_whole: false,
            ..self.clone()
        };
        piece.map(|plain| described(plain).renewed()).transpose()
    }

    /// The description of `family`, which holds some of these objects in an order of its own, as a
    /// slice or a shuffle does. It starts without conditions, since its objects meet these already.
    #[must_use]
    pub fn of_part(&self, family: Boxed) -> Self {
        Self {
            plain: family.clone(),
            family,
            is_whole: false,
            constraints: Vec::new(),
            made: Arc::default(),
            ..self.clone()
        }
    }

    /// The same objects in the family's default order, if the chosen one has no ranks.
    pub(super) fn in_an_order_with_ranks(&self) -> Option<Self> {
        let order = self.definition().orders[0].0;
        let lacks_ranks = || matches!(self.plain.try_ranking(), Err(Error::Unsupported { .. }));
        (self.is_whole && self.request.order != order && lacks_ranks()).then_some(())?;
        let mut request = Request::clone(&self.request);
        request.order = order;
        let reordered = Self {
            plain: (request.definition.build)(&request).ok()?,
            request: Arc::new(request),
            ..self.clone()
        };
        reordered.renewed().ok()
    }

    /// The family's entry.
    #[must_use]
    pub fn definition(&self) -> &'static Definition {
        self.request.definition
    }

    /// What the objects are made from, whether it was given or implied by the options.
    #[must_use]
    pub fn pool(&self) -> &Pool {
        &self.request.pool
    }

    pub(super) fn front_end(&self) -> FrontEnd {
        self.request.front_end
    }

    pub(super) fn notation(&self) -> &'static str {
        self.request.notation
    }

    /// A bound on the symbols of the objects.
    #[must_use]
    pub fn max_symbol(&self) -> usize {
        self.plain.max_symbol()
    }

    /// The number of different elements or letters. Where the objects are made of plain numbers,
    /// such as the parts of a sum, those from 0 to the largest count as the items.
    #[must_use]
    pub fn item_count(&self) -> usize {
        match self.pool() {
            Pool::Distinct(size) => *size,
            Pool::Multiset(counts) => counts.len(),
            _ => self.max_symbol().saturating_add(1),
        }
    }

    /// A bound on the length of the objects.
    #[must_use]
    pub fn max_len(&self) -> usize {
        self.plain.shape().lengths.max
    }

    /// What the verbs may cost.
    #[must_use]
    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// Whether it has any condition. The derangements of a multiset always have some.
    #[must_use]
    pub fn has_conditions(&self) -> bool {
        !self.constraints.is_empty()
    }

    /// Whether its table of ranks can take seconds, so that a rank near the start is better reached by
    /// listing.
    #[must_use]
    pub fn has_dear_ranks(&self) -> bool {
        let definition = self.definition();
        let splits_a_multiset =
            definition.kind == Kind::SetPartition && matches!(self.pool(), Pool::Multiset(_));
        self.has_conditions() || definition.can_stall || splits_a_multiset
    }

    /// The objects that meet the conditions, in the order that the user chose. Without conditions
    /// it is the library's own family, and otherwise it is the [`query`](Self::query).
    #[must_use]
    pub fn family(&self) -> &Boxed {
        &self.family
    }

    /// The one query for all clauses. It has the verbs that a [`Boxed`] lacks, such as `explain`.
    pub fn query(&self) -> Result<&Query<Boxed, ReadyMade>, Error> {
        self.made.query.get_or_try_init(|| {
            let query = (self.plain).subject_to(ReadyMade::all_of(self.constraints.clone()))?;
            Ok(Box::new(match self.budget == Budget::default() {
                true => query,
                false => query.with_budget(self.budget),
            }))
        })
    }

    /// The locator of the [`family`](Self::family). Its tables are built by the first call.
    pub fn locator(&self) -> Result<&Locator, Error> {
        let make = || self.family.locator().map(Box::new);
        self.made.locator.get_or_try_init(make)
    }
}
