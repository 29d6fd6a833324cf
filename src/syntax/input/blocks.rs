//! Reads the blocks from the indentation, and checks that clauses follow what they belong to.

use super::lexer::Lexed;
use super::lines::{Head, Indent, Line, State};
use super::token::{Token, TokenKind};
use crate::syntax::Span;
use crate::syntax::fault::{Faults, MAX_BLOCKS, Refusal};

/// Gives each line its depth, and tells whether the layout was sound. With `faults`, reports and
/// mends what is not. Without, stops there and changes no line's tokens.
pub fn nest(lexed: &mut Lexed, faults: Option<&mut Faults>) -> Result<bool, Refusal> {
    let mends = faults.is_some();
    let mut unreported = Faults::new(None);
    let mut nester = Nester {
        lines: &mut lexed.lines,
        tokens: &mut lexed.tokens,
        faults: faults.unwrap_or(&mut unreported),
        mends,
        levels: vec![(Indent::default(), 0)],
        blocks: vec![Block::default()],
        shaken: None,
    };
    nester.run()?;
    Ok(nester.faults.found.is_empty())
}

#[derive(Default)]
struct Block {
    /// It is the body of a `match`.
    holds_cases: bool,
    /// Its latest line.
    latest: Option<usize>,
    /// The head of the line before that.
    earlier: Option<Head>,
}

struct Nester<'a> {
    lines: &'a mut [Line],
    tokens: &'a mut Vec<Token>,
    faults: &'a mut Faults,
    mends: bool,
    /// The indentations in use, each with its depth. After a fault, two may share one.
    levels: Vec<(Indent, usize)>,
    blocks: Vec<Block>,
    /// The indentation of the latest faulty line, until a new statement starts as far left. What seems
    /// wrong with the layout before that is most likely the same fault.
    shaken: Option<u32>,
}

impl Nester<'_> {
    fn run(&mut self) -> Result<(), Refusal> {
        let (mut index, mut previous) = (0, None);
        while index < self.lines.len() && (self.mends || self.faults.found.is_empty()) {
            let Line {
                indent,
                head,
                state,
                ..
            } = self.lines[index];
            let known_faults = self.faults.found.len();
            if state != State::Sound {
                self.shake(indent);
            }
            let depth = self.depth(index, previous);
            if depth > MAX_BLOCKS {
                return Err(Refusal(format!(
                    "blocks are nested more than {MAX_BLOCKS} deep, which is the limit"
                )));
            }
            self.lines[index].depth = depth;
            self.close_blocks(depth + 1);
            if self.blocks.len() == depth {
                let holds_cases =
                    previous.is_some_and(|header| self.lines[header].head == Head::Match);
                self.blocks.push(Block {
                    holds_cases,
                    ..Block::default()
                });
            }
            self.place(index);
            if self.faults.found.len() > known_faults {
                self.shake(indent);
            } else if state == State::Sound && !head.is_clause() {
                self.shaken.take_if(|columns| indent.columns <= *columns);
            }
            previous = Some(index);
            index = self.after(index);
        }
        if let Some(last) = previous.filter(|&last| self.lines[last].opens_block()) {
            self.missing_body(last, self.tokens[self.lines[last].tokens.end - 1].span);
        }
        self.close_blocks(0);
        Ok(())
    }

    fn shake(&mut self, indent: Indent) {
        self.shaken = Some(
            self.shaken
                .map_or(indent.columns, |columns| columns.min(indent.columns)),
        );
    }

    fn report(&mut self, span: Span, message: &str) {
        if self.shaken.is_none() {
            self.faults.report(span, message);
            self.shaken = Some(u32::MAX);
        }
    }

    /// The index of the next line that counts.
    fn after(&mut self, index: usize) -> usize {
        let Line { state, indent, .. } = self.lines[index];
        let mut next = index + 1;
        while matches!(state, State::ReplacedWithBody | State::Dropped)
            && let Some(line) = self
                .lines
                .get_mut(next)
                .filter(|line| line.indent.columns > indent.columns)
        {
            line.state = State::Dropped;
            next += 1;
        }
        next
    }

    fn start(&self, index: usize) -> Span {
        self.tokens[self.lines[index].tokens.start].span
    }

    fn level(&self) -> (Indent, usize) {
        self.levels.last().copied().unwrap_or_default()
    }

    fn depth(&mut self, index: usize, previous: Option<usize>) -> usize {
        let (indent, start) = (self.lines[index].indent, self.start(index));
        let header = previous.filter(|&line| {
            self.lines[line].opens_block() && self.lines[line].state != State::Dropped
        });
        let (current, depth) = self.level();
        if indent.columns > current.columns {
            if header.is_none() {
                self.report(start, "unexpected indentation");
            } else if indent.characters <= current.characters {
                self.report(
                    start,
                    "this indentation mixes tabs and spaces inconsistently",
                );
            }
            self.levels
                .push((indent, depth + usize::from(header.is_some())));
            return self.level().1;
        }
        if let Some(header) = header {
            self.missing_body(header, start);
        }
        let mut left = None;
        while let Some(level) = self
            .levels
            .pop_if(|(level, _)| level.columns > indent.columns)
        {
            left = Some(level);
        }
        let (current, depth) = self.level();
        if let Some((_, inner_depth)) = left.filter(|_| current.columns < indent.columns) {
            self.report(start, "this indentation matches that of no enclosing block");
            let is_clause = self.lines[index].head.is_clause();
            self.levels
                .push((indent, if is_clause { depth } else { inner_depth }));
        } else if current != indent {
            self.report(
                start,
                "this indentation mixes tabs and spaces inconsistently",
            );
            self.levels.push((indent, depth));
        }
        self.level().1
    }

    fn missing_body(&mut self, header: usize, place: Span) {
        self.lines[header].lacks_body = self.mends;
        self.report(place, "expected an indented block");
    }

    fn close_blocks(&mut self, count: usize) {
        while self.blocks.len() > count {
            self.end_statement(None);
            self.blocks.pop();
        }
    }

    /// Checks that the latest line of the innermost block may be followed by `next`.
    fn end_statement(&mut self, next: Option<usize>) {
        let Some(latest) = self.blocks.last().and_then(|block| block.latest) else {
            return;
        };
        let head = next.map(|next| self.lines[next].head);
        let message = match (self.lines[latest].head, head) {
            (Head::Try, Some(Head::Except | Head::Finally)) => return,
            (Head::Decorator, Some(Head::Decorator | Head::Def | Head::Class)) => return,
            (Head::Try, _) => "this `try` has no `except` or `finally`",
            (Head::Decorator, _) => "a decorator must be followed by `def` or `class`",
            _ => return,
        };
        self.report(self.start(latest), message);
        let depth = self.lines[latest].depth;
        let decorators = self.lines[..=latest].iter_mut().rev();
        for line in decorators
            .take_while(|line| self.mends && line.head == Head::Decorator && line.depth == depth)
        {
            let span = line.span(self.tokens);
            line.replace(
                Head::Simple,
                &[Token {
                    kind: TokenKind::Invalid,
                    span,
                }],
                self.tokens,
            );
        }
    }

    /// Adds the line to the innermost block.
    fn place(&mut self, index: usize) {
        self.end_statement(Some(index));
        let Some(block) = self.blocks.last() else {
            return;
        };
        let before = block.latest.map(|latest| self.lines[latest].head);
        let head = self.lines[index].head;
        let complaint = match (head, before) {
            (Head::Case, _) if block.holds_cases => None,
            _ if block.holds_cases => Some("expected `case`"),
            (Head::Elif | Head::Else, Some(Head::If | Head::Elif))
            | (Head::Else, Some(Head::For | Head::While | Head::Except))
            | (Head::Except | Head::Finally, Some(Head::Try | Head::Except)) => None,
            (Head::Finally, Some(Head::Else)) if block.earlier == Some(Head::Except) => None,
            (Head::Elif | Head::Else | Head::Except | Head::Finally | Head::Case, _) => {
                Some("this clause follows no statement that it can belong to")
            }
            _ => None,
        };
        let holds_cases = block.holds_cases;
        if let Some(complaint) = complaint {
            self.report(self.start(index), complaint);
            if self.mends {
                self.disown(index, holds_cases);
            }
        }
        if let Some(block) = self.blocks.last_mut() {
            (block.latest, block.earlier) = (Some(index), before);
        }
    }

    /// Turns a misplaced clause into `if <invalid>:`, so that its body is still checked.
    fn disown(&mut self, index: usize, among_cases: bool) {
        let span = self.start(index);
        let line = &mut self.lines[index];
        let token = |kind| Token { kind, span };
        if among_cases || line.state == State::Dropped {
            line.replace(Head::Simple, &[token(TokenKind::Invalid)], self.tokens);
            line.state = State::Dropped;
        } else {
            let body = &self.tokens[line.tokens.clone()][line.colon.unwrap_or_default()..];
            let stand_in = [&[token(TokenKind::If), token(TokenKind::Invalid)], body].concat();
            line.replace(Head::If, &stand_in, self.tokens);
        }
    }
}
