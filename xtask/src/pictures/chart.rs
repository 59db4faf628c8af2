//! Charts of the benchmarks, from the tables of the page on performance.

use itertools::Itertools;

use super::canvas::{Anchor, BLUE, Canvas, GREY, ORANGE, PALE_GREY};
use crate::Outcome;

const WIDTH: f64 = 900.0;
/// The area of the bars. The names of the tasks stand to its left.
const LEFT: f64 = 400.0;
const RIGHT: f64 = 760.0;
const TOP: f64 = 48.0;
const BAR_PITCH: f64 = 18.0;

/// The most characters in a line of a task's name.
const LINE_LEN: usize = 54;

/// How many times as fast as one peer combgen is.
#[derive(Debug, PartialEq)]
struct Bar {
    peer: String,
    ratio: f64,
}

#[derive(Debug, PartialEq)]
struct Task {
    name: String,
    bars: Vec<Bar>,
}

/// The cells of each row of the first table below `heading`, without its header.
fn table<'a>(page: &'a str, heading: &str) -> Outcome<Vec<Vec<&'a str>>> {
    let (_, below) = (page.split_once(heading)).ok_or(format!("the page lacks {heading}"))?;
    let lines = below.lines().skip_while(|line| !line.starts_with('|'));
    let rows = lines.take_while(|line| line.starts_with('|')).skip(2);
    Ok(rows
        .map(|row| row.split('|').skip(1).map(str::trim).collect())
        .collect())
}

/// A row such as `| the best lineup | 0.005 | CP-SAT 0.02 (4x) | 0.04 (8x) |`.
fn query(cells: &[&str]) -> Option<Task> {
    let bar = |cell: &&str| -> Option<Bar> {
        let (time, ratio) = cell.strip_suffix("x)")?.split_once(" (")?;
        Some(Bar {
            peer: time
                .split_once(' ')
                .map_or("NumPy", |(peer, _)| peer)
                .into(),
            ratio: ratio.parse().ok()?,
        })
    };
    let peers = cells.get(2..)?.iter().filter(|cell| !cell.is_empty());
    Some(Task {
        name: cells[0].into(),
        bars: peers.map(bar).collect::<Option<_>>()?,
    })
}

/// A row such as `| 12 of 32 | visit | 0.7 ns | textbook | 1.4 ns | 2.00 (1.90-2.10) |`.
fn listing(cells: &[&str]) -> Option<Task> {
    let bar = Bar {
        peer: cells.get(3)?.split(',').next()?.into(),
        ratio: cells.get(5)?.split(' ').next()?.parse().ok()?,
    };
    Some(Task {
        name: cells[0].into(),
        bars: vec![bar],
    })
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < LINE_LEN => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// Bars on a logarithmic axis. They start at 1, so that a bar to the left is a loss.
fn draw(title: &str, tasks: &[Task]) -> String {
    let ratios = tasks
        .iter()
        .flat_map(|task| &task.bars)
        .map(|bar| bar.ratio);
    let (least, most) = ratios.fold((0.5, 10.0), |(least, most): (f64, f64), ratio| {
        (least.min(ratio), most.max(ratio))
    });
    let x = |ratio: f64| LEFT + (RIGHT - LEFT) * (ratio / least).ln() / (most / least).ln();
    let height = |task: &Task| BAR_PITCH * task.bars.len().max(wrapped(&task.name).len()) as f64;
    let gap: f64 = if tasks.iter().all(|task| task.bars.len() == 1) {
        0.0
    } else {
        10.0
    };
    let bottom: f64 = TOP + tasks.iter().map(|task| height(task) + gap).sum::<f64>();
    let mut canvas = Canvas::new(WIDTH, bottom + 52.0, title);
    for tick in [0.1, 1.0, 10.0, 100.0, 1000.0] {
        if (least..=most).contains(&tick) {
            let colour: &str = if tick == 1.0 { GREY } else { PALE_GREY };
            canvas.line((x(tick), TOP - 4.0), (x(tick), bottom), colour);
            canvas.text(
                (x(tick), bottom + 12.0),
                Anchor::Middle,
                "black",
                &tick.to_string(),
            );
        }
    }
    let axis = "how many times as fast combgen is, on a logarithmic scale";
    canvas.text(
        ((LEFT + RIGHT) / 2.0, bottom + 34.0),
        Anchor::Middle,
        "black",
        axis,
    );
    let mut top: f64 = TOP;
    for task in tasks {
        let y = |line: usize| top + BAR_PITCH * (line as f64 + 0.5);
        for (line, text) in wrapped(&task.name).iter().enumerate() {
            canvas.text((LEFT - 10.0, y(line)), Anchor::End, "black", text);
        }
        for (line, Bar { peer, ratio }) in task.bars.iter().enumerate() {
            let (left, right) = (x(ratio.min(1.0)), x(ratio.max(1.0)));
            let colour: &str = if *ratio < 1.0 { ORANGE } else { BLUE };
            canvas.rectangle(
                (left, y(line) - 7.0),
                (right, y(line) + 7.0),
                colour,
                "none",
            );
            let decimals: usize = usize::from(*ratio < 10.0) + usize::from(*ratio < 1.0);
            let label = format!("{ratio:.decimals$}× {peer}");
            canvas.text((right + 6.0, y(line)), Anchor::Start, GREY, &label);
        }
        top += height(task) + gap;
    }
    canvas.finish()
}

fn tasks(page: &str, heading: &str, read: fn(&[&str]) -> Option<Task>) -> Outcome<Vec<Task>> {
    let task = |cells: &Vec<&str>| read(cells).ok_or(format!("cannot read the row {cells:?}"));
    Ok(table(page, heading)?.iter().map(task).try_collect()?)
}

pub fn of_queries(page: &str) -> Outcome<String> {
    let title = "Queries from Python, beside a library and beside a program written by hand";
    Ok(draw(title, &tasks(page, "## Queries", query)?))
}

/// Where a listing has several rows, the first stands for it.
pub fn of_listings(page: &str) -> Outcome<String> {
    let mut listings: Vec<Task> = tasks(page, "## Bare listings", listing)?;
    listings.dedup_by(|later, earlier| later.name == earlier.name);
    Ok(draw(
        "Bare listings in Rust, beside the fastest peer",
        &listings,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_gives_a_bar_for_each_peer_and_a_wrong_row_is_refused() {
        let page = |row: &str| format!("## Queries\n\n| task |\n| --- |\n{row}\n\n| other |\n");
        let bar = |peer: &str, ratio| Bar {
            peer: peer.into(),
            ratio,
        };
        let read = |row| tasks(&page(row), "## Queries", query);
        assert_eq!(
            read("| best | 0.005 | CP-SAT 0.02 (4x) | 0.004 (0.8x) |").unwrap()[0].bars,
            [bar("CP-SAT", 4.0), bar("NumPy", 0.8)]
        );
        assert_eq!(
            read("| count | 0.2 |  | 0.4 (2x) |").unwrap()[0].bars,
            [bar("NumPy", 2.0)]
        );
        assert!(read("| count | 0.2 | fast | |").is_err());
    }
}
