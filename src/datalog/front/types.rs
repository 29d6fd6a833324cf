//! The types of the rule language, and their unification.

use std::rc::Rc;

use super::plan::Shape;

/// How many parts of a type are visited before it counts as too large. Sharing lets a type double
/// in size with each line, so walks must be bounded.
const MAX_PARTS: u32 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type(usize);

impl Type {
    /// The type of a mistake that has been reported. It agrees with every type.
    pub const ERROR: Type = Type(0);
    pub const INT: Type = Type(1);
    pub const STR: Type = Type(2);
    pub const BOOL: Type = Type(3);
    pub const NODE: Type = Type(4);
}

#[derive(Clone, Debug)]
pub enum Structure {
    Error,
    Basic(&'static str),
    List(Type),
    Tuple(Rc<[Type]>),
    /// By its index among the declared variant types.
    Variant(usize, Rc<str>),
    /// By its index among the generic judgment's parameters.
    Parameter(usize, Rc<str>),
    Unknown,
    /// An unknown that has been found.
    Same(Type),
}

pub struct Types {
    structures: Vec<Structure>,
}

impl Default for Types {
    fn default() -> Self {
        let basic = ["Int", "Str", "Bool", "Node"].map(Structure::Basic);
        Self {
            structures: [Structure::Error].into_iter().chain(basic).collect(),
        }
    }
}

impl Types {
    pub fn add(&mut self, structure: Structure) -> Type {
        self.structures.push(structure);
        Type(self.structures.len() - 1)
    }

    pub fn unknown(&mut self) -> Type {
        self.add(Structure::Unknown)
    }

    pub fn list(&mut self, item: Type) -> Type {
        self.add(Structure::List(item))
    }

    pub fn tuple(&mut self, items: &[Type]) -> Type {
        self.add(Structure::Tuple(items.into()))
    }

    /// Drops `first` and every type that was added after it.
    pub fn forget_from(&mut self, first: Type) {
        self.structures.truncate(first.0);
    }

    pub fn resolve(&self, mut found: Type) -> Type {
        while let Structure::Same(next) = self.structures[found.0] {
            found = next;
        }
        found
    }

    pub fn structure(&self, of: Type) -> &Structure {
        &self.structures[self.resolve(of).0]
    }

    fn parts(&self, of: Type) -> &[Type] {
        match self.structure(of) {
            Structure::List(item) => std::slice::from_ref(item),
            Structure::Tuple(items) => items,
            _ => &[],
        }
    }

    /// Whether `test` holds of the type or of a part of it. It does of a type that is too large.
    pub fn any_part(&self, of: Type, test: &mut dyn FnMut(Type) -> bool) -> bool {
        self.search(of, test, &mut { MAX_PARTS })
    }

    fn search(&self, of: Type, test: &mut dyn FnMut(Type) -> bool, budget: &mut u32) -> bool {
        !spend(budget)
            || test(self.resolve(of))
            || self
                .parts(of)
                .iter()
                .any(|part| self.search(*part, test, budget))
    }

    pub fn is_too_large(&self, of: Type) -> bool {
        self.any_part(of, &mut |_| false)
    }

    /// Makes the two types the same, if they can be.
    pub fn unify(&mut self, left: Type, right: Type) -> bool {
        left == right || self.unify_within(left, right, &mut { MAX_PARTS })
    }

    fn unify_within(&mut self, left: Type, right: Type, budget: &mut u32) -> bool {
        let (left, right) = (self.resolve(left), self.resolve(right));
        if left == right {
            return true;
        }
        match (&self.structures[left.0], &self.structures[right.0]) {
            (_, Structure::Unknown) => self.solve(right, left),
            (Structure::Unknown, _) => self.solve(left, right),
            (Structure::Error, _) | (_, Structure::Error) => true,
            (Structure::Parameter(left, _), Structure::Parameter(right, _)) => left == right,
            (&Structure::List(left), &Structure::List(right)) => {
                spend(budget) && self.unify_within(left, right, budget)
            }
            (Structure::Tuple(left), Structure::Tuple(right)) if left.len() == right.len() => {
                let (left, right) = (left.clone(), right.clone());
                spend(budget)
                    && left
                        .iter()
                        .zip(&*right)
                        .all(|(left, right)| self.unify_within(*left, *right, budget))
            }
            _ => false,
        }
    }

    fn solve(&mut self, unknown: Type, solution: Type) -> bool {
        let finite = !self.any_part(solution, &mut |part| part == unknown);
        if finite {
            self.structures[unknown.0] = Structure::Same(solution);
        }
        finite
    }

    /// A declared type with `arguments` for its parameters.
    pub fn instantiate(&mut self, declared: Type, arguments: &[Type]) -> Type {
        if arguments.is_empty() {
            return declared;
        }
        match self.structure(declared).clone() {
            Structure::Parameter(index, _) => arguments[index],
            Structure::List(item) => {
                let item = self.instantiate(item, arguments);
                self.list(item)
            }
            Structure::Tuple(items) => {
                let items = items
                    .iter()
                    .map(|item| self.instantiate(*item, arguments))
                    .collect();
                self.add(Structure::Tuple(items))
            }
            _ => declared,
        }
    }

    pub fn shape(&self, of: Type) -> Shape {
        match (self.resolve(of), self.structure(of)) {
            (Type::INT, _) => Shape::Int,
            (Type::STR, _) => Shape::Str,
            (Type::BOOL, _) => Shape::Bool,
            (Type::NODE, _) => Shape::Node,
            (_, &Structure::List(item)) if !self.is_too_large(item) => {
                Shape::List(Box::new(self.shape(item)))
            }
            _ => Shape::Other,
        }
    }

    /// The type as it is written.
    pub fn show(&self, of: Type) -> String {
        if self.is_too_large(of) {
            return "(a type with too many parts)".to_owned();
        }
        match self.structure(of) {
            Structure::Basic(name) => (*name).to_owned(),
            Structure::Variant(_, name) | Structure::Parameter(_, name) => name.to_string(),
            Structure::List(item) => format!("[{}]", self.show(*item)),
            Structure::Tuple(items) => {
                let items: Vec<String> = items.iter().map(|item| self.show(*item)).collect();
                format!("({})", items.join(", "))
            }
            Structure::Error | Structure::Unknown | Structure::Same(_) => "_".to_owned(),
        }
    }
}

fn spend(budget: &mut u32) -> bool {
    *budget = budget.saturating_sub(1);
    *budget > 0
}
