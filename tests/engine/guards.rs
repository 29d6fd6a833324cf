//! A rule that does not finish is stopped and named.

use analyze::engine::RunError;

use super::Bench;

/// The rule that is blamed when `check` has to ask `premise`, and the limit that it passed.
#[track_caller]
fn runaway(definitions: &str, premise: &str, work_limit: u32) -> (String, String) {
    let check = "/// Nothing.\n#[check(error, \"stuck\")]\nrelation stuck(at: Node);";
    let mut bench = Bench::new(&format!(
        "{definitions}\n{check}\nstuck(at) <-- integer(at, n), {premise};"
    ))
    .with_python("a.py", "1");
    bench.options.work_limit = Some(work_limit);
    match bench.check() {
        Err(RunError::Runaway {
            rule,
            file,
            module,
            limit,
        }) => {
            assert!(file.contains("test.dl:"), "{file}");
            assert_eq!(module, Some("a.py".into()));
            (rule, limit)
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn endless_recursion_meets_the_stack_limit() {
    for table in ["", "#[table]"] {
        let (rule, limit) = runaway(
            &format!("{table} judgment up(n: Int) -> Int; up(n) = up(n + 1) + 1;"),
            "up(n)",
            100,
        );
        assert_eq!((rule.as_str(), limit.as_str()), ("up", "208 MB of stack"));
    }
}

#[test]
fn exponential_recursion_meets_the_step_limit() {
    let fork = "judgment fork(n: Int) -> Int; fork(99) = 0; fork(n) = fork(n + 1) + fork(n + 1);";
    assert_eq!(
        runaway(fork, "fork(n)", 1),
        ("fork".to_owned(), "1 million steps".to_owned())
    );
}

#[test]
fn a_relation_that_grows_for_ever_is_stopped() {
    let numbers = "relation number(n: Int); number(0); number(n + 1) <-- number(n);";
    assert_eq!(runaway(numbers, "number(n)", 1).0, "number");
}

#[test]
fn a_value_that_doubles_for_ever_is_stopped() {
    let doubling = r#"judgment double(text: Str) -> Str; double(text) = double(f"{text}{text}");"#;
    assert_eq!(runaway(doubling, r#"double(f"{n}")"#, 1).0, "double");
}
