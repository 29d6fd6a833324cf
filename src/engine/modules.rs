//! The modules of a session, each parsed when it is first needed.

use std::cmp::Ordering;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::failure;
use super::finding::{Location, Position, SourceFile};
use super::slots::Slots;
use crate::datalog::runtime::{MAX_MODULES, Order, Value};
use crate::project::{FileId, ModuleFile, Project};
use crate::symbol::Symbol;
use crate::syntax::{NodeId, ParseOptions, Span, Tree, UserQueries};

/// A question about where an import leads, as asked from some module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Import {
    Module(Symbol),
    Submodule(Symbol),
    /// So many leading dots.
    Package(usize),
}

pub(super) struct Modules<'p> {
    pub project: &'p Project,
    queries: Option<&'p UserQueries>,
    slots: Slots<Module>,
}

pub(super) struct Module {
    pub id: FileId,
    pub name: Value,
    /// With what went wrong, if the parser failed through a fault of ours.
    parsed: OnceLock<(Tree, Option<String>)>,
    /// What was asked from here, found or not.
    pub imports: Mutex<FxHashMap<Import, Option<FileId>>>,
    source: OnceLock<Arc<SourceFile>>,
}

impl<'p> Modules<'p> {
    pub fn new(project: &'p Project, queries: Option<&'p UserQueries>) -> Self {
        Self {
            project,
            queries,
            slots: Slots::default(),
        }
    }

    /// The node that stands for a module. It does not parse it.
    pub fn root(&self, id: FileId) -> Value {
        assert!(
            id.index() < MAX_MODULES,
            "a run can hold no more than {MAX_MODULES} modules"
        );
        self.slots.cell(id.index()).get_or_init(|| Module {
            id,
            name: Value::string(self.project.file(id).name()),
            parsed: OnceLock::new(),
            imports: Mutex::default(),
            source: OnceLock::new(),
        });
        Value::node(id.index(), NodeId::ROOT.0)
    }

    pub fn module(&self, node: Value) -> &Module {
        self.slots
            .cell(node.module())
            .get()
            .expect("every node descends from a root")
    }

    pub fn file(&self, node: Value) -> &'p ModuleFile {
        self.project.file(self.module(node).id)
    }

    pub fn tree(&self, node: Value) -> &Tree {
        &self.parsed(node).0
    }

    pub fn parser_fault(&self, node: Value) -> Option<&str> {
        self.parsed(node).1.as_deref()
    }

    fn parsed(&self, node: Value) -> &(Tree, Option<String>) {
        self.module(node).parsed.get_or_init(|| {
            match panic::catch_unwind(AssertUnwindSafe(|| self.parse(self.file(node)))) {
                Ok(tree) => (tree, None),
                Err(payload) => (Tree::empty(), Some(failure::panic_message(&*payload))),
            }
        })
    }

    fn parse(&self, file: &ModuleFile) -> Tree {
        if file.is_namespace() || file.is_compiled() {
            return Tree::empty();
        }
        let version = self.project.python_version();
        let options = ParseOptions {
            python_version: (version.major, version.minor),
            stub: file.is_stub(),
            notebook: file.is_notebook(),
            queries: self.queries,
        };
        match file.read() {
            Ok(bytes) => Tree::parse_and_keep(bytes, &options),
            Err(cause) => Tree::unreadable(&format!("Cannot read the file: {cause}")),
        }
    }

    /// The root of the module that `import` leads to from the module of `node`.
    pub fn resolve(&self, node: Value, import: Import) -> Option<Value> {
        let module = self.module(node);
        let known = module.imports.lock().get(&import).copied();
        let found = known.unwrap_or_else(|| {
            let found = match import {
                Import::Module(name) => self.project.find_module(module.id, name.as_str()),
                Import::Submodule(name) => self.project.find_submodule(module.id, name.as_str()),
                Import::Package(level) => self.project.find_package(module.id, level),
            };
            module.imports.lock().insert(import, found);
            found
        });
        found.map(|id| self.root(id))
    }

    /// Where a node stands. A module stands at its start.
    pub fn location(&self, node: Value) -> Location {
        let tree = self.tree(node);
        let span = match NodeId(node.index()) {
            NodeId::ROOT => Span::default(),
            id => tree.span(id),
        };
        let position = |offset: u32| {
            let (line, bytes) = tree.line_and_column(offset);
            let before = tree
                .source()
                .get((offset - bytes) as usize..offset as usize);
            Position {
                line,
                column: before.map_or(bytes, |text| text.chars().count() as u32) + 1,
            }
        };
        let file = self.module(node).source.get_or_init(|| {
            Arc::new(SourceFile {
                path: self.file(node).display_path().into(),
                text: tree.source().to_owned(),
            })
        });
        Location {
            file: file.clone(),
            span: span.range(),
            start: position(span.start),
            end: position(span.end),
        }
    }
}

impl Order for Modules<'_> {
    fn compare_modules(&self, left: Value, right: Value) -> Ordering {
        self.file(left)
            .display_path()
            .cmp(self.file(right).display_path())
    }

    fn rank(&self, node: Value) -> u64 {
        rank_in(self.tree(node), node)
    }
}

#[inline]
pub(super) fn rank_in(tree: &Tree, node: Value) -> u64 {
    u64::from(tree.span(NodeId(node.index())).start) << 32 | u64::from(node.index())
}
