//! Leaving out the middle of what is long.

/// Up to `most` things are all kept. Of more, `first` and `last` are.
#[derive(Clone, Copy)]
pub struct Limit {
    pub most: usize,
    pub first: usize,
    pub last: usize,
}

impl Limit {
    pub const NONE: Self = Self { most: usize::MAX, first: 0, last: 0 };

    /// The places that are kept of `count`, with `None` where the others were.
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
