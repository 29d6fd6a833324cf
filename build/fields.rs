//! Writes a function for each way in which a field of a node is stored.

use crate::datalog::generate::Syntax;
use crate::engine::vocabulary;
use crate::syntax::Kind;

pub struct Fields;

impl Syntax for Fields {
    fn kind(&self, name: &str) -> Option<u8> {
        vocabulary::kind(name)
    }

    /// Fields of one name that are stored alike share a function, and so an arm of a `match`.
    fn reader(&self, kind: u8, field: &str) -> Option<String> {
        let find = |kind: Kind| kind.fields().iter().find(|known| known.name == field);
        let wanted = find(*Kind::ALL.get(usize::from(kind))?)?;
        let first = Kind::ALL.iter().find(|kind| find(**kind) == Some(wanted))?;
        Some(format!("{}_{field}", first.name().to_lowercase()))
    }
}

pub fn readers() -> String {
    let mut code = String::from("use super::*;\n");
    for &kind in Kind::ALL {
        for (index, field) in kind.fields().iter().enumerate() {
            let name = format!("{}_{}", kind.name().to_lowercase(), field.name);
            if Fields.reader(kind as u8, field.name).as_ref() == Some(&name) {
                code += &format!(
                    "\n#[inline]\npub fn {name}(place: Place) -> Option<Value> {{\n    \
                     place.read(const {{ Kind::{kind:?}.fields()[{index}] }})\n}}\n"
                );
            }
        }
    }
    code
}
