//! The laws of the shipped type system, on seeded random programs.

mod order;
mod types;

use std::process::Command;

use proptest::test_runner::{Config, RngSeed};

use crate::folder::Folder;

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        // A case is a batch of samples, and a failure names the one at fault.
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The concise findings of the shipped rules.
fn check(folder: &Folder, arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_analyze"))
        .current_dir(&folder.path)
        .args(["--no-cache", "--format=concise", "--python-version=3.13"])
        .args(arguments)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0 | 1)), "{errors}");
    String::from_utf8(output.stdout).unwrap()
}
