//! The command as a user runs it, with the small rules of `tests/fixtures/rules` for the shipped ones.

mod baseline;
mod case_files;
mod configuration;
mod files;
mod formats;
mod terminal;
mod tools;

use std::fs;
use std::process::Command;

use crate::folder::Folder;

const RULES: &str = ".rules";

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// What it said on refusing to run.
    #[track_caller]
    pub fn refusal(self) -> String {
        assert_eq!(
            (self.status, self.stdout.as_str()),
            (2, ""),
            "{}",
            self.stderr
        );
        self.stderr
    }
}

impl Folder {
    /// The command in this folder, which sees no Python of the machine's. `arguments` are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        for path in [
            "rules/schema/syntax.dl",
            "rules/schema/primitives.dl",
            "tests/fixtures/rules/checks.dl",
        ] {
            let text = fs::read(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
            self.write(
                format!("{RULES}/{}", path.rsplit('/').next().unwrap()),
                text,
            );
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_analyze"));
        command
            .current_dir(&self.path)
            .env_clear()
            .env("ANALYZE_NO_BUILTIN_RULES", "1");
        command
            .args(arguments.split_whitespace())
            .arg("--rules")
            .arg(self.path.join(RULES));
        command
    }

    pub fn analyze(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// The concise findings of a run that could be made.
    #[track_caller]
    pub fn findings(&self, arguments: &str) -> Vec<String> {
        let run = self.analyze(&format!("{arguments} --format concise"));
        assert!(run.status < 2, "{}", run.stderr);
        run.stdout.lines().map(str::to_owned).collect()
    }

    /// The findings without their positions and messages: `a.py error[banned-name]`.
    #[track_caller]
    pub fn codes(&self, arguments: &str) -> Vec<String> {
        let brief = |line: &String| {
            let (place, rest) = line.split_once(": ").unwrap();
            format!(
                "{} {}",
                place.split(':').next().unwrap(),
                rest.split(' ').next().unwrap()
            )
        };
        self.findings(arguments).iter().map(brief).collect()
    }
}
