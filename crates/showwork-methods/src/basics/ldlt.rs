//! The factorisation A = LDL* of a symmetric or Hermitian matrix, without square roots.

use super::hermitian::{adjoint, diagonal_matrix, is_above_zero};
use crate::moves::products::determinant;
use crate::moves::self_adjoint::{conjugate, require_self_adjoint};
use crate::moves::substitution::Triangle;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["ldl", "root-free-cholesky"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::vector("b", "b", N).of(Class::Any).optional(),
    ],
    identities: &["L D L^* = A", "L = lower(L)", "A x = b", "det = det(A)"],
    complex: true,
    recipe: Recipe::of(Build::Pivots),
    ..Method::new("ldlt", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.optional("b"));
    require_self_adjoint(sheet, a, phrase!("ldlt.use-ldu"))?;
    let factors = Factors::of(sheet, a)?;
    let Factors { l, d, upper } = &factors;
    let positive = d.iter().filter(|&&cell| is_above_zero(sheet, cell)).count();
    let zero = d.iter().filter(|&&cell| sheet.is_zero(cell)).count();
    let [positive, negative, zero] = [positive, d.len() - positive - zero, zero].map(Count);
    sheet.note(phrase!("ldlt.inertia", positive, negative, zero));
    let role = if b.is_some() { ResultRole::Finding } else { ResultRole::Answer };
    sheet.result(role, "L", l);
    sheet.result(role, "D", &diagonal_matrix("d", d));
    determinant(sheet, phrase!("ldlt.det"), product(d.clone()))?;
    if let Some(b) = b {
        let x = factors.solve(sheet, b, ["z", "y", "x"])?;
        sheet.answer("x", &x);
        verification::residual(sheet, a, &x, b)?;
    }
    let formula = phrase!("ldlt.difference", upper = upper.symbol());
    verification::vanishes(sheet, name!(factors), formula, (d.len(), d.len()), |i, j| {
        sum(0..d.len(), |k| l[(i, k)] * d[k] * upper[(k, j)]) - a[(i, j)]
    })
}

pub struct Factors {
    pub l: Matrix,
    pub d: Vec<Cell>,
    /// L*.
    pub upper: Matrix,
}

impl Factors {
    /// Column by column: c_ij = a_ij − Σ c_ik·conj(l_jk), d_j = c_jj and l_ij = c_ij/d_j.
    pub fn of(sheet: &mut Sheet, a: &Matrix) -> Outcome<Self> {
        let n = a.rows();
        let (mut c, mut l) =
            (Matrix::from_fn("c", n, n, |_, _| Cell::BLANK), Matrix::identity("l", n));
        for j in 0..n {
            sheet.step(phrase!("cholesky.column", j));
            for i in j..n {
                let known = sum(0..j, |k| c[(i, k)] * conjugate(sheet, l[(j, k)]));
                let name = if i == j { name!(d[j]) } else { name!(c[i, j]) };
                c[(i, j)] = sheet.write(name, a[(i, j)] - known)?;
                sheet.foresee(c[(i, j)], phrase!("ldlt.slip-without-d"), || {
                    a[(i, j)] - sum(0..j, |k| l[(i, k)] * l[(j, k)])
                });
            }
            if j + 1 < n && sheet.is_zero(c[(j, j)]) {
                return Err(ZeroPivot.because(phrase!("ldlt.zero-pivot", j)));
            }
            for i in j + 1..n {
                l.write(sheet, (i, j), c[(i, j)] / c[(j, j)])?;
            }
        }
        sheet.step(phrase!("ldlt.factors"));
        sheet.show(Table::from(&c).marked(Mark::Pivot, (0..n).map(|j| (j, j))));
        sheet.show(&l);
        let upper = adjoint(sheet, &l)?;
        Ok(Self { l, d: c.diagonal(), upper })
    }

    /// Lz = b, y = D⁻¹z and L*x = y, under the `names` of z, y and x.
    pub fn solve(
        &self,
        sheet: &mut Sheet,
        b: &Vector,
        names: [&'static str; 3],
    ) -> Outcome<Vector> {
        if self.d.iter().any(|&d| sheet.is_zero(d)) {
            return Err(Singular.because(phrase!("pivot.singular", step = self.d.len() - 1)));
        }
        let [z, y, x] = names.map(Name::new);
        sheet.step(phrase!("ldlt.forward", z = z.clone(), b = b.symbol()));
        let z = Triangle::Lower.substitute(sheet, &self.l, b, z)?;
        sheet.step(phrase!("ldlt.divide", z = z.symbol(), y = y.clone()));
        let y = sheet.vector(y, b.rows(), |i| z[i] / self.d[i])?;
        sheet.step(phrase!(
            "ldlt.back",
            upper = self.upper.symbol(),
            x = x.clone(),
            y = y.symbol()
        ));
        let x = Triangle::Upper.substitute(sheet, &self.upper, &y, x)?;
        let mut table = Table::scheme(phrase!("ldlt.table"));
        [&z, &y, &x].into_iter().for_each(|v| _ = table.add_column(v.symbol(), v.cells()));
        sheet.show(table);
        Ok(x)
    }
}
