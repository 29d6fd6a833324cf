//! However a file is saved, it gives the same tree or a message that says why not.

use super::{errors, outline, parse};

#[test]
fn ways_to_save_a_file_give_one_tree() {
    let expected = outline(&parse("#\nif a:\n    b = '''é\n'''\n"));
    assert!(expected.contains("é\n"));
    let saved: [&[u8]; 7] = [
        b"\xEF\xBB\xBF#\nif a:\n    b = '''\xC3\xA9\n'''\n",
        b"#\r\nif a:\r\n    b = '''\xC3\xA9\r\n'''\r\n",
        b"#\rif a:\r    b = '''\xC3\xA9\r'''",
        b"#\n\x0Cif a:\n\tb = '''\xC3\xA9\n'''\n",
        b"# -*- coding: latin-1 -*-\nif a:\n    b = '''\xE9\n'''\n",
        b"#!python\n# coding=cp1252\nif a:\n    b = '''\xE9\n'''\n",
        b"# vim: set fileencoding=mac_roman :\nif a:\n    b = '''\x8E\n'''\n",
    ];
    for bytes in saved {
        let tree = parse(bytes);
        assert_eq!(
            (outline(&tree), errors(&tree)),
            (expected.clone(), vec![]),
            "{bytes:?}"
        );
    }
}

#[test]
fn a_doubtful_encoding_is_named() {
    let saved: [(&[u8], &str); 7] = [
        (b"\xFF\xFEa\0", "UTF-16"),
        (b"a\n'\xE9'", "Line 2 is not valid UTF-8"),
        (b"a\n# coding: latin-1\n'\xE9'", "Line 3 is not valid UTF-8"),
        (b"# coding: klingon", "`klingon`"),
        (b"# coding: ascii\n'\xE9'", "not valid `ascii`"),
        (b"\xEF\xBB\xBF# coding: latin-1", "byte-order mark"),
        (b"\x7FELF\x02\0\0", "null bytes"),
    ];
    for (bytes, expected) in saved {
        let found = errors(&parse(bytes));
        assert!(
            matches!(&found[..], [message] if message.contains(expected)),
            "{found:?}"
        );
    }
}
