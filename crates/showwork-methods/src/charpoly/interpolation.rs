//! A determinant that is a polynomial in t, recovered from its values (Faddeev §49).

use showwork_number::{Number, Value};

use super::roots;
use super::spectrum::{self, CHARPOLY};
use crate::conjugate::nth;
use crate::elimination::inversion;
use crate::moves::products::{multiply, signed};
use crate::moves::single_division;
use crate::moves::traces::folded_determinant;
use crate::prelude::*;

choice!(Form "form": Differences "differences", Divided "divided", Vandermonde "vandermonde", Reduce "reduce");

pub const METHOD: Method = Method {
    aliases: &["mikeladze"],
    parameters: &[
        Parameter::square(Class::Any).only(&[Without("coefficients")]),
        Parameter::matrix("B", "b", N, N).of(Class::FullRank).optional().only(&[With("A")]),
        Parameter::matrix("coefficients", "f", N, Size::Any).optional(),
        Form::OPTION,
        Parameter::numbers("nodes", Size::Any)
            .optional()
            .only(&[When("form", &["divided", "vandermonde"])]),
        Parameter::scalar("t0", "tau").of(Class::Any).optional().only(&[Without("nodes")]),
        Parameter::scalar("h", "h").of(Class::NonZero).optional().only(&[Without("nodes")]),
    ],
    identities: &[CHARPOLY],
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("charpoly-interpolation", run)
};

/// The matrix whose determinant is F(t).
enum Pencil {
    /// A − tI.
    Shifted(Matrix),
    /// A − tB.
    Pair(Matrix, Matrix),
    /// The blocks of a polynomial in t, side by side from the highest power.
    Blocks(Matrix),
}

impl Pencil {
    fn degree(&self) -> usize {
        match self {
            Self::Shifted(a) | Self::Pair(a, _) => a.rows(),
            Self::Blocks(blocks) => blocks.columns() - blocks.rows(),
        }
    }

    fn determinant(&self, sheet: &mut Sheet, scope: Name, t: Cell) -> Outcome<Formula> {
        let (Self::Shifted(a) | Self::Pair(a, _) | Self::Blocks(a)) = self;
        let entry = |i: usize, j: usize| match self {
            Self::Shifted(_) => a[(i, j)] - Formula::from(i64::from(i == j)) * t,
            Self::Pair(_, b) => a[(i, j)] - t * b[(i, j)],
            Self::Blocks(_) => a.row(i)[j..]
                .iter()
                .step_by(a.rows())
                .fold(Formula::from(0), |value, &f| value * t + f),
        };
        sheet.folded(scope, phrase!("spectrum.determinant-at"), |sheet| {
            let matrix = sheet.matrix("m", (a.rows(), a.rows()), entry)?;
            folded_determinant(sheet, name!(det), &matrix)
        })
    }
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let form = given.choice::<Form>();
    let (pencil, factor) = pencil(sheet, given, form)?;
    let (k, alone) = (pencil.degree(), matches!(pencil, Pencil::Shifted(_)));
    let (t0, h) =
        (given.scalar("t0").unwrap_or(Cell::ZERO), given.scalar("h").unwrap_or(Cell::ONE));
    let by_differences = matches!(form, Form::Differences | Form::Reduce);
    let count = k + 1 + usize::from(by_differences && !alone);
    if given.optional("nodes").is_some_and(|nodes| nodes.rows() != count) {
        return Err(
            NotApplicable.because(phrase!("charpoly-interpolation.count", count = Count(count)))
        );
    }
    let (mut nodes, mut values) = (Vec::new(), Vec::new());
    for i in 0..count {
        sheet.step(phrase!("charpoly-interpolation.value", i = Count(i)));
        nodes.push(match given.optional("nodes") {
            Some(given) => sheet.given(nth("t", i), sheet.value(given[i]).clone())?,
            None if (t0, h) == (Cell::ZERO, Cell::ONE) => sheet.given(nth("t", i), i as i64)?,
            None => sheet.write(nth("t", i), t0 + Formula::from(i as i64) * h)?,
        });
        roots::require_distinct(sheet, &nodes, NotApplicable)?;
        let value = pencil.determinant(sheet, nth("at", i), nodes[i])?;
        values.push(sheet.write(nth("F", i), value)?);
    }
    let mut f = match form {
        Form::Vandermonde => vandermonde(sheet, &nodes, &values)?,
        Form::Divided => {
            let leading = differences(sheet, &nodes, &values, true)?;
            multiply_out(sheet, &leading, |i| nodes[i], Cell::ONE)?
        }
        _ => {
            let leading = differences(sheet, &nodes, &values, false)?;
            sheet.note(phrase!("charpoly-interpolation.control", alone));
            let factorial = product((2..=k as i64).map(Formula::from));
            sheet.check(
                leading[count - 1],
                if alone { signed(k, factorial * h.pow(k as i64)) } else { 0.into() },
            )?;
            let e = in_powers(sheet, &leading[..=k])?;
            if (t0, h) == (Cell::ZERO, Cell::ONE) {
                e.into_iter().rev().collect()
            } else {
                multiply_out(sheet, &e, |_| t0, h)?
            }
        }
    };
    if let Some(factor) = factor {
        sheet.step(phrase!("charpoly-interpolation.restored"));
        f = sheet.vector("g", k + 1, |l| factor * f[l])?.cells().to_vec();
    } else if alone {
        sheet.step(phrase!("charpoly-interpolation.sign"));
        let charpoly =
            [&[Cell::ONE], sheet.vector("q", k, |l| signed(k, f[l + 1].into()))?.cells()].concat();
        sheet.finding("polynomial", Datum::Polynomial(f));
        return spectrum::conclude(sheet, given.array("A"), &charpoly).map(drop);
    }
    let zeros = f.iter().take_while(|&&cell| sheet.is_zero(cell)).count();
    let zeros = sheet.decide(name!(degree), k + 2, vec![zeros]);
    if zeros > k {
        return Err(Degenerate.because(phrase!("charpoly-interpolation.vanishes")));
    }
    sheet.note(phrase!(
        "charpoly-interpolation.found",
        polynomial = PhraseArg::Polynomial(f[zeros..].to_vec()),
        lower = zeros > 0
    ));
    spectrum::give(sheet, "polynomial", &f[zeros..]).map(drop)
}

/// The given determinant, or under `reduce` that of AB⁻¹ − tI with the factor det B.
fn pencil(sheet: &mut Sheet, given: &Given, form: Form) -> Outcome<(Pencil, Option<Cell>)> {
    if let Some(blocks) = given.optional("coefficients") {
        if blocks.columns() % blocks.rows() != 0 || blocks.columns() == blocks.rows() {
            return Err(Halt::Refusal(phrase!(
                "charpoly-interpolation.blocks",
                rows = Count(blocks.rows()),
                columns = Count(blocks.columns())
            )));
        }
        if form == Form::Reduce {
            return Err(NotApplicable.because(phrase!("charpoly-interpolation.not-a-pair")));
        }
        return Ok((Pencil::Blocks(blocks.clone()), None));
    }
    let a = given.array("A").clone();
    let Some(b) = given.optional("B") else { return Ok((Pencil::Shifted(a), None)) };
    if form != Form::Reduce {
        return Ok((Pencil::Pair(a, b.clone()), None));
    }
    sheet.step(phrase!("charpoly-interpolation.reduced"));
    let det = folded_determinant(sheet, name!(factor), b)?;
    let factor = sheet.write("beta", det.clone())?;
    if sheet.peek(det)?.number.is_zero() {
        return Err(Singular.because(phrase!("charpoly-interpolation.singular")));
    }
    let inverse = inversion::ingredient(sheet, "w", b)?;
    sheet.show(&inverse);
    let reduced = multiply(sheet, "k", &a, &inverse)?;
    sheet.show(&reduced);
    Ok((Pencil::Shifted(reduced), Some(factor)))
}

/// The table of forward or `divided` differences. Gives the first of each order.
fn differences(
    sheet: &mut Sheet,
    nodes: &[Cell],
    values: &[Cell],
    divided: bool,
) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("charpoly-interpolation.differences", divided));
    let table = sheet.show(
        Table::scheme(phrase!("charpoly-interpolation.differences", divided))
            .ruled_after_columns([2]),
    );
    sheet[table].add_column(name!(t), nodes);
    sheet[table].add_column(name!(F), values);
    let (mut column, mut leading) = (values.to_vec(), vec![values[0]]);
    for order in 1..nodes.len() {
        let difference = |i: usize| {
            let span = if divided { nodes[i + order] - nodes[i] } else { 1.into() };
            sheet.write(nth("Delta", i).iterate(order), (column[i + 1] - column[i]) / span)
        };
        column = (0..nodes.len() - order).map(difference).collect::<Outcome<_>>()?;
        sheet[table].add_column(name!(Delta(order)), &column);
        leading.push(column[0]);
    }
    Ok(leading)
}

/// e₀ … e_k, the coefficients of Newton's forward formula in powers of x = (t − t₀)/h.
fn in_powers(sheet: &mut Sheet, leading: &[Cell]) -> Outcome<Vec<Cell>> {
    let k = leading.len() - 1;
    sheet.step(phrase!("charpoly-interpolation.powers"));
    let headings = (0..k).rev().map(|m| name!(c[m]));
    let table = sheet.show(
        Table::scheme(phrase!("charpoly-interpolation.powers"))
            .headed([name!(Delta)])
            .headed(headings)
            .ruled_after_columns([1]),
    );
    // The binomial coefficient C(x, i) in powers of x, the lowest first.
    let (mut binomial, mut c) =
        (vec![Value::from(1)], Matrix::from_fn("c", k, k, |_, _| Cell::BLANK));
    for i in 1..=k {
        let at =
            |m: Option<usize>| m.and_then(|m| binomial.get(m)).cloned().unwrap_or_else(|| 0.into());
        let next = |m: usize| {
            at(m.checked_sub(1))
                .minus(&at(Some(m)).times(&(i as i64 - 1).into()))
                .times(&Number::ratio(1, i as i64).into())
        };
        binomial = (0..=i).map(next).collect();
        for m in 0..i {
            c[(m, i - 1)] = sheet.given(c.name_at((m, i - 1)), binomial[m + 1].clone())?;
        }
        sheet[table].add_headed_row(
            Count(i),
            &Vec::from_iter([leading[i]].into_iter().chain((0..k).rev().map(|m| c[(m, i - 1)]))),
        );
    }
    let e = sheet.vector("e", k, |m| sum(m..k, |i| c[(m, i)] * leading[i + 1]))?;
    sheet[table].rule();
    sheet[table].add_headed_row(
        name!(e),
        &Vec::from_iter([Cell::BLANK].into_iter().chain(e.cells().iter().rev().copied())),
    );
    Ok([&leading[..1], e.cells()].concat())
}

/// e₀ + (t − node₀)/h·(e₁ + (t − node₁)/h·(e₂ + …)), opened from the innermost bracket.
fn multiply_out(
    sheet: &mut Sheet,
    e: &[Cell],
    node: impl Fn(usize) -> Cell,
    h: Cell,
) -> Outcome<Vec<Cell>> {
    let k = e.len() - 1;
    sheet.step(phrase!("charpoly-interpolation.brackets"));
    let table = sheet.show(
        Table::scheme(phrase!("charpoly-interpolation.brackets")).headed(spectrum::powers(k)),
    );
    let mut f = vec![e[k]];
    for i in (0..k).rev() {
        let padded = [&[Cell::ZERO], &f[..], &[Cell::ZERO]].concat();
        let coefficient = |l: usize| {
            (padded[l + 1] - node(i) * padded[l]) / h + if l == f.len() { e[i] } else { Cell::ZERO }
        };
        f = sheet.vector(name!(p(k - i)), f.len() + 1, coefficient)?.cells().to_vec();
        sheet[table].add_row(&[&vec![Cell::BLANK; i][..], &f].concat());
    }
    Ok(f)
}

fn vandermonde(sheet: &mut Sheet, nodes: &[Cell], values: &[Cell]) -> Outcome<Vec<Cell>> {
    let (k, title) = (nodes.len() - 1, phrase!("charpoly-interpolation.system"));
    sheet.step(title.clone());
    let powers = sheet.matrix("v", (k + 1, k + 1), |i, j| {
        if j == k { 1.into() } else { nodes[i].pow((k - j) as i64) }
    })?;
    let values = Matrix::vector("F", values.to_vec());
    let solution = sheet.scoped(name!(system), |sheet| {
        single_division::solve(sheet, title, &powers, &values, name!(x))
    })?;
    Ok(solution.unique_or(phrase!("charpoly-interpolation.close-nodes"))?.cells().to_vec())
}
