//! Plans views, each of which becomes a judgment from its given columns to its rows.

use super::draft::{Kind, Relation, Rule, truth};
use super::plan::{Clause, Column, Expr, Goal, JudgmentId, Mode, Pattern, Premise, Slot, Tabling};
use super::steps::Body;
use super::ties::Ties;

use super::{Context, Placement, Planner, columns_of};

pub const FIRST_INPUT: Slot = Slot(0);

impl Planner {
    /// Plans the views of one cycle.
    pub(super) fn plan_views(&mut self, relations: &[usize], is_recursive: bool) {
        let mut views = Vec::new();
        for &index in relations {
            if let Kind::View { given, tabling } = self.draft.relations[index].kind {
                self.placements[index].kinds = self.kinds_of_view(index);
                let rules = std::mem::take(&mut self.draft.relations[index].rules);
                let bodies: Vec<Body> = rules
                    .into_iter()
                    .map(|rule| self.body(rule, given))
                    .collect();
                views.push((index, given, tabling, bodies));
            }
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (index, given, _, bodies) in &views {
                has_changed |= self.untie_view(*index, *given, bodies) && is_recursive;
            }
        }
        for (index, given, tabling, bodies) in views {
            let clauses = bodies
                .into_iter()
                .map(|body| self.view_clause(index, given, body))
                .collect();
            let has_outputs = self.draft.relations[index].columns.len() > given;
            let start = (is_recursive && tabling != Tabling::None)
                .then(|| self.empty_start(index, given, has_outputs));
            let judgment = &mut self.draft.judgments[self.placements[index].id as usize];
            (judgment.signature.tabling, judgment.signature.start) = (tabling, start);
            judgment.signature.is_view = true;
            (judgment.code.mode, judgment.code.clauses) =
                (if has_outputs { Mode::All } else { Mode::First }, clauses);
        }
    }

    /// Unties the columns that some rule may fill from another module than the first input's. Tells whether there were any.
    fn untie_view(&mut self, index: usize, given: usize, bodies: &[Body]) -> bool {
        let Placement {
            tied: before,
            foreign,
            ..
        } = self.placements[index];
        let inputs = &self.draft.relations[index].columns[..given];
        if !foreign && inputs.iter().skip(1).all(|(_, holds)| !holds.nodes) {
            return false;
        }
        let mut tied = before;
        for body in bodies {
            if tied > 1 {
                let ties = Ties::of(self, body);
                tied &= 1 | columns_of(
                    body.head_usage
                        .iter()
                        .map(|usage| ties.is_within(usage, FIRST_INPUT.index())),
                ) << given;
            }
        }
        self.placements[index].tied = tied;
        tied != before
    }

    fn view_clause(&mut self, view: usize, given: usize, body: Body) -> Clause {
        let order = self.order(&body, Context::Judgment, None);
        let Rule {
            slots,
            body,
            mut head,
            span,
        } = body.into_rule(&order.sequence);
        let result = if head.len() > 1 {
            Expr::Tuple(head)
        } else {
            head.pop().unwrap_or(truth(true))
        };
        let mut clause = Clause {
            slots: slots.len() as u32,
            body,
            result,
            span,
        };
        self.resolve_clause(&mut clause, given, Some(view));
        clause
    }

    /// The judgment that gives a view no rows, from which its cycles start.
    fn empty_start(&mut self, view: usize, given: usize, has_outputs: bool) -> JudgmentId {
        let Relation { ref name, span, .. } = self.draft.relations[view];
        let id = self
            .draft
            .add_judgment(&format!("{name}::start"), given, span);
        let result = if has_outputs {
            Expr::List(Vec::new())
        } else {
            Expr::Fail
        };
        self.draft.judgments[id.index()].code.clauses = vec![Clause {
            slots: given as u32,
            body: Vec::new(),
            result,
            span,
        }];
        id
    }

    fn kinds_of_view(&self, index: usize) -> Option<Vec<String>> {
        let view = &self.draft.relations[index];
        let bodies = view.rules.iter().map(|rule| rule.body.as_slice());
        let kinds = (view.required_inputs() == 0).then(|| self.kinds_of_any(bodies))??;
        Some(kinds.into_iter().map(str::to_owned).collect())
    }

    /// The kinds that the first input must have for one of the bodies to hold.
    fn kinds_of_any<'b>(&self, bodies: impl Iterator<Item = &'b [Premise]>) -> Option<Vec<&str>> {
        let mut kinds = Vec::new();
        for body in bodies {
            kinds.append(
                &mut body
                    .iter()
                    .filter_map(|premise| self.kinds_of_goal(&premise.goal))
                    .min_by_key(Vec::len)?,
            );
        }
        kinds.sort_unstable();
        kinds.dedup();
        Some(kinds)
    }

    fn kinds_of_goal(&self, goal: &Goal) -> Option<Vec<&str>> {
        let (relation, columns) = match goal {
            Goal::Or { branches, .. } => {
                return self.kinds_of_any(branches.iter().map(Vec::as_slice));
            }
            Goal::Lookup {
                relation, columns, ..
            } => (relation.index(), columns),
            _ => return None,
        };
        let Column::Match(Pattern::Bind(FIRST_INPUT) | Pattern::Equal(Expr::Slot(FIRST_INPUT))) =
            columns.first()?
        else {
            return None;
        };
        Some(self.kinds(relation)?.iter().map(String::as_str).collect())
    }

    /// The kinds of node for which a fact or a view can hold, if they are known.
    pub(super) fn kinds(&self, relation: usize) -> Option<&[String]> {
        match &self.draft.relations[relation].kind {
            Kind::Fact { kinds, .. } => Some(kinds),
            _ => self.placements[relation].kinds.as_deref(),
        }
    }
}
