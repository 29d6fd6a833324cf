//! A damaged baseline, report of a shard or cache is read or refused, and what was read can be shown.
//!
//! The first byte chooses which. The rest are edits to a genuine file of that kind, since one that is
//! made up would not get past the digests of its project.

#![no_main]

use std::path::PathBuf;
use std::sync::LazyLock;
use std::{fs, io};

use analyze::engine::{Cache, Finding, RuleOptions, Rules, Session, Shard};
use analyze::project::{Digest, Layout, Project};
use analyze::report::{Baseline, Format, JsonReport, Report};

const FILES: [(&str, &str); 5] = [
    ("a.py", "import b, os\nbad = twice = 'é'\n"),
    ("b.py", "import a, missing\ndef f(): twice(bad) 1\ntwice\n"),
    (
        "rules/syntax.dl",
        include_str!("../../rules/schema/syntax.dl"),
    ),
    (
        "rules/primitives.dl",
        include_str!("../../rules/schema/primitives.dl"),
    ),
    ("rules/checks.dl", CHECKS),
];

/// The second needs the whole program, so rows are stored as well as findings.
const CHECKS: &str = r#"
judgment reportable(at: Node, code: Str);
reportable(_, _);

#[check(warning, "`{name}` is imported")]
relation imported(at: Node, name: Str, #[label("from here")] root: Node);
imported(alias, name, root) <-- import_alias(alias, name), let root = find_module(alias, name);

#[check(error, "`{text}` is in two modules")]
relation shared_name(at: Node, text: Str, #[label("and here")] other: Node);
shared_name(at, text, other) <-- name(at, text), name(other, text), module_of(at) != module_of(other);
"#;

/// A cache file starts with the digest of the rest.
const DIGEST_LENGTH: usize = 16;

/// A small project, with what a run on it stores.
struct Sample {
    folder: PathBuf,
    rules: Rules,
    project: Project,
    findings: Vec<Finding>,
    baseline: Vec<u8>,
    report: Vec<u8>,
    shard: Vec<u8>,
    cache: Cache,
    cache_file: (PathBuf, Vec<u8>),
}

static SAMPLE: LazyLock<Sample> = LazyLock::new(Sample::new);

impl Sample {
    fn new() -> Self {
        let folder = std::env::temp_dir().join(format!("analyze-fuzz-{}", std::process::id()));
        fs::create_dir_all(folder.join("rules")).unwrap();
        for (path, text) in FILES {
            fs::write(folder.join(path), text).unwrap();
        }
        let options = RuleOptions {
            folders: vec![folder.join("rules")],
            without_builtin: true,
            ..RuleOptions::default()
        };
        let rules = Rules::load(&options).unwrap();
        let files = [folder.join("a.py"), folder.join("b.py")];
        let project = Project::new(Layout::bare(folder.clone()), &files);
        let cache = Cache {
            folder: folder.join("cache"),
            request: String::new(),
        };

        let checked = Session::new(&rules, &project).check_with(Some(&cache), 1, &|| {});
        let findings = checked.unwrap().findings;
        let whole = Shard { index: 1, count: 1 };
        let (_, part) = Session::new(&rules, &project)
            .check_shard(whole, 1, None, &|| {})
            .unwrap();
        let baseline = folder.join("baseline.jsonl");
        Baseline::of(&findings, &baseline, &folder).write().unwrap();
        let mut stored = fs::read_dir(&cache.folder)
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let cache_path = stored
            .find(|path| path.extension().is_some_and(|end| end == "results"))
            .unwrap();
        Self {
            baseline: fs::read(baseline).unwrap(),
            report: serde_json::to_vec(&JsonReport::new(&report(&findings))).unwrap(),
            shard: serde_json::to_vec(&part).unwrap(),
            cache_file: (cache_path.clone(), fs::read(cache_path).unwrap()),
            folder,
            rules,
            project,
            findings,
            cache,
        }
    }

    fn read_baseline(&self, edits: &[u8]) -> Option<Vec<Finding>> {
        let path = self.folder.join("baseline.jsonl");
        fs::write(&path, edited(&self.baseline, edits)).unwrap();
        let mut findings = self.findings.clone();
        Baseline::read(&path, &self.folder)
            .ok()?
            .hide(&mut findings);
        Some(findings)
    }

    fn read_shard(&self, edits: &[u8]) -> Option<Vec<Finding>> {
        let _ = serde_json::from_slice::<JsonReport>(&edited(&self.report, edits));
        let part = serde_json::from_slice(&edited(&self.shard, edits)).ok()?;
        let parts = vec![("shard.json".to_owned(), part)];
        Session::new(&self.rules, &self.project)
            .merge(parts, 1)
            .ok()
    }

    /// The digest is made to fit, or no damage would get past it.
    fn read_cache(&self, edits: &[u8]) -> Option<Vec<Finding>> {
        let (path, genuine) = &self.cache_file;
        let rest = edited(&genuine[DIGEST_LENGTH..], edits);
        fs::write(path, [Digest::of(&rest).bytes(), &rest[..]].concat()).unwrap();
        let checked =
            Session::new(&self.rules, &self.project).check_with(Some(&self.cache), 1, &|| {});
        Some(checked.ok()?.findings)
    }
}

/// Each edit is an offset in two bytes, how many bytes to remove, how many to insert, and those.
fn edited(genuine: &[u8], mut edits: &[u8]) -> Vec<u8> {
    let mut bytes = genuine.to_vec();
    while let Some((&[low, high, removed, inserted], rest)) = edits.split_first_chunk() {
        let start = usize::from(u16::from_le_bytes([low, high])) % (bytes.len() + 1);
        let end = bytes.len().min(start + usize::from(removed % 16));
        let (new, later) = rest.split_at(rest.len().min(usize::from(inserted % 16)));
        bytes.splice(start..end, new.iter().copied());
        edits = later;
    }
    bytes
}

fn report(findings: &[Finding]) -> Report<'_> {
    Report {
        findings,
        checks: &[],
        files: 2,
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, edits)) = bytes.split_first() else {
        return;
    };
    let findings = match choice % 3 {
        0 => SAMPLE.read_baseline(edits),
        1 => SAMPLE.read_shard(edits),
        _ => SAMPLE.read_cache(edits),
    };
    let findings = findings.unwrap_or_default();
    for format in [Format::Pretty, Format::Sarif, Format::Gitlab] {
        report(&findings)
            .write(format, false, &mut io::sink())
            .unwrap();
    }
});
