//! Declares types and their constructors, and reads type annotations.

use super::ast::{self, File, Name, TypeBody, TypeDeclaration, TypeTerm};
use super::error::{MAX_ERRORS, RuleError};
use super::plan::{MAX_CONSTRUCTORS, Span, Tag};
use super::types::{Structure, Type};
use super::{Constructor, Declarer, Variant, declared_twice};

/// How many aliases and brackets may lead from an annotation to its innermost type.
const MAX_DEPTH: u32 = 64;

const BASIC: [(&str, Type); 4] = [
    ("Int", Type::INT),
    ("Str", Type::STR),
    ("Bool", Type::BOOL),
    ("Node", Type::NODE),
];

/// What a type's name stands for.
#[derive(Clone, Copy)]
pub enum Named<'a> {
    Resolved(Type),
    Pending(&'a TypeDeclaration<'a>),
    /// An alias whose meaning is being worked out.
    Resolving,
}

fn basic<'a>(name: Name) -> Option<Named<'a>> {
    let found = BASIC.iter().find(|(known, _)| *known == name.text);
    found.map(|(_, basic)| Named::Resolved(*basic))
}

impl<'a> Declarer<'a, '_> {
    pub(super) fn types_of(&mut self, files: &'a [File<'a>]) {
        let declarations = self.name_types(files);
        for declaration in &declarations {
            self.named_type(declaration.name, 0);
        }
        let mut constructors = Vec::new();
        for declaration in declarations {
            let own = match &declaration.body {
                TypeBody::Constructors(own) => own.as_slice(),
                TypeBody::Word(only) if !self.is_alias(declaration, only) => {
                    std::slice::from_ref(only)
                }
                _ => continue,
            };
            let variant = self.named_type(declaration.name, 0);
            match *self.types.structure(variant) {
                Structure::Variant(index, _) => {
                    constructors.extend(own.iter().map(|own| (own, variant, index)))
                }
                Structure::Error => self
                    .symbols
                    .unparsed
                    .extend(own.iter().map(|own| own.name.text)),
                _ => {
                    let message =
                        format!("`{}` has no constructors to add to", declaration.name.text);
                    self.errors
                        .push(RuleError::new(declaration.name.span, message));
                }
            }
        }
        // Values record the presence of the first tags, which makes `has` fast for those.
        for searched in files.iter().flat_map(|file| &file.searched) {
            self.draft.constructor_names.number(searched);
        }
        for (constructor, variant, index) in constructors {
            self.constructor(constructor, variant, index);
        }
        self.find_variants_with_nodes();
    }

    /// Enters the name of each type, and gives the declarations that do not clash.
    fn name_types(&mut self, files: &'a [File<'a>]) -> Vec<&'a TypeDeclaration<'a>> {
        let mut declarations = Vec::new();
        for declaration in files.iter().flat_map(|file| &file.types) {
            self.validate_preamble(&declaration.preamble, &["internal", "public"], "a type");
            let name = declaration.name;
            match basic(name).or(self.type_names.in_layer(name)) {
                _ if declaration.extends => declarations.push(declaration),
                None => {
                    self.type_names.insert(name, Named::Pending(declaration));
                    declarations.push(declaration);
                }
                Some(Named::Pending(first)) => {
                    let error = declared_twice(name, first.name.span);
                    self.errors.push(error.help(format!(
                        "to add constructors, write `type {} += ...`",
                        name.text
                    )));
                }
                Some(_) => self.errors.push(RuleError::new(
                    name.span,
                    format!("`{}` is a built-in type", name.text),
                )),
            }
        }
        declarations
    }

    fn is_alias(&self, declaration: &TypeDeclaration, word: &ast::Constructor) -> bool {
        word.name.text != declaration.name.text
            && basic(word.name)
                .or(self.type_names.at_or_below(word.name))
                .is_some()
    }

    fn named_type(&mut self, name: Name<'a>, depth: u32) -> Type {
        let declaration = match basic(name).or(self.type_names.get(name)) {
            Some(Named::Resolved(resolved)) => return resolved,
            Some(Named::Pending(declaration)) if depth < MAX_DEPTH => declaration,
            Some(Named::Pending(_)) => return self.too_large(name.span),
            Some(Named::Resolving) => {
                let error = RuleError::new(
                    name.span,
                    format!("`{}` is another name for itself", name.text),
                );
                self.errors
                    .push(error.help("a type can contain itself only through a constructor"));
                return Type::ERROR;
            }
            None => return self.unknown_type(name),
        };
        self.type_names.insert(declaration.name, Named::Resolving);
        let resolved = match &declaration.body {
            TypeBody::Alias(term) => self.annotation(term, &[], depth + 1),
            TypeBody::Word(word) if self.is_alias(declaration, word) => {
                self.named_type(word.name, depth + 1)
            }
            _ => {
                self.symbols.variants.push(Variant::default());
                self.types.add(Structure::Variant(
                    self.symbols.variants.len() - 1,
                    name.text.into(),
                ))
            }
        };
        let resolved = if self.types.is_too_large(resolved) {
            self.too_large(declaration.name.span)
        } else {
            resolved
        };
        self.type_names
            .insert(declaration.name, Named::Resolved(resolved));
        resolved
    }

    fn too_large(&mut self, span: Span) -> Type {
        self.errors.push(
            RuleError::new(span, "this type has too many parts").help("give it a constructor"),
        );
        Type::ERROR
    }

    fn unknown_type(&mut self, name: Name) -> Type {
        if !self.symbols.unparsed.contains(name.text) && self.errors.len() < MAX_ERRORS {
            let error = RuleError::new(name.span, format!("unknown type `{}`", name.text))
                .help("the built-in types are `Int`, `Str`, `Bool`, `Node`, `[T]` and `(A, B)`");
            self.errors.push(error.suggest(
                name.text,
                self.type_names.names().chain(BASIC.map(|(name, _)| name)),
            ));
        }
        Type::ERROR
    }

    pub(super) fn annotation(
        &mut self,
        term: &TypeTerm<'a>,
        generics: &[Name<'a>],
        depth: u32,
    ) -> Type {
        match term {
            TypeTerm::Named(name) => match generics
                .iter()
                .position(|generic| generic.text == name.text)
            {
                Some(index) => self.parameter(index, *name),
                None => self.named_type(*name, depth),
            },
            TypeTerm::List(item) => {
                let item = self.annotation(item, generics, depth + 1);
                self.types.list(item)
            }
            TypeTerm::Tuple(items) => {
                let items: Vec<Type> = items
                    .iter()
                    .map(|item| self.annotation(item, generics, depth + 1))
                    .collect();
                self.types.tuple(&items)
            }
        }
    }

    fn parameter(&mut self, index: usize, name: Name) -> Type {
        self.types
            .add(Structure::Parameter(index, name.text.into()))
    }

    fn constructor(
        &mut self,
        constructor: &'a ast::Constructor<'a>,
        variant: Type,
        variant_index: usize,
    ) {
        let name = constructor.name;
        if let Some(first) = self.symbols.constructor_names.in_layer(name) {
            let error = declared_twice(name, self.symbols.constructors[first].name.span);
            return self
                .errors
                .push(error.help("a constructor's name is unique among all types"));
        }
        for field in &constructor.fields {
            self.validate_preamble(&field.preamble, &[], "a field");
        }
        let field_types = self.column_types(&constructor.fields, &[]);
        let fields = constructor
            .fields
            .iter()
            .map(|field| field.name.text)
            .zip(field_types)
            .collect();
        let unique = self.symbols.constructor_names.unique(name);
        let tag = Tag(self.draft.constructor_names.number(&unique));
        if tag.0 == MAX_CONSTRUCTORS {
            let message = format!("there are more than {MAX_CONSTRUCTORS} constructors");
            let error = RuleError::new(name.span, message);
            self.errors
                .push(error.help("keep a long list of names as strings in a relation"));
        }
        let index = self.symbols.constructors.len();
        self.symbols.constructors.push(Constructor {
            name,
            tag,
            variant,
            fields,
        });
        self.symbols.constructor_names.insert(name, index);
        self.symbols.variants[variant_index]
            .constructors
            .push(index);
    }

    fn find_variants_with_nodes(&mut self) {
        let mut containers = vec![Vec::new(); self.symbols.variants.len()];
        let mut found = Vec::new();
        for (index, variant) in self.symbols.variants.iter().enumerate() {
            for (_, field) in variant
                .constructors
                .iter()
                .flat_map(|own| &self.symbols.constructors[*own].fields)
            {
                let holds_node = self.types.any_part(*field, &mut |part| {
                    if let Structure::Variant(inner, _) = self.types.structure(part) {
                        containers[*inner].push(index);
                    }
                    part == Type::NODE
                });
                found.extend(holds_node.then_some(index));
            }
        }
        while let Some(index) = found.pop() {
            self.symbols.variants[index].holds_nodes = true;
            found.append(&mut containers[index]);
        }
    }
}
