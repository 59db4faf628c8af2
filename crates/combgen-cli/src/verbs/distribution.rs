//! The verb `distribution`.

use combgen::BigUint;

use super::Verb;
use crate::failure::Outcome;
use crate::output::Destination;
use crate::score::{ScoreOptions, bars, decimal, histogram};
use crate::subject::Subject;

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    /// A total, a tab and its count on each line; on a terminal a bar follows
    #[default]
    Text,
    /// A total and its count in each row
    Csv,
    /// One JSON object a line, with a total and a count
    Jsonl,
    /// A histogram
    Svg,
}

#[derive(Debug, clap::Args)]
pub struct Distribution {
    /// The format of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    score: ScoreOptions,
}

impl Verb for Distribution {
    const SHOWS_OBJECTS: bool = false;

    fn score(&self) -> Option<&ScoreOptions> {
        Some(&self.score)
    }

    fn run(self, subject: &Subject) -> Outcome {
        let description = &subject.description;
        self.destination.write_with(|out| {
            let distribution = out.waiting_for(|| description.distribution(&subject.score))?;
            subject.say(&format!("distribution: {}", distribution.method));
            let mut lines = (distribution.totals()).map(|(total, count)| (decimal(&total), count));
            let [open, between, close] = match self.format {
                Format::Svg => {
                    let (family, label) = (description.definition().command, self.score.label());
                    return out.put(histogram::draw(&distribution, family, &label).as_bytes());
                }
                Format::Text if out.is_terminal() => {
                    return bars::write(&lines.collect::<Vec<(String, &BigUint)>>(), out);
                }
                Format::Text => ["", "\t", ""],
                Format::Csv => ["", ",", ""],
                Format::Jsonl => ["{\"total\":", ",\"count\":", "}"],
            };
            lines.try_for_each(|(total, count)| {
                out.line(format_args!("{open}{total}{between}{count}{close}"))
            })
        })
    }
}
