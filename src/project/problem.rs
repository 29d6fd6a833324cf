//! Why a run cannot be made, as a value that points at its cause.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

/// A fault in an option, a configuration, a baseline or a rule.
#[derive(Clone, Debug)]
pub struct Problem {
    pub message: String,
    /// The first is where the fault stands.
    pub places: Vec<Place>,
    pub help: Option<String>,
}

/// A stretch of a file, with a remark that may be empty.
#[derive(Clone, Debug)]
pub struct Place {
    pub file: Arc<TextFile>,
    pub span: Range<usize>,
    pub remark: String,
}

/// A decoded file that is not Python.
#[derive(Debug)]
pub struct TextFile {
    pub name: String,
    pub text: String,
}

impl Problem {
    pub fn new(message: impl fmt::Display) -> Self {
        Self {
            message: message.to_string(),
            places: Vec::new(),
            help: None,
        }
    }

    /// Says that `name` is no `kind` of thing, and which of `known` it resembles.
    pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let likeness = |known: &'a str| (strsim::jaro_winkler(name, known), known);
        let nearest = known
            .into_iter()
            .map(likeness)
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let help = nearest.filter(|(likeness, _)| *likeness > 0.7);
        Self {
            help: help.map(|(_, known)| format!("did you mean `{known}`?")),
            ..Self::new(format!("there is no {kind} `{name}`"))
        }
    }

    pub fn at(mut self, place: impl Into<Option<Place>>) -> Self {
        self.places.extend(place.into());
        self
    }

    pub fn with_help(mut self, help: impl fmt::Display) -> Self {
        self.help = Some(help.to_string());
        self
    }
}

impl TextFile {
    /// Reads UTF-8, or UTF-16 with a byte-order mark. Every line end becomes `\n`.
    pub fn read(path: &Path, name: String) -> Result<Arc<Self>, Problem> {
        match std::fs::read(path) {
            Ok(bytes) => Self::decode(&bytes, name),
            Err(cause) => Err(Problem::new(format!("cannot read `{name}`: {cause}"))),
        }
    }

    pub fn decode(bytes: &[u8], name: String) -> Result<Arc<Self>, Problem> {
        let (text, encoding, malformed) = encoding_rs::UTF_8.decode(bytes);
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let file = Arc::new(Self { name, text });
        if !malformed {
            return Ok(file);
        }
        let start = file.text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        Err(
            Problem::new(format!("`{}` is not valid {}", file.name, encoding.name()))
                .at(file.place(start..start))
                .with_help("save the file as UTF-8"),
        )
    }

    pub fn place(self: &Arc<Self>, span: Range<usize>) -> Place {
        Place {
            file: Arc::clone(self),
            span,
            remark: String::new(),
        }
    }
}
