//! Joins the parts of a run, once it is sure that they are all there and belong together.

use std::collections::BTreeMap;

use super::{Origin, Part, Shard, checksum};
use crate::engine::error::RunError;
use crate::engine::finding::Finding;
use crate::engine::modules::Modules;
use crate::engine::packed::Packed;
use crate::engine::run::Run;
use crate::engine::session::Session;
use crate::project::ModuleKey;

/// So many missing shards are named, and the rest are counted.
const MOST_NAMED: usize = 20;

#[derive(Debug)]
pub enum MergeError {
    /// A sentence for each shard that is missing or does not fit.
    Refused(Vec<String>),
    Run(RunError),
}

impl Session<'_> {
    /// The findings of the run that `parts` make up. Each comes with the name of its file.
    pub fn merge(
        &self,
        parts: Vec<(String, Part)>,
        threads: usize,
    ) -> Result<Vec<Finding>, MergeError> {
        self.modules.note_contents();
        let mut run = Run::new(self, threads, &|| {}).map_err(MergeError::Run)?;
        let here = Origin::of(&run);
        let mut refusals = census(&parts);
        let mut files = Vec::new();
        for (name, part) in parts {
            let shard = part.shard;
            match part.unpack(&here, &self.modules) {
                Ok(results) => files.extend(results),
                Err(fault) => refusals.push(format!("`{name}` (shard {shard}) {fault}")),
            }
        }
        let expected = self.modules.project.checked_files().len();
        if refusals.is_empty() && files.len() != expected {
            let found = files.len();
            refusals.push(format!("the shards have {found} files, not {expected}"));
        }
        if !refusals.is_empty() {
            return Err(MergeError::Refused(refusals));
        }
        run.finish(&Vec::from_iter(&files)).map_err(MergeError::Run)
    }
}

/// The shards that are doubled, missing, or of another division than most.
fn census(parts: &[(String, Part)]) -> Vec<String> {
    let mut votes = BTreeMap::<u32, usize>::new();
    for (_, part) in parts {
        *votes.entry(part.shard.count).or_default() += 1;
    }
    let counts = parts.iter().rev().map(|(_, part)| part.shard.count);
    let count = counts.max_by_key(|count| votes[count]).unwrap_or(1);
    let (mut refusals, mut names) = (Vec::new(), BTreeMap::new());
    for (name, Part { shard, .. }) in parts {
        if shard.count != count {
            refusals.push(format!("`{name}` is shard {shard}, not one of {count}"));
        } else if let Some(first) = names.insert(shard.index, name) {
            refusals.push(format!(
                "shard {shard} is given twice: `{first}` and `{name}`"
            ));
        }
    }
    let missing = (1..=count).filter(|index| !names.contains_key(index));
    let named = missing.take(MOST_NAMED).map(|index| Shard { index, count });
    refusals.extend(named.map(|shard| format!("shard {shard} is missing")));
    if let more @ 1.. = (count as usize).saturating_sub(names.len() + MOST_NAMED) {
        refusals.push(format!("{more} more shards are missing"));
    }
    refusals
}

impl Part {
    /// Its results with the session's numbers for modules, or what is wrong with it.
    fn unpack(self, here: &Origin, modules: &Modules) -> Result<Vec<Packed>, String> {
        let (origin, results, project) = (self.origin, self.results, modules.project);
        if origin.analyze != here.analyze {
            let (theirs, ours) = (origin.analyze, &here.analyze);
            return Err(format!("was made by analyze {theirs}, and this is {ours}"));
        }
        if self.checksum != checksum(self.shard, &results)
            || !results.files.iter().all(Packed::is_well_formed)
        {
            return Err("is damaged: its results do not match its checksum".to_owned());
        }
        if origin.rules != here.rules {
            return Err("was made from other rules".to_owned());
        }
        if origin.settings != here.settings {
            let settings = "the checks, `--set`, the Python version or the environment differ";
            return Err(format!("was made with other settings: {settings}"));
        }
        if origin.code != here.code {
            return Err("was made from other code than is checked out here".to_owned());
        }
        for (path, digest) in results.imported {
            let file = project.module_with_key(&ModuleKey::Imported(path.clone()));
            if file.is_some_and(|file| modules.content(file, None).digest.to_string() != digest) {
                return Err(format!("was made from other code: `{path}` differs here"));
            }
        }
        let number = |key| Some(modules.root(project.module_with_key(key)?).module() as u32);
        let numbers: Vec<_> = results.modules.iter().map(number).collect();
        let files = results.files.into_iter();
        files
            .map(|file| file.renumbered(|place| *numbers.get(place as usize)?))
            .collect::<Option<_>>()
            .ok_or_else(|| "points into a module that is not to be found here".to_owned())
    }
}
