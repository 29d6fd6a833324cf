//! Arithmetic on paths, which reads nothing from the disk.

use std::path::{Component, Path, PathBuf};

/// `path` as seen from `base`, without `.` and `..`.
pub fn absolute(path: &Path, base: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in base.join(path).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = result.pop(),
            other => result.push(other),
        }
    }
    result
}

/// The way from `base` to `path`, with `/` between the parts. Both are absolute.
pub fn relative(path: &Path, base: &Path) -> String {
    let pairs = path.components().zip(base.components());
    let shared = pairs.take_while(|(ours, theirs)| ours == theirs).count();
    if shared == 0 {
        return path.display().to_string();
    }
    let up = base.components().skip(shared).map(|_| "..".into());
    let down = path.iter().skip(shared).map(|part| part.to_string_lossy());
    let parts: Vec<_> = up.chain(down).collect();
    if parts.is_empty() {
        ".".to_owned()
    } else {
        parts.join("/")
    }
}

/// `path` relative to `base` if it lies inside, and whole otherwise.
pub fn shown(path: &Path, base: &Path) -> String {
    if path.starts_with(base) {
        relative(path, base)
    } else {
        path.display().to_string()
    }
}
