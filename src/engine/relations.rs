//! Where the table of each relation is kept, and how it is made when first read.

use std::rc::Rc;
use std::sync::OnceLock;

use smallvec::{SmallVec, smallvec};

use super::link::LinkedStratum;
use super::slots;
use super::worker::{self, Worker};
use crate::datalog::plan::{Catalog, Relation, RelationId, Source, Stage, StratumId};
use crate::datalog::runtime::{Rows, Site, Table, Value};
use crate::syntax::{NodeId, QueryCell};

/// The module relations of one module. An empty one takes no room.
pub type ModuleTables = [OnceLock<Option<Box<Table>>>];

#[derive(Clone, Copy)]
enum Home {
    Nowhere,
    /// One table for the round.
    Whole,
    /// The same, but only whole-program rules see it. Others see that of the round before.
    Round,
    /// At this index of each module's tables.
    Module(u32),
    /// At this index of the worker's extractions.
    Extraction(u32),
}

pub struct Homes {
    /// By relation.
    homes: Vec<Home>,
    per_module: usize,
    pub extractions: usize,
}

impl Homes {
    pub fn new(catalog: &Catalog) -> Self {
        let (mut per_module, mut extractions) = (0, 0);
        let next = |count: &mut usize| std::mem::replace(count, *count + 1) as u32;
        let home = |relation: &Relation| match (relation.source, relation.stage) {
            (Source::Empty, _) => Home::Nowhere,
            (Source::Query, _) | (_, Stage::Module) => Home::Module(next(&mut per_module)),
            (_, Stage::Extraction) => Home::Extraction(next(&mut extractions)),
            (_, Stage::Program) if relation.round => Home::Round,
            (_, Stage::Constant | Stage::Program) => Home::Whole,
        };
        Self {
            homes: catalog.relations.iter().map(home).collect(),
            per_module,
            extractions,
        }
    }

    /// The relation has a table for each module.
    pub fn is_per_module(&self, relation: RelationId) -> bool {
        matches!(
            self.homes[relation.index()],
            Home::Module(_) | Home::Extraction(_)
        )
    }

    pub fn is_round(&self, relation: RelationId) -> bool {
        matches!(self.homes[relation.index()], Home::Round)
    }
}

impl<'a> Worker<'a> {
    /// The rows of a relation, in the module of the node `module` if it has a table for each.
    pub fn table(&mut self, relation: RelationId, module: Value) -> Rows<'a> {
        self.finished(relation, module)
            .unwrap_or_else(|| self.make(relation, module))
    }

    pub(super) fn present_table(&mut self, relation: RelationId, module: Value) -> Rows<'a> {
        if !self.rules.homes.is_round(relation) {
            return self.table(relation, module);
        }
        self.round.whole[relation.index()]
            .get()
            .map_or_else(|| self.make(relation, module), Rows::Kept)
    }

    #[inline(always)]
    fn finished(&mut self, relation: RelationId, module: Value) -> Option<Rows<'a>> {
        let table = match self.rules.homes.homes[relation.index()] {
            Home::Module(index) => self.tables_of(module)[index as usize].get()?.as_deref(),
            Home::Whole => Some(self.round.whole[relation.index()].get()?),
            Home::Round => self.round.earlier.get(&relation),
            Home::Extraction(index) if self.is_current(module) => {
                return self.extractions[index as usize].clone().map(Rows::Passing);
            }
            Home::Extraction(_) => return None,
            Home::Nowhere => None,
        };
        Some(Rows::Kept(table.unwrap_or_else(|| Table::empty())))
    }

    fn is_current(&self, node: Value) -> bool {
        self.current
            .is_some_and(|root| root.module() == node.module())
    }

    #[inline(always)]
    fn tables_of(&mut self, node: Value) -> &'a ModuleTables {
        match self.tables.get(node.module()) {
            Some(Some(tables)) => tables,
            _ => self.meet_tables(node),
        }
    }

    #[cold]
    fn meet_tables(&mut self, node: Value) -> &'a ModuleTables {
        let cell = self.round.per_module.cell(node.module());
        let tables = cell.get_or_init(|| slots::empty_cells(self.rules.homes.per_module));
        worker::remember(&mut self.tables, node, &**tables)
    }

    #[inline(never)]
    fn make(&mut self, relation: RelationId, node: Value) -> Rows<'a> {
        let module = if self.rules.homes.is_per_module(relation) {
            node.with_index(NodeId::ROOT.0)
        } else {
            Value::EMPTY
        };
        match self.rules.catalog().relations[relation.index()].source {
            Source::Rules(stratum) => self.derive(stratum, relation, module),
            Source::Query => {
                let values = self.queried(relation, module);
                self.keep(relation, module, &values)
            }
            // What was gathered is in place before anything reads it.
            Source::Gathered(_) | Source::Empty => Rows::Kept(Table::empty()),
        }
    }

    /// Makes all the tables of a stratum, and gives that of `wanted`.
    fn derive(&mut self, stratum: StratumId, wanted: RelationId, module: Value) -> Rows<'a> {
        let rules = self.rules;
        let relations = &rules.outline.strata[stratum.index()].relations;
        let mut rows: SmallVec<[Vec<Value>; 2]> = smallvec![Vec::new(); relations.len()];
        self.state.guard.descend(Site::Relation(wanted));
        self.deriving.push(wanted);
        let _timer = rules
            .timings
            .as_ref()
            .map(|timings| timings.start(Site::Relation(wanted)));
        match &rules.linked.strata[stratum.index()] {
            LinkedStratum::Compiled(derive) => derive(self, module, &mut rows),
            LinkedStratum::Interpreted(code) => code.run(self, module, &mut rows),
        }
        self.deriving.pop();
        let mut found = Rows::Kept(Table::empty());
        for (&relation, values) in relations.iter().zip(&rows) {
            let table = self.keep(relation, module, values);
            if let Some(timings) = &rules.timings {
                timings.count(Site::Relation(relation), table.rows().count());
            }
            if relation == wanted {
                found = table;
            }
        }
        found
    }

    /// If another worker was quicker, its table stands.
    pub(super) fn keep(
        &mut self,
        relation: RelationId,
        module: Value,
        values: &[Value],
    ) -> Rows<'a> {
        let table = Table::new(
            self.rules.catalog().relations[relation.index()]
                .columns
                .len(),
            values,
            self,
        );
        match self.rules.homes.homes[relation.index()] {
            Home::Module(index) => {
                let kept = self.tables_of(module)[index as usize]
                    .get_or_init(|| (!values.is_empty()).then(|| Box::new(table)));
                Rows::Kept(kept.as_deref().unwrap_or_else(|| Table::empty()))
            }
            Home::Extraction(index) => {
                let table = Rc::new(table);
                if self.is_current(module) {
                    self.extractions[index as usize] = Some(table.clone());
                }
                Rows::Passing(table)
            }
            Home::Whole | Home::Round | Home::Nowhere => {
                Rows::Kept(self.round.whole[relation.index()].get_or_init(|| table))
            }
        }
    }

    fn queried(&mut self, relation: RelationId, module: Value) -> Vec<Value> {
        let before = &self.rules.catalog().relations[..relation.index()];
        let index = before
            .iter()
            .filter(|relation| matches!(relation.source, Source::Query))
            .count();
        let place = self.place(module);
        let value = |cell: &QueryCell| match *cell {
            QueryCell::Node(id) => place.at(id),
            QueryCell::Str(text) => Value::symbol(text),
        };
        place
            .tree
            .query_rows(index)
            .iter()
            .flatten()
            .map(value)
            .collect()
    }
}
