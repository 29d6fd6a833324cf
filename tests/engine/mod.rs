//! The engine, on small programs of its own in place of the shipped rules.

mod evaluation;
mod findings;
mod guards;
mod laws;
mod loading;

use std::fs;

use analyze::engine::{Finding, LoadError, RuleOptions, Rules, RunError, Session};
use analyze::project::{Layout, Project};

use crate::folder::Folder;

/// Rules in `rules/`, over the schema, and Python files beside them.
struct Bench {
    folder: Folder,
    options: RuleOptions,
    files: Vec<std::path::PathBuf>,
    threads: usize,
}

impl Bench {
    fn new(rules: &str) -> Self {
        let folder = Folder::with(&[]);
        for path in ["schema/syntax.dl", "schema/primitives.dl"] {
            folder.write(
                format!("rules/{path}"),
                repository_file(&format!("rules/{path}")),
            );
        }
        folder.write("rules/test.dl", rules);
        let options = RuleOptions {
            folders: vec![folder.path.join("rules")],
            without_builtin: true,
            ..RuleOptions::default()
        };
        Self {
            folder,
            options,
            files: Vec::new(),
            threads: 1,
        }
    }

    fn of_fixture(name: &str) -> Self {
        Self::new(&repository_file(&format!(
            "tests/fixtures/engine/{name}.dl"
        )))
    }

    fn with_python(mut self, path: &str, text: &str) -> Self {
        self.folder.write(path, text);
        self.files.push(self.folder.path.join(path));
        self
    }

    /// Adds a file to a second folder of rules.
    fn with_overlay(mut self, path: &str, text: &str) -> Self {
        self.folder.write(format!("overlay/{path}"), text);
        self.options.folders.truncate(1);
        self.options.folders.push(self.folder.path.join("overlay"));
        self
    }

    fn load(&self) -> Result<Rules, LoadError> {
        Rules::load(&self.options)
    }

    #[track_caller]
    fn rules(&self) -> Rules {
        self.load().unwrap_or_else(|error| match error {
            LoadError::Rules { errors, .. } => panic!("{errors:#?}"),
            other => panic!("{other}"),
        })
    }

    fn project(&self) -> Project {
        Project::new(Layout::bare(self.folder.path.clone()), &self.files)
    }

    /// Each row as its columns, but for nodes, with spaces between them.
    #[track_caller]
    fn rows(&self, relation: &str) -> Vec<String> {
        let (rules, project) = (self.rules(), self.project());
        let rows =
            Session::new(&rules, &project).rows(self.threads, rules.relation(relation).unwrap());
        let text = |row: Vec<analyze::engine::Value>| {
            let columns = row.iter().filter(|value| !value.is_node());
            let columns = columns.map(|value| {
                value
                    .as_symbol()
                    .map_or(format!("{value:?}"), |text| text.as_str().to_owned())
            });
            columns.collect::<Vec<_>>().join(" ")
        };
        rows.unwrap().into_iter().map(text).collect()
    }

    fn check(&self) -> Result<Vec<Finding>, RunError> {
        Session::new(&self.rules(), &self.project()).check(self.threads, &|| {})
    }

    /// Each as `path:line:column code message`.
    #[track_caller]
    fn findings(&self) -> Vec<String> {
        let text = |Finding {
                        location,
                        code,
                        message,
                        ..
                    }| {
            format!(
                "{}:{}:{} {code} {message}",
                location.file.path.display(),
                location.start.line,
                location.start.column
            )
        };
        self.check().unwrap().into_iter().map(text).collect()
    }
}

fn repository_file(path: &str) -> String {
    fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}
