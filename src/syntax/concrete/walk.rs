//! Copies what the queries need of one of tree-sitter's trees, in one walk of a cursor.

use std::sync::LazyLock;

use tree_sitter::Language;

use super::form::Container;
use crate::syntax::fault::{MAX_DEPTH, Refusal};
use crate::syntax::shape::mapping::{self, Production, ProductionTable};

/// A named node, or a token that a query asks for. Its descendants follow it.
#[derive(Clone, Copy)]
pub struct Part {
    pub production: Production,
    pub field: u8,
    /// It stands in for the items of its parent, which is such a container.
    pub stands_in: Option<Container>,
    /// How many parts it is made of, itself included.
    pub size: u32,
    pub first_byte: u32,
    pub last_byte: u32,
}

/// What one of the grammar's symbols is to the queries.
#[derive(Clone, Copy)]
struct SymbolInfo {
    production: Production,
    name: &'static str,
}

struct Names {
    symbols: Vec<SymbolInfo>,
    fields: Vec<u8>,
}

pub static LANGUAGE: LazyLock<Language> = LazyLock::new(|| tree_sitter_python::LANGUAGE.into());

static NAMES: LazyLock<Names> = LazyLock::new(|| {
    let symbol = |id| {
        let name = LANGUAGE.node_kind_for_id(id).unwrap_or_default();
        let production = if LANGUAGE.node_kind_is_named(id) {
            Production::named(name)
        } else {
            Production::TOKEN
        };
        SymbolInfo { production, name }
    };
    let field = |id| {
        let name = LANGUAGE.field_name_for_id(id);
        mapping::FIELD_NAMES
            .iter()
            .position(|known| Some(*known) == name)
            .map_or(0, |index| index as u8 + 1)
    };
    Names {
        symbols: (0..LANGUAGE.node_kind_count() as u16).map(symbol).collect(),
        fields: (0..=LANGUAGE.field_count() as u16).map(field).collect(),
    }
});

/// The parts of the tree of `text`. A node that starts where `is_stand_in` says gets no children.
pub fn copy(
    tree: &tree_sitter::Tree,
    text: &[u8],
    is_stand_in: impl Fn(usize) -> bool,
) -> Result<Vec<Part>, Refusal> {
    let names = &*NAMES;
    let mut ancestors: Vec<(usize, &ProductionTable)> = Vec::with_capacity(16);
    let mut parent = Production::OTHER.table();
    let mut cursor = tree.walk();
    let mut parts = Vec::with_capacity(32);
    loop {
        let node = cursor.node();
        let SymbolInfo { production, name } = names.symbols[usize::from(node.kind_id())];
        if production != Production::TOKEN || parent.keeps(name) {
            let start = node.start_byte();
            let field = parent.has_fields.then(|| cursor.field_id()).flatten();
            let is_one_token = match production {
                Production::TOKEN | mapping::IDENTIFIER | mapping::INTEGER | mapping::FLOAT => true,
                mapping::STRING => text.get(start) != Some(&b'f'),
                _ => is_stand_in(start),
            };
            parts.push(Part {
                production,
                field: field.map_or(0, |id| names.fields[usize::from(id.get())]),
                stands_in: None,
                size: 1,
                first_byte: start as u32,
                last_byte: if is_one_token {
                    start
                } else {
                    node.end_byte().saturating_sub(1)
                } as u32,
            });
            if !is_one_token && cursor.goto_first_child() {
                ancestors.push((parts.len() - 1, parent));
                parent = production.table();
                if ancestors.len() > MAX_DEPTH {
                    return Err(Refusal::too_deep());
                }
                continue;
            }
        }
        while !cursor.goto_next_sibling() {
            let Some((index, outer)) = ancestors.pop() else {
                return Ok(parts);
            };
            cursor.goto_parent();
            parts[index].size = (parts.len() - index) as u32;
            parent = outer;
        }
    }
}
