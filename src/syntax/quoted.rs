//! Parses the strings that may be forward references, and hangs each one's expression under it.
//!
//! Whether a string is a type is for the rules to say. This goes by spelling alone, and errs on the
//! side of parsing.

use std::ops::Range;

use super::concrete::Parser;
use super::draft::{Draft, Drafts, field};
use super::fault::Faults;
use super::input::{self, TokenKind};
use super::intern::intern;
use super::shape::{self, escapes::Style};
use super::{Kind, Span};

const LOWER_CASE_GENERICS: &[&str] = &[
    "list",
    "dict",
    "set",
    "frozenset",
    "tuple",
    "type",
    "deque",
    "defaultdict",
];

/// Looks at every draft in the pool, and at those that it adds.
pub fn attach(source: &str, drafts: &mut Drafts, parser: &mut Parser) {
    let mut finder = Finder {
        drafts,
        pending: Vec::new(),
    };
    for index in 0..finder.drafts.pool.len() {
        finder.start_at(finder.drafts.pool[index]);
        while let Some((index, reach)) = finder.pending.pop() {
            let draft = finder.drafts.pool[index];
            if draft.kind == Kind::StrConstant {
                finder.drafts.pool[index] =
                    parse(source, draft, finder.drafts, parser).unwrap_or(draft);
                finder.add(finder.drafts.pool[index].children(), Reach::Anywhere);
            } else {
                finder.descend(&draft, reach);
            }
        }
    }
}

/// Through which nodes strings are looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Anywhere,
    /// Through displays, keywords and `|`.
    Displays,
}

struct Finder<'a> {
    drafts: &'a mut Drafts,
    /// Indexes in the pool.
    pending: Vec<(usize, Reach)>,
}

impl Finder<'_> {
    fn add(&mut self, indexes: Range<usize>, reach: Reach) {
        let pool = &self.drafts.pool;
        // A string that has a child has been parsed.
        let matters = |&index: &usize| {
            (pool[index].kind == Kind::StrConstant) == pool[index].children().is_empty()
        };
        self.pending
            .extend(indexes.filter(matters).map(|index| (index, reach)));
    }

    fn add_field(&mut self, draft: &Draft, field: u8, reach: Reach) {
        self.add(self.drafts.field_range(draft, field), reach);
    }

    /// The last name of what a call or a subscript is applied to.
    fn head(&self, draft: &Draft) -> &'static str {
        let head = self.drafts.children(draft).first();
        head.filter(|head| matches!(head.kind, Kind::Name | Kind::Attribute))
            .map_or("", Draft::text)
    }

    fn start_at(&mut self, draft: Draft) {
        match draft.kind {
            Kind::Arg | Kind::TypeVar | Kind::ParamSpec | Kind::TypeVarTuple => {
                self.add(draft.children(), Reach::Anywhere)
            }
            Kind::FunctionDef | Kind::AsyncFunctionDef => {
                self.add_field(&draft, field!(FunctionDef.returns), Reach::Anywhere)
            }
            Kind::TypeAlias => self.add_field(&draft, field!(TypeAlias.value), Reach::Anywhere),
            Kind::AnnAssign => {
                self.add_field(&draft, field!(AnnAssign.annotation), Reach::Anywhere);
                if self
                    .drafts
                    .field(&draft, field!(AnnAssign.annotation))
                    .iter()
                    .any(|annotation| self.holds_types(annotation))
                {
                    self.add_field(&draft, field!(AnnAssign.value), Reach::Anywhere);
                }
            }
            Kind::Subscript if is_generic(self.head(&draft)) => self.index(&draft, Reach::Displays),
            Kind::Call => self.arguments(&draft),
            _ => {}
        }
    }

    /// The annotation mentions `TypeAlias` or `TypeForm`.
    fn holds_types(&self, annotation: &Draft) -> bool {
        let mut unseen = smallvec::SmallVec::<[&Draft; 8]>::from_slice(&[annotation]);
        while let Some(draft) = unseen.pop() {
            if matches!(draft.kind, Kind::Name | Kind::Attribute | Kind::StrConstant)
                && ["TypeAlias", "TypeForm"]
                    .iter()
                    .any(|name| draft.text().contains(name))
            {
                return true;
            }
            unseen.extend(self.drafts.children(draft));
        }
        false
    }

    fn arguments(&mut self, call: &Draft) {
        let (skipped, count, keywords) = match self.head(call) {
            "cast" | "TypeForm" => (0, 1, false),
            "assert_type" => (1, 1, false),
            "TypeVar" | "ParamSpec" | "TypeVarTuple" | "NewType" | "NamedTuple" | "TypedDict"
            | "TypeAliasType" => (1, usize::MAX, true),
            _ => return,
        };
        for index in self
            .drafts
            .field_range(call, field!(Call.args))
            .skip(skipped)
            .take(count)
        {
            self.add(index..index + 1, Reach::Displays);
        }
        for index in self.drafts.field_range(call, field!(Call.keywords)) {
            let name = self.drafts.pool[index].text();
            if name == "typ" || (keywords && name != "name") {
                self.add(index..index + 1, Reach::Displays);
            }
        }
    }

    fn index(&mut self, subscript: &Draft, reach: Reach) {
        let slice = self.drafts.field_range(subscript, field!(Subscript.slice));
        match (self.head(subscript), &self.drafts.pool[slice.clone()]) {
            ("Literal", _) => {}
            ("Annotated", [tuple]) if tuple.kind == Kind::Tuple => {
                let items = tuple.children();
                self.add(items.start..items.end.min(items.start + 1), reach);
            }
            _ => self.add(slice, reach),
        }
    }

    fn descend(&mut self, draft: &Draft, reach: Reach) {
        match (draft.kind, reach) {
            (Kind::JoinedStr | Kind::TemplateStr, _) => {}
            (Kind::Subscript, Reach::Anywhere) => {
                self.add_field(draft, field!(Subscript.value), reach);
                self.index(draft, reach);
            }
            (Kind::Dict, Reach::Displays) => self.add_field(draft, field!(Dict.values), reach),
            (Kind::BinOp, Reach::Displays) if draft.text() != "|" => {}
            (Kind::Tuple | Kind::List | Kind::Keyword | Kind::BinOp | Kind::Starred, _)
            | (_, Reach::Anywhere) => self.add(draft.children(), reach),
            _ => {}
        }
    }
}

fn is_generic(name: &str) -> bool {
    let bare = name.trim_start_matches('_');
    // `IO` and a class named by one letter have no lower-case letter, yet are no constants.
    let is_class = bare.contains(char::is_lowercase) || bare.len() <= 2;
    (bare.starts_with(char::is_uppercase) && is_class) || LOWER_CASE_GENERICS.contains(&name)
}

/// The string with its expression as its child, if it is one literal with no escapes, and parses.
fn parse(source: &str, string: Draft, drafts: &mut Drafts, parser: &mut Parser) -> Option<Draft> {
    let literal = source.get(string.span.range())?;
    let style = Style::of(literal);
    let content = Some(style.content(literal)).filter(|content| *content == string.text())?;
    let start = string.span.start as usize + style.prefix + style.quotes;
    let mark = drafts.mark();
    if is_dotted_name(content) {
        let mut end = start;
        for (index, name) in content.split('.').enumerate() {
            end += name.len() + index.min(1);
            let kind = if index == 0 {
                Kind::Name
            } else {
                Kind::Attribute
            };
            drafts.close(
                mark,
                Draft::with_text(kind, Span::new(start as u32, end as u32), intern(name)),
            );
        }
    } else {
        let expression = expression(source, start..start + content.len(), drafts, parser)?;
        drafts.push(expression);
    }
    drafts.assign(mark, field!(StrConstant.quoted));
    drafts.close(mark, string);
    Some(drafts.pop())
}

fn is_dotted_name(text: &str) -> bool {
    text.split('.').all(|name| {
        name.starts_with(|first: char| !first.is_ascii_digit())
            && name
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && TokenKind::of_word(name.as_bytes()) == TokenKind::Name
    })
}

fn expression(
    source: &str,
    range: Range<usize>,
    drafts: &mut Drafts,
    parser: &mut Parser,
) -> Option<Draft> {
    let mut parsed = input::parse_fragment(source, range, parser)?;
    let (mark, mut faults) = (drafts.mark(), Faults::new(None));
    shape::shape(
        source,
        &parsed.concrete,
        &mut parsed.tokens,
        drafts,
        &mut faults,
    );
    let is_sound = faults.found.is_empty()
        && parsed.tokens[1..]
            .iter()
            .all(|token| token.kind != TokenKind::Semicolon);
    match drafts.stack.split_off(mark)[..] {
        [statement] if is_sound && statement.kind == Kind::Expr => {
            drafts.children(&statement).first().copied()
        }
        _ => None,
    }
}
