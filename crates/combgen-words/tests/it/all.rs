use combgen_core::laws;
use combgen_words::Words;
use itertools::Itertools;

/// Sorts by each letter, negated where the prefix before it has an odd number that `flip`.
fn sorted(words: &[Vec<usize>], flips: fn(usize) -> bool) -> Vec<Vec<usize>> {
    let sign = |prefix: &[usize]| {
        1 - 2 * (prefix.iter().filter(|&&letter| flips(letter)).count() as i64 % 2)
    };
    let key = |word: &Vec<usize>| {
        (0..word.len())
            .map(|i| sign(&word[..i]) * word[i] as i64)
            .collect::<Vec<i64>>()
    };
    words.iter().cloned().sorted_by_cached_key(key).collect()
}

#[test]
fn every_order_of_words_obeys_the_laws() -> Result<(), laws::Violation> {
    for (n, k) in (0..=4).cartesian_product(0..=4).chain([(8, 3)]) {
        let lex: Vec<Vec<usize>> = (0..n).map(|_| 0..k).multi_cartesian_product().collect();
        let family = Words::new(n, k)?;
        laws::ranked(&family, &lex)?;
        laws::ranked(&family.reflected(), &sorted(&lex, |letter| letter % 2 == 1))?;
        laws::ranked(
            &family.co_reflected(),
            &sorted(&lex, |letter| letter > 0 && letter % 2 == 0),
        )?;
        laws::search(&family)?;
    }
    laws::large_ranks(&Words::new(100, 5)?.co_reflected())
}
