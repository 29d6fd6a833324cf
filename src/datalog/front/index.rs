//! Lists what rule files declare, for manuals and listings.

use rustc_hash::{FxHashMap, FxHashSet};

use super::SourceFile;
use super::plan::Span;
use super::syntax::ast::{Declaration, File, Keyword, Name, Preamble, TypeBody};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DeclaredKind {
    Check,
    Relation,
    View,
    Lattice,
    Fact,
    Judgment,
    Primitive,
    Setting,
    /// A `type`, or a `type +=`.
    Type,
    Constructor,
}

#[derive(Clone, Debug)]
pub struct Declared<'a> {
    pub kind: DeclaredKind,
    pub name: &'a str,
    /// The declaration as it is written, without its attributes.
    pub signature: &'a str,
    pub attributes: Vec<&'a str>,
    pub documentation: String,
    /// The columns or fields that have doc comments.
    pub columns: Vec<(&'a str, String)>,
    pub internal: bool,
    pub span: Span,
    /// Its clauses in all files. Those of a check include the overrides of its message.
    pub clauses: Vec<Span>,
}

/// Every declaration that parses, file by file.
pub fn declarations<'a>(sources: &[SourceFile<'a>]) -> Vec<Declared<'a>> {
    let files = super::parse(sources, &mut Vec::new());
    let key = |name: &'a str, place: Span| (name, sources[place.file as usize].added);
    let names = files
        .iter()
        .flat_map(|file| &file.declarations)
        .map(|declaration| declaration.name);
    let known: FxHashSet<_> = names.map(|name| key(name.text, name.span)).collect();
    let mut clauses: FxHashMap<_, Vec<Span>> = FxHashMap::default();
    for clause in files.iter().flat_map(|file| &file.clauses) {
        let (name, added) = key(
            clause.name.text.split("::").next().unwrap_or_default(),
            clause.span,
        );
        // A clause belongs to a declaration of its own layer, if there is one.
        let layer = if known.contains(&(name, added)) {
            added
        } else {
            !added
        };
        clauses.entry((name, layer)).or_default().push(clause.span);
    }
    let mut all = Vec::new();
    for (file, source) in files.iter().zip(sources) {
        let mut declared = types_of(file, source.text);
        for declaration @ Declaration {
            name,
            preamble,
            columns,
            span,
            ..
        } in &file.declarations
        {
            let columns = columns
                .iter()
                .map(|column| (column.name.text, column.preamble.documentation()));
            declared.push(Declared {
                columns: columns
                    .filter(|(_, documentation)| !documentation.is_empty())
                    .collect(),
                clauses: clauses
                    .get(&key(name.text, name.span))
                    .cloned()
                    .unwrap_or_default(),
                ..entry(kind(declaration), *name, preamble, *span, file, source.text)
            });
        }
        declared.sort_by_key(|entry| entry.span.start);
        all.append(&mut declared);
    }
    all
}

fn types_of<'a>(file: &File<'a>, text: &'a str) -> Vec<Declared<'a>> {
    let mut declared = Vec::new();
    for declaration in &file.types {
        let whole = entry(
            DeclaredKind::Type,
            declaration.name,
            &declaration.preamble,
            declaration.span,
            file,
            text,
        );
        if let TypeBody::Constructors(constructors) = &declaration.body {
            declared.extend(constructors.iter().map(|constructor| Declared {
                internal: whole.internal,
                ..entry(
                    DeclaredKind::Constructor,
                    constructor.name,
                    &constructor.preamble,
                    constructor.span,
                    file,
                    text,
                )
            }));
        }
        declared.push(whole);
    }
    declared
}

fn entry<'a>(
    kind: DeclaredKind,
    name: Name<'a>,
    preamble: &Preamble,
    span: Span,
    file: &File,
    text: &'a str,
) -> Declared<'a> {
    let written = |span: Span| &text[span.start as usize..span.end as usize];
    Declared {
        kind,
        name: name.text,
        signature: written(span),
        attributes: preamble
            .attributes
            .iter()
            .map(|attribute| written(attribute.span))
            .collect(),
        documentation: preamble.documentation(),
        columns: Vec::new(),
        internal: preamble.has("internal") || (file.internal && !preamble.has("public")),
        span,
        clauses: Vec::new(),
    }
}

fn kind(declaration: &Declaration) -> DeclaredKind {
    let has = |attribute| declaration.preamble.has(attribute);
    match declaration.keyword {
        Keyword::Relation if has("check") => DeclaredKind::Check,
        Keyword::Relation if has("fact") || has("query") => DeclaredKind::Fact,
        Keyword::Relation if has("given") => DeclaredKind::View,
        Keyword::Relation => DeclaredKind::Relation,
        Keyword::Lattice => DeclaredKind::Lattice,
        Keyword::Judgment => DeclaredKind::Judgment,
        Keyword::Primitive => DeclaredKind::Primitive,
        Keyword::Setting => DeclaredKind::Setting,
    }
}
