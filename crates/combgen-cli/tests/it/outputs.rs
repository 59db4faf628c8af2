use crate::printed;

#[test]
fn each_verb_notation_and_format_prints_what_it_should() {
    for (call, expected) in [
        (
            "list set-partitions -n 3",
            "0 0 0\n0 0 1\n0 1 0\n0 1 1\n0 1 2\n",
        ),
        (
            "list set-partitions -n 5 --blocks 1-3 --order gray --from 10 --limit 3",
            "0 0 1 1 2\n0 0 1 2 2\n0 0 1 2 1\n",
        ),
        (
            "list set-partitions -n 3 --shard 2/3 --format csv",
            "0,1,0\n0,1,1\n",
        ),
        (
            "list set-partitions -n 3 --from 1 --limit 3 --shard 2/2 --format jsonl",
            "[0,1,1]\n",
        ),
        (
            "list set-partitions -n 12 --blocks 12",
            "0 1 2 3 4 5 6 7 8 9 10 11\n",
        ),
        ("list set-partitions -n 0", "\n"),
        ("list set-partitions -n 3 --blocks 7", ""),
        (
            "list set-partitions --items ann,\"b~o\" --order reflected",
            "ann \"b o\"\nann / \"b o\"\n",
        ),
        (
            "list set-partitions --items =1,\"a,b\" --blocks 2 --format csv",
            "'=1,\"\"\"a,b\"\"\"\n",
        ),
        (
            "list set-partitions --items a\\,é --blocks 2 --format jsonl",
            "[[\"a\\\\\"],[\"é\"]]\n",
        ),
        (
            "list compositions -n 3 --parts 2 --sizes 0-",
            "0 3\n1 2\n2 1\n3 0\n",
        ),
        (
            "list integer-partitions -n 6 --distinct --without 4",
            "3 2 1\n5 1\n6\n",
        ),
        (
            "list words -n 2 --alphabet xy --order reflected",
            "xx\nxy\nyy\nyx\n",
        ),
        ("list necklaces -n 3 -k 2", "0 0 0\n0 0 1\n0 1 1\n1 1 1\n"),
        (
            "list lyndon -n 3 --alphabet a-b --up-to",
            "a\naab\nab\nabb\nb\n",
        ),
        ("list lyndon -n 2 --alphabet +, --format csv", "'+,\",\"\n"),
        ("rank prenecklaces -n 3 --alphabet ab aba", "2\n"),
        ("debruijn generate -n 3 -k 2 --linear", "0001011100\n"),
        ("debruijn generate -n 1 -k 11 --from 9", "9 10\n"),
        (
            "debruijn generate -n 8 --alphabet a-z --from 625375044 --limit 8",
            "waagxaag\n",
        ),
        (
            "debruijn locate -n 8 --alphabet a-z waagxaag",
            "625375044\n",
        ),
        ("debruijn locate -n 3 -k 2 110 1,0,0", "6\n7\n"),
        ("count set-partitions -n 20", "51724158235372\n"),
        (
            "count compositions -n 50 --parts 1-16 --sizes 1-5",
            "11662471411\n",
        ),
        (
            "rank set-partitions -n 4 0~1~0~2 0,1,0,2 [0,~1,~0,~2] 0102",
            "7\n7\n7\n7\n",
        ),
        (
            "rank set-partitions -n 4 --notation blocks 4~/~3~1/2",
            "7\n",
        ),
        (
            "unrank set-partitions -n 4 --notation blocks 0_7",
            "1 3 / 2 / 4\n",
        ),
        (
            "sample set-partitions -n 2 --blocks 2 --count 2",
            "0 1\n0 1\n",
        ),
        (
            "list perms -n 3 --order plain-changes",
            "1 2 3\n1 3 2\n3 1 2\n3 2 1\n2 3 1\n2 1 3\n",
        ),
        (
            "list perms -n 3 --order eco --notation cycles --limit 2",
            "(2)(3 1)\n(3 1 2)\n",
        ),
        (
            "list perms -n 11 --limit 1 --format jsonl",
            "[1,2,3,4,5,6,7,8,9,10,11]\n",
        ),
        (
            "list perms --items =a,-1,b~c --limit 1 --format csv",
            "'=a,-1,b c\n",
        ),
        (
            "list cycle-perms -n 4 --order eco --notation cycles --from 4",
            "(4 1 3 2)\n(4 1 2 3)\n",
        ),
        (
            "list cycle-perms -n 4 --cycles 3 --order gray --from 1 --limit 4 --shard 2/2",
            "1 4 3 2\n1 2 4 3\n",
        ),
        ("count cycle-perms -n 3 --cycles 4", "0\n"),
        (
            "list updown-perms --items 10,9,-2.5 --descents 1-",
            "10 9 -2.5\n",
        ),
        (
            "list updown-perms --items 10,9,a --signature UU",
            "10 9 a\n",
        ),
        ("count updown-perms -n 5 --descents 1 --ascents 3-4", "10\n"),
        ("count updown-perms -n 5 --signature alternating", "16\n"),
        ("count updown-perms -n 5 --signature unimodal", "16\n"),
        (
            "count avoiding-perms -n 7 --avoid 2341 --avoid 3[5]241 --threads 2",
            "1938\n",
        ),
        ("unrank avoiding-perms -n 3 --avoid 231 1", "2 1 3\n"),
        (
            "rank perms -n 4 --notation cycles (12) (2~1)(4)(3)",
            "6\n6\n",
        ),
        ("unrank compositions -n 9 --notation bits 107", "01101011\n"),
        (
            "unrank compositions -n 9 --notation perm 107",
            "1 3 4 2 6 5 8 9 7\n",
        ),
        (
            "list eco --rule fibonacci -n 2 --notation labels",
            "(2) (1) (2)\n(2) (2) (1)\n(2) (2) (2)\n",
        ),
        ("list eco --rule without-p --param p=2 -n 2", "0 0\n1\n"),
        ("eco levels --rule catalan -n 4", "1\n2\n5\n14\n42\n"),
        ("eco gf --rule fibonacci", "(1 + x) / (1 - x - x^2)\n"),
        (
            "eco tree --rule compositions -n 1",
            "(2)  λ  1\n├─ (2)  0  12\n└─ (2)  1  21\n",
        ),
        (
            "debruijn locate -n 4 --alphabet a-z --int 0x61616162",
            "4\n",
        ),
        (
            "debruijn locate -n 4 --alphabet a-z --int 0x61616162 --endian big",
            "1\n",
        ),
        ("debruijn locate -n 4 --alphabet a-z baaacaaa", "4\n"),
        (
            "debruijn generate -n 3 -k 2 --method lfsr --polynomial x^3+x^2+1 --from 3 --linear",
            "1110100\n",
        ),
        ("debruijn count -n 2 -k 3", "24\n"),
        ("debruijn count -n 2 -k 3 --rooted", "216\n"),
        ("bwt debruijn -n 3 -k 3 --from 20", "1021201\n"),
    ] {
        assert_eq!(printed(call, b""), expected, "{call}");
    }
}
