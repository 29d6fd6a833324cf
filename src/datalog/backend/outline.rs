//! All that a run needs to know about a program besides its code.

use serde::{Deserialize, Serialize};

use super::fingerprint;
use super::walk::{self, Part};
use crate::datalog::plan::{Catalog, Goal, Program, RelationId, Stratum};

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
