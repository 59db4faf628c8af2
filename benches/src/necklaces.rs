use std::hint::black_box;

use combgen_core::Error;
use combgen_words::{LyndonWords, Necklaces};

use crate::Contest;
use crate::consumer::{Consumer, against_textbook};

/// Fredricksen, Kessler and Maiorana's successor: raise the last letter that can rise, and repeat
/// the prefix up to it. `keeps` picks the periods to show.
fn textbook<C: Consumer>(len: u8, letters: u8, keeps: fn(u8, u8) -> bool) -> u64 {
    let shown: [bool; 256] = std::array::from_fn(|period| period > 0 && keeps(len, period as u8));
    let (mut word, mut period, mut objects): ([u8; 256], u8, u64) = ([0; 256], 1, 0);
    loop {
        if shown[usize::from(period)] {
            C::take(&word[..usize::from(len)]);
            objects += 1;
        }
        period = len;
        while word[usize::from(period - 1)] == letters - 1 {
            period -= 1;
            if period == 0 {
                return objects;
            }
        }
        word[usize::from(period - 1)] += 1;
        for position in period..len {
            word[usize::from(position)] = word[usize::from(position - period)];
        }
    }
}

pub fn contests<C: Consumer>() -> Result<Vec<Contest>, Error> {
    Ok(vec![
        against_textbook::<C>(
            "binary necklaces of 32",
            134_219_796,
            Necklaces::new(32, 2)?,
            || textbook::<C>(black_box(32), black_box(2), u8::is_multiple_of),
        )?,
        against_textbook::<C>(
            "binary Lyndon words of 32",
            134_215_680,
            LyndonWords::new(32, 2)?,
            || textbook::<C>(black_box(32), black_box(2), |len, period| len == period),
        )?,
    ])
}
