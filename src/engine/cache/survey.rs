//! Compares the cache with the project as it is now, and works out which results still hold.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::interface::Interface;
use super::record::{self, Archive, Kept, Question, Record};
use crate::engine::modules::Modules;
use crate::engine::packed::Packed;
use crate::engine::run::Checked;
use crate::project::{Content, Digest, FileId};

pub struct Survey {
    records: Vec<Record>,
    /// By record, as are `files` and `spoiled`.
    changes: Vec<Change>,
    files: Vec<Option<FileId>>,
    /// Whatever read this module, or anything that it leads to, must be checked again.
    spoiled: Vec<bool>,
    places: FxHashMap<FileId, usize>,
    /// Its modules are numbered as in the session.
    pub program: Option<Packed>,
    pub has_changes: bool,
    pub has_new_stamps: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Change {
    None,
    /// Its content is the same.
    Stamp,
    Edited,
    /// It is gone, has another name, or one of its imports leads elsewhere.
    Displaced,
}

type Reads = (
    Option<Content>,
    Vec<(Question, Option<FileId>)>,
    Vec<(String, Digest)>,
);

impl Survey {
    pub fn of(archive: Archive, modules: &Modules) -> Self {
        let project = modules.project;
        let Archive {
            mut records,
            program,
        } = Some(archive).filter(is_well_formed).unwrap_or_default();
        let files: Vec<_> = (records.par_iter())
            .map(|record| project.module_with_key(&record.key))
            .collect();
        for file in files.iter().flatten() {
            modules.root(*file);
        }
        let changes: Vec<_> = (records.par_iter_mut().zip(&files))
            .map(|(record, file)| compare(record, *file, &files, modules))
            .collect();
        let places: FxHashMap<_, _> = (files.iter().enumerate())
            .filter_map(|(place, file)| Some(((*file)?, place)))
            .collect();
        let is_known = |file| places.contains_key(file);
        Self {
            has_changes: changes.iter().any(|change| change.is_real())
                || !project.checked_files().iter().all(is_known),
            has_new_stamps: changes.contains(&Change::Stamp),
            program: program.and_then(|program| in_session(program, &files)),
            spoiled: vec![false; records.len()],
            records,
            changes,
            files,
            places,
        }
    }

    pub fn spoil_all(&mut self) {
        self.changes.fill(Change::Displaced);
    }

    /// The file must be checked, whatever has become of the others.
    pub fn is_new(&self, file: FileId) -> bool {
        self.places.get(&file).is_none_or(|&place| {
            self.changes[place].is_real() || self.records[place].result.is_none()
        })
    }

    /// Spoils what can reach a change. `fresh` has the new interfaces of the edited files.
    pub fn spread(&mut self, fresh: &[Checked<Option<Interface>>]) {
        if !self.has_changes {
            return;
        }
        let mut visible: Vec<_> = self.changes.iter().map(|change| change.is_real()).collect();
        for done in fresh {
            if let (Some(&place), Some(Some(new))) = (self.places.get(&done.file), &done.extra)
                && let Some(old) = &self.records[place].interface
                && self.changes[place] == Change::Edited
            {
                visible[place] = !old.holds_for(new);
            }
        }
        let mut importers = vec![Vec::new(); self.records.len()];
        for (place, record) in self.records.iter().enumerate() {
            for found in record.imports.iter().filter_map(|(_, found)| *found) {
                importers[found as usize].push(place);
            }
        }
        let mut pending: Vec<_> = (0..visible.len()).filter(|place| visible[*place]).collect();
        while let Some(place) = pending.pop() {
            if !std::mem::replace(&mut self.spoiled[place], true) {
                pending.extend(&importers[place]);
            }
        }
    }

    /// The file's result still holds. [`Self::spread`] comes first.
    pub fn has_result(&self, file: FileId) -> bool {
        let Some(&place) = self.places.get(&file) else {
            return false;
        };
        let is_intact = |place: &u32| !self.changes[*place as usize].is_real();
        let result = self.records[place].result.as_ref();
        !self.spoiled[place] && result.is_some_and(|result| result.modules.iter().all(is_intact))
    }

    pub fn take_result(&mut self, file: FileId) -> Option<Kept> {
        let record = &mut self.records[*self.places.get(&file)?];
        Some(Kept {
            file,
            result: in_session(record.result.take()?, &self.files)?,
            interface: record.interface.take(),
            is_complete: true,
        })
    }

    /// Marks in the file's new interface the bodies that reused results may have read.
    pub fn carry_reads(&self, file: FileId, mut new: Option<Interface>) -> Option<Interface> {
        let place = self.places.get(&file);
        if let (Some(new), Some(&place)) = (&mut new, place)
            && !self.spoiled[place]
        {
            new.inherit_reads(self.records[place].interface.as_ref());
        }
        new
    }

    /// What the reused results may have read of a module: its content, imports and advice.
    pub fn take_reads(&mut self, file: FileId) -> Reads {
        let Some(&place) = self.places.get(&file) else {
            return Reads::default();
        };
        let record = &mut self.records[place];
        if self.spoiled[place] {
            // A reused result may still point into it.
            return (record.content, Vec::new(), Vec::new());
        }
        let file_at = |place: u32| self.files[place as usize];
        let imports = std::mem::take(&mut record.imports).into_iter();
        let imports = imports.map(|(question, found)| (question, found.and_then(file_at)));
        let advice = std::mem::take(&mut record.advice);
        (record.content, imports.collect(), advice)
    }
}

impl Change {
    fn is_real(self) -> bool {
        matches!(self, Self::Edited | Self::Displaced)
    }
}

/// Brings the record's content up to date.
fn compare(
    record: &mut Record,
    file: Option<FileId>,
    files: &[Option<FileId>],
    modules: &Modules,
) -> Change {
    let (project, Some(file)) = (modules.project, file) else {
        return Change::Displaced;
    };
    let before = record.content;
    record.content = before.map(|before| modules.content(file, Some(before)));
    let leads_on = |(question, found): &(Question, Option<u32>)| {
        let now = question.ask(project, file);
        found.map(|place| files[place as usize]) == now.map(Some)
    };
    let advises =
        |(name, digest): &(String, _)| record::advice_digest(project, file, name) == *digest;
    let digest = |content: Option<Content>| content.map(|content| content.digest);
    if record.name != project.file(file).name()
        || !record.imports.iter().all(leads_on)
        || !record.advice.iter().all(advises)
    {
        Change::Displaced
    } else if digest(record.content) != digest(before) {
        Change::Edited
    } else if record.content != before {
        Change::Stamp
    } else {
        Change::None
    }
}

fn in_session(packed: Packed, files: &[Option<FileId>]) -> Option<Packed> {
    packed.renumbered(|place| Some(files[place as usize]?.index() as u32))
}

fn is_well_formed(archive: &Archive) -> bool {
    let records = &archive.records;
    let is_place = |place: &u32| (*place as usize) < records.len();
    let results = records.iter().flat_map(|record| &record.result);
    let imports = records.iter().flat_map(|record| &record.imports);
    (results.chain(&archive.program))
        .all(|packed| packed.is_well_formed() && packed.modules.iter().all(is_place))
        && imports.flat_map(|(_, found)| found).all(is_place)
}
