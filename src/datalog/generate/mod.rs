//! Writes rules as Rust. Only the build script uses it.
//!
//! Each clause and each stratum is written once, however many programs have it, and is listed under
//! its fingerprint. The judgments of the first program also get functions that call their clauses
//! directly. The code expects the host to provide `Worker`, `Code`, `primitives` and `fields`.

mod body;
mod expression;
mod judgment;
mod pattern;
mod stratum;
mod writer;

use std::collections::{BTreeMap, HashMap, HashSet};

use super::plan::{JudgmentId, Program};

/// What the generator needs to know about syntax trees.
pub trait Syntax {
    fn kind(&self, name: &str) -> Option<u8>;

    /// The function in `fields` that reads a field of this kind.
    fn reader(&self, kind: u8, field: &str) -> Option<String>;
}

/// A program, with the path of each rule file that its spans count.
pub struct Source<'p> {
    pub program: &'p Program,
    pub paths: Vec<&'p str>,
}

#[derive(Default)]
pub struct Output {
    /// The functions, by the path of the rule file that they come from.
    pub files: BTreeMap<String, String>,
    /// The tables `JUDGMENTS`, `CLAUSES` and `STRATA`.
    pub tables: String,
    /// The strings that the code refers to by index.
    pub strings: Vec<String>,
}

pub fn generate(sources: &[Source], syntax: &dyn Syntax) -> Output {
    let mut generator = Generator {
        syntax,
        output: Output::default(),
        strings: HashMap::new(),
        names: HashSet::new(),
        entries: HashMap::new(),
        clauses: BTreeMap::new(),
        strata: BTreeMap::new(),
    };
    if let Some(standard) = sources.first() {
        generator.name_judgments(standard.program);
    }
    for source in sources {
        generator.add_clauses(source);
        generator.add_strata(source);
    }
    let judgments = sources
        .first()
        .map(|standard| generator.add_judgments(standard));
    generator.finish(&judgments.unwrap_or_default())
}

struct Generator<'s> {
    syntax: &'s dyn Syntax,
    output: Output,
    strings: HashMap<String, usize>,
    names: HashSet<String>,
    /// The function that asks each judgment of the first program, by its id and its arity.
    entries: HashMap<(JudgmentId, usize), String>,
    /// The function and the arity of each clause, by its fingerprint.
    clauses: BTreeMap<u64, (String, usize)>,
    strata: BTreeMap<u64, String>,
}

impl Generator<'_> {
    /// An identifier like `wanted` that is not in use yet.
    fn name(&mut self, wanted: &str) -> String {
        let mut name = identifier(wanted);
        while !self.names.insert(name.clone()) {
            name.push('_');
        }
        name
    }

    fn string(&mut self, text: &str) -> usize {
        *self.strings.entry(text.to_owned()).or_insert_with(|| {
            self.output.strings.push(text.to_owned());
            self.output.strings.len() - 1
        })
    }

    fn add(&mut self, source: &Source, file: u32, code: &str) {
        let path = source
            .paths
            .get(file as usize)
            .copied()
            .unwrap_or("implied");
        let text = self.output.files.entry(path.to_owned()).or_default();
        text.extend(["\n", code]);
    }

    fn finish(mut self, judgments: &[String]) -> Output {
        let clauses = self.clauses.iter();
        let clauses: Vec<_> = clauses
            .map(|(hash, (name, arity))| format!("({hash:#x}, {})", code(name, *arity)))
            .collect();
        let strata: Vec<_> = self
            .strata
            .iter()
            .map(|(hash, name)| format!("({hash:#x}, {name})"))
            .collect();
        self.output.tables = format!("pub const JUDGMENT_COUNT: usize = {};\n", judgments.len());
        for (name, code, rows) in [
            ("JUDGMENTS", "Code", judgments),
            ("CLAUSES", "Code", &clauses),
            ("STRATA", "Derive", &strata),
        ] {
            let rows: String = rows.iter().flat_map(|row| ["    ", row, ",\n"]).collect();
            self.output.tables +=
                &format!("\npub static {name}: &[(u64, {code})] = &[\n{rows}];\n");
        }
        self.output
    }
}

/// The letters and digits of `text`, with underscores for the rest.
pub fn identifier(text: &str) -> String {
    let words = text
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}

/// Functions of more inputs than this take them as a slice.
const MAX_PARAMETERS: usize = 6;

fn code(function: &str, arity: usize) -> String {
    match arity {
        0..=MAX_PARAMETERS => format!("Code::Of{arity}({function})"),
        _ => format!("Code::OfMany({function})"),
    }
}

fn call(function: &str, inputs: &[String]) -> String {
    match inputs.len() {
        0 => format!("{function}(cx)"),
        1..=MAX_PARAMETERS => format!("{function}(cx, {})", inputs.join(", ")),
        _ => format!("{function}(cx, &[{}])", inputs.join(", ")),
    }
}
