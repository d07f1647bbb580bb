//! Whatever a link opens, a link to that opens the same.
#![no_main]

use parselab::link::{decode, encode, import};

libfuzzer_sys::fuzz_target!(|text: &str| {
    import(text);
    if let Ok(Some(work)) = decode(text) {
        assert_eq!(decode(&encode(&work)), Ok(Some(work)));
    }
});
