//! Checks a part of the files, in such a way that `merge` can make one run of all the parts.

mod merge;

use std::fmt;
use std::str::FromStr;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::cache::Cache;
use super::error::RunError;
use super::packed::Packed;
use super::run::Run;
use super::session::{Findings, Session};
use crate::project::{Digest, FileId, ModuleKey, Project};
pub use merge::MergeError;

/// What any file costs, in bytes of source.
const FILE_WEIGHT: u64 = 500;

/// One of `count` parts. `index` counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl Shard {
    /// A stretch of the files in the order of their paths, with an even share of the bytes. Neighbours
    /// import much the same, so a shard reads less of the rest than if its files were dealt out.
    pub fn files(self, project: &Project) -> Vec<FileId> {
        let files = project.checked_files();
        let weight = |file: &FileId| u128::from(project.file(*file).size() + FILE_WEIGHT);
        let weights: Vec<_> = files.iter().map(weight).collect();
        let (total, mut before) = (weights.iter().sum::<u128>(), 0);
        let is_ours = |(_, weight): &(&FileId, u128)| {
            let middle = before + weight / 2;
            before += weight;
            middle * u128::from(self.count) / total + 1 == u128::from(self.index)
        };
        let ours = files.iter().zip(weights).filter(is_ours);
        ours.map(|(file, _)| *file).collect()
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/');
        match numbers.map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err("expected K/N, such as 1/4, where K is from 1 to N"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

/// All that `merge` needs of one shard.
#[derive(Debug, Serialize, Deserialize)]
pub struct Part {
    #[serde(flatten)]
    pub shard: Shard,
    origin: Origin,
    /// Of `results`.
    checksum: String,
    results: PartResults,
}

/// What a shard was made from: a version, and three digests.
#[derive(Debug, Serialize, Deserialize)]
struct Origin {
    analyze: String,
    rules: String,
    settings: String,
    /// The paths and the contents of the files of all shards.
    code: String,
}

#[derive(Debug, Serialize, Deserialize)]
struct PartResults {
    /// Those that `files` point into, in the order that numbers them there.
    modules: Vec<ModuleKey>,
    files: Vec<Packed>,
    /// The path and the digest of each file that was read and is checked by no shard, sorted.
    imported: Vec<(String, String)>,
}

impl Session<'_> {
    /// The findings in the shard's files, without those that need the whole program.
    pub fn check_shard(
        &self,
        shard: Shard,
        threads: usize,
        cache: Option<&Cache>,
        progress: &(dyn Fn() + Sync),
    ) -> Result<(Findings, Part), RunError> {
        let (modules, project) = (&self.modules, self.modules.project);
        modules.note_contents();
        let mut run = Run::new(self, threads, progress)?;
        let results = run.results(&shard.files(project), false, cache)?;
        let findings = Findings {
            findings: run.findings(&results.all()),
            reused: results.reused,
        };

        let (mut keys, mut places) = (Vec::new(), FxHashMap::default());
        let mut place = |number| {
            Some(*places.entry(number).or_insert_with(|| {
                keys.push(project.key(modules.numbered(number)));
                keys.len() as u32 - 1
            }))
        };
        let files = results.files.into_iter();
        let files = files.filter_map(|file| file.renumbered(&mut place));
        let mut imported = Vec::new();
        for file in project.known_files() {
            if let Some(content) = modules.module(modules.root(file)).content.get()
                && let ModuleKey::Imported(path) = project.key(file)
            {
                imported.push((path, content.digest.to_string()));
            }
        }
        imported.sort();
        let results = PartResults {
            files: files.collect(),
            modules: keys,
            imported,
        };
        let part = Part {
            shard,
            origin: Origin::of(&run),
            checksum: checksum(shard, &results),
            results,
        };
        Ok((findings, part))
    }
}

impl Origin {
    fn of(run: &Run) -> Self {
        let (rules, modules) = (run.session.rules, &run.session.modules);
        let project = modules.project;
        let entry = |file: &FileId| {
            let digest = modules.content(*file, None).digest;
            (project.file(*file).display_path(), digest)
        };
        let files = project.checked_files().par_iter();
        let files: Vec<_> = run.schedule.install(|| files.map(entry).collect());
        Self {
            analyze: env!("CARGO_PKG_VERSION").to_owned(),
            rules: rules.digest().to_string(),
            settings: rules.settings_digest(project.layout()).to_string(),
            code: Digest::of_data(&files).to_string(),
        }
    }
}

fn checksum(shard: Shard, results: &PartResults) -> String {
    Digest::of_data(&(shard, results)).to_string()
}
