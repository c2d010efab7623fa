//! Leaving out the middle of what is long.

/// A list of up to `most` items is kept whole. A longer one keeps its `first` and `last` items.
#[derive(Clone, Copy)]
pub struct Limit {
    pub most: usize,
    pub first: usize,
    pub last: usize,
}

impl Limit {
    pub const NONE: Self = Self { most: usize::MAX, first: 0, last: 0 };

    /// The indices kept out of `count`, with `None` in place of those left out.
    pub fn keep(self, count: usize) -> Vec<Option<usize>> {
        if count <= self.most {
            return (0..count).map(Some).collect();
        }
        (0..self.first)
            .map(Some)
            .chain([None])
            .chain((count - self.last..count).map(Some))
            .collect()
    }

    pub fn omitted(self, count: usize) -> usize {
        if count <= self.most { 0 } else { count - self.first - self.last }
    }
}
