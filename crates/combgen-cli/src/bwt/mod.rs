//! `combgen bwt`: Burrows-Wheeler transforms.

mod text;

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;

use combgen::sequence::filling;
use combgen_bwt::container::{DEFAULT_BLOCK_SIZE, Reader, Writer};
use combgen_bwt::{DeBruijnTransform, MAX_TEXT_LEN, Transform, Variant};

use crate::debruijn::letters::Stretch;
use crate::debruijn::size::SequenceSize;
use crate::failure::{Failure, Outcome, warn};
use crate::input::{Input, pump, unreadable};
use crate::output::Destination;
use crate::values::{self, Threads};
use text::{Coding, read_sequence, sign_of_text};

#[derive(Debug, clap::Subcommand)]
pub enum BwtCommand {
    /// Transform any bytes, into a container that checks itself
    Forward(Forward),
    /// Restore the bytes
    Inverse(Inverse),
    /// Print the transform of the least de Bruijn sequence, from any offset
    Debruijn {
        #[command(flatten)]
        size: SequenceSize,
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
                size.check_visible()?;
                let transform = DeBruijnTransform::new(size.n(), size.letters())?;
                let letters = transform.letters_from(stretch.start(&transform.length())?)?;
                // A letter takes O(n) steps, so long windows are written a few at a time.
                stretch.print(&size, (1 << 22) / size.n(), filling(letters))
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
#[command(group = clap::ArgGroup::new("bare").multiple(true))]
struct Files {
    /// The input; without it, standard input
    file: Option<PathBuf>,
    /// The bare last column of one block, and no container
    #[arg(long, group = "bare")]
    raw: bool,
    /// As --raw, for a sequence that was typed or saved as text: line ends and a FASTA header are no letters
    #[arg(long, group = "bare")]
    text: bool,
    /// The transform [default: cyclic; sentinel with --text]
    #[arg(long, value_enum)]
    variant: Option<VariantName>,
    /// The byte that stands for the sentinel in a raw transform [default: $]
    #[arg(long, value_name = "C", requires = "bare", value_parser = values::byte)]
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
            None if self.text => Ok(Variant::Sentinel),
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
            return Err(too_long(&input.name));
        }
        Ok(bytes)
    }

    /// Whether there is one block, and no container.
    fn is_bare(&self) -> bool {
        self.raw || self.text
    }

    /// What `change` makes of the input as one block. With `--text`, both are a line of characters.
    fn change_block(
        &self,
        is_transform: bool,
        change: impl FnOnce(Vec<u8>) -> Outcome<Vec<u8>>,
    ) -> Outcome<Vec<u8>> {
        if !self.text {
            return change(self.read_whole()?);
        }
        if !self.sentinel().is_ascii_graphic() {
            return Err(Failure::Call(
                "with --text, the sentinel must be an ASCII character that can be seen".into(),
            ));
        }
        let sequence = read_sequence(Input::open(self.file.as_deref())?, is_transform)?;
        let (coding, bytes) = Coding::encode(sequence)?;
        Ok(coding.decode_line(change(bytes)?))
    }

    /// What to say of raw input that looks like text.
    fn doubt(&self, bytes: &[u8]) -> Option<String> {
        let sign = sign_of_text(bytes).filter(|_| !self.text)?;
        Some(format!(
            "{sign}; for a sequence that was typed or saved as text, give --text"
        ))
    }
}

fn too_long(name: &str) -> Failure {
    Failure::Call(format!(
        "{name} is above the limit of 2 GiB for one block; leave out --raw and --text"
    ))
}

#[derive(Debug, clap::Args)]
pub struct Forward {
    #[command(flatten)]
    files: Files,
    /// The bytes of a block, such as 900K or 64M; a thread holds up to 8 times that [default: 16M]
    #[arg(long, value_name = "B", value_parser = values::bytes, conflicts_with_all = ["raw", "text", "sentinel"])]
    block_size: Option<usize>,
}

impl Forward {
    fn run(self) -> Outcome {
        let (files, variant) = (&self.files, self.files.variant()?);
        if files.is_bare() {
            let mut index = 0;
            let forward = |mut bytes: Vec<u8>| {
                // Scripts read the index from standard error, so only a person is warned.
                if let Some(doubt) = files.doubt(&bytes).filter(|_| io::stderr().is_terminal()) {
                    warn(doubt);
                }
                if files.text && variant == Variant::Sentinel {
                    bytes.pop_if(|last| *last == files.sentinel());
                }
                let transform = Transform::of(variant, bytes)?;
                index = transform.index();
                match variant {
                    Variant::Sentinel => transform
                        .into_marked(files.sentinel())
                        .map_err(|error| Failure::from(error).about("--sentinel")),
                    _ => Ok(transform.into_bytes()),
                }
            };
            files
                .destination
                .write_with(|out| out.put(&files.change_block(false, forward)?))?;
            if variant == Variant::Cyclic {
                writeln!(io::stderr(), "index {index}")
                    .map_err(|error| Failure::Data(format!("cannot write the index: {error}")))?;
            }
            return Ok(());
        }
        let input = Input::open(files.file.as_deref())?;
        files.destination.write_with(|out| {
            out.refuse_terminal("a container")
                .map_err(|failure| failure.advise(true, "for a word that you type, give --text"))?;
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
    #[arg(long, value_name = "I", requires = "bare", value_parser = values::number::<usize>, allow_negative_numbers = true)]
    index: Option<usize>,
}

impl Inverse {
    fn run(self) -> Outcome {
        let (files, variant) = (&self.files, self.files.variant()?);
        if files.is_bare() {
            if self.index.is_some() && variant != Variant::Cyclic {
                return Err(Failure::Call(
                    "--index has no meaning for this variant; only cyclic has one".into(),
                ));
            }
            let restore = |bytes: Vec<u8>| self.restore(variant, bytes);
            return files
                .destination
                .write_with(|out| out.put(&files.change_block(true, restore)?));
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

    fn restore(&self, variant: Variant, bytes: Vec<u8>) -> Outcome<Vec<u8>> {
        let doubt = self.files.doubt(&bytes);
        let transform = match variant {
            Variant::Sentinel => Transform::from_marked(bytes, self.files.sentinel()),
            _ => Transform::from_parts(variant, bytes, self.index.unwrap_or(0)),
        };
        let text = transform.and_then(Transform::inverse).map_err(|error| {
            Failure::from(error).advise(doubt.is_some(), doubt.as_deref().unwrap_or_default())
        })?;
        if variant == Variant::Cyclic
            && self.index.is_none()
            && text.iter().any(|&byte| byte != text[0])
        {
            return Err(Failure::Call("give the --index that forward printed; without it, only a rotation of the text is known".into()));
        }
        if let Some(doubt) = doubt {
            warn(doubt);
        }
        Ok(text)
    }
}
