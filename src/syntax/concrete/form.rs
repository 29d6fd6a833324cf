//! The *form* of a condensed line or item is the nodes that tree-sitter makes of it. Each is parsed once in a run.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::LazyLock;

use hashbrown::HashTable;
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

use super::grammar::Grammar;
use super::walk::{self, Part};
use crate::syntax::fault::Refusal;
use crate::syntax::input::Head;
use crate::syntax::shape::mapping::{self, Production};

/// Longer texts seldom come twice.
const LONGEST_REMEMBERED: usize = 120;
/// Forms live as long as the process. This many take some twenty megabytes.
const MOST_REMEMBERED: usize = 50_000;

/// The nodes whose items can be parsed apart, with what to write before and after one item.
const CONTAINERS: [(Production, &str, &str); 9] = [
    (mapping::ARGUMENT_LIST, "x(", ")\n"),
    (mapping::SUBSCRIPT, "x[", "]\n"),
    (mapping::PARENTHESIZED_EXPRESSION, "x=(", ")\n"),
    (mapping::TUPLE, "x=(", ",)\n"),
    (mapping::LIST, "x=[", "]\n"),
    (mapping::SET, "{", "}\n"),
    (mapping::DICTIONARY, "{", "}\n"),
    (mapping::PARAMETERS, "def x(", "):\n"),
    (mapping::IMPORT_FROM_STATEMENT, "from x import(", ")\n"),
];

/// An index into `CONTAINERS`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Container(u8);

/// Where a text stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Setting {
    /// A line with nothing folded.
    Whole(Head),
    Folded(Head),
    Item(Container),
}

impl Setting {
    /// The text with the least around it that makes a module, and its offset in that. The grammar lets a block be empty.
    pub fn as_module(self, text: &[u8]) -> (Vec<u8>, usize) {
        let (before, after) = match self {
            Self::Whole(head) | Self::Folded(head) => match head {
                Head::Elif | Head::Else => ("if x:x\n", "\n"),
                Head::Except | Head::Finally => ("try:x\n", "\n"),
                Head::Case => ("match x:\n ", "\n"),
                Head::Decorator => ("", "\nclass x:\n"),
                _ => ("", "\n"),
            },
            Self::Item(Container(index)) => {
                let (_, before, after) = CONTAINERS[usize::from(index)];
                (before, after)
            }
        };
        let module = [before.as_bytes(), text, after.as_bytes()].concat();
        (module, before.len())
    }
}

#[derive(Clone, Copy)]
struct Known {
    setting: Setting,
    text: &'static [u8],
    form: Option<&'static [Part]>,
}

static SHARED: LazyLock<Mutex<HashTable<Known>>> = LazyLock::new(Mutex::default);

/// One thread's way to forms. It takes the lock only for those that it has not met.
pub struct Forms {
    pub grammar: Grammar,
    met: HashTable<Known>,
}

impl Forms {
    pub fn new() -> Result<Self, Refusal> {
        Ok(Self {
            grammar: Grammar::new()?,
            met: HashTable::new(),
        })
    }

    /// None if the text cannot stand there. `stand_ins` are offsets in it, and follow from it and the setting.
    #[inline]
    pub fn get(
        &mut self,
        setting: Setting,
        text: &[u8],
        stand_ins: &[usize],
    ) -> Result<Option<Cow<'static, [Part]>>, Refusal> {
        let hash = FxBuildHasher.hash_one((setting, text));
        let is_same = |known: &Known| known.setting == setting && known.text == text;
        if let Some(known) = self.met.find(hash, is_same) {
            return Ok(known.form.map(Cow::Borrowed));
        }
        let rehash = |known: &Known| FxBuildHasher.hash_one((known.setting, known.text));
        let found = SHARED.lock().find(hash, is_same).copied();
        let known = match found {
            Some(known) => known,
            None => {
                let form = self.parse(setting, text, stand_ins)?;
                let mut shared = SHARED.lock();
                if text.len() > LONGEST_REMEMBERED || shared.len() >= MOST_REMEMBERED {
                    return Ok(form.map(Cow::Owned));
                }
                let keep = || Known {
                    setting,
                    text: text.to_vec().leak(),
                    form: form.map(|parts| &*Box::leak(parts.into_boxed_slice())),
                };
                *shared
                    .entry(hash, is_same, rehash)
                    .or_insert_with(keep)
                    .get()
            }
        };
        self.met.insert_unique(hash, known, rehash);
        Ok(known.form.map(Cow::Borrowed))
    }

    fn parse(
        &mut self,
        setting: Setting,
        text: &[u8],
        stand_ins: &[usize],
    ) -> Result<Option<Vec<Part>>, Refusal> {
        let (module, offset) = setting.as_module(text);
        let Some(tree) = self.grammar.parse_strictly(&module) else {
            return Ok(None);
        };
        let parts = walk::copy(&tree, &module, |start| {
            start
                .checked_sub(offset)
                .is_some_and(|own| stand_ins.binary_search(&own).is_ok())
        })?;
        let offset = offset as u32;
        let own = match setting {
            Setting::Whole(head) | Setting::Folded(head) => line_parts(&parts, head, offset),
            Setting::Item(container) => item_parts(&parts, container, offset),
        };
        let moved = |part: &Part| Part {
            first_byte: part.first_byte - offset,
            last_byte: part.last_byte.saturating_sub(offset),
            ..*part
        };
        Ok(own.and_then(|own| mark_stand_ins(own.iter().map(moved).collect(), stand_ins)))
    }
}

/// The parts from `offset` on, if they are what `head` promises.
fn line_parts(parts: &[Part], head: Head, offset: u32) -> Option<&[Part]> {
    let first = parts.iter().position(|part| {
        part.first_byte >= offset && mapping::starts_line(part.production.table().name)
    })?;
    let own = match head {
        Head::Simple => &parts[first..],
        _ => &parts[first..][..parts[first].size as usize],
    };
    let has_block = own.iter().any(|part| part.production == mapping::BLOCK);
    (head.is_compound() == has_block).then_some(own)
}

/// The parts from `offset` on, if they are one item of that container.
fn item_parts(parts: &[Part], container: Container, offset: u32) -> Option<&[Part]> {
    let first = parts.iter().position(|part| part.first_byte >= offset)?;
    let (parent, found) = container_of(parts, first)?;
    let end = first + parts[first].size as usize;
    (found == container && parent + parts[parent].size as usize == end).then(|| &parts[first..end])
}

/// The index of a part's parent, if that is a container.
fn container_of(parts: &[Part], child: usize) -> Option<(usize, Container)> {
    let parent = (0..child).rfind(|&index| index + parts[index].size as usize > child)?;
    let index = CONTAINERS
        .iter()
        .position(|(production, ..)| *production == parts[parent].production)?;
    Some((parent, Container(index as u8)))
}

fn mark_stand_ins(mut parts: Vec<Part>, stand_ins: &[usize]) -> Option<Vec<Part>> {
    for &offset in stand_ins {
        let index = parts
            .iter()
            .position(|part| part.first_byte as usize == offset)?;
        parts[index].stands_in = Some(container_of(&parts, index)?.1);
    }
    Some(parts)
}
