//! A digit for each of at least one radix.

use combgen_core::Symbol;

use crate::slots::Slots;

/// In lexicographic order: an odometer, whose last digit has a loop of its own.
#[inline]
pub fn lex(radices: &[u8], mut visit: impl FnMut(&[u8])) {
    let (len, last) = (radices.len(), radices.len() - 1);
    let (radices, mut digits): (Slots, Slots) = (Slots::starting_with(radices), Slots::filled(0));
    loop {
        for digit in 0..radices[last] {
            digits[last] = digit;
            visit(digits.first(len));
        }
        let mut position = last;
        loop {
            let Some(before) = position.checked_sub(1) else {
                return;
            };
            position = before;
            digits[position] += 1;
            if digits[position] < radices[position] {
                break;
            }
            digits[position] = 0;
        }
    }
}

/// In reflected order: the last digit that can go on in its direction does, and the later ones turn.
#[inline]
pub fn gray(radices: &[u8], mut visit: impl FnMut(&[u8])) {
    let (len, last) = (radices.len(), radices.len() - 1);
    let (radices, mut digits): (Slots, Slots) = (Slots::starting_with(radices), Slots::filled(0));
    let mut directions: Slots<i8> = Slots::filled(1);
    let (mut last_digit, mut last_direction): (u8, i8) = (0, 1);
    loop {
        visit(digits.first(len));
        for _ in 1..radices[last] {
            last_digit = last_digit.wrapping_add_signed(last_direction);
            digits[last] = last_digit;
            visit(digits.first(len));
        }
        last_direction = -last_direction;
        let mut position = last;
        loop {
            let Some(before) = position.checked_sub(1) else {
                return;
            };
            position = before;
            let moved = digits[position].wrapping_add_signed(directions[position]);
            if moved < radices[position] {
                digits[position] = moved;
                break;
            }
            directions[position] = -directions[position];
        }
    }
}

/// `k` digits below `n`, by a recursion that ends in a plain loop.
#[inline]
pub fn by_recursion<S: Symbol>(n: usize, k: usize, mut visit: impl FnMut(&[S])) {
    fn extend<S: Symbol>(
        digits: &mut [S],
        position: usize,
        n: usize,
        visit: &mut impl FnMut(&[S]),
    ) {
        if position + 1 == digits.len() {
            for digit in 0..n {
                digits[position] = S::from_index(digit);
                visit(digits);
            }
            return;
        }
        for digit in 0..n {
            digits[position] = S::from_index(digit);
            extend(digits, position + 1, n, visit);
        }
    }
    extend(&mut vec![S::default(); k], 0, n, &mut visit);
}
