//! `--watch` checks again after each kind of change, and outlasts mistakes.

use std::io::{self, BufRead, BufReader};
use std::process::Child;
use std::sync::mpsc;
use std::time::Duration;

use crate::folder::Folder;

/// Only so that a fault fails the test instead of hanging it.
const PATIENCE: Duration = Duration::from_secs(120);

struct Watcher(Child);

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn code_rules_and_configuration_are_watched() {
    let folder = Folder::with(&[("a.py", "import b\nworse\n")]);
    let (reader, writer) = io::pipe().unwrap();
    let mut command = folder.command("a.py --watch --format concise");
    command.stdout(writer.try_clone().unwrap()).stderr(writer);
    let _watcher = Watcher(command.spawn().unwrap());
    let (sender, lines) = mpsc::channel();
    let read = BufReader::new(reader).lines().map_while(Result::ok);
    std::thread::spawn(move || read.into_iter().try_for_each(|line| sender.send(line)));
    let expect = |text: &str| while !lines.recv_timeout(PATIENCE).unwrap().contains(text) {};

    expect("unresolved-import");
    folder.write("b.py", "");
    expect("No errors");
    folder.write("a.py", "bad\nworse\n");
    expect("`bad` is banned");
    folder.write(
        ".rules/more.dl",
        "banned_name(at, word) <-- nonsense(at, word);",
    );
    expect("nonsense");
    folder.write(
        ".rules/more.dl",
        "banned_name(at, word) <-- name(at, word);",
    );
    expect("`worse` is banned");
    folder.write("pyproject.toml", "[tool.analyze]\nmisspelt = 1\n");
    expect("misspelt");
    folder.write("pyproject.toml", "");
    expect("2 errors");
}
