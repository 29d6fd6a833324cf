//! Lists and shows what the rules declare, for a terminal and as the reference in the manual.

use std::fmt::Write;

use super::rows::aligned;
use crate::datalog::front::{Declared, DeclaredKind};
use crate::engine::Sources;

const SECTIONS: [(&str, &[DeclaredKind]); 7] = [
    ("Checks", &[DeclaredKind::Check]),
    (
        "Relations",
        &[
            DeclaredKind::Relation,
            DeclaredKind::View,
            DeclaredKind::Lattice,
        ],
    ),
    ("Judgments", &[DeclaredKind::Judgment]),
    ("Settings", &[DeclaredKind::Setting]),
    ("Types", &[DeclaredKind::Type]),
    ("Facts", &[DeclaredKind::Fact]),
    ("Primitives", &[DeclaredKind::Primitive]),
];

const PREFACE: &str = "\
# Reference

The checks, and all that your rules can rely on. `analyze rules NAME` shows an entry with its clauses.
This page is made from the doc comments in `rules/`, by `analyze rules --format markdown > docs/reference.md`.
";

/// The name by which a user knows it: for a check, its code.
pub fn title(entry: &Declared) -> String {
    match entry.kind {
        DeclaredKind::Check => entry.name.replace('_', "-"),
        _ => entry.name.to_owned(),
    }
}

/// The groups of a check.
pub fn groups(entry: &Declared) -> Vec<String> {
    let lists = entry
        .attributes
        .iter()
        .filter_map(|attribute| arguments(attribute, "group"));
    lists
        .flat_map(|list| list.split(','))
        .map(|name| name.trim().replace('_', "-"))
        .collect()
}

fn arguments<'a>(attribute: &'a str, name: &str) -> Option<&'a str> {
    let inside = attribute
        .strip_prefix("#[")?
        .trim_start()
        .strip_prefix(name)?;
    inside
        .trim_start()
        .strip_prefix('(')?
        .trim_end_matches([']', ' '])
        .strip_suffix(')')
}

/// `warning, off by default, in audit`.
fn standing(check: &Declared) -> String {
    let severity = check
        .attributes
        .iter()
        .find_map(|attribute| arguments(attribute, "check")?.split(',').next());
    let mut parts = vec![severity.unwrap_or_default().trim().to_owned()];
    parts.extend(
        check
            .attributes
            .contains(&"#[optional]")
            .then(|| "off by default".to_owned()),
    );
    parts.extend(groups(check).iter().map(|group| format!("in {group}")));
    parts.join(", ")
}

fn first_sentence(documentation: &str) -> String {
    let paragraph = documentation
        .split("\n\n")
        .next()
        .unwrap_or_default()
        .replace('\n', " ");
    let mut in_code = false;
    let end = paragraph.char_indices().find(|&(index, character)| {
        in_code ^= character == '`';
        !in_code && paragraph[index..].starts_with(". ")
    });
    end.map_or(paragraph.as_str(), |(index, _)| &paragraph[..=index])
        .to_owned()
}

/// The declaration on one line, without its keyword and the doc comments of its parts.
fn brief_signature(entry: &Declared) -> String {
    if entry.kind == DeclaredKind::Type {
        return entry.name.to_owned();
    }
    let code = entry
        .signature
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let words: Vec<_> = code.flat_map(str::split_whitespace).skip(1).collect();
    words
        .join(" ")
        .replace("( ", "(")
        .replace(", )", ")")
        .trim_end_matches(';')
        .to_owned()
}

/// A `type +=` declares no name.
fn is_extension(entry: &Declared) -> bool {
    let after_name = entry
        .signature
        .split_once(entry.name)
        .map(|(_, rest)| rest.trim_start());
    entry.kind == DeclaredKind::Type && after_name.is_some_and(|rest| rest.starts_with("+="))
}

fn sections<'e, 'a>(entries: &[&'e Declared<'a>]) -> Vec<(&'static str, Vec<&'e Declared<'a>>)> {
    let section = |&(heading, kinds): &(&'static str, &[DeclaredKind])| {
        let members = entries
            .iter()
            .copied()
            .filter(|entry| kinds.contains(&entry.kind) && !is_extension(entry));
        let mut members: Vec<_> = members.collect();
        members.sort_by_key(|entry| entry.name);
        (!members.is_empty()).then_some((heading, members))
    };
    SECTIONS.iter().filter_map(section).collect()
}

/// One line for each entry, under the heading of its kind.
pub fn listing(entries: &[&Declared]) -> String {
    let line = |entry: &&Declared| match entry.kind {
        DeclaredKind::Check => vec![
            format!("  {}", title(entry)),
            standing(entry),
            first_sentence(&entry.documentation),
        ],
        _ => vec![
            format!("  {}", brief_signature(entry)),
            first_sentence(&entry.documentation),
        ],
    };
    let section = |(heading, members): (&str, Vec<&Declared>)| {
        format!(
            "{heading}\n{}",
            aligned(&members.iter().map(line).collect::<Vec<_>>())
        )
    };
    sections(entries)
        .into_iter()
        .map(section)
        .collect::<Vec<_>>()
        .join("\n")
}

/// The entry's doc comment, its declaration and its clauses, file by file.
pub fn page(entry: &Declared, sources: &Sources) -> String {
    let mut page = title(entry);
    if entry.kind == DeclaredKind::Check {
        let _ = write!(page, ": {}", standing(entry));
    }
    page += if entry.internal {
        " (internal: any release may change it)\n"
    } else {
        "\n"
    };
    if !entry.documentation.is_empty() {
        let _ = writeln!(page, "\n{}", entry.documentation);
    }
    let mut last_file = entry.span.file;
    let place = sources.passage(entry.span).map(|passage| passage.place());
    let _ = writeln!(
        page,
        "\n// {}\n{}",
        place.unwrap_or_default(),
        declaration(entry)
    );
    for (index, span) in entry.clauses.iter().enumerate() {
        let Some(clause) = sources.passage(*span) else {
            continue;
        };
        if std::mem::replace(&mut last_file, span.file) != span.file {
            let _ = writeln!(page, "\n// {}", clause.place());
        } else if index == 0 {
            page.push('\n');
        }
        let _ = writeln!(page, "{};", clause.text.trim_end_matches(';'));
    }
    page
}

fn declaration(entry: &Declared) -> String {
    let end = if entry.kind == DeclaredKind::Constructor {
        ""
    } else {
        ";"
    };
    let attributes = entry
        .attributes
        .iter()
        .filter(|attribute| !matches!(**attribute, "#[public]" | "#[internal]"));
    let attributes: String = attributes
        .map(|attribute| format!("{attribute}\n"))
        .collect();
    format!("{attributes}{}{end}", entry.signature.trim_end_matches(';'))
}

/// It has no line numbers, so that it changes only with the declarations.
pub fn markdown(entries: &[&Declared], sources: &Sources) -> String {
    let mut page = PREFACE.to_owned();
    for (heading, mut members) in sections(entries) {
        let _ = writeln!(page, "\n## {heading}");
        let file = |entry: &Declared| {
            sources
                .passage(entry.span)
                .map_or("", |passage| passage.name)
        };
        if members[0].kind == DeclaredKind::Check {
            for check in members {
                let (code, name) = (title(check), file(check));
                let _ = writeln!(
                    page,
                    "\n### `{code}`\n\n*{}*; [`{name}`](../rules/{name})\n\n{}",
                    standing(check),
                    check.documentation
                );
            }
            continue;
        }
        if members[0].kind == DeclaredKind::Type {
            for entry in members {
                let _ = writeln!(
                    page,
                    "\n### `{}`\n\n{}\n\n```\n{}\n```",
                    entry.name,
                    entry.documentation,
                    declaration(entry)
                );
            }
            continue;
        }
        members.sort_by_key(|entry| (file(entry), entry.span.start));
        for neighbours in members.chunk_by(|first, second| first.span.file == second.span.file) {
            let name = file(neighbours[0]);
            let _ = writeln!(
                page,
                "\n### [`{name}`](../rules/{name})\n\n| Declaration | Meaning |\n| --- | --- |"
            );
            for entry in neighbours {
                let row = [
                    format!("`{}`", brief_signature(entry)),
                    prose(&entry.documentation),
                ];
                let _ = writeln!(
                    page,
                    "| {} |",
                    row.map(|cell| cell.replace('|', "\\|")).join(" | ")
                );
            }
        }
    }
    page
}

/// The doc comment on one line, without its blocks of code.
fn prose(documentation: &str) -> String {
    let outside_code = documentation.split("```").step_by(2);
    outside_code
        .flat_map(str::split_whitespace)
        .collect::<Vec<_>>()
        .join(" ")
}
