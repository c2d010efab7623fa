//! How far a row reduction has progressed, and how much of that progress earns credit.

use showwork_number::{Number, Typed, Value};

use crate::tolerance::Tolerance;

/// Judges the first `searched` columns of a matrix, which may hold pivots.
#[derive(Clone, Copy)]
pub struct Progress {
    pub searched: usize,
    pub tolerance: Tolerance,
}

impl Progress {
    fn is(self, value: &Value, wanted: i64) -> bool {
        self.tolerance.accepts(&Typed { value: value.clone(), last_place: None }, &wanted.into())
    }

    /// How many columns, from the left, are as in a reduced row echelon form.
    pub fn reduced_columns(self, matrix: &[Vec<Value>]) -> usize {
        let mut rank = 0;
        let is_unreduced = |&j: &usize| {
            let has_pivot = matrix[rank..].iter().any(|row: &Vec<Value>| !self.is(&row[j], 0));
            rank += usize::from(has_pivot);
            has_pivot
                && !(0..matrix.len()).all(|i: usize| self.is(&matrix[i][j], (i + 1 == rank).into()))
        };
        (0..self.searched).find(is_unreduced).unwrap_or(self.searched)
    }

    /// The same for an echelon form, with its rows in any order.
    fn echelon_columns(self, matrix: &[Vec<Value>]) -> usize {
        let mut below: Vec<&Vec<Value>> = matrix.iter().collect();
        let is_uncleared = |&j: &usize| {
            let before = below.len();
            below.retain(|row: &&Vec<Value>| self.is(&row[j], 0));
            before - below.len() > 1
        };
        (0..self.searched).find(is_uncleared).unwrap_or(self.searched)
    }

    pub fn is_reduced(self, matrix: &[Vec<Value>]) -> bool {
        self.reduced_columns(matrix) == self.searched
    }

    pub fn is_echelon(self, matrix: &[Vec<Value>]) -> bool {
        self.echelon_columns(matrix) == self.searched
    }

    /// Whether `new` is reduced, and two or more of its pivot columns were still to be cleared in `old`.
    pub fn finishes_several_columns(self, old: &[Vec<Value>], new: &[Vec<Value>]) -> bool {
        let pivot = |row: &Vec<Value>| (0..self.searched).find(|&j: &usize| !self.is(&row[j], 0));
        let was_uncleared =
            |&j: &usize| old.iter().filter(|row: &&Vec<Value>| !self.is(&row[j], 0)).count() > 1;
        self.is_reduced(new) && new.iter().filter_map(pivot).filter(was_uncleared).count() > 1
    }

    /// Whether `new`, with errors at the places `wrong`, was invented rather than computed with a
    /// slip. The signs are several wrong zeros or ones in the pivot columns, errors in most of the
    /// other numbers, or errors in several rows.
    pub fn is_made_up(self, new: &[Vec<Value>], wrong: &[(usize, usize)]) -> bool {
        let is_zero_or_one = |&&(i, j): &&(usize, usize)| {
            j < self.searched && (self.is(&new[i][j], 0) || self.is(&new[i][j], 1))
        };
        let is_other = |value: &&Value| !self.is(value, 0) && !self.is(value, 1);
        wrong.iter().filter(is_zero_or_one).count() > 1
            || (wrong.len() > 1 && 2 * wrong.len() > new.iter().flatten().filter(is_other).count())
            || (wrong.len() > 2 && wrong.iter().any(|&(i, _): &(usize, usize)| i != wrong[0].0))
    }

    /// The fraction of the reduction done from the first of `matrices` to the last, less what the
    /// `unearned` steps gained. Step k leads to matrix k. `None` if the first was already reduced.
    pub fn earned(self, matrices: &[Vec<Vec<Value>>], unearned: &[usize]) -> Option<Number> {
        let (first, last) = (matrices.first()?, matrices.last()?);
        let [begun, reached] = [first, last].map(|matrix| self.reduced_columns(matrix));
        if begun == self.searched {
            return None;
        }
        // Clearing below the pivots is half of the work, though it may finish no column.
        let done =
            |k: usize| self.echelon_columns(&matrices[k]) + self.reduced_columns(&matrices[k]);
        let skipped: usize =
            unearned.iter().map(|&k: &usize| done(k).saturating_sub(done(k - 1))).sum();
        let progress = Number::ratio(reached as i64 - begun as i64, (self.searched - begun) as i64);
        let earned =
            &progress - &Number::ratio(skipped as i64, (2 * self.searched - done(0)) as i64);
        Some(if earned.sign().is_lt() { 0.into() } else { earned })
    }
}
