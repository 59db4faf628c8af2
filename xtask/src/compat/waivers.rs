//! The lines of released tests that today's tree is not held to.
//!
//! A waiver is allowed only where a test uses a hidden item, pins a result that has been found to be
//! wrong, or expects a refusal or a wait where there is now an answer. Hidden items are those marked
//! `#[doc(hidden)]`, and Python's names that start with `_`. Waive as few lines as you can. Where
//! the test can hold the corrected result instead, put that in their place.
//!
//! To add one, find the lines by `git show COMMIT:FILE | cat -n`, and add an entry to [`WAIVERS`].
//! It works alike for a Rust test, a Python test and a page of the manual.

use std::ops::RangeInclusive;

use super::files::Files;
use crate::Outcome;
use crate::release::{FIRST, Release, SECOND};

struct Waiver {
    release: Release,
    file: &'static str,
    /// Counted from 1. A release never changes, so neither do these.
    lines: &'static [RangeInclusive<usize>],
    /// The text that stands on each of those lines instead, with its indentation.
    replacement: &'static str,
    reason: &'static str,
}

const WAIVERS: &[Waiver] = &[
    Waiver {
        release: FIRST,
        file: "crates/combgen-core/tests/broken_families.rs",
        lines: &[8..=8, 11..=11, 16..=206],
        replacement: "",
        reason: "each_law_catches_its_fault implements traits of the hidden `engine`",
    },
    Waiver {
        release: FIRST,
        file: "crates/combgen-bwt/tests/it/transforms.rs",
        lines: &[53..=56],
        replacement: "",
        reason: "one assertion calls the hidden `Transform::without_libsais`",
    },
    Waiver {
        release: FIRST,
        file: "crates/combgen-words/tests/it/algorithms.rs",
        lines: &[48..=49],
        replacement: "",
        reason: "one assertion calls the hidden `root_of_bytes`",
    },
    Waiver {
        release: FIRST,
        file: "crates/combgen-cli/tests/it/refusals.rs",
        lines: &[96..=96],
        replacement: "(\"sample cycle-perms -n 30 --order gray --method rank\", 2, \"no ranks\"),",
        reason: "a family that is too large to walk is now sampled directly, unless ranks are asked for",
    },
    // The next two are of neither allowed kind. The second release already differs from the first
    // here, as docs/stability.md permits, so no tree could pass the tests of both.
    Waiver {
        release: FIRST,
        file: "crates/combgen-cli/tests/it/input.rs",
        lines: &[220..=220],
        replacement: "Some(0) => assert!(String::from_utf8_lossy(&output.stderr).lines().all(|line| line.starts_with(\"warning: \"))),",
        reason: "the second release warns of some items and alphabets; anything else on standard error still fails",
    },
    Waiver {
        release: FIRST,
        file: "crates/combgen-eco/tests/it/levels.rs",
        lines: &[91..=91],
        replacement: "assert!(NamedRule::all().count() >= 17);",
        reason: "the second release has more than 17 rules in its catalogue; fewer still fail",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-cli/tests/it/refusals.rs",
        lines: &[91..=91],
        replacement: "(\"sample cycle-perms -n 30 --order gray --method rank\", 2, \"no ranks\"),",
        reason: "a family that is too large to walk is now sampled directly, unless ranks are asked for",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-cli/tests/it/constraints.rs",
        lines: &[104..=109],
        replacement: "",
        reason: "two cases pin that necklaces and the order eco refuse constraints, which they now take",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-cli/tests/it/families.rs",
        lines: &[155..=159],
        replacement: "",
        reason: "one case pins that bracelets refuse constraints, which they now take",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-core/tests/broken_families.rs",
        lines: &[8..=8, 11..=11, 16..=200],
        replacement: "",
        reason: "each_law_catches_its_fault implements traits of the hidden `engine`",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-core/tests/wrong_machine.rs",
        lines: &[6..=82],
        replacement: "",
        reason: "its one test implements the hidden `engine::Machine`",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-bwt/tests/it/transforms.rs",
        lines: &[53..=56],
        replacement: "",
        reason: "one assertion calls the hidden `Transform::without_libsais`",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-bwt/tests/memory.rs",
        lines: &[82..=83],
        replacement: "",
        reason: "one case calls the hidden `Transform::without_libsais`",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-words/tests/it/algorithms.rs",
        lines: &[48..=49],
        replacement: "",
        reason: "one assertion calls the hidden `root_of_bytes`",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-py/tests/test_arrays.py",
        lines: &[55..=64],
        replacement: "",
        reason: "test_other_threads_see_an_array_being_filled calls the private `Family._rows`",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-py/tests/test_pickles.py",
        lines: &[25..=27],
        replacement: "",
        reason: "test_each_name_that_a_pickle_can_hold_is_stored reads the private `_calls._MAKERS`",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-py/tests/test_pickles.py",
        lines: &[35..=35],
        replacement: "",
        reason: "one assertion reads the private `Family._listing`",
    },
    // The rest pin a refusal, or a wait, where today's package gives the answer at once.
    Waiver {
        release: SECOND,
        file: "crates/combgen-py/tests/test_errors.py",
        lines: &[43..=43],
        replacement: "",
        reason: "one case expects necklaces to refuse conditions, which every family now takes",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-py/tests/test_processes.py",
        lines: &[47..=47],
        replacement: "    \"permutations(10**6).sample(method='rank')\",",
        reason: "a sample without a seed no longer needs ranks; one by rank is still refused",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-py/tests/test_processes.py",
        lines: &[53..=53],
        replacement: "    \"permutations(60).where(not_adjacent=[(n, n + 1) for n in range(59)]).size\",",
        reason: "one case expects `where` itself to refuse; a count that is out of reach stands in",
    },
    Waiver {
        release: SECOND,
        file: "crates/combgen-py/tests/test_processes.py",
        lines: &[145..=145, 159..=159],
        replacement: "",
        reason: "two cases expect `where`, and a count of equal objects, to take long enough for Ctrl-C",
    },
];

impl Waiver {
    /// Replaces the lines one for one, so that the others keep their numbers.
    fn apply(&self, files: &mut Files) -> Outcome {
        let mut lines: Vec<&str> = files.text(self.file).lines().collect();
        for number in self.lines.iter().cloned().flatten() {
            let line = number.checked_sub(1).and_then(|index| lines.get_mut(index));
            let missing = || {
                format!(
                    "a waiver names line {number} of {}, which is missing",
                    self.file
                )
            };
            *line.ok_or_else(missing)? = self.replacement;
        }
        let text: String = lines.join("\n") + "\n";
        files.set(self.file, &text);
        Ok(())
    }
}

fn of(release: Release) -> impl Iterator<Item = &'static Waiver> {
    WAIVERS
        .iter()
        .filter(move |waiver| waiver.release == release)
}

/// Prints each waiver of `release` with its reason.
pub fn print(release: Release) {
    for Waiver { file, reason, .. } in of(release) {
        println!("waived  in {release}'s {file}: {reason}");
    }
}

/// Applies the waivers of `release` to its `files`.
pub fn apply(release: Release, files: &mut Files) -> Outcome {
    of(release).try_for_each(|waiver| waiver.apply(files))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn waiver(file: &'static str, lines: &'static [RangeInclusive<usize>]) -> Waiver {
        Waiver {
            release: FIRST,
            file,
            lines,
            replacement: "new",
            reason: "",
        }
    }

    #[test]
    fn two_waivers_of_one_file_both_hold_and_move_no_line() -> Outcome {
        let mut files = Files::of(&[("test.rs", "a\nb\nc\nd\n")]);
        waiver("test.rs", &[1..=2]).apply(&mut files)?;
        waiver("test.rs", &[4..=4]).apply(&mut files)?;
        assert_eq!(files.text("test.rs"), "new\nnew\nc\nnew\n");
        Ok(())
    }

    #[test]
    fn a_waiver_of_a_missing_line_or_file_is_an_error() {
        let mut files = Files::of(&[("test.rs", "a\nb\n")]);
        assert!(waiver("test.rs", &[2..=3]).apply(&mut files).is_err());
        assert!(waiver("other.rs", &[1..=1]).apply(&mut files).is_err());
    }
}
