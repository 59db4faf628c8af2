//! Numbers, ranges and shards as people type them.

use std::ops::RangeInclusive;

use combgen_core::BigUint;

use crate::failure::shorten;

/// More digits than any rank within the limits has, and few enough to read in a moment.
const MAX_DIGITS: usize = 1_000_000;

pub fn big_number(text: &str) -> Result<BigUint, String> {
    let digits = text.trim().replace('_', "");
    if digits.len() > MAX_DIGITS {
        return Err(format!("a number has at most {MAX_DIGITS} digits"));
    }
    let number = digits
        .bytes()
        .all(|byte| byte.is_ascii_digit())
        .then(|| digits.parse().ok());
    number.flatten().ok_or_else(|| {
        format!(
            "`{}` is no whole number from 0 up; write decimal digits",
            shorten(text)
        )
    })
}

pub fn number<T: TryFrom<BigUint>>(text: &str) -> Result<T, String> {
    T::try_from(big_number(text)?)
        .map_err(|_| format!("{} is too large; choose a smaller number", shorten(text)))
}

/// `3`, `1-3` or `2-`.
pub fn range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let end = |end: &str| {
        number::<usize>(end).map_err(|why| format!("{why}, in a range such as 3, 1-3 or 2-"))
    };
    let (min, max) = match text.trim().split_once('-') {
        None => (end(text)?, end(text)?),
        Some((min, "")) => (end(min)?, usize::MAX),
        Some((min, max)) => (end(min)?, end(max)?),
    };
    if min > max {
        return Err(format!("the range runs backwards; write {max}-{min}"));
    }
    Ok(min..=max)
}

/// One of several pieces of a listing.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// From 0, though users count from 1.
    pub index: u64,
    pub shards: u64,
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
