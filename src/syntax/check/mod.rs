//! Reports what CPython rejects although the grammar accepts it, and syntax that is too new.
//!
//! `placement` asks whether a node may stand where it does, and `forms` whether its own parts agree.

mod forms;
mod placement;

use placement::Scope;

use super::draft::{Draft, Drafts};
use super::fault::Faults;

struct Checker<'a> {
    source: &'a str,
    drafts: &'a mut Drafts,
    faults: &'a mut Faults,
}

/// Checks the nodes under `module`, and makes `Invalid` of those that no rule could make sense of.
pub fn check(
    source: &str,
    module: Draft,
    is_notebook: bool,
    drafts: &mut Drafts,
    faults: &mut Faults,
) {
    let mut checker = Checker {
        source,
        drafts,
        faults,
    };
    let mut unchecked = vec![(module, Scope::of_module(is_notebook))];
    while let Some((parent, scope)) = unchecked.pop() {
        checker.form(&parent);
        for index in parent.children() {
            let scope = scope.inside(&parent, checker.drafts.pool[index].field, checker.drafts);
            checker.place(&parent, index, scope);
            let child = checker.drafts.pool[index];
            if !child.children().is_empty() {
                unchecked.push((child, scope));
            }
        }
    }
}
