//! From the bytes of a file to a tree in the shape of CPython's `ast`.

mod kind;
mod tree;
mod user_queries;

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
    pub queries: Option<&'a UserQueries>,
}

impl Default for ParseOptions<'_> {
    fn default() -> Self {
        Self {
            python_version: (3, 14),
            stub: false,
            queries: None,
        }
    }
}

impl Tree {
    /// Never fails: what is wrong with the file stands in the module's `errors`.
    pub fn parse(_bytes: &[u8], _options: &ParseOptions) -> Self {
        Self::unreadable("the parser is not built yet")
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
            "",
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
        Self::new("", &[Kind::Module as u8], &[module], &[1, 1])
    }
}
