use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

/// The most rows of one table: beyond it, a longer block saves nothing that can be measured.
const MAX_TABLE_ROWS: u64 = 8192;

/// The keys that are remembered at once. With the rows, this bounds a cursor's memory.
const MAX_KEYS: usize = 1 << 14;

/// The memory of the rows that are kept at once.
const MAX_BYTES: usize = 4 << 20;

/// The objects listed before any key is looked at, so that a tiny family pays for no table.
const WARM_UP: u64 = 200;

/// What is known of the subtrees of one key.
#[derive(Clone, Debug)]
enum Entry {
    /// They hold `objects` each, and have taken `blocks` slow steps in all.
    Seen { objects: u32, blocks: u32 },
    /// Their tails are these rows.
    Recorded(Range<u32>),
    /// They are too large, or the format cannot hold them.
    Refused,
}

/// A subtree that is being walked, with the totals at its start.
#[derive(Clone, Debug)]
struct Watch {
    depth: usize,
    key: u64,
    objects: u64,
    blocks: u64,
}

/// What to do at a node.
#[derive(Debug)]
pub(super) enum Plan {
    Descend,
    Record,
    Replay(Range<usize>),
}

/// Decides which tails are worth a table.
///
/// A table is recorded once walking the subtrees of its key has cost about as much as recording
/// it will. So tables never cost much more than they save, whatever the size of the family, and
/// they grow from the leaves up as a listing goes on.
#[derive(Clone, Debug, Default)]
pub(super) struct Directory {
    entries: HashMap<u64, Entry>,
    watches: Vec<Watch>,
    objects: u64,
    blocks: u64,
    rows: usize,
}

impl Directory {
    #[inline]
    pub(super) fn is_warm(&self) -> bool {
        self.objects >= WARM_UP
    }

    #[inline]
    pub(super) fn count_block(&mut self, objects: usize) {
        self.objects = self.objects.saturating_add(objects as u64);
        self.blocks += 1;
    }

    #[inline]
    pub(super) fn plan(&mut self, key: u64, depth: usize) -> Plan {
        match self.entries.get(&key) {
            Some(Entry::Recorded(rows)) => {
                return Plan::Replay(rows.start as usize..rows.end as usize);
            }
            Some(Entry::Seen { objects, blocks }) if 2 * blocks >= *objects => return Plan::Record,
            Some(Entry::Refused) => {}
            Some(Entry::Seen { .. }) | None => {
                self.watches.push(Watch {
                    depth,
                    key,
                    objects: self.objects,
                    blocks: self.blocks,
                });
            }
        }
        Plan::Descend
    }

    /// Notes that the subtree at `depth` is done.
    #[inline]
    pub(super) fn rise(&mut self, depth: usize) {
        if let Some(watch) = self.watches.pop_if(|watch| watch.depth == depth) {
            self.learn(&watch);
        }
    }

    fn learn(&mut self, watch: &Watch) {
        if self.entries.len() >= MAX_KEYS {
            self.entries
                .retain(|_, entry| matches!(entry, Entry::Recorded(_)));
        }
        let objects = self.objects - watch.objects;
        let first = match objects {
            2..=MAX_TABLE_ROWS => Entry::Seen {
                objects: objects as u32,
                blocks: 0,
            },
            _ => Entry::Refused,
        };
        if let Entry::Seen { blocks, .. } = self.entries.entry(watch.key).or_insert(first) {
            *blocks += (self.blocks - watch.blocks) as u32;
        }
    }

    /// Forgets all tables if they have filled their budget, and says so.
    pub(super) fn make_room(&mut self, row_bytes: usize) -> bool {
        let is_full = self.rows * row_bytes >= MAX_BYTES || self.entries.len() >= MAX_KEYS / 2;
        if is_full {
            self.entries.clear();
            self.rows = 0;
        }
        is_full
    }

    /// Enters the rows that were recorded for `key`, or `None` if the format refused them.
    pub(super) fn insert(&mut self, key: u64, rows: Option<Range<usize>>) {
        let entry = rows.map_or(Entry::Refused, |rows| {
            self.rows += rows.len();
            Entry::Recorded(rows.start as u32..rows.end as u32)
        });
        self.entries.insert(key, entry);
    }

    /// Drops the subtrees in progress, whose sizes a jump would falsify.
    pub(super) fn jump(&mut self) {
        self.watches.clear();
    }
}
