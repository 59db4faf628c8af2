use combgen_perms::*;
use proptest::prelude::{Just, Strategy, proptest};
use proptest::test_runner::{Config, RngSeed};

#[test]
fn mistakes_are_named() {
    let pattern = |text: &str| text.parse::<Pattern>().err();
    for (refusal, cause) in [
        (pattern("1224"), "`1224` is no permutation: 2 is repeated"),
        (pattern("134"), "4 is too large"),
        (pattern("012"), "`0`"),
        (pattern("1[23"), "not closed"),
        (pattern("[12]"), "no unbarred entry"),
        (pattern("21:123"), "contains the first"),
        (pattern(""), "empty"),
        (pattern("21[]43"), "no entry between"),
        (parse_one_line("1 x").err(), "`x`"),
        (parse_cycles("(1 2)(2)", 3).err(), "2 is repeated"),
        (parse_cycles("(4)", 3).err(), "above n = 3"),
        (parse_cycles("(1 2", 3).err(), "parentheses"),
    ] {
        let message = refusal.map(|error| error.to_string()).unwrap_or_default();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Config::default() })]

    #[test]
    fn what_is_written_is_read_back(p in (0..15usize).prop_flat_map(|n| Just(Vec::from_iter(0..n)).prop_shuffle()), bar in 0..15usize) {
        assert_eq!(parse_one_line(&format_one_line(&p)?)?, p);
        assert_eq!(parse_cycles(&format_cycles(&p)?, p.len())?, p);
        for pattern in [Pattern::barred(&p, &[bar, bar / 2]), Pattern::dotted(&[1, 0], &p)].into_iter().flatten() {
            assert_eq!(pattern.to_string().parse::<Pattern>()?, pattern);
        }
    }

    #[test]
    fn any_text_is_refused_or_means_something(text in r"[0-4\[\]():, UD.é+]{0,9}") {
        if let Ok(pattern) = text.parse::<Pattern>() {
            assert_eq!(pattern.to_string().parse::<Pattern>()?, pattern);
        }
        for permutation in [parse_one_line(&text), parse_cycles(&text, 4)].into_iter().flatten() {
            assert!(inverse(&permutation).is_ok());
        }
        assert_eq!(text.parse::<UpDown>().is_ok(), text.chars().all(|sign| "UD.".contains(sign)));
    }
}
