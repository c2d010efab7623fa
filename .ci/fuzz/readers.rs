//! `cargo fuzz run --fuzz-dir .ci/fuzz --sanitizer none readers`

#![no_main]

#[path = "../../tests/src/reading.rs"]
mod reading;

// The first byte chooses the reader, and the second a text that it reads, to stand before the rest.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let [reader, opening, rest @ ..] = input {
        let (read, texts) = reading::READERS[usize::from(*reader) % reading::READERS.len()];
        let opening = texts.get(usize::from(*opening) % (2 * texts.len())).copied().unwrap_or_default();
        read(&[opening.as_bytes(), rest].concat());
    }
});
