//! A distribution on a terminal, with a bar after each count.

use combgen::BigUint;

use super::share;
use crate::failure::Outcome;
use crate::output::Output;

/// The columns of the longest bar.
const WIDTH: u32 = 48;

/// The end of a bar, by the eighths of a column that it fills.
const ENDS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/// Writes each total and its count, in columns that line up.
pub fn write(lines: &[(String, &BigUint)], out: &mut Output<'_>) -> Outcome {
    let Some(most) = lines.iter().map(|&(_, count)| count).max() else {
        return Ok(());
    };
    let total_width = lines
        .iter()
        .map(|(total, _)| total.len())
        .max()
        .unwrap_or(0);
    let count_width = most.to_string().len();
    lines.iter().try_for_each(|(total, count)| {
        let eighths = share(count, most, 8 * WIDTH) as usize;
        let bar = "█".repeat(eighths / 8) + ENDS[eighths % 8];
        let count = count.to_string();
        let [before, between] = [total_width - total.len(), count_width - count.len()];
        let [before, between] = [before, between].map(|spaces| " ".repeat(spaces));
        out.line(format_args!("{before}{total}\t{between}{count} {bar}"))
    })
}
