//! Random numbers that are the same on every platform and in every release.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

/// ChaCha8 and SHA-256 are standards, and the sampling is written out here because a library's may
/// change.
pub struct Random(ChaCha8Rng);

impl Random {
    pub fn seeded(seed: &str) -> Self {
        Self(ChaCha8Rng::from_seed(Sha256::digest(seed).into()))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound.max(1) as u64) as usize
    }

    pub fn between(&mut self, least: i64, most: i64) -> i64 {
        least + self.below((most - least + 1).max(1) as usize) as i64
    }

    /// From −`bound` to `bound`.
    pub fn integer(&mut self, bound: i64) -> i64 {
        self.between(-bound, bound)
    }

    pub fn non_zero(&mut self, bound: i64) -> i64 {
        self.between(1, bound) * self.sign()
    }

    pub fn sign(&mut self) -> i64 {
        2 * self.between(0, 1) - 1
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len()))
    }

    pub fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        for at in (1..items.len()).rev() {
            items.swap(at, self.below(at + 1));
        }
        items
    }
}
