//! Numbers, ranges, sizes and seeds as people type them.

use std::ops::RangeInclusive;

use combgen_core::BigUint;
use combgen_core::rand::rngs::Xoshiro256PlusPlus;
use combgen_core::rand::{self, Rng, SeedableRng};
use combgen_perms::Pattern;

use crate::failure::{shorten, warn};
pub use crate::numbers::big_number;
use crate::numbers::{is_digits, is_group_of_thousands};

pub fn number<T: TryFrom<BigUint>>(text: &str) -> Result<T, String> {
    let number = text.parse::<u64>().map(BigUint::from);
    T::try_from(number.or_else(|_| big_number(text))?)
        .map_err(|_| format!("{} is too large; choose a smaller number", shorten(text)))
}

/// A number that only bounds something. It may be of any size, since nothing reaches `usize::MAX`.
pub fn bound(text: &str) -> Result<usize, String> {
    big_number(text).map(clamped)
}

fn clamped(number: BigUint) -> usize {
    usize::try_from(number).unwrap_or(usize::MAX)
}

/// `3`, `1-3` or `2-`.
pub fn range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let end = |end: &str| {
        big_number(end).map_err(|why| format!("{why}, in a range such as 3, 1-3 or 2-"))
    };
    let (min, max) = match text.trim().split_once('-') {
        None => (end(text)?, end(text)?),
        Some((min, "")) => return Ok(clamped(end(min)?)..=usize::MAX),
        Some((min, max)) => (end(min)?, end(max)?),
    };
    if min > max {
        return Err(format!("the range runs backwards; write {max}-{min}"));
    }
    Ok(clamped(min)..=clamped(max))
}

/// The ranges of one LIST.
pub type List = Box<[RangeInclusive<usize>]>;

/// `1,3-5`. The commas of `1-1,000` group thousands, so it is refused.
pub fn list(text: &str) -> Result<List, String> {
    let pieces: Vec<&str> = text.split(',').collect();
    for [before, after] in pieces.array_windows() {
        let (low, high) = before.trim_start().rsplit_once('-').unwrap_or(("", before));
        let group = after.split('-').next().unwrap_or_default();
        let could_be_grouped =
            is_digits(high) && high.len() <= 3 && is_digits(group) && group.len() == 3;
        if !could_be_grouped || (high.starts_with('0') && high.len() > 1) {
            continue;
        }
        let remedy = format!("for one number, write {high}{group}, since commas part a list");
        // Nobody writes the range 1-1, or the number 050, on purpose.
        if is_group_of_thousands(group) || low == high {
            return Err(format!(
                "`{high},{group}` looks like grouped thousands; {remedy}"
            ));
        } else if !low.is_empty() && group == *after {
            warn(format_args!(
                "`{before},{after}` is read as {before} and {after}; {remedy}; for two, put a space after the comma"
            ));
        }
    }
    pieces.into_iter().map(range).collect()
}

/// A LIST of positions that count from 1, as positions that count from 0.
pub fn positions(text: &str) -> Result<List, String> {
    let from_zero = |range: RangeInclusive<usize>| match range.into_inner() {
        (0, _) => Err("positions count from 1".into()),
        (first, usize::MAX) => Ok(first - 1..=usize::MAX),
        (first, last) => Ok(first - 1..=last - 1),
    };
    list(text)?.into_iter().map(from_zero).collect()
}

/// Numbers whose order and repeats matter.
pub type Numbers = Box<[usize]>;

/// `2,1,1`, or nothing.
pub fn numbers(text: &str) -> Result<Numbers, String> {
    if text.trim().is_empty() {
        return Ok(Numbers::default());
    }
    let numbers = text
        .split(',')
        .map(number::<usize>)
        .collect::<Result<Numbers, String>>();
    let numbers =
        numbers.map_err(|why| format!("{why}; write numbers between commas, as in 2,1,1"))?;
    // Only this refuses commas that group thousands.
    list(text).map(|_| numbers)
}

/// One of several pieces of a listing.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// From 0, though users count from 1.
    pub index: u64,
    pub shards: u64,
}

impl Shard {
    pub const WHOLE: Self = Self {
        index: 0,
        shards: 1,
    };
}

pub fn shard(text: &str) -> Result<Shard, String> {
    let (place, shards) = text
        .split_once('/')
        .ok_or("write a shard as I/M, such as 1/4")?;
    match (number::<u64>(place)?, number::<u64>(shards)?) {
        (_, 0) => Err("there must be at least one shard".into()),
        (place, shards) if (1..=shards).contains(&place) => Ok(Shard {
            index: place - 1,
            shards,
        }),
        (_, shards) => Err(format!(
            "shards count from 1: choose 1/{shards} to {shards}/{shards}"
        )),
    }
}

/// A limit for a loop. No output gets through 2^128 objects or letters.
pub fn saturating(limit: Option<&BigUint>) -> u128 {
    limit
        .and_then(|limit| u128::try_from(limit).ok())
        .unwrap_or(u128::MAX)
}

/// `65536`, `900K` or `64MiB`. `KB`, `MB` and `GB` are powers of 1000.
pub fn bytes(text: &str) -> Result<usize, String> {
    let (digits, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit: usize = match &*unit.trim().to_uppercase() {
        "" | "B" => 1,
        "K" | "KIB" => 1 << 10,
        "M" | "MIB" => 1 << 20,
        "G" | "GIB" => 1 << 30,
        "KB" => 1_000,
        "MB" => 1_000_000,
        "GB" => 1_000_000_000,
        _ => return Err("write a number of bytes, or one with K, M or G".into()),
    };
    Ok(number::<usize>(digits)?.saturating_mul(unit))
}

/// `#`, or `0x00`.
pub fn byte(text: &str) -> Result<u8, String> {
    let byte = match text.as_bytes() {
        &[byte] => Some(byte),
        _ => text
            .strip_prefix("0x")
            .filter(|digits| !digits.starts_with('+'))
            .and_then(|digits| u8::from_str_radix(digits, 16).ok()),
    };
    byte.ok_or_else(|| "write one ASCII character, or a byte such as 0x00".into())
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Threads {
    /// Work on up to this many threads; the output is the same
    #[arg(long, value_name = "T", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: u16,
}

impl Threads {
    pub fn get(self) -> usize {
        // More threads than processors would only take memory.
        std::thread::available_parallelism()
            .map_or(1, usize::from)
            .min(self.threads.into())
    }
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Seed {
    /// The seed of the xoshiro256++ generator; it gives the same draws everywhere
    #[arg(long, value_name = "S", value_parser = number::<u64>, allow_negative_numbers = true)]
    seed: Option<u64>,
}

impl Seed {
    pub fn is_given(self) -> bool {
        self.seed.is_some()
    }

    /// The seed, or a random one if none was given.
    pub fn number(self) -> u64 {
        self.seed.unwrap_or_else(|| rand::rng().next_u64())
    }

    pub fn generator(self) -> Box<dyn Rng> {
        match self.seed {
            Some(seed) => Box::new(Xoshiro256PlusPlus::seed_from_u64(seed)),
            None => Box::new(rand::rng()),
        }
    }
}

pub fn pattern(text: &str) -> Result<Pattern, String> {
    let is_list = text
        .split([',', ' '])
        .all(|piece| piece.parse::<Pattern>().is_ok());
    text.parse().map_err(|error| match is_list {
        true => format!("{error}; give each pattern its own --avoid"),
        false => format!("{error}"),
    })
}
