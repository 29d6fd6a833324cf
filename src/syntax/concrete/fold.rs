//! Puts the nodes of a line together from those of its bracketed items, which are parsed apart.
//!
//! Few long lines come twice, but nearly all their items do. So the items of a bracket are *folded*
//! into one stand-in: `x=x(x=[0,0],**x)` is read as the line `x=x(x)`, the arguments `x=[x]` and
//! `**x`, and twice the list item `0`.

use std::ops::Range;

use super::form::{Forms, Setting};
use super::walk::Part;
use crate::syntax::fault::MAX_DEPTH;
use crate::syntax::input::Head;

/// What was learnt of an opening bracket.
#[derive(Clone, Copy, Default)]
struct Bracket {
    close: usize,
    has_comma: bool,
    has_pairs: bool,
    /// How many lambdas in it are still in their parameters, whose commas and colon are their own.
    lambdas: usize,
    /// It is a comprehension, a `yield` or a field of an f-string, which have no items.
    stays: bool,
}

/// Its lists are stacks, on which each item that is being read has a part.
#[derive(Default)]
pub struct Folder {
    brackets: Vec<Bracket>,
    /// For the offset of each opening bracket, and of each comma between its items, its index in `brackets`.
    bracket_at: Vec<Option<u32>>,
    open: Vec<usize>,
    text: Vec<u8>,
    /// For each byte of the folded text, its offset in the line.
    origins: Vec<u32>,
    /// Where in the folded text of its item each stand-in is.
    stand_ins: Vec<usize>,
    /// For each part of a form, its index among those of the line.
    placed: Vec<u32>,
}

impl Folder {
    /// Fills `parts`, unless the line is not Python or has a bracket whose items cannot be parsed apart.
    pub fn line(
        &mut self,
        head: Head,
        line: &[u8],
        forms: &mut Forms,
        parts: &mut Vec<Part>,
    ) -> Option<()> {
        self.text.clear();
        self.origins.clear();
        self.stand_ins.clear();
        self.placed.clear();
        parts.clear();
        self.pair_brackets(line)?;
        self.item(Setting::Folded(head), line, 0..line.len(), forms, parts)?;
        Some(())
    }

    fn pair_brackets(&mut self, line: &[u8]) -> Option<()> {
        self.brackets.clear();
        self.open.clear();
        self.bracket_at.clear();
        self.bracket_at.resize(line.len(), None);
        for (offset, byte) in line.iter().enumerate() {
            let innermost = self.open.last().map(|&index| &mut self.brackets[index]);
            match (byte, innermost) {
                (b'(' | b'[' | b'{', _) => {
                    self.bracket_at[offset] = Some(self.brackets.len() as u32);
                    self.open.push(self.brackets.len());
                    self.brackets.push(Bracket {
                        stays: line[offset..].starts_with(b"{ "),
                        has_pairs: line[offset..].starts_with(b"{**"),
                        ..Bracket::default()
                    });
                }
                (b')' | b']' | b'}', _) => self.brackets[self.open.pop()?].close = offset,
                (b',', Some(bracket)) if bracket.lambdas == 0 => {
                    bracket.has_comma = true;
                    self.bracket_at[offset] = self.open.last().map(|&index| index as u32);
                }
                (b':', Some(bracket)) if bracket.lambdas == 0 => bracket.has_pairs = true,
                (b':', Some(bracket)) => bracket.lambdas -= 1,
                (b'f' | b'l' | b'y', Some(bracket)) => {
                    let rest = &line[offset..];
                    bracket.lambdas += usize::from(rest.starts_with(b"lambda"));
                    bracket.stays |= rest.starts_with(b"for") || rest.starts_with(b"yield");
                }
                _ => {}
            }
        }
        self.open.is_empty().then_some(())
    }

    /// Adds the parts of the first item in `range`, and gives its end.
    fn item(
        &mut self,
        setting: Setting,
        line: &[u8],
        range: Range<usize>,
        forms: &mut Forms,
        parts: &mut Vec<Part>,
    ) -> Option<usize> {
        let (start, first_stand_in) = (self.text.len(), self.stand_ins.len());
        let end = self.fold(line, range);
        // Only a parse of the whole can tell whether it is too deep.
        if self.text.len() > MAX_DEPTH {
            return None;
        }
        let stand_ins = &self.stand_ins[first_stand_in..];
        let has_stand_ins = !stand_ins.is_empty();
        let form = forms.get(setting, &self.text[start..], stand_ins).ok()??;

        let first_placed = self.placed.len();
        for part in form.iter() {
            let origin = |offset: u32| {
                let origin = self.origins.get(start + offset as usize);
                origin.copied().unwrap_or(end as u32)
            };
            let (first_byte, last_byte) = (origin(part.first_byte), origin(part.last_byte));
            self.placed.push(parts.len() as u32);
            let Some(container) = part.stands_in else {
                parts.push(Part {
                    first_byte,
                    last_byte,
                    ..*part
                });
                continue;
            };
            let open = first_byte as usize;
            let close = self.brackets[self.bracket_at[open]? as usize].close;
            let mut next = open + 1;
            while next < close {
                next = 1 + self.item(Setting::Item(container), line, next..close, forms, parts)?;
            }
        }
        if has_stand_ins {
            self.placed.push(parts.len() as u32);
            let placed = &self.placed[first_placed..];
            for (index, part) in form.iter().enumerate().filter(|(_, part)| part.size > 1) {
                parts[placed[index] as usize].size =
                    placed[index + part.size as usize] - placed[index];
            }
        }
        self.placed.truncate(first_placed);
        self.text.truncate(start);
        self.origins.truncate(start);
        self.stand_ins.truncate(first_stand_in);
        Some(end)
    }

    /// Writes `range` with its brackets folded, up to a comma of the bracket that closes it. Gives where it stopped.
    fn fold(&mut self, line: &[u8], range: Range<usize>) -> usize {
        let (start, mut offset) = (self.text.len(), range.start);
        while offset < range.end {
            let bracket = self.bracket_at[offset].map(|index| self.brackets[index as usize]);
            if bracket.is_some_and(|bracket| bracket.close == range.end) {
                break;
            }
            self.write(line[offset], offset);
            if let Some(bracket) = bracket.filter(|_| line[offset] != b',')
                && let Some(stand_in) = bracket.stand_in(line, offset)
            {
                self.stand_ins.push(self.text.len() - start);
                for &byte in stand_in {
                    self.write(byte, offset);
                }
                offset = bracket.close - 1;
            }
            offset += 1;
        }
        offset
    }

    #[inline]
    fn write(&mut self, byte: u8, origin: usize) {
        self.text.push(byte);
        self.origins.push(origin as u32);
    }
}

impl Bracket {
    /// The least that makes the same kind of node of the bracket that opens at `open`.
    fn stand_in(self, line: &[u8], open: usize) -> Option<&'static [u8]> {
        let follows_operand = matches!(line[..open].last(), Some(b'x' | b')' | b']'));
        match line[open] {
            _ if self.stays => None,
            b'(' if follows_operand => Some(b"x"),
            _ if self.close == open + 1 => None,
            b'(' if self.has_comma => Some(b"x,"),
            b'{' if self.has_pairs => Some(b"x:x"),
            _ => Some(b"x"),
        }
    }
}
