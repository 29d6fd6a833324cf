//! Turns a Jupyter notebook into one Python module, and lines of that back into cells.
//!
//! Each cell follows a comment that gives its number, so the text alone says where a line came from.

use std::io;

use serde::Deserialize;

const MARKER: &str = "# analyze cell ";
/// Cell magics whose body is Python that runs in the notebook's own scope.
const PYTHON_MAGICS: &[&str] = &["time", "timeit", "capture", "prun", "debug"];

#[derive(Deserialize)]
struct Notebook {
    cells: Vec<Cell>,
    #[serde(default)]
    metadata: serde_json::Value,
}

#[derive(Deserialize)]
struct Cell {
    cell_type: String,
    source: Source,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Source {
    Whole(String),
    Lines(Vec<String>),
}

/// The code cells of the notebook in `json`, with IPython's own syntax masked.
pub fn to_python(json: &[u8]) -> io::Result<String> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    let notebook: Notebook = serde_json::from_slice(json)
        .map_err(|cause| io::Error::other(format!("not a Jupyter notebook: {cause}")))?;
    let mut languages = ["/kernelspec/language", "/language_info/name"].into_iter();
    let language = languages.find_map(|key| notebook.metadata.pointer(key)?.as_str());
    if language.is_some_and(|language| !language.to_lowercase().starts_with("python")) {
        return Ok(String::new());
    }

    // This comes first so that a coding comment in a cell is not obeyed.
    let mut python = String::from("# coding: utf-8\n");
    for (index, cell) in notebook.cells.into_iter().enumerate() {
        let source = match cell.source {
            Source::Whole(text) => text,
            Source::Lines(lines) => lines.concat(),
        };
        if cell.cell_type == "code" && is_python(&source) {
            python += &format!("{MARKER}{}\n", index + 1);
            push_cell(
                &source.replace("\r\n", "\n").replace('\r', "\n"),
                &mut python,
            );
        }
    }
    Ok(python)
}

fn is_python(source: &str) -> bool {
    let magic = source
        .trim_start()
        .strip_prefix("%%")
        .and_then(|rest| rest.split_whitespace().next());
    magic.is_none_or(|magic| PYTHON_MAGICS.contains(&magic))
}

fn push_cell(source: &str, python: &mut String) {
    let mut scanner = Scanner::default();
    let mut in_command = false;
    for line in source.lines() {
        let masked = match in_command {
            true => Some(String::new()),
            false => scanner.at_statement().then(|| mask_command(line)).flatten(),
        };
        in_command = masked.is_some() && line.ends_with('\\');
        match masked {
            Some(masked) => *python += &masked,
            None if is_marker(line) => *python += &line.replacen("cell", "Cell", 1),
            None => {
                scanner.pass(line);
                *python += line;
            }
        }
        python.push('\n');
    }
}

/// Python that stands in for `%magic`, `!shell`, `name?` or `name = !shell`.
fn mask_command(line: &str) -> Option<String> {
    let code = line.trim_start();
    let indentation = &line[..line.len() - code.len()];
    let is_command = |text: &str| text.trim_start().starts_with(['%', '!']);
    if is_command(code)
        || code.starts_with('?')
        || code.trim_end().ends_with('?') && !code.contains('#')
    {
        return Some(format!("{indentation}pass  # {code}"));
    }
    let (target, value) = line.split_once('=')?;
    let is_target = target
        .chars()
        .all(|letter| letter.is_alphanumeric() || "_., \t".contains(letter));
    // An attribute of a module that is imported by a call may be anything, as the command's result may.
    (is_target && is_command(value))
        .then(|| format!("{target}= __import__(\"IPython\").result  #{value}"))
}

/// Follows strings and brackets, to tell `%magic` from the `% 2` that continues an expression.
#[derive(Default)]
struct Scanner {
    depth: usize,
    quote: Option<&'static str>,
    continued: bool,
}

impl Scanner {
    fn at_statement(&self) -> bool {
        self.depth == 0 && self.quote.is_none() && !self.continued
    }

    fn pass(&mut self, line: &str) {
        let mut rest = line.as_bytes();
        self.continued = false;
        while let Some(byte) = rest.first() {
            let starts = |quote: &&str| rest.starts_with(quote.as_bytes());
            let mut length = 1;
            match (self.quote, byte) {
                (_, b'\\') => (length, self.continued) = (2, rest.len() == 1),
                (Some(quote), _) if starts(&quote) => (length, self.quote) = (quote.len(), None),
                (Some(_), _) => {}
                (None, b'#') => break,
                (None, b'(' | b'[' | b'{') => self.depth += 1,
                (None, b')' | b']' | b'}') => self.depth = self.depth.saturating_sub(1),
                (None, _) => {
                    self.quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(starts);
                    length = self.quote.map_or(1, str::len);
                }
            }
            rest = rest.get(length..).unwrap_or_default();
        }
        self.quote = self
            .quote
            .filter(|quote| quote.len() == 3 || self.continued);
    }
}

/// The line is one that [`to_python`] puts before a cell.
pub fn is_marker(line: &str) -> bool {
    line.starts_with(MARKER)
}

/// The number of the cell that holds `offset`, counting all cells from 1, and how many lines of
/// `python` precede that cell's first.
pub fn cell_at(python: &str, offset: usize) -> Option<(u32, u32)> {
    let before = &python[..python.floor_char_boundary(offset)];
    let start = before.rfind(&format!("\n{MARKER}"))? + 1;
    let number = python[start + MARKER.len()..]
        .lines()
        .next()?
        .parse()
        .ok()?;
    Some((number, python[..start].matches('\n').count() as u32 + 1))
}
