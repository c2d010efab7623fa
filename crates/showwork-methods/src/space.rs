//! The space that some vectors span, for answers that are right up to a scale or a basis.

use showwork_number::{Number, Value};

/// An orthogonal basis, each vector with its squared length. No root is ever taken.
#[derive(Clone, Default)]
pub struct Space(Vec<(Vec<Value>, Value)>);

pub fn inner(x: &[Value], y: &[Value]) -> Value {
    let conjugate = |value: &Value| Value { number: value.number.conj(), ..*value };
    x.iter().zip(y).fold(0.into(), |sum: Value, (x, y)| sum.plus(&x.times(&conjugate(y))))
}

impl Space {
    pub fn of<'a>(vectors: impl IntoIterator<Item = &'a Vec<Value>>) -> Self {
        let mut space = Self::default();
        vectors.into_iter().for_each(|vector| _ = space.add(vector, &0.into()));
        space
    }

    /// What is left of `vector` when its projection is taken away.
    fn remainder(&self, vector: &[Value]) -> Vec<Value> {
        self.0.iter().fold(vector.to_vec(), |rest, (basic, square)| {
            let along = inner(&rest, basic).over(square).unwrap_or_else(|_| 0.into());
            rest.iter().zip(basic).map(|(rest, basic)| rest.minus(&along.times(basic))).collect()
        })
    }

    /// Whether the squared distance to `vector` is at most `slack`.
    pub fn holds(&self, vector: &[Value], slack: &Number) -> bool {
        let rest = self.remainder(vector);
        inner(&rest, &rest).number.re().compare(slack).is_le()
    }

    /// Adds `vector`, unless the space holds it already.
    pub fn add(&mut self, vector: &[Value], slack: &Number) -> bool {
        let rest = self.remainder(vector);
        let square = inner(&rest, &rest);
        let is_new = square.number.re().compare(slack).is_gt();
        self.0.extend(is_new.then_some((rest, square)));
        is_new
    }

    pub fn dimension(&self) -> usize {
        self.0.len()
    }
}

pub fn columns<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows.first().map_or(0, Vec::len))
        .map(|j| rows.iter().map(|row| row[j].clone()).collect())
        .collect()
}
