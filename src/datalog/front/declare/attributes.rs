//! Which attributes may stand where, and the form of each.

use super::Declarer;
use super::ast::{Argument, Attribute, Declaration, Form, Keyword, Name, Preamble};
use super::error::{RuleError, listed};
use super::plan::Tabling;

/// Each attribute, with how it is written.
const FORMS: [(&str, &str); 15] = [
    ("check", "#[check(warning, \"message with {column}\")]"),
    ("cycle", "#[cycle(START, join = judgment, limit = LAST)]"),
    ("display", "#[display]"),
    ("fact", "#[fact(Kind | Kind: field, field)]"),
    ("foreign", "#[foreign]"),
    ("given", "#[given(first_column, second_column)]"),
    ("group", "#[group(name)]"),
    ("internal", "#[internal]"),
    ("join", "#[join(min)]` or `#[join(max)]"),
    ("label", "#[label(\"text with {column}\")]"),
    ("optional", "#[optional]"),
    ("public", "#[public]"),
    ("query", "#[query]"),
    ("round", "#[round]"),
    ("table", "#[table]` or `#[table(shared)]"),
];

impl Declarer<'_, '_> {
    pub(super) fn validate_attributes(&mut self, declaration: &Declaration) {
        let has = |name| declaration.preamble.has(name);
        let (allowed, subject): (&[&str], &str) = match declaration.keyword {
            Keyword::Judgment => (&["table", "cycle", "display"], "a judgment"),
            Keyword::Primitive => (&["foreign"], "a primitive"),
            Keyword::Setting => (&[], "a setting"),
            Keyword::Lattice => (&["join", "round"], "a lattice"),
            Keyword::Relation if has("fact") => (&["fact"], "a fact"),
            Keyword::Relation if has("query") => (&["query"], "a fact"),
            Keyword::Relation if has("given") => (&["given", "table", "check"], "a view"),
            Keyword::Relation => (&["check", "round", "given"], "a plain relation"),
        };
        let is_check = has("check") && allowed.contains(&"check");
        let of_checks: &[&str] = if is_check {
            &["optional", "group"]
        } else {
            &[]
        };
        if !declaration.preamble.attributes.is_empty() {
            let allowed = [allowed, of_checks, &["internal", "public"]].concat();
            self.validate_preamble(
                &declaration.preamble,
                &allowed,
                if is_check { "a check" } else { subject },
            );
        }
        for column in &declaration.columns {
            match is_check {
                true => self.validate_preamble(&column.preamble, &["label"], "a column"),
                false => {
                    self.validate_preamble(&column.preamble, &[], "a column that is not a check's")
                }
            }
        }
    }

    pub(super) fn validate_preamble(
        &mut self,
        preamble: &Preamble,
        allowed: &[&str],
        subject: &str,
    ) {
        let mut seen = Vec::new();
        for attribute in &preamble.attributes {
            let Name { text: name, span } = attribute.name;
            let Some((_, form)) = FORMS.iter().find(|(known, _)| *known == name) else {
                let error = RuleError::new(span, format!("unknown attribute `{name}`"));
                self.errors
                    .push(error.suggest(name, FORMS.map(|(known, _)| known)));
                continue;
            };
            if !allowed.contains(&name) {
                let error =
                    RuleError::new(attribute.span, format!("{subject} cannot have `#[{name}]`"));
                self.errors.push(match allowed {
                    [] => error,
                    _ => error.help(format!("it may have {}", listed(allowed.iter().copied()))),
                });
            } else if !seen.contains(&name) {
                seen.push(name);
            } else if name != "group" {
                self.errors.push(RuleError::new(
                    attribute.span,
                    format!("`#[{name}]` is given twice"),
                ));
            }
            if !form.contains('(') && !attribute.arguments.is_empty() {
                self.malformed(attribute);
            }
        }
    }

    pub(super) fn malformed(&mut self, attribute: &Attribute) {
        let name = attribute.name.text;
        let form = FORMS
            .iter()
            .find(|(known, _)| *known == name)
            .map_or("", |(_, form)| form);
        let error = RuleError::new(
            attribute.span,
            format!("`#[{name}]` is not written this way"),
        );
        self.errors.push(error.help(format!("write `{form}`")));
    }

    pub(super) fn tabling(&mut self, preamble: &Preamble) -> Tabling {
        let Some(attribute) = preamble.attribute("table") else {
            return if preamble.has("cycle") {
                Tabling::Local
            } else {
                Tabling::None
            };
        };
        match words(attribute).as_deref() {
            Some([]) => Tabling::Local,
            Some(["shared"]) => Tabling::Shared,
            _ => {
                self.malformed(attribute);
                Tabling::Local
            }
        }
    }
}

/// The argument, if it is a bare word.
pub fn word<'a>(argument: &Argument<'a>) -> Option<&'a str> {
    match argument.value.form {
        Form::Variable(word) if argument.name.is_none() => Some(word),
        _ => None,
    }
}

/// The attribute's arguments, if all are bare words.
pub fn words<'a>(attribute: &Attribute<'a>) -> Option<Vec<&'a str>> {
    attribute.arguments.iter().map(word).collect()
}

/// The argument is the string of a `#[check]` or a `#[label]`.
pub fn is_message(argument: &Argument) -> bool {
    argument.name.is_none() && matches!(argument.value.form, Form::Format(_))
}
