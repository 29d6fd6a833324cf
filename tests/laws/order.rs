//! The order in which files are checked changes nothing, even where their types depend on one another.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{check, seeded};
use crate::folder::Folder;

const MODULES: usize = 5;

/// Expressions that lead into the module `@`, so that inference goes round in cycles.
const LINKS: &[&str] = &[
    "@.make(n)",
    "[@.make(n)]",
    "@.Box().item",
    "@.Box().item or 'empty'",
    "(@.shared, 1)",
    "max(@.make(n), 1.5)",
    "@.Box().read() + 1",
    "None",
];

fn link() -> impl Strategy<Value = String> {
    (select(LINKS), 0..MODULES).prop_map(|(link, to)| link.replace('@', &format!("m{to}")))
}

fn module(links: &[String]) -> String {
    let [first, second, stored, shared] = links else {
        unreachable!()
    };
    format!(
        "import m0, m1, m2, m3, m4
n = 1
def make(n):
    if n:
        return {first}
    return {second} if n > 2 else 0
class Box:
    def __init__(self):
        self.item = {stored}
    def read(self):
        self.item = make(self.item)
        return self.item
shared = {shared}
reveal_type((make(n), Box().item, Box().read(), shared))
"
    )
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn the_order_of_files_changes_nothing(
        links in vec(vec(link(), 4), MODULES),
        order in Just((0..MODULES).collect::<Vec<_>>()).prop_shuffle(),
    ) {
        let folder = Folder::with(&[]);
        // Larger files are checked first, so a comment at the end of each sets the order.
        let write = |order: &[usize]| {
            for (at, rank) in order.iter().enumerate() {
                folder.write(format!("m{at}.py"), module(&links[at]) + &"#".repeat(rank * 1000));
            }
        };
        write(&order);
        let expected = check(&folder, &["--threads=1"]);
        prop_assert_eq!(expected.matches("[revealed-type]").count(), MODULES);

        write(&order.iter().map(|rank| MODULES - rank).collect::<Vec<_>>());
        prop_assert_eq!(&check(&folder, &["--threads=1", "m4.py", "m3.py", "m2.py", "m1.py", "m0.py"]), &expected);
        prop_assert_eq!(&check(&folder, &["--threads=4"]), &expected);
        let alone: String = (0..MODULES).map(|at| check(&folder, &[&format!("m{at}.py")])).collect();
        prop_assert_eq!(&alone, &expected);
    }
}
