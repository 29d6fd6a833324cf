//! What planned rules compute: each form means what the reference says, and the order of premises is of no account.

use analyze::engine::{LoadError, RuleOptions, Rules, Session};
use analyze::project::{Layout, Project};

use super::{fixture, program};
use crate::folder::Folder;

const PYTHON: [(&str, &str); 2] = [("a.py", "f(x)\ng(f)\nx.y\n"), ("b.py", "h(g)\nz.f\n")];

/// The strings in the last column of each relation, sorted. The files are `rules/0.dl`, `rules/1.dl` and so on.
fn rows(files: &[&str], relations: &[String]) -> Vec<String> {
    program(files);
    let folder = Folder::with(&PYTHON);
    for (index, text) in files.iter().enumerate() {
        folder.write(format!("rules/{index}.dl"), text);
    }
    let options = RuleOptions {
        folders: vec![folder.path.join("rules")],
        without_builtin: true,
        ..RuleOptions::default()
    };
    let rules = Rules::load(&options).unwrap_or_else(|error: LoadError| panic!("{error}"));
    let project = Project::new(
        Layout::bare(folder.path.clone()),
        &PYTHON.map(|(path, _)| folder.path.join(path)),
    );
    let session = Session::new(&rules, &project);
    let strings = |name: &String| {
        let rows = session.rows(1, rules.relation(name).unwrap()).unwrap();
        let mut strings: Vec<&str> = rows.iter().map(|row| row[row.len() - 1].as_str()).collect();
        strings.sort_unstable();
        strings.join(" ")
    };
    relations.iter().map(strings).collect()
}

fn permutations<'a>(items: &[&'a str]) -> Vec<Vec<&'a str>> {
    let Some((first, others)) = items.split_first() else {
        return vec![Vec::new()];
    };
    let with_first = |order: Vec<&'a str>| {
        (0..=order.len()).map(move |at| [&order[..at], &[first], &order[at..]].concat())
    };
    permutations(others)
        .into_iter()
        .flat_map(with_first)
        .collect()
}

/// Every order of the premises gives these values of `text`, both to a table of nodes and to one of strings.
#[track_caller]
fn in_any_order(premises: &[&str], expected: &str) {
    let (mut text, mut names) = (String::new(), Vec::new());
    for (index, order) in permutations(premises).iter().enumerate() {
        let body = order.join(", ");
        text += &format!(
            "relation located{index}(at: Node, text: Str); located{index}(at, text) <-- {body};"
        );
        text += &format!("relation plain{index}(text: Str); plain{index}(text) <-- {body};");
        names.extend([format!("located{index}"), format!("plain{index}")]);
    }
    for (name, found) in names.iter().zip(rows(&[&fixture("stages"), &text], &names)) {
        assert_eq!(found, expected, "{name}");
    }
}

#[test]
fn joins_within_a_module() {
    in_any_order(
        &[
            "call(at, function, [argument])",
            "name(function, text)",
            "name(argument, inner)",
            "inner != \"x\"",
        ],
        "g h",
    );
    in_any_order(
        &[
            "attribute(at, object, field)",
            "named(object, owner)",
            "let text = f\"{owner}.{field}\"",
        ],
        "x.y z.f",
    );
    in_any_order(
        &[
            "name(at, text)",
            "named(other, text)",
            "module_of(at) == module_of(other)",
            "start(at) < start(other)",
        ],
        "f x",
    );
}

#[test]
fn joins_across_modules() {
    in_any_order(
        &[
            "attribute(at, _, text)",
            "name(other, text)",
            "module_of(at) != module_of(other)",
        ],
        "f",
    );
    in_any_order(
        &[
            "call(at, function, _)",
            "name(function, text)",
            "program_names(text)",
            "!attribute(_, _, text)",
        ],
        "g h",
    );
}

#[test]
fn negation_waits_for_its_variables() {
    in_any_order(
        &[
            "name(at, text)",
            "!call(_, at, _)",
            "!call(parent(at), _, [at])",
        ],
        "x z",
    );
    in_any_order(
        &[
            "attribute(at, _, field)",
            "agg n = count() in name(_, field)",
            "let text = f\"{field}{n}\"",
        ],
        "f2 y0",
    );
}

#[test]
fn alternatives_generate_and_filter() {
    in_any_order(
        &[
            "(call(_, at, _) | attribute(_, at, _))",
            "name(at, text)",
            "(text == \"h\" || text > \"w\")",
        ],
        "h x z",
    );
}

#[test]
fn each_form_means_what_it_says() {
    let text = fixture("forms");
    let found = rows(&[&text], &["wrong".to_owned(), "tried".to_owned()]);
    assert_eq!(found[0], "");
    assert_eq!(
        found[1].split(' ').count(),
        text.matches("\nexample(").count()
    );
}

#[test]
fn later_files_override_earlier_ones() {
    let files = [
        "relation word(text: Str); word(\"a\"); word(\"b\"); judgment shown(text: Str) -> Str; shown(text) = text;
         relation output(text: Str); output(shown(text)) <-- word(text);",
        "override word(text) <-- super(text), text != \"a\"; word(\"c\"); override shown(text) = f\"<{super(text)}>\";",
        "word(\"d\"); override shown(\"c\") = \"C\"; override shown(text @ \"d\") = f\"[{super(text)}]\";",
    ];
    assert_eq!(rows(&files, &["output".to_owned()]), ["<b> C [<d>]"]);
}
