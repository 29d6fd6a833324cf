//! Semi-naive evaluation of a stratum, a row at a time.
//!
//! Each new row is joined once with the rows that came before it, which it finds by index.

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

use super::lower::Lowering;
use super::solve::Frame;
use super::tree::{Exprs, Goals};
use super::{Host, Names};
use crate::datalog::backend::network::{Network, Read, Step, Store};
use crate::datalog::plan::{Join, Slot, Stage, Stratum};
use crate::datalog::runtime::{Order, Site, Value, hash_values};

/// A stratum, ready to run.
pub struct StratumCode {
    network: Network,
    /// By step.
    steps: Vec<StepCode>,
    /// For each store, the steps that read it, and on which side.
    readers: Vec<Vec<(usize, usize)>>,
    slots: usize,
}

struct StepCode {
    body: Goals,
    head: Exprs,
    /// The slots that both its reads fill.
    joined: Vec<Slot>,
}

/// The rows of one store so far.
#[derive(Default)]
struct Growing {
    values: Vec<Value>,
    /// The start of the row that stands for each key. A lattice's key lacks the last column.
    current: HashTable<usize>,
    /// The rows before this one have been joined.
    joined: usize,
}

/// For one side of one step, the starts of its rows by the hash of what they are joined on.
type Partners = FxHashMap<u64, Vec<usize>>;

impl StratumCode {
    pub fn new(stratum: &Stratum, names: &dyn Names) -> Self {
        let network = Network::new(stratum);
        let lowering = Lowering {
            names,
            in_whole_program: stratum.stage == Stage::Program,
        };
        let mut readers = vec![Vec::new(); network.stores.len()];
        let mut steps = Vec::new();
        for (index, step) in network.steps.iter().enumerate() {
            for (side, read) in step.reads.iter().enumerate() {
                readers[read.store].push((index, side));
            }
            let joined = match &step.reads[..] {
                [left, right] => left
                    .slots
                    .iter()
                    .copied()
                    .filter(|slot| right.slots.contains(slot))
                    .collect(),
                _ => Vec::new(),
            };
            steps.push(StepCode {
                body: lowering.goals(&step.body),
                head: lowering.exprs(&step.head),
                joined,
            });
        }
        let slots = network
            .steps
            .iter()
            .map(|step| step.slots as usize)
            .max()
            .unwrap_or(1);
        Self {
            network,
            steps,
            readers,
            slots,
        }
    }

    /// The rows of each relation, in no order and perhaps with repeats.
    pub fn run<'a, H: Host<'a>>(&self, host: &mut H, module: Value, relations: &mut [Vec<Value>]) {
        let stores = self
            .network
            .stores
            .iter()
            .map(|_| Growing::default())
            .collect();
        let mut run = Run {
            code: self,
            host,
            slots: vec![module; self.slots],
            stores,
            module,
        };
        for (index, step) in self.network.steps.iter().enumerate() {
            if step.reads.is_empty() {
                run.fire(index);
            }
        }
        run.saturate();
        for ((rows, growing), store) in relations
            .iter_mut()
            .zip(run.stores)
            .zip(&self.network.stores)
        {
            *rows = match store.join {
                None => growing.values,
                Some(_) => growing
                    .current
                    .iter()
                    .flat_map(|&start| growing.row(store, start))
                    .copied()
                    .collect(),
            };
        }
    }
}

struct Run<'r, H> {
    code: &'r StratumCode,
    host: &'r mut H,
    slots: Vec<Value>,
    stores: Vec<Growing>,
    module: Value,
}

impl<'a, H: Host<'a>> Run<'_, H> {
    fn saturate(&mut self) {
        let code = self.code;
        let mut partners: Vec<[Partners; 2]> = Vec::new();
        let mut grew = code.readers.iter().any(|readers| !readers.is_empty());
        while std::mem::take(&mut grew) {
            partners.resize_with(code.steps.len(), Default::default);
            for (store, readers) in code.readers.iter().enumerate() {
                let end = self.stores[store].values.len();
                let starts = std::mem::replace(&mut self.stores[store].joined, end)..end;
                for start in starts.step_by(code.network.stores[store].width) {
                    grew = true;
                    for &(step, side) in readers {
                        self.join(step, side, start, &mut partners[step]);
                    }
                }
            }
        }
    }

    /// Runs a step for the new row at `start`, on that side of its join.
    fn join(&mut self, step: usize, side: usize, start: usize, partners: &mut [Partners; 2]) {
        let (
            Step {
                reads, relation, ..
            },
            StepCode { joined, .. },
        ) = (&self.code.network.steps[step], &self.code.steps[step]);
        if !self.load(&reads[side], start) {
            return;
        }
        let Some(other) = reads.get(1 - side) else {
            return self.fire(step);
        };
        let key: smallvec::SmallVec<[Value; 4]> =
            joined.iter().map(|slot| self.slots[slot.index()]).collect();
        let hash = hash_values(0, key.iter().copied());
        partners[side].entry(hash).or_default().push(start);
        for &partner in partners[1 - side].get(&hash).into_iter().flatten() {
            self.host.state().guard.step(Site::Relation(*relation));
            if self.load(other, partner)
                && joined
                    .iter()
                    .zip(&key)
                    .all(|(slot, value)| self.slots[slot.index()] == *value)
            {
                self.fire(step);
            }
        }
    }

    /// Puts a row in its slots, unless a lattice has a better one by now.
    fn load(&mut self, read: &Read, start: usize) -> bool {
        let (growing, store) = (
            &self.stores[read.store],
            &self.code.network.stores[read.store],
        );
        let row = growing.row(store, start);
        for (slot, value) in read.slots.iter().zip(row) {
            self.slots[slot.index()] = *value;
        }
        store.join.is_none()
            || growing
                .current
                .find(hash_key(store, row), |&known| known == start)
                .is_some()
    }

    /// Runs the body of a step whose reads are in their slots, and adds the rows that it gives.
    fn fire(&mut self, index: usize) {
        let network = &self.code.network;
        let (step, code) = (&network.steps[index], &self.code.steps[index]);
        let (growing, store) = (&mut self.stores[step.target], &network.stores[step.target]);
        let may_repeat = store.join.is_none() && self.code.readers[step.target].is_empty();
        if network.has_module {
            self.slots[0] = self.module;
        }
        let site = Site::Relation(step.relation);
        Frame {
            host: self.host,
            slots: &mut self.slots,
            site,
        }
        .solve(&code.body, &mut |frame| {
            let start = growing.values.len();
            growing
                .values
                .extend(code.head.iter().map_while(|column| frame.evaluate(column)));
            frame.host.state().guard.derive(site);
            let complete = growing.values.len() == start + store.width;
            if !(complete && (may_repeat || growing.admit(store, start, frame.host.order()))) {
                growing.values.truncate(start);
            }
            false
        });
    }
}

impl Growing {
    fn row(&self, store: &Store, start: usize) -> &[Value] {
        &self.values[start..start + store.width]
    }

    /// Makes the row at `start` stand for its key, if it is new or better.
    fn admit(&mut self, store: &Store, start: usize, order: &impl Order) -> bool {
        let row_at = |start: usize| &self.values[start..start + store.width];
        let row = row_at(start);
        let hash = hash_key(store, row);
        let Some(known) = self
            .current
            .find_mut(hash, |&known| key(store, row_at(known)) == key(store, row))
        else {
            self.current
                .insert_unique(hash, start, |&known| hash_key(store, row_at(known)));
            return true;
        };
        let better = match store.join {
            None => false,
            Some(Join::Min) => order.compare_rows(row, row_at(*known)).is_lt(),
            Some(Join::Max) => order.compare_rows(row, row_at(*known)).is_gt(),
        };
        if better {
            *known = start;
        }
        better
    }
}

fn key<'r>(store: &Store, row: &'r [Value]) -> &'r [Value] {
    &row[..store.width - usize::from(store.join.is_some())]
}

fn hash_key(store: &Store, row: &[Value]) -> u64 {
    hash_values(0, key(store, row).iter().copied())
}
