//! Kublanovskaya's LQ algorithm (Faddeev, the supplement).

use crate::moves::eigenvector;
use crate::moves::iteration::{Convergence, ITERATIONS, Stopping};
use crate::moves::products::{dot, multiply, shifted, sum_of_squares};
use crate::moves::properties::{all_zero, is_negative, is_symmetric};
use crate::moves::reflection::Reflection;
use crate::prelude::*;
use crate::spectrum::{multiply_back, with_diagonal};

choice!(Scheme "scheme": Fixed "fixed", Rayleigh "rayleigh");
choice!(Signs "signs": Positive "positive", NearIdentity "near-identity");
choice!(Form "form": Rotations "rotations", Reflections "reflections");

const SHIFT: Parameter =
    Parameter::scalar("shift", "sigma").optional().only(&[When("scheme", &["fixed"])]);
const A: Parameter = Parameter::square(Class::PositiveDefinite);

pub const METHOD: Method = Method {
    aliases: &["kublanovskaya"],
    parameters: &[A, Scheme::OPTION, SHIFT, Signs::OPTION, Form::OPTION, ITERATIONS],
    identities: &["A eigenvectors = eigenvectors T", "eigenvectors' eigenvectors = I"],
    recipe: Recipe::USUAL.sized(2).with(&["iterations=2"]),
    goals: Goal::all_eigenvalues,
    second_recipe: Some(Recipe::of(Build::WidelyGraded).sized(2).with(&["iterations=2"])),
    ..Method::new("lq-algorithm", run)
};

/// Λ and P, whose columns are transformed together.
type Pair = [Matrix; 2];

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let original = given.array("A");
    let (n, symmetric) = (original.rows(), is_symmetric(sheet, original));
    if !symmetric {
        sheet.warn(phrase!("lq-algorithm.unsymmetric"));
    }
    let (mut a, mut factors) = (original.clone(), Vec::new());
    let convergence = Convergence {
        measure: phrase!("lq-algorithm.measure"),
        failure: phrase!("lq-algorithm.failure"),
    };
    Stopping::read_or_count(sheet, given, Some(Stopping::USUAL_COUNT))?.run(
        sheet,
        convergence,
        |sheet, k| {
            let sigma = match given.choice() {
                Scheme::Fixed => given.scalar("shift").unwrap_or(Cell::ZERO),
                Scheme::Rayleigh => sheet.write(name!(sigma(k)), a[(n - 1, n - 1)])?,
            };
            let mut pair = [shifted(sheet, name!(w(k)), &a, sigma)?, Matrix::identity("p", n)];
            sheet.scoped(name!(step(k)), |sheet| match given.choice() {
                Form::Rotations => rotate(sheet, &mut pair),
                Form::Reflections => reflect(sheet, &mut pair),
            })?;
            let [l, p] = fix_signs(sheet, &pair, given.choice(), k)?;
            sheet.note(phrase!("lq-algorithm.multiplying"));
            let next = multiply_back(sheet, &a, [&p.transposed(), &l], sigma, k)?;
            let squares = sheet.control(name!(N(k)), sum_of_squares(next.cells()))?;
            sheet.check(squares, sum_of_squares(a.cells()))?;
            sheet.show(&p);
            sheet.show(&l);
            sheet.show(with_diagonal(&next));
            factors.push(p);
            a = next;
            let above = a.places().filter(|(i, j)| i < j);
            sheet.write(name!(tau(k)), sum(above, |place| a[place].squared())).map(Some)
        },
    )?;
    sheet.step(phrase!("lq-algorithm.product"));
    let product = sheet.folded(name!(product), phrase!("lq-algorithm.product"), |sheet| {
        let mut times =
            |v: Matrix, (k, p): (usize, &Matrix)| multiply(sheet, name!(v(k + 1)), &v, p);
        factors.iter().enumerate().try_fold(Matrix::identity("v", n), &mut times)
    })?;
    let vectors = sheet.matrix("x", (n, n), |i, j| product[(i, j)])?;
    sheet.answer("eigenvalues", a.diagonal()).up_to(Equivalence::Order);
    sheet.detail("T", &a);
    if !symmetric {
        sheet.detail("eigenvectors", &vectors);
        return Ok(());
    }
    sheet.finding("eigenvectors", &vectors).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, original, &a.diagonal(), &vectors)
}

/// Both under the names that they have after so many transformations.
fn rename(pair: &mut Pair, done: usize) {
    *pair = [pair[0].named(name!(l.done)), pair[1].named(name!(p.done))];
}

fn rotate(sheet: &mut Sheet, pair: &mut Pair) -> Outcome {
    let n = pair[0].rows();
    let mut table = Table::scheme(phrase!("lq-algorithm.rotations")).headed([name!(c), name!(s)]);
    for (done, (i, j)) in pair[0].places().filter(|(i, j)| i < j).enumerate() {
        let (kept, cleared) = (pair[0][(i, i)], pair[0][(i, j)]);
        pair[0][(i, j)] = Cell::ZERO;
        let plane = phrase!("lq-algorithm.plane", i, j);
        if sheet.branch(name!(clear[i, j]), sheet.is_zero(cleared)) {
            table.add_headed_row(plane, &[Cell::ONE, Cell::ZERO]);
            continue;
        }
        sheet.note(phrase!("lq-algorithm.rotation", i, j, cleared));
        rename(pair, done + 1);
        let length = pair[0].write(sheet, (i, i), (kept.squared() + cleared.squared()).sqrt())?;
        let c = sheet.write(name!(c[i, j]), kept / length)?;
        let s = sheet.write(name!(s[i, j]), cleared / length)?;
        table.add_headed_row(plane, &[c, s]);
        for (matrix, first) in pair.iter_mut().zip([i + 1, 0]) {
            for row in first..n {
                let (left, right) = (matrix[(row, i)], matrix[(row, j)]);
                matrix.write(sheet, (row, i), c * left + s * right)?;
                matrix.write(sheet, (row, j), c * right - s * left)?;
            }
        }
    }
    if n > 1 {
        sheet.show(table);
    }
    Ok(())
}

fn reflect(sheet: &mut Sheet, pair: &mut Pair) -> Outcome {
    let n = pair[0].rows();
    for i in 0..n - 1 {
        let (row, right): (Vector, Vec<usize>) =
            (pair[0].transposed().column(i), (i + 1..n).collect());
        right.iter().for_each(|&j| pair[0][(i, j)] = Cell::ZERO);
        if sheet.branch(name!(clear[i]), all_zero(sheet, &row.cells()[i + 1..])) {
            continue;
        }
        sheet.note(phrase!("lq-algorithm.reflection", i));
        let Reflection { u, half_square, length } =
            Reflection::clearing(sheet, &row, i, &right, |name| name.iterate(i + 1))?;
        rename(pair, i + 1);
        pair[0].write(sheet, (i, i), -length)?;
        for (matrix, (first, symbol)) in pair.iter_mut().zip([(i + 1, "kappa"), (0, "nu")]) {
            for row in first..n {
                let name = Name::new(symbol).at(row).iterate(i + 1);
                let share = sheet.write(name, dot(matrix.row(row), u.cells()) / half_square)?;
                for j in (i..n).filter(|_| share != Cell::ZERO) {
                    matrix.write(sheet, (row, j), matrix[(row, j)] - share * u[j])?;
                }
            }
        }
    }
    Ok(())
}

/// Negates the columns in which the diagonal of Λ, or of P, is negative.
fn fix_signs(sheet: &mut Sheet, pair: &Pair, signs: Signs, k: usize) -> Outcome<Pair> {
    let (n, watched) = (pair[0].rows(), &pair[usize::from(signs == Signs::NearIdentity)]);
    let negated: Vec<usize> = (0..n)
        .filter(|&j| sheet.branch(name!(negate[j](k)), is_negative(sheet, watched[(j, j)])))
        .collect();
    sheet.note(phrase!("lq-algorithm.signs", signs, negated = negated.clone()));
    let mut fixed = |name: Name, matrix: &Matrix| {
        sheet.matrix(name, (n, n), |i, j| {
            if negated.contains(&j) { -matrix[(i, j)] } else { matrix[(i, j)].into() }
        })
    };
    Ok([fixed(name!(l(k)), &pair[0])?, fixed(name!(p(k)), &pair[1])?])
}
