//! Any text is a grammar or gets an error, and a printed grammar reads back the same.
#![no_main]

use parselab::notation::{Choices, print, read};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let first = read(text, &Choices::default());
    assert_eq!(first.grammar.is_none(), first.reading.has_error());
    if let Some(grammar) = first.grammar {
        let printed = print::plain(&grammar);
        let again = read(&printed, &Choices::default()).grammar.expect(&printed);
        assert!(print::is_same(&grammar, &again), "{printed}");
    }
});
