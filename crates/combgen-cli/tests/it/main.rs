//! The command, run as a user runs it.

mod constraints;
mod descriptions;
mod families;
#[cfg(target_os = "linux")]
mod files;
mod input;
mod items;
#[cfg(target_os = "linux")]
mod limits;
mod manners;
mod notations;
mod objects;
mod outputs;
mod parsers;
mod queries;
mod refusals;
mod replacing;
mod rules;
mod scores;
mod sequences;
mod stability;
mod tables;
mod transforms;

use std::io::Write;
use std::process::{Child, Command, Output, Stdio};

/// Starts the command. `call` is split at spaces, and `~` stands for a space within an argument.
fn start(call: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_combgen"));
    command.args(call.split(' ').map(|argument| argument.replace('~', " ")));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("the command starts")
}

fn run(call: &str, input: &[u8]) -> Output {
    let mut child = start(call);
    let mut pipe = child.stdin.take().expect("a pipe");
    std::thread::scope(|scope| {
        // A run that is refused does not read its input.
        scope.spawn(move || pipe.write_all(input).is_ok());
        child.wait_with_output().expect("the command ends")
    })
}

fn printed(call: &str, input: &[u8]) -> String {
    let output = run(call, input);
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{call}: {output:?}"
    );
    String::from_utf8(output.stdout).expect("UTF-8")
}

/// The output of a run that succeeds with a warning that holds `doubt`.
fn warned(call: &str, input: &[u8], doubt: &str) -> String {
    let output = run(call, input);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && message.starts_with("warning: ") && message.contains(doubt),
        "{call}: {output:?}"
    );
    String::from_utf8_lossy(&output.stdout).into()
}

fn assert_input_refused(call: &str, input: &[u8], code: i32, cause: &str) {
    let output = run(call, input);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(code) && message.contains(cause),
        "{call}: {output:?}"
    );
}
