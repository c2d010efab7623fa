//! The Moore-Penrose pseudoinverse and the normal pseudo-solution, by four routes (Adamov §3.3).

use super::{cholesky, qr_householder, svd};
use crate::moves::products::{entry, multiply};
use crate::moves::properties::is_negative;
use crate::moves::reduction::{self, Reduction, folded_inverse};
use crate::moves::substitution::Triangle::{Lower, Upper};
use crate::moves::verification;
use crate::prelude::*;

choice!(pub Scheme "scheme": Svd "svd", Normal "normal", Qr "qr", Skeleton "skeleton");

pub const METHOD: Method = Method {
    aliases: &["pinv", "moore-penrose"],
    parameters: &[
        Parameter::matrix("A", "a", M, N).of(Class::Any),
        Parameter::sides("b", M).optional(),
        Scheme::OPTION,
        Parameter::scalar("cutoff", "tau").optional().only(&[When("scheme", &["svd"])]),
    ],
    identities: &[
        "cutoff = absent: A pinv A = A",
        "pinv A pinv = pinv",
        "(A pinv)' = A pinv",
        "(pinv A)' = pinv A",
        "x = pinv b",
        "cutoff = absent: rank = rank(A)",
    ],
    index_base: 0,
    recipe: Recipe::of(Build::SingularValues).sized(2).offsets(&[('m', 1)]),
    shortcuts: &[Shortcut::OrthogonalColumns],
    second_recipe: Some(
        Recipe::of(Build::SingularVectors).sized(2).offsets(&[('m', 1)]).with_roots(),
    ),
    ..Method::new("pseudoinverse", run)
};

pub struct Pseudoinverse {
    pub pinv: Matrix,
    pub rank: usize,
    /// A⁺b, if there is a right side.
    pub x: Option<Matrix>,
    /// What the route found on its way, under the names of results.
    pub by_products: Vec<(&'static str, Datum)>,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b, cutoff) = (given.array("A"), given.optional("b"), given.scalar("cutoff"));
    let Pseudoinverse { pinv, rank, x, by_products } = find(sheet, a, b, given.choice(), cutoff)?;
    sheet.answer("pinv", &pinv);
    sheet.finding("rank", Count(rank));
    for (name, datum) in by_products {
        sheet.detail(name, datum);
    }
    if let (Some(x), Some(b)) = (&x, b) {
        sheet.answer("x", x);
        verification::residual(sheet, a, x, b)?;
        sheet.note(phrase!("pseudoinverse.residual"));
    }
    penrose(sheet, a, &pinv)
}

/// Works out and shows A⁺, and A⁺b. Only the route by singular values takes a `cutoff`.
pub fn find(
    sheet: &mut Sheet,
    a: &Matrix,
    b: Option<&Matrix>,
    scheme: Scheme,
    cutoff: Option<Cell>,
) -> Outcome<Pseudoinverse> {
    work(sheet, a, Wanted { b, pinv: true }, scheme, cutoff)
}

pub struct Solution {
    pub x: Matrix,
    pub rank: usize,
}

/// Works out A⁺b alone, and gives what the route found on its way as results. A route that needs
/// full rank and does not find it breaks down with `deficient`.
pub fn solve(
    sheet: &mut Sheet,
    [a, b]: [&Matrix; 2],
    scheme: Scheme,
    cutoff: Option<Cell>,
    deficient: Phrase,
) -> Outcome<Solution> {
    let wanted = Wanted { b: Some(b), pinv: false };
    match sheet.scoped(name!(system), |sheet| work(sheet, a, wanted, scheme, cutoff)) {
        Ok(Pseudoinverse { x: Some(x), rank, by_products, .. }) => {
            by_products.into_iter().for_each(|(name, datum)| _ = sheet.detail(name, datum));
            Ok(Solution { x, rank })
        }
        Ok(_) | Err(Halt::Breakdown(Breakdown { kind: Singular, .. })) => {
            Err(Singular.because(deficient))
        }
        Err(other) => Err(other),
    }
}

#[derive(Clone, Copy)]
struct Wanted<'a> {
    b: Option<&'a Matrix>,
    /// Without it, a route that can do without A⁺ leaves that matrix empty.
    pinv: bool,
}

fn work(
    sheet: &mut Sheet,
    a: &Matrix,
    wanted: Wanted,
    scheme: Scheme,
    cutoff: Option<Cell>,
) -> Outcome<Pseudoinverse> {
    match scheme {
        Scheme::Svd => by_singular_values(sheet, a, wanted, cutoff.unwrap_or(Cell::ZERO)),
        Scheme::Normal => by_normal_equations(sheet, a, wanted),
        Scheme::Qr => by_reflections(sheet, a, wanted),
        Scheme::Skeleton => by_skeleton(sheet, a, wanted.b),
    }
}

/// A solution, and the vectors that led to it.
type Route = (Matrix, Vec<(&'static str, Matrix)>);

/// Takes `route` from `b` to x, and then from the columns of I to A⁺.
fn follow(
    sheet: &mut Sheet,
    (a, wanted): (&Matrix, Wanted),
    rank: usize,
    mut by_products: Vec<(&'static str, Datum)>,
    route: impl Fn(&mut Sheet, &Matrix) -> Outcome<Route>,
) -> Outcome<Pseudoinverse> {
    let mut x = None;
    if let Some(b) = wanted.b {
        sheet.part(phrase!("pseudoinverse.solution"));
        let (solution, vectors) = route(sheet, b)?;
        by_products.extend(vectors.iter().map(|(name, vector)| (*name, vector.into())));
        x = Some(solution);
    }
    let mut pinv = Matrix::zeros("a_plus", 0, 0);
    if wanted.pinv {
        sheet.part(phrase!("pseudoinverse.columns"));
        let unit = Matrix::identity("i", a.rows());
        pinv = sheet.scoped(name!(pinv), |sheet| route(sheet, &unit))?.0.named("a_plus");
        sheet.show(&pinv);
    }
    Ok(Pseudoinverse { pinv, rank, x, by_products })
}

/// Writes and shows a product, in a step of its own.
fn product_step(sheet: &mut Sheet, name: &'static str, a: &Matrix, b: &Matrix) -> Outcome<Matrix> {
    let result = b.zeros_like(name, 0).symbol();
    sheet.step(phrase!("pseudoinverse.product", result, left = a.symbol(), right = b.symbol()));
    let product = multiply(sheet, name, a, b)?;
    sheet.show(&product);
    Ok(product)
}

fn by_singular_values(
    sheet: &mut Sheet,
    a: &Matrix,
    wanted: Wanted,
    cutoff: Cell,
) -> Outcome<Pseudoinverse> {
    if !sheet.number(cutoff).is_real() || is_negative(sheet, cutoff) {
        return Err(Halt::Refusal(phrase!("pseudoinverse.bad-cutoff")));
    }
    let svd = svd::decompose(sheet, a, svd::Form::Compact)?;
    let sigma = &svd.singular_values;
    sheet.step(phrase!("pseudoinverse.reciprocals"));
    let is_kept =
        |&&sigma: &&Cell| sheet.number(sigma).compare_modulus(sheet.number(cutoff)).is_ge();
    let kept = sigma[..svd.rank].iter().take_while(is_kept).count();
    let rank = sheet.decide(name!(kept), svd.rank + 1, vec![kept]);
    for &sigma in &sigma[rank..svd.rank] {
        sheet.note(phrase!("pseudoinverse.cut", sigma, cutoff));
    }
    let reciprocal = |j: usize| if j < rank { 1 / sigma[j] } else { 0.into() };
    let reciprocals = sheet.vector("s_plus", sigma.len(), reciprocal)?;
    sheet.show(&reciprocals);
    let mut by_products = vec![("singular_values", sigma.clone().into())];
    if let Some(&least) = sigma[..rank].last() {
        let condition = sheet.write("kappa", sigma[0] / least)?;
        sheet.note(phrase!("pseudoinverse.condition", condition, cut = rank < svd.rank));
        by_products.push(("condition", condition.into()));
    }
    let found = follow(sheet, (a, wanted), rank, by_products, |sheet, side| {
        let y = product_step(sheet, "y", &svd.u.transposed(), side)?;
        sheet.step(phrase!("pseudoinverse.scale"));
        let z = y.named("z").fill(sheet, |i, j| reciprocals[i] * y[(i, j)])?;
        sheet.show(&z);
        Ok((product_step(sheet, "x", &svd.v, &z)?, vec![("y", y), ("z", z)]))
    })?;
    let is_exact = |m: &Matrix| m.cells().iter().all(|&cell| !sheet.value(cell).approximate);
    let answer = found.x.as_ref().filter(|_| !wanted.pinv).unwrap_or(&found.pinv);
    let can_do_better =
        !sheet.is_fixed_precision() && rank == svd.rank && is_exact(a) && !is_exact(answer);
    if !sheet.branch(name!(redo), can_do_better) {
        return Ok(found);
    }
    sheet.part(phrase!("pseudoinverse.exactly"));
    let exact = sheet.scoped(name!(exact), |sheet| by_skeleton(sheet, a, wanted.b))?;
    Ok(Pseudoinverse { pinv: exact.pinv, x: exact.x, ..found })
}

fn deficient() -> Halt {
    Singular.because(phrase!("pseudoinverse.deficient"))
}

fn by_normal_equations(sheet: &mut Sheet, a: &Matrix, wanted: Wanted) -> Outcome<Pseudoinverse> {
    let (transposed, tall) = (a.transposed(), a.rows() >= a.columns());
    let (left, right) = if tall { (&transposed, a) } else { (a, &transposed) };
    let g = product_step(sheet, "g", left, right)?;
    sheet.note(phrase!("pseudoinverse.squares-condition"));
    let l = cholesky::factor(sheet, &g).map_err(|halt| match halt {
        Halt::Breakdown(Breakdown { kind: NotPositiveDefinite, .. }) => deficient(),
        other => other,
    })?;
    sheet.show(&l);
    follow(sheet, (a, wanted), g.rows(), vec![("L", (&l).into())], |sheet, side| {
        if tall {
            let projected = product_step(sheet, "f", &transposed, side)?;
            let y = Lower.solve(sheet, &l, &projected, "y")?;
            return Ok((Upper.solve(sheet, &l.transposed(), &y, "x")?, vec![("y", y)]));
        }
        let y = Lower.solve(sheet, &l, side, "y")?;
        let z = Upper.solve(sheet, &l.transposed(), &y, "z")?;
        Ok((product_step(sheet, "x", &transposed, &z)?, vec![("y", y), ("z", z)]))
    })
}

fn by_reflections(sheet: &mut Sheet, a: &Matrix, wanted: Wanted) -> Outcome<Pseudoinverse> {
    let tall = a.rows() >= a.columns();
    let upright = if tall { a.clone() } else { a.transposed() };
    sheet.part(phrase!("pseudoinverse.factor", matrix = upright.symbol()));
    let qr = qr_householder::factor(sheet, &upright, None)?.compact();
    let (q, r) = (qr.q, qr.r);
    sheet.step(phrase!("factors.found"));
    sheet.show(&q);
    sheet.show(&r);
    if r.diagonal().into_iter().any(|cell| sheet.is_zero(cell)) {
        return Err(deficient());
    }
    let factors = vec![("Q", (&q).into()), ("R", (&r).into())];
    follow(sheet, (a, wanted), r.rows(), factors, |sheet, side| {
        if tall {
            let y = product_step(sheet, "y", &q.transposed(), side)?;
            return Ok((Upper.solve(sheet, &r, &y, "x")?, vec![("y", y)]));
        }
        let y = Lower.solve(sheet, &r.transposed(), side, "y")?;
        Ok((product_step(sheet, "x", &q, &y)?, vec![("y", y)]))
    })
}

/// A = BC with both factors of full rank, so that A⁺ = Cᵀ(CCᵀ)⁻¹(BᵀB)⁻¹Bᵀ.
fn by_skeleton(sheet: &mut Sheet, a: &Matrix, b: Option<&Matrix>) -> Outcome<Pseudoinverse> {
    let (m, n) = (a.rows(), a.columns());
    let reduced = sheet.folded(name!(reduction), phrase!("svd.reduction"), |sheet| {
        Reduction::new(a, n).run(sheet, reduction::Pivot::First, reduction::Scheme::Jordan)
    })?;
    let rank = reduced.rank();
    sheet.step(phrase!("pseudoinverse.skeleton", rank = Count(rank)));
    let mut pinv = Matrix::zeros("a_plus", n, m);
    if rank > 0 {
        let columns = Matrix::from_fn("b", m, rank, |i, k| a[(i, reduced.pivots[k])]);
        let rows = sheet.matrix("c", (rank, n), |i, j| reduced.matrix[(i, j)])?;
        sheet.show(&columns);
        sheet.show(&rows);
        let of_rows = inverse_of_gram(sheet, "g", &rows, &rows.transposed())?;
        let of_columns = inverse_of_gram(sheet, "h", &columns.transposed(), &columns)?;
        let rows_plus = product_step(sheet, "c_plus", &rows.transposed(), &of_rows)?;
        let columns_plus = product_step(sheet, "b_plus", &of_columns, &columns.transposed())?;
        pinv = product_step(sheet, "a_plus", &rows_plus, &columns_plus)?;
    } else {
        sheet.show(&pinv);
    }
    let x = b.map(|b| product_step(sheet, "x", &pinv, b)).transpose()?;
    Ok(Pseudoinverse { pinv, rank, x, by_products: Vec::new() })
}

fn inverse_of_gram(
    sheet: &mut Sheet,
    name: &'static str,
    left: &Matrix,
    right: &Matrix,
) -> Outcome<Matrix> {
    let gram = product_step(sheet, name, left, right)?;
    let title = phrase!("pseudoinverse.inverse", matrix = gram.symbol());
    let exact = folded_inverse(sheet, name.into(), title, &gram)?.ok_or_else(|| {
        Singular.because(phrase!("pseudoinverse.lost-rank", matrix = gram.symbol()))
    })?;
    let inverse = gram.named(Name::new(name).decorated("inv")).fill(sheet, |i, j| exact[(i, j)])?;
    sheet.show(&inverse);
    Ok(inverse)
}

/// The four conditions that define X = A⁺.
fn penrose(sheet: &mut Sheet, a: &Matrix, x: &Matrix) -> Outcome {
    sheet.begin_verification();
    sheet.step(phrase!("pseudoinverse.penrose"));
    let defects = sheet.scoped(name!(penrose), |sheet| {
        let (ax, xa) = (multiply(sheet, "p", a, x)?, multiply(sheet, "q", x, a)?);
        sheet.show(&ax);
        sheet.show(&xa);
        let asymmetry = |p: &Matrix| {
            max(p.places().filter(|(i, j)| i < j).map(|(i, j)| (p[(j, i)] - p[(i, j)]).abs()))
        };
        let change = |p: &Matrix, of: &Matrix| {
            max(of.places().map(|(i, j)| (entry(p, of, i, j) - of[(i, j)]).abs()))
        };
        let defects = [asymmetry(&ax), asymmetry(&xa), change(&ax, a), change(&xa, x)];
        sheet.folded(name!(defects), phrase!("pseudoinverse.defects"), |sheet| {
            sheet.vector("delta", defects.len(), |k| defects[k].clone())
        })
    })?;
    sheet.note(phrase!("pseudoinverse.conditions", defects = defects.cells().to_vec()));
    sheet.detail("penrose", defects.cells().to_vec());
    Ok(())
}
