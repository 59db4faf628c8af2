//! The figures as Markdown tables: all of them on standard output, and the headlines in the manual.

use std::fs;

use super::suite::Suite;
use super::timing::{NO_LOSS, Ratio, Row, Timed};
use crate::{Outcome, tools};

const HEADER: &str = "| work | loop | ours | peer | times the peer's speed | target | times the fastest release's |\n\
    | --- | --- | ---: | ---: | --- | --- | --- |";

const PAGE_HEADER: &str = "| work | loop | ours | peer | its time | times as fast |\n\
    | --- | --- | ---: | --- | ---: | --- |";

/// The page's tables, by their marks, and the suites whose headlines each holds.
const PAGE_TABLES: [(&str, [Suite; 2]); 2] = [
    ("tasks", [Suite::Tasks, Suite::Command]),
    ("listings", [Suite::Listings, Suite::Families]),
];

fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let unit = units.into_iter().find(|&(scale, _)| nanoseconds >= scale);
    let (scale, name) = unit.unwrap_or((1.0, "ns"));
    let time: f64 = nanoseconds / scale;
    // Three significant digits let a reader work out the ratio from the two times.
    let decimals: usize = 2 + usize::from(time < 1.0) + usize::from(time < 0.1);
    format!("{time:.decimals$} {name}")
}

fn ratio(ratio: Ratio) -> String {
    format!(
        "{:.2} ({:.2}-{:.2})",
        ratio.overall, ratio.least, ratio.greatest
    )
}

fn to_peer(row: &Row) -> Option<String> {
    row.to_peer.map(ratio)
}

fn to_release(row: &Row) -> Option<String> {
    let (release, figure) = row.to_release?;
    Some(format!("{}, {}", ratio(figure), release.name))
}

fn print_contest(suite: Suite, timed: &Timed) {
    let (mut work, peer_time) = match &timed.peer {
        Some((peer, time)) => (format!("{} (peer: {peer})", timed.work), duration(*time)),
        None => (timed.work.clone(), String::new()),
    };
    if let (Suite::Growth, Some(today)) = (suite, timed.mebibytes) {
        let peaks = timed.released_mebibytes.iter();
        let released: String = peaks
            .map(|(release, peak)| format!("; {release} {peak}"))
            .collect();
        work += &format!(" ({today} MiB{released})");
    }
    if timed.rows.is_empty() {
        println!("| {work} | | | {peer_time} | | | |");
    }
    for row in &timed.rows {
        let verdict = if row.is_missed() { "**missed**" } else { "met" };
        let target = row
            .ours
            .target
            .map(|target| format!("{target:.2} {verdict}"));
        println!(
            "| {} | {} | {} | {peer_time} | {} | {} | {}{} |",
            std::mem::take(&mut work),
            row.ours.name,
            duration(row.time),
            to_peer(row).unwrap_or_default(),
            target.unwrap_or_default(),
            to_release(row).unwrap_or_default(),
            if row.is_loss() { " **loss**" } else { "" },
        );
    }
}

/// Replaces what stands between the marks of `section` in `page`.
fn fill_in(page: &str, section: &str, content: &str) -> Outcome<String> {
    let (open, close) = (
        format!("<!-- {section} -->\n"),
        format!("<!-- end of {section} -->"),
    );
    let (before, rest) = page
        .split_once(&open)
        .ok_or(format!("the page lacks {open}"))?;
    let (_, after) = rest
        .split_once(&close)
        .ok_or(format!("the page lacks {close}"))?;
    Ok([before, &open, "\n", content.trim(), "\n\n", &close, after].concat())
}

/// The contests that have been timed so far.
#[derive(Debug, Default)]
pub struct Report {
    contests: Vec<(Suite, Timed)>,
}

impl Report {
    /// Prints a contest at once, and keeps it.
    pub fn add(&mut self, suite: Suite, timed: Timed) {
        if self.contests.last().is_none_or(|(last, _)| *last != suite) {
            println!("\n## {}\n\n{HEADER}", suite.name());
        }
        print_contest(suite, &timed);
        self.contests.push((suite, timed));
    }

    fn rows(&self) -> impl Iterator<Item = (Suite, &Timed, &Row)> {
        let contests = self.contests.iter();
        contests.flat_map(|(suite, timed)| timed.rows.iter().map(move |row| (*suite, timed, row)))
    }

    /// Names the rows that miss their target, and those that lose against a release.
    pub fn print_summary(&self) {
        let aimed = |row: &Row| row.ours.target.and(to_peer(row));
        self.print_failures("miss their target", aimed, Row::is_missed);
        let loss = format!("fall below {NO_LOSS} of the fastest release's speed");
        self.print_failures(&loss, to_release, Row::is_loss);
    }

    fn print_failures(
        &self,
        failure: &str,
        figure: fn(&Row) -> Option<String>,
        fails: fn(&Row) -> bool,
    ) {
        let judged = || self.rows().filter(|(_, _, row)| figure(row).is_some());
        let failed = || judged().filter(|(_, _, row)| fails(row));
        if judged().count() > 0 {
            println!(
                "\n{} of {} rows {failure}.",
                failed().count(),
                judged().count()
            );
        }
        for (_, timed, row) in failed() {
            println!(
                "- {}, {}: {}",
                timed.work,
                row.ours.name,
                figure(row).unwrap_or_default()
            );
        }
    }

    pub fn write_page(&self) -> Outcome {
        let path = tools::root().join("docs/performance.md");
        let mut page = fs::read_to_string(&path)?;
        for (section, suites) in PAGE_TABLES {
            let mut table = String::from(PAGE_HEADER);
            for (suite, timed, row) in self.rows() {
                if let Some((peer, peer_time)) = &timed.peer
                    && suites.contains(&suite)
                    && row.ours.is_headline
                {
                    table += &format!(
                        "\n| {} | {} | {} | {peer} | {} | {} |",
                        timed.work.trim_end_matches(", opaque"),
                        row.ours.name,
                        duration(row.time),
                        duration(*peer_time),
                        to_peer(row).unwrap_or_default(),
                    );
                }
            }
            page = fill_in(&page, section, &table)?;
        }
        Ok(fs::write(path, page)?)
    }
}
