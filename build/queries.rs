//! Compiles `queries/*.scm` to the tables of `src/syntax/shape/mapping.rs`.
//!
//! Kinds and fields are written out by name and resolved by `const fn`s, so a wrong one fails the build.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fmt::Write;
use std::iter::Peekable;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Writes `queries.rs` into `out`.
pub fn generate(out: &Path) -> io::Result<()> {
    println!("cargo::rerun-if-changed=queries");
    let mut paths: Vec<PathBuf> = fs::read_dir("queries")?
        .map(|entry| Ok(entry?.path()))
        .collect::<io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "scm"));
    paths.sort();

    let mut tables = Tables::default();
    for path in paths {
        let text = fs::read_to_string(&path)?;
        tables
            .add_file(&text)
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))?;
    }
    let code = tables.finish().map_err(io::Error::other)?;
    let output = out.join("queries.rs");
    if fs::read_to_string(&output).ok().as_ref() != Some(&code) {
        fs::write(output, code)?;
    }
    Ok(())
}

/// `field: what quantifier @captures`.
#[derive(Default)]
struct Pattern {
    field: Option<String>,
    what: What,
    children: Vec<Pattern>,
    quantifier: Option<char>,
    captures: Vec<String>,
}

#[derive(Default, PartialEq)]
enum What {
    Named(String),
    Token(String),
    AnyNamed,
    #[default]
    Any,
    Alternatives,
    Group,
}

/// The values of `#set!`, under the capture or, if there is none, the key.
type Settings = BTreeMap<String, String>;

struct Reader<'a> {
    words: Peekable<std::vec::IntoIter<&'a str>>,
    settings: Settings,
}

fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            ';' => rest.find('\n'),
            '"' => rest[1..].find('"').map(|close| close + 2),
            '(' | ')' | '[' | ']' | '?' | '*' | '+' => Some(1),
            _ => rest.find(|next: char| next.is_whitespace() || "()[]?*+".contains(next)),
        };
        let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
        if first != ';' {
            words.push(word);
        }
        rest = after.trim_start();
    }
    words
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Result<&'a str, String> {
        self.words
            .next()
            .ok_or_else(|| "a pattern is not closed".to_owned())
    }

    /// Reads one pattern. A `#set!` goes to the settings, and gives none.
    fn pattern(&mut self) -> Result<Option<Pattern>, String> {
        let mut pattern = Pattern::default();
        let mut word = self.next()?;
        if let Some(field) = word.strip_suffix(':') {
            pattern.field = Some(field.to_owned());
            word = self.next()?;
        }
        (pattern.what, pattern.children) = match word {
            "_" => (What::Any, Vec::new()),
            "[" => (What::Alternatives, self.patterns_until("]")?),
            "(" => match self.words.next_if(|next| !matches!(*next, "(" | "[")) {
                None => (What::Group, self.patterns_until(")")?),
                Some("#set!") => return self.setting().map(|()| None),
                Some("_") => (What::AnyNamed, self.patterns_until(")")?),
                Some(name) => (What::Named(name.to_owned()), self.patterns_until(")")?),
            },
            _ if word.starts_with('"') => {
                (What::Token(word.trim_matches('"').to_owned()), Vec::new())
            }
            _ => return Err(format!("`{word}` cannot start a shipped pattern")),
        };
        let quantifier = self.words.next_if(|next| matches!(*next, "?" | "*" | "+"));
        pattern.quantifier = quantifier.and_then(|word| word.chars().next());
        while let Some(capture) = self.words.next_if(|next| next.starts_with('@')) {
            pattern.captures.push(capture[1..].to_owned());
        }
        Ok(Some(pattern))
    }

    fn patterns_until(&mut self, close: &str) -> Result<Vec<Pattern>, String> {
        let mut patterns = Vec::new();
        while self.words.next_if_eq(&close).is_none() {
            patterns.extend(self.pattern()?);
        }
        Ok(patterns)
    }

    fn setting(&mut self) -> Result<(), String> {
        let words: Vec<_> = self
            .words
            .by_ref()
            .take_while(|word| *word != ")")
            .collect();
        let ([key @ ("shaper" | "repair"), value] | [key, "as", value]) = words[..] else {
            return Err(format!("`#set! {}` means nothing here", words.join(" ")));
        };
        self.settings
            .insert(key.to_owned(), value.trim_matches('"').to_owned());
        Ok(())
    }
}

/// All that the patterns say about one kind of node of the grammar.
#[derive(Default)]
struct Production {
    rules: Vec<String>,
    tokens: BTreeSet<String>,
    has_fields: bool,
}

#[derive(Default)]
struct Tables {
    productions: BTreeMap<String, Production>,
    fields: Vec<String>,
}

/// The pattern whose parts are being written.
struct Scope<'a> {
    kind: &'a str,
    settings: &'a Settings,
}

impl Pattern {
    /// The nodes that it accepts, each with the captures that apply to it.
    fn choices(&self) -> Vec<(&Pattern, Vec<&str>)> {
        let own = self.captures.iter().map(String::as_str);
        if !matches!(self.what, What::Alternatives | What::Group) {
            return vec![(self, own.collect())];
        }
        let inner = self.children.iter().flat_map(Pattern::choices);
        inner
            .map(|(choice, captures)| (choice, captures.into_iter().chain(own.clone()).collect()))
            .collect()
    }
}

impl Tables {
    fn add_file(&mut self, text: &str) -> Result<(), String> {
        let mut reader = Reader {
            words: words(text).into_iter().peekable(),
            settings: Settings::new(),
        };
        while reader.words.peek().is_some() {
            let pattern = reader
                .pattern()?
                .ok_or("`#set!` stands outside a pattern")?;
            let settings = std::mem::take(&mut reader.settings);
            for (root, captures) in pattern.choices() {
                self.add_rule(root, &captures, &settings)?;
            }
        }
        Ok(())
    }

    fn add_rule(
        &mut self,
        root: &Pattern,
        captures: &[&str],
        settings: &Settings,
    ) -> Result<(), String> {
        let What::Named(name) = &root.what else {
            return Err("a pattern must start with a named node".to_owned());
        };
        let scope = Scope {
            kind: captures.first().unwrap_or(&""),
            settings,
        };
        let call = |name: &String| format!("|shaper, node, given| shaper.{name}(node, given)");
        let action = match (settings.get("shaper"), captures) {
            (Some(shaper), _) => format!("Action::Shape({})", call(shaper)),
            (None, []) => "Action::Splice".to_owned(),
            (None, [kind, own @ ..]) => {
                let repair = settings
                    .get("repair")
                    .map_or("None".to_owned(), |name| format!("Some({})", call(name)));
                format!("Action::build({kind:?}, {}, {repair})", scope.captures(own))
            }
        };
        let rule = format!(
            "Rule {{ steps: {}, action: {action} }}",
            self.steps(root, &scope)
        );
        self.productions
            .entry(name.clone())
            .or_default()
            .rules
            .push(rule);
        Ok(())
    }

    fn steps(&mut self, parent: &Pattern, scope: &Scope) -> String {
        let What::Named(name) = &parent.what else {
            return "&[]".to_owned();
        };
        self.productions.entry(name.clone()).or_default();
        let mut steps = Vec::new();
        for step in &parent.children {
            let mut choices = Vec::new();
            for (choice, captures) in step.choices() {
                let production = self.productions.entry(name.clone()).or_default();
                production.has_fields |= step.field.is_some();
                let test = match &choice.what {
                    What::Named(name) => format!("Test::Named({})", name.to_uppercase()),
                    What::AnyNamed => "Test::AnyNamed".to_owned(),
                    What::Token(text) => {
                        production.tokens.insert(text.clone());
                        "Test::Token".to_owned()
                    }
                    _ => {
                        production.tokens.insert("_".to_owned());
                        "Test::Token".to_owned()
                    }
                };
                let (steps, captures) = (self.steps(choice, scope), scope.captures(&captures));
                choices.push(format!(
                    "Choice {{ test: {test}, steps: {steps}, captures: {captures} }}"
                ));
            }
            steps.push(format!(
                "\n        Step {{ field: {}, optional: {}, repeated: {}, choices: &[{}] }}",
                step.field
                    .as_ref()
                    .map_or(0, |field| self.field_number(field)),
                matches!(step.quantifier, Some('?' | '*')),
                matches!(step.quantifier, Some('+' | '*')),
                choices.join(", "),
            ));
        }
        format!("&[{}]", steps.join(","))
    }

    /// Fields count from 1, since 0 is none.
    fn field_number(&mut self, field: &str) -> usize {
        let known = self.fields.iter().position(|name| name == field);
        1 + known.unwrap_or_else(|| {
            self.fields.push(field.to_owned());
            self.fields.len() - 1
        })
    }

    fn finish(self) -> Result<String, Box<dyn Error + Send + Sync>> {
        let mut code = format!("pub const FIELD_NAMES: &[&str] = &{:?};\n", self.fields);
        for (index, name) in self.productions.keys().enumerate() {
            writeln!(
                code,
                "pub const {}: Production = Production({index});",
                name.to_uppercase()
            )?;
        }
        writeln!(code, "pub static PRODUCTIONS: &[ProductionTable] = &[")?;
        for (
            name,
            Production {
                rules,
                tokens,
                has_fields,
            },
        ) in &self.productions
        {
            // `Test::Token` need not say which, because a node keeps only the one that is asked for.
            if tokens.len() > 1 {
                return Err(format!("the patterns of `{name}` name more than one token").into());
            }
            let (token, rules) = (tokens.first(), rules.join(",\n    "));
            writeln!(
                code,
                "ProductionTable {{ name: {name:?}, token: {token:?}, has_fields: {has_fields}, rules: &[\n    {rules}] }},"
            )?;
        }
        Ok(code + "];\n")
    }
}

impl Scope<'_> {
    fn captures(&self, names: &[&str]) -> String {
        let capture = |&name: &&str| {
            let treatment = match self.settings.get(&format!("@{name}")).map(String::as_str) {
                _ if name == "splice" => return "Capture::SPLICE".to_owned(),
                None => "Treatment::Node".to_owned(),
                Some(context @ ("Store" | "Del")) => {
                    format!("Treatment::Target(Context::{context})")
                }
                Some(plain @ ("Word" | "Length")) => format!("Treatment::{plain}"),
                Some(kind) => format!("Treatment::Group(Kind::{kind})"),
            };
            format!("Capture::new({:?}, {name:?}, {treatment})", self.kind)
        };
        format!(
            "&[{}]",
            names.iter().map(capture).collect::<Vec<_>>().join(", ")
        )
    }
}
