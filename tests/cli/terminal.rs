//! Colours, pipes, help and completions.

use std::process::{Command, Stdio};

use super::Run;
use crate::folder::Folder;

fn bare(arguments: &[&str]) -> Run {
    Run::of(Command::new(env!("CARGO_BIN_EXE_analyze")).args(arguments))
}

#[test]
fn a_pipe_gets_no_colour_unless_it_is_asked_for() {
    let folder = Folder::with(&[("a.py", "bad\n")]);
    assert!(!folder.analyze("").stdout.contains('\u{1b}'));
    assert!(folder.analyze("--color always").stdout.contains('\u{1b}'));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    // This is more than a pipe holds, so the writer is sure to find it closed.
    let folder = Folder::with(&[("a.py", &"bad\n".repeat(2_000))]);
    let mut child = folder
        .command("")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(1), &b""[..])
    );
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    assert!(bare(&["--help"]).stdout.contains("Examples:"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            bare(&["completions", shell])
                .stdout
                .contains("write-baseline"),
            "{shell}"
        );
    }
}

#[test]
fn a_bad_option_is_refused() {
    for arguments in [
        ["--python-version", "3"],
        ["--threads", "0"],
        ["--set", "x"],
        ["--format", "xml"],
    ] {
        assert!(bare(&arguments).refusal().contains(arguments[0]));
    }
}
