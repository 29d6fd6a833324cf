//! Checks what is done with variants: building, matching, reading fields, copying and searching.

use super::Checker;
use super::ast::{Argument, Form, Name, Term};
use super::control::matched;
use super::declare::Constructor;
use super::error::{RuleError, counted, listed};
use super::plan::{Expr, Pattern, Span};
use super::types::{Structure, Type};

impl<'a, 'c> Checker<'a, 'c> {
    fn constructor(&mut self, name: Name) -> Option<&'c Constructor<'a>> {
        let symbols = self.symbols;
        let found = symbols
            .constructor_names
            .get(name)
            .map(|index| &symbols.constructors[index]);
        if found.is_none() && !symbols.unparsed.contains(name.text) && !self.has_given_up() {
            self.errors.push(match name.text {
                "True" | "False" => {
                    RuleError::new(name.span, format!("write `{}`", name.text.to_lowercase()))
                }
                text => RuleError::new(name.span, format!("unknown constructor `{text}`"))
                    .help("a variable's name begins in lower case")
                    .suggest(text, symbols.constructor_names.names()),
            });
        }
        found
    }

    /// The constructor, and the argument for each of its fields. Only a pattern with `..` may leave some out.
    fn arrange<'t>(
        &mut self,
        name: Name,
        arguments: &'t [Argument<'a>],
        is_pattern: bool,
    ) -> Option<(&'c Constructor<'a>, Vec<Option<&'t Term<'a>>>)> {
        let constructor = self.constructor(name)?;
        match arrange(name, constructor, arguments, is_pattern) {
            Ok(fields) => Some((constructor, fields)),
            Err(error) => {
                self.errors
                    .push(error.label(constructor.name.span, "declared here"));
                None
            }
        }
    }

    pub(super) fn variant(
        &mut self,
        span: Span,
        name: Name,
        arguments: &[Argument<'a>],
        expected: Type,
    ) -> Expr {
        let Some((constructor, fields)) = self.arrange(name, arguments, false) else {
            self.types.unify(Type::ERROR, expected);
            return Expr::Fail;
        };
        self.agree(span, constructor.variant, expected);
        let fields = fields.into_iter().flatten().zip(&constructor.fields);
        Expr::Variant(
            constructor.tag,
            fields
                .map(|(field, (_, of))| self.expression(field, *of))
                .collect(),
        )
    }

    pub(super) fn variant_pattern(
        &mut self,
        span: Span,
        name: Name,
        arguments: &[Argument<'a>],
        subject: Type,
    ) -> Pattern {
        let Some((constructor, fields)) = self.arrange(name, arguments, true) else {
            return self.excuse(arguments.iter().map(|argument| &argument.value));
        };
        self.agree(span, constructor.variant, subject);
        let fields = fields.into_iter().zip(&constructor.fields);
        let patterns = fields
            .map(|(field, (_, of))| field.map_or(Pattern::Any, |field| self.pattern(field, *of)));
        Pattern::Variant(constructor.tag, patterns.collect())
    }

    /// The constructors of the type `of` that have `field`, each with its index. An unknown type is inferred from the name.
    fn owners(&mut self, of: Type, field: Name) -> Vec<(&'c Constructor<'a>, usize)> {
        let symbols = self.symbols;
        let with_field = |constructor: &'c Constructor<'a>| {
            Some((constructor, field_index(constructor, field.text)?))
        };
        let error = match self.types.structure(of) {
            Structure::Error => return Vec::new(),
            Structure::Variant(index, type_name) => {
                let constructors = symbols.variants[*index]
                    .constructors
                    .iter()
                    .map(|own| &symbols.constructors[*own]);
                let owners: Vec<_> = constructors.clone().filter_map(with_field).collect();
                if !owners.is_empty()
                    || symbols.unparsed.contains(field.text)
                    || self.has_given_up()
                {
                    return owners;
                }
                RuleError::new(
                    field.span,
                    format!("`{type_name}` has no field `{}`", field.text),
                )
                .suggest(field.text, constructors.flat_map(field_names))
            }
            Structure::Unknown => {
                let owners: Vec<_> = symbols.constructors.iter().filter_map(with_field).collect();
                match owners.first() {
                    Some((first, _))
                        if owners
                            .iter()
                            .all(|(other, _)| other.variant == first.variant) =>
                    {
                        self.types.unify(of, first.variant);
                        return owners;
                    }
                    _ => RuleError::new(
                        field.span,
                        format!("the type that has `{}` is not known here", field.text),
                    )
                    .help("match the value against its constructor instead"),
                }
            }
            _ => RuleError::new(
                field.span,
                format!("`{}` has no fields", self.types.show(of)),
            )
            .help(match of {
                Type::NODE => {
                    "read a node's parts with a fact, such as `attribute(node, object, name)`"
                }
                _ => "only variants have fields",
            }),
        };
        self.errors.push(error);
        Vec::new()
    }

    pub(super) fn field(
        &mut self,
        span: Span,
        object: &Term<'a>,
        name: Name,
        expected: Type,
    ) -> Expr {
        let (value, of) = self.infer(object);
        let owners = self.owners(of, name);
        let found = owners
            .first()
            .map_or(Type::ERROR, |(first, index)| first.fields[*index].1);
        if let Some((other, _)) = owners
            .iter()
            .find(|(other, index)| !self.types.unify(other.fields[*index].1, found))
        {
            let message = format!(
                "`{}` has different types in `{}` and `{}`",
                name.text, owners[0].0.name.text, other.name.text
            );
            self.types.unify(Type::ERROR, expected);
            return self.refuse(
                RuleError::new(name.span, message)
                    .help("match the value against the constructor that you mean"),
            );
        }
        self.agree(span, found, expected);
        Expr::Field(
            Box::new(value),
            owners
                .iter()
                .map(|(owner, index)| (owner.tag, *index))
                .collect(),
        )
    }

    pub(super) fn with(
        &mut self,
        span: Span,
        object: &Term<'a>,
        changes: &[Argument<'a>],
        expected: Type,
    ) -> Expr {
        let (value, of) = self.infer(object);
        let named: Option<Vec<Name>> = changes.iter().map(|change| change.name).collect();
        let Some(named) = named.filter(|named| !named.is_empty()) else {
            return self.refuse(
                RuleError::new(span, "`with` names the fields that it changes")
                    .help("write `.with(field: value)`"),
            );
        };
        let mut owners = self.owners(of, named[0]);
        self.agree(span, of, expected);
        if owners.len() > 1 {
            owners.retain(|(owner, _)| {
                named
                    .iter()
                    .all(|name| field_index(owner, name.text).is_some())
            });
            if owners.len() != 1 {
                let error =
                    RuleError::new(span, "these fields do not tell which constructor to copy");
                return self.refuse(
                    error.help("match the value, and build the copy with its constructor"),
                );
            }
        }
        let Some(&(constructor, _)) = owners.first() else {
            return Expr::Fail;
        };
        let mut changed = vec![None; constructor.fields.len()];
        for (name, change) in named.into_iter().zip(changes) {
            if let Err(error) = place(constructor, name, &change.value, &mut changed) {
                return self.refuse(error);
            }
        }
        let parts = changed
            .into_iter()
            .zip(&constructor.fields)
            .map(|(change, &(_, of))| match change {
                Some(change) => (Pattern::Any, self.expression(change, of)),
                None => {
                    let slot = self.scope.new_slot(of);
                    (Pattern::Bind(slot), Expr::Slot(slot))
                }
            });
        let (kept, fields) = parts.unzip();
        matched(
            Pattern::Variant(constructor.tag, kept),
            value,
            span,
            Expr::Variant(constructor.tag, fields),
        )
    }

    pub(super) fn has(
        &mut self,
        span: Span,
        value: &Term<'a>,
        sought: Name,
        expected: Type,
    ) -> Expr {
        self.agree(span, Type::BOOL, expected);
        let (value, _) = self.infer(value);
        self.constructor(sought)
            .map_or(Expr::Fail, |sought| Expr::Has(Box::new(value), sought.tag))
    }

    pub(super) fn occurrences(
        &mut self,
        span: Span,
        arguments: &[Term<'a>],
        expected: Type,
    ) -> Expr {
        let (value, sought) = match arguments {
            [
                value,
                Term {
                    form: Form::Construct(sought, fields),
                    ..
                },
            ] if fields.is_empty() => (value, *sought),
            _ => {
                self.types.unify(Type::ERROR, expected);
                return self.refuse(RuleError::new(
                    span,
                    "`occurrences` takes a value and the name of a constructor",
                ));
            }
        };
        let (value, _) = self.infer(value);
        let sought = self.constructor(sought);
        let found = self
            .types
            .list(sought.map_or(Type::ERROR, |sought| sought.variant));
        self.agree(span, found, expected);
        sought.map_or(Expr::Fail, |sought| {
            Expr::Occurrences(Box::new(value), sought.tag)
        })
    }
}

fn field_names<'a>(constructor: &Constructor<'a>) -> impl Iterator<Item = &'a str> {
    constructor.fields.iter().map(|(name, _)| *name)
}

fn field_index(constructor: &Constructor, field: &str) -> Option<usize> {
    field_names(constructor).position(|name| name == field)
}

fn arrange<'a, 't>(
    name: Name,
    constructor: &Constructor,
    arguments: &'t [Argument<'a>],
    is_pattern: bool,
) -> Result<Vec<Option<&'t Term<'a>>>, RuleError> {
    let (arguments, is_open) = match arguments {
        [
            others @ ..,
            Argument {
                name: None,
                value:
                    Term {
                        form: Form::Rest(None),
                        ..
                    },
            },
        ] if is_pattern => (others, true),
        _ => (arguments, false),
    };
    let mut fields = vec![None; constructor.fields.len()];
    let wrong_count = || {
        let error = RuleError::new(
            name.span,
            format!(
                "`{}` has {}",
                name.text,
                counted(constructor.fields.len(), "field")
            ),
        );
        match (constructor.fields.len(), is_pattern) {
            (0, _) => error.help("write it with no parentheses"),
            (_, true) => error.help(format!(
                "give {}, or end with `..`",
                listed(field_names(constructor))
            )),
            (_, false) => error.help(format!("give {}", listed(field_names(constructor)))),
        }
    };
    for (index, Argument { name: field, value }) in arguments.iter().enumerate() {
        match (field, fields.get_mut(index)) {
            _ if matches!(value.form, Form::Rest(_)) => {
                let error = RuleError::new(
                    value.span,
                    "`..` can stand only last in a constructor's pattern",
                );
                return Err(
                    error.help("to copy a record with changes, write `value.with(field: ...)`")
                );
            }
            (Some(field), _) => place(constructor, *field, value, &mut fields)?,
            (None, Some(free @ None)) => *free = Some(value),
            (None, Some(Some(_))) => {
                return Err(RuleError::new(
                    value.span,
                    "fields with no name come before the named ones",
                ));
            }
            (None, None) => return Err(wrong_count()),
        }
    }
    if is_open || fields.iter().all(Option::is_some) {
        Ok(fields)
    } else {
        Err(wrong_count())
    }
}

fn place<T>(
    constructor: &Constructor,
    field: Name,
    value: T,
    fields: &mut [Option<T>],
) -> Result<(), RuleError> {
    let Name { text: name, span } = field;
    match field_index(constructor, name).map(|index| fields[index].replace(value)) {
        Some(None) => Ok(()),
        Some(Some(_)) => Err(RuleError::new(
            span,
            format!("the field `{name}` is given twice"),
        )),
        None => Err(RuleError::new(
            span,
            format!("`{}` has no field `{name}`", constructor.name.text),
        )
        .help(format!(
            "its fields are {}",
            listed(field_names(constructor))
        ))
        .suggest(name, field_names(constructor))),
    }
}
