//! The cache, watching and shards, none of which may change what is reported.

mod cache;
mod edits;
mod ignores;
mod shards;
mod watch;

use std::process::Command;

use crate::cli::Run;
use crate::folder::Folder;

/// Whole-program rules over the small rules of the command's tests. Their rows hold every kind of value.
const TWINS: &str = r#"
type Note = Plain | Noted(text: Str, where: Node, lines: [Int]);

relation spoken(at: Node, note: (Bool, Note));

spoken(at, (true, Noted(text, parent(at), [line(at), -1]))) <-- string(at, text);

/// Two files have the same string.
#[check(warning, "`{text}` is also on line {lines}")]
relation twin(at: Node, text: Str, lines: [Int], #[label("here")] other: Node);

twin(at, text, lines, other) <--
    spoken(at, (_, Noted(text, _, _))),
    spoken(_, (true, Noted(text, other, lines))),
    module_of(at) != module_of(other);
"#;

impl Folder {
    /// The command with the shipped rules.
    fn shipped(&self, arguments: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_analyze"));
        command.current_dir(&self.path).env_clear();
        Run::of(command.args(arguments.split_whitespace()))
    }
}
