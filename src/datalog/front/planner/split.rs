//! Splits rules: a whole-program rule into extractions and their join, and a recursive join into binary ones.

use super::draft::{self, Holds, Rule};
use super::order::Cost;
use super::plan::{self, Column, Expr, Goal, Pattern, Premise, Slot, Stage};
use super::steps::{Body, Step};
use super::ties::Ties;
use super::visit::Visitor;
use super::{Context, Planner};

impl Planner {
    fn part_name(&self, table: usize, parts: &mut usize) -> String {
        *parts += 1;
        format!("{}::part{parts}", self.draft.relations[table].name)
    }

    /// Replaces each group of premises that can run within one module by an atom on its gathered rows.
    pub(super) fn extract_local_parts(&mut self, table: usize, body: &mut Body, parts: &mut usize) {
        loop {
            let openings = self.arrange(body, Context::Program).openings;
            let can_lead = |step: &Step| step.usage.needs.is_empty() && !step.usage.global;
            let Some(lead) = openings
                .into_iter()
                .find(|opening| can_lead(&body.steps[*opening]))
            else {
                return;
            };
            let span = body.steps[lead].premise.span;
            let (local, bound) = self.local_part(body, lead);
            if local.len() == 1 && self.read_gathered(&mut body.steps[lead]) {
                continue;
            }
            let at_home = Ties::of(self, body).slots_at_home(lead);
            let mut steps: Vec<Option<Step>> = body.steps.drain(..).map(Some).collect();
            let premises = local
                .iter()
                .filter_map(|index| steps[*index].take())
                .map(|step| step.premise)
                .collect();
            let later = steps
                .iter()
                .flatten()
                .map(|step| &step.usage)
                .chain(&body.head_usage);
            let kept = sorted(
                later
                    .flat_map(|usage| usage.slots())
                    .filter(|slot| bound[slot.index()])
                    .collect(),
            );

            let rule = Rule {
                slots: body.slots.clone(),
                body: premises,
                head: kept.iter().copied().map(Expr::Slot).collect(),
                span: body.span,
            };
            let name = self.part_name(table, parts);
            let extraction = self.add_module_table(
                name,
                columns(&kept, &body.slots),
                Stage::Extraction,
                rule,
                at_home,
            );
            let goal = draft::atom(
                self.gathered_of(extraction),
                kept.into_iter().map(Pattern::Bind),
            );
            steps[lead] = Some(self.step(Premise { goal, span }));
            body.steps.extend(steps.into_iter().flatten());
        }
    }

    /// Points an atom on an extraction at its gathered rows, which other rules can share.
    fn read_gathered(&mut self, step: &mut Step) -> bool {
        let Goal::Lookup { relation, .. } = &mut step.premise.goal else {
            return false;
        };
        let is_extraction = self.placements[relation.index()].stage == Stage::Extraction;
        if is_extraction {
            relation.0 = self.gathered_of(relation.index()) as u32;
            *step = self.step(step.premise.clone());
        }
        is_extraction
    }

    /// The steps that follow from `lead` within its module, in their order, and the slots that they bind.
    fn local_part(&self, body: &Body, lead: usize) -> (Vec<usize>, Vec<bool>) {
        let (mut local, mut bound) = (Vec::new(), body.bound_at_start());
        let mut next = Some(lead);
        while let Some(index) = next {
            local.push(index);
            body.steps[index]
                .usage
                .binds
                .iter()
                .for_each(|slot| bound[slot.index()] = true);
            let candidates = body.steps.iter().enumerate().filter(|(index, step)| {
                let is_connected = step.usage.slots().any(|slot| bound[slot.index()]);
                is_connected
                    && !step.usage.global
                    && !self.is_recursive(step)
                    && !local.contains(index)
            });
            let costs = candidates.filter_map(|(index, step)| {
                Some((self.cost(step, &bound, Context::Module)?, index))
            });
            next = costs
                .filter(|(cost, _)| *cost <= Cost::Indexed)
                .min()
                .map(|(_, index)| index);
        }
        (local, bound)
    }

    /// If a recursive atom stands later than second, moves what precedes it into a relation of its own, which
    /// is returned with its rule. Otherwise each new row of that atom would have the earlier goals run again.
    pub(super) fn split_recursive_join(
        &mut self,
        table: usize,
        rule: &mut plan::Rule,
        slots: &[Holds],
        parts: &mut usize,
    ) -> Option<(usize, plan::Rule)> {
        let is_recursive = |premise: &Premise| matches!(premise.goal, Goal::Recur { .. });
        let first = rule.body.iter().position(is_recursive)?;
        let from = (first + 1).max(2);
        let late = from + rule.body.get(from..)?.iter().position(is_recursive)?;
        let mut prefix: Vec<Premise> = rule.body.drain(..late).collect();
        let (mut before, mut after) = (Mentions::default(), Mentions::default());
        before.premises(&mut prefix);
        after.premises(&mut rule.body);
        rule.head
            .iter_mut()
            .for_each(|column| after.expression(column));
        after.read.retain(|slot| before.bound.contains(slot));
        let kept = sorted(after.read);

        let name = self.part_name(table, parts);
        let partial = self.add_table(name, columns(&kept, slots), rule.span);
        let (relation, span) = (self.relation_id(partial), rule.span);
        let columns = kept
            .iter()
            .map(|slot| Column::Match(Pattern::Bind(*slot)))
            .collect();
        rule.body.insert(
            0,
            Premise {
                goal: Goal::Recur { relation, columns },
                span,
            },
        );
        let head = kept.into_iter().map(Expr::Slot).collect();
        Some((
            partial,
            plan::Rule {
                slots: rule.slots,
                body: prefix,
                relation,
                head,
                span,
            },
        ))
    }
}

#[derive(Default)]
struct Mentions {
    bound: Vec<Slot>,
    read: Vec<Slot>,
}

impl Visitor for Mentions {
    fn bind(&mut self, slot: &mut Slot) {
        self.bound.push(*slot);
    }

    fn read(&mut self, slot: &mut Slot) {
        self.read.push(*slot);
    }
}

fn sorted(mut slots: Vec<Slot>) -> Vec<Slot> {
    slots.sort_unstable();
    slots.dedup();
    slots
}

/// Columns for the slots. A slot that was added while atoms were resolved holds a node.
fn columns(kept: &[Slot], slots: &[Holds]) -> Vec<(String, Holds)> {
    let column = |slot: &Slot| {
        (
            format!("variable{}", slot.0),
            slots.get(slot.index()).cloned().unwrap_or(Holds::NODE),
        )
    };
    kept.iter().map(column).collect()
}
