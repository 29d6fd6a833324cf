//! The finished tree of one module, and the ways to read it.
//!
//! Nodes are numbered by blocks: a node's children take consecutive ids, field by field, and then
//! each child's own children follow in turn. So a list, the children and the descendants of a node
//! are all ranges of ids.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use bumpalo::Bump;
use self_cell::{MutBorrow, self_cell};

use super::kind::{Bound, Field, FieldType, Kind, Slot, Word};
use super::shape::escapes::Style;
use crate::symbol::Symbol;

/// A node's number in its tree, below 2^24. It is the same in every run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

impl NodeId {
    /// The `Module`.
    pub const ROOT: Self = Self(0);

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// Nodes with consecutive ids. It iterates over them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeRange {
    pub first: u32,
    pub len: u32,
}

impl NodeRange {
    #[inline]
    fn between(first: u32, end: u32) -> Self {
        Self {
            first,
            len: end - first,
        }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<NodeId> {
        (index < self.len as usize).then(|| NodeId(self.first + index as u32))
    }

    #[inline]
    pub fn contains(self, node: NodeId) -> bool {
        node.0.wrapping_sub(self.first) < self.len
    }

    #[inline]
    pub fn iter(self) -> <Self as IntoIterator>::IntoIter {
        self.into_iter()
    }
}

impl IntoIterator for NodeRange {
    type Item = NodeId;
    type IntoIter = std::iter::Map<Range<u32>, fn(u32) -> NodeId>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        (self.first..self.first + self.len).map(NodeId)
    }
}

/// Byte offsets into [`Tree::source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub const fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub const fn covers(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}

/// What a field holds, for readers that learn its type at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldValue {
    Absent,
    Node(NodeId),
    List(NodeRange),
    Str(Symbol),
    Int(i64),
    Bool(bool),
}

/// One column of a row that a user's query gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum QueryCell {
    Node(NodeId),
    Str(Symbol),
}

pub(super) const ID_BITS: u32 = 24;
const ID_MASK: u32 = (1 << ID_BITS) - 1;
/// In place of a symbol: the text is in the source. Only an absent symbol is greater.
pub(super) const VERBATIM: u32 = u32::MAX - 1;

#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    pub span: Span,
    /// The parent's id, under the index of the parent's field.
    pub parent: u32,
    /// The id of the first child, under the context.
    pub first: u32,
    /// The id past the last descendant.
    pub end: u32,
    /// The only word, or where the words start in the pool.
    pub data: u32,
}

struct Slices<'arena> {
    kinds: &'arena [u8],
    records: &'arena [Record],
    pool: &'arena [u32],
    line_starts: &'arena [u32],
}

self_cell!(
    struct Arena {
        owner: MutBorrow<Bump>,
        #[covariant]
        dependent: Slices,
    }
);

/// The syntax of one module, with its decoded source.
pub struct Tree {
    arena: Arena,
    source: Cow<'static, str>,
    pub(super) rows: Vec<Vec<Box<[QueryCell]>>>,
}

static CONTEXTS: LazyLock<[Symbol; 3]> =
    LazyLock::new(|| ["Load", "Store", "Del"].map(Symbol::new));

impl Tree {
    /// Copies the parts into an arena of just their size.
    pub(super) fn new(
        source: Cow<'static, str>,
        kinds: &[u8],
        records: &[Record],
        pool: &[u32],
    ) -> Self {
        let newlines = || memchr::memchr_iter(b'\n', source.as_bytes());
        let lines = newlines().count() + 1;
        let size = size_of_val(records) + size_of_val(pool) + 4 * lines + kinds.len();
        let arena = Arena::new(MutBorrow::new(Bump::with_capacity(size)), |bump| {
            let bump = &*bump.borrow_mut();
            let mut starts = newlines().map(|offset| offset as u32 + 1);
            Slices {
                records: bump.alloc_slice_copy(records),
                pool: bump.alloc_slice_copy(pool),
                line_starts: bump.alloc_slice_fill_with(lines, |line| match line {
                    0 => 0,
                    _ => starts.next().unwrap_or_default(),
                }),
                kinds: bump.alloc_slice_copy(kinds),
            }
        });
        Self {
            arena,
            source,
            rows: Vec::new(),
        }
    }

    #[inline]
    fn record(&self, node: NodeId) -> &Record {
        &self.arena.borrow_dependent().records[node.index()]
    }

    /// The decoded text, with no byte-order mark and with `\n` for every line end.
    #[inline]
    pub fn source(&self) -> &str {
        &self.source
    }

    #[inline]
    pub fn node_count(&self) -> usize {
        self.kinds().len()
    }

    /// `kind as u8` for each node, by id.
    #[inline]
    pub fn kinds(&self) -> &[u8] {
        self.arena.borrow_dependent().kinds
    }

    #[inline]
    pub fn kind(&self, node: NodeId) -> Kind {
        Kind::ALL[self.kinds()[node.index()] as usize]
    }

    #[inline]
    pub fn span(&self, node: NodeId) -> Span {
        self.record(node).span
    }

    pub fn source_text(&self, node: NodeId) -> &str {
        self.source()
            .get(self.span(node).range())
            .unwrap_or_default()
    }

    #[inline]
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        (node != NodeId::ROOT).then(|| NodeId(self.record(node).parent & ID_MASK))
    }

    /// The field of its parent that holds the node.
    #[inline]
    pub fn field_of(&self, node: NodeId) -> Option<&'static Field> {
        let index = self.record(node).parent >> ID_BITS;
        self.kind(self.parent(node)?).fields().get(index as usize)
    }

    /// The list that the node stands in, itself included. None if its field is not a list.
    #[inline]
    pub fn siblings(&self, node: NodeId) -> Option<NodeRange> {
        let field = self
            .field_of(node)
            .filter(|field| field.ty == FieldType::List)?;
        Some(self.list(self.parent(node)?, field.slot))
    }

    #[inline]
    pub fn children(&self, node: NodeId) -> NodeRange {
        self.list(node, Slot::Children(Bound::Fixed(0), Bound::End))
    }

    /// Every node below this one, parents before their children.
    #[inline]
    pub fn descendants(&self, node: NodeId) -> NodeRange {
        let record = self.record(node);
        NodeRange::between(record.first & ID_MASK, record.end)
    }

    /// `inner` is `outer` or lies below it.
    #[inline]
    pub fn encloses(&self, outer: NodeId, inner: NodeId) -> bool {
        outer == inner || self.descendants(outer).contains(inner)
    }

    /// The innermost node whose span covers `span`, errors aside.
    pub fn node_covering(&self, span: Span) -> NodeId {
        let (mut node, mut best) = (NodeId::ROOT, NodeId::ROOT);
        loop {
            // Comments come after the statements that they lie in, so the last field is tried first.
            let fields = self
                .kind(node)
                .fields()
                .iter()
                .rev()
                .filter(|field| field.name != "errors");
            let mut candidates = fields
                .filter_map(|field| self.last_starting_by(self.list(node, field.slot), span.start));
            let Some(child) = candidates.find(|&child| span.end <= self.span(child).end) else {
                return best;
            };
            node = child;
            if self.span(node).covers(span) && self.kind(node) != Kind::Absent {
                best = node;
            }
        }
    }

    /// The last of `nodes` that starts by `offset`, where a definition starts with its decorators.
    fn last_starting_by(&self, nodes: NodeRange, offset: u32) -> Option<NodeId> {
        let (mut low, mut high) = (0, nodes.len as usize);
        while low < high {
            let middle = low.midpoint(high);
            let node = nodes.get(middle)?;
            let first = match self.field(node, "decorator_list") {
                FieldValue::List(decorators) => decorators.get(0).unwrap_or(node),
                _ => node,
            };
            (low, high) = if self.span(first).start <= offset {
                (middle + 1, high)
            } else {
                (low, middle)
            };
        }
        nodes.get(low.checked_sub(1)?)
    }

    /// The offset at which each line starts.
    pub fn line_starts(&self) -> &[u32] {
        self.arena.borrow_dependent().line_starts
    }

    /// The line that holds the offset, counted from 1.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts().partition_point(|&start| start <= offset) as u32
    }

    /// The line from 1 and the bytes before the offset on it: `lineno` and `col_offset`.
    pub fn line_and_column(&self, offset: u32) -> (u32, u32) {
        let line = self.line(offset);
        (line, offset - self.line_starts()[line as usize - 1])
    }

    /// The rows of a `#[query]` relation, by its index among those given to `UserQueries::compile`.
    pub fn query_rows(&self, relation: usize) -> &[Box<[QueryCell]>] {
        self.rows.get(relation).map_or(&[], Vec::as_slice)
    }
}

/// Fields. A slot must be one of the node's kind, and of the type that the method reads.
impl Tree {
    /// A `List` field.
    #[inline(always)]
    pub fn list(&self, node: NodeId, slot: Slot) -> NodeRange {
        match slot {
            Slot::Children(from, to) => {
                NodeRange::between(self.bound(node, from), self.bound(node, to))
            }
            _ => NodeRange::between(0, 0),
        }
    }

    /// A `Node` or an `OptionalNode` field.
    #[inline(always)]
    pub fn child(&self, node: NodeId, slot: Slot) -> Option<NodeId> {
        self.list(node, slot).get(0)
    }

    /// A `Str`, an `OptionalStr` or a `Context` field.
    #[inline(always)]
    pub fn symbol(&self, node: NodeId, slot: Slot) -> Option<Symbol> {
        match slot {
            Slot::Word(word) => match self.word(node, word) {
                index @ ..VERBATIM => Some(Symbol::from_index(index)),
                VERBATIM => Some(self.verbatim(node)),
                _ => None,
            },
            Slot::Context => CONTEXTS
                .get((self.record(node).first >> ID_BITS) as usize)
                .copied(),
            _ => None,
        }
    }

    #[cold]
    fn verbatim(&self, node: NodeId) -> Symbol {
        let text = self.source_text(node);
        Symbol::new(match self.kind(node) {
            Kind::Comment => text,
            _ => Style::of(text).content(text),
        })
    }

    /// An `Int` or an `OptionalInt` field.
    #[inline(always)]
    pub fn integer(&self, node: NodeId, slot: Slot) -> Option<i64> {
        match slot {
            Slot::Word(word) => Some(i64::from(self.word(node, word) as i32)),
            Slot::Wide(index) => {
                let half = |index| u64::from(self.word(node, Word::Pooled(index)));
                i64::try_from(half(index) | half(index + 1) << 32).ok()
            }
            _ => None,
        }
    }

    /// A `Bool` field.
    #[inline(always)]
    pub fn boolean(&self, node: NodeId, slot: Slot) -> bool {
        self.integer(node, slot) == Some(1)
    }

    /// Any field of the node's kind.
    #[inline]
    pub fn value(&self, node: NodeId, field: &Field) -> FieldValue {
        let slot = field.slot;
        match field.ty {
            FieldType::Node | FieldType::OptionalNode => {
                self.child(node, slot).map(FieldValue::Node)
            }
            FieldType::List => Some(FieldValue::List(self.list(node, slot))),
            FieldType::Str | FieldType::OptionalStr | FieldType::Context => {
                self.symbol(node, slot).map(FieldValue::Str)
            }
            FieldType::Int | FieldType::OptionalInt => {
                self.integer(node, slot).map(FieldValue::Int)
            }
            FieldType::Bool => Some(FieldValue::Bool(self.boolean(node, slot))),
        }
        .unwrap_or(FieldValue::Absent)
    }

    /// A field by its name, which takes a search. Absent if the kind has no such field.
    pub fn field(&self, node: NodeId, name: &str) -> FieldValue {
        let field = self
            .kind(node)
            .fields()
            .iter()
            .find(|field| field.name == name);
        field.map_or(FieldValue::Absent, |field| self.value(node, field))
    }

    #[inline(always)]
    fn word(&self, node: NodeId, word: Word) -> u32 {
        let data = self.record(node).data;
        match word {
            Word::Inline => data,
            Word::Pooled(index) => {
                self.arena.borrow_dependent().pool[data as usize + index as usize]
            }
        }
    }

    #[inline(always)]
    fn bound(&self, node: NodeId, bound: Bound) -> u32 {
        let record = self.record(node);
        let first = record.first & ID_MASK;
        match bound {
            Bound::Fixed(count) => first + u32::from(count),
            Bound::Stored(word) => self.word(node, word),
            Bound::End if first == record.end => first,
            // The first child's own block comes right after the one that it stands in.
            Bound::End => self.record(NodeId(first)).first & ID_MASK,
        }
    }
}
