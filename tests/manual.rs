//! The manual says what the command does, with the shipped rules.

use std::fs;
use std::process::Command;

use crate::cli::Run;
use crate::folder::Folder;

fn analyze(folder: &Folder, arguments: &[String]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_analyze"));
    Run::of(
        command
            .current_dir(&folder.path)
            .env_clear()
            .args(arguments),
    )
}

fn page(name: &str) -> String {
    fs::read_to_string(format!("{}/docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn the_reference_is_up_to_date() {
    let run = analyze(
        &Folder::with(&[]),
        &["rules", "--format", "markdown"].map(String::from),
    );
    assert!(
        run.stdout == page("reference.md"),
        "{}docs/reference.md is stale. Run: cargo run -q -- rules --format markdown > docs/reference.md",
        run.stderr
    );
}

/// The words of each line, without the places in shipped rules, which any edit there would move.
fn comparable(output: &str) -> Vec<String> {
    let words = |line: &str| {
        let words = line
            .split_whitespace()
            .take_while(|word| !word.starts_with("<rules>/"));
        words.collect::<Vec<_>>().join(" ")
    };
    output.trim().lines().map(words).collect()
}

/// A block after a line that ends in `` `path`: `` is that file. A `console` block is commands, each with its output.
#[test]
fn the_tutorial_runs_as_it_is_written() {
    let (folder, tutorial) = (Folder::with(&[]), page("tutorial.md"));
    let parts: Vec<_> = tutorial.split("```").collect();
    let mut commands = 0;
    for [prose, block] in parts.as_chunks().0 {
        let (language, code) = block.split_once('\n').unwrap();
        if let Some(before) = prose.trim_end().strip_suffix("`:") {
            folder.write(before.rsplit('`').next().unwrap(), code);
        } else if language == "console" {
            for entry in code.split("$ analyze").skip(1) {
                let (line, expected) = entry.split_once('\n').unwrap();
                let Run { stdout, stderr, .. } = analyze(&folder, &shlex::split(line).unwrap());
                let found = stdout + &stderr;
                assert_eq!(
                    comparable(&found),
                    comparable(expected),
                    "analyze{line}\n{found}"
                );
                commands += 1;
            }
        }
    }
    assert_eq!(commands, tutorial.matches("\n$ ").count());
}

#[test]
fn the_readme_shows_the_bundled_check_and_it_finds_its_fault() {
    let root = env!("CARGO_MANIFEST_DIR");
    let check = fs::read_to_string(format!("{root}/examples/checks/clock.dl")).unwrap();
    assert!(page("../README.md").contains(&check));

    let folder = Folder::with(&[("clock.dl", &check)]);
    let orders = fs::read(format!("{root}/examples/shop/orders.py")).unwrap();
    folder.write("orders.py", orders);
    let run = analyze(
        &folder,
        &["--rules=.", "--format=concise"].map(String::from),
    );
    let codes: Vec<_> = (run.stdout.lines())
        .filter_map(|line| line.split(['[', ']']).nth(1))
        .collect();
    assert_eq!(
        codes,
        [
            "possibly-missing-attribute",
            "iterator-reused",
            "local-clock",
            "invalid-argument-type"
        ]
    );
}
