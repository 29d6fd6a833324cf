//! The text and the plan of the rules, for the commands that show them. A plain run needs neither.

use super::error::LoadError;
use super::layers::{self, Layers, STANDARD, SourceText};
use super::link::Linked;
use super::options::RuleOptions;
use super::rules::{self, Rules};
use super::shipped;
use super::timings::Timings;
use crate::datalog::backend::outline::Outline;
use crate::datalog::front::{Declared, declarations};
use crate::datalog::plan::{Program, SHADOWING, Span};

/// The rule files that some options choose.
pub struct Sources {
    pub(super) layers: Layers,
    profile: String,
}

/// Rules beside what they were made from.
pub struct Planned {
    pub rules: Rules,
    pub sources: Sources,
    pub(super) program: Program,
}

/// A stretch of a rule file.
#[derive(Clone, Copy)]
pub struct Passage<'s> {
    /// The file's path in its folder.
    pub name: &'s str,
    /// Its path in messages.
    pub path: &'s str,
    pub line: usize,
    pub text: &'s str,
    /// The file is a user's or a profile's.
    pub is_special: bool,
}

impl Sources {
    pub fn load(options: &RuleOptions) -> Result<Self, LoadError> {
        Ok(Self {
            layers: rules::lay_out(options)?.0,
            profile: options.profile.as_deref().unwrap_or(STANDARD).to_owned(),
        })
    }

    /// A span's `file` is an index into these.
    pub(super) fn files(&self) -> Vec<&SourceText> {
        self.layers.rules(&self.profile)
    }

    pub fn plan(self, options: &RuleOptions) -> Result<Planned, LoadError> {
        let files = self.files();
        let program = rules::compile(&files, &shipped::numbering())?;
        let linked = Linked::new(&program, &files, options);
        let mut rules = Rules::assemble(options, &self.layers, linked, Outline::of(&program))?;
        rules.timings = options.timings.then(|| Timings::new(&program, &self));
        Ok(Planned {
            rules,
            sources: self,
            program,
        })
    }

    pub fn declarations(&self) -> Vec<Declared<'_>> {
        declarations(&layers::sources(&self.files()))
    }

    pub fn passage(&self, span: Span) -> Option<Passage<'_>> {
        let file = *self.files().get(span.file as usize)?;
        Some(Passage {
            name: &file.name,
            path: &file.shown,
            line: file.text.get(..span.start as usize)?.matches('\n').count() + 1,
            text: file.text.get(span.start as usize..span.end as usize)?,
            is_special: file.added || file.name.starts_with("profiles/"),
        })
    }
}

impl Passage<'_> {
    /// `file.dl:line`.
    pub fn place(&self) -> String {
        format!("{}:{}", self.path, self.line)
    }
}

/// The declared name behind one of the plan's, such as `calls::rows` or `show@mine.dl`.
pub(super) fn written_name(name: &str) -> &str {
    name.split([':', '@', SHADOWING]).next().unwrap_or(name)
}
