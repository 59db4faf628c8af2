//! The `main` of a suite, which `cargo xtask bench` and `cargo bench` talk to.
//!
//! | arguments | does |
//! | --- | --- |
//! | `list` | prints a line for each entrant, with tabs between its contest, the contest's objects, and its name, role and target |
//! | `serve CONTEST` | runs the entrant that each line of input names, and prints its nanoseconds an object |
//!
//! So `echo ENTRANT | perf record SUITE serve CONTEST` profiles one row.

use std::{env, io};

use crate::{Contest, Outcome};

fn list(contest: &Contest) {
    let work: String = format!("{}\t{}", contest.name, contest.objects);
    for peer in &contest.peers {
        println!("{work}\t{}\tpeer\t", peer.name);
    }
    for ours in &contest.ours {
        let role = if ours.is_headline { "headline" } else { "ours" };
        let target = ours.target.map(|target| target.to_string());
        println!(
            "{work}\t{}\t{role}\t{}",
            ours.name,
            target.unwrap_or_default()
        );
    }
}

fn answer_requests(contest: &Contest) -> Outcome {
    for request in io::stdin().lines() {
        let name: String = request?;
        let mut named = contest
            .peers
            .iter()
            .chain(&contest.ours)
            .filter(|entrant| entrant.name == name);
        let (Some(entrant), None) = (named.next(), named.next()) else {
            return Err(format!("{} must have one entrant named `{name}`", contest.name).into());
        };
        println!("{}", contest.time(entrant)?);
    }
    Ok(())
}

/// Lists or runs `contests`, as the program's arguments ask.
pub fn serve(contests: impl IntoIterator<Item = Contest>) -> Outcome {
    let mut contests = contests.into_iter();
    match &env::args().skip(1).collect::<Vec<String>>()[..] {
        [verb] if verb == "list" => {
            contests.for_each(|contest| list(&contest));
            Ok(())
        }
        [verb, name] if verb == "serve" => {
            let contest = contests.find(|contest| contest.name == *name);
            answer_requests(&contest.ok_or(format!("there is no contest `{name}`"))?)
        }
        _ => Err("give `list` or `serve CONTEST`, or run `cargo xtask bench`".into()),
    }
}
