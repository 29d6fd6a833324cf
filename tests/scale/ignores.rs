//! `unused-ignore` knows the findings of the whole program, in one run or in shards.

use crate::folder::Folder;

#[test]
fn a_comment_may_hide_a_finding_of_the_whole_program() {
    let ignore = "# analyze: ignore[unused-private-function]";
    let library = format!("def _spare(): ...  {ignore}\ndef _used(): ...  {ignore}\n");
    let user = "from a import _used\nn: int = ''  # analyze: ignore\n";
    let folder = Folder::with(&[("a.py", &library), ("b.py", user)]);
    let select = "--select unused-ignore,unused-private-function";
    let expected =
        "a.py:2:19: warning[unused-ignore] This comment hides no `unused-private-function`\n";
    assert_eq!(
        folder.shipped(&format!("{select} --format concise")).stdout,
        expected
    );
    for index in 1..=2 {
        let shard = folder.shipped(&format!("{select} --shard {index}/2 --format json"));
        folder.write(format!("{index}.json"), shard.stdout);
    }
    assert_eq!(
        folder
            .shipped("merge 1.json 2.json --format concise")
            .stdout,
        expected
    );
}
