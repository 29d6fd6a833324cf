//! Declares judgments, primitives and settings.

use super::ast::{Attribute, Declaration, Form, Keyword, Name, Term};
use super::error::{RuleError, counted};
use super::plan::{Constant, JudgmentId, SettingId};
use super::types::{Structure, Type};
use super::{Declarer, Definition, Function, declared_twice};

impl<'a> Declarer<'a, '_> {
    pub(super) fn function(&mut self, declaration: &'a Declaration<'a>, inputs: Vec<Type>) {
        let result = declaration
            .result
            .as_ref()
            .map(|result| self.annotation(result, &declaration.generics, 0));
        let id = if declaration.keyword == Keyword::Judgment {
            Some(self.judgment(declaration, &inputs, result))
        } else {
            self.primitive(declaration);
            None
        };
        self.add_function(
            declaration.name,
            Function {
                name: self.symbols.definitions.unique(declaration.name),
                declaration,
                id,
                inputs,
                result,
            },
        );
    }

    pub(super) fn add_function(&mut self, name: Name, function: Function<'a>) {
        let definition = Definition::Function {
            symbol: self.symbols.functions.len(),
            id: function.id,
        };
        self.symbols.definitions.insert(name, definition);
        self.symbols.functions.push(function);
    }

    fn judgment(
        &mut self,
        declaration: &Declaration,
        inputs: &[Type],
        result: Option<Type>,
    ) -> JudgmentId {
        let name = self.symbols.definitions.unique(declaration.name);
        let id = self
            .draft
            .add_judgment(&name, inputs.len(), declaration.name.span);
        self.draft.judgments[id.index()].signature.tabling = self.tabling(&declaration.preamble);
        if let Some(cycle) = declaration.preamble.attribute("cycle") {
            let names: Vec<&str> = cycle
                .arguments
                .iter()
                .map(|argument| argument.name.map_or("", |name| name.text))
                .collect();
            let in_order = matches!(
                names[..],
                [""] | ["", "join" | "limit"] | ["", "join", "limit"] | ["", "limit", "join"]
            );
            if !in_order {
                self.malformed(cycle);
            }
        }
        if let Some(display) = declaration.preamble.attribute("display") {
            self.display(display, id, inputs, result);
        }
        id
    }

    fn display(
        &mut self,
        attribute: &Attribute,
        id: JudgmentId,
        inputs: &[Type],
        result: Option<Type>,
    ) {
        let shown = match (inputs, result) {
            (&[input], Some(Type::STR)) => self.types.structure(input),
            _ => self.types.structure(Type::INT),
        };
        let error = match shown {
            Structure::Error => return,
            Structure::Variant(index, name) => {
                let layer = self.symbols.layer(attribute.span);
                match self.symbols.variants[*index].displays[layer].replace(id) {
                    None => return,
                    Some(first) => RuleError::new(
                        attribute.span,
                        format!("`{name}` already has a `#[display]` judgment"),
                    )
                    .label(self.draft.judgments[first.index()].code.span, "this one")
                    .help("to change how it prints, `override` that judgment"),
                }
            }
            _ => RuleError::new(
                attribute.span,
                "a `#[display]` judgment takes one variant and gives a `Str`",
            ),
        };
        self.errors.push(error);
    }

    fn primitive(&mut self, declaration: &Declaration) {
        let name = declaration.name;
        if declaration.preamble.has("foreign") {
            self.draft.foreign_primitives.insert(name.text.to_owned());
        }
        let Some(known) = &self.primitives else {
            return;
        };
        let error = match known.iter().find(|(known, _)| *known == name.text) {
            Some(&(_, arity)) if arity == declaration.columns.len() => return,
            Some(&(_, arity)) => RuleError::new(
                name.span,
                format!(
                    "the primitive `{}` takes {}",
                    name.text,
                    counted(arity, "input")
                ),
            ),
            None => RuleError::new(
                name.span,
                format!("there is no primitive called `{}`", name.text),
            )
            .help("primitives are written in Rust; declare a `judgment` instead")
            .suggest(name.text, known.iter().map(|(known, _)| *known)),
        };
        self.errors.push(error);
    }

    pub(super) fn setting(&mut self, declaration: &'a Declaration<'a>) {
        let name = declaration.name;
        let (Some(annotation), Some(Term { form, span })) =
            (&declaration.result, &declaration.default)
        else {
            return;
        };
        if let Some((_, _, first)) = self.symbols.settings.in_layer(name) {
            return self
                .errors
                .push(declared_twice(name, first).help("change a setting with `--set`"));
        }
        let declared = self.annotation(annotation, &[], 0);
        let unique = self.symbols.settings.unique(name);
        let id = SettingId(self.draft.setting_names.number(&unique));
        self.symbols
            .settings
            .insert(name, (id, declared, name.span));
        self.draft
            .settings
            .resize(self.draft.setting_names.list.len(), None);
        match (declared, form) {
            (Type::BOOL, Form::Constant(default @ Constant::Bool(_)))
            | (Type::INT, Form::Constant(default @ Constant::Int(_)))
            | (Type::STR, Form::Constant(default @ Constant::Str(_))) => {
                self.draft.settings[id.index()] = Some(default.clone());
            }
            (Type::ERROR, _) => {}
            _ => self.errors.push(RuleError::new(
                *span,
                "a setting is a `Bool`, an `Int` or a `Str`, and its default a literal of that type",
            )),
        }
    }
}
