//! The table of growth. Each case runs in a process of its own, so that its peak memory is its own.

use std::process::Command;

use combgen_benches::trials;

use crate::{Outcome, tools};

/// Runs one case, and prints its cell.
pub fn run_case(row: usize, case: usize) -> Outcome {
    let trial = trials()
        .into_iter()
        .nth(row)
        .filter(|_| case < 3)
        .ok_or("there is no such case")?;
    let time = (trial.run)(case)?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?
            .trim()
            .strip_suffix(" kB")?
            .parse::<u64>()
            .ok()
    });
    let memory = kilobytes.map_or("?".into(), |kilobytes| kilobytes.div_ceil(1024).to_string());
    print!("{}: **{time:.1}** ns, {memory} MiB", trial.cases[case]);
    Ok(())
}

/// Prints the rows whose name holds `filter`, and returns the table.
pub fn table(filter: &str) -> Outcome<String> {
    let mut table = String::new();
    for (row, trial) in trials()
        .iter()
        .enumerate()
        .filter(|(_, trial)| format!("growth, {}", trial.family).contains(filter))
    {
        let mut line = if table.is_empty() {
            "\n| family | usual | larger | extreme |\n| --- | --- | --- | --- |\n".into()
        } else {
            String::new()
        };
        line += &format!("| {} |", trial.family);
        for case in 0..3 {
            let cell = tools::output(Command::new(std::env::current_exe()?).args([
                "growth-case",
                &row.to_string(),
                &case.to_string(),
            ]))?;
            line += &format!(" {cell} |");
        }
        println!("{line}");
        table += &(line + "\n");
    }
    Ok(table)
}
