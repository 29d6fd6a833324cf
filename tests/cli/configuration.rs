//! `[tool.analyze]`, and what is found without it.

use insta::assert_snapshot;

use super::Run;
use crate::folder::Folder;

fn configured(table: &str, files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    folder.write("pyproject.toml", format!("[tool.analyze]\n{table}\n"));
    folder
}

#[test]
fn include_and_exclude_choose_in_folders_but_a_named_path_is_checked() {
    let files =
        ["src/a.py", "src/made/b.py", "src/c_pb2.py", "docs/d.py"].map(|path| (path, "bad\n"));
    let folder = configured(
        "include = [\"./src\"]\nexclude = [\"made/\", \"*_pb2.py\"]",
        &files,
    );
    assert_eq!(folder.codes(""), ["src/a.py error[banned-name]"]);
    assert_eq!(
        folder.codes("src/made docs/d.py"),
        [
            "docs/d.py error[banned-name]",
            "src/made/b.py error[banned-name]"
        ]
    );
}

#[test]
fn overrides_beat_the_table_and_flags_beat_both() {
    let table = r#"
        severity = { banned-name = "warning", said = "off" }
        [[tool.analyze.overrides]]
        paths = ["old/"]
        ignore = ["banned-name"]
        severity = { speech = "error" }
    "#;
    let source = "import os\nbad\nsay(\"x\")\n";
    let folder = configured(table, &[("new.py", source), ("old/a.py", source)]);
    assert_eq!(
        folder.codes(""),
        [
            "new.py warning[banned-name]",
            "old/a.py error[imported]",
            "old/a.py error[said]"
        ]
    );
    assert_eq!(folder.analyze("new.py").status, 0);
    assert_eq!(
        folder.codes("--ignore speech --select banned-name"),
        [
            "new.py warning[banned-name]",
            "old/a.py warning[banned-name]"
        ]
    );
    assert_eq!(
        folder.codes("new.py --select speech --ignore imported,banned-name"),
        ["new.py warning[said]"]
    );
}

#[test]
fn a_severity_beats_an_ignore_beside_it() {
    let table = "ignore = [\"said\"]\nseverity = { said = \"error\" }";
    let folder = configured(table, &[("a.py", "say('x')\n")]);
    assert_eq!(folder.codes(""), ["a.py error[said]"]);
}

#[test]
fn settings_and_rule_folders_come_from_the_table() {
    let folder = configured(
        "rules = [\"checks\"]\nsettings = { banned-word = \"ugly\" }",
        &[
            (
                "checks/idle.dl",
                "/// It does nothing.\n#[check(warning, \"idle\")]\nrelation idle(at: Node);\nidle(at) <-- pass_statement(at);\n",
            ),
            ("a.py", "ugly\npass\n"),
        ],
    );
    assert_eq!(
        folder.codes(""),
        ["a.py error[banned-name]", "a.py warning[idle]"]
    );
    assert_eq!(
        folder.codes("--set banned_word=other"),
        ["a.py warning[idle]"]
    );
}

#[test]
fn the_version_is_the_flags_then_the_projects_then_the_environments() {
    let folder = Folder::with(&[("a.py", "reveal_type(target)\n")]);
    let target = |flags| {
        folder.findings(flags)[0]
            .rsplit("] ")
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(target(""), "3.14 linux");
    folder.write(".venv/pyvenv.cfg", "version_info = 3.13.1\n");
    folder.write(".venv/lib/python3.13/site-packages/README", "");
    assert_eq!(target(""), "3.13 linux");
    let project = "\u{feff}[project]\r\nrequires-python = \">=3.10\"\r\n";
    folder.write("pyproject.toml", project);
    assert_eq!(target(""), "3.10 linux");
    folder.write(
        "pyproject.toml",
        format!("{project}[tool.analyze]\npython-version = \"3.11\"\npython-platform = \"darwin\""),
    );
    assert_eq!(target(""), "3.11 darwin");
    assert_eq!(
        target("--python-version 3.9 --python-platform win32"),
        "3.9 win32"
    );
}

#[test]
fn the_root_and_the_environment_are_found_from_a_subfolder() {
    let folder = Folder::with(&[
        ("pyproject.toml", ""),
        ("src/app/core.py", ""),
        ("tests/test_app.py", "import app.core, near, active\n"),
        (".venv/pyvenv.cfg", ""),
        (".venv/lib/python3.12/site-packages/near.py", ""),
        ("conda/conda-meta/history", ""),
        ("conda/bin/python", ""),
        ("conda/lib/python3.11/site-packages/active.py", ""),
    ]);
    let missing = |flags: &str, variable: &str| {
        let mut command = folder.command(&format!("--format concise {flags}"));
        let run = Run::of(
            command
                .current_dir(folder.path.join("tests"))
                .env(variable, folder.path.join("conda")),
        );
        run.stdout
            .lines()
            .map(|line| line.split(": ").next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(missing("", "UNRELATED"), ["test_app.py:1:24"]);
    assert_eq!(missing("", "CONDA_PREFIX"), ["test_app.py:1:18"]);
    assert_eq!(
        missing("--python ../conda/bin/python", "UNRELATED"),
        ["test_app.py:1:18"]
    );
    assert_eq!(
        missing("--python ../.venv", "VIRTUAL_ENV"),
        ["test_app.py:1:24"]
    );
}

#[test]
fn a_mistake_is_refused_with_its_place() {
    let tables = [
        "exclud = []",
        "exclude = \"build\"",
        "exclude = [\"a{\"]",
        "profile = \"standart\"",
        "ignore = [\"baned-name\"]",
        "severity = { said = \"fatal\" }",
        "settings = { baned-word = \"x\" }",
        "python-version = 3.10",
        "python-version = \"2.7\"",
        "python = \"nowhere\"",
        "rules = [\"nowhere\"]",
        "overrides = [{ paths = [\"a\"], ignore = [\"sad\"] }]",
        "overrides = [{ include = [\"a\"] }]",
        "overrides = [{}]",
        "include = [",
    ];
    let mut refusals = tables
        .map(|table| configured(table, &[("a.py", "")]).analyze("").refusal())
        .concat();
    let folder = Folder::with(&[]);
    folder.write("pyproject.toml", b"# ol\xe1\n");
    refusals += &folder.analyze("").refusal();
    assert_snapshot!(refusals);
}

#[test]
fn a_mistake_in_a_rule_is_shown_at_its_span() {
    let folder = Folder::with(&[
        ("a.py", ""),
        (
            "mine/wrong.dl",
            "relation idle(at: Node);\r\nidle(at) <-- pas_statement(at);\r\n",
        ),
    ]);
    let refusal = folder.analyze("--rules mine").refusal();
    assert!(
        refusal.contains("wrong.dl:2:14]") && refusal.contains("2 │ idle(at) <--"),
        "{refusal}"
    );
}
