//! Writing a baseline, and what it hides afterwards.

use insta::assert_snapshot;

use crate::folder::Folder;

const SHOP: &str = "class Cart:\n    def add(self):\n        return bad\n\n    def clear(self):\n        say(\"olá\")\n";
const SAMPLE: &str = include_str!("../samples/baseline-1.jsonl");

fn recorded() -> Folder {
    let folder = Folder::with(&[("src/shop.py", SHOP)]);
    assert_eq!(folder.analyze("--write-baseline known.jsonl").status, 0);
    folder
}

#[test]
fn the_stored_sample_is_still_read_however_it_was_saved() {
    let folder = recorded();
    assert_eq!(folder.read("known.jsonl"), SAMPLE);
    let utf16: Vec<u8> = format!("\u{feff}{SAMPLE}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let marked = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
    for bytes in [
        SAMPLE.as_bytes(),
        marked.as_bytes(),
        SAMPLE.replace('\n', "\r").as_bytes(),
        &utf16,
    ] {
        folder.write("known.jsonl", bytes);
        let run = folder.analyze("--baseline known.jsonl");
        assert_eq!(
            (run.status, &*run.stdout, &*run.stderr),
            (0, "", "No errors in 1 file (2 hidden by the baseline)\n")
        );
    }
}

#[test]
fn it_survives_moved_lines_renamed_scopes_and_reworded_messages() {
    let folder = recorded();
    folder.write(
        "src/shop.py",
        format!("x = 1\n\n{}", SHOP.replace("Cart", "Basket")),
    );
    assert_eq!(folder.findings("--baseline known.jsonl"), [""; 0]);
    folder.write("src/shop.py", SHOP);
    folder.write("known.jsonl", SAMPLE.replace("is banned", "was forbidden"));
    assert_eq!(folder.findings("--baseline known.jsonl"), [""; 0]);
}

#[test]
fn a_new_finding_just_like_a_known_one_is_the_one_shown() {
    let folder = recorded();
    folder.write(
        "src/shop.py",
        SHOP.replace("Cart:\n", "Cart:\n    def new(self):\n        return bad\n"),
    );
    assert_eq!(
        folder.findings("--baseline known.jsonl"),
        ["src/shop.py:3:16: error[banned-name] `bad` is banned"]
    );
}

#[test]
fn a_configured_baseline_serves_from_any_folder() {
    let folder = recorded();
    folder.write(
        "pyproject.toml",
        "[tool.analyze]\nbaseline = \"known.jsonl\"\n",
    );
    let run = super::Run::of(folder.command("").current_dir(folder.path.join("src")));
    assert_eq!((run.status, &*run.stdout), (0, ""));
}

#[test]
fn a_bad_baseline_is_refused_at_its_place() {
    let folder = recorded();
    let mut refusals = folder.analyze("--baseline missing").refusal()
        + &folder.analyze("--write-baseline src").refusal();
    for text in [
        "",
        "{\"analyze-baseline\":2}\n",
        "{\"analyze-baseline\":1}\n<<<<<<< HEAD\n",
    ] {
        folder.write("known.jsonl", text);
        refusals += &folder.analyze("--baseline known.jsonl").refusal();
    }
    assert_snapshot!(refusals);
}
