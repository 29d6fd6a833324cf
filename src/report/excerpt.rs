//! The few lines that one report shows, cut out of their files for miette.
//!
//! miette takes one source for a report and scans it from its start for every label. So the lines
//! are copied, escaped and clipped into a small text of blocks, each of which knows its origin.

use std::collections::BTreeMap;
use std::ops::Range;

use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::escape;
use crate::project::notebook;

/// A longer line is clipped around its first mark.
const WIDEST_LINE: usize = 240;

/// A stretch of some text to underline. One of several lines is underlined on its first.
pub struct Mark<'a> {
    pub name: String,
    pub text: &'a str,
    pub span: Range<usize>,
    pub line: usize,
    pub column: usize,
    pub remark: &'a str,
}

/// Adjacent lines of one file.
struct Block {
    name: String,
    range: Range<usize>,
    first_line: usize,
    last_line: usize,
}

#[derive(Default)]
pub struct Excerpt {
    text: String,
    blocks: Vec<Block>,
    /// Each with the line and the column at which it stands in its file.
    labels: Vec<(LabeledSpan, usize, usize)>,
}

impl Excerpt {
    /// The first mark is the primary one.
    pub fn new(marks: &[Mark]) -> Self {
        let mut excerpt = Self::default();
        for (index, first) in marks.iter().enumerate() {
            if marks[..index]
                .iter()
                .any(|earlier| earlier.name == first.name)
            {
                continue;
            }
            let in_file: Vec<_> = marks
                .iter()
                .filter(|mark| mark.name == first.name)
                .collect();
            let lines: BTreeMap<_, _> = in_file.iter().flat_map(|mark| mark.lines()).collect();
            for (number, range) in lines {
                let on_line: Vec<_> = in_file
                    .iter()
                    .copied()
                    .filter(|mark| mark.line == number)
                    .collect();
                excerpt.push_line(first, number, range, &on_line, &marks[0]);
            }
        }
        excerpt
    }

    pub fn labels(&self) -> impl Iterator<Item = LabeledSpan> {
        self.labels.iter().map(|(label, ..)| label.clone())
    }

    fn push_line(
        &mut self,
        file: &Mark,
        number: usize,
        line: Range<usize>,
        marks: &[&Mark],
        primary: &Mark,
    ) {
        let shown = clip(
            file.text,
            line.clone(),
            marks.first().map_or(line.start, |mark| mark.span.start),
        );
        let start = self.text.len();
        if shown.start > line.start {
            self.text.push('…');
        }
        let offset = self.text.len();
        escape::push(&mut self.text, &file.text[shown.clone()]);
        for mark in marks {
            let moved = |position: usize| {
                let position = file
                    .text
                    .floor_char_boundary(position.clamp(shown.start, shown.end));
                offset + escape::text(&file.text[shown.start..position]).len()
            };
            let span = moved(mark.span.start)..moved(mark.span.end.max(mark.span.start));
            let remark = (!mark.remark.is_empty()).then(|| escape::text(mark.remark));
            let label = match std::ptr::eq(*mark, primary) {
                true => LabeledSpan::new_primary_with_span(remark, span),
                false => LabeledSpan::new_with_span(remark, span),
            };
            self.labels.push((label, mark.line, mark.column));
        }
        self.text += if shown.end < line.end { "…\n" } else { "\n" };

        let name = escape::text(&file.name);
        match self.blocks.last_mut() {
            Some(block) if block.name == name && block.last_line + 1 == number => {
                (block.range.end, block.last_line) = (self.text.len(), number);
            }
            _ => self.blocks.push(Block {
                name,
                range: start..self.text.len(),
                first_line: number,
                last_line: number,
            }),
        }
    }
}

impl SourceCode for Excerpt {
    /// Gives the whole block. miette asks for no context only to learn where a label stands, and
    /// takes an error for a span of two blocks to mean that they are shown apart.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        before: usize,
        _after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let holds = |block: &&Block| {
            block.range.start <= span.offset() && span.offset() + span.len() < block.range.end
        };
        let block = self
            .blocks
            .iter()
            .find(holds)
            .ok_or(MietteError::OutOfBounds)?;
        let label = self
            .labels
            .iter()
            .find(|(label, ..)| before == 0 && label.inner() == span);
        let (line, column) =
            label.map_or((block.first_line, 1), |(_, line, column)| (*line, *column));
        Ok(Box::new(MietteSpanContents::new_named(
            block.name.clone(),
            &self.text.as_bytes()[block.range.clone()],
            block.range.clone().into(),
            line.saturating_sub(1),
            column.saturating_sub(1),
            block.last_line - block.first_line + 1,
        )))
    }
}

impl Mark<'_> {
    /// Its own line and those on either side that show something, each beside its number.
    fn lines(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let text = self.text;
        let own = line_around(text, self.span.start);
        let line_end = |at_end: bool| if at_end { 2 } else { 1 };
        let above = own
            .start
            .checked_sub(line_end(text[..own.start].ends_with("\r\n")))
            .filter(|_| self.line > 1);
        let below = own.end + line_end(text[own.end..].starts_with("\r\n"));
        let context = [
            above.map(|offset| (self.line - 1, line_around(text, offset))),
            (below < text.len()).then(|| (self.line + 1, line_around(text, below))),
        ];
        let shows_something = |line: &str| !line.trim().is_empty() && !notebook::is_marker(line);
        let context = context
            .into_iter()
            .flatten()
            .filter(move |(_, line)| shows_something(&text[line.clone()]));
        context.chain([(self.line, own)])
    }
}

/// The line that holds `offset`, without its end.
pub fn line_around(text: &str, offset: usize) -> Range<usize> {
    let offset = text.floor_char_boundary(offset);
    let (before, after) = text.as_bytes().split_at(offset);
    let start = memchr::memrchr2(b'\n', b'\r', before).map_or(0, |end| end + 1);
    start..offset + memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len())
}

/// As much of `line` as is shown, which has `focus` in it.
pub fn clip(text: &str, line: Range<usize>, focus: usize) -> Range<usize> {
    if line.len() <= WIDEST_LINE {
        return line;
    }
    let start = text.floor_char_boundary(
        focus
            .saturating_sub(WIDEST_LINE / 4)
            .clamp(line.start, line.end),
    );
    start..text.floor_char_boundary(line.end.min(start + WIDEST_LINE))
}
