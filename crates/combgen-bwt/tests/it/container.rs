use std::io::{self, Read, Write};

use combgen_bwt::Variant;
use combgen_bwt::container::{Reader, Writer};
use proptest::collection::vec;
use proptest::prelude::{any, proptest};

use crate::{Outcome, VARIANTS, seeded};

/// Version 1 containers of [`TEXT`] in blocks of 8, which every release must open.
const FIXTURES: [&[u8]; 3] = [
    include_bytes!("../fixtures/v1-cyclic.bwt"),
    include_bytes!("../fixtures/v1-sentinel.bwt"),
    include_bytes!("../fixtures/v1-bijective.bwt"),
];
const TEXT: &[u8] = b"mississippi\0\xFFbanana$\r\n";

fn packed(variant: Variant, text: &[u8], block_size: usize, threads: usize) -> io::Result<Vec<u8>> {
    let writer = Writer::new(Vec::new(), variant)
        .block_size(block_size)
        .and_then(|writer| writer.threads(threads));
    let mut writer = writer.map_err(io::Error::other)?;
    text.chunks(5)
        .try_for_each(|piece| writer.write_all(piece).and_then(|()| writer.flush()))?;
    writer.finish()
}

fn unpacked(container: &[u8], threads: usize) -> io::Result<Vec<u8>> {
    let mut reader = Reader::new(container)?
        .threads(threads)
        .map_err(io::Error::other)?;
    let mut text = Vec::new();
    let result = reader.read_to_end(&mut text);
    assert_eq!(reader.read(&mut [0]).ok(), result.is_ok().then_some(0));
    result.map(|_| text)
}

fn complaint(container: &[u8]) -> String {
    unpacked(container, 2).map_or_else(|error| error.to_string(), |_| "none".into())
}

#[test]
fn the_fixtures_open_and_are_what_the_writer_writes() -> Outcome {
    for (variant, fixture) in VARIANTS.into_iter().zip(FIXTURES) {
        assert_eq!(Reader::new(fixture)?.variant(), variant);
        assert_eq!(unpacked(fixture, 1)?, TEXT);
        assert_eq!(packed(variant, TEXT, 8, 2)?, fixture);
    }
    assert_eq!(
        unpacked(include_bytes!("../fixtures/v1-empty.bwt"), 1)?,
        b""
    );
    Ok(())
}

#[test]
fn every_flipped_bit_and_every_truncation_is_noticed() {
    for fixture in FIXTURES {
        for at in 0..fixture.len() {
            assert!(complaint(&fixture[..at]).contains("truncated"));
            for bit in 0..8 {
                let mut flipped = fixture.to_vec();
                flipped[at] ^= 1 << bit;
                assert!(complaint(&flipped).contains("container"), "{at} {bit}");
            }
        }
    }
}

#[test]
fn each_kind_of_damage_is_named() -> Outcome {
    let good = FIXTURES[0];
    let (header, first, second, rest) = (&good[..20], &good[20..40], &good[40..60], &good[60..]);
    let forged = |index: u32, bytes: &[u8]| {
        let block = [
            &(bytes.len() as u32).to_le_bytes(),
            &index.to_le_bytes(),
            bytes,
        ]
        .concat();
        let checksum = crc32fast::hash(&[&[0; 8], &block[..]].concat());
        [header, &block, &checksum.to_le_bytes(), second, rest].concat()
    };
    let roomy = packed(Variant::Cyclic, b"", 1 << 30, 1)?;
    for (container, cause) in [
        ([header, second, first, rest].concat(), "out of order"),
        (
            [header, first, &good[good.len() - 16..]].concat(),
            "counts 3 blocks",
        ),
        ([good, good].concat(), "follow the end mark"),
        ([&good[..8], &[2], &good[9..]].concat(), "format version 2"),
        (
            [&roomy[..20], &[0, 0, 0, 0x40], first].concat(),
            "claims 1073741824 bytes",
        ),
        (forged(3, b"abc"), "the index is 3"),
        (forged(0, b"aba"), "transform of no text"),
        (forged(0, b"bbaa"), "checksum of the end mark"),
    ] {
        assert!(
            complaint(&container).contains(cause),
            "{cause}: {}",
            complaint(&container)
        );
    }
    Ok(())
}

#[test]
fn a_writer_that_lost_a_block_cannot_finish() -> Outcome {
    let mut room = [0; 30];
    let mut writer = Writer::new(&mut room[..], Variant::Cyclic).block_size(8)?;
    assert!(writer.write_all(TEXT).is_err());
    assert!(
        writer
            .finish()
            .is_err_and(|error| error.to_string().contains("earlier write"))
    );
    Ok(())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_data_comes_back(text in vec(any::<u8>(), 0..200), size in 1..80usize, threads in 1..4usize) {
        for variant in VARIANTS {
            let container = packed(variant, &text, size, threads)?;
            assert_eq!(container, packed(variant, &text, size, 1)?);
            assert_eq!(unpacked(&container, threads)?, text);
        }
    }

    #[test]
    fn spliced_containers_are_refused_or_intact(start in 0..100usize, len in 0..30usize, noise in vec(any::<u8>(), 0..30)) {
        let good = FIXTURES[start % 3];
        let spliced = [&good[..start.min(good.len())], &noise, good.get(start + len..).unwrap_or_default()].concat();
        assert_eq!(unpacked(&spliced, 1).is_ok(), spliced == good);
    }
}
