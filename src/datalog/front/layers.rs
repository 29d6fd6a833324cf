//! Gives each definition its clauses, file over file: additions, `override`, `super` and `disable`.

use rustc_hash::FxHashSet;

use super::SourceFile;
use super::check::Checker;
use super::declare::{Definition, Function, Symbols};
use super::draft::{self, Draft, Judgment, Kind, Read, Target};
use super::error::{MAX_ERRORS, RuleError};
use super::plan::{self, Expr, Goal, JudgmentId, Pattern, Premise, Span, Tabling};
use super::syntax::ast::{Clause, Declaration, File, Name};

pub struct Layers<'a, 'l> {
    pub sources: &'l [SourceFile<'l>],
    pub symbols: &'l Symbols<'a>,
    pub checker: Checker<'a, 'l>,
    pub draft: &'l mut Draft,
}

impl<'a> Layers<'a, '_> {
    /// Checks every clause and adds it to the draft.
    pub fn lay(mut self, files: &'a [File<'a>]) {
        let symbols = self.symbols;
        let mut judgment_clauses = vec![Vec::new(); symbols.functions.len()];
        let mut relation_rules = vec![Vec::new(); symbols.relations.len()];
        for clause in files.iter().flat_map(|file| &file.clauses) {
            match self.owner(clause) {
                Some(Definition::Function { symbol, .. }) => judgment_clauses[symbol].push(clause),
                Some(Definition::Relation { symbol, .. }) => relation_rules[symbol].push(clause),
                None => {}
            }
        }
        for (symbol, clauses) in judgment_clauses.iter().enumerate() {
            if let Some(id) = symbols.functions[symbol].id {
                self.judgment(symbol, id, clauses);
            }
        }
        for (symbol, rules) in relation_rules.iter().enumerate() {
            self.relation(symbol, rules);
        }
        self.labels();
        self.disable(files.iter().flat_map(|file| &file.disabled));
    }

    /// The definition that the clause belongs to, if it may have such a clause.
    fn owner(&mut self, clause: &Clause) -> Option<Definition> {
        let Name { text: name, span } = clause.name;
        if self.checker.errors.len() >= MAX_ERRORS {
            return None;
        }
        let definition = self.checker.definition(clause.name)?;
        let declared = self.symbols.declaration(definition).name.span;
        let error = match definition {
            Definition::Function { id: None, .. } => RuleError::new(
                span,
                format!("`{name}` is a primitive, so it has no clauses"),
            ),
            Definition::Function { .. }
                if !clause.overrides && (span.file != declared.file || name.contains("::")) =>
            {
                RuleError::new(
                    span,
                    format!("the clauses of the judgment `{name}` stand with its declaration"),
                )
                .help("write `override` before this one, to have it tried first")
            }
            Definition::Relation { draft, .. }
                if matches!(
                    self.draft.relations[draft].kind,
                    Kind::Fact { .. } | Kind::Query
                ) =>
            {
                RuleError::new(
                    span,
                    format!("`{name}` is a fact, so its rows come from the syntax tree alone"),
                )
                .help("declare a relation of your own that reads it")
            }
            _ => return Some(definition),
        };
        self.checker
            .errors
            .push(error.label(declared, "declared here"));
        None
    }

    fn judgment(&mut self, symbol: usize, id: JudgmentId, clauses: &[&'a Clause<'a>]) {
        let function = &self.symbols.functions[symbol];
        let (overrides, own): (Vec<&Clause>, Vec<&Clause>) =
            clauses.iter().partition(|clause| clause.overrides);
        let mut code = self.clauses(function, &own, None);
        code.extend(self.message(function));
        let mut reads = self.checker.take_reads();

        for layer in overrides.chunk_by(|first, second| first.span.file == second.span.file) {
            let overridden = layer.iter().find(|clause| clause.uses_super).map(|clause| {
                let name = self.overridden_name(&function.name, clause.span);
                let id = Some(self.set_apart(&name, function, clause.span, &mut code, &mut reads));
                Definition::Function { symbol, id }
            });
            let (refusals, additions): (Vec<&Clause>, Vec<&Clause>) = layer
                .iter()
                .partition(|clause| function.result.is_none() && clause.refuses());
            code.splice(0..0, self.clauses(function, &additions, overridden));
            reads.append(&mut self.checker.take_reads());

            if let Some(&&Clause { span, .. }) = refusals.first() {
                let name = self.overridden_name(&function.name, span);
                let mut test = self.clauses(function, &refusals, overridden);
                let mut test_reads = self.checker.take_reads();
                self.set_apart(
                    &format!("{name}::refused"),
                    function,
                    span,
                    &mut test,
                    &mut test_reads,
                );
                self.set_apart(
                    &format!("{name}::allowed"),
                    function,
                    span,
                    &mut code,
                    &mut reads,
                );
                let premise = |goal| Premise { goal, span };
                let refused = premise(Goal::Match(Pattern::Any, test.remove(0).result));
                code[0].body.push(premise(Goal::Not(vec![refused])));
                reads.append(&mut test_reads);
            }
        }
        let judgment = &mut self.draft.judgments[id.index()];
        (judgment.code.clauses, judgment.reads) = (code, reads);
        self.cycle(function, id);
    }

    fn clauses(
        &mut self,
        function: &Function<'a>,
        clauses: &[&'a Clause<'a>],
        overridden: Option<Definition>,
    ) -> Vec<plan::Clause> {
        clauses
            .iter()
            .filter_map(|clause| self.checker.clause(function, clause, overridden))
            .collect()
    }

    /// Moves `code` to a new judgment, and leaves in its place one clause that asks it.
    fn set_apart(
        &mut self,
        name: &str,
        function: &Function<'a>,
        span: Span,
        code: &mut Vec<plan::Clause>,
        reads: &mut Vec<Read>,
    ) -> JudgmentId {
        let arity = function.inputs.len();
        let id = self.draft.add_judgment(name, arity, span);
        let inputs = (0..arity).map(|index| Expr::Slot(draft::slot(index)));
        let forward = plan::Clause {
            slots: arity as u32,
            body: Vec::new(),
            result: Expr::Ask(id, inputs.collect()),
            span,
        };
        let judgment = &mut self.draft.judgments[id.index()];
        judgment.code.clauses = std::mem::replace(code, vec![forward]);
        judgment.reads = std::mem::replace(reads, vec![asks(id, span)]);
        id
    }

    /// The clause that a check's `#[check]` gives to its message.
    fn message(&mut self, function: &Function<'a>) -> Option<plan::Clause> {
        let text = &function
            .declaration
            .preamble
            .attribute("check")?
            .arguments
            .get(1)?
            .value;
        Some(self.checker.attribute_value(function, text))
    }

    fn cycle(&mut self, function: &Function<'a>, id: JudgmentId) {
        let Some(cycle) = function.declaration.preamble.attribute("cycle") else {
            return;
        };
        for argument in &cycle.arguments {
            let role = argument.name.map_or("start", |name| name.text);
            let (clause, arity) = match role {
                "join" => (self.checker.join(function, &argument.value), 2),
                _ => (
                    self.checker.attribute_value(function, &argument.value),
                    function.inputs.len(),
                ),
            };
            let part =
                self.draft
                    .add_judgment(&format!("{}::{role}", function.name), arity, clause.span);
            self.define(part, clause);
            let Judgment {
                signature, reads, ..
            } = &mut self.draft.judgments[id.index()];
            reads.push(asks(part, argument.value.span));
            *match role {
                "join" => &mut signature.join,
                "limit" => &mut signature.limit,
                _ => &mut signature.start,
            } = Some(part);
        }
    }

    fn define(&mut self, id: JudgmentId, clause: plan::Clause) {
        let judgment = &mut self.draft.judgments[id.index()];
        (judgment.code.clauses, judgment.reads) = (vec![clause], self.checker.take_reads());
    }

    fn labels(&mut self) {
        let symbols = self.symbols;
        let messages = symbols
            .functions
            .iter()
            .filter(|function| function.name.contains("::"));
        for (check, message) in messages.enumerate() {
            let Declaration { columns, .. } = message.declaration;
            for (column, id) in self.draft.checks[check].labels.clone() {
                if let Some(text) = columns[column]
                    .preamble
                    .attribute("label")
                    .and_then(|label| label.arguments.first())
                {
                    let clause = self.checker.attribute_value(message, &text.value);
                    self.define(id, clause);
                }
            }
        }
    }

    fn relation(&mut self, symbol: usize, rules: &[&'a Clause<'a>]) {
        for layer in rules.chunk_by(|first, second| first.span.file == second.span.file) {
            let overridden = layer
                .iter()
                .find(|rule| rule.overrides)
                .map(|rule| self.replace_rules(symbol, layer, rule.span));
            for rule in layer {
                let overridden = overridden.flatten().filter(|_| rule.overrides);
                let rule = self
                    .checker
                    .rule(&self.symbols.relations[symbol], rule, overridden);
                self.draft.relations[symbol].rules.extend(rule);
            }
            self.draft.relations[symbol]
                .reads
                .append(&mut self.checker.take_reads());
        }
    }

    /// Takes away the rules of earlier files, and gives the relation that keeps them if `super` reads it.
    fn replace_rules(
        &mut self,
        symbol: usize,
        layer: &[&Clause],
        span: Span,
    ) -> Option<Definition> {
        let name = self.overridden_name(self.symbols.relations[symbol].declaration.name.text, span);
        let relation = &mut self.draft.relations[symbol];
        let kind = match relation.kind {
            Kind::View { given, .. } => Kind::View {
                given,
                tabling: Tabling::None,
            },
            ref kind => kind.clone(),
        };
        let mut earlier = draft::Relation::new(name, relation.span, relation.columns.clone(), kind);
        (earlier.rules, earlier.reads) = (
            std::mem::take(&mut relation.rules),
            std::mem::take(&mut relation.reads),
        );
        layer.iter().any(|rule| rule.uses_super).then(|| {
            self.draft.relations.push(earlier);
            Definition::Relation {
                symbol,
                draft: self.draft.relations.len() - 1,
            }
        })
    }

    /// The name of what `super` means in the file of `span`.
    fn overridden_name(&self, name: &str, span: Span) -> String {
        let (earlier, rest) = self.sources.split_at(span.file as usize);
        let path = rest[0].path;
        let repeats = earlier.iter().filter(|source| source.path == path).count();
        format!("{name}@{path}{}", "'".repeat(repeats))
    }

    fn disable<'n>(&mut self, names: impl Iterator<Item = &'n Name<'n>>) {
        let declarations = self
            .symbols
            .relations
            .iter()
            .map(|relation| relation.declaration);
        let checks: FxHashSet<&str> = declarations
            .filter(|it| it.preamble.has("check"))
            .map(|it| it.name.text)
            .collect();
        let mut disabled = FxHashSet::default();
        for name in names {
            if let Some(Definition::Relation { symbol, .. }) = self.symbols.definitions.get(*name)
                && self.symbols.relations[symbol]
                    .declaration
                    .preamble
                    .has("check")
            {
                disabled.insert(symbol);
            } else if !self.symbols.unparsed.contains(name.text)
                && self.checker.errors.len() < MAX_ERRORS
            {
                let error = RuleError::new(
                    name.span,
                    format!("there is no check called `{}`", name.text),
                );
                self.checker
                    .errors
                    .push(error.suggest(name.text, checks.iter().copied()));
            }
        }
        let removed = self
            .draft
            .checks
            .extract_if(.., |check| disabled.contains(&check.relation.index()));
        self.draft.disabled = removed.map(|check| check.code).collect();
    }
}

fn asks(id: JudgmentId, span: Span) -> Read {
    Read {
        target: Target::Judgment(id),
        span,
        whole: false,
    }
}
