//! The tables that the planner adds: copies of facts and views, and the rows of all modules together.

use super::draft::{Holds, Kind, Relation, Rule};
use super::plan::{self, Source, Span, Stage, Stratum, StratumId};
use super::resolve::Demands;
use super::{Context, Placement, Planner};

impl Planner {
    pub(super) fn add_table(
        &mut self,
        name: String,
        columns: Vec<(String, Holds)>,
        span: Span,
    ) -> usize {
        self.draft.relations.push(Relation::new(
            name,
            span,
            columns,
            Kind::Table { join: None },
        ));
        self.placements.push(Placement::default());
        let index = self.placements.len() - 1;
        self.place(index);
        self.placements[index].tied = 0;
        index
    }

    pub(super) fn add_stratum(
        &mut self,
        tables: &[usize],
        stage: Stage,
        rules: Vec<plan::Rule>,
        mut demands: Demands,
    ) {
        demands.gathers.sort_unstable();
        demands.gathers.dedup();
        let source = if rules.is_empty() {
            Source::Empty
        } else {
            Source::Rules(StratumId(self.strata.len() as u32))
        };
        let mut relations = Vec::new();
        for &table in tables {
            self.settle(table, stage, source);
            self.placements[table].gathers.clone_from(&demands.gathers);
            self.placements[table]
                .extractions
                .clone_from(&demands.extractions);
            let Relation { columns, kind, .. } = &self.draft.relations[table];
            let join = if let Kind::Table { join } = kind {
                *join
            } else {
                None
            };
            relations.push((self.relation_id(table), columns.len(), join));
        }
        if !rules.is_empty() {
            self.strata.push(Stratum {
                stage,
                relations,
                rules,
            });
        }
    }

    fn settle(&mut self, table: usize, stage: Stage, source: Source) {
        let placement = &mut self.placements[table];
        (placement.stage, placement.current) = (stage, false);
        let relation = &mut self.relations[placement.id as usize];
        (relation.stage, relation.source) = (stage, source);
    }

    /// A table for each module that one rule fills. The rule's premises are in their order.
    pub(super) fn add_module_table(
        &mut self,
        name: String,
        columns: Vec<(String, Holds)>,
        stage: Stage,
        rule: Rule,
        at_home: Vec<bool>,
    ) -> usize {
        let mut demands = Demands {
            at_home,
            ..Demands::default()
        };
        let table = self.add_table(name, columns, rule.span);
        let rule = self.resolve_rule(table, rule, Context::Module, &mut demands);
        self.add_stratum(&[table], stage, vec![rule], demands);
        table
    }

    /// A table for each module with the rows of a fact, a view or another such table.
    fn copy(&mut self, index: usize, suffix: &str, is_extraction: bool) -> usize {
        let relation = &self.draft.relations[index];
        let (name, columns) = (
            format!("{}{suffix}", relation.name),
            relation.columns.clone(),
        );
        let stage = if is_extraction {
            Stage::Extraction
        } else {
            Stage::Module
        };
        self.add_module_table(
            name,
            columns,
            stage,
            relation.copying_rule(index),
            Vec::new(),
        )
    }

    /// The table with the relation's rows for each module, which can be indexed by any column.
    pub(super) fn table_of(&mut self, relation: usize) -> usize {
        if self.draft.relations[relation].is_table() {
            return relation;
        }
        let Placement { table, foreign, .. } = self.placements[relation];
        // A view leaves its own name free among the tables.
        let table = table.unwrap_or_else(|| self.copy(relation, "", foreign));
        self.placements[relation].table = Some(table);
        table
    }

    /// The table with the relation's rows from all checked modules.
    pub(super) fn gathered_of(&mut self, index: usize) -> usize {
        if let Some(gathered) = self.placements[index].gathered {
            return gathered;
        }
        let is_extraction = self.placements[index].stage == Stage::Extraction;
        let extraction = if is_extraction {
            index
        } else {
            self.copy(index, "::extracted", true)
        };
        let Relation {
            name,
            columns,
            span,
            ..
        } = &self.draft.relations[index];
        let gathered = self.add_table(format!("{name}::gathered"), columns.clone(), *span);
        self.settle(
            gathered,
            Stage::Program,
            Source::Gathered(self.relation_id(extraction)),
        );
        self.placements[gathered].gathers = vec![self.relation_id(gathered)];
        self.placements[index].gathered = Some(gathered);
        gathered
    }
}
