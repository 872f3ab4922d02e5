//! Translates arbitrary bytes. The first byte picks the dialect and the options.

#![no_main]

#[path = "../../tests/properties/promises.rs"]
mod promises;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((&choice, input)) = data.split_first() {
        let options = promises::options(choice);
        if let Err(fault) = promises::check(input, &options) {
            panic!("{options:?}\n{fault}");
        }
    }
});
