//! Sequences as Euler cycles of the de Bruijn graph. A vertex is a word of `n - 1` letters and an
//! edge one of `n`, each read as a number.

use alloc::vec::Vec;
use core::iter::repeat_n;

use combgen_core::rand::Rng;
use combgen_core::{Error, uniform};

use super::DeBruijn;
use super::recursive::start_at_zeros;
use crate::memory::{collect, with_capacity, zeroed};

/// The bytes for each letter of the result that a construction may hold.
const BYTES_A_LETTER: u64 = 4;

#[derive(Clone, Copy)]
struct WindowGraph {
    vertices: usize,
    letters: usize,
}

impl WindowGraph {
    fn new(n: usize, k: usize) -> Result<Self, Error> {
        let edges = DeBruijn::new(n, k)?.stored_length("the de Bruijn graph", BYTES_A_LETTER)?;
        Ok(Self {
            vertices: edges / k,
            letters: k,
        })
    }

    fn edges(self) -> usize {
        self.vertices * self.letters
    }

    fn head(self, vertex: usize, letter: u8) -> usize {
        (vertex * self.letters + usize::from(letter)) % self.vertices
    }

    /// The letters of the cycle that leaves each vertex by `exit(vertex, earlier visits)`.
    fn tour(self, mut vertex: usize, exit: impl Fn(usize, u8) -> u8) -> Result<Vec<u8>, Error> {
        let mut visits: Vec<u8> = zeroed(self.vertices)?;
        let step = |_| {
            let letter = exit(vertex, visits[vertex]);
            visits[vertex] = visits[vertex].wrapping_add(1);
            vertex = self.head(vertex, letter);
            letter
        };
        collect(self.edges(), (0..self.edges()).map(step))
    }

    /// An exit from each vertex but `root`, uniform among those that all lead to it. This is
    /// Wilson's algorithm: a random walk that overwrites its exits erases its own loops.
    fn in_tree<R: Rng + ?Sized>(self, root: usize, rng: &mut R) -> Result<Vec<u8>, Error> {
        let mut exits: Vec<u8> = zeroed(self.vertices)?;
        let mut is_joined: Vec<bool> = zeroed(self.vertices)?;
        is_joined[root] = true;
        for start in 0..self.vertices {
            let mut vertex = start;
            while !is_joined[vertex] {
                exits[vertex] = uniform::below(rng, self.letters as u64) as u8;
                vertex = self.head(vertex, exits[vertex]);
            }
            vertex = start;
            while !core::mem::replace(&mut is_joined[vertex], true) {
                vertex = self.head(vertex, exits[vertex]);
            }
        }
        Ok(exits)
    }
}

/// The greedy sequence (Radoszewski's algorithm R): after `n` last letters, always the least
/// letter that makes a new window. It equals the least sequence, and needs O(k^n) memory.
///
/// ```
/// assert_eq!(combgen_words::debruijn::greedy(3, 2)?, [0, 0, 0, 1, 0, 1, 1, 1]);
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`DeBruijn::new`], [`Error::OverBudget`] above 2^27 letters, and
/// [`Error::OutOfMemory`].
pub fn greedy(n: usize, k: usize) -> Result<Vec<u8>, Error> {
    let graph = WindowGraph::new(n, k)?;
    graph.tour(graph.vertices - 1, |_, visits| visits)
}

/// The Euler cycle that Hierholzer's algorithm finds in the de Bruijn graph, when it tries the
/// highest letter first. It needs O(k^n) memory.
///
/// ```
/// assert_eq!(combgen_words::debruijn::euler(3, 2)?, [0, 0, 0, 1, 1, 1, 0, 1]);
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`greedy`].
pub fn euler(n: usize, k: usize) -> Result<Vec<u8>, Error> {
    let graph = WindowGraph::new(n, k)?;
    let mut unused: Vec<u16> = collect(graph.vertices, repeat_n(k as u16, graph.vertices))?;
    // The first letter of each edge of the open path is enough to retrace it.
    let mut path: Vec<u8> = with_capacity(graph.edges())?;
    let mut backwards: Vec<u8> = with_capacity(graph.edges())?;
    let mut vertex = 0;
    loop {
        if let Some(letter) = unused[vertex].checked_sub(1) {
            unused[vertex] = letter;
            let edge = vertex * k + usize::from(letter);
            path.push((edge / graph.vertices) as u8);
            vertex = edge % graph.vertices;
        } else if let Some(first) = path.pop() {
            let edge = usize::from(first) * graph.vertices + vertex;
            backwards.push((edge % k) as u8);
            vertex = edge / k;
        } else {
            backwards.reverse();
            return Ok(start_at_zeros(backwards, n));
        }
    }
}

/// An exactly uniform one of the [`count_rooted`](super::count_rooted) sequences, and so also of
/// the cyclic ones. It needs O(k^n) memory.
///
/// The same generator in the same state gives the same sequence in every release.
///
/// ```
/// use combgen_words::{debruijn, prelude::*};
///
/// let sequence = debruijn::random(5, 4, &mut rand::rng())?;
/// assert!(debruijn::verify(5, 4, &sequence).is_ok());
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`greedy`].
pub fn random<R: Rng + ?Sized>(n: usize, k: usize, rng: &mut R) -> Result<Vec<u8>, Error> {
    // An Euler cycle is its start, a tree of last exits, and an order of the other exits.
    let graph = WindowGraph::new(n, k)?;
    let root = uniform::below(rng, graph.vertices as u64) as usize;
    let last_exits = graph.in_tree(root, rng)?;
    let letters = (0..graph.edges()).map(|edge| (edge % k) as u8);
    let mut exits: Vec<u8> = collect(graph.edges(), letters)?;
    for (vertex, order) in exits.chunks_exact_mut(k).enumerate() {
        order.swap(usize::from(last_exits[vertex]), k - 1);
        for end in (1..k - usize::from(vertex != root)).rev() {
            order.swap(end, uniform::below(rng, end as u64 + 1) as usize);
        }
    }
    graph.tour(root, |vertex, visits| {
        exits[vertex * k + usize::from(visits)]
    })
}
