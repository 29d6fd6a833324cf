//! Writes typeshed's standard library to `OUT_DIR`, as one text and an index sorted by module name.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::io;
use std::path::Path;

/// The first and the last minor version of Python 3 that has a module.
type Versions = (u8, u8);

/// Writes `stubs.txt` and `stubs.rs`, which `src/project/stubs.rs` includes.
pub fn generate(out: &Path) -> io::Result<()> {
    let versions = versions(&ty_vendored::file_system().read_to_string("stdlib/VERSIONS")?)?;
    let mut paths = BTreeMap::new();
    collect("stdlib", &mut paths);

    let mut text = String::new();
    let mut index = String::from("&[\n");
    for (name, path) in &paths {
        let start = text.len();
        let source = ty_vendored::file_system().read_to_string(path.as_str())?;
        text += &without_top(&without_prose(&source));
        let (since, until) = versions_of(name, &versions);
        let (package, end) = (path.ends_with("/__init__.pyi"), text.len());
        let _ = writeln!(
            index,
            "    Stub {{ name: {name:?}, package: {package}, since: {since}, until: {until}, start: {start}, end: {end} }},"
        );
    }
    index += "]\n";
    write_if_changed(&out.join("stubs.txt"), &text)?;
    write_if_changed(&out.join("stubs.rs"), &index)
}

fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    if std::fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    std::fs::write(path, text)
}

/// Adds the path of each stub below `directory`, under its module's name.
fn collect(directory: &str, paths: &mut BTreeMap<String, String>) {
    for entry in ty_vendored::file_system().read_directory(directory) {
        let path = entry.path().as_str().replace('\\', "/");
        let path = path.trim_end_matches('/');
        if path == "stdlib/ty_extensions" {
            continue;
        }
        if entry.file_type().is_directory() {
            collect(path, paths);
        } else if let Some(stem) = path.strip_suffix(".pyi") {
            let name = stem["stdlib/".len()..].trim_end_matches("/__init__");
            paths.insert(name.replace('/', "."), path.to_owned());
        }
    }
}

/// Reads lines such as `distutils: 3.0-3.11`.
fn versions(text: &str) -> io::Result<BTreeMap<String, Versions>> {
    let minor = |version: &str| version.trim().strip_prefix("3.")?.parse().ok();
    let entry = |line: &str| {
        let (name, range) = line.split_once(':')?;
        let (since, until) = range.split_once('-')?;
        let until = if until.is_empty() {
            u8::MAX
        } else {
            minor(until)?
        };
        Some((name.to_owned(), (minor(since)?, until)))
    };
    text.lines()
        .map(|line| line.split('#').next().unwrap_or_default().trim())
        .filter(|line| !line.is_empty())
        .map(|line| entry(line).ok_or_else(|| io::Error::other(format!("VERSIONS has `{line}`"))))
        .collect()
}

/// A module exists only while all of its packages do.
fn versions_of(name: &str, versions: &BTreeMap<String, Versions>) -> Versions {
    let ends = name
        .match_indices('.')
        .map(|(end, _)| end)
        .chain([name.len()]);
    ends.filter_map(|end| versions.get(&name[..end]))
        .fold((0, u8::MAX), |all, one| {
            (all.0.max(one.0), all.1.min(one.1))
        })
}

/// Reads `Top[X]` as `X`. `Top` is an extension that another checker adds to these stubs.
fn without_top(source: &str) -> String {
    const IMPORT: &str = "from ty_extensions import Top\n";
    if !source.contains(IMPORT) {
        return source.to_owned();
    }
    let mut source = source.replace(IMPORT, "");
    while let Some(start) = source.find("Top[") {
        let mut depth = 0;
        let close = source[start..].find(|character| {
            depth += i32::from(character == '[') - i32::from(character == ']');
            character == ']' && depth == 0
        });
        let Some(close) = close else { break };
        source.remove(start + close);
        source.replace_range(start..start + "Top[".len(), "");
    }
    source
}

/// Drops docstrings, comments and blank lines, which are most of the bytes to be parsed.
fn without_prose(source: &str) -> String {
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let mut lines = logical_lines(source);
    lines.retain(|line| {
        !line
            .trim_start()
            .trim_start_matches('r')
            .starts_with(['"', '\''])
    });

    let mut text = String::new();
    for (index, line) in lines.iter().enumerate() {
        let next = lines.get(index + 1).map_or(0, |next| indentation(next));
        let lost_its_body = line.ends_with(':') && next <= indentation(line);
        text += line;
        text += if lost_its_body { " ...\n" } else { "\n" };
    }
    text
}

/// The statements and block headers of `source`, indented as they were and without comments.
fn logical_lines(source: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut depth = 0;
    let mut rest = source;
    while let Some(character) = rest.chars().next() {
        let length = match character {
            '#' => rest.find('\n').unwrap_or(rest.len()),
            '"' | '\'' => string_length(rest),
            '\\' => 2,
            _ => character.len_utf8(),
        };
        let (token, after) = rest.split_at(length);
        rest = after;
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        if character == '\n' {
            line.truncate(line.trim_end().len());
        }
        match character {
            '#' => {}
            '\n' if depth == 0 => lines.push(std::mem::take(&mut line)),
            _ => line += token,
        }
    }
    lines.push(line);
    lines.retain(|line| !line.is_empty());
    lines
}

/// The length of the string literal whose opening quote begins `text`.
fn string_length(text: &str) -> usize {
    let text = text.as_bytes();
    let triple = text.starts_with(&[text[0]; 3]);
    let quote = &text[..if triple { 3 } else { 1 }];
    let mut offset = quote.len();
    while offset < text.len() && !text[offset..].starts_with(quote) {
        offset += if text[offset] == b'\\' { 2 } else { 1 };
    }
    text.len().min(offset + quote.len())
}
