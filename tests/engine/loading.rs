//! Folders, profiles, settings and the choice of checks.

use super::Bench;

const RULES: &str = r#"
setting factor: Int = 2;

judgment scaled(n: Int) -> Int;
scaled(n) = n * factor;

/// A number.
#[check(info, "{n}")]
relation scaled_number(at: Node, n: Int);
scaled_number(at, scaled(n)) <-- integer(at, n);

/// A name.
#[check(info, "{name}")]
#[optional]
#[group(extras)]
relation plain_name(at: Node, name: Str);
plain_name(at, name) <-- name(at, name);
"#;

fn bench() -> Bench {
    Bench::new(RULES).with_python("a.py", "x + 5")
}

fn messages(bench: &Bench) -> Vec<String> {
    bench
        .check()
        .unwrap()
        .into_iter()
        .map(|finding| finding.message)
        .collect()
}

fn refusal(bench: &Bench) -> String {
    bench.load().err().unwrap().to_string()
}

#[test]
fn an_override_is_tried_first_and_may_ask_what_it_overrides() {
    assert_eq!(
        messages(&bench().with_overlay("more.dl", "override scaled(n) = super(n) + 1;")),
        ["11"]
    );
    assert_eq!(
        messages(&bench().with_overlay("more.dl", "override scaled(4) = 0;")),
        ["10"]
    );
    assert!(messages(&bench().with_overlay("more.dl", "disable scaled_number;")).is_empty());
}

#[test]
fn an_override_can_refuse_what_a_predicate_allows() {
    let rules = r#"
        judgment small(n: Int);
        small(n) <-- n < 4;

        /// A small number.
        #[check(info, "{n}")]
        relation small_number(at: Node, n: Int);
        small_number(at, n) <-- integer(at, n), small(n);
    "#;
    let bench = Bench::new(rules)
        .with_python("a.py", "1, 2, 3, 7, 8, 9")
        .with_overlay(
            "more.dl",
            "override small(7 | 8); override small(n) = false <-- n % 2 == 0;",
        );
    assert_eq!(messages(&bench), ["1", "3", "7"]);
}

#[test]
fn a_file_replaces_the_one_at_its_path() {
    assert_eq!(
        messages(&bench().with_overlay("test.dl", &RULES.replace("n * factor", "n - factor"))),
        ["3"]
    );
}

#[test]
fn a_profile_counts_only_when_chosen_and_lies_under_added_files() {
    let mut bench = bench()
        .with_overlay(
            "profiles/tenfold/scale.dl",
            "override scaled(n) = super(n) * 10;",
        )
        .with_overlay("add.dl", "override scaled(n) = super(n) + 1;");
    assert_eq!(messages(&bench), ["11"]);
    bench.options.profile = Some("tenfold".to_owned());
    assert_eq!(messages(&bench), ["101"]);
    bench.options.profile = Some("tenfol".to_owned());
    assert_eq!(
        refusal(&bench),
        "there is no profile `tenfol`; did you mean `tenfold`?"
    );
}

#[test]
fn a_setting_takes_a_value_of_its_type() {
    let mut bench = bench();
    bench.options.settings = vec![("factor".to_owned(), "-3".to_owned())];
    assert_eq!(messages(&bench), ["-15"]);
    bench.options.settings[0].1 = "true".to_owned();
    assert_eq!(
        refusal(&bench),
        "the setting `factor` takes a whole number, not `true`"
    );
    bench.options.settings[0].0 = "factr".to_owned();
    assert_eq!(
        refusal(&bench),
        "there is no setting `factr`; did you mean `factor`?"
    );
}

#[test]
fn a_code_beats_its_group() {
    let mut bench = bench();
    bench.options.select = vec!["extras".to_owned()];
    assert_eq!(messages(&bench), ["x", "10"]);
    bench.options.ignore = vec!["plain-name".to_owned()];
    assert_eq!(messages(&bench), ["10"]);
    std::mem::swap(&mut bench.options.select, &mut bench.options.ignore);
    assert_eq!(messages(&bench), ["x", "10"]);
    bench.options.ignore = vec!["nothing-like-it".to_owned()];
    assert_eq!(refusal(&bench), "there is no check `nothing-like-it`");
}

#[test]
fn a_folder_that_is_missing_is_named() {
    let mut bench = bench();
    bench.options.folders.push("no/such/folder".into());
    assert!(refusal(&bench).starts_with("cannot read no/such/folder: "));
}

#[test]
fn more_constructors_than_a_value_has_room_for_are_refused() {
    let with = |count: usize| {
        let names: Vec<_> = (0..count).map(|number| format!("C{number}")).collect();
        Bench::new(&format!("type Many = {};", names.join(" | ")))
    };
    assert!(with(1000).load().is_ok());
    let Err(analyze::engine::LoadError::Rules { errors, .. }) = with(5000).load() else {
        panic!("they were not refused as a mistake in the rules");
    };
    assert_eq!(errors[0].message, "there are more than 4094 constructors");
}
