//! Runs the contests and the trials of growth, and reports them.

mod chart;
pub mod growth;
mod timing;

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use combgen_benches::{Contest, Entrant, against_bare_loop};

use crate::{Outcome, tools};
use timing::Row;

const HEADER: &str = "| work | loop | ours, ns | peer, ns | ratio | spread | target |\n| --- | --- | ---: | ---: | ---: | --- | --- |\n";

fn lines(rows: &[Row]) -> String {
    let line = |(index, row): (usize, &Row)| {
        let work = if index == 0 {
            format!("{} (peer: {})", row.contest, row.peer)
        } else {
            String::new()
        };
        let [least, ratio, greatest] = row.ratios;
        let verdict = row.target.map(|target| {
            format!(
                "{target:.2} {}",
                if row.is_missed() { "**missed**" } else { "met" }
            )
        });
        format!(
            "| {work} | {} | {:.2} | {:.2} | {ratio:.2} | {least:.2}-{greatest:.2} | {} |\n",
            row.ours,
            row.our_time,
            row.peer_time,
            verdict.unwrap_or_default()
        )
    };
    rows.iter().enumerate().map(line).collect()
}

fn count_lines(mut text: impl BufRead) -> Outcome<u64> {
    let mut lines: u64 = 0;
    while text.skip_until(b'\n')? > 0 {
        lines += 1;
    }
    Ok(lines)
}

/// `combgen list` into nothing. Its lines are counted once, before the clock starts.
fn command_contest() -> Contest {
    let list = || {
        let mut command = Command::new(tools::release_binary());
        command.args(["list", "set-partitions", "-n", "14"]);
        command
    };
    let lines = std::rc::Rc::new(std::cell::LazyCell::new(move || -> Outcome<u64> {
        tools::output(tools::cargo().args(["build", "--release", "--package", "combgen-cli"]))?;
        let mut child = list().stdout(Stdio::piped()).spawn()?;
        let text = BufReader::new(child.stdout.take().ok_or("no pipe")?);
        let lines = count_lines(text)?;
        child.wait()?;
        Ok(lines)
    }));
    let counted = lines.clone();
    let run = move || {
        let succeeded = list()
            .stdout(Stdio::null())
            .status()
            .is_ok_and(|status| status.success());
        (**lines)
            .as_ref()
            .map_or(0, |&lines| if succeeded { lines } else { 0 })
    };
    against_bare_loop(Entrant::new("list, as text", run).after(move || _ = counted.is_ok()))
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

pub fn run(filter: &str, rounds: u8, write: bool) -> Outcome {
    let (mut rows, mut table) = (Vec::<Row>::new(), String::from(HEADER));
    for mut contest in combgen_benches::contests()?
        .into_iter()
        .chain([command_contest()])
    {
        contest
            .ours
            .retain(|entrant| format!("{}, {}", contest.name, entrant.name).contains(filter));
        if !contest.ours.is_empty() {
            let timed = timing::rows(&contest, rounds)?;
            print!(
                "{}{}",
                if rows.is_empty() { HEADER } else { "" },
                lines(&timed)
            );
            table += &lines(&timed);
            rows.extend(timed);
        }
    }
    let growth = growth::table(filter)?;
    if rows.is_empty() && growth.is_empty() {
        return Err(format!("no row has `{filter}` in its name").into());
    }
    if write {
        let page = tools::root().join("docs/performance.md");
        let text = fill_in(&fs::read_to_string(&page)?, "contests", &table)?;
        fs::write(&page, fill_in(&text, "growth", &growth)?)?;
        fs::write(page.with_extension("svg"), chart::draw(&rows))?;
    }
    Ok(())
}
