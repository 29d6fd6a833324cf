//! What came of one file, or of the whole program, as plain data that a later run can take up.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::checks::Wording;
use super::finding::{Finding, Label, Location, Position, Severity, SourceFile};
use super::modules::Modules;
use crate::datalog::plan::Tag;
use crate::datalog::runtime::{LIST, State, Value, View};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Packed {
    /// The modules that it points into, which all else names by their places here. They are numbered
    /// as in the session, or in a file as that numbers them.
    pub modules: Vec<u32>,
    findings: Vec<PackedFinding>,
    /// Each after its parts.
    terms: Vec<Term>,
    /// For each relation that is gathered, its values row after row, as places in `terms`.
    tables: Vec<Vec<u32>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct PackedFinding {
    spot: Spot,
    code: String,
    severity: Severity,
    message: String,
    labels: Vec<(Spot, String)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Spot {
    module: u32,
    span: Range<usize>,
    start: Position,
    end: Position,
    /// A file that the parser refused has none.
    has_text: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Term {
    Int(i64),
    Str(String),
    Bool(bool),
    Node(u32, u32),
    Compound(Tag, Vec<u32>),
}

pub struct Packer<'a> {
    modules: &'a Modules<'a>,
    packed: Packed,
    module_places: FxHashMap<usize, u32>,
    term_places: FxHashMap<Value, u32>,
}

impl<'a> Packer<'a> {
    pub fn new(modules: &'a Modules<'a>) -> Self {
        Self {
            modules,
            packed: Packed::default(),
            module_places: FxHashMap::default(),
            term_places: FxHashMap::default(),
        }
    }

    pub fn add_finding(&mut self, wording: Wording) {
        let labels = wording.labels.into_iter();
        let finding = PackedFinding {
            labels: labels.map(|(node, text)| (self.spot(node), text)).collect(),
            spot: self.spot(wording.at),
            code: wording.code,
            severity: wording.severity,
            message: wording.message,
        };
        self.packed.findings.push(finding);
    }

    pub fn add_table(&mut self, values: &[Value]) {
        let places = values.iter().map(|value| self.term(*value)).collect();
        self.packed.tables.push(places);
    }

    /// Makes the result depend on every byte of the node's module. Gives the module's place.
    pub fn mention(&mut self, node: Value) -> u32 {
        let modules = &mut self.packed.modules;
        *self.module_places.entry(node.module()).or_insert_with(|| {
            modules.push(node.module() as u32);
            modules.len() as u32 - 1
        })
    }

    pub fn finish(self) -> Packed {
        self.packed
    }

    fn spot(&mut self, node: Value) -> Spot {
        let location = self.modules.location(node);
        Spot {
            module: self.mention(node),
            has_text: !location.file.text.is_empty(),
            span: location.span,
            start: location.start,
            end: location.end,
        }
    }

    fn term(&mut self, value: Value) -> u32 {
        if let Some(place) = self.term_places.get(&value) {
            return *place;
        }
        let term = match value.view() {
            View::Int(number) => Term::Int(number),
            View::Str(text) => Term::Str(text.as_str().to_owned()),
            View::Bool(holds) => Term::Bool(holds),
            View::Node => Term::Node(self.mention(value), value.index()),
            View::Compound(tag, parts) => {
                let parts = || parts.map(|part| self.term(part)).collect();
                Term::Compound(tag, stacker::maybe_grow(64 << 10, 1 << 20, parts))
            }
        };
        let place = self.packed.terms.len() as u32;
        self.packed.terms.push(term);
        self.term_places.insert(value, place);
        place
    }
}

impl Packed {
    /// Every place in it leads somewhere. What was read from a file is used only if this holds.
    pub fn is_well_formed(&self) -> bool {
        let is_module = |place: u32| (place as usize) < self.modules.len();
        let all_before = |places: &[u32], end| places.iter().all(|place| (*place as usize) < end);
        let term_fits = |(place, term): (usize, &Term)| match term {
            Term::Node(module, index) => is_module(*module) && index >> 24 == 0,
            Term::Compound(_, parts) => all_before(parts, place),
            _ => true,
        };
        let finding_fits = |finding: &PackedFinding| {
            let mut labels = finding.labels.iter();
            is_module(finding.spot.module) && labels.all(|(spot, _)| is_module(spot.module))
        };
        self.terms.iter().enumerate().all(term_fits)
            && self.findings.iter().all(finding_fits)
            && (self.tables.iter()).all(|table| all_before(table, self.terms.len()))
    }

    /// There is no result if some module has no new number.
    pub fn renumbered(mut self, number: impl FnMut(u32) -> Option<u32>) -> Option<Self> {
        self.modules = (self.modules.into_iter().map(number)).collect::<Option<_>>()?;
        Some(self)
    }

    /// It reads the files that they stand in, and parses none.
    pub fn findings(&self, modules: &Modules) -> Vec<Finding> {
        let location = |spot: &Spot| {
            let root = self.node(spot.module, 0);
            let file = if spot.has_text {
                modules.source(root)
            } else {
                Arc::new(SourceFile {
                    path: modules.file(root).display_path().into(),
                    text: String::new(),
                })
            };
            // The file may have been cut short a moment ago.
            let span = file.text.get(spot.span.clone()).map(|_| spot.span.clone());
            Location {
                span: span.unwrap_or_default(),
                file,
                start: spot.start,
                end: spot.end,
            }
        };
        let label = |(spot, message): &(Spot, String)| Label {
            location: location(spot),
            message: message.clone(),
        };
        let finding = |finding: &PackedFinding| Finding {
            location: location(&finding.spot),
            code: finding.code.clone(),
            severity: finding.severity,
            message: finding.message.clone(),
            labels: finding.labels.iter().map(label).collect(),
        };
        self.findings.iter().map(finding).collect()
    }

    /// The modules that its rows have nodes of, with repeats.
    pub fn roots_in_rows(&self) -> impl Iterator<Item = Value> {
        self.terms.iter().filter_map(|term| match term {
            Term::Node(module, _) => Some(self.node(*module, 0)),
            _ => None,
        })
    }

    /// Appends each of its tables to the one of `gathered` in the same place.
    pub fn gather_into(&self, gathered: &mut [Vec<Value>], state: &mut State) {
        let mut values: Vec<Value> = Vec::with_capacity(self.terms.len());
        for term in &self.terms {
            values.push(match term {
                Term::Int(number) => Value::int(*number),
                Term::Str(text) => Value::string(text),
                Term::Bool(holds) => Value::bool(*holds),
                Term::Node(module, index) => self.node(*module, *index),
                Term::Compound(tag, parts) => {
                    let parts = Vec::from_iter(parts.iter().map(|part| values[*part as usize]));
                    match *tag {
                        LIST => state.list(&parts),
                        tag => state.variant(tag, &parts),
                    }
                }
            });
        }
        for (all, table) in gathered.iter_mut().zip(&self.tables) {
            all.extend(table.iter().map(|place| values[*place as usize]));
        }
    }

    fn node(&self, module: u32, index: u32) -> Value {
        Value::node(self.modules[module as usize] as usize, index)
    }
}
