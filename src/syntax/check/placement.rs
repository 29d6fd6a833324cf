//! Whether a node may stand where it does: in that field of its parent, and in that kind of scope.

use super::Checker;
use crate::syntax::Kind::*;
use crate::syntax::draft::{Context, Draft, Drafts, field};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Body {
    #[default]
    Module,
    Class,
    Function,
    Coroutine,
    /// What is evaluated in the scope of type parameters, or is the value of a `type` statement.
    Types,
}

#[derive(Clone, Copy, Default)]
pub struct Scope {
    body: Body,
    in_loop: bool,
    /// A generator expression is a coroutine of its own if it awaits.
    in_generator: bool,
    /// The top of a notebook is run as a coroutine.
    atop_notebook: bool,
    /// Among the parameters of a function that has type parameters.
    in_generic_signature: bool,
    /// In an `except*` clause, which `return` cannot leave.
    in_group_handler: bool,
}

impl Scope {
    pub fn of_module(is_notebook: bool) -> Self {
        Self {
            atop_notebook: is_notebook,
            ..Self::default()
        }
    }

    /// The scope of a field of `parent`, which is in this one.
    #[inline]
    pub fn inside(self, parent: &Draft, field: u8, drafts: &Drafts) -> Self {
        let has = |field| !drafts.field(parent, field).is_empty();
        let body = match parent.kind {
            FunctionDef if field == field!(FunctionDef.body) => Body::Function,
            AsyncFunctionDef if field == field!(AsyncFunctionDef.body) => Body::Coroutine,
            Lambda if field == field!(Lambda.body) => Body::Function,
            ClassDef if field == field!(ClassDef.body) => Body::Class,
            TypeVar | TypeVarTuple | ParamSpec | TypeAlias => Body::Types,
            ClassDef
                if field != field!(ClassDef.decorator_list)
                    && has(field!(ClassDef.type_params)) =>
            {
                Body::Types
            }
            FunctionDef | AsyncFunctionDef if has(field!(FunctionDef.type_params)) => {
                if field != field!(FunctionDef.returns) {
                    return Self {
                        in_generic_signature: true,
                        ..self
                    };
                }
                Body::Types
            }
            Arg if self.in_generic_signature => Body::Types,
            TryStar if field == field!(TryStar.handlers) => {
                return Self {
                    in_group_handler: true,
                    in_loop: false,
                    ..self
                };
            }
            For | AsyncFor if field == field!(For.body) => {
                return Self {
                    in_loop: true,
                    ..self
                };
            }
            While if field == field!(While.body) => {
                return Self {
                    in_loop: true,
                    ..self
                };
            }
            GeneratorExp => {
                return Self {
                    in_generator: true,
                    ..self
                };
            }
            _ => return self,
        };
        Self {
            body,
            ..Self::default()
        }
    }

    fn may_await(self) -> bool {
        self.in_generator || self.atop_notebook || self.body == Body::Coroutine
    }

    fn in_function(self) -> bool {
        matches!(self.body, Body::Function | Body::Coroutine)
    }
}

impl Checker<'_> {
    /// Checks the child of `parent` that is at `index` in the pool.
    #[inline]
    pub(super) fn place(&mut self, parent: &Draft, index: usize, scope: Scope) {
        let child = self.drafts.pool[index];
        let field = || parent.kind.fields()[usize::from(child.field)].name;
        if matches!(child.kind, Name | Attribute | Call | StrConstant) && parent.kind != MatchValue
        {
            return;
        }
        if child.kind == Invalid
            && matches!(field(), "body" | "orelse" | "finalbody")
            && !parent.kind.is_expression()
        {
            let mark = self.drafts.mark();
            self.drafts.push(child.in_field(field!(Expr.value)));
            self.drafts
                .close(mark, Draft::new(Expr, child.span).in_field(child.field));
            self.drafts.pool[index] = self.drafts.pop();
        } else if matches!(child.kind, Assign | AugAssign | AnnAssign) && field() == "value" {
            self.faults
                .report(child.span, "only plain assignments can be chained");
            self.drafts.pool[index] = Draft::new(Invalid, child.span).in_field(child.field);
        } else if child.kind == Alias && !matches!(parent.kind, Import | ImportFrom) {
            self.faults.report(child.span, "invalid syntax");
            self.drafts.pool[index] = Draft::new(Invalid, child.span).in_field(child.field);
        } else if let Some(complaint) =
            in_scope(&child, parent, scope).or_else(|| self.in_field(&child, parent, field()))
        {
            self.faults.report(child.span, complaint);
        }
    }

    fn in_field(&mut self, child: &Draft, parent: &Draft, field: &str) -> Option<&'static str> {
        if child.parenthesised {
            return matches!(child.kind, Starred)
                .then_some("a starred expression cannot stand alone in parentheses");
        }
        let place = (parent.kind, field);
        let is_operand = matches!(
            place,
            (BoolOp | UnaryOp | Comprehension, _) | (IfExp, "test" | "body")
        );
        let is_assigned = matches!(
            place,
            (
                Expr | Assign | AugAssign | AnnAssign | FormattedValue | Interpolation,
                "value"
            )
        );
        let allowed = match child.kind {
            Starred => return self.star(child, parent, field),
            NamedExpr => allows_walrus(parent, field),
            Yield | YieldFrom => is_assigned,
            Lambda if matches!(parent.kind, FormattedValue | Interpolation) => false,
            Lambda | IfExp => !is_operand,
            UnaryOp | Await => parent.kind != Await,
            Tuple
                if self
                    .drafts
                    .children(child)
                    .iter()
                    .any(|item| item.is_bare(NamedExpr)) =>
            {
                matches!(parent.kind, Subscript | Match)
            }
            Tuple => !matches!(place, (Raise, _) | (Comprehension, "iter")),
            MatchStar if parent.kind != MatchSequence => {
                return Some("a starred pattern can stand only in a sequence pattern");
            }
            JoinedStr | TemplateStr if matches!(parent.kind, MatchValue | MatchMapping) => {
                return Some("a pattern cannot be an f-string");
            }
            _ => true,
        };
        (!allowed).then_some(match (child.kind, parent.kind) {
            (Tuple, Raise) => "`raise class, value` is Python 2: write `raise class(value)`",
            (Tuple, Comprehension) => {
                "a comma here needs parentheses, around the iterable or around the generator"
            }
            _ => "this expression needs parentheses here",
        })
    }

    fn star(&mut self, star: &Draft, parent: &Draft, field: &str) -> Option<&'static str> {
        match (parent.kind, field) {
            (Call, "args") | (ClassDef, "bases") => None,
            // For an `arg`, `forms` sees whether it is the parameter with a star.
            (List | Set | Tuple | TypeVarTuple | Arg, _) => {
                let is_loose = self.drafts.children(star).iter().any(Draft::binds_loosely);
                (is_loose && !parent.is_bare(Tuple))
                    .then_some("what follows this star needs parentheses")
            }
            _ if star.context == Context::Store => {
                Some("a starred target must be in a list or a tuple")
            }
            _ => Some("a starred expression cannot stand here"),
        }
    }
}

fn in_scope(child: &Draft, parent: &Draft, scope: Scope) -> Option<&'static str> {
    Some(match child.kind {
        Yield | YieldFrom | Await | NamedExpr
            if scope.body == Body::Types && !scope.in_generator =>
        {
            "this expression cannot stand in the header of a generic definition or in a `type` statement"
        }
        Return if !scope.in_function() => "`return` is outside a function",
        Yield | YieldFrom if !scope.in_function() => "`yield` is outside a function",
        YieldFrom if scope.body == Body::Coroutine => "`yield from` cannot stand in an `async def`",
        Await if !scope.may_await() => "`await` is outside an `async def`",
        AsyncFor if !scope.may_await() => "`async for` is outside an `async def`",
        Comprehension if child.values[0] == 1 && !scope.may_await() => {
            "`async for` is outside an `async def`"
        }
        AsyncWith if !scope.may_await() => "`async with` is outside an `async def`",
        Return if scope.in_group_handler => "`return` cannot leave an `except*` clause",
        Break | Continue if scope.in_group_handler && !scope.in_loop => {
            "`break` and `continue` cannot leave an `except*` clause"
        }
        Break if !scope.in_loop => "`break` is outside a loop",
        Continue if !scope.in_loop => "`continue` is outside a loop",
        Nonlocal if scope.body == Body::Module => "`nonlocal` is outside a function",
        Alias if parent.kind == ImportFrom && scope.body != Body::Module && child.text() == "*" => {
            "`import *` is allowed only at the top of a module"
        }
        _ => return None,
    })
}

fn allows_walrus(parent: &Draft, field: &str) -> bool {
    matches!(
        (parent.kind, field),
        (If | While, "test")
            | (Call, "args")
            | (ClassDef, "bases")
            | (List | Set | Tuple | Match, _)
            | (Subscript, "slice")
            | (MatchCase, "guard")
            | (_, "elt" | "decorator_list")
    )
}
