//! Baselines: the findings that a project knows of and does not want to see.
//!
//! The file is a header and then one JSON object a line, sorted and without line numbers, so that
//! its diff shows only the findings that came or went.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::escape;
use super::fingerprint::Anchor;
use crate::engine::Finding;
use crate::project::{Problem, TextFile, paths};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Header {
    #[serde(rename = "analyze-baseline")]
    version: u32,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Entry {
    /// Relative to the baseline's folder, so that it serves from any current folder.
    path: String,
    scope: String,
    code: String,
    source: String,
    message: String,
}

/// What must agree besides the path and the code, from the surest match to the loosest. A finding
/// stays known when its message is reworded or its function is renamed, but not when its line changes.
const MATCHES: [fn(&Entry) -> [&str; 3]; 3] = [
    |entry| [&entry.source, &entry.scope, &entry.message],
    |entry| [&entry.source, &entry.scope, ""],
    |entry| [&entry.source, "", &entry.message],
];

pub struct Baseline {
    path: PathBuf,
    current_directory: PathBuf,
    entries: Vec<Entry>,
}

impl Baseline {
    /// A baseline of `findings`, to be kept at the absolute `path`.
    pub fn of(findings: &[Finding], path: &Path, current_directory: &Path) -> Self {
        let mut baseline = Self {
            path: path.to_owned(),
            current_directory: current_directory.to_owned(),
            entries: Vec::new(),
        };
        baseline.entries = findings
            .iter()
            .map(|finding| baseline.entry(finding))
            .collect();
        baseline.entries.sort();
        baseline
    }

    pub fn read(path: &Path, current_directory: &Path) -> Result<Self, Problem> {
        let entries = TextFile::read(path, paths::shown(path, current_directory))
            .and_then(|file| parse(&file))
            .map_err(|problem| match problem.help {
                Some(_) => problem,
                None => problem.with_help("`--write-baseline FILE` writes a new baseline"),
            })?;
        Ok(Self {
            entries,
            ..Self::of(&[], path, current_directory)
        })
    }

    /// Replaces the file in one step, so that no reader meets half of it.
    pub fn write(&self) -> Result<(), Problem> {
        let target = fs::canonicalize(&self.path).unwrap_or_else(|_| self.path.clone());
        let shown = paths::shown(&self.path, &self.current_directory);
        if target.exists() && !target.is_file() {
            return Err(Problem::new(format!(
                "cannot write `{shown}`: it is not a regular file"
            )));
        }
        let temporary = target.with_added_extension(format!("{}.tmp", std::process::id()));
        self.write_to(&temporary)
            .and_then(|()| fs::rename(&temporary, &target))
            .map_err(|cause| {
                let _ = fs::remove_file(&temporary);
                Problem::new(format!("cannot write `{shown}`: {cause}"))
            })
    }

    fn write_to(&self, path: &Path) -> io::Result<()> {
        let mut text = serde_json::to_string(&Header { version: VERSION })? + "\n";
        for entry in &self.entries {
            text += &(serde_json::to_string(entry)? + "\n");
        }
        let mut file = fs::File::create(path)?;
        file.write_all(escape::json(&text).as_bytes())?;
        file.sync_all()
    }

    /// Removes the known findings, and says how many. Each entry hides at most one.
    pub fn hide(&self, findings: &mut Vec<Finding>) -> usize {
        let found: Vec<_> = findings.iter().map(|finding| self.entry(finding)).collect();
        let mut hidden = vec![false; found.len()];
        let mut unused: Vec<_> = self.entries.iter().collect();
        for rest in MATCHES {
            let mut waiting = FxHashMap::<_, Vec<usize>>::default();
            for (index, entry) in found
                .iter()
                .enumerate()
                .rev()
                .filter(|(index, _)| !hidden[*index])
            {
                waiting
                    .entry((&entry.path, &entry.code, rest(entry)))
                    .or_default()
                    .push(index);
            }
            unused.retain(|entry| {
                let index = waiting
                    .get_mut(&(&entry.path, &entry.code, rest(entry)))
                    .and_then(Vec::pop);
                index.map(|index| hidden[index] = true).is_none()
            });
        }
        let mut hidden = hidden.into_iter();
        findings.retain(|_| hidden.next() == Some(false));
        found.len() - findings.len()
    }

    fn entry(&self, finding: &Finding) -> Entry {
        let anchor = Anchor::of(&finding.location);
        let path = paths::absolute(&finding.location.file.path, &self.current_directory);
        Entry {
            path: paths::relative(&path, self.path.parent().unwrap_or(&self.path)),
            scope: anchor.scope,
            code: finding.code.clone(),
            source: anchor.source.to_owned(),
            message: finding.message.clone(),
        }
    }
}

fn parse(file: &Arc<TextFile>) -> Result<Vec<Entry>, Problem> {
    let mut offset = 0;
    let mut lines = file.text.split_inclusive('\n').map(|line| {
        offset += line.len();
        (line, file.place(offset - line.len()..offset))
    });
    let (first, place) = lines.next().unwrap_or(("", file.place(0..0)));
    match serde_json::from_str(first) {
        Ok(Header { version: VERSION }) => {}
        Ok(Header { version }) => {
            let message = format!(
                "this baseline has version {version}, and this release reads version {VERSION}"
            );
            return Err(Problem::new(message)
                .at(place)
                .with_help("upgrade `analyze`"));
        }
        Err(_) => return Err(Problem::new(format!("`{}` is not a baseline", file.name)).at(place)),
    }
    lines
        .filter(|(line, _)| !line.trim().is_empty())
        .map(|(line, place)| {
            serde_json::from_str(line)
                .map_err(|_| Problem::new("this line of the baseline is not a finding").at(place))
        })
        .collect()
}
