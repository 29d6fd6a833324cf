//! Values in one machine word, canonical so that equality is equality of bits.
//!
//! | Low 3 bits | The other 61, from low to high |
//! | --- | --- |
//! | `TERM` | The address of a header, which the parts follow |
//! | `INT`, `STR`, `BOOL` | The number, the symbol, 0 or 1 |
//! | `NODE` | Index (24), module (20) |
//! | `SMALL` | Constructor (14), then its only field if that is a value of 47 bits, or else 0 |
//! | `RANGE` | A list of consecutive nodes: the first (44), the length (17). All 0 is the empty list |
//! | `SINGLE` | A list of one item that is no node, if that is a value of 61 bits |
//!
//! # Invariant
//!
//! A value whose low bits are `TERM` was made by [`Value::allocate`], so it is the address of a header
//! and of as many values as the header says, in memory that is never written again or freed. Nothing
//! outside this file makes a value from bits, and a header is never handed out as a value.

use std::fmt;
use std::num::NonZeroU64;

use bumpalo::Bump;

use super::items::Items;
use crate::datalog::plan::{Constant, MAX_CONSTRUCTORS, TRACKED_TAGS, Tag};
use crate::symbol::Symbol;

const TERM: u64 = 0;
const INT: u64 = 1;
const STR: u64 = 2;
const NODE: u64 = 3;
const SMALL: u64 = 4;
const RANGE: u64 = 5;
const BOOL: u64 = 6;
const SINGLE: u64 = 7;

const SMALL_FIELD_SHIFT: u32 = 17;
const RANGE_LENGTH_SHIFT: u32 = 47;
const HEADER_TAG_SHIFT: u32 = 22;
const HEADER_DEPTH_SHIFT: u32 = 34;
const HEADER_TRACKED_SHIFT: u32 = 40;
const HEADER_TAG_MASK: u64 = mask(HEADER_DEPTH_SHIFT - HEADER_TAG_SHIFT);
const _: () = assert!(HEADER_TRACKED_SHIFT + TRACKED_TAGS <= u64::BITS);

/// The constructor of lists, as far as terms are concerned.
pub const LIST: Tag = Tag(HEADER_TAG_MASK as u32);
/// The constructor of tuples. Those that rules declare must be below it.
pub const TUPLE: Tag = Tag(LIST.0 - 1);
const _: () = assert!(MAX_CONSTRUCTORS <= TUPLE.0);
pub const MAX_PARTS: usize = mask(HEADER_TAG_SHIFT) as usize;
pub const MAX_MODULES: usize = 1 << 20;
const MAX_RANGE: usize = mask(17) as usize;
const MAX_DEPTH: u64 = 63;

const fn mask(bits: u32) -> u64 {
    (1 << bits) - 1
}

/// An integer, a string, a boolean, a node, a list, a tuple or a variant.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Value(NonZeroU64);

/// What a value is, for code that takes any.
#[derive(Clone, Copy)]
pub enum View {
    Int(i64),
    Str(Symbol),
    Bool(bool),
    Node,
    /// A list, a tuple or a variant.
    Compound(Tag, Items),
}

impl Value {
    pub const TRUE: Self = Self::bool(true);
    pub const FALSE: Self = Self::bool(false);
    pub const EMPTY: Self = Self::tagged(0, RANGE);

    /// `kind` must not be `TERM`.
    #[inline(always)]
    const fn tagged(rest: u64, kind: u64) -> Self {
        match NonZeroU64::new(rest << 3 | kind) {
            Some(bits) => Self(bits),
            None => Self(NonZeroU64::MIN),
        }
    }

    /// For hashing. They differ between runs, so nothing may be ordered by them.
    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0.get()
    }

    #[inline(always)]
    const fn kind(self) -> u64 {
        self.bits() & 7
    }

    /// Keeps the low 61 bits.
    #[inline(always)]
    pub const fn int(number: i64) -> Self {
        Self::tagged(number as u64, INT)
    }

    #[inline(always)]
    pub fn checked_int(number: i64) -> Option<Self> {
        (number << 3 >> 3 == number).then_some(Self::int(number))
    }

    #[inline(always)]
    pub const fn bool(holds: bool) -> Self {
        Self::tagged(holds as u64, BOOL)
    }

    #[inline(always)]
    pub const fn symbol(symbol: Symbol) -> Self {
        Self::tagged(symbol.index() as u64, STR)
    }

    pub fn string(text: &str) -> Self {
        Self::symbol(Symbol::new(text))
    }

    pub fn constant(constant: &Constant) -> Self {
        match constant {
            Constant::Int(number) => Self::int(*number),
            Constant::Str(text) => Self::string(text),
            Constant::Bool(holds) => Self::bool(*holds),
        }
    }

    /// `module` is below [`MAX_MODULES`], and `index` below 2^24.
    #[inline(always)]
    pub const fn node(module: usize, index: u32) -> Self {
        Self::tagged((module as u64) << 24 | index as u64, NODE)
    }

    /// The node with that index, which is below 2^24, in the module of this one.
    #[inline(always)]
    pub const fn with_index(self, index: u32) -> Self {
        Self::tagged(self.bits() >> 3 & !mask(24) | index as u64, NODE)
    }

    /// The node `steps` after this one.
    #[inline(always)]
    pub(super) const fn advanced(self, steps: usize) -> Self {
        Self::tagged((self.bits() >> 3) + steps as u64, NODE)
    }

    /// The list of `length` nodes from `first` on, unless it is too long to be held in a word.
    #[inline(always)]
    pub(super) const fn range(first: Self, length: usize) -> Option<Self> {
        match length {
            0 => Some(Self::EMPTY),
            1..=MAX_RANGE => {
                let rest = first.bits() >> 3 | (length as u64) << (RANGE_LENGTH_SHIFT - 3);
                Some(Self::tagged(rest, RANGE))
            }
            _ => None,
        }
    }

    /// The list of `item` alone, if it can be held in a word.
    #[inline(always)]
    pub(super) const fn single(item: Self) -> Option<Self> {
        match item.bits() >> 61 {
            _ if item.is_node() => Self::range(item, 1),
            0 => Some(Self::tagged(item.bits(), SINGLE)),
            _ => None,
        }
    }

    #[inline(always)]
    fn single_item(self) -> Option<Self> {
        NonZeroU64::new(self.bits() >> 3)
            .filter(|_| self.kind() == SINGLE)
            .map(Self)
    }

    /// The variant of a constructor with no fields.
    #[inline(always)]
    pub const fn atom(tag: Tag) -> Self {
        Self::tagged(tag.0 as u64 & mask(14), SMALL)
    }

    /// The variant of a constructor with one field, if that is small enough.
    #[inline(always)]
    pub(super) const fn small(tag: Tag, field: Self) -> Option<Self> {
        if field.bits() >> (u64::BITS - SMALL_FIELD_SHIFT) != 0 {
            return None;
        }
        let rest = field.bits() << (SMALL_FIELD_SHIFT - 3) | tag.0 as u64 & mask(14);
        Some(Self::tagged(rest, SMALL))
    }

    /// A new term, of between one and [`MAX_PARTS`] parts. Only the interner may call this.
    pub(super) fn allocate(memory: &'static Bump, tag: Tag, parts: &[Self]) -> Self {
        let parts = &parts[..parts.len().min(MAX_PARTS)];
        let (mut depth, mut tracked) = (0, tracked_bit(tag));
        for part in parts {
            let (inner_depth, inner_tracked) = part.summary();
            depth = depth.max(inner_depth);
            tracked |= inner_tracked;
        }
        let header = shape(tag, parts.len())
            | (depth + 1).min(MAX_DEPTH) << HEADER_DEPTH_SHIFT
            | tracked << HEADER_TRACKED_SHIFT;
        let word = |bits| NonZeroU64::new(bits).map_or(Self::EMPTY, Self);
        let words = memory.alloc_slice_fill_copy(parts.len() + 1, word(header));
        words[1..].copy_from_slice(parts);
        word(words.as_ptr().expose_provenance() as u64)
    }

    /// The header and the parts, if this is a term.
    #[inline(always)]
    fn term(self) -> Option<(u64, &'static [Self])> {
        if self.kind() != TERM {
            return None;
        }
        let words = std::ptr::with_exposed_provenance::<Self>(self.bits() as usize);
        // SAFETY: by the invariant of this module.
        unsafe {
            let header = (*words).bits();
            let length = (header & mask(HEADER_TAG_SHIFT)) as usize;
            Some((header, std::slice::from_raw_parts(words.add(1), length)))
        }
    }

    /// The parts, if this is a term of that constructor and length.
    #[inline(always)]
    pub fn parts_of(self, tag: Tag, length: usize) -> Option<&'static [Self]> {
        let (header, parts) = self.term()?;
        (header & mask(HEADER_DEPTH_SHIFT) == shape(tag, length)).then_some(parts)
    }

    /// The fields, if this was built by `tag`, which has two or more.
    #[inline(always)]
    pub fn fields<const N: usize>(self, tag: Tag) -> Option<&'static [Self; N]> {
        self.parts_of(tag, N)?.first_chunk()
    }

    /// The field, if this was built by `tag`, which has one.
    #[inline(always)]
    pub fn only_field(self, tag: Tag) -> Option<Self> {
        if self.bits() & mask(SMALL_FIELD_SHIFT) == Self::atom(tag).bits() {
            self.small_field()
        } else {
            self.parts_of(tag, 1)?.first().copied()
        }
    }

    /// The field at `index`, if this was built by `tag`.
    #[inline(always)]
    pub fn field(self, tag: Tag, index: usize) -> Option<Self> {
        match self.term() {
            Some((header, parts)) if header_tag(header) == tag => parts.get(index).copied(),
            None if index == 0 => self.only_field(tag),
            _ => None,
        }
    }

    /// This value must be `SMALL`.
    #[inline(always)]
    fn small_field(self) -> Option<Self> {
        NonZeroU64::new(self.bits() >> SMALL_FIELD_SHIFT).map(Self)
    }

    /// The constructor of a variant. Anything else gives one that rules cannot declare.
    #[inline(always)]
    pub fn tag(self) -> Tag {
        match self.term() {
            Some((header, _)) => header_tag(header),
            None if self.kind() == SMALL => Tag((self.bits() >> 3 & mask(14)) as u32),
            None => LIST,
        }
    }

    #[inline(always)]
    pub const fn is_node(self) -> bool {
        self.kind() == NODE
    }

    #[inline(always)]
    pub const fn as_int(self) -> Option<i64> {
        if self.kind() == INT {
            Some(self.bits() as i64 >> 3)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn as_symbol(self) -> Option<Symbol> {
        (self.kind() == STR).then(|| Symbol::from_index((self.bits() >> 3) as u32))
    }

    /// The text of a string. Anything else gives the empty one.
    #[inline]
    pub fn as_str(self) -> &'static str {
        self.as_symbol().map_or("", Symbol::as_str)
    }

    /// The number of a node's module, which differs between runs.
    #[inline(always)]
    pub const fn module(self) -> usize {
        (self.bits() >> 27) as usize
    }

    /// The number of a node in its module.
    #[inline(always)]
    pub const fn index(self) -> u32 {
        (self.bits() >> 3 & mask(24)) as u32
    }

    /// The items of a list.
    #[inline(always)]
    pub fn items(self) -> Items {
        match self.term() {
            Some((_, parts)) => Items::stored(parts),
            None if self.kind() == RANGE => {
                let first = Self::tagged(self.bits() >> 3 & mask(44), NODE);
                Items::counted(first, (self.bits() >> RANGE_LENGTH_SHIFT) as usize)
            }
            None => self
                .single_item()
                .map_or(Items::stored(&[]), |item| Items::counted(item, 1)),
        }
    }

    #[inline]
    pub fn view(self) -> View {
        match self.kind() {
            INT => View::Int(self.bits() as i64 >> 3),
            STR => View::Str(Symbol::from_index((self.bits() >> 3) as u32)),
            BOOL => View::Bool(self == Self::TRUE),
            NODE => View::Node,
            SMALL => {
                let none = Items::stored(&[]);
                View::Compound(
                    self.tag(),
                    self.small_field()
                        .map_or(none, |field| Items::counted(field, 1)),
                )
            }
            _ => View::Compound(self.tag(), self.items()),
        }
    }

    /// How deeply lists, tuples and variants nest, up to 63. What has no parts has depth 0.
    pub fn depth(self) -> u64 {
        self.summary().0
    }

    /// Whether `tag` occurs in this value, if it is one of those that values keep track of.
    #[inline]
    pub(super) fn tracks(self, tag: Tag) -> Option<bool> {
        (tag.0 < TRACKED_TAGS).then(|| self.summary().1 & tracked_bit(tag) != 0)
    }

    /// The depth, and a bit for each tracked constructor that occurs.
    #[inline]
    fn summary(self) -> (u64, u64) {
        let (mut value, mut depth, mut tracked) = (self, 0, 0);
        while matches!(value.kind(), SMALL | SINGLE) {
            tracked |= tracked_bit(value.tag());
            let Some(field) = value.single_item().or_else(|| value.small_field()) else {
                return (depth, tracked);
            };
            (value, depth) = (field, depth + 1);
        }
        match value.term() {
            Some((header, _)) => {
                let depth = depth + (header >> HEADER_DEPTH_SHIFT & MAX_DEPTH);
                (
                    depth.min(MAX_DEPTH),
                    tracked | header >> HEADER_TRACKED_SHIFT,
                )
            }
            None => (
                depth + u64::from(value.kind() == RANGE && value != Self::EMPTY),
                tracked,
            ),
        }
    }
}

#[inline(always)]
const fn shape(tag: Tag, length: usize) -> u64 {
    length as u64 | (tag.0 as u64 & HEADER_TAG_MASK) << HEADER_TAG_SHIFT
}

#[inline(always)]
const fn header_tag(header: u64) -> Tag {
    Tag((header >> HEADER_TAG_SHIFT & HEADER_TAG_MASK) as u32)
}

#[inline(always)]
const fn tracked_bit(tag: Tag) -> u64 {
    if tag.0 < TRACKED_TAGS { 1 << tag.0 } else { 0 }
}

/// Mixes every bit of `values` into both the low and the high half of the result.
#[inline(always)]
pub fn hash_values(seed: u32, values: impl IntoIterator<Item = Value>) -> u64 {
    let start = (u64::from(seed) + 1).wrapping_mul(0xd6e8_feb8_6659_fd93);
    values.into_iter().fold(start, |hash, value| {
        let product = u128::from(hash ^ value.bits()) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    })
}

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.view() {
            View::Int(number) => number.fmt(formatter),
            View::Str(symbol) => symbol.fmt(formatter),
            View::Bool(holds) => holds.fmt(formatter),
            View::Node => write!(formatter, "@{}:{}", self.module(), self.index()),
            View::Compound(LIST, items) => formatter.debug_list().entries(items).finish(),
            View::Compound(tag, parts) => {
                let name = if tag == TUPLE {
                    String::new()
                } else {
                    format!("#{}", tag.0)
                };
                let mut tuple = formatter.debug_tuple(&name);
                for part in parts {
                    tuple.field(&part);
                }
                tuple.finish()
            }
        }
    }
}
