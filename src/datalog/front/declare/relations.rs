//! Declares relations: facts, views, lattices, checks and plain tables.

use super::ast::{Attribute, Declaration, Keyword, Name};
use super::attributes::{is_message, word, words};
use super::draft::{self, Holds, Kind};
use super::error::{RuleError, counted, listed};
use super::plan::{Check, Join, JudgmentId, RelationId, Severity, Shape};
use super::types::Type;
use super::{Declarer, Definition, Function, Relation};

impl<'a> Declarer<'a, '_> {
    pub(super) fn relation(&mut self, declaration: &'a Declaration<'a>, types: Vec<Type>) {
        let Declaration { name, preamble, .. } = declaration;
        let names = declaration
            .columns
            .iter()
            .map(|column| column.name.text.to_owned());
        let columns: Vec<_> = names
            .zip(types.iter().map(|of| self.symbols.holds(self.types, *of)))
            .collect();
        let kind = self.kind(declaration, &columns);
        let given = if let Kind::View { given, .. } = kind {
            given
        } else {
            0
        };
        let unique = self.symbols.definitions.unique(*name);
        let mut relation = draft::Relation::new(unique, name.span, columns, kind);
        relation.round = preamble.has("round");

        let located = ["fact", "query", "check"]
            .into_iter()
            .find(|attribute| preamble.has(attribute));
        if let Some(attribute) =
            located.filter(|_| !matches!(types.first(), Some(&(Type::NODE | Type::ERROR))))
        {
            let message =
                format!("the first column of a `#[{attribute}]` relation must be a `Node`");
            self.errors.push(
                RuleError::new(name.span, message).help("begin with a column such as `at: Node`"),
            );
        }
        let index = self.draft.relations.len();
        if let Some(check) = preamble.attribute("check") {
            if given > 1 {
                self.errors.push(RuleError::new(
                    check.span,
                    "a check can be given no column but its first",
                ));
            }
            self.check(declaration, check, &types, index);
        }
        let required_inputs = relation.required_inputs();
        self.draft.relations.push(relation);
        self.symbols.relations.push(Relation {
            declaration,
            columns: types,
            given,
            required_inputs,
        });
        self.symbols.definitions.insert(
            *name,
            Definition::Relation {
                symbol: index,
                draft: index,
            },
        );
    }

    fn kind(&mut self, declaration: &Declaration, columns: &[(String, Holds)]) -> Kind {
        let preamble = &declaration.preamble;
        if declaration.keyword == Keyword::Lattice {
            Kind::Table {
                join: self.join(declaration),
            }
        } else if let Some(fact) = preamble.attribute("fact") {
            self.fact(fact, columns)
        } else if preamble.has("query") {
            Kind::Query
        } else if let Some(given) = preamble.attribute("given") {
            Kind::View {
                given: self.given(given, columns),
                tabling: self.tabling(preamble),
            }
        } else {
            Kind::Table { join: None }
        }
    }

    fn join(&mut self, declaration: &Declaration) -> Option<Join> {
        let attribute = declaration
            .preamble
            .attribute("join")
            .filter(|_| !declaration.columns.is_empty());
        let Some(attribute) = attribute else {
            let error = RuleError::new(
                declaration.name.span,
                "a lattice needs a last column and a way to join it",
            );
            self.errors
                .push(error.help("write `#[join(min)]` or `#[join(max)]` above it"));
            return None;
        };
        match words(attribute).as_deref() {
            Some(["min"]) => return Some(Join::Min),
            Some(["max"]) => return Some(Join::Max),
            _ => self.malformed(attribute),
        }
        None
    }

    fn given(&mut self, attribute: &Attribute, columns: &[(String, Holds)]) -> usize {
        let given = words(attribute).unwrap_or_default();
        let first: Vec<&str> = columns
            .iter()
            .take(given.len())
            .map(|(name, _)| name.as_str())
            .collect();
        if given.is_empty() {
            self.malformed(attribute);
        } else if given != first {
            let error = RuleError::new(
                attribute.span,
                "`#[given]` must name the first columns, in their order",
            );
            self.errors.push(error.help(format!(
                "the relation begins with {}",
                listed(first.iter().copied())
            )));
        }
        first.len()
    }

    fn fact(&mut self, attribute: &Attribute, columns: &[(String, Holds)]) -> Kind {
        let others = columns.get(1..).unwrap_or_default();
        if attribute.fields.len() != others.len() {
            let (fields, others) = (
                counted(attribute.fields.len(), "field"),
                counted(others.len(), "column"),
            );
            self.errors.push(RuleError::new(
                attribute.span,
                format!("this names {fields} for {others} after the node"),
            ));
        }
        for &kind in &attribute.kinds {
            if let Some(known) = self
                .kinds
                .as_ref()
                .filter(|known| !known.contains(&kind.text))
            {
                let error =
                    RuleError::new(kind.span, format!("unknown kind of node `{}`", kind.text));
                self.errors
                    .push(error.suggest(kind.text, known.iter().copied()));
            } else if let Some(known) = self.host.fields(kind.text) {
                let fields = attribute.fields.iter().zip(others);
                self.errors.extend(fields.filter_map(|(field, (_, holds))| {
                    field_error(kind, *field, &holds.shape, &known)
                }));
            }
        }
        let texts = |names: &[Name]| names.iter().map(|name| name.text.to_owned()).collect();
        Kind::Fact {
            kinds: texts(&attribute.kinds),
            fields: texts(&attribute.fields),
        }
    }

    fn check(
        &mut self,
        declaration: &'a Declaration<'a>,
        attribute: &Attribute,
        types: &[Type],
        relation: usize,
    ) {
        let Declaration { name, preamble, .. } = declaration;
        let severity = self.severity(attribute);
        let mut groups = Vec::new();
        for group in preamble
            .attributes
            .iter()
            .filter(|attribute| attribute.name.text == "group")
        {
            match words(group).filter(|names| !names.is_empty()) {
                Some(names) => groups.extend(names.iter().map(|name| name.replace('_', "-"))),
                None => self.malformed(group),
            }
        }
        let written = Name {
            text: &format!("{}::message", name.text),
            span: name.span,
        };
        let message_name = self.symbols.definitions.unique(written);
        let message = self
            .draft
            .add_judgment(&message_name, types.len(), attribute.span);
        let (inputs, result) = (types.to_vec(), Some(Type::STR));
        self.add_function(
            written,
            Function {
                name: message_name,
                declaration,
                id: Some(message),
                inputs,
                result,
            },
        );
        let labels = self.labels(declaration, types);
        self.draft.checks.push(Check {
            code: name.text.replace('_', "-"),
            relation: RelationId(relation as u32),
            severity,
            optional: preamble.has("optional"),
            groups,
            documentation: preamble.documentation(),
            message,
            labels,
            gathers: Vec::new(),
        });
    }

    fn severity(&mut self, attribute: &Attribute) -> Severity {
        match attribute.arguments.as_slice() {
            [severity, message] if is_message(message) => match word(severity) {
                Some("error") => return Severity::Error,
                Some("warning") => return Severity::Warning,
                Some("info") => return Severity::Info,
                _ => self.errors.push(RuleError::new(
                    severity.value.span,
                    "a severity is `error`, `warning` or `info`",
                )),
            },
            _ => self.malformed(attribute),
        }
        Severity::Error
    }

    fn labels(&mut self, declaration: &Declaration, types: &[Type]) -> Vec<(usize, JudgmentId)> {
        let mut labels = Vec::new();
        for (index, column) in declaration.columns.iter().enumerate() {
            let Some(label) = column.preamble.attribute("label") else {
                continue;
            };
            if !matches!(label.arguments.as_slice(), [text] if is_message(text)) {
                self.malformed(label);
            }
            let shape = self.types.shape(types[index]);
            if shape != Shape::Node && shape != Shape::List(Box::new(Shape::Node)) {
                self.errors.push(RuleError::new(
                    label.span,
                    "only a `Node` or a `[Node]` column can have a label",
                ));
            }
            let check = self.symbols.definitions.unique(declaration.name);
            let name = format!("{check}::label::{}", column.name.text);
            labels.push((
                index,
                self.draft.add_judgment(&name, types.len(), label.span),
            ));
        }
        labels
    }
}

fn field_error(
    kind: Name,
    field: Name,
    declared: &Shape,
    known: &[(&str, Shape)],
) -> Option<RuleError> {
    let (kind, Name { text: name, span }) = (kind.text, field);
    let names = known.iter().map(|(name, _)| *name);
    match known.iter().find(|(known, _)| *known == name) {
        Some((_, shape)) if shape == declared => None,
        Some((_, shape)) => Some(RuleError::new(
            span,
            format!("the column for `{kind}.{name}` must be `{}`", show(shape)),
        )),
        None => Some(
            RuleError::new(span, format!("`{kind}` has no field `{name}`"))
                .help(format!("its fields are {}", listed(names.clone())))
                .suggest(name, names),
        ),
    }
}

fn show(shape: &Shape) -> String {
    match shape {
        Shape::List(item) => format!("[{}]", show(item)),
        _ => format!("{shape:?}"),
    }
}
