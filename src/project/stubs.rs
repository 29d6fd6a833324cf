//! The stubs of the standard library, which `build/stubs.rs` prepares for embedding.

use super::PythonVersion;

static TEXT: &str = include_str!(concat!(env!("OUT_DIR"), "/stubs.txt"));
/// Sorted by name.
static INDEX: &[Stub] = include!(concat!(env!("OUT_DIR"), "/stubs.rs"));

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Stub {
    pub name: &'static str,
    pub package: bool,
    /// The first and the last minor version of Python 3 that has the module.
    since: u8,
    until: u8,
    start: u32,
    end: u32,
}

impl Stub {
    pub fn named(name: &str) -> Option<&'static Self> {
        let index = INDEX.binary_search_by(|stub| stub.name.cmp(name)).ok()?;
        INDEX.get(index)
    }

    pub fn text(&self) -> &'static str {
        &TEXT[self.start as usize..self.end as usize]
    }

    pub fn exists_in(&self, version: PythonVersion) -> bool {
        (self.since..=self.until).contains(&version.minor)
    }

    /// Why `version` lacks this module, if it does.
    pub fn absence_from(&self, version: PythonVersion) -> Option<String> {
        let change = match version.minor {
            minor if minor < self.since => format!("added in Python 3.{}", self.since),
            minor if minor > self.until => format!("removed in Python 3.{}", self.until + 1),
            _ => return None,
        };
        Some(format!(
            "`{}` was {change}, and this check is for {version}",
            self.name
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_stub_is_found_by_its_name_and_is_plain_typeshed() {
        assert!(INDEX.len() > 500);
        for stub in INDEX {
            assert_eq!(Stub::named(stub.name), Some(stub));
            assert!(!stub.text().contains("ty_extensions"), "{}", stub.name);
            let is_docstring = |line: &str| line.trim_start().starts_with("\"\"\"");
            assert!(!stub.text().lines().any(is_docstring), "{}", stub.name);
        }
        let builtins = Stub::named("builtins").unwrap().text();
        assert!(builtins.contains("-> TypeIs[Callable[..., object]]: ...\n"));
    }
}
