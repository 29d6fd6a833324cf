//! Finds compiled code for as much of a program as there is, and interprets the rest.

use rustc_hash::FxHashMap;

use super::layers::SourceText;
use super::options::RuleOptions;
use super::shipped::{self, Code, Derive};
use super::{primitives, vocabulary};
use crate::datalog::backend::dispatch::Dispatch;
use crate::datalog::backend::fingerprint;
use crate::datalog::backend::outline::{Departure, Outline, Prebuilt};
use crate::datalog::interpret::{ClauseCode, Names, StratumCode};
use crate::datalog::plan::{Judgment, JudgmentId, Mode, Program, Span};
use crate::datalog::runtime::Site;
use crate::syntax::Kind;

/// The code of a program, by id.
#[derive(Default)]
pub struct Linked {
    pub judgments: Vec<LinkedJudgment>,
    pub strata: Vec<LinkedStratum>,
    /// The definitions with rules that we do not ship, each with the `file.dl:line` of the first such rule.
    pub unshipped: FxHashMap<Site, String>,
}

pub enum LinkedJudgment {
    Compiled(Code),
    Replaced(Replaced),
}

/// A judgment that is put together from its clauses at run time.
pub struct Replaced {
    pub mode: Mode,
    pub clauses: Vec<LinkedClause>,
    pub dispatch: Dispatch,
}

pub enum LinkedClause {
    Compiled(Code),
    Interpreted(ClauseCode),
}

pub enum LinkedStratum {
    Compiled(Derive),
    Interpreted(StratumCode),
}

impl Linked {
    /// A shipped program, for which no rule need be read.
    pub fn prebuilt(
        Prebuilt {
            outline,
            departures,
        }: Prebuilt,
    ) -> Option<(Self, Outline)> {
        let judgment = |(id, departure): (usize, Option<Departure>)| {
            let Some(Departure {
                mode,
                clauses,
                dispatch,
            }) = departure
            else {
                return Some(LinkedJudgment::Compiled(shipped::judgments().get(id)?.1));
            };
            let clause = |print| shipped::clause(print).map(LinkedClause::Compiled);
            let clauses = clauses.into_iter().map(clause).collect::<Option<_>>()?;
            Some(LinkedJudgment::Replaced(Replaced {
                mode,
                clauses,
                dispatch,
            }))
        };
        let judgments = departures.into_iter().enumerate().map(judgment);
        let strata = outline
            .strata
            .iter()
            .map(|stratum| shipped::stratum(stratum.fingerprint).map(LinkedStratum::Compiled));
        let linked = Self {
            judgments: judgments.collect::<Option<_>>()?,
            strata: strata.collect::<Option<_>>()?,
            unshipped: FxHashMap::default(),
        };
        Some((linked, outline))
    }

    pub fn new(program: &Program, files: &[&SourceText], options: &RuleOptions) -> Self {
        let interpret_all = options.interpret_all;
        let mut linker = Linker {
            linked: Self::default(),
            files,
            interpret_all,
        };
        for (index, (signature, judgment)) in program
            .catalog
            .judgments
            .iter()
            .zip(&program.judgments)
            .enumerate()
        {
            let unchanged =
                |(known, _): &&(u64, Code)| *known == fingerprint::of_judgment(signature, judgment);
            let linked = match shipped::judgments().get(index).filter(unchanged) {
                // Only a judgment that is put together at run time can be timed. Its clauses stay compiled.
                Some((_, code)) if !interpret_all && !options.timings => {
                    LinkedJudgment::Compiled(*code)
                }
                _ => LinkedJudgment::Replaced(linker.replace(
                    JudgmentId(index as u32),
                    signature.arity,
                    judgment,
                )),
            };
            linker.linked.judgments.push(linked);
        }
        for stratum in &program.strata {
            let code = shipped::stratum(fingerprint::of_stratum(stratum));
            if code.is_none() {
                // Users' files come last.
                stratum.rules.iter().rev().for_each(|rule| {
                    linker.note_unshipped(Site::Relation(rule.relation), rule.span)
                });
            }
            linker.linked.strata.push(match code {
                Some(code) if !interpret_all => LinkedStratum::Compiled(code),
                _ => LinkedStratum::Interpreted(StratumCode::new(stratum, &PythonNames)),
            });
        }
        linker.linked
    }
}

struct Linker<'f> {
    linked: Linked,
    files: &'f [&'f SourceText],
    interpret_all: bool,
}

impl Linker<'_> {
    fn note_unshipped(&mut self, site: Site, span: Span) {
        if let Some(file) = self.files.get(span.file as usize) {
            self.linked.unshipped.entry(site).or_insert_with(|| {
                let before = file.text.get(..span.start as usize).unwrap_or_default();
                format!("{}:{}", file.shown, before.matches('\n').count() + 1)
            });
        }
    }

    fn replace(&mut self, id: JudgmentId, arity: usize, judgment: &Judgment) -> Replaced {
        let mut clauses = Vec::new();
        for clause in &judgment.clauses {
            let code = shipped::clause(fingerprint::of_clause(arity, judgment.mode, clause));
            if code.is_none() {
                self.note_unshipped(Site::Judgment(id), clause.span);
            }
            clauses.push(match code {
                Some(code) if !self.interpret_all => LinkedClause::Compiled(code),
                _ => LinkedClause::Interpreted(ClauseCode::new(
                    id,
                    judgment.mode,
                    clause,
                    &PythonNames,
                )),
            });
        }
        Replaced {
            mode: judgment.mode,
            clauses,
            dispatch: Dispatch::of(judgment, arity, &vocabulary::kind),
        }
    }
}

pub struct PythonNames;

impl Names for PythonNames {
    fn primitive(&self, name: &str) -> Option<usize> {
        primitives::ALL
            .iter()
            .position(|primitive| primitive.name == name)
    }

    fn kind(&self, name: &str) -> Option<u8> {
        vocabulary::kind(name)
    }

    fn field(&self, kind: u8, name: &str) -> Option<u8> {
        u8::try_from(Kind::ALL.get(usize::from(kind))?.field_index(name)?).ok()
    }
}
