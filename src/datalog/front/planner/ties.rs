//! Works out which variables of a rule must hold nodes of one and the same module.

use super::draft::Kind;
use super::plan::{Expr, Goal, Slot};
use super::steps::{Atom, Body, Step, Usage};
use super::{Planner, has_column};

/// Classes of slots, and of the modules that the atoms read. The atom of step `i` is member `slots + i`.
pub struct Ties<'b> {
    body: &'b Body,
    /// For each member, the one that stands for its class.
    classes: Vec<usize>,
    /// For each slot, what is known of the nodes in it.
    contents: Vec<Contents>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Contents {
    NoNodes,
    Node,
    /// A list or a variant, which is in no class yet.
    Unplaced,
    /// One whose nodes are in its class. It may have none, so it cannot join two classes.
    Placed,
}

impl<'b> Ties<'b> {
    pub fn of(planner: &Planner, body: &'b Body) -> Self {
        let contents = body
            .slots
            .iter()
            .map(|holds| match (holds.is_node(), holds.nodes) {
                (true, _) => Contents::Node,
                (false, true) => Contents::Unplaced,
                (false, false) => Contents::NoNodes,
            });
        let mut ties = Self {
            body,
            classes: (0..body.slots.len() + body.steps.len()).collect(),
            contents: contents.collect(),
        };
        loop {
            let before = (ties.classes.clone(), ties.contents.clone());
            for (index, step) in body.steps.iter().enumerate() {
                match &step.atom {
                    Some(atom) => ties.atom(planner, atom, ties.home(index)),
                    None => ties.computation(step),
                }
            }
            if before.0 == ties.classes && before.1 == ties.contents {
                return ties;
            }
        }
    }

    /// The member that stands for the module in which the atom of this step is read.
    pub fn home(&self, step: usize) -> usize {
        self.body.slots.len() + step
    }

    pub fn together(&self, first: usize, second: usize) -> bool {
        self.classes[first] == self.classes[second]
    }

    /// For each slot, whether its nodes are in the module in which the atom of this step is read.
    pub fn slots_at_home(&self, step: usize) -> Vec<bool> {
        (0..self.body.slots.len())
            .map(|slot| self.together(slot, self.home(step)))
            .collect()
    }

    /// All nodes in the value of an expression are in the module of `member`.
    pub fn is_within(&self, usage: &Usage, member: usize) -> bool {
        !usage.foreign
            && !usage.global
            && self
                .with_nodes(usage.slots())
                .all(|slot| self.together(slot, member))
    }

    fn with_nodes(&self, slots: impl Iterator<Item = Slot>) -> impl Iterator<Item = usize> {
        slots
            .map(Slot::index)
            .filter(|slot| self.contents[*slot] != Contents::NoNodes)
    }

    fn atom(&mut self, planner: &Planner, atom: &Atom, home: usize) {
        let placement = &planner.placements[atom.relation];
        for (index, column) in atom
            .columns
            .iter()
            .enumerate()
            .filter(|(index, _)| has_column(placement.tied, *index))
        {
            column.binds.iter().for_each(|slot| self.place(*slot, home));
            if has_column(placement.nodes, index) {
                self.derive_member(column, home);
            }
        }
        if let Kind::View { given, .. } = planner.draft.relations[atom.relation].kind {
            let (inputs, outputs) = atom.columns.split_at(given);
            if !placement.foreign && inputs.iter().all(|input| !input.foreign && !input.global) {
                let results: Vec<Slot> = outputs
                    .iter()
                    .flat_map(|output| &output.binds)
                    .copied()
                    .collect();
                let sources: Vec<Slot> = inputs.iter().flat_map(Usage::slots).collect();
                if !sources.is_empty() {
                    self.derive(&sources, &results);
                }
            }
        }
    }

    /// Ties `member` to the one module that a computed node can come from.
    fn derive_member(&mut self, node: &Usage, member: usize) {
        let source = self.with_nodes(node.needs.iter().copied()).next();
        if let Some(source) = source.filter(|source| self.is_within(node, *source)) {
            self.merge(source, member);
        }
    }

    fn computation(&mut self, step: &Step) {
        if let Goal::Match(_, Expr::Primitive(name, inputs)) = &step.premise.goal
            && let ("encloses", [Expr::Slot(outer), Expr::Slot(inner)]) =
                (name.as_str(), inputs.as_slice())
        {
            self.place(*inner, outer.index());
        }
        if !step.usage.foreign && !step.usage.global {
            self.derive(&step.usage.needs, &step.usage.binds);
        }
    }

    /// What is computed from the nodes of one module, following no import, is in that module.
    fn derive(&mut self, sources: &[Slot], results: &[Slot]) {
        let source = self.with_nodes(sources.iter().copied()).next();
        match source {
            Some(source)
                if self
                    .with_nodes(sources.iter().copied())
                    .all(|other| self.together(source, other)) =>
            {
                results
                    .iter()
                    .for_each(|result| self.place(*result, source));
            }
            Some(_) => {}
            None => results
                .iter()
                .for_each(|result| self.contents[result.index()] = Contents::NoNodes),
        }
    }

    fn place(&mut self, slot: Slot, member: usize) {
        match self.contents[slot.index()] {
            Contents::NoNodes | Contents::Placed => return,
            Contents::Unplaced => self.contents[slot.index()] = Contents::Placed,
            Contents::Node => {}
        }
        self.merge(slot.index(), member);
    }

    fn merge(&mut self, first: usize, second: usize) {
        let (first, second) = (self.classes[first], self.classes[second]);
        if first != second {
            self.classes
                .iter_mut()
                .filter(|class| **class == first)
                .for_each(|class| *class = second);
        }
    }
}
