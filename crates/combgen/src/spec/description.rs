//! A family with its conditions, as a plain value.

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;

use combgen_core::engine::Blueprint;

use super::{Clause, Definition, Pool, Refusal, Request, lowering};
use crate::{Boxed, Error, Family};

/// A family whose options have been checked, and the conditions that its objects must meet.
///
/// Making one, cloning it and adding conditions are all cheap. The work is in
/// [`build`](Self::build), which always starts from the family without conditions.
#[derive(Clone, Debug)]
pub struct Description {
    request: Request,
    /// The family without its conditions. Making it is what checks the request.
    plain: Boxed,
    clauses: Vec<Arc<Clause>>,
}

/// The objects of a description, in whichever order was the cheapest to build.
#[derive(Debug)]
pub struct AnyOrder {
    /// The objects.
    pub family: Boxed,
    /// Whether they happen to be in the order that the user chose.
    pub is_chosen_order: bool,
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
        Ok(Self {
            plain: (definition.build)(&request)?,
            request,
            clauses: Vec::new(),
        })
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

    /// A bound on the symbols of the objects.
    #[must_use]
    pub fn max_symbol(&self) -> usize {
        self.plain.max_symbol()
    }

    /// The same description with more conditions, unless one of them has no meaning. Every
    /// condition passes through here, where the [`Kind`](super::Kind) of the objects is known.
    pub fn with(mut self, clause: Clause) -> Result<Self, Refusal> {
        for condition in &clause.conditions {
            condition.check(self.request.front_end)?;
        }
        if !clause.conditions.is_empty() {
            self.clauses.push(Arc::new(clause));
        }
        Ok(self)
    }

    /// Piece `index` of `shards`, if the family is cut into subtrees and not into ranges of ranks.
    pub fn shard_by_subtrees(&self, index: u64, shards: u64) -> Result<Option<Self>, Error> {
        let piece = self.plain.shard_by_subtrees(index, shards).transpose()?;
        Ok(piece.map(|plain| Self {
            plain,
            ..self.clone()
        }))
    }

    /// The objects that meet the conditions, in the order that the user chose.
    pub fn build(&self) -> Result<Boxed, Refusal> {
        self.narrow(&self.plain)
    }

    /// The same objects for a use that sees no order, such as a count.
    ///
    /// That can be far cheaper. Subsets in the order of their size have their states once for
    /// each size, for example, while in the order lex all sizes share them.
    pub fn build_in_any_order(&self) -> Result<AnyOrder, Refusal> {
        let definition = self.definition();
        if let Some(order) = definition.cheapest_order
            && order != self.request.order
            && !self.clauses.is_empty()
        {
            let mut request = self.request.clone();
            request.order = order;
            match self.narrow(&(definition.build)(&request)?) {
                // Close to the limit, the chosen order sometimes has the fewer states after all.
                Err(Refusal::TooManyStates(_)) => {}
                family => {
                    return Ok(AnyOrder {
                        family: family?,
                        is_chosen_order: false,
                    });
                }
            }
        }
        Ok(AnyOrder {
            family: self.build()?,
            is_chosen_order: true,
        })
    }

    /// The objects of `plain` that meet the conditions, or a refusal in the front end's words.
    fn narrow(&self, plain: &Boxed) -> Result<Boxed, Refusal> {
        let Some(first) = self.clauses.first() else {
            return Ok(plain.clone());
        };
        let front_end = self.request.front_end;
        lowering::narrow(plain, &self.clauses).map_err(|refusal| match refusal {
            Refusal::Library(Error::Unsupported { .. }) => Refusal::Meaningless(format!(
                "{}, with these options and in this order, takes no constraints such as {}, \
                 since its prefixes share no states; choose the order lex if it has others, or \
                 filter the listing",
                front_end.family(self.definition()),
                front_end.option(first.conditions[0].name())
            )),
            Refusal::Library(Error::TooManyStates { states }) => Refusal::TooManyStates(format!(
                "these constraints met {states} states, and more are above the limit; choose a \
                 smaller size, coarser numbers, fewer constraints or the order lex, or filter \
                 the listing"
            )),
            refusal => refusal,
        })
    }
}
