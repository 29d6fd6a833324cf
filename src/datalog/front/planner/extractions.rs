//! Extractions that are read from outside their own module's check.
//!
//! One that a judgment reads becomes a view of its first column, so that only the rows which are asked
//! for are computed. One that cannot, or that a rule reads for another module, has its tables kept for the run.

use super::draft::{Kind, Read, Rule, Target};
use super::plan::{Expr, Goal, Pattern, Premise, Source, Stage, Tabling};
use super::views::FIRST_INPUT;
use super::visit::{Rename, Visitor};
use super::{Context, Planner};

impl Planner {
    /// Marks the extractions that a judgment or a view reads, directly or through other extractions.
    pub(super) fn find_wanted_extractions(&mut self) {
        let is_extraction: Vec<bool> = (0..self.placements.len())
            .map(|index| self.is_extraction(index))
            .collect();
        let reads_extraction =
            |read: &&Read| matches!(read.target, Target::Relation(index) if is_extraction[index]);
        let (judgments, relations) = (&self.draft.judgments, &self.draft.relations);
        let by_judgments = judgments.iter().flat_map(|judgment| &judgment.reads);
        let views = relations.iter().filter(|relation| relation.is_view());
        let reads = by_judgments.chain(views.flat_map(|view| &view.reads));
        let mut pending: Vec<&Read> = reads.filter(reads_extraction).collect();
        while let Some(read) = pending.pop() {
            if let Target::Relation(index) = read.target
                && self.placements[index].wanted_by.is_none()
            {
                self.placements[index].wanted_by = Some(read.span);
                pending.extend(relations[index].reads.iter().filter(reads_extraction));
            }
        }
    }

    fn is_extraction(&self, index: usize) -> bool {
        let relations = &self.draft.relations;
        let relation = &relations[index];
        let mut read = relation
            .reads
            .iter()
            .filter_map(|read| read.target.relation());
        let reads_syntax = read.any(|other| relations[other].starts_with_node());
        let is_plain = matches!(relation.kind, Kind::Table { join: None }) && !relation.round;
        is_plain && self.placements[index].foreign && relation.starts_with_node() && reads_syntax
    }

    /// Whether all premises of the relation's rules can be read once its first column is known.
    pub(super) fn follows_from_first_column(&self, index: usize) -> bool {
        self.draft.relations[index].rules.iter().all(|rule| {
            let mut rule = rule.clone();
            give_first_column(&mut rule);
            let body = self.body(rule, 1);
            !body.is_global()
                && self
                    .order(&body, Context::Judgment, None)
                    .openings
                    .is_empty()
        })
    }

    pub(super) fn make_view(&mut self, index: usize) {
        let relation = &mut self.draft.relations[index];
        relation.kind = Kind::View {
            given: 1,
            tabling: Tabling::Local,
        };
        relation.rules.iter_mut().for_each(give_first_column);
    }

    /// Moves to the module stage the extractions that are read for any module, and those that they read.
    /// Otherwise such a table would be computed again at each lookup.
    pub(super) fn keep_shared_extractions(&mut self) {
        while let Some(table) = self.shared_extractions.pop() {
            let placement = &mut self.placements[table];
            self.shared_extractions.append(&mut placement.extractions);
            if let Source::Rules(stratum) = self.relations[placement.id as usize].source {
                let stratum = &mut self.strata[stratum.index()];
                stratum.stage = Stage::Module;
                for (member, ..) in &stratum.relations {
                    self.relations[member.index()].stage = Stage::Module;
                }
            }
        }
    }
}

/// Turns a table's rule into a view's. The slot that was kept for the module's root takes the input.
fn give_first_column(rule: &mut Rule) {
    match rule.head.remove(0) {
        Expr::Slot(node) => {
            let mut rename = Rename(&[(node, FIRST_INPUT)]);
            rename.premises(&mut rule.body);
            rule.head
                .iter_mut()
                .for_each(|column| rename.expression(column));
        }
        node => {
            let goal = Goal::Match(Pattern::Equal(Expr::Slot(FIRST_INPUT)), node);
            rule.body.push(Premise {
                goal,
                span: rule.span,
            });
        }
    }
}
