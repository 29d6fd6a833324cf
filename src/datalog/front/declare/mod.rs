//! Collects what all files declare.

mod attributes;
mod functions;
mod namespace;
mod relations;
mod variants;

use rustc_hash::FxHashSet;

use super::Vocabulary;
use super::draft::{self, Draft, Holds};
use super::error::{self, MAX_ERRORS, RuleError};
use super::plan::{self, JudgmentId, SettingId, Span, Tag};
use super::syntax::ast::{self, Column, Declaration, File, Keyword, Name};
use super::types::{self, Structure, Type, Types};
use namespace::Namespace;

/// What the name in a call stands for.
#[derive(Clone, Copy)]
pub enum Definition {
    /// An index into [`Symbols::functions`]. A primitive has no id.
    Function {
        symbol: usize,
        id: Option<JudgmentId>,
    },
    /// Indexes into [`Symbols::relations`] and [`Draft::relations`], which differ only for `super`.
    Relation { symbol: usize, draft: usize },
}

/// A judgment or a primitive. That of a check's message has the check's declaration.
pub struct Function<'a> {
    /// Its name in the plan.
    pub name: String,
    pub declaration: &'a Declaration<'a>,
    pub id: Option<JudgmentId>,
    pub inputs: Vec<Type>,
    /// A predicate has none.
    pub result: Option<Type>,
}

pub struct Relation<'a> {
    pub declaration: &'a Declaration<'a>,
    pub columns: Vec<Type>,
    /// How many columns a view is given.
    pub given: usize,
    /// How many columns must be known before it can be read at all.
    pub required_inputs: usize,
}

#[derive(Default)]
pub struct Variant {
    /// Indexes into [`Symbols::constructors`].
    pub constructors: Vec<usize>,
    /// Its `#[display]` judgment in the built-in files, and that in users' files.
    pub displays: [Option<JudgmentId>; 2],
    pub holds_nodes: bool,
}

pub struct Constructor<'a> {
    pub name: Name<'a>,
    pub tag: Tag,
    pub variant: Type,
    pub fields: Vec<(&'a str, Type)>,
}

pub struct Symbols<'a> {
    /// How many of the files are built in.
    builtin: u32,
    pub definitions: Namespace<Definition>,
    pub functions: Vec<Function<'a>>,
    pub relations: Vec<Relation<'a>>,
    pub settings: Namespace<(SettingId, Type, Span)>,
    pub variants: Vec<Variant>,
    pub constructors: Vec<Constructor<'a>>,
    pub constructor_names: Namespace<usize>,
    /// Names that a declaration with a syntax error may hold. Their uses are not reported.
    pub unparsed: FxHashSet<&'a str>,
}

impl<'a> Symbols<'a> {
    pub fn declaration(&self, definition: Definition) -> &'a Declaration<'a> {
        match definition {
            Definition::Function { symbol, .. } => self.functions[symbol].declaration,
            Definition::Relation { symbol, .. } => self.relations[symbol].declaration,
        }
    }

    /// 0 in a built-in file, and 1 in a user's.
    fn layer(&self, place: Span) -> usize {
        usize::from(place.file >= self.builtin)
    }

    /// The judgment that prints the variant at `place`.
    pub fn display(&self, variant: usize, place: Span) -> Option<JudgmentId> {
        let (displays, layer) = (self.variants[variant].displays, self.layer(place));
        displays[layer].or(displays[1 - layer])
    }

    pub fn holds(&self, types: &Types, of: Type) -> Holds {
        let nodes = types.any_part(of, &mut |part| match types.structure(part) {
            Structure::Variant(index, _) => self.variants[*index].holds_nodes,
            _ => part == Type::NODE,
        });
        Holds {
            shape: types.shape(of),
            nodes,
        }
    }
}

struct Declarer<'a, 'd> {
    symbols: Symbols<'a>,
    type_names: Namespace<variants::Named<'a>>,
    types: &'d mut Types,
    draft: &'d mut Draft,
    host: &'d dyn Vocabulary,
    kinds: Option<Vec<&'d str>>,
    primitives: Option<Vec<(&'d str, usize)>>,
    errors: &'d mut Vec<RuleError>,
}

/// Enters every declaration in the symbols and, with no clauses yet, in the draft.
pub fn declare<'a>(
    files: &'a [File<'a>],
    builtin: u32,
    host: &dyn Vocabulary,
    types: &mut Types,
    draft: &mut Draft,
    errors: &mut Vec<RuleError>,
) -> Symbols<'a> {
    let unparsed = files
        .iter()
        .flat_map(|file| file.unparsed.iter().copied())
        .collect();
    let symbols = Symbols {
        builtin,
        definitions: Namespace::new(builtin),
        functions: Vec::new(),
        relations: Vec::new(),
        settings: Namespace::new(builtin),
        variants: Vec::new(),
        constructors: Vec::new(),
        constructor_names: Namespace::new(builtin),
        unparsed,
    };
    let (kinds, primitives) = (host.kinds(), host.primitives());
    let mut declarer = Declarer {
        symbols,
        type_names: Namespace::new(builtin),
        types,
        draft,
        host,
        kinds,
        primitives,
        errors,
    };
    declarer.types_of(files);
    for declaration in files.iter().flat_map(|file| &file.declarations) {
        if declarer.errors.len() < MAX_ERRORS {
            declarer.declaration(declaration);
        }
    }
    let Declarer { symbols, draft, .. } = declarer;
    draft.displays = vec![None; draft.constructor_names.list.len()];
    for Variant {
        constructors,
        displays: [builtin, added],
        ..
    } in &symbols.variants
    {
        for &index in constructors {
            draft.displays[symbols.constructors[index].tag.index()] = added.or(*builtin);
        }
    }
    symbols
}

impl<'a> Declarer<'a, '_> {
    fn declaration(&mut self, declaration: &'a Declaration<'a>) {
        self.validate_attributes(declaration);
        let name = declaration.name;
        if declaration.keyword == Keyword::Setting {
            return self.setting(declaration);
        }
        if let Some(first) = self.symbols.definitions.in_layer(name) {
            let error = declared_twice(name, self.symbols.declaration(first).name.span);
            return self.errors.push(
                error.help("choose another name; to change the first, write `override` clauses"),
            );
        }
        if matches!(name.text, "super" | "occurrences") {
            return self.errors.push(RuleError::new(
                name.span,
                format!("the name `{}` is reserved", name.text),
            ));
        }
        let columns = self.column_types(&declaration.columns, &declaration.generics);
        match declaration.keyword {
            Keyword::Relation | Keyword::Lattice => self.relation(declaration, columns),
            _ => self.function(declaration, columns),
        }
    }

    fn column_types(&mut self, columns: &[Column<'a>], generics: &[Name<'a>]) -> Vec<Type> {
        if let Some(extra) = columns.get(draft::MAX_COLUMNS) {
            let message = format!(
                "there may be at most {} columns, inputs or fields",
                draft::MAX_COLUMNS
            );
            self.errors.push(
                RuleError::new(extra.name.span, message).help("gather some of them in a record"),
            );
        }
        for (index, column) in columns.iter().enumerate().take(draft::MAX_COLUMNS) {
            if let Some(first) = columns[..index]
                .iter()
                .find(|first| first.name.text == column.name.text)
            {
                self.errors
                    .push(declared_twice(column.name, first.name.span));
            }
        }
        columns
            .iter()
            .map(|column| self.annotation(&column.annotation, generics, 0))
            .collect()
    }
}

fn declared_twice(name: Name, first: Span) -> RuleError {
    RuleError::new(name.span, format!("`{}` is declared twice", name.text))
        .label(first, "first declared here")
}
