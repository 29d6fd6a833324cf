//! Nodes while they can still be changed, and their numbering into a finished tree.

use std::borrow::Cow;
use std::ops::Range;

use super::fault::{MAX_DEPTH, Refusal};
use super::kind::{Bound, FieldType, Kind, Slot, Word};
use super::tree::{ID_BITS, Record, VERBATIM};
use super::{Span, Tree};
use crate::symbol::Symbol;

/// The index of a field, as in `field!(If.orelse)`. A wrong name fails the build.
macro_rules! field {
    ($kind:ident . $name:tt) => {
        const { $crate::syntax::draft::field_index($crate::syntax::Kind::$kind, stringify!($name)) }
    };
}
pub(super) use field;

/// Only for constants.
pub const fn field_index(kind: Kind, name: &str) -> u8 {
    match kind.field_index(name) {
        Some(index) => index as u8,
        None => panic!("this kind has no such field"),
    }
}

/// The value of a string or an integer literal that is not there.
pub const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Load,
    Store,
    Del,
}

#[derive(Clone, Copy)]
pub struct Draft {
    pub kind: Kind,
    /// The field of its parent that holds it.
    pub field: u8,
    pub context: Context,
    pub parenthesised: bool,
    pub span: Span,
    /// Its strings, integers and flags, in the order of its fields.
    pub values: [u32; 2],
    first: u32,
    count: u32,
}

impl Draft {
    pub const fn new(kind: Kind, span: Span) -> Self {
        Self {
            kind,
            field: 0,
            context: Context::Load,
            parenthesised: false,
            span,
            values: [ABSENT; 2],
            first: 0,
            count: 0,
        }
    }

    pub fn with_text(kind: Kind, span: Span, text: Symbol) -> Self {
        Self::new(kind, span).with_values([text.index(), ABSENT])
    }

    /// A comment or a plain string whose text stays in the source until someone reads it.
    pub fn verbatim(kind: Kind, span: Span) -> Self {
        Self::new(kind, span).with_values([VERBATIM, ABSENT])
    }

    pub fn with_values(self, values: [u32; 2]) -> Self {
        Self { values, ..self }
    }

    pub fn in_field(self, field: u8) -> Self {
        Self { field, ..self }
    }

    /// Its first string, or an empty one.
    pub fn text(&self) -> &'static str {
        match self.values[0] {
            ABSENT | VERBATIM => "",
            index => Symbol::from_index(index).as_str(),
        }
    }

    /// It is of that kind, and stands in no parentheses.
    pub fn is_bare(&self, kind: Kind) -> bool {
        self.kind == kind && !self.parenthesised
    }

    /// Its operator binds less tightly than `|`, so it cannot follow a star in a display.
    pub fn binds_loosely(&self) -> bool {
        let is_not = self.kind == Kind::UnaryOp && self.text() == "not";
        !self.parenthesised
            && (is_not
                || matches!(
                    self.kind,
                    Kind::BoolOp | Kind::Compare | Kind::IfExp | Kind::Lambda
                ))
    }

    /// Where its children are in the pool.
    pub fn children(&self) -> Range<usize> {
        self.first as usize..(self.first + self.count) as usize
    }
}

/// A tree that is built from the leaves up.
#[derive(Default)]
pub struct Drafts {
    /// The nodes that have no parent yet.
    pub stack: Vec<Draft>,
    /// The others, siblings side by side and in the order of their fields.
    pub pool: Vec<Draft>,
}

impl Drafts {
    /// The place on the stack from which the next node's children will stand.
    #[inline]
    pub fn mark(&self) -> usize {
        self.stack.len()
    }

    #[inline]
    pub fn push(&mut self, draft: Draft) {
        self.stack.push(draft);
    }

    /// The top of the stack.
    pub fn pop(&mut self) -> Draft {
        self.stack
            .pop()
            .unwrap_or(Draft::new(Kind::Invalid, Span::default()))
    }

    /// Says which field of their coming parent the nodes from `mark` on belong to.
    #[inline]
    pub fn assign(&mut self, mark: usize, field: u8) {
        for draft in &mut self.stack[mark..] {
            draft.field = field;
        }
    }

    /// Replaces the nodes from `mark` on with `parent`, whose children they become.
    #[inline]
    pub fn close(&mut self, mark: usize, mut parent: Draft) {
        let children = &mut self.stack[mark..];
        if !children.is_sorted_by_key(|child| child.field) {
            children.sort_by_key(|child| child.field);
        }
        (parent.first, parent.count) = (self.pool.len() as u32, children.len() as u32);
        self.pool.extend_from_slice(children);
        self.stack.truncate(mark);
        self.stack.push(parent);
    }

    /// Puts the children of `parent` back on the stack, and gives the mark with which to close it again.
    pub fn reopen(&mut self, parent: &Draft) -> usize {
        let mark = self.mark();
        self.stack.extend_from_slice(&self.pool[parent.children()]);
        mark
    }

    pub fn children(&self, parent: &Draft) -> &[Draft] {
        &self.pool[parent.children()]
    }

    /// Where in the pool the children in one field are.
    pub fn field_range(&self, parent: &Draft, field: u8) -> Range<usize> {
        let (children, first) = (self.children(parent), parent.first as usize);
        first + children.partition_point(|child| child.field < field)
            ..first + children.partition_point(|child| child.field <= field)
    }

    pub fn field(&self, parent: &Draft, field: u8) -> &[Draft] {
        &self.pool[self.field_range(parent, field)]
    }

    /// Numbers the nodes under `root` by blocks, and stores them.
    pub fn finish(&self, root: Draft, source: Cow<'static, str>) -> Result<Tree, Refusal> {
        let capacity = self.pool.len() + 1;
        let mut layout = Layout {
            kinds: Vec::with_capacity(capacity),
            records: Vec::with_capacity(capacity),
            words: Vec::new(),
        };
        layout.add(&root, 0);
        layout.add_children(0, &root, self.children(&root));
        // Each node that is being visited, with its children that are not yet, and the id of the first of those.
        let mut path = vec![(0, self.children(&root), 1)];
        while let Some((parent, unvisited, next)) = path.last_mut() {
            let Some(draft) = unvisited.split_off_first() else {
                layout.records[*parent].end = layout.records.len() as u32;
                path.pop();
                continue;
            };
            let (id, first, children) = (*next, layout.records.len(), self.children(draft));
            *next += 1;
            layout.add_children(id, draft, children);
            if !children.is_empty() {
                path.push((id, children, first));
            }
            if path.len() > MAX_DEPTH {
                return Err(Refusal::too_deep());
            }
        }
        if layout.records.len() >= 1 << ID_BITS {
            return Err(Refusal(format!(
                "the file has more than {} syntax nodes, which is the limit",
                (1 << ID_BITS) - 1
            )));
        }
        Ok(Tree::new(
            source,
            &layout.kinds,
            &layout.records,
            &layout.words,
        ))
    }
}

struct Layout {
    kinds: Vec<u8>,
    records: Vec<Record>,
    words: Vec<u32>,
}

impl Layout {
    #[inline]
    fn add(&mut self, draft: &Draft, parent: usize) {
        self.kinds.push(draft.kind as u8);
        let parent = parent as u32 | u32::from(draft.field) << ID_BITS;
        self.records.push(Record {
            span: draft.span,
            parent,
            ..Record::default()
        });
    }

    /// Gives the children their ids, and completes the record of their parent.
    #[inline]
    fn add_children(&mut self, id: usize, draft: &Draft, children: &[Draft]) {
        let first = self.records.len() as u32;
        for child in children {
            self.add(child, id);
        }
        let mut data = self.words.len() as u32;
        let mut values = draft.values.into_iter();
        for (index, field) in draft.kind.fields().iter().enumerate() {
            let count_through =
                || children.partition_point(|child| usize::from(child.field) <= index);
            debug_assert!(
                field.ty != FieldType::Node
                    || children
                        .iter()
                        .filter(|child| usize::from(child.field) == index)
                        .count()
                        == 1,
                "{:?}.{} must hold one node",
                draft.kind,
                field.name
            );
            let (word, value) = match field.slot {
                Slot::Children(_, Bound::Stored(word)) => (word, first + count_through() as u32),
                Slot::Word(word) => (word, values.next().unwrap_or(ABSENT)),
                Slot::Wide(_) => {
                    self.words.extend(draft.values);
                    continue;
                }
                Slot::Children(..) | Slot::Context => continue,
            };
            match word {
                Word::Inline => data = value,
                Word::Pooled(_) => self.words.push(value),
            }
        }
        let end = self.records.len() as u32;
        let record = &mut self.records[id];
        (record.first, record.end, record.data) =
            (first | (draft.context as u32) << ID_BITS, end, data);
    }
}
