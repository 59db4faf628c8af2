//! The verb `top`.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{Verb, rendered};
use crate::failure::Outcome;
use crate::notation::Format;
use crate::output::Destination;
use crate::score::{ScoreOptions, decimal};
use crate::subject::Subject;
use crate::values;

#[derive(Debug, clap::Args)]
pub struct Top {
    /// How many objects to print; ties are in the family's order
    #[arg(long, default_value_t = 1, value_parser = values::bound, allow_negative_numbers = true)]
    count: usize,
    /// Print the objects with the lowest totals, and not the highest
    #[arg(long)]
    lowest: bool,
    /// The format of the output
    #[arg(long, default_value = "text", value_parser = PossibleValuesParser::new(["text", "csv", "jsonl"]).try_map(|name| Format::from_str(&name, false)))]
    format: Format,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    score: ScoreOptions,
}

impl Verb for Top {
    fn score(&self) -> Option<&ScoreOptions> {
        Some(&self.score)
    }

    fn run(self, subject: &Subject) -> Outcome {
        let renderer = subject.renderer(self.format)?;
        self.destination.write_with(|out| {
            let top = || (subject.description).top(self.count, &subject.score, self.lowest);
            let best = out.waiting_for(top)?;
            subject.say(&format!("top: {}", best.method));
            best.objects.iter().try_for_each(|(object, total)| {
                let (line, total) = (rendered(object, &renderer)?, decimal(total));
                let object = String::from_utf8_lossy(line.strip_suffix(b"\n").unwrap_or(&line));
                out.line(match self.format {
                    Format::Jsonl => format!("{{\"total\":{total},\"object\":{object}}}"),
                    Format::Csv if object.is_empty() => total,
                    Format::Csv => format!("{total},{object}"),
                    _ => format!("{total}\t{object}"),
                })
            })
        })
    }
}
