//! Plans a stratum: decides whether its relations have a table for each module, and orders their rules.

use super::draft::{self, Columns, Holds, Kind, Rule, truth};
use super::error::RuleError;
use super::plan::{Constant, Expr, Goal, Operator, Pattern, Premise, Stage};
use super::resolve::Demands;
use super::steps::{Body, patterns};
use super::ties::Ties;
use super::{Context, Planner, columns_of};

/// How many rules one rule's alternatives may multiply into.
const MAX_EXPANSION: usize = 256;

impl Planner {
    pub(super) fn plan_stratum(&mut self, tables: &[usize], is_recursive: bool) {
        tables
            .iter()
            .for_each(|table| self.placements[*table].current = true);
        let mut bodies = Vec::new();
        for &table in tables {
            for rule in std::mem::take(&mut self.draft.relations[table].rules) {
                let rules = self.expand(rule);
                bodies.extend(
                    rules
                        .into_iter()
                        .map(|rule| (table, self.body(self.with_plain_columns(rule), 1))),
                );
            }
        }
        let is_per_module = self.is_per_module(tables, &bodies, is_recursive);
        let context = if is_per_module {
            Context::Module
        } else {
            Context::Program
        };
        if !is_per_module {
            tables
                .iter()
                .for_each(|table| self.placements[*table].tied = 0);
        }

        let (mut members, mut rules, mut demands, mut parts) =
            (tables.to_vec(), Vec::new(), Demands::default(), 0);
        for (table, mut body) in bodies {
            if !is_per_module {
                self.extract_local_parts(table, &mut body, &mut parts);
            }
            let order = self.arrange(&body, context);
            let home = order.openings.first().filter(|_| is_per_module);
            demands.at_home = home.map_or(Vec::new(), |home| {
                Ties::of(self, &body).slots_at_home(*home)
            });
            let rule = body.into_rule(&order.sequence);
            let slots = rule.slots.clone();
            let mut rule = self.resolve_rule(table, rule, context, &mut demands);
            while let Some((partial, prefix)) =
                self.split_recursive_join(table, &mut rule, &slots, &mut parts)
            {
                members.push(partial);
                rules.push(prefix);
            }
            rules.push(rule);
        }

        let stage = match context {
            Context::Module if tables.iter().any(|table| self.placements[*table].foreign) => {
                Stage::Extraction
            }
            Context::Module => Stage::Module,
            _ if demands.whole_program
                || tables
                    .iter()
                    .any(|table| self.draft.relations[*table].round) =>
            {
                Stage::Program
            }
            _ => Stage::Constant,
        };
        self.add_stratum(&members, stage, rules, demands);
    }

    /// Whether each row follows from one module. If so, leaves tied the columns that are always in that module.
    fn is_per_module(
        &mut self,
        tables: &[usize],
        bodies: &[(usize, Body)],
        is_recursive: bool,
    ) -> bool {
        let relations = || tables.iter().map(|table| &self.draft.relations[*table]);
        if !relations().all(|relation| relation.starts_with_node() && !relation.round) {
            return false;
        }
        // A row whose node is elsewhere is still a finding of the module that gave rise to it. But a lattice
        // must see all rows of a node together, and a recursion would retrace other modules from each.
        let needs_own_node = is_recursive
            || relations().any(|relation| matches!(relation.kind, Kind::Table { join: Some(_) }));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (table, body) in bodies {
                let Some(tied) = self
                    .tied_columns(body)
                    .filter(|tied| tied & 1 == 1 || !needs_own_node)
                else {
                    return false;
                };
                let placement = &mut self.placements[*table];
                has_changed |= is_recursive && placement.tied & !tied != 0;
                placement.tied &= tied;
            }
        }
        true
    }

    /// If the rule enumerates exactly one module, the columns of its conclusion that lie in that module.
    fn tied_columns(&self, body: &Body) -> Option<Columns> {
        if body.is_global() {
            return None;
        }
        let (openings, ties) = (
            self.arrange(body, Context::Module).openings,
            Ties::of(self, body),
        );
        let home = ties.home(*openings.first()?);
        let is_local = openings
            .iter()
            .all(|opening| ties.together(home, ties.home(*opening)));
        is_local.then(|| {
            columns_of(
                body.head_usage
                    .iter()
                    .map(|usage| ties.is_within(usage, home)),
            )
        })
    }

    /// Makes a rule of each branch of the alternatives that generate rows, so that each is planned by itself.
    fn expand(&mut self, rule: Rule) -> Vec<Rule> {
        let (mut pending, mut expanded) = (vec![rule], Vec::new());
        while let Some(mut rule) = pending.pop() {
            let Some(index) = rule
                .body
                .iter()
                .position(|premise| self.must_expand(&premise.goal))
            else {
                expanded.push(rule);
                continue;
            };
            let Premise {
                goal: Goal::Or { branches, .. },
                span,
            } = rule.body.remove(index)
            else {
                continue;
            };
            if pending.len() + expanded.len() + branches.len() > MAX_EXPANSION {
                let error = RuleError::new(
                    span,
                    format!(
                        "this rule's alternatives multiply into more than {MAX_EXPANSION} rules"
                    ),
                );
                self.errors
                    .push(error.help("name some of them with a relation of their own"));
                return Vec::new();
            }
            for branch in branches.into_iter().rev() {
                let mut copy = rule.clone();
                copy.body.splice(index..index, branch);
                pending.push(copy);
            }
        }
        expanded
    }

    fn must_expand(&self, goal: &Goal) -> bool {
        let Goal::Or { binds, .. } = goal else {
            return false;
        };
        has_atom(goal, &|relation| {
            !binds.is_empty() || self.placements[relation].current
        })
    }

    /// Rewrites computed columns and equalities as bindings, which the order can then use in either direction.
    fn with_plain_columns(&self, mut rule: Rule) -> Rule {
        let mut body = Vec::with_capacity(rule.body.len());
        for Premise { mut goal, span } in rule.body {
            let mut name = |value: &mut Expr, holds: &Holds| {
                rule.slots.push(holds.clone());
                let slot = draft::slot(rule.slots.len() - 1);
                let value = std::mem::replace(value, Expr::Slot(slot));
                body.push(Premise {
                    goal: Goal::Match(Pattern::Bind(slot), value),
                    span,
                });
            };
            match &mut goal {
                Goal::Lookup {
                    relation, columns, ..
                } => {
                    let relation = &self.draft.relations[relation.index()];
                    for (pattern, (_, holds)) in patterns(columns)
                        .zip(&relation.columns)
                        .skip(relation.required_inputs())
                    {
                        match pattern {
                            Pattern::Equal(Expr::Slot(_) | Expr::Constant(_)) => {}
                            Pattern::Equal(value) => name(value, holds),
                            _ => {}
                        }
                    }
                }
                Goal::Match(
                    Pattern::Equal(Expr::Constant(Constant::Bool(true))),
                    Expr::Binary(Operator::Equal, left, right),
                ) => {
                    if matches!(**right, Expr::Slot(_)) && !matches!(**left, Expr::Slot(_)) {
                        std::mem::swap(left, right);
                    }
                    if matches!(&**left, Expr::Primitive(primitive, _) if primitive == "module_of" || primitive == "parent")
                    {
                        name(left, &Holds::NODE);
                    }
                    if let Expr::Slot(slot) = **left {
                        goal = Goal::Match(
                            Pattern::Equal(Expr::Slot(slot)),
                            std::mem::replace(right, truth(true)),
                        );
                    }
                }
                _ => {}
            }
            body.push(Premise { goal, span });
        }
        rule.body = body;
        rule
    }
}

/// Whether the goal is an atom on a relation that passes `test`, or has one in a branch.
fn has_atom(goal: &Goal, test: &dyn Fn(usize) -> bool) -> bool {
    match goal {
        Goal::Lookup { relation, .. } => test(relation.index()),
        Goal::Or { branches, .. } => branches
            .iter()
            .flatten()
            .any(|premise| has_atom(&premise.goal, test)),
        _ => false,
    }
}
