//! Eigenvectors as the solutions of (A − λE)x = 0.

use super::bases::columns;
use super::orthogonalisation::{Process, Scheme as Orthogonalisation};
use super::spectrum::{self, Eigenvalue};
use crate::moves::products::{entry, row_norm, shifted};
use crate::moves::reduction::{Pivot, Reduction, Scheme};
use crate::prelude::*;

choice!(pub Normalize "normalize": Never "none", Length "length");

pub struct Eigenspaces {
    pub charpoly: Vec<Cell>,
    pub roots: Vec<Eigenvalue>,
    /// A basis for each root.
    pub bases: Vec<Matrix>,
}

impl Eigenspaces {
    pub fn of(sheet: &mut Sheet, a: &Matrix, normalize: Normalize) -> Outcome<Self> {
        sheet.part(phrase!("spectrum.part"));
        let charpoly = spectrum::charpoly(sheet, a)?;
        let roots = spectrum::eigenvalues(sheet, &charpoly)?;
        Self::with_roots(sheet, a, charpoly, roots, normalize)
    }

    pub fn with_roots(
        sheet: &mut Sheet,
        a: &Matrix,
        charpoly: Vec<Cell>,
        roots: Vec<Eigenvalue>,
        normalize: Normalize,
    ) -> Outcome<Self> {
        let mut bases = Vec::new();
        for (k, root) in roots.iter().enumerate() {
            sheet.part(phrase!("eigenspaces.part", k));
            bases.push(sheet.scoped(name!(root[k]), |sheet| {
                let shifted = shift(sheet, a, root.lambda)?;
                let basis = null_basis(sheet, &shifted, 1)?;
                if normalize == Normalize::Length { orthonormal(sheet, &basis) } else { Ok(basis) }
            })?);
        }
        Ok(Self { charpoly, roots, bases })
    }

    /// All the eigenvectors side by side, under `name`.
    pub fn vectors(&self, name: &'static str) -> Matrix {
        Matrix::from_columns(name, &self.bases.iter().flat_map(columns).collect::<Vec<_>>())
    }

    /// The eigenvalue of each of [`Self::vectors`].
    pub fn values(&self) -> Vec<Cell> {
        let each = self.roots.iter().zip(&self.bases);
        each.flat_map(|(root, basis)| vec![root.lambda; basis.columns()]).collect()
    }

    pub fn dimensions(&self) -> Vec<usize> {
        self.bases.iter().map(Matrix::columns).collect()
    }

    /// The eigenvectors of a self-adjoint matrix, which make a basis unless rounding has spoilt it.
    pub fn whole_basis(&self, sheet: &mut Sheet, name: &'static str) -> Outcome<Matrix> {
        let vectors = self.vectors(name);
        match vectors.columns() == vectors.rows() {
            true => {
                sheet.step(phrase!("eigenspaces.together"));
                vectors.clone().fill(sheet, |i, j| vectors[(i, j)])
            }
            false => Err(Degenerate.because(phrase!("eigenspaces.spoilt"))),
        }
    }
}

/// N = A − λE.
pub fn shift(sheet: &mut Sheet, a: &Matrix, lambda: Cell) -> Outcome<Matrix> {
    sheet.step(phrase!("eigenspaces.shift", matrix = a.symbol(), lambda));
    let n = shifted(sheet, "n", a, lambda)?;
    for (i, entry) in a.diagonal().into_iter().enumerate() {
        sheet.foresee(n[(i, i)], phrase!("eigenspaces.slip-plus"), || entry + lambda);
    }
    Ok(n)
}

/// Reduces `matrix`, which is known to annul at least `least` independent vectors, and finds them all.
pub fn null_basis(sheet: &mut Sheet, matrix: &Matrix, least: usize) -> Outcome<Matrix> {
    let n = matrix.columns();
    let reduction = Reduction::with_sums(sheet, matrix, n)?
        .of_rank_at_most(n.saturating_sub(least))
        .run(sheet, Pivot::First, Scheme::Jordan)?;
    sheet.step(phrase!("eigenspaces.solutions"));
    let free: Vec<Name> = reduction.free_columns().into_iter().map(|j| name!(x[j])).collect();
    sheet.note(phrase!("eigenspaces.free", rank = Count(reduction.rank()), free));
    let basis = reduction.null_basis(sheet, "v")?;
    sheet.show(&basis);
    if sheet.is_fixed_precision() && !nearly_annuls(sheet, matrix, &basis)? {
        sheet.warn(phrase!("eigenspaces.noise"));
    }
    Ok(basis)
}

/// Whether every column of `basis` is sent to something small beside the sizes of the two.
fn nearly_annuls(sheet: &Sheet, matrix: &Matrix, basis: &Matrix) -> Outcome<bool> {
    const SMALL: i64 = 20;
    for v in columns(basis) {
        let image = max((0..matrix.rows()).map(|i| entry(matrix, &v, i, 0).abs()));
        let room = row_norm(matrix) * row_norm(&v) - SMALL * image;
        if sheet.peek(room)?.number.re().sign().is_lt() {
            return Ok(false);
        }
    }
    Ok(true)
}

pub fn orthonormal(sheet: &mut Sheet, basis: &Matrix) -> Outcome<Matrix> {
    let units = match &columns(basis)[..] {
        [only] => {
            sheet.step(phrase!("orthogonalisation.normalise"));
            let length = sheet.write("ell", super::hermitian::inner(sheet, only, only).sqrt())?;
            sheet.matrix("q", (only.rows(), 1), |i, _| only[i] / length)?
        }
        several => {
            let mut process = Process::new(Orthogonalisation::Classical, None);
            several.iter().try_for_each(|x| process.take(sheet, x))?;
            process.normalise(sheet)?.1
        }
    };
    sheet.show(&units);
    Ok(units)
}
