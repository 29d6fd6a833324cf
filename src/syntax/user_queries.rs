//! Users' `.scm` files, which fill `#[query]` relations through tree-sitter's own query engine.

use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashSet;
use tree_sitter::{Query, QueryCursor, QueryErrorKind, StreamingIterator};

use super::concrete::{LANGUAGE, Parser};
use super::input::{Token, TokenKind};
use super::{QueryCell, Span, Tree};
use crate::symbol::Symbol;

/// A `.scm` file.
#[derive(Clone, Debug)]
pub struct QueryFile {
    pub path: String,
    pub text: String,
}

/// A relation that is declared `#[query]`.
#[derive(Clone, Debug)]
pub struct QueryRelation {
    pub name: String,
    pub columns: Vec<(String, ColumnType)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnType {
    /// The node with the capture's span, or else the smallest around it.
    Node,
    /// The capture's text.
    Str,
}

/// A mistake in a `.scm` file.
#[derive(Clone, Debug)]
pub struct QueryError {
    /// The index of the file among those given.
    pub file: usize,
    /// Byte offsets into its text.
    pub span: Range<usize>,
    pub message: String,
}

impl fmt::Display for QueryError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for QueryError {}

/// The compiled patterns of every file.
pub struct UserQueries {
    files: Vec<(Query, Vec<Target>)>,
    relation_count: usize,
}

/// Where the matches of one pattern go.
struct Target {
    relation: usize,
    captures: Vec<(u32, ColumnType)>,
}

impl UserQueries {
    /// Each pattern must name one of `relations` with `(#set! relation "name")`, and capture its columns.
    pub fn compile(files: &[QueryFile], relations: &[QueryRelation]) -> Result<Self, QueryError> {
        let compile = |(file, QueryFile { text, .. }): (usize, &QueryFile)| {
            let query =
                Query::new(&LANGUAGE, text).map_err(|error| engine_error(file, text, &error))?;
            let targets = (0..query.pattern_count()).map(|pattern| {
                target(&query, pattern, relations).map_err(|message| {
                    let start = query.start_byte_for_pattern(pattern);
                    let written = text.get(start..query.end_byte_for_pattern(pattern));
                    let span = start..start + written.unwrap_or_default().trim_end().len();
                    QueryError {
                        file,
                        span,
                        message,
                    }
                })
            });
            let targets = targets.collect::<Result<_, _>>()?;
            Ok((query, targets))
        };
        Ok(Self {
            files: files
                .iter()
                .enumerate()
                .map(compile)
                .collect::<Result<_, _>>()?,
            relation_count: relations.len(),
        })
    }

    /// The rows of each relation, without repeats. A match that lacks an optional capture gives none.
    pub(super) fn run(
        &self,
        tree: &Tree,
        tokens: &[Token],
        parser: &mut Parser,
    ) -> Vec<Vec<Box<[QueryCell]>>> {
        let mut rows = vec![Vec::new(); self.relation_count];
        if self.files.is_empty() {
            return rows;
        }
        // These patterns may ask for any token or comment, so the condensed text will not do.
        let verbatim = parser.parse_verbatim(tree.source().as_bytes());
        let sound = verbatim.filter(|concrete| !concrete.root_node().has_error());
        let Some(concrete) =
            sound.or_else(|| parser.parse_verbatim(&masked(tree.source(), tokens)))
        else {
            return rows;
        };
        let mut seen = FxHashSet::default();
        let mut cursor = QueryCursor::new();
        for (query, targets) in &self.files {
            let mut matches = cursor.matches(query, concrete.root_node(), tree.source().as_bytes());
            while let Some(found) = matches.next() {
                let target = &targets[found.pattern_index];
                let cells = target.captures.iter().map(|&(capture, column)| {
                    let node = found.nodes_for_capture_index(capture).next()?;
                    let span = Span::new(node.start_byte() as u32, node.end_byte() as u32);
                    Some(match column {
                        ColumnType::Node => QueryCell::Node(tree.node_covering(span)),
                        ColumnType::Str => {
                            QueryCell::Str(Symbol::new(tree.source().get(span.range())?))
                        }
                    })
                });
                if let Some(row) = cells.collect::<Option<Box<[_]>>>()
                    && seen.insert((target.relation, row.clone()))
                {
                    rows[target.relation].push(row);
                }
            }
        }
        rows
    }
}

/// The source, with the valid forms that the grammar rejects changed to others of the same length.
fn masked(source: &str, tokens: &[Token]) -> Vec<u8> {
    let mut text = source.as_bytes().to_vec();
    let mut depth = 0;
    for pair in tokens.windows(2) {
        let (Span { start, end }, next) = (pair[0].span, pair[1]);
        match pair[0].kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth -= 1,
            TokenKind::Default => text[start as usize] = b':',
            TokenKind::Star if depth == 0 && next.kind == TokenKind::Open => {
                text[start as usize] = b'+'
            }
            _ => {}
        }
        let gap = text
            .get_mut(end as usize..next.span.start as usize)
            .unwrap_or_default();
        if depth > 0 && !gap.contains(&b'#') {
            gap.fill(b' ');
        }
    }
    text
}

fn target(query: &Query, pattern: usize, relations: &[QueryRelation]) -> Result<Target, String> {
    if let Some(predicate) = query.general_predicates(pattern).first() {
        return Err(format!("there is no predicate `#{}`", predicate.operator));
    }
    let name = (query.property_settings(pattern).iter())
        .find(|setting| &*setting.key == "relation")
        .and_then(|setting| setting.value.as_deref())
        .ok_or("this pattern fills no relation: add `(#set! relation \"name\")`")?;
    let relation = (relations.iter().position(|relation| relation.name == name))
        .ok_or_else(|| format!("no rule file declares `#[query] relation {name}(...)`"))?;
    let captures = relations[relation].columns.iter().map(|(column, ty)| {
        let quantifiers = query.capture_quantifiers(pattern);
        (query.capture_index_for_name(column))
            .filter(|&capture| {
                quantifiers[capture as usize] != tree_sitter::CaptureQuantifier::Zero
            })
            .map(|capture| (capture, *ty))
            .ok_or_else(|| {
                format!("this pattern has no capture `@{column}` for that column of `{name}`")
            })
    });
    Ok(Target {
        relation,
        captures: captures.collect::<Result<_, _>>()?,
    })
}

fn engine_error(file: usize, text: &str, error: &tree_sitter::QueryError) -> QueryError {
    let subject = error.message.trim_matches('"');
    let message = match error.kind {
        QueryErrorKind::NodeType => format!("Python's grammar has no node `{subject}`"),
        QueryErrorKind::Field => format!("Python's grammar has no field `{subject}`"),
        QueryErrorKind::Capture => format!("there is no capture `@{subject}`"),
        QueryErrorKind::Structure => "no Python code can match this pattern".to_owned(),
        QueryErrorKind::Syntax => "this is not tree-sitter's query syntax".to_owned(),
        _ => error.message.clone(),
    };
    // Of a wrong predicate, only the line is known.
    let start = match error.kind {
        QueryErrorKind::Predicate => text
            .split_inclusive('\n')
            .take(error.row)
            .map(str::len)
            .sum(),
        _ => text.floor_char_boundary(error.offset),
    };
    let word = text[start..]
        .split(|next: char| next.is_whitespace() || next == ')')
        .next();
    QueryError {
        file,
        span: start..start + word.map_or(0, str::len),
        message,
    }
}
