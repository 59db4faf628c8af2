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
    pub fn no_thread(error: impl std::fmt::Display) -> Self {
        Self::Call(format!("cannot start a thread: {error}; lower --threads"))
    }

    /// Says which input the failure concerns.
    pub fn about(self, subject: &str) -> Self {
        match self {
            Self::Data(message) => Self::Data(format!("{subject}: {message}")),
            Self::Call(message) => Self::Call(format!("{subject}: {message}")),
            Self::ClosedPipe => Self::ClosedPipe,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = error
            .to_string()
            .split(' ')
            .map(shorten)
            .collect::<Vec<String>>()
            .join(" ");
        if error.is_wrong_data() {
            Self::Data(message)
        } else {
            Self::Call(message)
        }
    }
}

/// `text`, cut to a length that a message can carry.
pub fn shorten(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}... ({} characters)", &text[..end], text.chars().count()),
        None => text.to_owned(),
    }
}
