use crate::assert_input_refused;

pub fn assert_refused(call: &str, code: i32, cause: &str) {
    assert_input_refused(call, b"", code, cause);
}

#[test]
fn refusals_name_their_cause() {
    for (call, code, cause) in [
        ("rank set-partitions -n 3 0~2~1", 1, "no growth function"),
        ("rank set-partitions -n 3 0~1", 1, "length is 2"),
        (
            "rank set-partitions --items a,b a/c",
            1,
            "`c` is not one of the items",
        ),
        ("rank set-partitions --items a,b a/a", 1, "a stands twice"),
        ("unrank set-partitions -n 3 5", 1, "must be below 5"),
        ("list set-partitions -n 3 --from 5", 1, "must be below 5"),
        ("sample set-partitions -n 3 --blocks 4", 1, "empty"),
        ("list set-partitions -n 5 --blocks 5-2", 2, "backwards"),
        ("list set-partitions -n 5 --shard 0/4", 2, "count from 1"),
        (
            "list set-partitions -n 1000000000000",
            2,
            "limit of 1000000",
        ),
        ("count set-partitions -n 100000", 2, "above the limit"),
        (
            "list set-partitions -n 5 --order ehrlich --blocks 1-5",
            2,
            "no meaning with --blocks",
        ),
        ("list set-partitions --items a,b,a", 2, "`a` is repeated"),
        ("list set-partitions --items=", 2, "no items"),
        ("list necklaces -n 3 --alphabet a-cb", 2, "`b` is repeated"),
        (
            "debruijn locate -n 2 --alphabet ab ac",
            1,
            "`c` is not in the alphabet",
        ),
        ("list compositions -n 5 --format npy", 2, "one length"),
        ("list compositions -n 5 --sizes 0-2", 2, "upper end"),
        ("rank perms -n 3 1~1~2", 1, "`1` at position 2 is repeated"),
        (
            "rank avoiding-perms -n 3 --avoid 231 231",
            1,
            "contains the pattern 231",
        ),
        (
            "rank eco --rule perms -n 1 --notation labels (2)(3)",
            1,
            "several children",
        ),
        (
            "rank lyndon -n 3 --alphabet a,+ --up-to a,+",
            1,
            "give --format",
        ),
        (
            "unrank avoiding-perms -n 3 --avoid 231 5",
            1,
            "must be below 5",
        ),
        (
            "list avoiding-perms -n 3 --avoid 221",
            2,
            "`221` is no permutation",
        ),
        (
            "list updown-perms -n 4 --ascents 1-2 --descents 2",
            2,
            "position 2 is given as both",
        ),
        (
            "list updown-perms -n 4 --descents 4",
            2,
            "position 4 is outside",
        ),
        ("list updown-perms -n 4 --signature UD", 2, "for 3 elements"),
        (
            "list updown-perms --items 1,2,1.0",
            2,
            "`1` is repeated as `1.0`",
        ),
        (
            "list cycle-perms -n 4 --cycles 1-2 --order gray",
            2,
            "range of --cycles",
        ),
        (
            "sample cycle-perms -n 30 --order gray --method rank",
            2,
            "no ranks",
        ),
        (
            "list compositions -n 3 --parts 2 --sizes 0- --notation bits",
            2,
            "may be 0",
        ),
        (
            "list eco --rule catalan -n 3 --notation bits",
            2,
            "no --notation bits",
        ),
        ("eco gf --rule catalan", 2, "limit of 1000 labels"),
        ("eco gf --rule katalan", 2, "not in the catalogue"),
        ("eco gf --rule without-p --param p=1", 2, "at least 2"),
        (
            "eco gf --rule fibonacci --param p=1",
            2,
            "`p` is not in the rule",
        ),
        ("debruijn locate -n 4 --alphabet a-z aab", 1, "window is 3"),
        (
            "debruijn locate -n 4 --alphabet a-z baaacaab",
            1,
            "`b` at position 8 does not follow",
        ),
        ("debruijn generate -n 3 -k 2 --from 8", 1, "must be below 8"),
        (
            "debruijn generate -n 3 -k 4 --method lfsr",
            2,
            "`4` is not prime",
        ),
        (
            "debruijn generate -n 4 -k 2 --method lfsr --polynomial x^4+x^3+x^2+x+1",
            2,
            "not primitive",
        ),
        ("debruijn generate -n 3 -k 2 --method double", 2, "even n"),
        ("debruijn generate -n 3 -k 2 --seed 1", 2, "--method random"),
        (
            "debruijn generate -n 40 -k 2 --method euler",
            2,
            "above the limit",
        ),
        ("debruijn verify -n 3 -k 2", 1, "length is 0"),
        (
            "bwt forward --variant sentinel --sentinel x --block-size 1M",
            2,
            "--sentinel",
        ),
        ("debruijn locate -n 2 -k 2 01 --endian big", 2, "--endian"),
        (
            "debruijn locate -n 4 --alphabet a-z 0x61616162",
            1,
            "with --int",
        ),
        (
            "debruijn locate -n 1 --alphabet a-z --int 34",
            1,
            "0x22: the letter `\"`",
        ),
        (
            "count avoiding-perms -n 5 --avoid 231,312",
            2,
            "its own --avoid",
        ),
        ("eco tree --rule catalan -n 20", 2, "lower -n"),
        ("rank perms -n 3 1 3 2", 1, "in quotes"),
        ("rank set-partitions -n 3 1~3~/~2", 1, "--notation"),
        ("bwt inverse", 1, "truncated"),
        ("bwt forward --block-size 2G", 2, "above the limit"),
    ] {
        assert_refused(call, code, cause);
    }
}

#[test]
fn input_with_two_readings_is_refused() {
    for (call, code, cause) in [
        ("rank perms -n 3 (3~1~2)", 1, "--notation cycles"),
        ("rank perms --items a,b,c (c,a,b)", 1, "--notation cycles"),
        (
            "rank compositions -n 2 --notation perm (2~1)",
            1,
            "mark cycles",
        ),
        ("rank perms -n 3 --notation cycles 2,3,1", 1, "parentheses"),
        ("rank perms -n 3 --notation cycles 2~3~1", 1, "parentheses"),
        (
            "rank perms -n 4 --notation cycles (1~2)~3~(4)",
            1,
            "one pair",
        ),
        ("rank perms -n 3 --notation cycles (1~(2~3)", 1, "one pair"),
        (
            "rank set-partitions -n 3 --notation blocks (1~3)(2)",
            1,
            "slash",
        ),
        ("rank set-partitions --items a,b,c a~c~[b]", 1, "slash"),
        ("rank compositions -n 12 111", 1, "put spaces"),
        ("count words -n 2 --alphabet 0,1", 2, "no commas"),
        ("count words -n 2 --alphabet a-z,0-9", 2, "no commas"),
    ] {
        assert_refused(call, code, cause);
    }
}
