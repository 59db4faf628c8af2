//! `combgen bwt`: Burrows-Wheeler transforms.

use std::io::{self, BufRead, Read, Write};
use std::path::PathBuf;

use combgen_bwt::container::{DEFAULT_BLOCK_SIZE, Reader, Writer};
use combgen_bwt::{DeBruijnTransform, MAX_TEXT_LEN, Transform, Variant};

use crate::alphabet::WordSize;
use crate::debruijn::letters::{Stretch, filling};
use crate::failure::{Failure, Outcome};
use crate::input::{Input, unreadable};
use crate::output::Destination;
use crate::values::{self, Threads};

#[derive(Debug, clap::Subcommand)]
pub enum BwtCommand {
    /// Transform any bytes, into a container that checks itself
    Forward(Forward),
    /// Restore the bytes
    Inverse(Inverse),
    /// Print the transform of the least de Bruijn sequence, from any offset
    Debruijn {
        #[command(flatten)]
        size: WordSize,
        #[command(flatten)]
        stretch: Stretch,
    },
}

impl BwtCommand {
    pub fn run(self) -> Outcome {
        match self {
            Self::Forward(forward) => forward.run(),
            Self::Inverse(inverse) => inverse.run(),
            Self::Debruijn { size, stretch } => {
                let transform = DeBruijnTransform::new(size.n, size.letters())?;
                let letters = transform.letters_from(stretch.start(&transform.length())?)?;
                // A letter takes O(n) steps, so long windows are written a few at a time.
                stretch.print(&size, (1 << 22) / size.n, filling(letters), &[])
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum VariantName {
    /// The sorted rotations
    Cyclic,
    /// The sorted suffixes, as FM-indexes use them
    Sentinel,
    /// The sorted rotations of the Lyndon factors; it needs no index
    Bijective,
}

#[derive(Debug, clap::Args)]
struct Files {
    /// The input; without it, standard input
    file: Option<PathBuf>,
    /// The bare last column of one block, and no container
    #[arg(long)]
    raw: bool,
    /// The transform [default: cyclic]
    #[arg(long, value_enum)]
    variant: Option<VariantName>,
    /// The byte that stands for the sentinel in a raw transform [default: $]
    #[arg(long, value_name = "C", requires = "raw", value_parser = values::byte)]
    sentinel: Option<u8>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    destination: Destination,
}

impl Files {
    fn variant(&self) -> Outcome<Variant> {
        match self.variant {
            Some(VariantName::Sentinel) => Ok(Variant::Sentinel),
            _ if self.sentinel.is_some() => Err(Failure::Call(
                "--sentinel has no meaning without --variant sentinel".into(),
            )),
            Some(VariantName::Bijective) => Ok(Variant::Bijective),
            Some(VariantName::Cyclic) | None => Ok(Variant::Cyclic),
        }
    }

    fn sentinel(&self) -> u8 {
        self.sentinel.unwrap_or(b'$')
    }

    fn read_whole(&self) -> Outcome<Vec<u8>> {
        let (input, mut bytes) = (Input::open(self.file.as_deref())?, Vec::new());
        input
            .reader
            .take(MAX_TEXT_LEN as u64 + 2)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(&input.name, &error))?;
        if bytes.len() > MAX_TEXT_LEN + 1 {
            return Err(Failure::Call(format!(
                "{} is above the limit of 2 GiB for one block; leave out --raw",
                input.name
            )));
        }
        Ok(bytes)
    }
}

/// Hands all of `reader` to `write`, so that each side's errors keep their own words.
fn pump(name: &str, mut reader: impl BufRead, mut write: impl FnMut(&[u8]) -> Outcome) -> Outcome {
    loop {
        let bytes = reader
            .fill_buf()
            .map_err(|error| unreadable(name, &error))?;
        let len = bytes.len();
        if len == 0 {
            return Ok(());
        }
        write(bytes)?;
        reader.consume(len);
    }
}

#[derive(Debug, clap::Args)]
pub struct Forward {
    #[command(flatten)]
    files: Files,
    /// The bytes of a block, such as 900K or 64M; a thread holds up to 8 times that [default: 16M]
    #[arg(long, value_name = "B", value_parser = values::bytes, conflicts_with_all = ["raw", "sentinel"])]
    block_size: Option<usize>,
}

impl Forward {
    fn run(self) -> Outcome {
        let (files, variant) = (&self.files, self.files.variant()?);
        if files.raw {
            let mut index = 0;
            files.destination.write_with(|out| {
                let transform = Transform::of(variant, files.read_whole()?)?;
                index = transform.index();
                out.put(&if variant == Variant::Sentinel {
                    transform
                        .into_marked(files.sentinel())
                        .map_err(|error| Failure::from(error).about("--sentinel"))?
                } else {
                    transform.into_bytes()
                })
            })?;
            if variant == Variant::Cyclic {
                writeln!(io::stderr(), "index {index}")
                    .map_err(|error| Failure::Data(format!("cannot write the index: {error}")))?;
            }
            return Ok(());
        }
        let input = Input::open(files.file.as_deref())?;
        files.destination.write_with(|out| {
            if out.is_terminal() {
                return Err(Failure::Call(
                    "a container is not text; give -o FILE, a pipe, or --raw".into(),
                ));
            }
            let failure = out.failure();
            let mut writer = Writer::new(out, variant)
                .block_size(self.block_size.unwrap_or(DEFAULT_BLOCK_SIZE))?
                .threads(files.threads.get())?;
            pump(&input.name, input.reader, |bytes| {
                writer.write_all(bytes).map_err(&failure)
            })?;
            writer.finish().map(drop).map_err(failure)
        })
    }
}

#[derive(Debug, clap::Args)]
pub struct Inverse {
    #[command(flatten)]
    files: Files,
    /// The row that `forward --raw` printed for a cyclic transform
    #[arg(long, value_name = "I", requires = "raw", value_parser = values::number::<usize>, allow_negative_numbers = true)]
    index: Option<usize>,
}

impl Inverse {
    fn run(self) -> Outcome {
        let (files, variant) = (&self.files, self.files.variant()?);
        if files.raw {
            return files
                .destination
                .write_with(|out| out.put(&self.raw_text(variant)?));
        }
        if files.variant.is_some() {
            return Err(Failure::Call(
                "a container names its own variant; leave out --variant, or add --raw".into(),
            ));
        }
        let Input { name, reader } = Input::open(files.file.as_deref())?;
        let reader = Reader::new(reader)
            .map_err(|error| unreadable(&name, &error))?
            .threads(files.threads.get())?;
        files
            .destination
            .write_with(|out| pump(&name, reader, |bytes| out.put(bytes)))
    }

    fn raw_text(&self, variant: Variant) -> Outcome<Vec<u8>> {
        if self.index.is_some() && variant != Variant::Cyclic {
            return Err(Failure::Call(
                "--index has no meaning for this variant; only cyclic has one".into(),
            ));
        }
        let bytes = self.files.read_whole()?;
        let ends_a_line = bytes.ends_with(b"\n");
        let transform = match variant {
            Variant::Sentinel => Transform::from_marked(bytes, self.files.sentinel()),
            _ => Transform::from_parts(variant, bytes, self.index.unwrap_or(0)),
        };
        let text = transform.and_then(Transform::inverse).map_err(|error| {
            Failure::from(error).advise(ends_a_line, "the newline at the end counts as a byte")
        })?;
        if variant == Variant::Cyclic
            && self.index.is_none()
            && text.iter().any(|&byte| byte != text[0])
        {
            return Err(Failure::Call("give the --index that forward printed; without it, only a rotation of the text is known".into()));
        }
        Ok(text)
    }
}
