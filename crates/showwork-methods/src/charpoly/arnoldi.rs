//! Each iterate made orthogonal to all before it, with nothing normalised (Faddeev §50).

use super::recurrence;
use super::spectrum::{self, CHARPOLY, EIGENVALUE, START, VECTORS};
use crate::conjugate::wide::{CONTROLS, Multiplier, Wide};
use crate::moves::products::{dot, sum_of_squares};
use crate::moves::properties::{all_zero, is_symmetric};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["orthogonalized-iterations"],
    parameters: &[Parameter::square(Class::Any), START, EIGENVALUE, VECTORS],
    identities: &[CHARPOLY, "A X + X G = 0 X"],
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("arnoldi", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let mut x = spectrum::start(sheet, given)?.named(name!(x(1)));
    sheet.part(phrase!("process.part"));
    sheet.step(phrase!("wide.column-sums"));
    let multiplier = Multiplier::new(sheet, a.clone(), name!(Sigma))?;
    let wide = Wide::open(sheet, phrase!("arnoldi.table"), n, &[&[(CONTROLS, n)], &[("d", 1)]]);
    let (mut basis, mut d, mut column) = (Vec::<Vector>::new(), Vec::new(), wide.add(sheet, &x));
    let (mut e, mut g) = (Matrix::from_fn("e", n, n, |_, _| Cell::BLANK), Matrix::zeros("g", n, n));
    for j in 0..n {
        sheet.step(phrase!("process.step", i = Count(j + 1)));
        d.push(wide.write(sheet, "d", column, name!(d[j]), sum_of_squares(x.cells()))?);
        let (image, _) = wide.multiply(sheet, name!(y(j + 1)), &multiplier, &x)?;
        basis.push(x);
        for i in 0..=j {
            e.write(sheet, (i, j), dot(image.cells(), basis[i].cells()))?;
            g.write(sheet, (i, j), -e[(i, j)] / d[i])?;
            sheet.foresee(g[(i, j)], phrase!("arnoldi.slip-length"), || -e[(i, j)] / d[i].sqrt());
        }
        x = sheet
            .vector(name!(x(j + 2)), n, |k| image[k] + sum(0..=j, |i| g[(i, j)] * basis[i][k]))?;
        column = wide.add(sheet, &x);
        wide.control(sheet, name!(epsilon(j + 2)), column, &x, &basis)?;
        if j + 1 < n && sheet.branch(name!(vanishes(j + 2)), all_zero(sheet, x.cells())) {
            sheet.note(phrase!("recurrence.vanishes", vector = x.symbol()));
            break;
        }
    }
    let m = basis.len();
    let (x, g) = (Matrix::from_columns("x", &basis), recurrence::completed(sheet, &g, m)?);
    sheet.step(phrase!("arnoldi.matrices", symmetric = is_symmetric(sheet, a)));
    sheet.show(&e.block(0..m, 0..m));
    sheet.show(&g);
    sheet.detail("X", &x);
    sheet.finding("G", &g);
    sheet.part(phrase!("spectrum.part"));
    let phi = recurrence::polynomials(sheet, m, |i, j| g[(i, j)].into())?;
    sheet.show(recurrence::table(&phi, Axis::Columns));
    recurrence::conclude(sheet, given, &x, &g, &phi[m])
}
