//! The files of the cache. Whatever goes wrong with one, the run goes on as if there were none.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::project::Digest;

const EXTENSION: &str = "results";
const UNFINISHED: &str = "unfinished";
/// So many files are kept, those that were last used.
const MOST_FILES: usize = 16;
/// No run takes so long to write its file.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);
const MARKERS: [(&str, &str); 2] = [
    (".gitignore", "*\n"),
    // Backup programs pass over a folder with this tag.
    (
        "CACHEDIR.TAG",
        "Signature: 8a477f597d28d172789f06886806bc55\n",
    ),
];

/// One file: the digest of the rest, the key, and the data.
pub struct Store {
    folder: PathBuf,
    key: Digest,
}

impl Store {
    pub fn new(folder: &Path, key: Digest) -> Self {
        Self {
            folder: folder.to_owned(),
            key,
        }
    }

    pub fn read<T: DeserializeOwned>(&self) -> Option<T> {
        let path = Some(self.path()).filter(|path| path.is_file())?;
        let bytes = fs::read(path).ok()?;
        let (digest, rest) = bytes.split_first_chunk()?;
        let data = rest.strip_prefix(self.key.bytes())?;
        (Digest::of(rest).bytes() == digest).then(|| postcard::from_bytes(data).ok())?
    }

    /// Marks the file as used.
    pub fn touch(&self) {
        let file = File::options().append(true).open(self.path());
        let _ = file.and_then(|file| file.set_modified(SystemTime::now()));
    }

    /// A reader sees the old file or the new one, whole.
    pub fn write(&self, data: &impl Serialize) {
        let name = format!("{}.{}.{UNFINISHED}", self.key, std::process::id());
        let unfinished = self.folder.join(name);
        let written = self.write_to(&unfinished, data);
        if (written.and_then(|()| fs::rename(&unfinished, self.path()))).is_err() {
            let _ = fs::remove_file(unfinished);
        }
        self.prune();
    }

    fn path(&self) -> PathBuf {
        self.folder.join(format!("{}.{EXTENSION}", self.key))
    }

    fn write_to(&self, path: &Path, data: &impl Serialize) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        // A folder that has other files is the user's, and must not be hidden from git.
        let is_ours = |path: &PathBuf| {
            is_cache_file(path) || MARKERS.iter().any(|(name, _)| path.ends_with(name))
        };
        if self.entries().iter().all(is_ours) {
            for (name, text) in MARKERS {
                let marker = File::create_new(self.folder.join(name));
                let _ = marker.and_then(|mut marker| marker.write_all(text.as_bytes()));
            }
        }
        let rest =
            postcard::to_extend(data, self.key.bytes().to_vec()).map_err(io::Error::other)?;
        let mut file = File::create_new(path)?;
        file.write_all(Digest::of(&rest).bytes())?;
        file.write_all(&rest)
    }

    fn entries(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        entries.map(|entry| entry.path()).collect()
    }

    fn prune(&self) {
        let dated = |path: PathBuf| Some((path.metadata().ok()?.modified().ok()?, path));
        let ours = self
            .entries()
            .into_iter()
            .filter(|path| is_cache_file(path));
        let (mut finished, mut unfinished): (Vec<_>, Vec<_>) = ours
            .filter_map(dated)
            .partition(|(_, path)| path.extension().is_some_and(|end| end == EXTENSION));
        finished.sort_by_key(|(time, _)| Reverse(*time));
        unfinished.retain(|(time, _)| time.elapsed().is_ok_and(|age| age > ABANDONED_AFTER));
        for (_, path) in finished.iter().skip(MOST_FILES).chain(&unfinished) {
            let _ = fs::remove_file(path);
        }
    }
}

fn is_cache_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split_once('.').is_some_and(|(key, rest)| {
        key.len() == 32
            && key.bytes().all(|digit| digit.is_ascii_hexdigit())
            && (rest == EXTENSION || rest.ends_with(UNFINISHED))
    })
}
