//! Draws the manual's pictures as SVG.
//!
//! Nothing in a picture is typed in by hand. Each is drawn from the command's output, from cargo's
//! list of the crates, or from a table of the page on performance, so it cannot drift from them.

mod canvas;
mod chart;
mod crates;
mod states;
mod tails;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Outcome, tools, workspace};

/// What `command` prints for `call`, whose words are parted by spaces.
fn printed(command: &Path, call: &str) -> Outcome<String> {
    tools::output(Command::new(command).args(call.split(' ')))
}

/// Writes the pictures or, if `only_checks`, fails unless they are already as they would be written.
pub fn run(only_checks: bool) -> Outcome {
    let command: PathBuf = workspace::build_command()?;
    let docs: PathBuf = tools::root().join("docs");
    let figures: String = fs::read_to_string(docs.join("performance.md"))?;
    let rank_sums = "distribution combinations -n 16 -k 8 --format svg";
    let pictures: [(&str, String); 6] = [
        ("crates", crates::draw()?),
        ("states", states::draw(&printed(&command, states::CALL)?)),
        ("tails", tails::draw(&printed(&command, tails::CALL)?)),
        ("distribution", printed(&command, rank_sums)?),
        ("queries", chart::of_queries(&figures)?),
        ("listings", chart::of_listings(&figures)?),
    ];
    for (name, svg) in pictures {
        let path: PathBuf = docs.join(format!("pictures/{name}.svg"));
        if !only_checks {
            tools::write_if_changed(&path, svg)?;
        } else if !fs::read_to_string(&path).is_ok_and(|stored| stored == svg) {
            let path = path.display();
            return Err(format!("{path} is out of date; run `cargo xtask pictures`").into());
        }
    }
    Ok(())
}
