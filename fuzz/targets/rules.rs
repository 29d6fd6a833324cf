//! Any text, read as rule files, gives a plan or mistakes whose places lie in those files.

#![no_main]

use analyze::datalog::plan::Numbering;
use analyze::datalog::{Permissive, SourceFile, compile};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // What follows a form feed is a user's file, laid over the first.
    let files: Vec<_> = text
        .splitn(2, '\x0C')
        .zip([("built_in.dl", false), ("added.dl", true)])
        .map(|(text, (path, added))| SourceFile { path, text, added })
        .collect();
    let Err(mistakes) = compile(&files, &Numbering::default(), &Permissive) else {
        return;
    };
    assert!(!mistakes.is_empty());
    for mistake in &mistakes {
        let labels = mistake.labels.iter().map(|(span, _)| span);
        for span in labels.chain([&mistake.span]) {
            let place = span.start as usize..span.end as usize;
            assert!(
                files[span.file as usize].text.get(place).is_some(),
                "{mistake:?}"
            );
        }
    }
});
