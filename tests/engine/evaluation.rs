//! What the programs in `tests/fixtures/engine` compute.

use analyze::engine::Session;

use super::Bench;

#[test]
fn each_form_gives_its_text() {
    let bench = Bench::of_fixture("judgments");
    let (rules, project) = (bench.rules(), bench.project());
    let rows = Session::new(&rules, &project)
        .rows(1, rules.relation("example").unwrap())
        .unwrap();
    for row in &rows {
        assert_eq!(row[0].as_str(), row[1].as_str());
    }
    // An example with no answer would give no row.
    let text = super::repository_file("tests/fixtures/engine/judgments.dl");
    assert_eq!(rows.len(), text.matches("\nexample(").count(), "{rows:#?}");
}

#[test]
fn a_list_of_nodes_has_one_form() {
    let long = format!("g({})", "1, ".repeat(140_000) + "2");
    let bench =
        Bench::of_fixture("judgments").with_python("a.py", &format!("f(a, b, c)\n{long}\n"));
    assert_eq!(bench.rows("rebuilt_arguments"), ["true c", "true 2"]);
}

#[test]
fn recursion_reaches_its_fixpoint() {
    let bench = Bench::of_fixture("relations");
    assert_eq!(
        bench.rows("leads"),
        [
            "a b", "a c", "b b", "b c", "c b", "c c", "d a", "d b", "d c"
        ]
    );
    assert_eq!(bench.rows("round_trip"), ["b", "c"]);
    assert_eq!(bench.rows("odd_step"), ["1", "3", "5"]);
    assert_eq!(bench.rows("triple_sum"), ["1", "4", "7", "10"]);
}

#[test]
fn negation_and_aggregates_read_finished_relations() {
    let bench = Bench::of_fixture("relations");
    assert_eq!(bench.rows("cut_off"), ["d"]);
    assert_eq!(
        bench.rows("roads_out"),
        ["a 2 10", "b 1 2", "c 1 1", "d 1 4"]
    );
}

#[test]
fn a_lattice_keeps_the_best_row() {
    let bench = Bench::of_fixture("relations");
    let shortest = [
        "a b 1", "a c 3", "b b 3", "b c 2", "c b 1", "c c 3", "d a 4", "d b 5", "d c 7",
    ];
    assert_eq!(bench.rows("shortest"), shortest);
    assert_eq!(bench.rows("last_reached"), ["a c", "b c", "c c", "d c"]);
}

#[test]
fn module_rows_come_in_source_order() {
    let bench = Bench::of_fixture("relations")
        .with_python("b.py", "k()")
        .with_python("a.py", "f(g(h()))\nj()");
    assert_eq!(
        bench.rows("call_nesting"),
        ["f(g(h())) 0", "g(h()) 1", "h() 2", "j() 0", "k() 0"]
    );
}

#[test]
fn judgments_read_a_whole_program_relation_in_the_second_round() {
    let bench = Bench::of_fixture("relations")
        .with_python("a.py", "def outer(): inner()\ndef other(): print()")
        .with_python("b.py", "def inner(): sleep()");
    assert_eq!(bench.rows("dozes"), ["inner", "outer", "sleep"]);
    assert_eq!(
        bench.rows("paced"),
        ["outer is slow", "other is quick", "inner is slow"]
    );
}

#[test]
fn cycles_settle_from_their_start() {
    let expected = [
        "1 [1, 2, 3, 4] false",
        "2 [1, 2, 3, 4] false",
        "3 [1, 2, 3, 4] false",
        "4 [] false",
        "5 [5] true",
        "6 [1, 2, 3, 4] false",
    ];
    assert_eq!(Bench::of_fixture("cycles").rows("cycle_answer"), expected);
}

#[test]
fn a_cycle_that_does_not_settle_is_cut_off() {
    assert_eq!(Bench::of_fixture("cycles").rows("unsettled"), ["-1 8 5"]);
}

#[test]
fn nested_cycles_are_iterated_as_one() {
    assert_eq!(Bench::of_fixture("cycles").rows("nest_answer"), ["1"]);
}

#[test]
fn a_cycle_gives_the_same_wherever_and_by_whomever_it_is_entered() {
    let answers = ["0123.", "123.", "23.", "3."];
    for (first, threads) in [(0, 1), (1, 1), (2, 4), (3, 8)] {
        let entries = (first..first + 16).map(|n| n % 4);
        let add = |bench: Bench, (index, n)| {
            bench.with_python(&format!("m{index:02}.py"), &format!("{n}"))
        };
        let bench = Bench {
            threads,
            ..entries
                .clone()
                .enumerate()
                .fold(Bench::of_fixture("cycles"), add)
        };
        assert_eq!(
            bench.rows("ring_from"),
            entries.map(|n| answers[n]).collect::<Vec<_>>()
        );
    }
}

#[test]
fn a_first_list_with_no_answer_is_not_an_empty_one() {
    let bench = Bench::new(
        r#"
        judgment missing() -> [Int];
        relation outcome(text: Str);
        outcome("list") <-- let _ = [x for x in missing()];
        outcome("forall") <-- forall x in missing() { x > 0 };
        outcome("fold") <-- let _ = fold total = 0 for x in missing() { total + x };
        outcome("zip") <-- let _ = [x for (x, _) in zip([1], missing())];
        outcome("later") <-- [y for _ in [1], for y in missing()] == [];
        outcome("else") <-- [x for x in (missing() else [])] == [];
        "#,
    );
    assert_eq!(bench.rows("outcome"), ["else", "later"]);
}

#[test]
fn a_recursive_view_runs_until_no_row_is_new() {
    let bench = Bench::new(
        "
        #[table] #[given(limit)]
        relation below(limit: Int, number: Int);
        below(limit, number + 1) <-- below(limit, number), number + 1 < limit;
        below(_, 0);
        relation total(count: Int);
        total(count) <-- agg count = count() in below(40, _);
        ",
    );
    assert_eq!(bench.rows("total"), ["40"]);
}

#[test]
fn a_users_declaration_hides_the_built_in_one_from_users_files_alone() {
    let declarations = |word: &str, field: &str| {
        format!(
            r#"
            type Shape = Dot(size: {field});
            setting word: Str = "{word}";
            judgment pick() -> Str;
            pick() = word;
            relation picked(text: Str);
            picked(pick());
            #[check(error, "{word}")]
            relation noted(at: Node);
            noted(at) <-- name(at, _);
            "#
        )
    };
    let builtin = "relation seen(text: Str); seen(f\"{text} {Dot(1).size}\") <-- picked(text);";
    let own = "seen(f\"{text} {Dot(true).size}\") <-- picked(text);";
    let mut bench = Bench::new(&(declarations("theirs", "Int") + builtin))
        .with_overlay("declare.dl", &declarations("mine", "Bool"))
        .with_overlay("use.dl", own)
        .with_python("a.py", "x");
    assert_eq!(bench.rows("seen"), ["mine true", "theirs 1"]);
    assert_eq!(
        bench.findings(),
        ["a.py:1:1 noted mine", "a.py:1:1 noted theirs"]
    );

    bench.options.settings = vec![("word".to_owned(), "set".to_owned())];
    assert_eq!(bench.rows("seen"), ["set true", "theirs 1"]);
    let bench = bench.with_overlay("off.dl", "disable noted;");
    assert_eq!(bench.findings(), ["a.py:1:1 noted theirs"]);
}
