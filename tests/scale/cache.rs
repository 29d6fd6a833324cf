//! What is checked again, and what a cache that is not in order does.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

use super::TWINS;
use crate::folder::Folder;

impl Folder {
    /// How many files a run checks. Its output must be that of a run with no cache.
    #[track_caller]
    fn rechecked(&self, arguments: &str) -> usize {
        let cached = self.analyze(&format!("{arguments} --cache-statistics"));
        let fresh = self.analyze(&format!("{arguments} --no-cache"));
        assert!(fresh.status < 2, "{}", fresh.stderr);
        assert_eq!((cached.status, cached.stdout), (fresh.status, fresh.stdout));
        let count = cached.stderr.split("Checked ").nth(1).unwrap();
        count.split(' ').next().unwrap().parse().unwrap()
    }

    fn cache_files(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.path.join(".analyze_cache")).unwrap();
        let paths = entries.map(|entry| entry.unwrap().path());
        paths
            .filter(|path| path.extension().is_some_and(|end| end == "results"))
            .collect()
    }
}

fn project() -> Folder {
    Folder::with(&[
        ("a.py", "import b, later\nbad\n"),
        ("b.py", "import c\nsay('one')\n"),
        ("c.py", "first = 1\n"),
        ("d.py", "say('two')\n"),
    ])
}

#[test]
fn only_what_can_reach_an_edit_is_checked_again() {
    let folder = project();
    assert_eq!(folder.rechecked("--select imported"), 4);
    assert_eq!(folder.rechecked("--select imported"), 0);
    folder.write("b.py", "\nimport c\n");
    assert_eq!(folder.rechecked("--select imported"), 2);
    folder.write("c.py", "\n\nfirst = 1\n");
    assert_eq!(folder.rechecked("--select imported"), 3);
    folder.write("c.py", "\n\nfirst = 1\n");
    assert_eq!(folder.rechecked("--select imported"), 0);
}

#[test]
fn imports_are_looked_up_again_whether_or_not_they_were_found() {
    let folder = project();
    assert_eq!(folder.rechecked("a.py d.py"), 2);
    folder.write("later.py", "");
    assert_eq!(folder.rechecked("a.py d.py"), 1);
    folder.write("b.pyi", "");
    assert_eq!(folder.rechecked("a.py d.py"), 1);
    fs::remove_file(folder.path.join("later.py")).unwrap();
    assert_eq!(folder.rechecked("a.py d.py"), 1);
    // The import still fails, but the advice names one more folder.
    folder.write("src/other.py", "");
    assert_eq!(folder.rechecked("a.py d.py"), 1);
}

#[test]
fn rules_and_settings_have_results_of_their_own() {
    let folder = project();
    for arguments in [
        "",
        "--set banned-word=first",
        "--ignore said",
        "--python-version 3.9",
    ] {
        assert_eq!(folder.rechecked(arguments), 4);
    }
    assert_eq!(folder.rechecked(""), 0);
    folder.write(
        ".rules/more.dl",
        "banned_name(at, \"say\") <-- name(at, \"say\");",
    );
    assert_eq!(folder.rechecked(""), 4);
}

#[test]
fn whole_program_rules_join_kept_rows_with_fresh_ones() {
    let folder = project();
    folder.write(".rules/twins.dl", TWINS);
    folder.write("e.py", "\nsay('one')\n");
    assert_eq!(folder.rechecked(""), 5);
    assert_eq!(folder.rechecked(""), 0);
    folder.write("d.py", "say('one')\n");
    assert_eq!(folder.rechecked(""), 1);
    assert_eq!(
        folder
            .codes("")
            .iter()
            .filter(|code| code.contains("twin"))
            .count(),
        5
    );
    fs::remove_file(folder.path.join("e.py")).unwrap();
    assert_eq!(folder.rechecked(""), 0);
}

#[test]
fn a_round_relation_ties_every_file_to_every_other() {
    let folder = project();
    let rules = r#"
        #[round]
        relation outlawed(word: Str);
        outlawed(word) <-- string(_, word);
        judgment is_outlawed(word: Str);
        is_outlawed(word) <-- outlawed(word);
        banned_name(at, word) <-- name(at, word), is_outlawed(word);
    "#;
    folder.write(".rules/round.dl", rules);
    assert_eq!(folder.rechecked(""), 4);
    assert_eq!(folder.rechecked(""), 0);
    folder.write("e.py", "'first'\n");
    assert_eq!(folder.rechecked(""), 5);
    assert!(
        folder
            .codes("")
            .contains(&"c.py error[banned-name]".to_owned())
    );
}

#[test]
fn an_edit_that_keeps_the_size_and_the_time_is_seen() {
    let folder = project();
    // Only a file that has lain still for this long is known by its stamp.
    std::thread::sleep(Duration::from_millis(3100));
    let path = folder.path.join("d.py");
    let modified = path.metadata().unwrap().modified().unwrap();
    assert_eq!(folder.rechecked(""), 4);
    for text in ["say('owt')\n", "say('tow')\n"] {
        folder.write("d.py", text);
        let file = File::options().append(true).open(&path).unwrap();
        file.set_modified(modified).unwrap();
        assert_eq!(folder.rechecked(""), 1);
    }
}

#[test]
fn a_damaged_cache_is_replaced() {
    let folder = project();
    folder.rechecked("");
    let [path] = &folder.cache_files()[..] else {
        panic!("one run makes one file");
    };
    let whole = fs::read(path).unwrap();
    for place in (0..whole.len()).step_by(whole.len() / 5) {
        let mut flipped = whole.clone();
        flipped[place] ^= 1;
        for damaged in [&whole[..place], &flipped] {
            fs::write(path, damaged).unwrap();
            assert_eq!(folder.rechecked(""), 4);
        }
    }
    assert_eq!(folder.rechecked(""), 0);
}

#[test]
fn a_cache_that_cannot_be_written_is_done_without() {
    let folder = project();
    folder.write(".analyze_cache", "a file where the folder should be");
    assert_eq!([folder.rechecked(""), folder.rechecked("")], [4, 4]);
}

#[test]
fn runs_at_once_share_a_cache() {
    let folder = project();
    let expected = folder.analyze("--no-cache").stdout;
    let mut commands: Vec<_> = (0..4).map(|_| folder.command("")).collect();
    let runs: Vec<_> = (commands.iter_mut())
        .map(|command| command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn())
        .collect();
    for run in runs {
        assert_eq!(
            run.unwrap().wait_with_output().unwrap().stdout,
            expected.as_bytes()
        );
    }
    assert_eq!(folder.rechecked(""), 0);
}

#[test]
fn the_cache_is_bounded_and_hides_only_itself_from_git() {
    let folder = project();
    folder.analyze("--no-cache");
    assert!(!folder.path.join(".analyze_cache").exists());
    for word in 0..18 {
        folder.analyze(&format!("--set banned-word=w{word}"));
    }
    assert_eq!(folder.cache_files().len(), 16);
    assert_eq!(folder.rechecked("--set banned-word=w17"), 0);
    assert_eq!(folder.read(".analyze_cache/.gitignore"), "*\n");
    assert_eq!(folder.rechecked("--cache-dir ."), 4);
    assert_eq!(folder.rechecked("--cache-dir ."), 0);
    assert!(!folder.path.join(".gitignore").exists());
}
