//! How a listing replays its tails: prefixes that end in one state are followed by the same endings.

use itertools::Itertools;

use super::canvas::{Anchor, Canvas, GREY, PALE_GREY};

/// The listing that is drawn.
pub const CALL: &str = "list combinations -n 7 -k 4";

/// The symbols that are walked. The rest of an object is its tail.
const PREFIX_LEN: usize = 2;

const WIDTH: f64 = 800.0;
const LEFT: f64 = 62.0;
const TOP: f64 = 48.0;
const CELL_HEIGHT: f64 = 22.0;
const GAP: f64 = 6.0;

/// A colour for each table of tails.
const FILLS: [&str; 4] = ["#dce8f5", "#fbe0c2", "#cdebdc", "#ecd7ec"];

pub fn draw(listing: &str) -> String {
    let objects: Vec<Vec<&str>> = (listing.lines())
        .map(|line| line.split(' ').collect())
        .collect();
    let runs: Vec<&[Vec<&str>]> = objects
        .chunk_by(|one, next| one[..PREFIX_LEN] == next[..PREFIX_LEN])
        .collect();
    let cell_width: f64 = (WIDTH - LEFT - GAP * (runs.len() + 1) as f64) / objects.len() as f64;
    let middle: f64 = TOP + CELL_HEIGHT * PREFIX_LEN as f64 + GAP / 2.0;
    let bottom: f64 = TOP + CELL_HEIGHT * objects[0].len() as f64 + GAP;
    let title = "Listing 4 of 7: each column is one object";
    let mut canvas = Canvas::new(WIDTH, bottom + 62.0, title);
    let mut tables: Vec<Vec<&[&str]>> = Vec::new();
    let mut left: f64 = LEFT;
    for run in runs {
        let tails: Vec<&[&str]> = run.iter().map(|object| &object[PREFIX_LEN..]).collect();
        let (table, edge) = match tables.iter().position(|recorded| *recorded == tails) {
            Some(table) => (table, "none"),
            None => {
                tables.push(tails);
                (tables.len() - 1, "black")
            }
        };
        let right: f64 = left + cell_width * run.len() as f64;
        canvas.rectangle((left, TOP), (right, middle - GAP / 2.0), PALE_GREY, "none");
        let fill: &str = FILLS[table % FILLS.len()];
        canvas.rectangle((left, middle + GAP / 2.0), (right, bottom), fill, edge);
        for (column, row) in (0..run.len()).cartesian_product(0..run[0].len()) {
            let x: f64 = left + cell_width * (column as f64 + 0.5);
            let y: f64 = TOP + CELL_HEIGHT * (row as f64 + 0.5);
            let gap: f64 = if row < PREFIX_LEN { 0.0 } else { GAP };
            canvas.text((x, y + gap), Anchor::Middle, "black", run[column][row]);
        }
        left = right + GAP;
    }
    for (y, name) in [
        ((TOP + middle) / 2.0, "prefix"),
        ((middle + bottom) / 2.0, "tail"),
    ] {
        canvas.text((LEFT - 10.0, y), Anchor::End, GREY, name);
    }
    let legend = [
        "Prefixes with the same last number have the same tails, shown in one colour.",
        "A framed table is worked out once. Each later table of its colour is a replay of it.",
    ];
    for (line, y) in legend.into_iter().zip([22.0, 42.0]) {
        canvas.text((WIDTH / 2.0, bottom + y), Anchor::Middle, "black", line);
    }
    canvas.finish()
}
