//! With the shipped rules, a cached run equals a fresh one after any edit.

use std::fs;

use analyze::engine::{Cache, RuleOptions, Rules, Session};
use analyze::project::config::Config;
use analyze::project::discovery::Discovery;
use analyze::project::{Layout, Project};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::folder::Folder;

/// Each `<<a|b>>` is a choice, of which an edit changes one. `<<-|>>` at the start says whether the file exists.
const FILES: &[(&str, &str)] = &[
    ("shop/__init__.py", "<<|-|>>from shop.stock import *
def load() -> None:
    <<pass|from shop.extra import bonus|x = 1>>
<<|limit = 3|limit = 'x'>>
"),
    ("shop/stock.py", "from typing import Iterable, Iterator, Protocol
from shop.base import Base, seed
level = 1
def count(n: <<int|str>>) -> int:
    <<return 1|return 'no'|# Moved down.\n\n    return 2|return (|global level\n    level = 'low'\n    return 1>>
def guess():
    def inner() -> int:
        <<return 1|return 2>>
    return <<1|'one'|seed()|inner>>
def items() -> Iterable[int]:
    <<return [1]|yield 1>>
async def stream() -> Iterable[int]:
    <<return [1]|yield 1>>
def total(numbers: Iterable[int]) -> int:
    <<return 0|return sum(numbers)|return sum(numbers) + max(numbers)|return seed(numbers)|\n    return sum(numbers) + max(numbers)>>
class Cart(Base):
    def __init__(self) -> None:
        first = <<1|'a'|seed()>>
        self.<<size|weight>> = first
    def fill(self) -> None:
        <<pass|self.size = None|self.label = 1|self.label: str = ''|self.label: bytes = b''|self.kind = 'k'>>
    @classmethod
    def prepare(cls) -> None:
        <<pass|cls.shared = 1|cls.shared = ''>>
class Sized(Protocol):
    def size(self) -> int:
        <<...|return 1|raise NotImplementedError>>
class Rows:
    def __next__(self) -> int:
        return 1
    def __iter__(self) -> Iterator[int]:
        <<return self|return iter([1])>>
"),
    ("shop/base.py", "from typing import Iterable
<<|\n\n>>class Base:
    <<pass|kind: str|label: float>>
def seed(numbers: Iterable[int] = ()) -> <<int|bytes>>:
    <<raise ValueError|print(list(numbers))|print(list(numbers), list(numbers))>>
"),
    ("shop/base.pyi", "<<-|-|>>class Base: ...\ndef seed(numbers: object = ...) -> <<float|str>>: ...\n"),
    ("shop/extra.py", "<<|->>bonus = <<1|'b'>>\nimport <<os|main>>\n"),
    ("shop/extra/__init__.py", "<<-|-|>>bonus = None\n"),
    ("json.py", "<<-|>>def dumps(value: int) -> <<bytes|int>>:\n    raise ValueError\n"),
    ("main.py", "import json, shop
from shop.stock import Cart, Rows, Sized, count, guess, items, level, stream, total
reveal_type((level, guess(), stream(), json.dumps(1)))
reveal_type((Cart().size, Cart().label, Cart().kind, Cart.shared))
count('a')  <<|# type: ignore>>
class Box(Sized): ...
Box()
def use() -> None:
    made, rows = items(), Rows()
    print(list(made), list(made), list(rows), list(rows))
def _spare() -> None:
    <<pass|eval(input())>>
"),
    ("sums.py", "from shop.stock import total
numbers = (n for n in [1])
total(numbers)
print(list(numbers))
"),
    ("other.py", "<<|->>import shop\nreveal_type((shop.limit, shop.extra.bonus))\n<<|_spare = 1|import main; main._spare()>>\n"),
    ("alone.py", "def f() -> int:\n    return <<1|''>>\n"),
];

struct Bench {
    folder: Folder,
    rules: Rules,
}

impl Bench {
    fn new(select: &[&str]) -> Self {
        let options = RuleOptions {
            select: select.iter().map(|code| (*code).to_owned()).collect(),
            ..RuleOptions::default()
        };
        Self {
            folder: Folder::with(&[]),
            rules: Rules::load(&options).unwrap(),
        }
    }

    /// How many files the cached run checked. It must find what a fresh one does, to the last label.
    #[track_caller]
    fn rechecked(&self, step: &str) -> usize {
        let here = &self.folder.path;
        let files = Discovery::of(std::slice::from_ref(here), &Config::default(), here)
            .unwrap()
            .files;
        let cache = Cache {
            folder: here.join(".cache"),
            request: String::new(),
        };
        let [cached, fresh] = [Some(&cache), None].map(|cache| {
            let project = Project::new(Layout::bare(here.clone()), &files);
            let session = Session::new(&self.rules, &project);
            session.check_with(cache, 2, &|| {}).unwrap()
        });
        let lines = |findings: &[_]| Vec::from_iter(findings.iter().map(analyze::report::concise));
        assert_eq!(
            lines(&cached.findings),
            lines(&fresh.findings),
            "after {step}"
        );
        assert!(
            cached.findings == fresh.findings,
            "labels differ after {step}"
        );
        files.len() - cached.reused
    }

    /// Writes the file with the choice `pick(n)` at its nth gap.
    fn write(&self, (path, template): (&str, &str), pick: impl Fn(usize) -> usize) {
        let mut parts = template.split("<<");
        let mut text = parts.next().unwrap().to_owned();
        for (gap, part) in parts.enumerate() {
            let (choices, rest) = part.split_once(">>").unwrap();
            let choices: Vec<_> = choices.split('|').collect();
            text = text + choices[pick(gap) % choices.len()] + rest;
        }
        if text.starts_with('-') {
            let _ = fs::remove_file(self.folder.path.join(path));
        } else {
            self.folder.write(path, text);
        }
    }

    /// Gives how many of the edits had only one file checked again.
    fn edit_at_random(&self, edits: usize) -> usize {
        let gaps =
            |file: usize| (0..FILES[file].1.matches("<<").count()).map(move |gap| (file, gap));
        let gaps: Vec<_> = (0..FILES.len()).flat_map(gaps).collect();
        let mut picks = vec![[0; 32]; FILES.len()];
        FILES.iter().for_each(|file| self.write(*file, |_| 0));
        self.rechecked("the start");
        let steps = prop::collection::vec((prop::sample::select(gaps), 1..60usize), edits);
        let steps = steps
            .new_tree(&mut TestRunner::deterministic())
            .unwrap()
            .current();
        let mut cheap = 0;
        for (number, ((file, gap), choice)) in steps.into_iter().enumerate() {
            // The syntax error unseals its file, so no edit is left to stand for long.
            picks[file][gap] = if picks[file][gap] == 0 { choice } else { 0 };
            self.write(FILES[file], |gap| picks[file][gap]);
            let step = format!("edit {number}, of gap {gap} in {}", FILES[file].0);
            cheap += usize::from(self.rechecked(&step) == 1);
        }
        cheap
    }
}

#[test]
fn random_edits_are_seen() {
    assert!(Bench::new(&[]).edit_at_random(80) > 5);
}

#[test]
fn random_edits_are_seen_by_the_whole_program() {
    Bench::new(&["import-cycle", "unused-private-function", "unused-ignore"]).edit_at_random(20);
    Bench::new(&["audit"]).edit_at_random(20);
}

#[test]
fn every_edit_of_a_library_is_seen() {
    let bench = Bench::new(&[]);
    FILES.iter().for_each(|file| bench.write(*file, |_| 0));
    let library = FILES[1];
    for (gap, part) in library.1.split("<<").skip(1).enumerate() {
        for choice in (0..part.split(">>").next().unwrap().split('|').count()).rev() {
            bench.write(library, |other| if other == gap { choice } else { 0 });
            bench.rechecked(&format!("choice {choice} at gap {gap}"));
        }
    }
}

#[test]
fn an_edit_inside_an_annotated_function_checks_one_file() {
    let bench = Bench::new(&[]);
    let edit = |signature: &str, body: &str| {
        let library = format!(
            "class Tank:\n    level: int\n    def fill(self{signature}:\n        {body}\n\ndef last(): return 1\n"
        );
        bench.folder.write("library.py", library);
        bench.rechecked(body)
    };
    let user =
        "from library import Tank, last\nreveal_type((Tank().fill(), Tank().level, last()))\n";
    bench.folder.write("user.py", user);
    assert_eq!(edit(") -> int", "self.level = 1; return 1"), 2);
    assert_eq!(
        edit(
            ") -> int",
            "# Why.\n        self.level = 2\n        return ''  # Oh."
        ),
        1
    );
    assert_eq!(edit(") -> str", "return ''"), 2);
    assert_eq!(edit(")", "return 1"), 2);
    assert_eq!(edit(")", "return b''"), 2);
}
