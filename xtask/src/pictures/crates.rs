//! The crates, and which is built from which.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::canvas::{Anchor, BLUE, Canvas, GREY, PALE_BLUE, Point};
use crate::python::PACKAGE;
use crate::{Outcome, tools, workspace};

const WIDTH: f64 = 800.0;
const ROW_HEIGHT: f64 = 72.0;
/// Half the width and half the height of a crate's box.
const HALF: Point = (72.0, 15.0);

/// For each crate, those that it depends on.
type Dependencies = BTreeMap<String, BTreeSet<String>>;

/// The length of the longest chain of dependencies below `name`.
fn height(all: &Dependencies, name: &str) -> usize {
    let below = all[name].iter().map(|needed| 1 + height(all, needed));
    below.max().unwrap_or(0)
}

fn depends(all: &Dependencies, name: &str, on: &str) -> bool {
    (all[name].iter()).any(|needed| needed == on || depends(all, needed, on))
}

pub fn draw() -> Outcome<String> {
    let mut all: Dependencies = workspace::dependencies(tools::root())?;
    all.extend(workspace::dependencies(&tools::root().join(PACKAGE))?);
    let rows: BTreeMap<usize, Vec<&str>> = (all.keys().map(String::as_str))
        .into_group_map_by(|name| height(&all, name))
        .into_iter()
        .collect();
    let bottom: f64 = ROW_HEIGHT * rows.len() as f64;
    let mut centres: BTreeMap<&str, Point> = BTreeMap::new();
    for (&row, names) in &rows {
        for (column, &name) in names.iter().enumerate() {
            let offset: f64 = column as f64 - (names.len() - 1) as f64 / 2.0;
            // A crate with one dependency stands above it, out of the way of other arrows.
            let x: f64 = match (names.len(), direct(&all, name).exactly_one()) {
                (1, Ok(only)) => centres[only].0,
                _ => WIDTH / 2.0 + offset * (2.0 * HALF.0 + 12.0),
            };
            centres.insert(name, (x, bottom - ROW_HEIGHT * row as f64));
        }
    }
    let title = "The crates: an arrow leads to what a crate is built from";
    let mut canvas = Canvas::new(WIDTH, bottom + 35.0, title);
    for (&name, &(x, y)) in &centres {
        for (to_x, to_y) in direct(&all, name).map(|needed| centres[needed]) {
            let lean: f64 = (to_x - x) / 6.0;
            canvas.arrow((x + lean, y + HALF.1), (to_x - lean, to_y - HALF.1), GREY);
        }
        let corners = ((x - HALF.0, y - HALF.1), (x + HALF.0, y + HALF.1));
        canvas.rectangle(corners.0, corners.1, PALE_BLUE, BLUE);
        canvas.text((x, y), Anchor::Middle, "black", name);
    }
    Ok(canvas.finish())
}

/// The dependencies of `name` that it does not also have by way of another.
fn direct<'a>(all: &'a Dependencies, name: &str) -> impl Iterator<Item = &'a str> {
    let needs: &BTreeSet<String> = &all[name];
    (needs.iter().map(String::as_str))
        .filter(move |needed| !needs.iter().any(|other| depends(all, other, needed)))
}
