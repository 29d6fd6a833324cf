//! Times the stages of a check apart, on one thread: `cargo bench --bench stages -- FOLDER [RULES]`.
//!
//! Each stage is timed with those before it done. For that, the relations of a module are derived
//! up front, where a real run derives only those that are read.

use std::error::Error;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use analyze::datalog::plan::Stage;
use analyze::engine::{RuleOptions, Rules, Session};
use analyze::project::{Layout, Project};
use analyze::syntax::{Kind, NodeId, ParseOptions, Tree};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .map(PathBuf::from);
    let folder = arguments
        .next()
        .ok_or("name a folder of Python files")?
        .canonicalize()?;
    let options = RuleOptions {
        folders: arguments.collect(),
        ..RuleOptions::default()
    };
    let project = Project::new(
        Layout::bare(folder.parent().unwrap_or(&folder).to_owned()),
        &python_files(&folder),
    );

    let (rules, loading) = timed(|| Rules::load(&options));
    let rules = rules?;
    let (parsing, facts, expressions) = time_syntax(&project)?;
    let session = Session::new(&rules, &project);
    // The first run parses whatever the files import.
    let findings = session.check(1, &|| {})?.len();
    let (relations, judgments) = time_rules(&rules, &session)?;

    println!(
        "{} files, {expressions} expressions, {findings} findings",
        project.checked_files().len()
    );
    let stages = [
        ("loading rules", loading),
        ("parsing", parsing),
        ("facts", facts),
        ("relations", relations),
        ("judgments", judgments),
    ];
    for (stage, time) in stages {
        let each = time.as_secs_f64() * 1e6 / expressions.max(1) as f64;
        println!(
            "{stage:<14}{:>9.1} ms{each:>8.3} µs an expression",
            time.as_secs_f64() * 1e3
        );
    }
    Ok(())
}

fn python_files(folder: &Path) -> Vec<PathBuf> {
    let paths = ignore::WalkBuilder::new(folder)
        .standard_filters(false)
        .build()
        .flatten()
        .map(ignore::DirEntry::into_path);
    paths
        .filter(|path| {
            path.extension()
                .is_some_and(|extension| extension == "py" || extension == "pyi")
        })
        .collect()
}

/// The time from bytes to arena, that of reading each fact once, and the number of expressions.
fn time_syntax(project: &Project) -> Result<(Duration, Duration, usize), Box<dyn Error>> {
    let (mut parsing, mut facts, mut expressions) = (Duration::ZERO, Duration::ZERO, 0);
    for id in project.checked_files() {
        let bytes = project.file(*id).read()?;
        let (tree, time) = timed(|| Tree::parse(&bytes, &ParseOptions::default()));
        parsing += time;
        facts += timed(|| read_facts(&tree)).1;
        expressions += tree
            .kinds()
            .iter()
            .filter(|kind| Kind::ALL[usize::from(**kind)].is_expression())
            .count();
    }
    Ok((parsing, facts, expressions))
}

/// Facts are views of the arena, so all that they cost is the reading of its fields.
fn read_facts(tree: &Tree) {
    for node in (0..tree.node_count() as u32).map(NodeId) {
        for field in tree.kind(node).fields() {
            black_box(tree.value(node, field));
        }
    }
}

/// The time of the module relations, and that of the default checks, which is spent in judgments.
fn time_rules(rules: &Rules, session: &Session) -> Result<(Duration, Duration), Box<dyn Error>> {
    let catalog = rules.catalog();
    let ids = (0..)
        .map(analyze::datalog::plan::RelationId)
        .zip(&catalog.relations);
    let checks: Vec<_> = catalog
        .checks
        .iter()
        .filter(|check| !check.optional)
        .map(|check| check.relation)
        .collect();
    let is_relation = |id, stage| {
        stage == Stage::Module && catalog.checks.iter().all(|check| check.relation != id)
    };
    let relations: Vec<_> = ids
        .filter(|(id, relation)| is_relation(*id, relation.stage))
        .map(|(id, _)| id)
        .collect();
    let checks: Vec<_> = checks
        .into_iter()
        .filter(|id| catalog.relations[id.index()].stage != Stage::Program)
        .collect();
    let times = session.for_each_module(1, |worker, root| {
        [&relations, &checks].map(|ids| {
            timed(|| {
                ids.iter()
                    .map(|id| worker.table(*id, root).values().len())
                    .sum::<usize>()
            })
            .1
        })
    })?;
    Ok((
        times.iter().map(|times| times[0]).sum(),
        times.iter().map(|times| times[1]).sum(),
    ))
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}
