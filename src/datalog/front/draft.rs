//! The program between checking and planning.
//!
//! It is written in the terms of the plan, with one difference: every atom, be it on a fact, a view or a
//! table, is a [`Goal::Lookup`] whose id is an index into [`Draft::relations`] and whose columns are all
//! patterns. The planner decides how each is read.

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::{
    self, Check, Column, Constant, Expr, Goal, Join, JudgmentId, Numbering, Pattern, Premise,
    RelationId, Shape, Signature, Slot, Span, Tabling,
};

/// A set of a relation's columns, one bit for each.
pub type Columns = u64;

pub const MAX_COLUMNS: usize = 32;

pub struct Draft {
    pub judgment_names: Names,
    pub relation_names: Names,
    pub setting_names: Names,
    pub constructor_names: Names,
    /// By [`JudgmentId`].
    pub judgments: Vec<Judgment>,
    pub relations: Vec<Relation>,
    pub settings: Vec<Option<Constant>>,
    /// Each one's `relation` is an index into `relations`.
    pub checks: Vec<Check>,
    pub disabled: Vec<String>,
    pub foreign_primitives: FxHashSet<String>,
    /// By tag.
    pub displays: Vec<Option<JudgmentId>>,
}

impl Draft {
    pub fn new(base: &Numbering) -> Self {
        Self {
            judgment_names: Names::new(&base.judgments),
            relation_names: Names::new(&base.relations),
            setting_names: Names::new(&base.settings),
            constructor_names: Names::new(&base.constructors),
            judgments: base.judgments.iter().map(|_| Judgment::default()).collect(),
            relations: Vec::new(),
            settings: vec![None; base.settings.len()],
            checks: Vec::new(),
            disabled: Vec::new(),
            foreign_primitives: FxHashSet::default(),
            displays: Vec::new(),
        }
    }

    /// Gives a judgment its id, with no clauses yet.
    pub fn add_judgment(&mut self, name: &str, arity: usize, span: Span) -> JudgmentId {
        let id = JudgmentId(self.judgment_names.number(name));
        self.judgments
            .resize_with(self.judgment_names.list.len(), Judgment::default);
        let judgment = &mut self.judgments[id.index()];
        (judgment.signature.arity, judgment.code.span) = (arity, span);
        id
    }
}

/// The names behind one kind of id.
pub struct Names {
    pub list: Vec<String>,
    ids: FxHashMap<String, u32>,
}

impl Names {
    fn new(base: &[String]) -> Self {
        Self {
            list: base.to_vec(),
            ids: base.iter().cloned().zip(0..).collect(),
        }
    }

    pub fn number(&mut self, name: &str) -> u32 {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let id = self.list.len() as u32;
        self.list.push(name.to_owned());
        self.ids.insert(name.to_owned(), id);
        id
    }
}

#[derive(Default)]
pub struct Judgment {
    pub signature: Signature,
    pub code: plan::Judgment,
    pub reads: Vec<Read>,
}

pub struct Relation {
    pub name: String,
    pub span: Span,
    pub columns: Vec<(String, Holds)>,
    pub kind: Kind,
    pub round: bool,
    pub rules: Vec<Rule>,
    pub reads: Vec<Read>,
}

impl Relation {
    pub fn new(name: String, span: Span, columns: Vec<(String, Holds)>, kind: Kind) -> Self {
        Self {
            name,
            span,
            columns,
            kind,
            round: false,
            rules: Vec::new(),
            reads: Vec::new(),
        }
    }

    pub fn columns_where(&self, test: impl Fn(&Holds) -> bool) -> Columns {
        let columns = self.columns.iter().take(MAX_COLUMNS).enumerate();
        columns
            .filter(|(_, (_, holds))| test(holds))
            .map(|(index, _)| 1 << index)
            .sum()
    }

    pub fn is_view(&self) -> bool {
        matches!(self.kind, Kind::View { .. })
    }

    pub fn is_table(&self) -> bool {
        matches!(self.kind, Kind::Table { .. } | Kind::Query)
    }

    pub fn starts_with_node(&self) -> bool {
        self.columns
            .first()
            .is_some_and(|(_, holds)| holds.is_node())
    }

    /// The rule that gives another table the rows of this relation, whose index is `index`.
    pub fn copying_rule(&self, index: usize) -> Rule {
        let columns = (1..=self.columns.len()).map(slot);
        Rule {
            slots: [Holds::NODE]
                .into_iter()
                .chain(self.columns.iter().map(|(_, holds)| holds.clone()))
                .collect(),
            body: vec![Premise {
                goal: atom(index, columns.clone().map(Pattern::Bind)),
                span: self.span,
            }],
            head: columns.map(Expr::Slot).collect(),
            span: self.span,
        }
    }

    /// How many columns must be known before it can be read at all.
    pub fn required_inputs(&self) -> usize {
        match self.kind {
            Kind::View { given, .. } if given > 1 || !self.starts_with_node() => given,
            _ => 0,
        }
    }
}

#[derive(Clone)]
pub enum Kind {
    Fact {
        kinds: Vec<String>,
        fields: Vec<String>,
    },
    Query,
    Table {
        join: Option<Join>,
    },
    View {
        given: usize,
        tabling: Tabling,
    },
}

/// What the planner needs to know of a column's or a variable's type.
#[derive(Clone)]
pub struct Holds {
    pub shape: Shape,
    /// Nodes may occur in its values.
    pub nodes: bool,
}

impl Holds {
    pub const NODE: Holds = Holds {
        shape: Shape::Node,
        nodes: true,
    };

    pub fn is_node(&self) -> bool {
        self.shape == Shape::Node
    }
}

/// A rule whose premises are in some order in which every variable is bound before it is used.
/// The first slots hold a view's inputs, or the root of a table's module.
#[derive(Clone)]
pub struct Rule {
    pub slots: Vec<Holds>,
    pub body: Vec<Premise>,
    /// Without the given columns of a view.
    pub head: Vec<Expr>,
    pub span: Span,
}

/// That one definition depends on another.
#[derive(Clone, Copy)]
pub struct Read {
    pub target: Target,
    pub span: Span,
    /// It needs all the rows at once, as `!` and aggregates do.
    pub whole: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Judgment(JudgmentId),
    Relation(usize),
    ForeignPrimitive,
}

impl Target {
    pub fn relation(self) -> Option<usize> {
        match self {
            Target::Relation(index) => Some(index),
            _ => None,
        }
    }
}

pub fn atom(relation: usize, patterns: impl IntoIterator<Item = Pattern>) -> Goal {
    let columns = patterns.into_iter().map(Column::Match).collect();
    Goal::Lookup {
        relation: RelationId(relation as u32),
        module: None,
        columns,
    }
}

pub fn truth(value: bool) -> Expr {
    Expr::Constant(Constant::Bool(value))
}

pub fn slot(index: usize) -> Slot {
    Slot(index as u32)
}
