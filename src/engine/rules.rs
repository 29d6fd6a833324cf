//! Loads a program: the built-in rules under the user's folders, with their settings.

use std::io;

use super::error::LoadError;
use super::layers::{self, Layers, STANDARD, SourceText};
use super::link::Linked;
use super::options::RuleOptions;
use super::provenance::Edition;
use super::relations::Homes;
use super::sources::Sources;
use super::timings::{Timing, Timings};
use super::vocabulary::Python;
use super::{primitives, selection, shipped};
use crate::datalog::backend::outline::Outline;
use crate::datalog::plan::{
    Catalog, Check, JudgmentId, Numbering, Program, RelationId, Shape, Source, Span,
};
use crate::datalog::runtime::Value;
use crate::datalog::{self, RuleError, RuleFile};
use crate::project::TextFile;
use crate::syntax::{ColumnType, QueryFile, QueryRelation, UserQueries};

/// In millions of steps.
pub(super) const DEFAULT_WORK_LIMIT: u32 = 100;

/// A program that is ready to run, on any number of projects.
pub struct Rules {
    pub(super) outline: Outline,
    pub(super) linked: Linked,
    pub(super) homes: Homes,
    /// By `SettingId`.
    pub(super) settings: Vec<Option<Value>>,
    /// The ones that are on.
    pub(super) checks: Vec<Check>,
    pub(super) queries: Option<UserQueries>,
    pub(super) work_limit: u32,
    pub(super) edition: Edition,
    pub(super) timings: Option<Timings>,
}

impl Rules {
    pub fn load(options: &RuleOptions) -> Result<Self, LoadError> {
        if options.timings {
            return Ok(Sources::load(options)?.plan(options)?.rules);
        }
        let (layers, changed) = lay_out(options)?;
        let profile = options.profile.as_deref().unwrap_or(STANDARD);
        let prebuilt = (!changed && !options.interpret_all)
            .then(|| Linked::prebuilt(shipped::prebuilt(profile)?));
        let (linked, outline) = match prebuilt.flatten() {
            Some(prebuilt) => prebuilt,
            None => {
                let files = layers.rules(profile);
                let program = compile(&files, &shipped::numbering())?;
                (
                    Linked::new(&program, &files, options),
                    Outline::of(&program),
                )
            }
        };
        Self::assemble(options, &layers, linked, outline)
    }

    pub(super) fn assemble(
        options: &RuleOptions,
        layers: &Layers,
        linked: Linked,
        outline: Outline,
    ) -> Result<Self, LoadError> {
        let profile = options.profile.as_deref().unwrap_or(STANDARD);
        let catalog = &outline.catalog;
        Ok(Self {
            linked,
            homes: Homes::new(catalog),
            settings: selection::settings(catalog, &options.settings)?,
            checks: selection::checks(catalog, &options.select, &options.ignore)?,
            queries: compile_queries(&layers.queries(profile), catalog)?,
            work_limit: options.work_limit.unwrap_or(DEFAULT_WORK_LIMIT),
            edition: Edition::of(layers, profile),
            timings: None,
            outline,
        })
    }

    /// What each rule has cost so far, if the options asked for that.
    pub fn timings(&self) -> Vec<Timing> {
        self.timings.as_ref().map(Timings::read).unwrap_or_default()
    }

    pub fn catalog(&self) -> &Catalog {
        &self.outline.catalog
    }

    pub fn judgment(&self, name: &str) -> Option<JudgmentId> {
        position(&self.catalog().numbering.judgments, name).map(JudgmentId)
    }

    /// One that the engine itself asks, if the rules have it.
    pub(super) fn judgment_of_arity(&self, name: &str, arity: usize) -> Option<JudgmentId> {
        self.judgment(name)
            .filter(|id| self.catalog().judgments[id.index()].arity == arity)
    }

    pub(super) fn has_rules(&self, relation: RelationId) -> bool {
        !matches!(
            self.catalog().relations[relation.index()].source,
            Source::Empty
        )
    }

    /// Some relation is marked `#[round]`.
    pub(super) fn has_rounds(&self) -> bool {
        (0..self.catalog().relations.len() as u32).any(|id| self.homes.is_round(RelationId(id)))
    }

    pub fn relation(&self, name: &str) -> Option<RelationId> {
        position(&self.catalog().numbering.relations, name).map(RelationId)
    }
}

fn position(names: &[String], name: &str) -> Option<u32> {
    names
        .iter()
        .position(|known| known == name)
        .map(|index| index as u32)
}

fn decode(bytes: Vec<u8>) -> io::Result<String> {
    let file = TextFile::decode(&bytes, String::new()).map_err(|problem| {
        let before = problem
            .places
            .first()
            .and_then(|place| place.file.text.get(..place.span.start));
        let line = 1 + before.map_or(0, |text| text.matches('\n').count());
        io::Error::other(format!(
            "line {line} is not valid UTF-8: save the file as UTF-8"
        ))
    })?;
    Ok(file.text.clone())
}

/// The files, and whether they differ from the built-in ones.
pub(super) fn lay_out(options: &RuleOptions) -> Result<(Layers, bool), LoadError> {
    let read = |folder| {
        layers::read_folder(folder, decode)
            .map_err(|(path, cause)| LoadError::Unreadable { path, cause })
    };
    let mut folders = options.folders.iter().map(|folder| read(folder.as_path()));
    let (mut lowest, mut changed) = (shipped::files(), false);
    if options.without_builtin || layers::without_builtin() {
        let files = folders.next().transpose()?.unwrap_or_default();
        let same = |(left, right): (&SourceText, &SourceText)| {
            left.name == right.name && left.text == right.text
        };
        changed = files.len() != lowest.len() || !files.iter().zip(&lowest).all(same);
        lowest = files;
    }
    let mut layers = Layers::new(lowest);
    for files in folders {
        changed |= layers.overlay(files?);
    }
    let profile = options.profile.as_deref().unwrap_or(STANDARD);
    if !layers.profiles().contains(&profile) {
        return Err(selection::unknown("profile", profile, layers.profiles()));
    }
    Ok((layers, changed))
}

pub(super) fn compile(files: &[&SourceText], numbering: &Numbering) -> Result<Program, LoadError> {
    let primitives = primitives::ALL
        .iter()
        .map(|primitive| (primitive.name, primitive.arity));
    let python = Python {
        primitives: Some(primitives.collect()),
    };
    datalog::compile(&layers::sources(files), numbering, &python)
        .map_err(|errors| mistakes(files, errors))
}

fn compile_queries(
    files: &[&SourceText],
    catalog: &Catalog,
) -> Result<Option<UserQueries>, LoadError> {
    if files.is_empty() {
        return Ok(None);
    }
    let column = |(name, shape): &(String, Shape)| {
        (
            name.clone(),
            if *shape == Shape::Node {
                ColumnType::Node
            } else {
                ColumnType::Str
            },
        )
    };
    let relations = catalog.relations.iter().zip(&catalog.numbering.relations);
    let relations: Vec<_> = relations
        .filter(|(relation, _)| matches!(relation.source, Source::Query))
        .map(|(relation, name)| QueryRelation {
            name: name.clone(),
            columns: relation.columns.iter().map(column).collect(),
        })
        .collect();
    let texts: Vec<_> = files
        .iter()
        .map(|file| QueryFile {
            path: file.shown.clone(),
            text: file.text.to_string(),
        })
        .collect();
    UserQueries::compile(&texts, &relations)
        .map(Some)
        .map_err(|error| {
            let span = Span {
                file: error.file as u32,
                start: error.span.start as u32,
                end: error.span.end as u32,
            };
            mistake(files, span, error.message)
        })
}

fn mistake(files: &[&SourceText], span: Span, message: String) -> LoadError {
    mistakes(
        files,
        vec![RuleError {
            message,
            span,
            labels: Vec::new(),
            help: None,
        }],
    )
}

pub(super) fn mistakes(files: &[&SourceText], errors: Vec<RuleError>) -> LoadError {
    let files = files.iter().map(|file| RuleFile {
        path: file.shown.clone(),
        text: file.text.to_string(),
    });
    LoadError::Rules {
        files: files.collect(),
        errors,
    }
}
