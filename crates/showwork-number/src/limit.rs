//! One factor by which a process may raise all of its limits on size.

use std::sync::atomic::{AtomicUsize, Ordering};

static FACTOR: AtomicUsize = AtomicUsize::new(1);

/// Call it before any work is begun.
pub fn raise_limits(factor: usize) {
    FACTOR.store(factor, Ordering::Relaxed);
}

/// The limit whose usual value is `usual`.
pub fn raised(usual: usize) -> usize {
    usual.saturating_mul(FACTOR.load(Ordering::Relaxed))
}

/// The most digits that a number may have.
pub fn max_digits() -> usize {
    raised(20_000)
}
