//! Runs the project's own case files, as `analyze test` runs a user's.

use std::process::{Command, Output};

fn run_cases(flags: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_analyze"))
        .args(["test", "tests/cases"])
        .args(flags)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap()
}

#[test]
fn every_case_passes_with_the_same_output_on_both_back_ends() {
    let [compiled, interpreted] = [&[][..], &["--interpret-all"]].map(|flags| {
        let output = run_cases(&[flags, &["--verbose"]].concat());
        if !output.status.success() {
            // Without `--verbose`, it prints the failures alone.
            let Output { stdout, stderr, .. } = run_cases(flags);
            panic!(
                "with {flags:?}:\n{}",
                String::from_utf8_lossy(&[stdout, stderr].concat())
            );
        }
        String::from_utf8(output.stdout).unwrap()
    });
    for (compiled, interpreted) in compiled.split("\n\n").zip(interpreted.split("\n\n")) {
        assert_eq!(compiled, interpreted);
    }
    assert_eq!(compiled.len(), interpreted.len());
}
