//! The verb `rank`.

use std::cell::OnceCell;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use combgen::{Boxed, Budget, Family, Locator};

use super::Verb;
use crate::entries::Entries;
use crate::failure::Outcome;
use crate::notation::Format;
use crate::output::{Destination, Output};
use crate::subject::Subject;
use crate::{numbers, table};

/// The memory for a graph that only serves to say where a non-member goes wrong.
const SMALL_GRAPH_BYTES: u64 = 1 << 20;

#[derive(Debug, clap::Args)]
pub struct RankObjects {
    /// One object an argument; without any, one a line on standard input
    #[arg(value_name = "OBJECT", allow_negative_numbers = true)]
    objects: Vec<String>,
    /// The format of the objects [default: whichever fits]
    #[arg(long, value_parser = PossibleValuesParser::new(["text", "csv", "jsonl"]).try_map(|name| Format::from_str(&name, false)))]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
}

/// Reads members of a family, and builds no large table to refuse a non-member.
struct Reader<'a> {
    subject: &'a Subject,
    format: Option<Format>,
    /// The graph within a small budget and within the user's, if it fits.
    graphs: [OnceCell<Option<Boxed>>; 2],
}

/// Whether `line` may be read differently once it is known that all objects have one length. That
/// tells apart digits that run together, and tells a margin from an empty cell.
fn depends_on_length(line: &str) -> bool {
    numbers::is_digits(line.trim_matches(|letter: char| !letter.is_alphanumeric()))
        || line.starts_with(table::is_delimiter)
        || line.contains('\t')
}

impl Reader<'_> {
    fn read(&self, line: &str) -> Outcome<Vec<usize>> {
        let (subject, family) = (self.subject, self.subject.family());
        subject
            .notation
            .read(line, self.format, family)
            .or_else(|failure| {
                let (graph, budget) = match family.fixed_len().is_none() && depends_on_length(line)
                {
                    true => (&self.graphs[1], subject.description.budget()),
                    false => (&self.graphs[0], Budget::memory(SMALL_GRAPH_BYTES)),
                };
                match graph.get_or_init(|| subject.compiled(budget).ok()) {
                    Some(graph) => subject.notation.read(line, self.format, graph),
                    None => Err(failure),
                }
            })
    }
}

impl Verb for RankObjects {
    fn run(self, subject: &Subject) -> Outcome {
        let (description, notation) = (&subject.description, &subject.notation);
        let reader = Reader {
            subject,
            format: self.format,
            graphs: Default::default(),
        };
        let are_one_object =
            || self.objects.len() > 1 && reader.read(&self.objects.join(" ")).is_ok();
        let entries = Entries {
            arguments: &self.objects,
            can_be_blank: notation.can_be_blank(subject.family()),
            is_heading: &|line| notation.names.is_heading(line),
        };
        let locate = |out: &Output<'_>| -> Outcome<&Locator> {
            out.waiting_for(|| {
                subject.explain(combgen::Verb::Rank)?;
                Ok(description.locator()?)
            })
        };
        self.destination.write_with(|out| {
            // Under conditions, the tables wait for the first member.
            let mut known: Option<&Locator> = match description.has_conditions() {
                true => None,
                false => Some(locate(out)?),
            };
            entries.for_each(|line| {
                let object = reader.read(line).map_err(|failure| {
                    failure.advise(are_one_object(), "put each object in quotes")
                })?;
                let locator = *known.insert(known.map_or_else(|| locate(out), Ok)?);
                out.line(locator.rank(&object)?)
            })
        })
    }
}
