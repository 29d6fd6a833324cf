//! All that a run needs to know about a program besides its code.

use serde::{Deserialize, Serialize};

use super::dispatch::{Dispatch, Kinds};
use super::fingerprint;
use super::walk::{self, Part};
use crate::datalog::plan::{Catalog, Goal, Mode, Program, RelationId, Stratum};

#[derive(Default, Serialize, Deserialize)]
pub struct Outline {
    pub catalog: Catalog,
    /// By `StratumId`.
    pub strata: Vec<StratumOutline>,
}

#[derive(Serialize, Deserialize)]
pub struct StratumOutline {
    pub fingerprint: u64,
    /// In the order in which its code gives their rows.
    pub relations: Vec<RelationId>,
    /// The finished relations that its rules read themselves.
    pub reads: Vec<RelationId>,
}

/// A shipped program, whose clauses are all compiled, so that it can run with no rule being read.
#[derive(Serialize, Deserialize)]
pub struct Prebuilt {
    pub outline: Outline,
    /// By `JudgmentId`; none for a judgment that is as in the standard program.
    pub departures: Vec<Option<Departure>>,
}

#[derive(Serialize, Deserialize)]
pub struct Departure {
    pub mode: Mode,
    /// The fingerprints of its clauses.
    pub clauses: Vec<u64>,
    pub dispatch: Dispatch,
}

impl Prebuilt {
    pub fn of(program: &Program, standard: &Program, kinds: Kinds) -> Self {
        let print = |program: &Program, id: usize| {
            let judgment = program.judgments.get(id)?;
            Some(fingerprint::of_judgment(
                &program.catalog.judgments[id],
                judgment,
            ))
        };
        let departure = |id: usize| {
            let (judgment, arity) = (&program.judgments[id], program.catalog.judgments[id].arity);
            (print(program, id) != print(standard, id)).then(|| Departure {
                mode: judgment.mode,
                clauses: (judgment.clauses.iter())
                    .map(|clause| fingerprint::of_clause(arity, judgment.mode, clause))
                    .collect(),
                dispatch: Dispatch::of(judgment, arity, kinds),
            })
        };
        Self {
            outline: Outline::of(program),
            departures: (0..program.judgments.len()).map(departure).collect(),
        }
    }
}

impl Outline {
    pub fn of(program: &Program) -> Self {
        Self {
            catalog: program.catalog.clone(),
            strata: program.strata.iter().map(StratumOutline::of).collect(),
        }
    }
}

impl StratumOutline {
    fn of(stratum: &Stratum) -> Self {
        let mut reads = Vec::new();
        let mut note = |part: Part| {
            if let Part::Goal(Goal::Lookup { relation, .. }) = part {
                reads.push(*relation);
            }
        };
        for rule in &stratum.rules {
            walk::premises(&rule.body, &mut note);
            walk::exprs(&rule.head, &mut note);
        }
        Self {
            fingerprint: fingerprint::of_stratum(stratum),
            relations: stratum
                .relations
                .iter()
                .map(|(relation, ..)| *relation)
                .collect(),
            reads,
        }
    }
}
