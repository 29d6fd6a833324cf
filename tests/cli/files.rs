//! Which files a run checks, notebooks included.

use insta::assert_snapshot;
use serde_json::json;

use crate::folder::Folder;

#[test]
fn ignored_hidden_and_installed_files_are_left_out() {
    let paths = [
        "a.py",
        "b.pyi",
        "c.txt",
        "build/d.py",
        ".tox/e.py",
        "any/pyvenv.cfg",
        "any/f.py",
        "node_modules/g.py",
        "日本 語/h.py",
    ];
    let folder = Folder::with(&paths.map(|path| (path, "bad\n")));
    folder.write(".gitignore", "build/*\n");
    let checked = |arguments| {
        folder
            .codes(arguments)
            .join(", ")
            .replace(" error[banned-name]", "")
    };
    assert_eq!(checked(""), "a.py, b.pyi, 日本 語/h.py");
    assert_eq!(
        checked("c.txt build ./a.py build/../a.py"),
        "a.py, build/d.py, c.txt"
    );
}

#[test]
fn a_missing_path_is_named_and_an_empty_run_is_remarked() {
    let folder = Folder::with(&[]);
    assert!(
        folder
            .analyze("gone.py")
            .refusal()
            .contains("cannot check `gone.py`")
    );
    let run = folder.analyze("");
    assert_eq!(
        (run.status, &*run.stderr),
        (
            0,
            "warning: there are no Python files to check\nNo errors in 0 files\n"
        )
    );
}

#[test]
fn a_huge_file_is_refused() {
    let folder = Folder::with(&[]);
    let file = std::fs::File::create(folder.path.join("huge.py")).unwrap();
    file.set_len(1 << 30).unwrap();
    assert!(folder.findings("")[0].contains("larger than"));
}

#[cfg(unix)]
#[test]
fn link_loops_dangling_links_and_pipes_do_not_stop_a_run() {
    let folder = Folder::with(&[("app/a.py", "bad\n")]);
    folder.link("app/again", "..");
    folder.link("app/dangling.py", "nowhere");
    folder.link("app/itself.py", "itself.py");
    assert!(
        std::process::Command::new("mkfifo")
            .arg(folder.path.join("pipe.py"))
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(
        folder.codes(""),
        [
            "app/a.py error[banned-name]",
            "app/dangling.py error[invalid-syntax]",
            "app/itself.py error[invalid-syntax]"
        ]
    );
    assert!(
        folder
            .analyze("pipe.py")
            .refusal()
            .contains("neither a file nor a folder")
    );
}

#[test]
fn notebooks_are_checked_with_positions_by_cell() {
    let code = |source: &str| json!({ "cell_type": "code", "source": source.split_inclusive('\n').collect::<Vec<_>>() });
    let cells = [
        json!({ "cell_type": "markdown", "source": "bad" }),
        code(
            "# coding: latin-1\n%matplotlib inline\nif True:\n    !echo bad \\\n      more\nfiles = !ls\nfiles?\nsay('olá')",
        ),
        code("%%bash\nbad"),
        code("%%time\n# analyze cell 9\nn = (1\n% bad)\ntext = '''\n!kept'''\nawait n\n"),
    ];
    let folder = Folder::with(&[
        ("study.ipynb", &json!({ "cells": cells }).to_string()),
        ("other.ipynb", &json!({ "cells": [code("bad <- 1")], "metadata": { "kernelspec": { "language": "R" } } }).to_string()),
        ("torn.ipynb", "{\"cells\": ["),
    ]);
    let github = folder.analyze("study.ipynb --format github").stdout;
    assert_snapshot!(format!(
        "{}\n\n{}{github}",
        folder.findings("").join("\n"),
        folder.analyze("study.ipynb").stdout
    ));
}

#[test]
fn a_rule_file_is_read_however_it_was_saved() {
    let rule = "// Café.\n#[check(error, \"no\")]\nrelation any_name(at: Node);\nany_name(at) <-- name(at, _);\n";
    let folder = Folder::with(&[("a.py", "b")]);
    let wide = format!("\u{FEFF}{rule}");
    let wide: Vec<u8> = wide.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [rule.replace('\n', "\r").into_bytes(), wide] {
        folder.write(".rules/own.dl", saved);
        assert_eq!(folder.codes(""), ["a.py error[any-name]"]);
    }
    folder.write(".rules/own.dl", b"\n// Caf\xE9.");
    assert!(folder.analyze("").refusal().contains("line 2"));
}
