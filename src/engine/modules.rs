//! The modules of a session, each parsed when it is first needed.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::failure;
use super::finding::{Location, Position, SourceFile};
use super::head_start::HeadStart;
use super::slots::Slots;
use crate::datalog::runtime::{MAX_MODULES, Order, Value};
use crate::project::{Content, Digest, FileId, ModuleFile, Project, Stamp};
use crate::symbol::Symbol;
use crate::syntax::{self, NodeId, ParseOptions, Span, Tree, UserQueries};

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
    pub head_start: HeadStart,
    slots: Slots<Module>,
    notes_contents: AtomicBool,
    /// Some file was read twice, and had changed in between.
    has_shifted: AtomicBool,
}

pub(super) struct Module {
    pub id: FileId,
    pub name: Value,
    /// With what went wrong, if the parser failed through a fault of ours.
    parsed: OnceLock<(Tree, Option<String>)>,
    /// What was asked from here, found or not.
    pub imports: Mutex<FxHashMap<Import, Option<FileId>>>,
    /// The names that `import_advice` was asked about from here.
    pub advised: Mutex<FxHashSet<Symbol>>,
    /// The nodes of this module that rules have given to `reads_body`.
    pub read_bodies: Mutex<FxHashSet<Value>>,
    /// What it held when it was first read, if contents are noted.
    pub content: OnceLock<Content>,
    source: OnceLock<Arc<SourceFile>>,
}

/// How a file is parsed when no query of the user's applies.
pub(super) fn parse_options(project: &Project, file: &ModuleFile) -> ParseOptions<'static> {
    let version = project.python_version();
    ParseOptions {
        python_version: (version.major, version.minor),
        stub: file.is_stub(),
        notebook: file.is_notebook(),
        queries: None,
    }
}

impl<'p> Modules<'p> {
    pub fn new(project: &'p Project, queries: Option<&'p UserQueries>) -> Self {
        Self {
            project,
            queries,
            head_start: HeadStart::default(),
            slots: Slots::default(),
            notes_contents: AtomicBool::new(false),
            has_shifted: AtomicBool::new(false),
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
            advised: Mutex::default(),
            read_bodies: Mutex::default(),
            content: OnceLock::new(),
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

    /// The file of the module with this number, whose root has been made.
    pub fn numbered(&self, number: u32) -> FileId {
        self.module(Value::node(number as usize, NodeId::ROOT.0)).id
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
            match panic::catch_unwind(AssertUnwindSafe(|| self.parse(node))) {
                Ok(tree) => (tree, None),
                Err(payload) => (Tree::empty(), Some(failure::panic_message(&*payload))),
            }
        })
    }

    fn parse(&self, node: Value) -> Tree {
        let file = self.file(node);
        if file.is_namespace() || file.is_compiled() {
            return Tree::empty();
        }
        let options = ParseOptions {
            queries: self.queries,
            ..parse_options(self.project, file)
        };
        match self.read(node) {
            Ok(bytes) => (self.head_start.take(self.module(node).id, &bytes))
                .filter(|_| self.queries.is_none())
                .unwrap_or_else(|| Tree::parse_and_keep(bytes, &options)),
            Err(cause) => Tree::unreadable(&format!("Cannot read the file: {cause}")),
        }
    }

    /// From now on, each module's content is noted as it is read.
    pub fn note_contents(&self) {
        self.notes_contents.store(true, Relaxed);
    }

    /// No file has been seen with two contents.
    pub fn held_still(&self) -> bool {
        !self.has_shifted.load(Relaxed)
    }

    /// What the module holds in this run. It is not read if it still has the stamp of `earlier`.
    pub fn content(&self, file: FileId, earlier: Option<Content>) -> Content {
        let root = self.root(file);
        let is_current = |earlier: &Content| {
            earlier.stamp.is_some() && earlier.stamp == self.file(root).path().and_then(Stamp::of)
        };
        let content =
            || (earlier.filter(is_current)).unwrap_or_else(|| read_noting(self.file(root)).1);
        *self.module(root).content.get_or_init(content)
    }

    fn read(&self, node: Value) -> Source {
        let file = self.file(node);
        if !self.notes_contents.load(Relaxed) || file.is_standard_library() {
            return file.read();
        }
        let (source, content) = read_noting(file);
        if self.module(node).content.get_or_init(|| content).digest != content.digest {
            self.has_shifted.store(true, Relaxed);
        }
        source
    }

    /// The text of the node's module, for which it need not be parsed.
    pub fn source(&self, node: Value) -> Arc<SourceFile> {
        let module = self.module(node);
        let decoded = || Some(syntax::decode(self.read(node).ok()?).ok()?.into_owned());
        let source = module.source.get_or_init(|| {
            let parsed = module
                .parsed
                .get()
                .map(|(tree, _)| tree.source().to_owned());
            Arc::new(SourceFile {
                path: self.file(node).display_path().into(),
                text: parsed.or_else(decoded).unwrap_or_default(),
            })
        });
        source.clone()
    }

    /// Says where `import name` looked from the module of `node`.
    pub fn advise(&self, node: Value, name: Symbol) -> String {
        let module = self.module(node);
        module.advised.lock().insert(name);
        self.project.import_advice(module.id, name.as_str())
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
        Location {
            file: self.source(node),
            span: span.range(),
            start: position(span.start),
            end: position(span.end),
        }
    }
}

type Source = io::Result<Cow<'static, [u8]>>;

/// The stamp is taken first, so that an edit during the reading cannot hide behind it.
fn read_noting(file: &ModuleFile) -> (Source, Content) {
    let stamp = file.path().and_then(Stamp::of).filter(Stamp::is_settled);
    let source = file.read();
    let content = match &source {
        Ok(bytes) => Content {
            digest: Digest::of(bytes),
            stamp,
        },
        // It may be readable next time, with the same stamp.
        Err(cause) => Content {
            digest: Digest::of_data(&("unreadable", cause.to_string())),
            stamp: None,
        },
    };
    (source, content)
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
