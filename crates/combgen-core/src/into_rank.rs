use alloc::borrow::ToOwned;

use num_bigint::{BigInt, BigUint};

use crate::Error;

mod sealed {
    pub trait Sealed {
        fn into_integer(self) -> num_bigint::BigInt;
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
