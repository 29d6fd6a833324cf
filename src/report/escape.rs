//! Keeps text from checked code as text, so that it can command neither a terminal nor a CI runner.

use std::fmt::Write;

/// GitHub's runner obeys this anywhere in a line, and `::` at the start of one.
const RUNNER_COMMAND: &str = "##[";

/// It moves the cursor, starts an escape sequence, ends a line or reorders what follows.
fn is_unsafe(character: char) -> bool {
    character.is_control() && character != '\t'
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Appends `text` to `out`, with what is unsafe spelled as in a string literal.
pub fn push(out: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '[' if out.ends_with("##") => out.push_str("\\["),
            _ if is_unsafe(character) => out.extend(character.escape_default()),
            _ => out.push(character),
        }
    }
}

/// `text`, made safe to print within a line.
pub fn text(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    push(&mut out, text);
    out
}

/// `line`, which may begin with a path, made safe to print as a line of its own.
pub fn line(line: &str) -> String {
    let escaped = text(line);
    if escaped.trim_start().starts_with("::") {
        format!("./{escaped}")
    } else {
        escaped
    }
}

/// The same JSON value, made safe to print. What is unsafe can only stand inside its strings.
pub fn json(json: &str) -> String {
    let mut out = String::with_capacity(json.len());
    for character in json.replace(RUNNER_COMMAND, "##\\u005b").chars() {
        if is_unsafe(character) && character != '\n' {
            let _ = write!(out, "\\u{:04x}", u32::from(character));
        } else {
            out.push(character);
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn nothing_unsafe_survives(input in "[#\\[: a\\\\\"\n\r\u{1b}\u{7f}\u{9b}\u{202e}é]{0,12}") {
            let encoded = json(&serde_json::to_string(&input).unwrap());
            prop_assert_eq!(&serde_json::from_str::<String>(&encoded).unwrap(), &input);
            for escaped in [line(&input), encoded] {
                prop_assert!(!escaped.contains(is_unsafe) && !escaped.contains(RUNNER_COMMAND));
                prop_assert!(!escaped.trim_start().starts_with("::"));
            }
        }
    }
}
