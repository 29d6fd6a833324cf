//! What identifies a finding when the lines around it move.

use rustc_hash::FxHashMap;

use super::excerpt::{clip, line_around};
use crate::engine::{Finding, Location};

/// The code that a finding stands in.
pub struct Anchor<'a> {
    /// The names of the classes and functions around it, with dots between.
    pub scope: String,
    /// Its line, without indentation.
    pub source: &'a str,
}

impl<'a> Anchor<'a> {
    /// Scopes are told by indentation alone, which serves as well in a file that does not parse.
    pub fn of(location: &'a Location) -> Self {
        let text = &location.file.text;
        let line = line_around(text, location.span.start);
        let indentation = |line: &str| line.len() - line.trim_start().len();
        let mut level = indentation(&text[line.clone()]);
        let mut names = Vec::new();
        for earlier in text[..line.start].rsplit(['\n', '\r']) {
            if level == 0 {
                break;
            }
            if indentation(earlier) < level && earlier.trim_start().starts_with(char::is_alphabetic)
            {
                level = indentation(earlier);
                names.extend(defined_name(earlier.trim_start()));
            }
        }
        names.reverse();
        Self {
            scope: names.join("."),
            source: text[clip(text, line, location.span.start)].trim(),
        }
    }
}

fn defined_name(line: &str) -> Option<&str> {
    let rest = ["def ", "async def ", "class "]
        .iter()
        .find_map(|keyword| line.strip_prefix(keyword))?;
    rest.split(['(', '[', ':']).next().map(str::trim)
}

/// A hash for each finding, unique among them and the same in every release.
pub fn fingerprints(findings: &[Finding]) -> impl Iterator<Item = String> {
    let mut seen = FxHashMap::<u64, u32>::default();
    findings.iter().map(move |finding| {
        let anchor = Anchor::of(&finding.location);
        let path = finding.location.file.path.to_string_lossy();
        let hash = fnv(&[&*path, &finding.code, &anchor.scope, anchor.source].join("\0"));
        let occurrence = seen.entry(hash).or_default();
        *occurrence += 1;
        format!("{hash:016x}:{occurrence}")
    })
}

/// FNV-1a. The standard library's hashers may change between its versions.
fn fnv(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
