//! The other de Bruijn sequences, their number, and the verifier.

use std::collections::{BTreeMap, HashSet};

use combgen_words::debruijn::*;
use combgen_words::prelude::*;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use crate::{Outcome, all_words};

/// The definition: `k^n` letters below `k`, and as many different cyclic windows.
fn is_de_bruijn(n: usize, k: usize, letters: &[u8]) -> bool {
    let unrolled = letters.repeat(n + 1);
    let windows: HashSet<&[u8]> = unrolled.windows(n).collect();
    let length = k.pow(n as u32);
    letters.iter().all(|&letter| usize::from(letter) < k)
        && (letters.len(), windows.len()) == (length, length)
}

#[test]
fn every_construction_holds_each_window_once() -> Outcome {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    for k in (1..=13).chain([251, 256]) {
        let fits = |n: usize| n <= 16 && (k as u64).saturating_pow(n as u32) <= 1 << 16;
        for n in (1..).take_while(|&n| fits(n)) {
            let least = DeBruijn::new(n, k)?.to_vec()?;
            assert_eq!(greedy(n, k)?, least);
            let starts_at_zeros = |n: usize, letters: Vec<u8>| {
                is_de_bruijn(n, k, &letters) && letters.iter().take(n).all(|&letter| letter == 0)
            };
            assert!(starts_at_zeros(n, euler(n, k)?), "euler {n} {k}");
            let is_prime = k > 1 && (2..k).all(|divisor| k % divisor != 0);
            let register = ShiftRegister::new(n, k)
                .map(|register| starts_at_zeros(n, register.letters().collect()));
            assert_eq!(register.ok(), is_prime.then_some(true), "lfsr {n} {k}");
            for base in [least, random(n, k, &mut rng)?, random(n, k, &mut rng)?] {
                assert!(is_de_bruijn(n, k, &base), "random {n} {k}");
                assert!(
                    !fits(n + 1) || starts_at_zeros(n + 1, lift(n, k, &base)?),
                    "lift {base:?}"
                );
                assert!(
                    !fits(2 * n) || starts_at_zeros(2 * n, double(n, k, &base)?),
                    "double {base:?}"
                );
            }
        }
    }
    Ok(())
}

#[test]
fn the_count_the_verifier_and_the_sampler_agree_with_exhaustive_search() -> Outcome {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for (n, k) in [(1, 1), (3, 1), (1, 4), (2, 2), (3, 2), (4, 2), (2, 3)] {
        let mut drawn: BTreeMap<Vec<u8>, f64> = BTreeMap::new();
        for word in all_words(usize::pow(k, n as u32) as u32, k) {
            let holds = is_de_bruijn(n, k, &word);
            assert_eq!(verify(n, k, &word).ok(), holds.then_some(Form::Cyclic));
            assert_eq!(
                verify(n, k, &word.repeat(n)[..word.len() + n - 1]).is_ok(),
                holds
            );
            drawn.extend(holds.then_some((word, 0.0)));
        }
        assert_eq!(count_rooted(n, k)?, drawn.len().into());
        let cyclic = drawn.keys().filter(|word| combgen_words::is_necklace(word));
        assert_eq!(count(n, k)?, cyclic.count().into());
        for _ in 0..100 * drawn.len() {
            *drawn
                .get_mut(&random(n, k, &mut rng)?)
                .ok_or("no de Bruijn sequence")? += 1.0;
        }
        let statistic: f64 = drawn
            .values()
            .map(|times| (times - 100.0).powi(2) / 100.0)
            .sum();
        let cells = drawn.len() as f64;
        assert!(
            statistic < cells + 5.0 * (2.0 * cells).sqrt(),
            "{n} {k}: {statistic}"
        );
    }
    Ok(())
}

#[test]
fn the_primitive_polynomials_are_as_many_as_they_should_be() -> Outcome {
    // They number phi(k^n - 1) / n.
    for (n, k, expected) in [(4, 2, 2), (6, 2, 6), (8, 2, 16), (4, 3, 8), (2, 5, 4)] {
        let accepted = all_words(n as u32, k)
            .filter_map(|low| ShiftRegister::with_polynomial(n, k, &[low, vec![1]].concat()).ok())
            .map(|register| is_de_bruijn(n, k, &register.letters().collect::<Vec<u8>>()));
        assert_eq!(accepted.collect::<Vec<bool>>(), vec![true; expected]);
    }
    // OEIS A132448 has 2^64 + 27 for the first primitive polynomial of degree 64.
    assert_eq!(
        ShiftRegister::new(64, 2)?.polynomial()[..6],
        [1, 1, 0, 1, 1, 0]
    );
    Ok(())
}

#[test]
fn refusals_name_their_cause() {
    for (refusal, cause) in [
        (ShiftRegister::new(3, 6).err(), "`6` is not prime"),
        (ShiftRegister::new(65, 2).err(), "limit of 64"),
        (
            ShiftRegister::with_polynomial(4, 2, &[1; 5]).err(),
            "`x^4 + x^3 + x^2 + x + 1` is not primitive",
        ),
        (
            ShiftRegister::with_polynomial(4, 2, &[]).err(),
            "must start with x^4",
        ),
        (
            ShiftRegister::with_polynomial(1, 2, &[3, 1]).err(),
            "not below 2",
        ),
        (greedy(28, 2).err(), "above the limit"),
        (count(1000, 256).err(), "above the limit"),
        (double(15, 2, &[]).err(), "above the limit"),
        (
            lift(2, 2, &[0, 1, 0, 1]).err(),
            "[0, 1] comes again at offset 2",
        ),
        (verify(2, 2, &[0; 9]).err(), "length is 9"),
        (verify(2, 2, &[0, 0, 0, 7]).err(), "letter 7 at offset 3"),
    ] {
        let message = refusal.map(|error| error.to_string()).unwrap_or_default();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

#[test]
fn a_shift_register_jumps_to_where_it_would_walk() -> Outcome {
    for (n, k) in [(1, 2), (1, 7), (5, 2), (3, 5)] {
        let letters: Vec<u8> = ShiftRegister::new(n, k)?.letters().collect();
        for offset in 0..=letters.len() {
            assert_eq!(
                ShiftRegister::new(n, k)?
                    .letters_from(offset)?
                    .collect::<Vec<u8>>(),
                letters[offset..]
            );
        }
        assert!(
            ShiftRegister::new(n, k)?
                .letters()
                .step_by(3)
                .eq(letters.into_iter().step_by(3))
        );
    }
    Ok(())
}
