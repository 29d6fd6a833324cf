//! The steps for an answer or a row: the clause that gave it, and what that rested on.

use super::{Explainer, Grounds, Setting, Step, wording};
use crate::datalog::interpret::Claim;

impl Explainer<'_, '_> {
    pub(super) fn success(&mut self, claim: &Claim, setting: Setting) -> Vec<Step> {
        let Some(mut grounds) = self.grounds(claim) else {
            return vec![Step {
                text: self.text(claim),
                ..Step::default()
            }];
        };
        let is_row = !matches!(claim, Claim::Answer { .. });
        let is_phrased = self.phrase(claim).is_some() && !self.is_about_library(claim);
        let is_told_row =
            is_row && setting.tells_rows && !self.plumbing.contains_key(self.name(claim));
        let is_step = self.inquiry.all
            || setting.is_wanted
            || is_phrased
            || is_told_row
            || self.is_special(&grounds);
        let text = (is_step && !self.is_planners(claim)).then(|| self.text(claim));
        let Some(text) = text.filter(|text| self.telling.last() != Some(text)) else {
            let in_finding = setting.in_finding && is_row;
            return self.all_steps(
                grounds.claims,
                Setting {
                    in_finding,
                    ..setting
                },
            );
        };
        if !self.told.insert(text.clone()) {
            return Vec::new();
        }
        let mut giver = claim.clone();
        while let Some((inner, behind)) = self.delegate(claim, &grounds) {
            grounds.claims.retain(|other| *other != inner);
            grounds.claims.extend(behind.claims);
            (grounds.span, giver) = (behind.span, inner);
        }
        let is_special = self.is_special(&grounds);
        let inner = Setting {
            depth: setting.depth.saturating_sub(1),
            is_wanted: is_special,
            in_finding: setting.in_finding && is_row,
            // A user's rule is told down to the vocabulary that it asks, and no further.
            tells_rows: setting.tells_rows && !is_phrased && !setting.is_wanted
                || self.path.len() == 1,
            in_answer: setting.in_answer || !is_row,
        };
        let mut step = Step {
            rule: self.rule(&giver, &grounds),
            is_special,
            ..Step::default()
        };
        self.telling.push(text);
        if setting.depth > 0 {
            step.grounds = self.all_steps(grounds.claims.clone(), inner);
        }
        // A finding that rests on plumbing alone is better told with it than not at all.
        if step.grounds.is_empty() && is_row && self.path.len() == 1 {
            step.grounds = self.all_steps(
                grounds.claims,
                Setting {
                    is_wanted: true,
                    ..inner
                },
            );
        }
        step.text = self.telling.pop().unwrap_or_default();
        if self.evident.contains_key(self.name(claim)) && !is_special {
            step.grounds.retain(Step::has_special);
        }
        vec![step.within(setting.depth)]
    }

    /// The claim that a clause only passed on, such as the same answer about the same node, with its grounds.
    fn delegate(&mut self, claim: &Claim, grounds: &Grounds) -> Option<(Claim, Grounds)> {
        let (columns, is_copy) = (wording::columns(claim), |other: &Claim| {
            self.name(other) == self.name(claim)
        });
        let passes_on = |other: &&Claim| match (claim, *other) {
            (
                Claim::Answer { answer, inputs, .. },
                Claim::Answer {
                    answer: same,
                    inputs: others,
                    ..
                },
            ) => {
                self.phrase(claim).is_some()
                    && !self.is_special(grounds)
                    && answer == same
                    && inputs.first() == others.first()
            }
            (Claim::Row { .. }, _) => is_copy(other) && wording::columns(other) == columns,
            _ => false,
        };
        let inner = grounds
            .claims
            .iter()
            .filter(|other| !self.path.contains(other))
            .rfind(passes_on)?
            .clone();
        let behind = self
            .seen
            .insert(inner.clone())
            .then(|| self.grounds(&inner))??;
        Some((inner, behind))
    }
}
