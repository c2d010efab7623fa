//! The combination of given functions that lies nearest to the data (Adamov §3.5, §3.6).

use super::basis::BasisFunction;
use super::spline;
use crate::factor::pseudoinverse::{self, Solution};
use crate::moves::drawing::{self, label, pairs, roughly};
use crate::moves::products::{dot, entry, sum_of_squares};
use crate::moves::terms::written_out;
use crate::moves::verification;
use crate::prelude::*;

choice!(Scheme "scheme": Normal "normal", Svd "svd", Qr "qr", Skeleton "skeleton");

const POINTS_OF_THE_CURVE: usize = 150;

/// The curve goes past either end of the data by this part of their range.
const MARGIN_PART: i64 = 25;

pub const METHOD: Method = Method {
    aliases: &["curve-fitting", "regression", "fit"],
    parameters: &[
        Parameter::vector("nodes", "X", N).of(Class::Increasing),
        Parameter::vector("values", "Y", N).of(Class::Any),
        Parameter::expressions("basis", "1; x"),
        Scheme::OPTION,
        Parameter::scalar("cutoff", "tau").optional().only(&[When("scheme", &["svd"])]),
        spline::AT,
    ],
    identities: &[
        "deviations = A c - values",
        "cutoff = absent: A' deviations = 0",
        "sum_squares = deviations' deviations",
    ],
    index_base: 0,
    recipe: Recipe::USUAL.sized(4).with(&["nodes=?-5 0 3 4|-4 -3 0 5|-6 -1 2 3|-3 -2 1 6"]),
    ..Method::new("least-squares", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (nodes, values) = (given.array("nodes"), given.array("values"));
    let basis = BasisFunction::all_in(given.word("basis").unwrap_or_default())?;
    let (m, n) = (nodes.rows(), basis.len());
    if m < n {
        return Err(NotApplicable.because(phrase!(
            "least-squares.too-few",
            m = Count(m),
            n = Count(n)
        )));
    }
    let a = tabulate(sheet, "a", &basis, nodes)?;
    sheet.show(&a);
    sheet.detail("A", &a);

    let scheme = match given.choice() {
        Scheme::Normal => pseudoinverse::Scheme::Normal,
        Scheme::Svd => pseudoinverse::Scheme::Svd,
        Scheme::Qr => pseudoinverse::Scheme::Qr,
        Scheme::Skeleton => pseudoinverse::Scheme::Skeleton,
    };
    let dependent = phrase!("least-squares.dependent");
    let Solution { x, rank } =
        pseudoinverse::solve(sheet, [&a, values], scheme, given.scalar("cutoff"), dependent)?;
    sheet.part(phrase!("least-squares.fit"));
    sheet.step(phrase!("least-squares.coefficients"));
    let c = sheet.vector("c", n, |k| x[k])?;
    sheet.show(&c);
    let factor = |k: usize| (basis[k].text != "1").then(|| phrase!("least-squares.phi", k).into());
    let sum = written_out(sheet, (0..n).map(|k| (c[k], factor(k))));
    let functions: Vec<_> = basis.iter().map(|function| Text(&function.text)).collect();
    sheet.note(phrase!("least-squares.function", sum, functions));
    sheet.answer("c", &c);
    sheet.detail("rank", Count(rank));

    sheet.step(phrase!("least-squares.deviations"));
    let fitted = sheet.vector("F", m, |i| entry(&a, &c, i, 0))?;
    let deviations = sheet.vector("epsilon", m, |i| fitted[i] - values[i])?;
    let squares = sheet.write("Q", sum_of_squares(deviations.cells()))?;
    sheet.show(spline::table(
        phrase!("least-squares.table"),
        &[nodes, values, &fitted, &deviations],
    ));
    if sheet.is_zero(squares) {
        sheet.note(phrase!("least-squares.interpolates"));
    }
    sheet.detail("deviations", &deviations);
    sheet.answer("sum_squares", squares);

    if let Some(at) = given.optional("at") {
        sheet.part(phrase!("spline.values"));
        let found = sheet.scoped(name!(at), |sheet| {
            let phi = tabulate(sheet, "phi", &basis, at)?;
            sheet.vector("F", at.rows(), |k| dot(c.cells(), phi.row(k)))
        })?;
        sheet.show(spline::table(phrase!("spline.values"), &[at, &found]));
        sheet.answer("F", found.cells().to_vec());
    }
    draw(sheet, &basis, &c, [nodes, values]);
    verification::vanishes(
        sheet,
        name!(orthogonal),
        phrase!("least-squares.control"),
        (n, 1),
        |k, _| dot(a.column(k).cells(), deviations.cells()),
    )
}

/// A row of the values of all the functions for each of the `points`.
fn tabulate(
    sheet: &mut Sheet,
    name: &'static str,
    basis: &[BasisFunction],
    points: &Vector,
) -> Outcome<Matrix> {
    let mut table = Matrix::zeros(name, points.rows(), basis.len());
    for i in 0..points.rows() {
        sheet.step(phrase!("least-squares.row", x = points[i]));
        for (k, function) in basis.iter().enumerate() {
            table[(i, k)] = function.write(sheet, table.name_at((i, k)), points[i])?;
        }
    }
    Ok(table)
}

fn draw(sheet: &mut Sheet, basis: &[BasisFunction], c: &Vector, [nodes, values]: [&Vector; 2]) {
    let all = || nodes.cells().iter().map(|&node| Formula::from(node));
    let margin = (max(all()) - min(all())) / MARGIN_PART;
    let grid =
        drawing::grid(sheet, min(all()) - margin.clone(), max(all()) + margin, POINTS_OF_THE_CURVE);
    let point = |x: Formula| {
        let terms = (0..basis.len()).map(|k| Some(c[k] * roughly(sheet, basis[k].at(x.clone()))?));
        let y = total(terms.collect::<Option<Vec<_>>>()?);
        Some([x, y])
    };
    let series = vec![
        drawing::series(sheet, label("F"), Stroke::Curve, grid.into_iter().filter_map(point)),
        drawing::series(
            sheet,
            phrase!("least-squares.data"),
            Stroke::Points,
            pairs(nodes.cells(), values.cells()),
        ),
    ];
    drawing::plot(sheet, phrase!("least-squares.plot"), [label("x"), label("y")], series);
}
