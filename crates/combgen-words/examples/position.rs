//! An absolute position code. A tape carries a de Bruijn sequence, a stripe a micrometre, and a
//! sensor that sees any 48 stripes knows where it is. No table could hold the 2^48 windows.

use combgen_words::Error;
use combgen_words::debruijn::DeBruijn;

const SEEN: usize = 48;

/// Stripes past the window, which show whether it was misread.
const SPARE: usize = 48;

fn main() -> Result<(), Error> {
    let tape = DeBruijn::new(SEEN, 2)?;
    let micrometres: u64 = 123_456_789_012_345;
    let mut stripes: Vec<u8> = tape.letters_from(micrometres)?.take(SEEN + SPARE).collect();

    let position = tape.locate(&stripes)?;
    let picture: String = stripes
        .iter()
        .map(|&stripe| if stripe == 1 { '█' } else { '·' })
        .collect();
    println!("{picture}\nlies at {position} µm");
    assert_eq!(position, micrometres.into());

    stripes[20] ^= 1;
    let misreading = tape
        .locate(&stripes)
        .expect_err("the spare stripes do not fit a wrong window");
    println!("with one stripe misread: {misreading}");
    Ok(())
}
