//! The text of one function as it is written.

use super::{Generator, MAX_PARAMETERS};
use crate::datalog::plan::Slot;

pub struct Writer<'g, 's> {
    pub generator: &'g mut Generator<'s>,
    /// The `Site` that the function's steps count under.
    pub site: String,
    pub in_whole_program: bool,
    pub text: String,
    depth: usize,
    names: usize,
}

impl<'g, 's> Writer<'g, 's> {
    pub fn new(generator: &'g mut Generator<'s>, site: String) -> Self {
        Self {
            generator,
            site,
            in_whole_program: false,
            text: String::new(),
            depth: 0,
            names: 0,
        }
    }

    /// Indents by the braces at the ends of lines.
    pub fn line(&mut self, line: impl AsRef<str>) {
        let line = line.as_ref();
        self.depth -= usize::from(line.starts_with('}'));
        self.text
            .extend(std::iter::repeat_n("    ", self.depth).chain([line, "\n"]));
        self.depth += usize::from(line.ends_with('{'));
    }

    pub fn temporary(&mut self) -> String {
        self.names += 1;
        format!("t{}", self.names)
    }

    pub fn label(&mut self) -> String {
        self.names += 1;
        format!("'l{}", self.names)
    }

    /// Gives a name to the value of `code`.
    pub fn bind(&mut self, code: impl AsRef<str>) -> String {
        let name = self.temporary();
        self.line(format!("let {name} = {};", code.as_ref()));
        name
    }

    /// The same for code that gives an `Option`.
    pub fn bind_some(&mut self, code: impl AsRef<str>, fail: &str) -> String {
        let name = self.temporary();
        self.line(format!(
            "let Some({name}) = {} else {{ {fail} }};",
            code.as_ref()
        ));
        name
    }

    pub fn fail_if(&mut self, condition: impl AsRef<str>, fail: &str) {
        self.line(format!("if {} {{ {fail} }}", condition.as_ref()));
    }

    /// Writes a block, which `inside` may leave by the statement that it is given.
    pub fn attempt(&mut self, inside: impl FnOnce(&mut Self, &str)) {
        let label = self.label();
        self.line(format!("{label}: {{"));
        inside(self, &format!("break {label}"));
        self.line("}");
    }

    /// Opens a function from the first slots to an answer, and gives their names.
    pub fn open_function(&mut self, name: &str, arity: usize) -> Vec<String> {
        let inputs: Vec<_> = (0..arity)
            .map(|index| variable(Slot(index as u32)))
            .collect();
        if arity <= MAX_PARAMETERS {
            self.line(format!(
                "pub fn {name}(cx: &mut Worker{}) -> Option<Value> {{",
                parameters(&inputs)
            ));
        } else {
            self.line(format!(
                "pub fn {name}(cx: &mut Worker, inputs: &[Value]) -> Option<Value> {{"
            ));
            self.unpack(&inputs);
        }
        inputs
    }

    pub fn unpack(&mut self, inputs: &[String]) {
        self.line(format!(
            "let &[{}] = inputs else {{ return None }};",
            inputs.join(", ")
        ));
    }
}

pub fn variable(slot: Slot) -> String {
    format!("v{}", slot.0)
}

pub fn parameters(names: &[String]) -> String {
    names
        .iter()
        .flat_map(|name| [", ", name, ": Value"])
        .collect()
}

pub fn tuple(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<_> = items.into_iter().collect();
    format!(
        "({}{})",
        items.join(", "),
        if items.len() == 1 { "," } else { "" }
    )
}

/// A pattern for any of the numbers.
pub fn alternatives<T: ToString>(numbers: &[T]) -> String {
    numbers
        .iter()
        .map(T::to_string)
        .collect::<Vec<_>>()
        .join(" | ")
}
