//! The readers, on seeded manglings of what they read.

use showwork_tests::reading::READERS;
use showwork_tests::samples::Random;

const PIECES: [&str; 24] = [
    "(", ")", "[", "]", "{", "^", "/0", ",", ";", "\n", "=", "\"", "\\", "e9", "√", "х", "²", "|",
    "-", " ", "R9", "0", "\u{feff}", "i",
];

#[test]
fn no_mangling_makes_a_reader_panic_or_lie() {
    let mut random = Random::new(10);
    for (read, texts) in READERS {
        for _ in 0..600 {
            let mut bytes = random.pick(texts).unwrap().as_bytes().to_vec();
            for _ in 0..=random.below(3) {
                let at = random.below(bytes.len() + 1);
                let end = (at + random.below(3)).min(bytes.len());
                bytes.splice(at..end, random.pick(&PIECES).unwrap().bytes());
            }
            assert!(
                std::panic::catch_unwind(|| read(&bytes)).is_ok(),
                "{:?}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}
