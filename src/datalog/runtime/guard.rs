//! Stops a rule that does not finish, by counting steps and watching the stack.
//!
//! Where a limit is passed says little about whose fault it is. So the work goes on for a short
//! while, during which each step is noted under its rule, and only then unwinds with a [`Runaway`].

use rustc_hash::FxHashMap;

use crate::datalog::plan::{JudgmentId, RelationId};

/// What deriving a row or tabling an answer counts as. Those take memory as well as time.
const ROW_STEPS: i64 = 16;
/// What asking a tabled, recursive or interpreted judgment counts as.
const QUESTION_STEPS: i64 = 4;
const SAMPLED_STEPS: i64 = 4_000;

/// The definition that a step is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Site {
    Judgment(JudgmentId),
    Relation(RelationId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps(u64),
    StackBytes(usize),
    /// A list or a string outgrew what a value can hold.
    Size,
}

/// What a worker unwinds with.
#[derive(Debug)]
pub struct Runaway {
    pub limit: Limit,
    /// Those that took the last steps, the busiest first.
    pub sites: Vec<Site>,
}

#[derive(Default)]
pub struct Guard {
    steps_left: i64,
    /// The stack grows down towards this address.
    stack_floor: usize,
    allowed_steps: u64,
    allowed_stack: usize,
    sample: Option<Sample>,
}

struct Sample {
    limit: Limit,
    steps: FxHashMap<Site, i64>,
    total: i64,
}

impl Guard {
    /// Allows so many steps, and so many bytes of stack below the caller.
    pub fn new(steps: u64, stack: usize) -> Self {
        Self {
            steps_left: i64::try_from(steps).unwrap_or(i64::MAX),
            stack_floor: stack_address().saturating_sub(stack),
            allowed_steps: steps,
            allowed_stack: stack,
            sample: None,
        }
    }

    /// Counts work that the next step answers for.
    #[inline(always)]
    pub fn charge(&mut self, steps: usize) {
        self.steps_left -= steps as i64;
    }

    /// One turn of a loop.
    #[inline(always)]
    pub fn step(&mut self, site: Site) {
        self.spend(site, 1);
    }

    #[inline(always)]
    pub fn derive(&mut self, site: Site) {
        self.spend(site, ROW_STEPS);
    }

    /// A question whose answer will be kept.
    #[inline(always)]
    pub fn descend_tabled(&mut self, site: Site) {
        self.steps_left -= ROW_STEPS - QUESTION_STEPS;
        self.descend(site);
    }

    /// A question that may lead back to its own judgment.
    #[inline(always)]
    pub fn descend(&mut self, site: Site) {
        self.steps_left -= QUESTION_STEPS;
        if self.steps_left < 0 || stack_address() < self.stack_floor {
            self.exceeded(site, QUESTION_STEPS);
        }
    }

    #[inline(always)]
    fn spend(&mut self, site: Site, steps: i64) {
        self.steps_left -= steps;
        if self.steps_left < 0 {
            self.exceeded(site, steps);
        }
    }

    #[cold]
    #[inline(never)]
    fn exceeded(&mut self, site: Site, steps: i64) {
        let limit = match self.steps_left {
            0.. => Limit::StackBytes(self.allowed_stack),
            _ => Limit::Steps(self.allowed_steps),
        };
        let spent = if self.sample.is_some() {
            -self.steps_left / 1_000
        } else {
            0
        };
        let sample = self.sample.get_or_insert_with(|| Sample {
            limit,
            steps: FxHashMap::default(),
            total: 0,
        });
        *sample.steps.entry(site).or_default() += steps;
        sample.total += steps + spent;
        self.steps_left = -1;
        if sample.total > SAMPLED_STEPS {
            let mut sites: Vec<_> = sample.steps.keys().copied().collect();
            sites.sort_by_key(|site| (-sample.steps[site], *site));
            std::panic::resume_unwind(Box::new(Runaway {
                limit: sample.limit,
                sites,
            }));
        }
    }
}

#[cold]
pub(super) fn too_large() -> ! {
    std::panic::resume_unwind(Box::new(Runaway {
        limit: Limit::Size,
        sites: Vec::new(),
    }))
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}
