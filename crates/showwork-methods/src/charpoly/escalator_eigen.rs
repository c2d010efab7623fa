//! The escalator: the eigensystem of each leading block from that of the one before (Faddeev §48).

use super::spectrum;
use crate::moves::products::{dot, entry};
use crate::moves::properties::is_negative;
use crate::moves::{eigenvector, polynomial, verification};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["morris-head"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::count("stage", 2).optional(),
        Parameter::scalar("t0", "t(0)").only(&[With("stage")]),
        Parameter::count(Trace::ITERATIONS, 1).optional().only(&[With("stage")]),
    ],
    identities: &[
        spectrum::CHARPOLY,
        "A eigenvectors = eigenvectors diag(eigenvalues)",
        "left_eigenvectors' eigenvectors = I",
    ],
    recipe: Recipe::of(Build::Graded).with(&["places=4"]),
    ..Method::new("escalator-eigen", run)
};

const NEWTON_COLUMNS: usize = 5;
/// Roots that agree to so many parts in one are a double root, split by rounding at 30 digits.
const SAME_ROOT: i64 = 1_000_000_000_000;

/// The eigenvalues of a block, with its right and left vectors in columns.
struct Eigensystem {
    lambda: Vec<Cell>,
    vectors: [Matrix; 2],
}

/// f(λ) = λ − `corner` + Σ `residues`/(`poles` − λ).
struct Equation {
    corner: Cell,
    poles: Vec<Cell>,
    residues: Vector,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    if given.count("stage").is_some_and(|stage| stage > n) {
        return Err(Halt::Refusal(phrase!("escalator-eigen.no-stage", n = Count(n))));
    }
    let mut system = Eigensystem {
        lambda: vec![a[(0, 0)]],
        vectors: [Matrix::identity("x", 1), Matrix::identity("x_prime", 1)],
    };
    let mut last = None;
    for k in 1..n {
        sheet.part(phrase!("escalator-eigen.stage", order = Count(k + 1)));
        let (next, polynomial) =
            sheet.scoped(name!(stage(k + 1)), |sheet| stage(sheet, given, &system))?;
        (system, last) = (next, Some(polynomial));
    }
    sheet.part(phrase!("spectrum.vectors"));
    sheet.step(phrase!("escalator-eigen.multiplied"));
    let lower =
        sheet.vector("q", n, |l| last.as_ref().map_or(-a[(0, 0)], |last| last[l + 1].into()))?;
    let [right, left] = &system.vectors;
    sheet.show(panel(phrase!("escalator-eigen.final"), &system));
    sheet.answer("eigenvalues", system.lambda.clone()).up_to(Equivalence::Order);
    sheet.answer("eigenvectors", right).up_to(Equivalence::Scale);
    sheet.finding("left_eigenvectors", left).up_to(Equivalence::Scale);
    sheet.finding("charpoly", Datum::Polynomial([&[Cell::ONE], lower.cells()].concat()));
    eigenvector::verify(sheet, a, &system.lambda, right)?;
    let transposed = left.transposed();
    verification::vanishes(sheet, name!(dual), phrase!("escalator-eigen.dual"), (n, n), |i, j| {
        entry(&transposed, right, i, j) - i64::from(i == j)
    })
}

fn panel(title: Phrase, system: &Eigensystem) -> Table {
    let mut table = Table::scheme(title).ruled_after_columns([system.lambda.len()]);
    for vectors in &system.vectors {
        (0..vectors.columns())
            .for_each(|r| _ = table.add_column(vectors.symbol().at(r), vectors.column(r).cells()));
    }
    table
}

/// Borders the block of `old`. Gives the new eigensystem, and its equation multiplied out.
fn stage(sheet: &mut Sheet, given: &Given, old: &Eigensystem) -> Outcome<(Eigensystem, Vec<Cell>)> {
    let (a, k) = (given.array("A"), old.lambda.len());
    let (row, column) = (&a.row(k)[..k], a.block(0..k, k..k + 1));
    sheet.step(phrase!("escalator-eigen.border"));
    let table = sheet.show(panel(phrase!("escalator-eigen.border"), old));
    let p = sheet.vector("P", k, |r| dot(row, old.vectors[0].column(r).cells()))?;
    let p_prime =
        sheet.vector("P_prime", k, |r| dot(column.cells(), old.vectors[1].column(r).cells()))?;
    let equation = Equation {
        corner: a[(k, k)],
        poles: old.lambda.clone(),
        residues: sheet.vector("R", k, |r| p[r] * p_prime[r])?,
    };
    sheet[table].rule();
    sheet[table].add_headed_row(name!(P), &[p.cells(), p_prime.cells()].concat());
    sheet[table].add_headed_row(name!(R), equation.residues.cells());
    if let Some(r) = (0..k).find(|&r| sheet.is_zero(equation.residues[r])) {
        return Err(Degenerate.because(phrase!("escalator-eigen.zero-product", r)));
    }

    sheet.step(phrase!("escalator-eigen.roots"));
    let (polynomial, lambda) = equation.roots(sheet)?;
    let mut found = Table::scheme(phrase!("escalator-eigen.roots"));
    found.add_headed_row(name!(lambda), &lambda);
    sheet.show(found);
    let trace = sheet.control("T", total(a.diagonal()[..=k].to_vec()))?;
    sheet.check(trace, total(lambda.clone()))?;
    if let Some(t) = given.scalar("t0").filter(|_| given.count("stage") == Some(k + 1)) {
        sheet.scoped(name!(newton), |sheet| {
            equation.newton(sheet, t, given.count(Trace::ITERATIONS).unwrap_or(NEWTON_COLUMNS))
        })?;
    }

    // The right vectors take P′, and the left ones P.
    sheet.step(phrase!("escalator-eigen.parts"));
    let parts = [
        sheet.matrix("y", (k, k), |r, j| p_prime[r] * old.vectors[0][(j, r)])?,
        sheet.matrix("y_prime", (k, k), |r, j| p[r] * old.vectors[1][(j, r)])?,
    ];
    let mut sums = Vec::new();
    for (part, border, name) in
        [(&parts[0], column.cells(), name!(Sigma)), (&parts[1], row, name!(Sigma_prime))]
    {
        let own = crate::moves::products::column_sums(sheet, name, part)?;
        own.iter().zip(border).try_for_each(|(&sum, &entry)| sheet.check(sum, entry))?;
        sums.extend(own);
    }
    let mut table = Table::scheme(phrase!("escalator-eigen.parts"))
        .ruled_after_columns([k])
        .ruled_after_rows([k]);
    (0..k).for_each(|r| _ = table.add_headed_row(r, &[parts[0].row(r), parts[1].row(r)].concat()));
    table.add_headed_row(name!(Sigma), &sums);
    sheet.show(table);
    let vectors = vectors(sheet, &equation, &lambda, &parts)?;
    Ok((Eigensystem { lambda, vectors }, polynomial))
}

/// The new vectors, scaled so that each right one times its left one is 1.
fn vectors(
    sheet: &mut Sheet,
    equation: &Equation,
    lambda: &[Cell],
    parts: &[Matrix; 2],
) -> Outcome<[Matrix; 2]> {
    let k = equation.poles.len();
    let headings = (0..k).map(|r| name!(d[r])).chain([name!(f_prime)]);
    let table = sheet.show(
        Table::scheme(phrase!("escalator-eigen.reciprocals"))
            .with_row_headings(headings)
            .ruled_after_rows([k]),
    );
    let (mut vectors, mut d) = (
        [name!(x(k + 1)), name!(x_prime(k + 1))].map(|name| Matrix::zeros(name, k + 1, k + 1)),
        Matrix::zeros("d", k, k + 1),
    );
    for (s, &root) in lambda.iter().enumerate() {
        sheet.step(phrase!("spectrum.vector", lambda = root));
        for r in 0..k {
            d.write(sheet, (r, s), Formula::from(1) / (equation.poles[r] - root))?;
        }
        let slope = sheet.write(
            name!(f_prime[s]),
            Formula::from(1) + sum(0..k, |r| equation.residues[r] * d[(r, s)].squared()),
        )?;
        sheet[table].add_column(name!(lambda[s](k + 1)), &[d.column(s).cells(), &[slope]].concat());
        let u = vectors[0].write(sheet, (k, s), Formula::from(1) / slope.abs().sqrt())?;
        let falls = sheet.branch(name!(falls[s]), is_negative(sheet, slope));
        if falls {
            sheet.note(phrase!("escalator-eigen.falls"));
        }
        vectors[1].write(sheet, (k, s), if falls { -u } else { u.into() })?;
        for (vectors, part) in vectors.iter_mut().zip(parts) {
            for j in 0..k {
                vectors.write(
                    sheet,
                    (j, s),
                    -vectors[(k, s)] * sum(0..k, |r| part[(r, j)] * d[(r, s)]),
                )?;
            }
        }
    }
    Ok(vectors)
}

impl Equation {
    /// The equation multiplied out, which is not yet rounded, and its roots.
    fn roots(&self, sheet: &mut Sheet) -> Outcome<(Vec<Cell>, Vec<Cell>)> {
        let (polynomial, roots) =
            sheet.folded(name!(equation), phrase!("escalator-eigen.solving"), |sheet| {
                // Each pole joins the fraction `above`/`below` that the terms so far add up to.
                let (mut above, mut below) =
                    (vec![Cell::ONE, sheet.write("c", -self.corner)?], vec![Cell::ONE]);
                let at = |f: &[Cell], l: Option<usize>| {
                    l.and_then(|l| f.get(l)).copied().unwrap_or(Cell::ZERO)
                };
                for (r, &pole) in self.poles.iter().enumerate() {
                    let times_factor =
                        |f: &[Cell], l: usize| at(f, Some(l)) - pole * at(f, l.checked_sub(1));
                    let joined = |l: usize| {
                        times_factor(&above, l) - self.residues[r] * at(&below, l.checked_sub(2))
                    };
                    above = sheet.vector(name!(c(r + 1)), r + 3, joined)?.cells().to_vec();
                    below = sheet
                        .vector(name!(b(r + 1)), r + 2, |l| times_factor(&below, l))?
                        .cells()
                        .to_vec();
                }
                let roots = polynomial::roots(sheet, name!(mu), &above)?.all;
                Ok((above, roots))
            })?;
        let are_same = |(i, j): (usize, usize)| {
            let gap = sheet.peek(Formula::from(SAME_ROOT) * (roots[i] - roots[j]));
            gap.is_ok_and(|gap| gap.number.compare_modulus(sheet.number(roots[0])).is_le())
        };
        let repeated = (0..roots.len()).flat_map(|i| (0..i).map(move |j| (i, j))).any(are_same);
        if repeated || roots.iter().any(|&root| !sheet.number(root).is_real()) {
            return Err(Degenerate.because(phrase!("escalator-eigen.bad-roots", repeated)));
        }
        Ok((
            polynomial,
            sheet.vector(name!(lambda(roots.len())), roots.len(), |s| roots[s])?.cells().to_vec(),
        ))
    }

    /// Newton's method for one root, a column to an iterate.
    fn newton(&self, sheet: &mut Sheet, mut t: Cell, columns: usize) -> Outcome {
        let k = self.poles.len();
        let each = |symbol: &'static str| (0..k).map(move |r| Name::new(symbol).at(r));
        let headings = [name!(t)]
            .into_iter()
            .chain(each("g"))
            .chain([name!(e)])
            .chain(each("v"))
            .chain([name!(f)])
            .chain(each("w"));
        let scheme = Table::scheme(phrase!("escalator-eigen.newton"))
            .with_row_headings(headings.chain([name!(f_prime), name!(h)]));
        let table = sheet.show(scheme.growing(Axis::Columns));
        sheet.begin_iterating();
        for i in 0..columns {
            sheet.step(phrase!("escalator-eigen.newton-step", i = Count(i)));
            let gaps = sheet.vector(name!(g(i)), k, |r| self.poles[r] - t)?;
            let excess = sheet.write(name!(e(i)), t - self.corner)?;
            let terms = sheet.vector(name!(v(i)), k, |r| self.residues[r] / gaps[r])?;
            let f = sheet.write(name!(f(i)), excess + total(terms.cells().to_vec()))?;
            let slopes = sheet.vector(name!(w(i)), k, |r| terms[r] / gaps[r])?;
            let slope = sheet
                .write(name!(f_prime(i)), Formula::from(1) + total(slopes.cells().to_vec()))?;
            let h = sheet.write(name!(h(i)), -f / slope)?;
            sheet[table].add_column(
                Count(i),
                &[&[t], gaps.cells(), &[excess], terms.cells(), &[f], slopes.cells(), &[slope, h]]
                    .concat(),
            );
            t = sheet.write(name!(t(i + 1)), t + h)?;
        }
        Ok(())
    }
}
