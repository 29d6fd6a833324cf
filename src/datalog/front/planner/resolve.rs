//! Finishes a clause whose order is settled: each variable is bound where it first occurs, and each atom
//! becomes the goals that read it.

use super::draft::{self, Columns, Kind, Rule};
use super::error::RuleError;
use super::order::Route;
use super::plan::{
    self, Clause, Column, Expr, Goal, Item, JudgmentId, Pattern, Premise, RelationId, Sequence,
    Slot, Span, Stage,
};
use super::steps::is_value;
use super::visit::{Visitor, walk_goal, walk_pattern};
use super::{Context, Planner, columns_of, has_column};

/// The slot of a rule that holds its module's root.
const ROOT: Slot = Slot(0);

/// What a table's rules turn out to need.
#[derive(Default)]
pub struct Demands {
    pub whole_program: bool,
    pub gathers: Vec<RelationId>,
    /// The extractions that they read.
    pub extractions: Vec<usize>,
    /// Given, for the rule in hand: by slot, whether its node is in the rule's own module.
    pub at_home: Vec<bool>,
}

impl Planner {
    /// `view` is the view that the clause belongs to, if it is one's.
    pub(super) fn resolve_clause(
        &mut self,
        clause: &mut Clause,
        inputs: usize,
        view: Option<usize>,
    ) {
        let bound = (0..clause.slots as usize)
            .map(|slot| slot < inputs)
            .collect();
        let demands = &mut Demands::default();
        let mut resolver = Resolver {
            planner: self,
            context: Context::Judgment,
            bound,
            may_scan: false,
            demands,
            view,
        };
        resolver.premises(&mut clause.body);
        resolver.expression(&mut clause.result);
        clause.slots = resolver.bound.len() as u32;
    }

    pub(super) fn resolve_rule(
        &mut self,
        table: usize,
        rule: Rule,
        context: Context,
        demands: &mut Demands,
    ) -> plan::Rule {
        let Rule {
            slots,
            mut body,
            mut head,
            span,
        } = rule;
        let bound = (0..slots.len()).map(|slot| slot == ROOT.index()).collect();
        let may_scan = context == Context::Module;
        let mut resolver = Resolver {
            planner: self,
            context,
            bound,
            may_scan,
            demands,
            view: None,
        };
        resolver.premises(&mut body);
        head.iter_mut()
            .for_each(|column| resolver.expression(column));
        plan::Rule {
            slots: resolver.bound.len() as u32,
            body,
            relation: self.relation_id(table),
            head,
            span,
        }
    }
}

struct Resolver<'r> {
    planner: &'r mut Planner,
    context: Context,
    /// By slot.
    bound: Vec<bool>,
    /// No goal so far has several solutions, so a scan here would run only once.
    may_scan: bool,
    demands: &'r mut Demands,
    view: Option<usize>,
}

/// An atom on its way to becoming goals.
struct Reading {
    relation: usize,
    patterns: Vec<Pattern>,
    known: Columns,
    span: Span,
    /// The goals that must come first.
    before: Vec<Goal>,
}

impl Visitor for Resolver<'_> {
    fn bind(&mut self, slot: &mut Slot) {
        self.bound[slot.index()] = true;
    }

    fn premises(&mut self, premises: &mut Vec<Premise>) {
        let mut index = 0;
        while let Some(Premise { goal, span }) = premises.get_mut(index) {
            let (span, mut before) = (*span, Vec::new());
            match goal {
                Goal::Lookup {
                    relation, columns, ..
                } => {
                    let mut reading = self.reading(relation.index(), std::mem::take(columns), span);
                    *goal = self.read_atom(&mut reading);
                    before = reading.before;
                }
                _ => self.goal(goal),
            }
            self.may_scan &= before.iter().chain([&*goal]).all(has_one_solution);
            let added = before.len();
            if added > 0 {
                premises.splice(
                    index..index,
                    before.into_iter().map(|goal| Premise { goal, span }),
                );
            }
            index += added + 1;
        }
    }

    fn goal(&mut self, goal: &mut Goal) {
        match goal {
            Goal::Or { branches, binds } => self.alternatives(branches, binds, Self::premises),
            _ => walk_goal(self, goal),
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match pattern {
            &mut (Pattern::Bind(slot) | Pattern::Equal(Expr::Slot(slot))) => {
                let was_bound = std::mem::replace(&mut self.bound[slot.index()], true);
                *pattern = if was_bound {
                    Pattern::Equal(Expr::Slot(slot))
                } else {
                    Pattern::Bind(slot)
                };
            }
            Pattern::Either { options, binds } => self.alternatives(options, binds, Self::pattern),
            _ => walk_pattern(self, pattern),
        }
    }
}

impl Resolver<'_> {
    fn alternatives<T>(
        &mut self,
        alternatives: &mut [T],
        binds: &mut Vec<Slot>,
        resolve: fn(&mut Self, &mut T),
    ) {
        binds.retain(|slot| !self.bound[slot.index()]);
        for alternative in alternatives {
            binds
                .iter()
                .for_each(|slot| self.bound[slot.index()] = false);
            resolve(self, alternative);
        }
    }

    fn new_slot(&mut self) -> Slot {
        self.bound.push(true);
        draft::slot(self.bound.len() - 1)
    }

    fn reading(&mut self, relation: usize, columns: Vec<Column>, span: Span) -> Reading {
        let into_pattern = |column| match column {
            Column::Match(pattern) => pattern,
            Column::Key(value) => Pattern::Equal(value),
        };
        let mut patterns: Vec<Pattern> = columns.into_iter().map(into_pattern).collect();
        let mut is_known = |leaf: &mut Pattern| match leaf {
            Pattern::Bind(slot) | Pattern::Equal(Expr::Slot(slot)) => self.bound[slot.index()],
            Pattern::Equal(value) => self
                .planner
                .usage(value)
                .needs
                .iter()
                .all(|slot| self.bound[slot.index()]),
            _ => false,
        };
        let known = columns_of(
            patterns
                .iter_mut()
                .map(|pattern| is_value(pattern, &mut is_known)),
        );
        patterns
            .iter_mut()
            .for_each(|pattern| self.pattern(pattern));
        Reading {
            relation,
            patterns,
            known,
            span,
            before: Vec::new(),
        }
    }

    fn read_atom(&mut self, reading: &mut Reading) -> Goal {
        let relation = reading.relation;
        if self.planner.placements[relation].current {
            return Goal::Recur {
                relation: self.planner.relation_id(relation),
                columns: reading.columns(),
            };
        }
        let is_table = self.planner.draft.relations[relation].is_table();
        match (
            self.planner.route(relation, reading.known, self.context),
            self.context,
        ) {
            (Route::Direct, _) if is_table => self.lookup(relation, None, reading),
            (Route::Direct, _) => self.ask(reading),
            (Route::Parent(column), _) => {
                let parent = Expr::Primitive(
                    "parent".to_owned(),
                    vec![Expr::Slot(self.shared_value(column, reading))],
                );
                self.find_node(reading, |node| Goal::Match(Pattern::Bind(node), parent))
            }
            (Route::Module(column) | Route::Indexed(column), _) => {
                let (module, table) = (
                    self.shared_value(column, reading),
                    self.planner.table_of(relation),
                );
                self.lookup(table, Some(module), reading)
            }
            (Route::Open, Context::Module) if self.may_scan && !is_table => self.scan(reading),
            (Route::Open, Context::Module) => {
                let table = self.planner.table_of(relation);
                self.lookup(table, Some(ROOT), reading)
            }
            (Route::Open, Context::Program) => {
                let gathered = self.planner.gathered_of(relation);
                self.lookup(gathered, None, reading)
            }
            (Route::Open, Context::Judgment) => self.refuse_unknown_node(reading),
        }
    }

    fn lookup(&mut self, table: usize, module: Option<Slot>, reading: &mut Reading) -> Goal {
        if let Some(node) =
            module.filter(|_| self.planner.placements[table].stage == Stage::Extraction)
        {
            let is_root = node == ROOT && self.context == Context::Module;
            match is_root || self.demands.at_home.get(node.index()) == Some(&true) {
                true => self.demands.extractions.push(table),
                false => self.planner.shared_extractions.push(table),
            }
        }
        let (placement, relation) = (
            &self.planner.placements[table],
            &self.planner.draft.relations[table],
        );
        if placement.stage == Stage::Program {
            self.demands.whole_program = true;
            self.demands.gathers.extend_from_slice(&placement.gathers);
            if self.context == Context::Judgment && !relation.round {
                let message = format!(
                    "a judgment or a view cannot read `{}`, which spans the whole program",
                    relation.name
                );
                let error = RuleError::new(reading.span, message)
                    .label(relation.span, "its rows come from more than one module");
                return self.refuse(error.help("read it from a plain relation, or mark it `#[round]` to have everything computed twice"));
            }
        }
        Goal::Lookup {
            relation: self.planner.relation_id(table),
            module: module.map(Expr::Slot),
            columns: reading.columns(),
        }
    }

    /// Reads a fact or a view whose first columns are known.
    fn ask(&mut self, reading: &mut Reading) -> Goal {
        let relation = &self.planner.draft.relations[reading.relation];
        let mut patterns = std::mem::take(&mut reading.patterns).into_iter();
        match &relation.kind {
            Kind::Fact { kinds, fields } => {
                let node = patterns.next().map_or(Expr::Fail, into_value);
                let columns = fields.iter().zip(&relation.columns[1..]).zip(patterns);
                let fields = columns.map(|((field, (_, holds)), pattern)| {
                    (field.clone(), holds.shape.clone(), pattern)
                });
                Goal::Fact {
                    node,
                    kinds: kinds.clone(),
                    fields: fields.collect(),
                }
            }
            &Kind::View { given, .. } => {
                let id = JudgmentId(self.planner.placements[reading.relation].id);
                let rows = Expr::Ask(id, patterns.by_ref().take(given).map(into_value).collect());
                match <[Pattern; 1]>::try_from(patterns.collect::<Vec<_>>()) {
                    Ok([only]) => Goal::For(vec![(only, Sequence::Items(rows))]),
                    Err(outputs) if outputs.is_empty() => Goal::Match(Pattern::Any, rows),
                    Err(outputs) => {
                        Goal::For(vec![(Pattern::Tuple(outputs), Sequence::Items(rows))])
                    }
                }
            }
            Kind::Table { .. } | Kind::Query => Goal::Match(Pattern::Any, Expr::Fail),
        }
    }

    fn scan(&mut self, reading: &mut Reading) -> Goal {
        let kinds = self.planner.kinds(reading.relation).map(<[String]>::to_vec);
        self.find_node(reading, |node| match kinds {
            Some(none) if none.is_empty() => Goal::For(vec![(
                Pattern::Bind(node),
                Sequence::Items(Expr::List(Vec::new())),
            )]),
            _ => Goal::Scan {
                module: Expr::Slot(ROOT),
                kinds: kinds.unwrap_or_default(),
                node,
            },
        })
    }

    /// Reads a fact or a view after the goal that `find` makes, which binds a slot to its node.
    fn find_node(&mut self, reading: &mut Reading, find: impl FnOnce(Slot) -> Goal) -> Goal {
        let node = if let Pattern::Bind(node) = reading.patterns[0] {
            node
        } else {
            self.new_slot()
        };
        reading.before.push(find(node));
        match std::mem::replace(&mut reading.patterns[0], Pattern::Equal(Expr::Slot(node))) {
            Pattern::Bind(_) | Pattern::Any => {}
            pattern => reading.before.push(Goal::Match(pattern, Expr::Slot(node))),
        }
        self.ask(reading)
    }

    /// A slot with the value of a known column, computed once although the column is compared with it too.
    fn shared_value(&mut self, column: usize, reading: &mut Reading) -> Slot {
        if let Pattern::Equal(Expr::Slot(slot)) = reading.patterns[column] {
            return slot;
        }
        let slot = self.new_slot();
        let pattern = std::mem::replace(
            &mut reading.patterns[column],
            Pattern::Equal(Expr::Slot(slot)),
        );
        reading
            .before
            .push(Goal::Match(Pattern::Bind(slot), into_value(pattern)));
        slot
    }

    fn refuse_unknown_node(&mut self, reading: &Reading) -> Goal {
        let relation = &self.planner.draft.relations[reading.relation];
        let column = relation.columns.first().map_or("", |(name, _)| name);
        let message = format!(
            "a judgment or a view can read `{}` only when its `{column}` is known",
            relation.name
        );
        let error = RuleError::new(reading.span, message);
        self.refuse(error.help("bind that node in an earlier premise, with `parent` or `children` if need be; only a plain relation can search a module"))
    }

    fn refuse(&mut self, mut error: RuleError) -> Goal {
        if let Some(view) = self.view
            && let Some(reader) = self.planner.placements[view].wanted_by
        {
            let name = &self.planner.draft.relations[view].name;
            error = error.label(
                reader,
                format!(
                    "`{name}` is read here, in a cycle with a judgment, so it is a view of its first column"
                ),
            );
        }
        self.planner.errors.push(error);
        Goal::Match(Pattern::Any, Expr::Fail)
    }
}

impl Reading {
    fn columns(&mut self) -> Vec<Column> {
        let column = |(index, pattern)| match has_column(self.known, index) {
            true => Column::Key(into_value(pattern)),
            false => Column::Match(pattern),
        };
        std::mem::take(&mut self.patterns)
            .into_iter()
            .enumerate()
            .map(column)
            .collect()
    }
}

fn has_one_solution(goal: &Goal) -> bool {
    match goal {
        Goal::Match(..) | Goal::Not(_) | Goal::Fact { .. } => true,
        Goal::Or { binds, .. } => binds.is_empty(),
        Goal::Lookup { columns, .. } => columns
            .iter()
            .all(|column| matches!(column, Column::Key(_))),
        Goal::For(_) | Goal::Scan { .. } | Goal::Recur { .. } => false,
    }
}

/// The one value that a known column's pattern spells.
fn into_value(pattern: Pattern) -> Expr {
    let values = |parts: Vec<Pattern>| parts.into_iter().map(into_value);
    match pattern {
        Pattern::Equal(value) => value,
        Pattern::Variant(tag, parts) => Expr::Variant(tag, values(parts).collect()),
        Pattern::Tuple(parts) => Expr::Tuple(values(parts).collect()),
        Pattern::List {
            before,
            rest,
            after,
        } => {
            let rest = rest.map(|rest| Item::Splice(into_value(*rest)));
            Expr::List(
                values(before)
                    .map(Item::One)
                    .chain(rest)
                    .chain(values(after).map(Item::One))
                    .collect(),
            )
        }
        Pattern::Any | Pattern::Bind(_) | Pattern::Both(..) | Pattern::Either { .. } => Expr::Fail,
    }
}
