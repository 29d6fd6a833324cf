//! Finds the solutions of premises by backtracking.

use smallvec::{SmallVec, smallvec};

use super::lower::Lowering;
use super::tree::{Choice, Expr, Goal, Goals, Lookup, Pattern, Sequence};
use super::{Host, Names};
use crate::datalog::plan::{Clause, JudgmentId, Mode};
use crate::datalog::runtime::{Items, Scan, Site, Value};

/// One clause of a judgment, ready to run.
pub struct ClauseCode {
    site: Site,
    mode: Mode,
    slots: usize,
    body: Goals,
    result: Expr,
}

impl ClauseCode {
    pub fn new(judgment: JudgmentId, mode: Mode, clause: &Clause, names: &dyn Names) -> Self {
        let lowering = Lowering {
            names,
            in_whole_program: false,
        };
        Self {
            site: Site::Judgment(judgment),
            mode,
            slots: clause.slots as usize,
            body: lowering.goals(&clause.body),
            result: lowering.expr(&clause.result),
        }
    }

    /// Gives the first solution. The clause of a view pushes every solution instead.
    pub fn run<'a, H: Host<'a>>(&self, host: &mut H, inputs: &[Value]) -> Option<Value> {
        let (mut small, mut large);
        let slots: &mut [Value] = match self.slots.max(inputs.len()) {
            ..=16 => {
                small = [Value::EMPTY; 16];
                &mut small
            }
            count => {
                large = vec![Value::EMPTY; count];
                &mut large
            }
        };
        slots
            .iter_mut()
            .zip(inputs)
            .for_each(|(slot, input)| *slot = *input);
        let mut answer = None;
        Frame {
            host,
            slots,
            site: self.site,
        }
        .solve(&self.body, &mut |frame| {
            match (self.mode, frame.evaluate(&self.result)) {
                (Mode::All, Some(row)) => frame.host.state().push(row),
                (_, result) => answer = result,
            }
            answer.is_some()
        });
        answer
    }
}

/// The variables of one run of a clause or a step.
pub(super) struct Frame<'f, H> {
    pub host: &'f mut H,
    pub slots: &'f mut [Value],
    pub site: Site,
}

/// Is called at each solution, and says whether to stop.
type Found<'k, 'f, H> = &'k mut dyn FnMut(&mut Frame<'f, H>) -> bool;

enum Cursor {
    Items(Items),
    Numbers(std::ops::Range<i64>),
}

impl<'a, 'f, H: Host<'a>> Frame<'f, H> {
    /// Says whether `found` stopped the search.
    pub fn solve(&mut self, goals: &[Goal], found: Found<'_, 'f, H>) -> bool {
        match self.advance(goals) {
            None => false,
            Some([Goal::Choice(choice), rest @ ..]) => {
                self.choose(choice, rest, found).unwrap_or(false)
            }
            Some(_) => found(self),
        }
    }

    /// Whether there is a solution. The slots then hold the first.
    pub fn holds(&mut self, goals: &[Goal]) -> bool {
        match self.advance(goals) {
            Some([Goal::Choice(choice), rest @ ..]) => {
                self.choose(choice, rest, &mut |_| true).unwrap_or(false)
            }
            rest => rest.is_some(),
        }
    }

    /// Runs the goals up to the first choice, and gives the rest.
    fn advance<'g>(&mut self, goals: &'g [Goal]) -> Option<&'g [Goal]> {
        for (index, goal) in goals.iter().enumerate() {
            let holds = match goal {
                Goal::Holds(test) => self.evaluate(test)? == Value::TRUE,
                Goal::Match(pattern, value) => {
                    let value = self.evaluate(value)?;
                    self.matches(pattern, value)
                }
                Goal::Not(goals) => !self.holds(goals),
                Goal::Any(branches) => branches.iter().any(|branch| self.holds(branch)),
                Goal::Fact {
                    node,
                    kinds,
                    fields,
                } => {
                    let node = self.evaluate(node)?;
                    let kind = self.host.kind(node);
                    kinds.contains(kind)
                        && fields.iter().all(|field| {
                            let value = self.host.field(node, field.numbers[usize::from(kind)]);
                            value.is_some_and(|value| self.matches(&field.pattern, value))
                        })
                }
                Goal::Choice(_) => return Some(&goals[index..]),
            };
            if !holds {
                return None;
            }
        }
        Some(&[])
    }

    #[inline(never)]
    fn choose(&mut self, choice: &Choice, rest: &[Goal], found: Found<'_, 'f, H>) -> Option<bool> {
        Some(match choice {
            Choice::Or(branches) => branches
                .iter()
                .any(|branch| self.solve(branch, &mut |frame| frame.solve(rest, found))),
            Choice::Each(pattern, list) => self.evaluate(list)?.items().any(|item| {
                self.step();
                self.matches(pattern, item) && self.solve(rest, found)
            }),
            Choice::InStep(walks) => self.walk_in_step(walks, rest, found)?,
            Choice::Scan {
                module,
                kinds,
                node,
            } => {
                let module = self.evaluate(module)?;
                Scan::new(module, self.host.kinds(module), kinds).any(|each| {
                    self.step();
                    self.slots[*node] = each;
                    self.solve(rest, found)
                })
            }
            Choice::Lookup(lookup) => self.look_up(lookup, rest, found)?,
        })
    }

    #[inline(never)]
    fn walk_in_step(
        &mut self,
        walks: &[(Pattern, Sequence)],
        rest: &[Goal],
        found: Found<'_, 'f, H>,
    ) -> Option<bool> {
        let mut cursors = SmallVec::<[Cursor; 2]>::new();
        for (_, sequence) in walks {
            cursors.push(match sequence {
                Sequence::Items(list) => Cursor::Items(self.evaluate(list)?.items()),
                Sequence::Numbers(from, to) => {
                    Cursor::Numbers(self.evaluate(from)?.as_int()?..self.evaluate(to)?.as_int()?)
                }
            });
        }
        let mut items: SmallVec<[Value; 4]> = smallvec![Value::EMPTY; walks.len()];
        loop {
            for (item, cursor) in items.iter_mut().zip(&mut cursors) {
                *item = match cursor {
                    Cursor::Items(items) => items.next()?,
                    Cursor::Numbers(numbers) => Value::int(numbers.next()?),
                };
            }
            self.step();
            if walks
                .iter()
                .zip(&items)
                .all(|((pattern, _), item)| self.matches(pattern, *item))
                && self.solve(rest, found)
            {
                return Some(true);
            }
        }
    }

    #[inline(never)]
    fn look_up(&mut self, lookup: &Lookup, rest: &[Goal], found: Found<'_, 'f, H>) -> Option<bool> {
        let module = self.evaluate(&lookup.module)?;
        let mut keys = SmallVec::<[Value; 4]>::new();
        for key in &lookup.keys {
            keys.push(self.evaluate(key)?);
        }
        let table = if lookup.in_whole_program {
            self.host.present_rows(lookup.relation, module)
        } else {
            self.host.rows(lookup.relation, module)
        };
        Some(
            table
                .matching(lookup.mask, &keys)
                .chunks_exact(lookup.width)
                .any(|row| {
                    self.step();
                    lookup
                        .patterns
                        .iter()
                        .all(|(column, pattern)| self.matches(pattern, row[*column]))
                        && self.solve(rest, found)
                }),
        )
    }

    #[inline(always)]
    fn step(&mut self) {
        self.host.state().guard.step(self.site);
    }
}
