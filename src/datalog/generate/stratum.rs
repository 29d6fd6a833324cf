//! Writes each stratum as an Ascent program, with a function for the other premises of each step.

use super::writer::{Writer, parameters, variable};
use super::{Generator, Source};
use crate::datalog::backend::fingerprint;
use crate::datalog::backend::network::{Network, Step, Store};
use crate::datalog::plan::{Join, Slot, Stage, Stratum};

impl Generator<'_> {
    pub(super) fn add_strata(&mut self, source: &Source) {
        for stratum in &source.program.strata {
            let hash = fingerprint::of_stratum(stratum);
            if !self.strata.contains_key(&hash) {
                let function = self.add_stratum(source, stratum);
                self.strata.insert(hash, function);
            }
        }
    }

    fn add_stratum(&mut self, source: &Source, stratum: &Stratum) -> String {
        let names = &source.program.catalog.numbering.relations;
        let network = Network::new(stratum);
        let (mut code, mut steps) = (String::new(), Vec::new());
        for (number, step) in (1..).zip(&network.steps) {
            let function = self.name(&format!("{}_step_{number}", names[step.relation.index()]));
            let mut writer = Writer::new(self, format!("Site::Relation({:?})", step.relation));
            writer.in_whole_program = stratum.stage == Stage::Program;
            writer.step(&function, &network, step);
            code += &writer.text;
            steps.push(function);
        }
        let first = stratum
            .relations
            .first()
            .map_or("", |(relation, ..)| &names[relation.index()]);
        let function = self.name(&format!("derive_{first}"));
        let mut writer = Writer::new(self, String::new());
        writer.program(&function, &network, &steps, stratum.relations.len());
        code += &writer.text;
        self.add(
            source,
            stratum
                .rules
                .first()
                .map_or(u32::MAX, |rule| rule.span.file),
            &code,
        );
        function
    }
}

impl Writer<'_, '_> {
    /// A function that pushes the rows that the step gives.
    fn step(&mut self, function: &str, network: &Network, step: &Step) {
        let inputs: Vec<_> = read_slots(step).into_iter().map(variable).collect();
        self.line(format!(
            "fn {function}(cx: &mut Worker, module: Value{}) {{",
            parameters(&inputs)
        ));
        if network.has_module {
            self.line("let v0 = module;");
        }
        self.premises(&step.body, "return", &|writer, next| {
            let row = writer.expressions(&step.head, next);
            writer.line(format!(
                "cx.state.push_row({}, &[{}]);",
                writer.site,
                row.join(", ")
            ));
        });
        self.line("}");
        self.line("");
    }

    fn program(
        &mut self,
        function: &str,
        network: &Network,
        functions: &[String],
        relations: usize,
    ) {
        self.line(format!("pub fn {function}<'a>(cx: &mut Worker<'a>, module: Value, relations: &mut [Vec<Value>]) {{"));
        let steps = || network.steps.iter().zip(functions);
        let mut given = Vec::new();
        for store in 0..network.stores.len() {
            let mut first = steps()
                .filter(|(step, _)| step.reads.is_empty() && step.target == store)
                .peekable();
            if first.peek().is_some() {
                self.line("let mark = cx.state.mark();");
                first.for_each(|(_, function)| self.line(format!("{function}(cx, module);")));
                self.line(format!(
                    "let given{store} = cx.state.take_rows::<{}>(mark);",
                    network.stores[store].width
                ));
                given.push(store);
            }
        }
        let empty: String = given
            .iter()
            .map(|store| format!(" && given{store}.is_empty()"))
            .collect();
        self.fail_if(format!("true{empty}"), "return");

        let has_lattice = network.stores.iter().any(|store| store.join.is_some());
        if has_lattice {
            self.line("let order = cx.lasting_order();");
        }
        self.line("let program = ascent::ascent_run! {");
        if has_lattice {
            self.line("struct Program<'a>;");
        }
        for (index, store) in network.stores.iter().enumerate() {
            self.line(declaration(index, store));
        }
        for index in given {
            let (head, row) = head(index, &network.stores[index]);
            self.line(format!("{head} <-- for &{row} in given{index}.iter();"));
        }
        for (step, function) in steps().filter(|(step, _)| !step.reads.is_empty()) {
            self.line(rule(network, step, function));
        }
        self.line("};");
        for (index, store) in network.stores[..relations].iter().enumerate() {
            let row = columns(
                store,
                |column| format!("row.{column}"),
                |last| format!("{last}.0"),
            );
            self.line(format!(
                "relations[{index}] = flatten(&program.store{index}, |row| [{row}]);"
            ));
        }
        self.line("}");
    }
}

fn read_slots(step: &Step) -> Vec<Slot> {
    let mut slots: Vec<_> = step
        .reads
        .iter()
        .flat_map(|read| read.slots.clone())
        .collect();
    slots.sort();
    slots.dedup();
    slots
}

/// Lists something for each column, and passes the last of a lattice through `best`.
fn columns(store: &Store, each: impl Fn(usize) -> String, best: impl Fn(&str) -> String) -> String {
    let mut columns: Vec<_> = (0..store.width).map(each).collect();
    if let Some(last) = columns.last_mut().filter(|_| store.join.is_some()) {
        *last = best(last);
    }
    columns.join(", ")
}

fn declaration(index: usize, store: &Store) -> String {
    let types = columns(
        store,
        |_| "Value".to_owned(),
        |_| format!("Best<'a, {}>", store.join == Some(Join::Min)),
    );
    format!(
        "{} store{index}({types});",
        if store.join.is_some() {
            "lattice"
        } else {
            "relation"
        }
    )
}

/// The head of an Ascent rule, and the pattern that binds its variables.
fn head(index: usize, store: &Store) -> (String, String) {
    let name = |column| format!("c{column}");
    let head = columns(store, name, |last| format!("Best({last}, order)"));
    (
        format!("store{index}({head})"),
        format!("[{}]", columns(store, name, str::to_owned)),
    )
}

fn rule(network: &Network, step: &Step, function: &str) -> String {
    let (head, row) = head(step.target, &network.stores[step.target]);
    let (mut reads, mut best) = (String::new(), Vec::new());
    for read in &step.reads {
        let names: Vec<_> = read.slots.iter().copied().map(variable).collect();
        reads += &format!("store{}({}), ", read.store, names.join(", "));
        best.extend(
            read.slots
                .last()
                .filter(|_| network.stores[read.store].join.is_some())
                .copied(),
        );
    }
    let input = |slot| {
        if best.contains(&slot) {
            format!(", {}.0", variable(slot))
        } else {
            format!(", *{}", variable(slot))
        }
    };
    let inputs: String = read_slots(step).into_iter().map(input).collect();
    let width = network.stores[step.target].width;
    format!(
        "{head} <-- {reads}for {row} in {{ let mark = cx.state.mark(); {function}(cx, module{inputs}); cx.state.take_rows::<{width}>(mark) }};"
    )
}
