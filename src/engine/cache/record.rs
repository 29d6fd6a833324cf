//! What the cache holds of each module, and how that is put together after a run.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::interface::Interface;
use super::survey::Survey;
use crate::datalog::runtime::Value;
use crate::engine::modules::{Import, Modules};
use crate::engine::packed::Packed;
use crate::project::{Content, Digest, FileId, ModuleKey, Project};
use crate::syntax::NodeId;

/// Modules are numbered by their places in `records`.
#[derive(Default, Serialize, Deserialize)]
pub struct Archive {
    pub records: Vec<Record>,
    pub program: Option<Packed>,
}

#[derive(Serialize, Deserialize)]
pub struct Record {
    pub key: ModuleKey,
    /// It changes when an `__init__` comes or goes.
    pub name: String,
    /// There is none if nothing has read the module.
    pub content: Option<Content>,
    /// All that was asked from here for any result that is kept, found or not.
    pub imports: Vec<(Question, Option<u32>)>,
    /// The names that `import_advice` was asked about, with its answers.
    pub advice: Vec<(String, Digest)>,
    pub interface: Option<Interface>,
    pub result: Option<Packed>,
}

/// An [`Import`] that outlives its run.
#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Question {
    Module(String),
    Submodule(String),
    Package(usize),
}

impl Question {
    fn of(import: Import) -> Self {
        match import {
            Import::Module(name) => Self::Module(name.as_str().to_owned()),
            Import::Submodule(name) => Self::Submodule(name.as_str().to_owned()),
            Import::Package(level) => Self::Package(level),
        }
    }

    pub fn ask(&self, project: &Project, from: FileId) -> Option<FileId> {
        match self {
            Self::Module(name) => project.find_module(from, name),
            Self::Submodule(name) => project.find_submodule(from, name),
            Self::Package(level) => project.find_package(from, *level),
        }
    }
}

pub fn advice_digest(project: &Project, from: FileId, name: &str) -> Digest {
    Digest::of(project.import_advice(from, name).as_bytes())
}

/// The result of a file, fresh or not, with modules numbered as in the session.
pub struct Kept {
    pub file: FileId,
    pub result: Packed,
    pub interface: Option<Interface>,
    /// No fault of ours cut it short. One that was is tried again by the next run.
    pub is_complete: bool,
}

/// Gives modules their places in the order in which they are met.
#[derive(Default)]
struct Numbering {
    files: Vec<FileId>,
    places: FxHashMap<FileId, u32>,
}

impl Numbering {
    fn place(&mut self, file: FileId) -> u32 {
        *self.places.entry(file).or_insert_with(|| {
            self.files.push(file);
            self.files.len() as u32 - 1
        })
    }

    fn renumber(&mut self, packed: &Packed, modules: &Modules) -> Option<Packed> {
        let place = |number| Some(self.place(modules.numbered(number)));
        packed.clone().renumbered(place)
    }
}

impl Archive {
    /// It has the checked files and what can be reached from them, so nothing stays that is out of use.
    pub fn of(
        modules: &Modules,
        mut survey: Survey,
        kept: &[Kept],
        program: Option<&Packed>,
    ) -> Self {
        let mut numbering = Numbering::default();
        for file in modules.project.checked_files() {
            numbering.place(*file);
        }
        let program = program.and_then(|program| numbering.renumber(program, modules));
        let complete = kept.iter().filter(|kept| kept.is_complete);
        let kept: FxHashMap<_, _> = complete.map(|kept| (kept.file, kept)).collect();
        let mut records = Vec::new();
        while let Some(&file) = numbering.files.get(records.len()) {
            let kept = kept.get(&file).copied();
            records.push(Record::of(file, modules, &mut survey, kept, &mut numbering));
        }
        Self { records, program }
    }
}

impl Record {
    /// What this run has asked from the module is added to what was asked for the results that it reused.
    fn of(
        file: FileId,
        modules: &Modules,
        survey: &mut Survey,
        kept: Option<&Kept>,
        numbering: &mut Numbering,
    ) -> Self {
        let (project, root) = (modules.project, modules.root(file));
        let module = modules.module(root);
        let (content, mut imports, mut advice) = survey.take_reads(file);
        // The embedded stubs lead only to one another, and change only with the binary.
        if !project.file(file).is_standard_library() {
            let asked = module.imports.lock();
            imports.extend(
                asked
                    .iter()
                    .map(|(import, found)| (Question::of(*import), *found)),
            );
            advice.extend(module.advised.lock().iter().map(|name| {
                let name = name.as_str();
                (name.to_owned(), advice_digest(project, file, name))
            }));
        }
        let mut interface = kept.and_then(|kept| kept.interface.clone());
        if let Some(interface) = &mut interface {
            for node in module.read_bodies.lock().iter().copied().map(Value::index) {
                interface.mark_read(modules.tree(root).span(NodeId(node)).range());
            }
        }
        let imports = BTreeMap::from_iter(imports).into_iter();
        Self {
            key: project.key(file),
            name: project.file(file).name().to_owned(),
            content: module.content.get().copied().or(content),
            imports: imports
                .map(|(question, found)| (question, found.map(|file| numbering.place(file))))
                .collect(),
            advice: BTreeMap::from_iter(advice).into_iter().collect(),
            interface,
            result: kept.and_then(|kept| numbering.renumber(&kept.result, modules)),
        }
    }
}
