//! What each `--format` writes.

use analyze::report::JsonReport;
use insta::assert_snapshot;
use serde_json::Value;

use crate::folder::Folder;

const FORMATS: [&str; 6] = ["pretty", "concise", "json", "sarif", "github", "gitlab"];
const SAMPLE: &str = include_str!("../samples/report-1.json");

fn shop() -> Folder {
    Folder::with(&[
        (
            "my shop/cart.py",
            "import prices\n\ndef total():\n\treturn \"é\", bad\nreveal_type(\n    \"list[int]\"\n)\n",
        ),
        ("my shop/prices.py", "# In cents.\nTEA = 250\n"),
    ])
}

#[test]
fn each_format_has_its_shape() {
    let folder = shop();
    for format in FORMATS.into_iter().filter(|format| *format != "json") {
        let run = folder.analyze(&format!("--select imported --format {format}"));
        assert_eq!(
            (run.status, &*run.stderr),
            (1, "1 error and 1 warning in 2 files\n")
        );
        assert_snapshot!(
            format,
            run.stdout.replace(env!("CARGO_PKG_VERSION"), "VERSION")
        );
    }
}

#[test]
fn the_stored_json_report_is_still_written_and_read() {
    assert_eq!(
        shop().analyze("--select imported --format json").stdout,
        SAMPLE
    );
    let report: JsonReport = serde_json::from_str(SAMPLE).unwrap();
    assert_eq!(
        (report.version, report.files, report.findings.len()),
        (1, 2, 3)
    );
    assert_eq!(
        report.findings[0].labels[0].span.to_string(),
        "my shop/prices.py:2:1"
    );
}

#[test]
fn statistics_count_by_check_and_leave_a_document_whole() {
    let folder = Folder::with(&[("a.py", &format!("bad\n{}", "say('x')\n".repeat(10)))]);
    let table = "10  warning[said]\n 1  error[banned-name]\n";
    assert_eq!(folder.analyze("--statistics").stdout, table);
    let run = folder.analyze("--statistics --format gitlab");
    assert!(run.stderr.starts_with(table));
    let issues: Vec<Value> = serde_json::from_str(&run.stdout).unwrap();
    let fingerprints: std::collections::BTreeSet<_> = issues
        .iter()
        .map(|issue| issue["fingerprint"].as_str())
        .collect();
    assert_eq!(fingerprints.len(), 11);
}

#[cfg(unix)]
#[test]
fn text_from_checked_code_stays_text() {
    let source =
        "say(\"\\x1b[2J\\n::warning::x\\r##[group]\\x9b%0A\")  # \u{1b}[31m \u{202e} ##[group]\n";
    let folder = Folder::with(&[("::notice::a,b\n\u{1b}.py", source)]);
    for format in FORMATS {
        let output = folder.analyze(&format!("--format {format}")).stdout;
        assert!(output.contains("said"), "{output}");
        assert!(
            !output.contains(['\u{1b}', '\u{9b}', '\u{202e}', '\r']) && !output.contains("##["),
            "{output}"
        );
        let commands = output
            .lines()
            .filter(|line| line.trim_start().starts_with("::"));
        assert_eq!(
            commands.count(),
            usize::from(format == "github"),
            "{output}"
        );
    }
    assert_snapshot!(folder.analyze("--format github").stdout);
}

#[test]
fn a_very_long_line_is_clipped_and_any_line_end_is_shown_alike() {
    let long = format!("x = [{0}bad, {0}]\n", "'é', ".repeat(20_000));
    let output = Folder::with(&[("a.py", &long)]).analyze("").stdout;
    assert!(
        output.len() < 1_000 && output.contains("a.py:1:100006]"),
        "{output}"
    );

    let [unix, windows, old] = ["\n", "\r\n", "\r"].map(|end| {
        Folder::with(&[("a.py", &["a", "bad", "c", ""].join(end))])
            .analyze("")
            .stdout
    });
    assert_eq!([&windows, &old], [&unix, &unix]);
}
