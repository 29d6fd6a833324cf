//! What ten added checks cost: `cargo bench --bench added_checks -- PATH [OPTION]...`.
//!
//! It runs the command with and without `benches/checks` in turns, and compares the quickest run of each.

use std::error::Error;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const TURNS: usize = 7;
const CHECKS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/checks");

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    if arguments.is_empty() {
        return Err("name a folder of Python files".into());
    }
    let (mut plain, mut added) = (Duration::MAX, Duration::MAX);
    for _ in 0..TURNS {
        plain = plain.min(time(&arguments, &[])?);
        added = added.min(time(&arguments, &["--rules", CHECKS])?);
    }
    println!("plain           {:>8.3} s", plain.as_secs_f64());
    println!("with ten checks {:>8.3} s", added.as_secs_f64());
    println!("ratio           {:>8.3}", added.div_duration_f64(plain));
    Ok(())
}

fn time(arguments: &[String], rules: &[&str]) -> Result<Duration, Box<dyn Error>> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_analyze"));
    command
        .args(arguments)
        .args(rules)
        .args(["--no-cache", "--format", "concise"]);
    let start = Instant::now();
    let output = command.stdout(Stdio::null()).output()?;
    match output.status.code() {
        Some(0 | 1) => Ok(start.elapsed()),
        _ => Err(format!(
            "the run failed: {}",
            String::from_utf8_lossy(&output.stderr)
        )
        .into()),
    }
}
