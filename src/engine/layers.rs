//! Lays folders of rules over one another, and puts their files in order. The build script shares it.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::datalog::front::SourceFile;

/// The profile that has no folder of its own.
pub const STANDARD: &str = "standard";

/// Set to 1, it makes a build compile no rules, and a run read none but those under `--rules`.
pub const WITHOUT_BUILTIN: &str = "ANALYZE_NO_BUILTIN_RULES";

pub fn without_builtin() -> bool {
    std::env::var_os(WITHOUT_BUILTIN).is_some_and(|value| value == "1")
}

/// A `.dl` or a `.scm` file.
pub struct SourceText {
    /// Its path in its folder, with `/` between the parts.
    pub name: Cow<'static, str>,
    /// Its path in messages.
    pub shown: String,
    pub text: Cow<'static, str>,
    /// It was laid over the lowest layer, and replaces no file of that.
    pub added: bool,
}

impl SourceText {
    fn profile(&self) -> Option<&str> {
        Some(self.name.strip_prefix("profiles/")?.split_once('/')?.0)
    }
}

pub struct Layers {
    files: Vec<SourceText>,
    /// How many of them the lowest layer has.
    lowest: usize,
}

impl Layers {
    pub fn new(files: Vec<SourceText>) -> Self {
        Self {
            lowest: files.len(),
            files,
        }
    }

    /// A file takes the place of one with its name, or else goes last. Says whether any text is new.
    pub fn overlay(&mut self, files: Vec<SourceText>) -> bool {
        let mut changed = false;
        for file in files {
            let known = self.files.iter_mut().find(|known| known.name == file.name);
            changed |= known.as_ref().is_none_or(|known| known.text != file.text);
            match known {
                Some(known) => (known.shown, known.text) = (file.shown, file.text),
                None => self.files.push(SourceText {
                    added: true,
                    ..file
                }),
            }
        }
        changed
    }

    /// The standard one first.
    pub fn profiles(&self) -> Vec<&str> {
        let named: BTreeSet<_> = self.files.iter().filter_map(SourceText::profile).collect();
        [STANDARD]
            .into_iter()
            .chain(named.into_iter().filter(|name| *name != STANDARD))
            .collect()
    }

    /// The `.dl` files of the lowest layer, of the profile, and of the other layers.
    pub fn rules(&self, profile: &str) -> Vec<&SourceText> {
        self.active(profile, ".dl")
    }

    pub fn queries(&self, profile: &str) -> Vec<&SourceText> {
        self.active(profile, ".scm")
    }

    fn active(&self, profile: &str, extension: &str) -> Vec<&SourceText> {
        let (lowest, added) = self.files.split_at(self.lowest);
        let general = |file: &&SourceText| file.profile().is_none();
        let special = self
            .files
            .iter()
            .filter(|file| file.profile() == Some(profile));
        let files = lowest
            .iter()
            .filter(general)
            .chain(special)
            .chain(added.iter().filter(general));
        files
            .filter(|file| file.name.ends_with(extension))
            .collect()
    }
}

pub fn sources<'f>(files: &[&'f SourceText]) -> Vec<SourceFile<'f>> {
    files
        .iter()
        .map(|file| SourceFile {
            path: &file.name,
            text: &file.text,
            added: file.added,
        })
        .collect()
}

/// The rules and queries below `folder`, by name. Names that begin with a dot are passed over.
pub fn read_folder(
    folder: &Path,
    decode: fn(Vec<u8>) -> io::Result<String>,
) -> Result<Vec<SourceText>, (PathBuf, io::Error)> {
    let mut files = Vec::new();
    let mut pending = vec![(folder.to_owned(), String::new())];
    let mut seen = BTreeSet::new();
    while let Some((folder, prefix)) = pending.pop() {
        let unreadable = |cause| (folder.clone(), cause);
        // A link may lead back to a folder above it.
        if !seen.insert(folder.canonicalize().map_err(unreadable)?) {
            continue;
        }
        let entries = fs::read_dir(&folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
        let entries: BTreeSet<_> = entries.map_err(unreadable)?;
        for entry in entries
            .iter()
            .filter(|entry| !entry.as_encoded_bytes().starts_with(b"."))
        {
            let (path, name) = (folder.join(entry), format!("{prefix}{}", entry.display()));
            if path.is_dir() {
                pending.push((path, name + "/"));
            } else if name.ends_with(".dl") || name.ends_with(".scm") {
                let text = fs::read(&path)
                    .and_then(decode)
                    .map_err(|cause| (path.clone(), cause))?;
                files.push(SourceText {
                    name: name.into(),
                    shown: path.display().to_string(),
                    text: text.into(),
                    added: false,
                });
            }
        }
    }
    files.sort_by(|left, right| left.name.cmp(&right.name));
    Ok(files)
}
