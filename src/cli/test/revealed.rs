//! Compares printed types, whatever the order of their unions' members.

/// Brackets that nest deeper are compared as they are written.
const DEEPEST: usize = 100;

/// The type with its unions sorted, `Literal[a, b]` spread into a union, and its quotes made alike.
pub fn canonical(text: &str) -> String {
    items(&mut tokens(text).into_iter(), None, 0).join(",")
}

fn tokens(text: &str) -> Vec<String> {
    let is_separator =
        |character: char| "[](),|:='\"".contains(character) || character.is_whitespace();
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '\'' | '"' => rest[1..].find(first).map_or(1, |end| end + 2),
            '-' if rest.starts_with("->") => 2,
            _ if is_separator(first) => 1,
            _ => rest.find(is_separator).unwrap_or(rest.len()),
        };
        tokens.push(rest[..length].replace('\'', "\""));
        rest = rest[length..].trim_start();
    }
    tokens
}

/// The canonical items up to the bracket `close`.
fn items(
    tokens: &mut impl Iterator<Item = String>,
    close: Option<&str>,
    depth: usize,
) -> Vec<String> {
    let mut found = Vec::new();
    let mut members = Vec::new();
    let mut member = String::new();
    loop {
        let token = tokens.next();
        match token.as_deref().filter(|token| Some(*token) != close) {
            Some("[") if member == "Literal" && depth < DEEPEST => {
                let values = items(tokens, Some("]"), depth + 1);
                members.extend(values.iter().map(|value| format!("Literal[{value}]")));
                member = members.pop().unwrap_or_default();
            }
            Some(open @ ("[" | "(")) if depth < DEEPEST => {
                let close = if open == "[" { "]" } else { ")" };
                member += &format!(
                    "{open}{}{close}",
                    items(tokens, Some(close), depth + 1).join(",")
                );
            }
            Some("|") => members.push(std::mem::take(&mut member)),
            end @ (None | Some("," | ":" | "=" | "->")) => {
                members.push(std::mem::take(&mut member));
                members.sort();
                found.push(
                    std::mem::take(&mut members).join("|")
                        + end.filter(|end| *end != ",").unwrap_or_default(),
                );
                if end.is_none() {
                    return found;
                }
            }
            Some(word) => member += word,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::canonical;

    #[test]
    fn only_the_order_of_union_members_is_free() {
        for (one, other) in [
            ("list[int | str] | None", "None | list[str|int]"),
            (
                "Literal[1, 'a|b'] | None",
                "Literal[\"a|b\"] | None | Literal[1]",
            ),
            (
                "(x: int | None = ...) -> str | bytes",
                "(x: None | int = ...) -> bytes | str",
            ),
        ] {
            assert_eq!(canonical(one), canonical(other));
        }
        for (one, other) in [
            ("dict[int, str]", "dict[str, int]"),
            ("list[int] | str", "list[int | str]"),
            ("Literal['a b']", "Literal['ab']"),
            ("(int) -> str", "(str) -> int"),
        ] {
            assert_ne!(canonical(one), canonical(other));
        }
    }
}
