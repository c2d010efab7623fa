//! Lagrange's reduction of a quadratic form to squares (Faddeev §12.1).

use crate::moves::pivot::Rule;
use crate::moves::self_adjoint::conjugate;
use crate::moves::terms::written_out;
use crate::prelude::*;

/// The form M = P*AP in the present variables.
pub struct Reduction {
    m: Matrix,
    pub p: Matrix,
    pub coefficients: Vec<Cell>,
}

impl Reduction {
    pub fn of(sheet: &mut Sheet, a: &Matrix) -> Outcome<Self> {
        let n = a.rows();
        let mut form = Self { m: a.clone(), p: Matrix::identity("p", n), coefficients: Vec::new() };
        for k in 0..n {
            sheet.step(phrase!("lagrange.square", k));
            let diagonal = &form.m.diagonal()[k..];
            let pivot = match Rule::FirstNonZero.seek(sheet, name!(square[k]), diagonal) {
                Some(offset) => Some(k + offset),
                None => form.make_square(sheet, k)?,
            };
            let Some(pivot) = pivot else {
                sheet.note(phrase!("lagrange.exhausted"));
                break;
            };
            if pivot > k {
                sheet.note(phrase!("lagrange.swap", k, pivot));
                form.m.swap_rows(k, pivot);
                form.m.swap_columns(k, pivot);
                form.p.swap_columns(k, pivot);
            }
            form.complete_square(sheet, k)?;
        }
        form.coefficients.resize(n, Cell::ZERO);
        form.p = form.p.named("p");
        Ok(form)
    }

    /// Where only mixed terms are left, puts x_i = y_i + c·y_j, which gives y_j a square.
    fn make_square(&mut self, sheet: &mut Sheet, k: usize) -> Outcome<Option<usize>> {
        let (m, p, n) = (self.m.clone(), self.p.clone(), self.m.rows());
        let places: Vec<_> = m.places().filter(|&(i, j)| k <= i && i < j).collect();
        let mixed: Vec<Cell> = places.iter().map(|&place| m[place]).collect();
        let Some(found) = Rule::FirstNonZero.seek(sheet, name!(mixed[k]), &mixed) else {
            return Ok(None);
        };
        let (i, j) = places[found];
        let imaginary = sheet.number(m[(i, j)]).re().is_zero();
        let c = if imaginary { m[(i, j)] } else { Cell::ONE };
        sheet.note(phrase!("lagrange.substitute", i, j, c, imaginary));
        (self.m, self.p) = (m.named(name!(m_tilde(k + 1))), p.named(name!(p_tilde(k + 1))));
        let c_bar = conjugate(sheet, c);
        self.m.write(sheet, (j, j), c_bar.clone() * m[(i, j)] + c * m[(j, i)])?;
        for other in (k..n).filter(|&other| other != j && other != i) {
            self.m.write(sheet, (other, j), m[(other, j)] + c * m[(other, i)])?;
            self.m.write(sheet, (j, other), m[(j, other)] + c_bar.clone() * m[(i, other)])?;
        }
        for row in (0..n).filter(|&row| p[(row, i)] != Cell::ZERO) {
            self.p.write(sheet, (row, j), p[(row, j)] + c * p[(row, i)])?;
        }
        Ok(Some(j))
    }

    /// Gathers all terms with variable `k` into d_k·|x_k + Σ l_j x_j|².
    fn complete_square(&mut self, sheet: &mut Sheet, k: usize) -> Outcome {
        let (m, p, n) = (self.m.clone(), self.p.clone(), self.m.rows());
        let block = Table::from(&m.block(k..n, k..n)).labelled(name!(M(k)));
        sheet.show(block.marked(Mark::Pivot, [(0, 0)]));
        let d = sheet.write(name!(d[k]), m[(k, k)])?;
        self.coefficients.push(d);
        let mut l = Matrix::identity("l", n);
        for j in k + 1..n {
            l.write(sheet, (k, j), m[(k, j)] / d)?;
        }
        if k + 1 < n {
            sheet.show(Table::from(&l.block(k..k + 1, k..n)).labelled(name!(l[k])));
        }
        let terms = (k..n).map(|j| (l[(k, j)], Some(name!(x[j]).into())));
        sheet.note(phrase!("lagrange.taken", k, d, sum = written_out(sheet, terms)));

        (self.m, self.p) = (m.named(name!(m(k + 1))), p.named(name!(p(k + 1))));
        for (i, j) in m.places().filter(|&(i, j)| i > k && j > k) {
            self.m.write(sheet, (i, j), m[(i, j)] - m[(i, k)] * l[(k, j)])?;
        }
        for (i, j) in p.places().filter(|&(i, j)| j > k && p[(i, k)] != Cell::ZERO) {
            self.p.write(sheet, (i, j), p[(i, j)] - l[(k, j)] * p[(i, k)])?;
        }
        Ok(())
    }
}
