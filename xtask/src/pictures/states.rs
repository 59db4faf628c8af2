//! A small graph of states, worked out from a listing: prefixes with the same endings are one state.

use itertools::Itertools;

use super::canvas::{Anchor, BLUE, Canvas, GREY, ORANGE, PALE_BLUE, Point};

/// The listing that is drawn.
pub const CALL: &str = "list words -n 5 --alphabet HT --max-run 2";

const WIDTH: f64 = 800.0;
const HEIGHT: f64 = 400.0;
/// Half the width and half the height of a state's box.
const HALF: Point = (38.0, 22.0);

#[derive(Debug)]
struct State<'a> {
    /// The first of the prefixes that lead here.
    prefix: &'a str,
    endings: Vec<&'a str>,
    centre: Point,
}

fn endings<'a>(words: &[&'a str], prefix: &str) -> Vec<&'a str> {
    (words.iter().filter_map(|word| word.strip_prefix(prefix))).collect()
}

/// The states after `len` letters, in one column.
fn column<'a>(words: &[&'a str], len: usize) -> Vec<State<'a>> {
    let prefixes: Vec<&str> = (words.iter().map(|word| &word[..len]))
        .unique_by(|prefix| endings(words, prefix))
        .collect();
    let x: f64 = 55.0 + (WIDTH - 110.0) * len as f64 / words[0].len() as f64;
    let state = |(row, &prefix): (usize, &&'a str)| State {
        prefix,
        endings: endings(words, prefix),
        centre: (
            x,
            190.0 + 76.0 * (row as f64 - (prefixes.len() - 1) as f64 / 2.0),
        ),
    };
    prefixes.iter().enumerate().map(state).collect()
}

pub fn draw(listing: &str) -> String {
    let words: Vec<&str> = listing.lines().collect();
    let columns: Vec<Vec<State>> = (0..=words[0].len())
        .map(|len| column(&words, len))
        .collect();
    let title = "Five tosses of a coin, with no side three times in a row";
    let mut canvas = Canvas::new(WIDTH, HEIGHT, title);
    for (states, next_states) in columns.iter().tuple_windows() {
        for (from, to) in states.iter().cartesian_product(next_states) {
            for (letter, colour, shift) in [("H", BLUE, -6.0), ("T", ORANGE, 6.0)] {
                if endings(&from.endings, letter) == to.endings {
                    let start: Point = (from.centre.0 + HALF.0, from.centre.1 + shift);
                    canvas.arrow(start, (to.centre.0 - HALF.0, to.centre.1 + shift), colour);
                }
            }
        }
    }
    for state in columns.iter().flatten() {
        let (x, y) = state.centre;
        let corners = ((x - HALF.0, y - HALF.1), (x + HALF.0, y + HALF.1));
        canvas.rectangle(corners.0, corners.1, PALE_BLUE, GREY);
        let prefix: &str = match state.prefix {
            "" => "start",
            prefix => prefix,
        };
        canvas.text((x, y - 9.0), Anchor::Middle, GREY, prefix);
        let count: String = state.endings.len().to_string();
        canvas.text((x, y + 10.0), Anchor::Middle, "black", &count);
    }
    for (x, letter, colour) in [(300.0, "H", BLUE), (420.0, "T", ORANGE)] {
        canvas.arrow((x, 352.0), (x + 45.0, 352.0), colour);
        canvas.text((x + 55.0, 352.0), Anchor::Start, "black", letter);
    }
    let legend = "A box is a state. It shows the first prefix that leads to it, and how many endings it has.";
    canvas.text((WIDTH / 2.0, 380.0), Anchor::Middle, "black", legend);
    canvas.finish()
}
