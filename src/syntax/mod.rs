//! From the bytes of a file to a tree in the shape of CPython's `ast`.
//!
//! ```text
//! decode ─▶ input ─▶ concrete ─▶ shape ─▶ check ─▶ quoted ─▶ draft ─▶ tree
//! text      mended   tree-sitter queries/ errors   strings   ids
//! ```

mod check;
mod concrete;
mod decode;
mod draft;
mod fault;
mod input;
mod intern;
mod kind;
mod quoted;
mod shape;
mod tree;
mod user_queries;

use std::borrow::Cow;

use concrete::Parser;
pub use decode::decode;
use draft::{Draft, Drafts, field};
pub use fault::MAX_BYTES;
use fault::{Faults, Refusal, capitalised};
pub use kind::{Field, FieldType, Kind, Slot, operator_class};
pub use tree::{FieldValue, NodeId, NodeRange, QueryCell, Span, Tree};
pub use user_queries::{ColumnType, QueryError, QueryFile, QueryRelation, UserQueries};

/// How to read a file.
#[derive(Clone, Copy)]
pub struct ParseOptions<'a> {
    /// Newer syntax than this version's is an error.
    pub python_version: (u8, u8),
    /// A stub is never run, so it may use the syntax of any version.
    pub stub: bool,
    /// A notebook may await outside a function.
    pub notebook: bool,
    pub queries: Option<&'a UserQueries>,
}

impl Default for ParseOptions<'_> {
    fn default() -> Self {
        Self {
            python_version: (3, 14),
            stub: false,
            notebook: false,
            queries: None,
        }
    }
}

impl Tree {
    /// Never fails: what is wrong with the file stands in the module's `errors`.
    pub fn parse(bytes: &[u8], options: &ParseOptions) -> Self {
        Self::parse_and_keep(Cow::Owned(bytes.to_vec()), options)
    }

    /// The same, but the bytes become the tree's source, with no copy if they need no decoding.
    pub fn parse_and_keep(bytes: Cow<'static, [u8]>, options: &ParseOptions) -> Self {
        let tree = decode::decode(bytes)
            .and_then(|source| Parser::with(|parser| build(source, options, parser)));
        tree.unwrap_or_else(|Refusal(message)| Self::unreadable(&capitalised(message)))
    }

    /// An empty module whose one error is an `Unreadable` node.
    pub fn unreadable(message: &str) -> Self {
        let data = crate::symbol::Symbol::new(message).index();
        let module = tree::Record {
            first: 1,
            end: 2,
            ..Default::default()
        };
        let error = tree::Record {
            parent: 2 << tree::ID_BITS,
            first: 2,
            end: 2,
            data,
            ..module
        };
        Self::new(
            Cow::Borrowed(""),
            &[Kind::Module as u8, Kind::Unreadable as u8],
            &[module, error],
            &[1, 1],
        )
    }

    /// A module with nothing in it.
    pub fn empty() -> Self {
        let module = tree::Record {
            first: 1,
            end: 1,
            ..Default::default()
        };
        Self::new(Cow::Borrowed(""), &[Kind::Module as u8], &[module], &[1, 1])
    }
}

fn build(
    text: Cow<'static, str>,
    options: &ParseOptions,
    parser: &mut Parser,
) -> Result<Tree, Refusal> {
    let source = &*text;
    let mut faults = Faults::new((!options.stub).then_some(options.python_version));
    let mut parsed = input::parse_module(source, parser, &mut faults)?;

    let mut drafts = Drafts::default();
    drafts.pool.reserve(parsed.tokens.len());
    shape::shape(
        source,
        &parsed.concrete,
        &mut parsed.tokens,
        &mut drafts,
        &mut faults,
    );
    drafts.assign(0, field!(Module.body));
    drafts.close(
        0,
        Draft::new(Kind::Module, Span::new(0, source.len() as u32)),
    );
    let module = drafts.pop();
    check::check(source, module, options.notebook, &mut drafts, &mut faults);
    quoted::attach(source, &mut drafts, parser);

    drafts.reopen(&module);
    for &span in &parsed.comments {
        let comment = Draft::verbatim(Kind::Comment, span);
        drafts.push(comment.in_field(field!(Module.comments)));
    }
    for fault in faults.into_sorted() {
        let error = Draft::with_text(
            Kind::SyntaxError,
            fault.span,
            intern::intern(&capitalised(fault.message)),
        );
        drafts.push(error.in_field(field!(Module.errors)));
    }
    drafts.close(0, module);
    let module = drafts.pop();

    let mut tree = drafts.finish(module, text)?;
    if let Some(queries) = options.queries {
        tree.rows = queries.run(&tree, &parsed.tokens, parser);
    }
    Ok(tree)
}
