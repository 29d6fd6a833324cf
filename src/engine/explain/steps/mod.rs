//! Picks the steps that a reader wants, out of the thousands of questions behind one claim.
//!
//! A claim is a step if the rules have a phrase for it, if a user's clause gave it or asked for it, or if it is
//! a row that leads to a finding. Any other is plumbing: the steps behind it take its place.

mod failures;
mod successes;

use rustc_hash::{FxHashMap, FxHashSet};

use super::grounds::{self, Grounds};
use super::{Inquiry, Step, wording};
use crate::datalog::interpret::Claim;
use crate::datalog::plan::JudgmentId;
use crate::datalog::runtime::Value;
use crate::engine::finding::Location;
use crate::engine::printer::Printer;
use crate::engine::sources::{Planned, written_name};
use crate::engine::worker::Worker;

const LONGEST_VALUE: usize = 100;
/// How far down in an answer a type is sought, to tell whether the answer bears on types.
const LEVELS_SEARCHED: u32 = 3;
/// So that a claim with a vast derivation is still explained at once.
const MOST_CLAIMS: usize = 20_000;

type Phrases = FxHashMap<&'static str, &'static str>;

pub struct Explainer<'e, 'w> {
    worker: &'e mut Worker<'w>,
    planned: &'e Planned,
    inquiry: &'e Inquiry<'e>,
    home: &'w str,
    phrases: Phrases,
    failure_phrases: Phrases,
    evident: Phrases,
    plumbing: Phrases,
    seen: FxHashSet<Claim>,
    told: FxHashSet<String>,
    /// The texts of the steps from the root down.
    telling: Vec<String>,
    /// The claims from the root down to the present one.
    path: Vec<Claim>,
}

/// Where a claim stands in the explanation.
#[derive(Clone, Copy)]
struct Setting {
    /// How many levels may still follow, its own included.
    depth: usize,
    /// It is a step, whatever it is.
    is_wanted: bool,
    /// Only rows lead to it from a finding, so a row here is part of that finding.
    in_finding: bool,
    /// Such a row is a step, and not only a way to steps.
    tells_rows: bool,
    /// It is behind a step that has an answer, where a failure is only a way that was not taken.
    in_answer: bool,
}

impl<'e, 'w> Explainer<'e, 'w> {
    pub fn new(
        worker: &'e mut Worker<'w>,
        planned: &'e Planned,
        inquiry: &'e Inquiry<'e>,
        root: Value,
    ) -> Self {
        let mut table = |name| {
            if inquiry.all {
                Phrases::default()
            } else {
                wording::table(worker, name)
            }
        };
        Self {
            phrases: table("explanation"),
            failure_phrases: table("failure_explanation"),
            evident: table("self_evident"),
            plumbing: table("plumbing"),
            home: worker.modules.file(root).display_path(),
            worker,
            planned,
            inquiry,
            seen: FxHashSet::default(),
            told: FxHashSet::default(),
            telling: Vec::new(),
            path: Vec::new(),
        }
    }

    pub fn explain(mut self, claim: Claim) -> Vec<Step> {
        let setting = Setting {
            depth: self.inquiry.depth,
            is_wanted: true,
            in_finding: true,
            tells_rows: true,
            in_answer: false,
        };
        self.steps(claim, setting)
    }

    fn steps(&mut self, claim: Claim, setting: Setting) -> Vec<Step> {
        if !self.bears_on_it(&claim, setting)
            || self.seen.len() > MOST_CLAIMS
            || !self.seen.insert(claim.clone())
        {
            return Vec::new();
        }
        self.path.push(claim.clone());
        let steps = match &claim {
            Claim::Answer { answer: None, .. } => self.failure(&claim, setting),
            _ => self.success(&claim, setting),
        };
        self.path.pop();
        steps
    }

    fn bears_on_it(&self, claim: &Claim, setting: Setting) -> bool {
        if grounds::is_list_of_rows(&self.planned.program, claim) {
            return false;
        }
        if self.inquiry.all || setting.is_wanted {
            return true;
        }
        match claim {
            Claim::Answer { answer: None, .. } => {
                !setting.in_answer && self.phrase(claim).is_some()
            }
            Claim::Answer {
                answer: Some(answer),
                judgment,
                ..
            } => {
                self.phrase(claim).is_some()
                    || self.is_displayed(*answer)
                    || self.has_special_clause(*judgment)
            }
            _ => setting.in_finding,
        }
    }

    fn is_displayed(&self, value: Value) -> bool {
        self.printer(&|_| String::new())
            .is_displayed(value, LEVELS_SEARCHED)
    }

    fn has_special_clause(&self, judgment: JudgmentId) -> bool {
        // Overrides come first.
        let first = self.planned.program.judgments[judgment.index()]
            .clauses
            .first();
        first
            .and_then(|clause| self.planned.sources.passage(clause.span))
            .is_some_and(|clause| clause.is_special)
    }

    fn all_steps(&mut self, claims: Vec<Claim>, setting: Setting) -> Vec<Step> {
        claims
            .into_iter()
            .flat_map(|claim| self.steps(claim, setting))
            .collect()
    }

    fn grounds(&mut self, claim: &Claim) -> Option<Grounds> {
        let program = &self.planned.program;
        grounds::of(self.worker, program, claim, &self.path)
            .or_else(|| grounds::of(self.worker, program, claim, &[]))
    }

    fn is_special(&self, grounds: &Grounds) -> bool {
        self.planned
            .sources
            .passage(grounds.span)
            .is_some_and(|clause| clause.is_special)
    }

    /// The planner made the relation out of part of a rule.
    fn is_planners(&self, claim: &Claim) -> bool {
        wording::name(self.planned.rules.catalog(), claim).contains("::part")
    }

    fn is_about_library(&self, claim: &Claim) -> bool {
        let first = wording::columns(claim)
            .first()
            .copied()
            .filter(|first| first.is_node());
        first.is_some_and(|node| self.worker.modules.file(node).is_standard_library())
    }

    fn name(&self, claim: &Claim) -> &'e str {
        written_name(wording::name(self.planned.rules.catalog(), claim))
    }

    fn phrase(&self, claim: &Claim) -> Option<&'static str> {
        let phrases = match claim {
            Claim::Answer { answer: None, .. } => &self.failure_phrases,
            _ => &self.phrases,
        };
        // A user's declaration that hides a built-in one does not take its phrase.
        let name = wording::name(self.planned.rules.catalog(), claim);
        phrases.get(name.split(':').next()?).copied()
    }

    fn rule(&self, claim: &Claim, grounds: &Grounds) -> Option<(String, String)> {
        Some((
            self.name(claim).to_owned(),
            self.planned.sources.passage(grounds.span)?.place(),
        ))
    }

    fn printer<'p>(&self, node: &'p (dyn Fn(&Location) -> String + Sync)) -> Printer<'p>
    where
        'e: 'p,
    {
        Printer {
            planned: self.planned,
            node,
            longest: LONGEST_VALUE,
            is_brief: true,
        }
    }

    fn text(&mut self, claim: &Claim) -> String {
        let home = self.home;
        let node = move |at: &Location| wording::python(at, home);
        let (printer, name) = (self.printer(&node), self.name(claim));
        match self.phrase(claim) {
            // The heading has the rest of a finding's row.
            _ if self.path.len() == 1 && matches!(claim, Claim::Row { .. }) => {
                wording::as_phrase(self.worker, &printer, "{1} is reported", claim)
            }
            Some(phrase) => wording::as_phrase(self.worker, &printer, phrase, claim),
            None => wording::as_rule(self.worker, &printer, name, claim),
        }
    }
}

impl Step {
    fn has_special(&self) -> bool {
        self.is_special || self.grounds.iter().any(Self::has_special)
    }

    /// At the last level, the grounds were found only to tell whether there are any.
    fn within(mut self, depth: usize) -> Self {
        if depth == 1 {
            self.is_cut = !std::mem::take(&mut self.grounds).is_empty();
        }
        self
    }
}
