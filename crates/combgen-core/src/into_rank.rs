use alloc::borrow::ToOwned;
use core::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use num_bigint::{BigInt, BigUint};

use crate::Error;

mod sealed {
    pub trait Sealed {
        fn into_integer(self) -> num_bigint::BigInt;
    }

    pub trait SealedRange {
        /// The two ends, each at most `count`.
        fn ends(self, count: &super::BigUint) -> Result<[super::BigUint; 2], super::Error>;
    }
}

/// A rank or an offset: any primitive integer or a [`BigUint`], owned or borrowed.
///
/// A negative one is out of range. The trait is sealed.
pub trait IntoRank: sealed::Sealed + Sized {
    /// The rank, if it is below `count`.
    #[doc(hidden)]
    fn below(self, count: &BigUint) -> Result<BigUint, Error> {
        checked(self.into_integer(), count, BigUint::lt)
    }

    /// The rank, if it is at most `count`: the end of a listing is a place to start or stop.
    #[doc(hidden)]
    fn at_most(self, count: &BigUint) -> Result<BigUint, Error> {
        checked(self.into_integer(), count, BigUint::le)
    }
}

fn checked(
    rank: BigInt,
    count: &BigUint,
    fits: fn(&BigUint, &BigUint) -> bool,
) -> Result<BigUint, Error> {
    if rank >= BigInt::ZERO && fits(rank.magnitude(), count) {
        return Ok(rank.into_parts().1);
    }
    Err(Error::RankOutOfRange {
        rank,
        count: count.clone(),
    })
}

macro_rules! ranks {
    ($($integer:ty)*) => {$(
        impl sealed::Sealed for $integer {
            fn into_integer(self) -> BigInt {
                self.into()
            }
        }
        impl sealed::Sealed for &$integer {
            fn into_integer(self) -> BigInt {
                self.to_owned().into()
            }
        }
        impl IntoRank for $integer {}
        impl IntoRank for &$integer {}
    )*};
}

ranks!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize BigUint);

/// A range of ranks, such as `10..25`, `..=9` or `1000..`. The trait is sealed.
pub trait IntoRanks: sealed::SealedRange {}

macro_rules! ranges {
    ($($range:ident: $value:ident, $count:ident => $ends:expr;)*) => {$(
        impl<R: IntoRank> sealed::SealedRange for $range<R> {
            fn ends(self, $count: &BigUint) -> Result<[BigUint; 2], Error> {
                let $value = self;
                Ok($ends)
            }
        }
        impl<R: IntoRank> IntoRanks for $range<R> {}
    )*};
}

ranges! {
    Range: range, count => [range.start.at_most(count)?, range.end.at_most(count)?];
    RangeFrom: range, count => [range.start.at_most(count)?, count.clone()];
    RangeTo: range, count => [BigUint::ZERO, range.end.at_most(count)?];
    RangeToInclusive: range, count => [BigUint::ZERO, range.end.below(count)? + 1u8];
    RangeInclusive: range, count => {
        let (first, last) = range.into_inner();
        [first.at_most(count)?, last.below(count)? + 1u8]
    };
}
