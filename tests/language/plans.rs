//! What the planner makes of rules: stages, orders, splits and stable ids.

use std::hash::{DefaultHasher, Hash, Hasher};

use analyze::datalog::SourceFile;
use analyze::datalog::front::{DeclaredKind, declarations};
use analyze::datalog::plan::{
    Expr, Goal, Judgment, Mode, Pattern, Premise, Program, Stage, Tabling,
};

use super::{compile_over, fixture, program};

/// Each goal in a word or two.
fn outline(program: &Program, body: &[Premise]) -> String {
    let names = &program.catalog.numbering;
    let word = |premise: &Premise| match &premise.goal {
        Goal::Scan { kinds, .. } => format!("scan {}", kinds.join("|")),
        Goal::Fact { kinds, .. } => kinds.join("|"),
        Goal::Lookup { relation, .. } => names.relations[relation.index()].clone(),
        Goal::Recur { relation, .. } => format!("recur {}", names.relations[relation.index()]),
        Goal::Match(_, Expr::Primitive(name, _)) => name.clone(),
        Goal::Match(Pattern::Variant(tag, _), _) => names.constructors[tag.index()].clone(),
        Goal::Match(..) => "match".to_owned(),
        Goal::For(sequences) => format!("for {}", sequences.len()),
        Goal::Not(premises) => format!("not({})", outline(program, premises)),
        Goal::Or { .. } => "or".to_owned(),
    };
    body.iter().map(word).collect::<Vec<_>>().join(", ")
}

fn rules(program: &Program, relation: &str) -> Vec<String> {
    let all = program.strata.iter().flat_map(|stratum| &stratum.rules);
    let own =
        all.filter(|rule| program.catalog.numbering.relations[rule.relation.index()] == relation);
    own.map(|rule| outline(program, &rule.body)).collect()
}

#[track_caller]
fn judgment_index(program: &Program, name: &str) -> usize {
    program
        .catalog
        .numbering
        .judgments
        .iter()
        .position(|other| other == name)
        .unwrap()
}

#[track_caller]
fn judgment<'p>(program: &'p Program, name: &str) -> &'p Judgment {
    &program.judgments[judgment_index(program, name)]
}

fn hash(plan: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    plan.hash(&mut hasher);
    hasher.finish()
}

#[test]
fn each_relation_gets_the_stage_in_its_name() {
    let text = fixture("stages");
    let program = program(&[&text]);
    let names = &program.catalog.numbering.relations;
    for declared in declarations(&[SourceFile {
        path: "",
        text: &text,
        added: false,
    }]) {
        if matches!(declared.kind, DeclaredKind::Relation | DeclaredKind::Check) {
            let table = names.iter().position(|name| name == declared.name);
            let stage = table.map_or("view".to_owned(), |table| {
                format!("{:?}", program.catalog.relations[table].stage)
            });
            assert!(
                declared.name.starts_with(&stage.to_lowercase()),
                "{} is {stage}",
                declared.name
            );
        }
    }
}

#[test]
fn a_module_is_scanned_once_and_only_for_the_kinds_that_can_match() {
    let program = program(&[&fixture("stages")]);
    assert_eq!(
        rules(&program, "module_banned"),
        ["scan Attribute|Name, for 1, constant_banned"]
    );
    assert_eq!(
        rules(&program, "module_callee"),
        ["scan Name, Name, parent, Call"]
    );
    assert_eq!(
        rules(&program, "module_either"),
        ["scan Name, Name", "scan Call, Call"]
    );
    assert_eq!(
        rules(&program, "module_same"),
        ["scan Name, Name, module_of, name, module_of"]
    );
}

#[test]
fn a_recursive_join_is_binary() {
    let program = program(&[&fixture("stages")]);
    assert_eq!(
        rules(&program, "module_inside::part1"),
        ["recur module_inside, recur module_inside"]
    );
    assert_eq!(
        rules(&program, "module_inside")[1],
        "recur module_inside::part1, recur module_inside"
    );
}

#[test]
fn only_the_join_of_a_whole_program_rule_is_global() {
    let program = program(&[&fixture("stages")]);
    assert_eq!(
        rules(&program, "program_reaching")[1],
        "recur program_reaching, program_reaching::part1::gathered"
    );
    assert_eq!(
        rules(&program, "program_reaching::part1"),
        ["scan Call, Call, Name, Name"]
    );

    let catalog = &program.catalog;
    let check = catalog
        .checks
        .iter()
        .find(|check| check.code == "program-finding")
        .unwrap();
    let gathers: Vec<&str> = check
        .gathers
        .iter()
        .map(|id| catalog.numbering.relations[id.index()].as_str())
        .collect();
    assert_eq!(
        gathers,
        [
            "program_reaching::part1::gathered",
            "program_finding::part1::gathered"
        ]
    );
}

#[test]
fn a_clause_leads_with_what_it_is_dispatched_on() {
    let program = program(&["
        #[fact(Name: id)] relation name(node: Node, name: Str);
        primitive zip<A, B>(first: [A], second: [B]) -> [(A, B)];
        primitive enumerate<T>(items: [T]) -> [(Int, T)];
        type Shape = Dot | Group(parts: [Shape]);
        judgment fits(node: Node, shape: Shape);
        fits(node, _) <-- name(node, _);
        fits(_, whole @ Group(parts)) <-- for (0, (a, b)) in enumerate(zip(parts, parts)), a != whole, b != a;
    "]);
    let clauses = &judgment(&program, "fits").clauses;
    let outlines: Vec<String> = clauses
        .iter()
        .map(|clause| outline(&program, &clause.body))
        .collect();
    assert_eq!(outlines, ["Name", "Group, for 3, match, match"]);
}

#[test]
fn only_a_tabled_recursive_view_has_a_start() {
    let program = program(&["
        #[given(from)] relation below(from: Int, to: Int);
        below(n, n - 1) <-- n > 0;
        below(n, m) <-- n > 0, below(n - 1, m);
        #[given(from)] #[table] relation around(from: Int, to: Int);
        around(n, (n + 1) % 3);
        around(n, m) <-- around(n, k), around(k, m);
        #[given(number)] relation even(number: Int);
        even(n) <-- n % 2 == 0;
    "]);
    let signature = |name| &program.catalog.judgments[judgment_index(&program, name)];
    assert_eq!(
        (
            signature("below::rows").tabling,
            signature("below::rows").start
        ),
        (Tabling::None, None)
    );
    assert!(signature("around::rows").start.is_some());
    assert_eq!(judgment(&program, "below::rows").mode, Mode::All);
    assert_eq!(judgment(&program, "even::rows").mode, Mode::First);
}

#[test]
fn an_added_file_leaves_ids_and_hashes_alone() {
    let text = fixture("stages");
    let added = "
        type Added = Added; judgment added(value: Added) -> Bool; added(value) = value has Added;
        relation more(node: Node); more(node) <-- attribute(node, _, _), module_banned(node);
        override origin(node) = super(parent(node));
    ";
    let before = program(&[&text]);
    let after = compile_over(&before.catalog.numbering, &[added, &text]).unwrap();
    let strata: Vec<u64> = after.strata.iter().map(hash).collect();
    assert!(
        before
            .strata
            .iter()
            .all(|stratum| strata.contains(&hash(stratum)))
    );
    for name in &before.catalog.numbering.judgments {
        let moved = if name == "origin" {
            "origin@0.dl"
        } else {
            name
        };
        assert_eq!(
            hash(judgment(&before, name)),
            hash(judgment(&after, moved)),
            "{name}"
        );
    }
}

#[test]
fn a_view_that_is_a_check_gets_a_table_and_a_disabled_check_none() {
    let program = program(&["
        #[fact(Name: id)] relation name(node: Node, name: Str);
        #[given(at)] #[check(info, \"named\")] relation named(at: Node);
        named(at) <-- name(at, _);
        #[check(info, \"never\")] relation switched_off(at: Node);
        disable switched_off;
    "]);
    let [check] = program.catalog.checks.as_slice() else {
        panic!("one check is left")
    };
    assert_eq!(
        program.catalog.relations[check.relation.index()].stage,
        Stage::Module
    );
    assert_eq!(rules(&program, "named"), ["scan Name, match"]);
    assert_eq!(program.catalog.disabled, ["switched-off"]);
}

#[test]
fn declarations_are_listed_with_their_manuals() {
    let text = "\u{feff}/// A form.\r\ntype Shape =\r\n    /// No size.\r\n    | Dot;\r\n#![internal]\r\n\
        /// Two\r\n///\r\n/// paragraphs.\r\n#[public]\r\njudgment area(\r\n/// What is measured.\r\nshape: Shape) -> Int;\r\n\
        area(Dot) = 0;\r\n";
    program(&[text]);
    let listed = declarations(&[SourceFile {
        path: "",
        text,
        added: false,
    }]);
    let summary: Vec<_> = listed
        .iter()
        .map(|it| {
            (
                it.name,
                it.documentation.as_str(),
                it.internal,
                it.clauses.len(),
            )
        })
        .collect();
    assert_eq!(
        summary,
        [
            ("Shape", "A form.", true, 0),
            ("Dot", "No size.", true, 0),
            ("area", "Two\n\nparagraphs.", false, 1)
        ]
    );
    assert_eq!(
        listed[2].columns,
        [("shape", "What is measured.".to_owned())]
    );
}
