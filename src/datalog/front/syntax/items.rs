//! Parses the items of a file: declarations with their attributes, and clauses.

use super::ast::{
    Argument, Attribute, Clause, Column, Constructor, Declaration, File, Keyword, Name, Preamble,
    TypeBody, TypeDeclaration, TypeTerm,
};
use super::error::{MAX_ERRORS, RuleError};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use super::plan::Span;
use super::premises::Ending;

const KEYWORDS: [(&str, Keyword); 5] = [
    ("relation", Keyword::Relation),
    ("lattice", Keyword::Lattice),
    ("judgment", Keyword::Judgment),
    ("primitive", Keyword::Primitive),
    ("setting", Keyword::Setting),
];

impl<'a> Parser<'a, '_> {
    pub fn file(mut self) -> File<'a> {
        while !self.at(Kind::End) && self.errors.len() < MAX_ERRORS {
            let start = self.position;
            if self.item().is_err() {
                self.recover(start);
            }
        }
        self.file
    }

    /// Skips to the next `;`, or to a word at the start of a line.
    fn recover(&mut self, start: usize) {
        while !self.at(Kind::End) {
            if (self.position > start && self.at_new_item()) || self.eat(Kind::Semicolon) {
                break;
            }
            self.advance();
        }
        let skipped = &self.tokens[start..self.position];
        let is_clause = matches!(skipped, [_, second, ..] if second.kind == Kind::OpenParen);
        if !is_clause {
            let words = skipped
                .iter()
                .filter(|token| matches!(token.kind, Kind::Word | Kind::Capitalized));
            let words: Vec<&str> = words.map(|token| self.text_of(*token)).collect();
            self.file.unparsed.extend(words);
        }
    }

    fn at_new_item(&self) -> bool {
        matches!(self.kind(), Kind::Word | Kind::Attribute)
            && self.text[..self.span().start as usize].ends_with('\n')
    }

    fn item(&mut self) -> Parsed<()> {
        if self.eat(Kind::FileAttribute) {
            if !self.at_word("internal") {
                return self.unexpected("`internal`, the only attribute of a file");
            }
            self.advance();
            self.file.internal = true;
            return self.expect(Kind::CloseBracket, "`]`").map(drop);
        }
        let preamble = self.preamble()?;
        let start = self.span();
        let first = self.expect(Kind::Word, "a declaration or a clause")?;
        // The words that open items are reserved nowhere else, so a relation may be called `type`.
        let word = if self.at(Kind::OpenParen) {
            ""
        } else {
            first.text
        };
        if word == "type" {
            return self.type_declaration(preamble, start);
        }
        if let Some(&(_, keyword)) = KEYWORDS.iter().find(|(text, _)| *text == word) {
            return self.declaration(preamble, keyword, start);
        }
        if !matches!(word, "" | "override" | "disable") {
            let known = KEYWORDS
                .iter()
                .map(|(text, _)| *text)
                .chain(["type", "override", "disable"]);
            let error = RuleError::new(
                first.span,
                format!("expected a declaration or a clause, found `{word}`"),
            )
            .help("a clause is written `name(columns) <-- premises;`");
            return self.fail(error.suggest(word, known));
        }
        if let Some(attribute) = preamble.attributes.first() {
            let error = RuleError::new(attribute.span, "only a declaration can have an attribute");
            self.errors
                .push(error.help("move it above the `relation` or `judgment` line"));
        }
        match word {
            "disable" => self.disable(),
            "override" => {
                let name = self.expect(Kind::Word, "the name of a judgment or a relation")?;
                self.clause(name, true, start)
            }
            _ => self.clause(first, false, start),
        }
    }

    fn end_item(&mut self, wanted: &str) -> Parsed<()> {
        if self.at_new_item() || self.at(Kind::End) {
            let end = self.previous().map_or(0, |token| token.end);
            let span = Span {
                start: end,
                end,
                ..self.span()
            };
            self.errors.push(
                RuleError::new(span, "expected `;`")
                    .help("end each declaration and clause with `;`"),
            );
            return Ok(());
        }
        self.expect(Kind::Semicolon, wanted).map(drop)
    }

    fn disable(&mut self) -> Parsed<()> {
        let name = self.expect(Kind::Word, "the name of a check")?;
        if self.at(Kind::Minus) {
            let error = RuleError::new(self.span(), "a check's name has no hyphens in rules");
            return self.fail(error.help("write `_` for each `-`"));
        }
        self.file.disabled.push(name);
        self.end_item("`;`")
    }

    fn clause(&mut self, name: Name<'a>, overrides: bool, start: Span) -> Parsed<()> {
        self.uses_super = false;
        self.expect(Kind::OpenParen, "`(`")?;
        let head = self.arguments()?;
        let result = if self.eat(Kind::Assign) {
            Some(self.term()?)
        } else {
            None
        };
        let has_premises = self.eat(Kind::Turnstile);
        let premises = if has_premises {
            self.nested(|parser| parser.premises(Ending::Punctuation))?
        } else {
            Vec::new()
        };
        self.end_item(if has_premises {
            "`,` or `;`"
        } else {
            "`<--` or `;`"
        })?;
        let (span, uses_super) = (self.since(start), self.uses_super);
        self.file.clauses.push(Clause {
            overrides,
            uses_super,
            name,
            head,
            result,
            premises,
            span,
        });
        Ok(())
    }

    fn declaration(&mut self, preamble: Preamble<'a>, keyword: Keyword, start: Span) -> Parsed<()> {
        let name = self.plain_name("a name in lower case")?;
        let (mut generics, mut columns, mut result, mut default) =
            (Vec::new(), Vec::new(), None, None);
        if keyword == Keyword::Setting {
            self.expect(Kind::Colon, "`:` and the setting's type")?;
            result = Some(self.type_term()?);
            self.expect(Kind::Assign, "`=` and the setting's default")?;
            default = Some(self.term()?);
        } else {
            let is_function = matches!(keyword, Keyword::Judgment | Keyword::Primitive);
            if is_function && self.eat(Kind::Less) {
                generics = self.separated(Kind::Greater, |parser| {
                    parser.expect(Kind::Capitalized, "a type's name")
                })?;
            }
            self.expect(Kind::OpenParen, "`(`")?;
            columns = self.columns()?;
            if is_function && self.eat(Kind::Arrow) {
                result = Some(self.type_term()?);
            }
        }
        self.end_item("`;`")?;
        let span = self.since(start);
        self.file.declarations.push(Declaration {
            preamble,
            keyword,
            name,
            generics,
            columns,
            result,
            default,
            span,
        });
        Ok(())
    }

    /// A name with no `::`, which is kept for the judgments that the compiler adds.
    fn plain_name(&mut self, wanted: &str) -> Parsed<Name<'a>> {
        if self.text_of(self.token(0)).contains("::") {
            return self.unexpected(wanted);
        }
        self.expect(Kind::Word, wanted)
    }

    fn columns(&mut self) -> Parsed<Vec<Column<'a>>> {
        self.separated(Kind::CloseParen, |parser| {
            let preamble = parser.preamble()?;
            let name = parser.plain_name("a name and its type, as in `node: Node`")?;
            parser.expect(Kind::Colon, "`:` and a type")?;
            Ok(Column {
                preamble,
                name,
                annotation: parser.type_term()?,
            })
        })
    }

    fn type_declaration(&mut self, preamble: Preamble<'a>, start: Span) -> Parsed<()> {
        let name = self.expect(Kind::Capitalized, "a name that begins with a capital")?;
        let extends = self.eat(Kind::PlusAssign);
        if !extends && !self.at(Kind::Semicolon) {
            self.expect(Kind::Assign, "`=` or `+=`")?;
        }
        let body = match self.kind() {
            Kind::Semicolon => TypeBody::Constructors(Vec::new()),
            Kind::OpenBracket | Kind::OpenParen if !extends => TypeBody::Alias(self.type_term()?),
            Kind::Capitalized if !extends && self.token(1).kind == Kind::Semicolon => {
                TypeBody::Word(self.constructor()?)
            }
            _ => {
                let mut constructors = vec![self.constructor()?];
                while self.at(Kind::Bar) {
                    constructors.push(self.constructor()?);
                }
                TypeBody::Constructors(constructors)
            }
        };
        self.end_item("`|` or `;`")?;
        let span = self.since(start);
        self.file.types.push(TypeDeclaration {
            preamble,
            name,
            extends,
            body,
            span,
        });
        Ok(())
    }

    fn constructor(&mut self) -> Parsed<Constructor<'a>> {
        let gap = self.gap_start();
        self.eat(Kind::Bar);
        let preamble = Preamble {
            text: &self.text[gap..self.span().start as usize],
            attributes: Vec::new(),
        };
        let name = self.expect(
            Kind::Capitalized,
            "a constructor, whose name begins with a capital",
        )?;
        let fields = if self.eat(Kind::OpenParen) {
            self.columns()?
        } else {
            Vec::new()
        };
        Ok(Constructor {
            preamble,
            name,
            fields,
            span: self.since(name.span),
        })
    }

    fn type_term(&mut self) -> Parsed<TypeTerm<'a>> {
        self.nested(|parser| {
            let start = parser.span();
            if parser.eat(Kind::OpenBracket) {
                let item = parser.type_term()?;
                parser.expect(Kind::CloseBracket, "`]`")?;
                Ok(TypeTerm::List(Box::new(item)))
            } else if parser.eat(Kind::OpenParen) {
                let items = parser.separated(Kind::CloseParen, Self::type_term)?;
                if items.len() < 2 {
                    return parser.fail(RuleError::new(
                        parser.since(start),
                        "a tuple has two items or more",
                    ));
                }
                Ok(TypeTerm::Tuple(items))
            } else {
                parser
                    .expect(
                        Kind::Capitalized,
                        "a type, such as `Node`, `Str` or `[Int]`",
                    )
                    .map(TypeTerm::Named)
            }
        })
    }

    fn gap_start(&self) -> usize {
        match self.previous() {
            Some(token) => token.end as usize,
            None => {
                self.text.len()
                    - self
                        .text
                        .strip_prefix('\u{feff}')
                        .unwrap_or(self.text)
                        .len()
            }
        }
    }

    fn preamble(&mut self) -> Parsed<Preamble<'a>> {
        let gap = self.gap_start();
        let mut attributes = Vec::new();
        while self.at(Kind::Attribute) {
            attributes.push(self.attribute()?);
        }
        Ok(Preamble {
            text: &self.text[gap..self.span().start as usize],
            attributes,
        })
    }

    fn attribute(&mut self) -> Parsed<Attribute<'a>> {
        let start = self.advance().span;
        let name = self.expect(Kind::Word, "the name of an attribute")?;
        let (mut arguments, mut kinds, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        if name.text == "fact" {
            self.expect(Kind::OpenParen, "`(` and the kinds of node")?;
            while kinds.is_empty() || self.eat(Kind::Bar) {
                kinds.push(self.any_word("a kind of node")?);
            }
            if !self.at(Kind::CloseParen) {
                self.expect(Kind::Colon, "`|`, `:` or `)`")?;
            }
            fields = self.separated(Kind::CloseParen, |parser| parser.any_word("a field"))?;
        } else if self.eat(Kind::OpenParen) {
            arguments = self.separated(Kind::CloseParen, |parser| parser.argument(Kind::Assign))?;
        }
        self.expect(Kind::CloseBracket, "`]`")?;
        Ok(Attribute {
            name,
            arguments,
            kinds,
            fields,
            span: self.since(start),
        })
    }

    fn any_word(&mut self, wanted: &str) -> Parsed<Name<'a>> {
        if self.at(Kind::Capitalized) {
            Ok(self.advance())
        } else {
            self.expect(Kind::Word, wanted)
        }
    }

    /// A term, which a name and `separator` may precede.
    pub fn argument(&mut self, separator: Kind) -> Parsed<Argument<'a>> {
        let name = (self.at(Kind::Word) && self.token(1).kind == separator).then(|| {
            let name = self.advance();
            self.advance();
            name
        });
        Ok(Argument {
            name,
            value: self.term()?,
        })
    }
}
