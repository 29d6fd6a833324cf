//! Merged shards equal one run, and shards that do not belong together are refused.

use super::TWINS;
use crate::folder::Folder;

fn project() -> Folder {
    let folder = Folder::with(&[
        (".rules/twins.dl", TWINS),
        ("lib/outside.py", "first = 1\n"),
    ]);
    for number in 0..9 {
        let text = format!(
            "import outside, m{}\nsay('{}')\nbad\n",
            (number + 4) % 9,
            number % 3
        );
        folder.write(format!("code/m{number}.py"), text);
    }
    folder
}

const OPTIONS: &str = "code --search-path lib --select imported";

impl Folder {
    /// Writes the shard's report to `name`, and gives the number of its files.
    fn shard(&self, name: &str, shard: &str, more: &str) -> u64 {
        let run = self.analyze(&format!("{OPTIONS} --shard {shard} --format json {more}"));
        assert!(run.status < 2, "{}", run.stderr);
        self.write(name, &run.stdout);
        let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
        report["files"].as_u64().unwrap()
    }
}

#[test]
fn merged_shards_equal_one_run_in_every_format() {
    let folder = project();
    // The second time, they come from the cache.
    for _ in 0..2 {
        let sizes = [1, 2, 3]
            .map(|index| folder.shard(&format!("{index}.json"), &format!("{index}/3"), ""));
        assert_eq!(sizes, [3, 3, 3]);
        for format in ["pretty", "concise", "json", "sarif", "github", "gitlab"] {
            let whole = folder.analyze(&format!("{OPTIONS} --no-cache --format {format}"));
            let merged = folder.analyze(&format!("merge 3.json 1.json 2.json --format {format}"));
            assert!(whole.stdout.contains("twin"));
            assert_eq!(
                (merged.status, merged.stderr, merged.stdout),
                (whole.status, whole.stderr, whole.stdout)
            );
        }
    }
}

#[test]
fn there_may_be_more_shards_than_files_and_another_checkout() {
    let (folder, checkout) = (project(), project());
    let names: Vec<_> = (1..=12).map(|index| format!("{index}.json")).collect();
    for (index, name) in names.iter().enumerate() {
        folder.shard(name, &format!("{}/12", index + 1), "");
        checkout.write(name, folder.read(name));
    }
    let merged = checkout.findings(&format!("merge {}", names.join(" ")));
    assert_eq!(merged, folder.findings(OPTIONS));
}

#[test]
fn shards_that_do_not_make_one_run_are_refused_by_name() {
    let folder = project();
    for index in 1..=3 {
        folder.shard(&format!("{index}.json"), &format!("{index}/3"), "");
    }
    let refused = |files: &str, reason: &str| {
        let refusal = folder.analyze(&format!("merge {files}")).refusal();
        let words: Vec<_> = refusal
            .split_whitespace()
            .filter(|word| *word != "│")
            .collect();
        assert!(words.join(" ").contains(reason), "{refusal}");
    };
    let odd = |reason: &str| refused("odd.json 2.json 3.json", &format!("`odd.json` {reason}"));
    refused("1.json 3.json", "shard 2/3 is missing");
    refused("1.json 2.json 3.json 2.json", "shard 2/3 is given twice");
    refused("1.json absent.json", "cannot read `absent.json`");

    folder.shard("odd.json", "1/2", "");
    odd("is shard 1/2, not one of 3");
    folder.shard("odd.json", "1/3", "--set banned-word=say");
    odd("(shard 1/3) was made with other settings");
    folder.write("more/rule.dl", "relation unused(word: Str);");
    folder.shard("odd.json", "1/3", "--rules more");
    odd("(shard 1/3) was made from other rules");
    for (path, reason) in [
        ("code/m8.py", " than"),
        ("lib/outside.py", ": `lib/outside.py`"),
    ] {
        let text = folder.read(path);
        folder.write(path, text.replace(['1', '2'], "7"));
        folder.shard("odd.json", "1/3", "");
        folder.write(path, text);
        odd(&format!("(shard 1/3) was made from other code{reason}"));
    }
    folder.write(
        "odd.json",
        folder.read("1.json").replace("is banned", "is fine"),
    );
    odd("(shard 1/3) is damaged");
    folder.write("odd.json", &folder.read("1.json")[..500]);
    odd("is not the report of a shard");
    folder.write("odd.json", folder.analyze("--format json").stdout);
    odd("is not the report of a shard");
}

#[test]
fn a_shard_is_one_of_some() {
    for shard in ["0/2", "3/2", "1/0", "1", "a/b"] {
        let refusal = project().analyze(&format!("--shard {shard}")).refusal();
        assert!(refusal.contains("expected K/N"), "{refusal}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn files_that_are_shown_alike_stay_apart() {
    use std::os::unix::ffi::OsStrExt;

    let folder = project();
    folder.write(
        std::ffi::OsStr::from_bytes(b"code/\xe8.py"),
        "bad  # One.\n",
    );
    folder.write(
        std::ffi::OsStr::from_bytes(b"code/\xe9.py"),
        "\n\nbad  # Two.\n",
    );
    folder.shard("1.json", "1/1", "");
    let whole = folder.analyze(&format!("{OPTIONS} --no-cache")).stdout;
    assert!(whole.contains("One.") && whole.contains("Two."));
    assert_eq!(folder.analyze("merge 1.json").stdout, whole);
}

/// One that did would be left out of a shard's own findings, and run again after every edit.
#[test]
fn no_default_check_waits_for_the_whole_program() {
    let run = Folder::with(&[("a.py", "")]).shipped("--shard 1/1 --format json");
    let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let gathered = &report["shard"]["results"]["files"][0]["tables"];
    assert_eq!(gathered, &serde_json::json!([]));
}
