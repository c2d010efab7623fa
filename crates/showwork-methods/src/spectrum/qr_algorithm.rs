//! The QR algorithm of Francis and Kublanovskaya, plain and with shifts.

use super::qr_deflation::Spectrum;
use super::run::{Limits, SHIFT, multiply_back, summarise, summary, with_diagonal};
use crate::moves::eigenvector;
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, TOLERANCE};
use crate::moves::products::{dot, entry, row_norm, shifted};
use crate::moves::properties::{is_negative, is_symmetric};
use crate::moves::rotation::Rotation;
use crate::prelude::*;

choice!(Scheme "scheme": Fixed "fixed", Rayleigh "rayleigh", Wilkinson "wilkinson");

pub const METHOD: Method = Method {
    aliases: &["qr-iteration", "francis"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite),
        Scheme::OPTION,
        SHIFT,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &[super::SPECTRUM, super::VECTORS],
    goals: Goal::all_eigenvalues,
    ..Method::new("qr-algorithm", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (original, scheme) = (given.array("A"), given.choice::<Scheme>());
    let (n, deflates, listed) = (
        original.rows(),
        scheme != Scheme::Fixed,
        given.optional("shift").map_or(&[][..], Matrix::cells),
    );
    let (limits, table) =
        (Limits::read(sheet, given, given.count(Trace::ITERATIONS))?, summary(sheet, "a", n));
    let mut spectrum = Spectrum { a: original.clone(), limits, found: Vec::new() };
    let mut factors: Vec<(Matrix, Matrix)> = Vec::new();
    sheet.step(phrase!("iteration.start"));
    let is_done = match deflates {
        true => spectrum.deflate(sheet, 0)?,
        false => {
            let largest = spectrum.largest_below(sheet, 0)?;
            limits.stopping.tolerance.is_some()
                && sheet.branch(name!(settled), limits.is_small(sheet, largest))
        }
    };
    let step = |sheet: &mut Sheet, k: usize| {
        let t = match listed.get(k - 1) {
            Some(&t) => t,
            None if deflates => shift(sheet, &spectrum.a, scheme, k)?,
            None => listed.last().copied().unwrap_or(Cell::ZERO),
        };
        let w = shifted(sheet, name!(w(k)), &spectrum.a, t)?;
        let (q, r) = factor(sheet, &w, k)?;
        spectrum.a = multiply_back(sheet, &spectrum.a, [&r, &q], t, k)?;
        sheet.show(&q);
        sheet.show(&r);
        sheet.show(with_diagonal(&spectrum.a));
        let largest = spectrum.largest_below(sheet, k)?;
        summarise(sheet, table, k, t, &spectrum.a.diagonal(), largest);
        factors.push((q, r));
        Ok(if deflates && spectrum.deflate(sheet, k)? {
            Progress::Finished
        } else {
            Progress::Measured(largest)
        })
    };
    if is_done {
        sheet.count_iterations(0);
    } else {
        limits.stopping(deflates).run(
            sheet,
            Convergence {
                measure: phrase!("qr-algorithm.measure"),
                failure: phrase!("qr-algorithm.failure"),
            },
            step,
        )?;
    }
    sheet.step(phrase!("shifts.eigenvalues"));
    let eigenvalues = spectrum.read(sheet)?;
    sheet.answer("eigenvalues", eigenvalues.clone()).up_to(Equivalence::Order);
    if !deflates {
        sheet.detail("T", &spectrum.a);
        factors
            .last()
            .into_iter()
            .flat_map(|(q, r)| [("Q", q), ("R", r)])
            .for_each(|(name, factor)| _ = sheet.detail(name, factor));
    }
    if !is_symmetric(sheet, original) {
        return Ok(());
    }
    sheet.step(phrase!("qr-algorithm.product"));
    let product = sheet.folded(name!(product), phrase!("qr-algorithm.product"), |sheet| {
        factors.iter().enumerate().try_fold(Matrix::identity("v", n), |old, (k, (q, _))| {
            let mut v = old.at_step(k + 1);
            for (i, j) in (0..n).flat_map(|i| (0..q.rows()).map(move |j| (i, j))) {
                v.write(sheet, (i, j), dot(old.row(i), q.column(j).cells()))?;
            }
            Ok(v)
        })
    })?;
    let vectors = sheet.matrix("x", (n, n), |i, j| product[(i, j)])?;
    sheet.finding("eigenvectors", &vectors).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, original, &eigenvalues, &vectors)
}

/// The last diagonal entry, or the eigenvalue of the last block [a b; c d] that is nearer to it.
fn shift(sheet: &mut Sheet, matrix: &Matrix, scheme: Scheme, k: usize) -> Outcome<Cell> {
    let (m, last) = (matrix.rows().saturating_sub(2), matrix.rows() - 1);
    let (a, b, c, d) = (matrix[(m, m)], matrix[(m, last)], matrix[(last, m)], matrix[(last, last)]);
    let discriminant = (a - d).squared() / 4 + b * c;
    if scheme == Scheme::Rayleigh
        || sheet.branch(name!(complex(k)), sheet.peek(discriminant.clone())?.number.sign().is_lt())
    {
        return sheet.write(name!(t[k - 1]), d);
    }
    let above = sheet.branch(name!(nearer(k)), sheet.number(d).compare(sheet.number(a)).is_gt());
    sheet.write(
        name!(t[k - 1]),
        (a + d) / 2 + if above { discriminant.sqrt() } else { -discriminant.sqrt() },
    )
}

/// W = QR with no negative entry on the diagonal of R. Rotations cope with a nearly singular W.
fn factor(sheet: &mut Sheet, w: &Matrix, k: usize) -> Outcome<(Matrix, Matrix)> {
    let m = w.rows();
    let (r, v) = sheet.folded(name!(rotations(k)), phrase!("qr-algorithm.rotations"), |sheet| {
        let (mut r, mut v) = (w.named("r"), Matrix::identity("v", m));
        for (done, (j, i)) in (0..m).flat_map(|j| (j + 1..m).map(move |i| (j, i))).enumerate() {
            let (d, p) = (r[(j, j)], std::mem::replace(&mut r[(i, j)], Cell::ZERO));
            if !sheet.is_zero(p) {
                (r, v) = (r.at_step(done + 1), v.at_step(done + 1));
                let length = r.write(sheet, (j, j), (d.squared() + p.squared()).sqrt())?;
                let rotation = Rotation {
                    top: j,
                    row: i,
                    cosine: sheet.write(name!(c[i, j]), d / length)?,
                    sine: sheet.write(name!(s[i, j]), -p / length)?,
                };
                rotation.apply(sheet, &mut r, j + 1)?;
                rotation.apply(sheet, &mut v, 0)?;
            }
        }
        Ok((r, v))
    })?;
    let negated: Vec<bool> =
        (0..m).map(|i| sheet.branch(name!(negate[i](k)), is_negative(sheet, r[(i, i)]))).collect();
    let signed = |i: usize, cell: Cell| if negated[i] { -cell } else { cell.into() };
    let q = sheet.matrix(name!(q(k)), (m, m), |i, j| signed(j, v[(j, i)]))?;
    let (transposed, unit) = (q.transposed(), Matrix::identity("e", m));
    let defect = sheet.folded(
        name!(orthogonality(k)),
        phrase!("verification.entries", formula = phrase!("qr.orthogonality")),
        |sheet| {
            let entries =
                sheet.matrix("d", (m, m), |i, j| entry(&transposed, &q, i, j) - unit[(i, j)])?;
            sheet.control(name!(D_norm), row_norm(&entries))
        },
    )?;
    let text = phrase!(
        "verification.difference-norm",
        formula = phrase!("qr.orthogonality"),
        norm = defect,
        zero = sheet.is_zero(defect)
    );
    sheet.event(Event::Residual { of_step: false, norm: defect, text });
    Ok((q, sheet.matrix(name!(r(k)), (m, m), |i, j| signed(i, r[(i, j)]))?))
}
