//! No text makes the compiler panic, overflow its stack or hang.

use analyze::datalog::plan::Numbering;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::{compile_over, fixture, messages, program, soundness};

const MANY: usize = 20_000;

fn value(expression: &str) -> String {
    format!("judgment value(x: Int) -> Int; value(x) = {expression};")
}

fn numbered(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

#[test]
fn deep_terms_are_refused() {
    let nested = |open: &str, close: &str| format!("{}x{}", open.repeat(MANY), close.repeat(MANY));
    for expression in [
        nested("(", ")"),
        nested("[", "][0]"),
        nested("-", ""),
        nested("value(", ")"),
        nested("f\"{", "}\""),
        nested("if x > 0 { ", "}"),
        nested("", " + 1"),
        nested("x else ", ""),
        nested("x @ ", ""),
        format!("{} {{ 0 }}", "if x > 0 { 1 } else ".repeat(MANY)),
        format!("match x {{ {} }}", "0 => 1,".repeat(MANY)),
        (0..40).fold("x".to_owned(), |inner, _| {
            format!("({inner}{})", " + 1".repeat(100))
        }),
    ] {
        assert_eq!(
            messages(&[&value(&expression)]),
            ["this is nested too deeply"],
            "{}",
            &expression[..30]
        );
    }
    let deep_type = format!("type Deep = {}Int{};", "[".repeat(MANY), "]".repeat(MANY));
    assert_eq!(messages(&[&deep_type]), ["this is nested too deeply"]);
}

#[test]
fn terms_within_the_limits_fit_the_stack() {
    program(&[&value(&format!(
        "{}x{}",
        "value(".repeat(45),
        ")".repeat(45)
    ))]);
    program(&[&value(&format!("x{}", " + 1".repeat(150)))]);
    program(&[&value(&format!("match x {{ {} }}", "0 => 1,".repeat(150)))]);
    program(&[&value(&format!("[{}][x]", "1, ".repeat(MANY)))]);
}

#[test]
fn types_that_double_are_refused() {
    let aliases = numbered(200, |n| format!("type T{} = (T{n}, T{n});", n + 1));
    assert!(
        messages(&[&format!("type T0 = Int; {aliases}")])
            .contains(&"this type has too many parts".to_owned())
    );
    let pairs = numbered(200, |n| format!("let x{} = (x{n}, x{n}),", n + 1));
    assert!(
        !messages(&[&format!(
            "judgment big(x: Int); big(x0) <-- {pairs} x200 == x199;"
        )])
        .is_empty()
    );
}

#[test]
fn long_clauses_are_refused() {
    let declared = "relation row(x: Int); judgment holds(x: Int);";
    let rule = format!("row(x) <-- {} row(x);", "row(x),".repeat(MANY));
    assert_eq!(
        messages(&[declared, &rule]),
        ["a rule may have at most 64 premises"]
    );
    let clause = format!("override holds(x) <-- {} x > 0;", "x > 0,".repeat(MANY));
    assert_eq!(
        messages(&[declared, &clause]),
        ["this clause has too many premises"]
    );
    let variables = format!(
        "override holds(x) <-- let [{}] = [x];",
        numbered(MANY, |n| format!("x{n},"))
    );
    assert_eq!(
        messages(&[declared, &variables]),
        ["this clause has too many variables"]
    );
    let alternatives = format!("row(x) <-- {} row(x);", "(row(x) || row(x)),".repeat(30));
    assert_eq!(
        messages(&[declared, &alternatives]),
        ["this rule's alternatives multiply into more than 256 rules"]
    );
}

#[test]
fn a_long_chain_of_definitions_is_planned() {
    let chain = numbered(5_000, |n| {
        format!("relation r{n}(x: Int); r{n}(x) <-- r{}(x);", n + 1)
    });
    assert_eq!(
        program(&[&chain, "relation r5000(x: Int); r5000(1);"])
            .strata
            .len(),
        5_001
    );
}

/// Words and single characters, with the blanks between them.
fn pieces(text: &str) -> Vec<&str> {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let starts = text
        .char_indices()
        .filter(|&(at, character)| !is_word(character) || !text[..at].ends_with(is_word));
    let bounds: Vec<usize> = starts.map(|(at, _)| at).chain([text.len()]).collect();
    bounds
        .windows(2)
        .map(|pair| &text[pair[0]..pair[1]])
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_gives_a_sound_plan_or_errors_with_places(
        name in prop::sample::select(&["stages", "forms", "clause_mistakes", "declaration_mistakes"][..]),
        edits in prop::collection::vec((any::<Index>(), any::<Index>(), prop::option::weighted(0.1, any::<char>())), 1..4),
    ) {
        let original = fixture(name);
        let mut pieces: Vec<String> = pieces(&original).into_iter().map(str::to_owned).collect();
        for (target, source, stray) in edits {
            *target.get_mut(&mut pieces) = stray.map_or(source.get(&pieces).clone(), String::from);
        }
        let text = pieces.concat();
        match compile_over(&Numbering::default(), &[&text]) {
            Ok(program) => soundness::verify(&program),
            Err(errors) => {
                prop_assert!(!errors.is_empty());
                for error in errors {
                    prop_assert!(text.get(error.span.start as usize..error.span.end as usize).is_some());
                }
            }
        }
    }
}
