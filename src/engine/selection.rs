//! Applies `--set`, `--select` and `--ignore`.

use super::error::LoadError;
use crate::datalog::plan::{Catalog, Check, Constant, SHADOWING};
use crate::datalog::runtime::Value;

/// The value of each setting, by its id.
pub fn settings(
    catalog: &Catalog,
    chosen: &[(String, String)],
) -> Result<Vec<Option<Value>>, LoadError> {
    let mut values: Vec<_> = catalog
        .settings
        .iter()
        .map(|default| default.as_ref().map(Value::constant))
        .collect();
    let declared = catalog
        .numbering
        .settings
        .iter()
        .zip(&catalog.settings)
        .enumerate();
    let declared: Vec<_> = declared
        .filter_map(|(id, (name, default))| {
            Some((
                id,
                hyphenated(name.trim_end_matches(SHADOWING)),
                default.as_ref()?,
            ))
        })
        .collect();
    for (name, text) in chosen {
        // A user's setting comes after the built-in one that it hides.
        let Some((id, _, default)) = declared
            .iter()
            .rfind(|(_, known, _)| *known == hyphenated(name))
        else {
            return Err(unknown(
                "setting",
                name,
                declared.iter().map(|(_, known, _)| known.as_str()),
            ));
        };
        let (value, expected) = match default {
            Constant::Bool(_) => (text.parse().ok().map(Value::bool), "`true` or `false`"),
            Constant::Int(_) => (
                text.parse().ok().and_then(Value::checked_int),
                "a whole number",
            ),
            Constant::Str(_) => (Some(Value::string(text)), "a string"),
        };
        values[*id] = Some(value.ok_or_else(|| LoadError::Setting {
            name: name.clone(),
            value: text.clone(),
            expected,
        })?);
    }
    Ok(values)
}

/// The checks that are on.
pub fn checks(
    catalog: &Catalog,
    select: &[String],
    ignore: &[String],
) -> Result<Vec<Check>, LoadError> {
    let names = catalog
        .checks
        .iter()
        .flat_map(|check| [&check.code].into_iter().chain(&check.groups));
    let names: Vec<_> = names
        .chain(&catalog.disabled)
        .map(|name| hyphenated(name))
        .collect();
    if let Some(name) = select
        .iter()
        .chain(ignore)
        .find(|name| !names.contains(&hyphenated(name)))
    {
        return Err(unknown("check", name, names.iter().map(String::as_str)));
    }
    let choice = |own: &[String]| {
        let named = |list: &[String]| {
            list.iter()
                .any(|name| own.iter().any(|own| hyphenated(own) == hyphenated(name)))
        };
        (named(select) || named(ignore)).then(|| !named(ignore))
    };
    let is_on = |check: &&Check| {
        choice(std::slice::from_ref(&check.code))
            .or_else(|| choice(&check.groups))
            .unwrap_or(!check.optional)
    };
    Ok(catalog.checks.iter().filter(is_on).cloned().collect())
}

pub fn unknown<'k>(
    kind: &'static str,
    name: &str,
    known: impl IntoIterator<Item = &'k str>,
) -> LoadError {
    let distances = known
        .into_iter()
        .map(|known| (strsim::damerau_levenshtein(&hyphenated(name), known), known));
    let nearest = distances
        .min()
        .filter(|(distance, _)| *distance <= name.len() / 3 + 1);
    LoadError::Unknown {
        kind,
        name: name.to_owned(),
        suggestion: nearest.map(|(_, known)| known.to_owned()),
    }
}

fn hyphenated(name: &str) -> String {
    name.replace('_', "-")
}
