//! Householder's reflection H = I − uuᵀ/K, which is never formed.

use super::products::{dot, sum_of_squares};
use super::properties::{all_zero, is_negative};
use crate::prelude::*;

#[derive(Clone, Debug)]
pub struct Reflection {
    pub u: Vector,
    /// K = (u, u)/2.
    pub half_square: Cell,
    /// S: the entry that takes up the length becomes −S.
    pub length: Cell,
}

impl Reflection {
    /// The reflection that moves the length of the `cleared` entries of `a` into entry `j`.
    /// `named` gives each of its quantities a stage.
    pub fn clearing(
        sheet: &mut Sheet,
        a: &Vector,
        j: usize,
        cleared: &[usize],
        named: impl Fn(Name) -> Name,
    ) -> Outcome<Self> {
        let mut u = Matrix::zero_vector(named(name!(u)), a.rows());
        let below: Vec<Cell> = cleared.iter().map(|&k| a[k]).collect();
        let squares = sheet.write(named(name!(S_prime)), sum_of_squares(&below))?;
        let (half_square, length) =
            if sheet.branch(named(name!(empty)), all_zero(sheet, &[squares, a[j]])) {
                sheet.note(phrase!("reflection.nothing-to-clear", j));
                u[j] = Cell::ONE;
                (sheet.write(named(name!(K)), Formula::from(1) / 2)?, Cell::ZERO)
            } else {
                let negative = sheet.prefer(named(name!(sign)), is_negative(sheet, a[j]));
                sheet.note(phrase!("reflection.sign", entry = a[j], negative));
                let root = (a[j].squared() + squares).sqrt();
                let length = sheet.write(named(name!(S)), if negative { -root } else { root })?;
                u.write(sheet, j, a[j] + length)?;
                cleared.iter().for_each(|&k| u[k] = a[k]);
                let half_square = sheet.write(named(name!(K)), length * u[j])?;
                sheet.foresee(half_square, phrase!("reflection.slip-whole-square"), || {
                    sum_of_squares(u.cells())
                });
                (half_square, length)
            };
        sheet.event(Event::Reflection { normal: u.cells().to_vec() });
        sheet.show(&u);
        Ok(Self { u, half_square, length })
    }

    /// Reflects the columns of `matrix` from `first` on: c ← c − λu, with λ = (u, c)/K.
    pub fn apply(
        &self,
        sheet: &mut Sheet,
        matrix: &mut Matrix,
        first: usize,
        lambda: Name,
    ) -> Outcome {
        for j in first..matrix.columns() {
            let name = if matrix.is_vector() { lambda.clone() } else { lambda.clone().at(j) };
            let lambda = sheet
                .write(name, dot(self.u.cells(), matrix.column(j).cells()) / self.half_square)?;
            for i in (0..matrix.rows()).filter(|&i| lambda != Cell::ZERO && self.u[i] != Cell::ZERO)
            {
                matrix.write(sheet, (i, j), matrix[(i, j)] - lambda * self.u[i])?;
            }
        }
        Ok(())
    }
}
