use std::fmt::{self, Display};
use std::io::{self, Write};

use combgen::spec::{FrontEnd, Refusal};
use combgen_core::Error;

/// Why a run ends early.
#[derive(Debug)]
pub enum Failure {
    /// The data is wrong, or could not be written: exit code 1.
    Data(String),
    /// The call is wrong, or past a limit: exit code 2.
    Call(String),
    /// The reader has seen enough, which is no error.
    ClosedPipe,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn no_thread(error: impl Display) -> Self {
        Self::Call(format!("cannot start a thread: {error}; lower --threads"))
    }

    /// Says which input the failure concerns.
    pub fn about(self, subject: &str) -> Self {
        self.reword(|message| format!("{subject}: {message}"))
    }

    /// Adds a remedy, if it `applies`.
    pub fn advise(self, applies: bool, remedy: &str) -> Self {
        match applies {
            true => self.reword(|message| format!("{message}; {remedy}")),
            false => self,
        }
    }

    /// The same complaint, about text that is part of the call.
    pub fn into_wrong_call(self) -> Self {
        match self {
            Self::Data(message) => Self::Call(message),
            other => other,
        }
    }

    fn reword(self, change: impl FnOnce(String) -> String) -> Self {
        match self {
            Self::Data(message) => Self::Data(change(message)),
            Self::Call(message) => Self::Call(change(message)),
            Self::ClosedPipe => Self::ClosedPipe,
        }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Data(message) | Self::Call(message) => f.write_str(message),
            Self::ClosedPipe => f.write_str("the pipe was closed"),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Refusal::Library(error).into()
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let refusal = match refusal {
            Refusal::Library(error) => FrontEnd::Command.refusal(error),
            worded => worded,
        };
        match refusal {
            Refusal::Library(error) => {
                let words: Vec<String> = error.to_string().split(' ').map(shorten).collect();
                match error.is_wrong_data() {
                    true => Self::Data(words.join(" ")),
                    false => Self::Call(words.join(" ")),
                }
            }
            Refusal::Meaningless(message)
            | Refusal::Malformed(message)
            | Refusal::TooLarge(message)
            | Refusal::TooManyStates(message) => Self::Call(message),
        }
    }
}

/// Says that input may not mean what the user thinks. It changes no output and no exit code.
pub fn warn(message: impl Display) {
    // If standard error is closed, nobody is there to be warned.
    let _ = writeln!(io::stderr(), "warning: {message}");
}

/// `text`, cut to a length that a message can carry.
pub fn shorten(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}... ({} characters)", &text[..end], text.chars().count()),
        None => text.to_owned(),
    }
}

/// `letter` as it was typed, or by its escape if it cannot be seen.
pub fn visible(letter: char) -> String {
    match letter.is_ascii_graphic() {
        true => letter.to_string(),
        false => letter.escape_debug().to_string(),
    }
}
