//! `analyze test`.

use insta::assert_snapshot;

use crate::folder::Folder;

#[test]
fn cases_run_from_their_own_folder_with_their_own_flags() {
    let folder = Folder::with(&[
        (
            "cases/one/plain.py",
            "import _helper\nbad  # error: [banned-name] \"is banned\"\nsay(\"x\")  # warning\nreveal_type(target)  # revealed: 3.12 linux\n",
        ),
        ("cases/one/_helper.py", "bad\n"),
        ("cases/_skipped/not_a_case.py", "bad\n"),
        (
            "cases/unions.py",
            "reveal_type(\"int | None\")  # revealed: None | int\n",
        ),
        (
            "cases/flags.py",
            "# flags: --set 'banned-word=ugly' --python-version 3.9 --rules _extra one/_helper.py\nbad\nugly  # error\nreveal_type(target)  # revealed: 3.9 linux\npass  # warning: [idle]\n",
        ),
        (
            "cases/_extra/idle.dl",
            "/// It does nothing.\n#[check(warning, \"idle\")]\nrelation idle(at: Node);\nidle(at) <-- pass_statement(at);\n",
        ),
    ]);
    let run = folder.analyze("test cases");
    assert_eq!(
        (run.status, &*run.stdout, &*run.stderr),
        (0, "", "3 of 3 cases passed\n")
    );
}

#[test]
fn a_failure_shows_expected_beside_found() {
    let wrong = "bad\nfine  # error\nbad  # error: [said]\nbad  # error: \"other words\"\nbad  # warning\nreveal_type(\"int\")  # revealed: str\nfine  # revealed: int\n";
    let run = Folder::with(&[("right.py", "fine\n"), ("wrong.py", wrong)]).analyze("test .");
    assert_eq!((run.status, &*run.stderr), (1, "1 of 2 cases passed\n"));
    assert_snapshot!(run.stdout);
}

#[test]
fn cases_that_cannot_run_are_refused() {
    let folder = Folder::with(&[
        ("flag.py", "# flags: --profil x\n"),
        ("code.py", "# flags: --select sad\n"),
        ("empty/_helper.py", ""),
    ]);
    let refusals = [
        "test flag.py",
        "test code.py",
        "test empty",
        "test missing",
        "--no-cache test .",
    ];
    assert_snapshot!(
        refusals
            .map(|arguments| folder.analyze(arguments).refusal())
            .concat()
    );
}

#[test]
fn a_folder_named_like_a_command_can_be_checked() {
    let folder = Folder::with(&[("test/a.py", "bad\n")]);
    assert_eq!(folder.codes("./test"), ["test/a.py error[banned-name]"]);
}
