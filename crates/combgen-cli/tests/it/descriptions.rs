//! Requests at the edge of what a family allows, which the Python package answers too.

use crate::printed;
use crate::refusals::assert_refused;

#[test]
fn pythons_names_for_families_work() {
    for (name, options, count) in [
        ("permutations", "-n 4", 24),
        ("cycle-permutations", "-n 4", 6),
        ("cycle_permutations", "-n 4", 6),
        ("updown-permutations", "--signature UDU", 5),
        ("avoiding-permutations", "-n 4 --avoid 231", 14),
        ("set_partitions", "-n 4", 15),
        ("lyndon-words", "-n 4 -k 2", 3),
        ("dyck-words", "-n 4", 14),
    ] {
        let call = format!("count {name} {options}");
        assert_eq!(printed(&call, b""), format!("{count}\n"), "{call}");
    }
}

#[test]
fn what_has_a_meaning_is_answered() {
    const VAST: &str = "100000000000000000000000000000000000000000000000000";

    for (family, listing) in [
        ("necklaces -n 4 -k 2 --counts 2,2", "0 0 1 1|0 1 0 1|"),
        ("dyck -n 2 --alphabet UD --at 2=D", "UDUD|"),
        (
            "set-partitions -n 2 --order ehrlich --blocks 1-",
            "0 0|0 1|",
        ),
        ("perms -n 2 --at 1=0", ""),
        ("perms -n 2 --at 1=0-1", "1 2|"),
        ("perms -n 2 --not-at 1=0", "1 2|2 1|"),
        ("combinations -n 3 -k 2 --before 0,1", "2 3|"),
        ("combinations -n 3 -k 2 --before 9,1", "2 3|"),
        ("subsets -n 2 --sum 2..VAST", "2|1 2|"),
        ("subsets -n 2 --sum VAST", ""),
        ("words -n 1 -k 2 --sum -VAST..VAST", "0|1|"),
        ("subsets -n 2 --size 2-VAST --max-run VAST", "1 2|"),
        (
            "subsets --items 1e-3,0.002,3E-3 --sum 3e-3",
            "3E-3|1e-3 0.002|",
        ),
    ] {
        let call = format!("list {}", family.replace("VAST", VAST));
        assert_eq!(printed(&call, b""), listing.replace('|', "\n"), "{call}");
    }
}

#[test]
fn a_refusal_uses_the_commands_words() {
    for (family, cause) in [
        (
            "necklaces -n 5 --counts 2,2",
            "--counts add up to 4, but n is 5",
        ),
        ("necklaces -k 3 --counts 2,2", "there are 3 letters"),
        ("dyck -n 2 -k 3", "must have 2 letters"),
        ("set-partitions", "give -n, --items or --items-file"),
        ("set-partitions --shape 1,1 --multiset", "without --items"),
        (
            "set-partitions --shape 1,1 --sizes 1",
            "--shape has no meaning with --sizes",
        ),
        (
            "updown-perms --signature UD --ascents 1",
            "--signature, or --ascents",
        ),
        ("updown-perms -n 3 --ascents 0", "positions count from 1"),
        ("perms -n 3 --before 2,2", "--before needs two different"),
        ("subsets --items 1e-30,1 --sum 1", "18 digits"),
        (
            "subsets --items 1e999999999,1 --sum 1",
            "too large an exponent",
        ),
    ] {
        assert_refused(&format!("count {family}"), 2, cause);
    }
}
