//! The steps for a judgment that has no answer: the premise at which it came nearest to one.

use super::grounds::{self, Miss};
use super::{Explainer, LONGEST_VALUE, Setting, Step, wording};
use crate::datalog::interpret::Claim;
use crate::engine::printer::clipped;

impl Explainer<'_, '_> {
    pub(super) fn failure(&mut self, claim: &Claim, setting: Setting) -> Vec<Step> {
        let text = self.text(claim);
        if !self.told.insert(text.clone()) {
            return Vec::new();
        }
        let grounds = match setting.depth.checked_sub(1) {
            Some(depth) => self.misses(
                claim,
                Setting {
                    depth,
                    is_wanted: false,
                    in_finding: false,
                    tells_rows: false,
                    in_answer: true,
                },
            ),
            None => Vec::new(),
        };
        vec![
            Step {
                text,
                grounds,
                ..Step::default()
            }
            .within(setting.depth),
        ]
    }

    /// How the clause that came nearest failed, and how users' clauses did.
    fn misses(&mut self, claim: &Claim, setting: Setting) -> Vec<Step> {
        let misses = self.failed_clauses(claim);
        let nearness = |index: &usize| {
            let causes = self.causes(claim, &misses[*index]);
            (
                causes.iter().any(|cause| self.compares(cause)),
                misses[*index].passed,
            )
        };
        let nearest = (0..misses.len()).rev().max_by_key(nearness);
        let mut steps = Vec::new();
        for (index, miss) in misses.into_iter().enumerate() {
            if self.inquiry.all || self.is_special(&miss.grounds) || nearest == Some(index) {
                steps.append(&mut self.miss(claim, miss, setting));
            }
        }
        steps
    }

    fn miss(&mut self, claim: &Claim, miss: Miss, setting: Setting) -> Vec<Step> {
        let is_special = self.is_special(&miss.grounds);
        let is_whole = self.inquiry.all || is_special;
        // Plumbing that fails because other plumbing does is no reason yet.
        if let Some(cause) = self.best_cause(claim, &miss).filter(|_| !is_whole)
            && self.seen.insert(cause.clone())
        {
            let steps = match self.phrase(cause) {
                Some(_) => self.failure(cause, setting),
                None => self.misses(cause, setting),
            };
            if !steps.is_empty() {
                return steps;
            }
        }
        let written = self
            .planned
            .sources
            .passage(miss.grounds.span)
            .map_or("", |passage| passage.text);
        let written = clipped(
            &written.split_whitespace().collect::<Vec<_>>().join(" "),
            LONGEST_VALUE,
        );
        let mut step = Step {
            text: match miss {
                Miss {
                    in_result: true, ..
                } => "the result of this clause has no answer".to_owned(),
                Miss { in_head: true, .. } => format!("it does not match `{written}`"),
                _ => format!("this premise fails: `{written}`"),
            },
            rule: self.rule(claim, &miss.grounds),
            is_special,
            ..Step::default()
        };
        if let Some(depth) = setting.depth.checked_sub(1).filter(|_| is_whole) {
            step.grounds = self.all_steps(
                miss.grounds.claims,
                Setting {
                    depth,
                    is_wanted: is_special,
                    ..setting
                },
            );
        }
        vec![step.within(setting.depth)]
    }

    /// The questions behind the failed premise that take the same matter further. The name of any other says enough.
    fn causes<'m>(&self, claim: &Claim, miss: &'m Miss) -> Vec<&'m Claim> {
        let own = wording::columns(claim);
        let asked = miss.grounds.claims[miss.earlier_claims..].iter();
        let is_cause = |other: &&Claim| match other {
            Claim::Answer {
                judgment,
                inputs,
                answer: None,
            } => {
                let passes_on = own.len() > 1 && own.iter().all(|input| inputs.contains(input));
                passes_on || self.compares(other) || self.has_special_clause(*judgment)
            }
            _ => false,
        };
        asked.filter(is_cause).collect()
    }

    /// Of the alternatives in `a || b`, a mere guard tells less than one that has a cause in turn.
    fn best_cause<'m>(&mut self, claim: &Claim, miss: &'m Miss) -> Option<&'m Claim> {
        let causes = self.causes(claim, miss);
        let leads_on = |cause: &&&Claim| {
            self.phrase(cause).is_some()
                || self
                    .failed_clauses(cause)
                    .iter()
                    .any(|miss| !self.causes(cause, miss).is_empty())
        };
        causes.iter().find(leads_on).or(causes.first()).copied()
    }

    fn failed_clauses(&mut self, claim: &Claim) -> Vec<Miss> {
        match claim {
            Claim::Answer {
                judgment, inputs, ..
            } => grounds::misses(self.worker, &self.planned.program, *judgment, inputs),
            _ => Vec::new(),
        }
    }

    /// It is about two different things that a reader knows, such as types.
    fn compares(&self, claim: &Claim) -> bool {
        let mut known = wording::columns(claim);
        known.retain(|input| self.is_displayed(*input));
        known.iter().any(|input| *input != known[0])
    }
}
