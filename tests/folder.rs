//! A temporary folder of files for one test.

use std::fs;
use std::path::{Path, PathBuf};

pub struct Folder {
    _keeper: tempfile::TempDir,
    pub path: PathBuf,
}

impl Folder {
    /// The files are paths beside their texts.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let keeper = tempfile::Builder::new()
            .prefix("a projèct ")
            .tempdir()
            .unwrap();
        let folder = Self {
            path: keeper.path().canonicalize().unwrap(),
            _keeper: keeper,
        };
        // Nothing above a repository is looked at.
        folder.write(".git/HEAD", "");
        for (path, text) in files {
            folder.write(path, text);
        }
        folder
    }

    pub fn write(&self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path.join(path)).unwrap()
    }

    #[cfg(unix)]
    pub fn link(&self, path: &str, target: &str) {
        std::os::unix::fs::symlink(target, self.path.join(path)).unwrap();
    }
}
