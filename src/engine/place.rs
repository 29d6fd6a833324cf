//! A node beside its tree, from which facts are read.

use crate::datalog::runtime::Value;
use crate::syntax::{Field, FieldType, NodeId, NodeRange, Tree};

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub tree: &'a Tree,
    pub node: Value,
}

impl Place<'_> {
    #[inline(always)]
    pub fn id(self) -> NodeId {
        NodeId(self.node.index())
    }

    #[inline(always)]
    pub fn kind(self) -> u8 {
        self.tree.kinds()[self.id().index()]
    }

    /// Another node of the same tree.
    #[inline(always)]
    pub fn at(self, id: NodeId) -> Value {
        self.node.with_index(id.0)
    }

    #[inline(always)]
    pub fn list(self, nodes: NodeRange) -> Value {
        Value::nodes(self.at(NodeId(nodes.first)), nodes.len as usize)
    }

    /// A field of the node's kind. With a constant field, this compiles to a load or two.
    #[inline(always)]
    pub fn read(self, field: Field) -> Option<Value> {
        let (tree, id, slot) = (self.tree, self.id(), field.slot);
        match field.ty {
            FieldType::Node | FieldType::OptionalNode => {
                tree.child(id, slot).map(|child| self.at(child))
            }
            FieldType::List => Some(self.list(tree.list(id, slot))),
            FieldType::Str | FieldType::OptionalStr | FieldType::Context => {
                tree.symbol(id, slot).map(Value::symbol)
            }
            FieldType::Int | FieldType::OptionalInt => tree.integer(id, slot).map(Value::int),
            FieldType::Bool => Some(Value::bool(tree.boolean(id, slot))),
        }
    }
}
