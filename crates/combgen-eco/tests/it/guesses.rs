use combgen_eco::{Error, Guess, NamedRule, TextRule, prelude::*};
use proptest::prelude::proptest;
use proptest::test_runner::{Config, RngSeed};

use crate::Outcome;

fn texts(guess: &Guess) -> (Option<String>, Option<String>) {
    (
        guess.equation().map(ToString::to_string),
        guess.recurrence().map(ToString::to_string),
    )
}

#[test]
fn the_classic_trees_get_their_known_equations() -> Outcome {
    for (name, equation, recurrence) in [
        (
            "motzkin",
            Some("x^2*F^2 + (x - 1)*F + 1 = 0"),
            Some("(n + 2)*a(n) = (2*n + 1)*a(n-1) + (3*n - 3)*a(n-2)"),
        ),
        (
            "schroeder",
            Some("x*F^2 + (x - 1)*F + 1 = 0"),
            Some("(n + 1)*a(n) = (6*n - 3)*a(n-1) - (n - 2)*a(n-2)"),
        ),
        (
            "fibonacci",
            Some("(x^2 + x - 1)*F + x + 1 = 0"),
            Some("a(n) = a(n-1) + a(n-2)"),
        ),
        ("involutions", None, Some("a(n) = a(n-1) + n*a(n-2)")),
        ("perms", None, Some("a(n) = (n + 1)*a(n-1)")),
        (
            "baxter",
            None,
            Some("(n^2 + 7*n + 12)*a(n) = (7*n^2 + 21*n + 12)*a(n-1) + (8*n^2 - 8*n)*a(n-2)"),
        ),
    ] {
        let found = texts(&NamedRule::new(name)?.guess()?);
        assert_eq!(
            (found.0.as_deref(), found.1.as_deref()),
            (equation, recurrence)
        );
    }
    Ok(())
}

#[test]
fn a_guess_needs_terms_that_could_have_refuted_it() -> Outcome {
    let mut terms: Vec<BigUint> = (0..30).map(|n| BigUint::from(1u8) << n).collect();
    // a(1) = 2 a(0) settles the recurrence, and each of the other 28 terms tests it.
    let guess = Guess::from_terms(&terms)?;
    assert_eq!(guess.recurrence().ok_or("none")?.confirming_terms(), 28);
    assert!(
        guess
            .to_string()
            .contains("guess from the first 2 terms; 28 further")
    );
    assert!(Guess::from_terms(&terms[..11])?.is_empty());
    terms[29] += 1u8;
    assert!(Guess::from_terms(&terms)?.is_empty());
    // The levels before the first jump lands are empty, and confirm nothing.
    let sparse: TextRule = "axiom (1)\n(1) -> (1)@100".parse()?;
    assert!(sparse.guess()?.is_empty());
    assert!(Guess::from_terms(&[])?.is_empty());
    assert!(matches!(
        Guess::from_terms(&vec![BigUint::ZERO; 1001]),
        Err(Error::TooLarge { .. })
    ));
    Ok(())
}

#[test]
fn labels_that_overflow_leave_fewer_levels_to_guess_from() -> Outcome {
    let rule: TextRule = "axiom (1)\n(k) -> (2*k)^3".parse()?;
    assert_eq!(texts(&rule.guess()?).1.as_deref(), Some("a(n) = 3*a(n-1)"));
    Ok(())
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_small_recurrence_is_found_again(b in 2..50u32, c in 1..50u32, d in 2..50u32) {
        let mut terms = vec![BigUint::from(1u8); 2];
        for n in 2..24 {
            terms.push(&terms[n - 1] * (b * n as u32 + c) + &terms[n - 2] * d);
        }
        let expected = format!("a(n) = ({b}*n + {c})*a(n-1) + {d}*a(n-2)");
        assert_eq!(texts(&Guess::from_terms(&terms)?).1, Some(expected));
    }
}

#[test]
fn a_finite_class_gets_its_polynomial() -> Outcome {
    // By the theorem of Erdős and Szekeres, five entries hold 123 or 321. Up to four: 1, 1, 2, 4, 4.
    let rule: TextRule =
        "axiom (1)\n(1) -> (2)\n(2) -> (3)(3)\n(3) -> (4)(4)\n(4) -> (5)\n(5) ->".parse()?;
    let equation = texts(&rule.guess()?).0;
    assert_eq!(
        equation.as_deref(),
        Some("F - 4*x^4 - 4*x^3 - 2*x^2 - x - 1 = 0")
    );
    Ok(())
}
