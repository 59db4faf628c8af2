//! Repeated elements, factors, block sizes and parentheses, as they are typed and printed.

use crate::printed;
use crate::refusals::assert_refused;

#[test]
fn listings_are_printed_in_the_users_terms() {
    for (family, listing) in [
        ("perms --items b,a,b --multiset", "b b a|b a b|a b b"),
        ("perms --items x,y --counts 1,2 -k 2", "x y|y x|y y"),
        ("combinations --items a,b -k 2 --repeat", "a a|a b|b b"),
        ("subsets --counts 2,1", "|1|2|1 1|1 2|1 1 2"),
        ("subsets --items 5,3,2,10 --sum 10", "10|5 3 2"),
        ("subsets --items 5,3,2,10 --sum 10 --order lex", "5 3 2|10"),
        (
            "product --factor a,b --factor b,a --order gray",
            "a b|a a|b a|b b",
        ),
        ("product --factor 1,5 --factor 5,1,2 --sum 6", "1 5|5 1"),
        ("product --radices 2,1", "0 0|1 0"),
        (
            "dyck -n 3 --notation parens --max-run 2 --at 2=1",
            "()(())|()()()",
        ),
        ("necklaces --counts 2,2 --alphabet RB", "RRBB|RBRB"),
        ("derangements -n 3 --notation cycles", "(3 1 2)|(3 2 1)"),
        (
            "set-partitions --items a,b,c,d --sizes 2",
            "a b / c d|a c / b d|a d / b c",
        ),
        (
            "set-partitions --items a,b,a --multiset",
            "a a b|a a / b|a b / a|a / a / b",
        ),
        (
            "set-partitions --counts 2,1 --blocks 2 --notation blocks",
            "1 1 / 2|1 2 / 1",
        ),
    ] {
        let lines = printed(&format!("list {family}"), b"");
        assert_eq!(lines, listing.replace('|', "\n") + "\n", "{family}");
        let ranks: String = (0..lines.lines().count())
            .map(|rank| format!("{rank}\n"))
            .collect();
        for format in ["text", "csv", "jsonl"] {
            let objects = printed(&format!("list {family} --format {format}"), b"");
            let call = format!("rank {family} --format {format}");
            assert_eq!(printed(&call, objects.as_bytes()), ranks, "{call}");
        }
    }
}

#[test]
fn counts_hold_at_the_edges_and_for_mississippi() {
    let mississippi = "--items m,i,s,s,i,s,s,i,p,p,i --multiset";
    for (family, count) in [
        (&*format!("perms {mississippi}"), 34_650),
        (&format!("perms {mississippi} -k 4"), 176),
        (&format!("combinations {mississippi} -k 4"), 21),
        (&format!("set-partitions {mississippi}"), 6033),
        ("perms -n 3 -k 4", 0),
        ("perms -n 3 -k 0", 1),
        ("perms --counts 0,0", 1),
        ("product --factor a,b --factor=", 0),
        ("product --radices=", 1),
        ("product --radices 3,0", 0),
        ("bracelets --counts 2,2,2", 11),
        ("derangements -n 1", 0),
    ] {
        assert_eq!(
            printed(&format!("count {family}"), b""),
            format!("{count}\n"),
            "{family}"
        );
        assert_eq!(
            printed(&format!("list {family}"), b"").lines().count(),
            count,
            "{family}"
        );
    }
}

#[test]
fn blocks_of_a_multiset_are_read_in_any_order() {
    assert_eq!(
        printed(
            "rank set-partitions --items a,a,b --multiset a/ba b/a~a",
            b""
        ),
        "2\n1\n"
    );
}

#[test]
fn shards_and_threads_give_the_listing_of_a_family_without_ranks() {
    for family in ["bracelets -n 16 -k 2", "lyndon --counts 4,3,4"] {
        let whole = printed(&format!("list {family}"), b"");
        let shard = |place: u8| printed(&format!("list {family} --shard {place}/3"), b"");
        assert_eq!([1, 2, 3].map(shard).concat(), whole);
        assert_eq!(printed(&format!("list {family} --threads 2"), b""), whole);
    }
}

#[test]
fn refusals_name_their_cause() {
    for (call, code, cause) in [
        ("list perms --items a,b,a", 2, "give --multiset"),
        ("list perms -n 3 --counts 1,2", 2, "cannot be used with"),
        (
            "list perms --items a,b,c --counts 1,2",
            2,
            "there are 3 items",
        ),
        ("list perms --counts 1,2-3", 2, "between commas"),
        ("list perms --counts 1,000", 2, "thousands"),
        ("list perms --counts 999999,2", 2, "sum of the counts"),
        (
            "list perms --counts 2,1 --order eco",
            2,
            "no meaning with --counts",
        ),
        (
            "list perms -n 3 -k 2 --notation cycles",
            2,
            "no meaning with -k",
        ),
        (
            "list combinations --counts 2,1 -k 2 --repeat",
            2,
            "--repeat has no meaning",
        ),
        ("list product --factor a,a", 2, "`a` is repeated"),
        (
            "list set-partitions -n 7 --shape 2,3,3",
            2,
            "adds up to 8, but there are 7",
        ),
        (
            "list set-partitions -n 6 --sizes 2 --order gray",
            2,
            "no meaning with --sizes",
        ),
        (
            "list lyndon --counts 2,1 --up-to",
            2,
            "--up-to has no meaning",
        ),
        (
            "list necklaces --counts 2,1 --alphabet abc",
            2,
            "there are 3 letters",
        ),
        ("list necklaces -n 3", 2, "-k"),
        ("list necklaces -k 3", 2, "-n"),
        (
            "rank derangements -n 3 132",
            1,
            "`1` at position 1 stands at its own",
        ),
        ("rank involutions -n 3 231", 1, "more than two"),
        (
            "rank perms --counts 2,1 122",
            1,
            "`2` at position 3 occurs more often",
        ),
        (
            "rank dyck -n 2 --notation parens ())(",
            1,
            "`)` at position 3 closes",
        ),
        (
            "rank product --factor a,b --factor x,y x,a",
            1,
            "`x` at position 1 is not in the factor",
        ),
        ("rank bracelets -n 6 -k 2 001101", 1, "reversal"),
        ("rank set-partitions --shape 1,3 0011", 1, "block of size 2"),
        ("rank set-partitions --counts 2,1 011", 1, "could be less"),
        (
            "rank set-partitions --items a,a,b --multiset a/b",
            1,
            "is 2, but must be 3",
        ),
    ] {
        assert_refused(call, code, cause);
    }
}
