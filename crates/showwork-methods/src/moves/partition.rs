//! A matrix cut into blocks.

use std::ops::Range;

/// The rows of each block, from their orders.
pub fn ranges(sizes: &[usize]) -> Vec<Range<usize>> {
    let next = |end: &mut usize, &size: &usize| {
        *end += size;
        Some(*end - size..*end)
    };
    sizes.iter().scan(0, next).collect()
}
