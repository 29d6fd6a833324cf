//! The front end of the rule language: what it refuses, how it plans the rest, and that no text upsets it.

mod limits;
mod meaning;
mod mistakes;
mod plans;
mod soundness;

use analyze::datalog::plan::{Numbering, Program};
use analyze::datalog::{Permissive, RuleError, SourceFile, compile};

fn fixture(name: &str) -> String {
    let path = format!(
        "{}/tests/fixtures/language/{name}.dl",
        env!("CARGO_MANIFEST_DIR")
    );
    std::fs::read_to_string(path).unwrap()
}

/// Compiles the texts as the files `0.dl`, `1.dl` and so on.
fn compile_over(base: &Numbering, texts: &[&str]) -> Result<Program, Vec<RuleError>> {
    let paths: Vec<String> = (0..texts.len())
        .map(|index| format!("{index}.dl"))
        .collect();
    let files = paths.iter().zip(texts).map(|(path, text)| SourceFile {
        path,
        text,
        added: false,
    });
    compile(&files.collect::<Vec<_>>(), base, &Permissive)
}

#[track_caller]
fn program(texts: &[&str]) -> Program {
    let program = compile_over(&Numbering::default(), texts).unwrap();
    soundness::verify(&program);
    program
}

#[track_caller]
fn messages(texts: &[&str]) -> Vec<String> {
    let errors = compile_over(&Numbering::default(), texts)
        .err()
        .unwrap_or_default();
    errors.into_iter().map(|error| error.message).collect()
}
