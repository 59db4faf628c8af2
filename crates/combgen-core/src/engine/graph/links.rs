//! The links of a graph while it is built. Equal lists are stored once.

use alloc::{vec, vec::Vec};
use core::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Link;

/// The links so far, each once.
pub(super) struct Links {
    pub(super) links: Vec<Link>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Links {
    pub(super) fn new() -> Self {
        let placeholder = Link {
            symbol: 0,
            child: Link::NONE,
            next: Link::NONE,
        };
        Self {
            links: vec![placeholder],
            numbers: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }

    /// The number of the list that starts with this link.
    pub(super) fn number(&mut self, symbol: u32, child: u32, next: u32) -> u32 {
        let link = Link {
            symbol,
            child,
            next,
        };
        let (links, hasher) = (&mut self.links, &self.hasher);
        let entry = self.numbers.entry(
            hasher.hash_one(link),
            |&number| links[number as usize] == link,
            |&number| hasher.hash_one(links[number as usize]),
        );
        let new = || {
            links.push(link);
            links.len() as u32 - 1
        };
        *entry.or_insert_with(new).get()
    }
}
