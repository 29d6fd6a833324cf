//! One thread's view of a run: what compiled and interpreted rules call into.

use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::link::{LinkedClause, LinkedJudgment};
use super::modules::{self, Modules};
use super::place::Place;
use super::relations::ModuleTables;
use super::round::Round;
use super::rules::Rules;
use super::{primitives, shipped};
use crate::datalog::backend::dispatch::Switch;
use crate::datalog::interpret::Host;
use crate::datalog::plan::{JudgmentId, Mode, RelationId, SettingId, Signature, Tabling};
use crate::datalog::runtime::{
    self, Guard, KindSet, Machine, Order, Rows, Scan, SharedAnswers, Site, State, Table, Value,
};
use crate::syntax::{Kind, Tree};

/// Runs rules on one thread.
pub struct Worker<'a> {
    pub(super) state: State,
    /// Which compiled judgments must not run their own clauses.
    #[allow(dead_code, reason = "only compiled rules read it")]
    pub(super) replaced: [bool; shipped::JUDGMENT_COUNT],
    pub(super) rules: &'a Rules,
    pub(super) modules: &'a Modules<'a>,
    pub(super) round: &'a Round<'a>,
    /// The trees and the tables that this worker has met, by module.
    trees: Vec<Option<&'a Tree>>,
    pub(super) tables: Vec<Option<&'a ModuleTables>>,
    /// The root of the module being checked, and its extractions.
    pub(super) current: Option<Value>,
    pub(super) extractions: Vec<Option<Rc<Table>>>,
    /// The relations being derived, outermost first.
    pub(super) deriving: Vec<RelationId>,
    pub(super) standard_modules: FxHashMap<Value, Option<Value>>,
}

impl<'a> Worker<'a> {
    pub(super) fn new(round: &'a Round<'a>) -> Self {
        let rules = round.rules;
        let replaced = |id: usize| {
            !matches!(
                rules.linked.judgments.get(id),
                Some(LinkedJudgment::Compiled(_))
            )
        };
        Self {
            state: State::default(),
            replaced: std::array::from_fn(replaced),
            rules,
            modules: round.modules,
            round,
            trees: Vec::new(),
            tables: Vec::new(),
            current: None,
            extractions: vec![None; rules.homes.extractions],
            deriving: Vec::new(),
            standard_modules: FxHashMap::default(),
        }
    }

    /// Forgets what it knew about the module before.
    pub(super) fn restart(&mut self, module: Option<Value>, guard: Guard) {
        self.state.restart(guard);
        self.current = module;
        self.extractions.fill(None);
        self.deriving.clear();
    }

    /// No answer if there is no judgment of that name and arity. A view gives the list of its rows.
    pub fn ask_by_name(&mut self, judgment: &str, inputs: &[Value]) -> Option<Value> {
        let judgment = self
            .rules
            .judgment(judgment)
            .filter(|id| self.signature(*id).arity == inputs.len())?;
        self.ask(judgment, inputs)
    }

    /// The rows of a relation, in the module of the node `module` if it has a table for each.
    /// For a whole-program relation, use `Session::rows`.
    pub fn rows_by_name(&mut self, relation: &str, module: Value) -> Option<Vec<Vec<Value>>> {
        let relation = self.rules.relation(relation)?;
        Some(
            self.rows(relation, module)
                .rows()
                .map(<[Value]>::to_vec)
                .collect(),
        )
    }

    /// The tree that a node is in.
    #[inline(always)]
    pub fn tree(&mut self, node: Value) -> &'a Tree {
        match self.trees.get(node.module()) {
            Some(Some(tree)) => tree,
            _ => self.load_tree(node),
        }
    }

    #[cold]
    #[inline(never)]
    fn load_tree(&mut self, node: Value) -> &'a Tree {
        let tree = self.modules.tree(node);
        remember(&mut self.trees, node, tree)
    }

    #[inline(always)]
    pub(super) fn place(&mut self, node: Value) -> Place<'a> {
        Place {
            tree: self.tree(node),
            node,
        }
    }

    #[allow(dead_code, reason = "compiled rules may use it")]
    pub(super) fn scan(&mut self, module: Value, kinds: &'a KindSet) -> Scan<'a> {
        Scan::new(module, self.kinds(module), kinds)
    }

    #[allow(dead_code, reason = "compiled rules may use it")]
    pub(super) fn lasting_order(&self) -> &'a dyn Order {
        self.modules
    }

    #[inline(never)]
    pub(super) fn ask_replaced(&mut self, judgment: JudgmentId, inputs: &[Value]) -> Option<Value> {
        if self.signature(judgment).tabling != Tabling::None {
            return runtime::tabled_slice(self, judgment, inputs, Self::try_clauses);
        }
        self.state.guard.descend(Site::Judgment(judgment));
        self.try_clauses(judgment, inputs)
    }

    fn try_clauses(&mut self, judgment: JudgmentId, inputs: &[Value]) -> Option<Value> {
        let Some(timings) = &self.rules.timings else {
            return self.run_clauses(judgment, inputs);
        };
        let site = Site::Judgment(judgment);
        let _timer = timings.start(site);
        let answer = self.run_clauses(judgment, inputs)?;
        let is_rows = self.signature(judgment).is_view && answer != Value::TRUE;
        timings.count(site, if is_rows { answer.items().length() } else { 1 });
        Some(answer)
    }

    #[inline(always)]
    fn run_clauses(&mut self, judgment: JudgmentId, inputs: &[Value]) -> Option<Value> {
        let LinkedJudgment::Replaced(judgment) =
            self.rules.linked.judgments.get(judgment.index())?
        else {
            return None;
        };
        let key = match judgment.dispatch.switch {
            Some(Switch::Kind { input }) => usize::from(self.kind(inputs[input])),
            Some(Switch::Constructor { input }) => inputs[input].tag().index(),
            None => 0,
        };
        let mark = self.state.mark();
        let candidates = &judgment.dispatch.candidates;
        for &index in candidates.get(key).or(candidates.last())? {
            let answer = match &judgment.clauses[index as usize] {
                LinkedClause::Compiled(code) => code.run(self, inputs),
                LinkedClause::Interpreted(code) => code.run(self, inputs),
            };
            if answer.is_some() {
                return answer;
            }
        }
        (judgment.mode == Mode::All).then(|| self.state.finish_distinct(mark))
    }
}

/// Puts `known` in a worker's cache, under the module of `node`.
pub(super) fn remember<T: Copy>(cache: &mut Vec<Option<T>>, node: Value, known: T) -> T {
    cache.resize(cache.len().max(node.module() + 1), None);
    *cache[node.module()].insert(known)
}

impl Order for Worker<'_> {
    fn compare_modules(&self, left: Value, right: Value) -> Ordering {
        self.modules.compare_modules(left, right)
    }

    #[inline]
    fn rank(&self, node: Value) -> u64 {
        match self.trees.get(node.module()) {
            Some(Some(tree)) => modules::rank_in(tree, node),
            _ => self.modules.rank(node),
        }
    }
}

impl Machine for Worker<'_> {
    #[inline(always)]
    fn state(&mut self) -> &mut State {
        &mut self.state
    }

    #[inline(always)]
    fn order(&self) -> &impl Order {
        self
    }

    #[inline]
    fn shared_answers(&self) -> &SharedAnswers {
        &self.round.answers
    }

    #[inline]
    fn signature(&self, judgment: JudgmentId) -> &Signature {
        &self.rules.catalog().judgments[judgment.index()]
    }

    fn ask(&mut self, judgment: JudgmentId, inputs: &[Value]) -> Option<Value> {
        match self.rules.linked.judgments.get(judgment.index())? {
            LinkedJudgment::Compiled(code) => code.run(self, inputs),
            LinkedJudgment::Replaced(_) => self.ask_replaced(judgment, inputs),
        }
    }

    fn source_text(&mut self, node: Value) -> &str {
        let place = self.place(node);
        place.tree.source_text(place.id())
    }
}

impl<'a> Host<'a> for Worker<'a> {
    #[inline]
    fn primitive(&mut self, primitive: usize, inputs: &[Value]) -> Option<Value> {
        (primitives::ALL[primitive].run)(self, inputs)
    }

    #[inline]
    fn setting(&self, setting: SettingId) -> Option<Value> {
        *self.rules.settings.get(setting.index())?
    }

    #[inline]
    fn kind(&mut self, node: Value) -> u8 {
        self.place(node).kind()
    }

    #[inline]
    fn field(&mut self, node: Value, field: u8) -> Option<Value> {
        let place = self.place(node);
        place.read(
            *Kind::ALL[usize::from(place.kind())]
                .fields()
                .get(usize::from(field))?,
        )
    }

    fn kinds(&mut self, node: Value) -> &'a [u8] {
        self.tree(node).kinds()
    }

    #[inline(always)]
    fn rows(&mut self, relation: RelationId, module: Value) -> Rows<'a> {
        self.table(relation, module)
    }

    fn present_rows(&mut self, relation: RelationId, module: Value) -> Rows<'a> {
        self.present_table(relation, module)
    }
}
