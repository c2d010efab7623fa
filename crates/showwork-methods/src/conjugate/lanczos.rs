//! Lanczos's minimal iterations, and their two-sided form for any matrix (Faddeev §63, §64, §67).

use super::expansion::Spectrum;
use super::process::{LEFT, Metric, Process, RIGHT, Setup};
use super::{combination, two_term};
use crate::moves::products::dot;
use crate::moves::properties::require_symmetric;
use crate::moves::{single_division, verification};
use crate::prelude::*;

choice!(Scheme "scheme": ThreeTerm "three-term", TwoTerm "two-term");

const START: Parameter = Parameter::vector("x0", "p(0)", N).of(Class::Any).optional();
pub const RESTART: Parameter = Parameter::matrix("restart", "z", N, Size::Any).optional();
const RIGHT_SIDE: Parameter = Parameter::vector("b", "f", N).of(Class::Any).optional();
const LENGTH: Parameter = Parameter::count(Trace::ITERATIONS, 1).optional();

pub const SYMMETRIC: Method = Method {
    aliases: &["minimal-iterations"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        START,
        Scheme::OPTION,
        RESTART,
        RIGHT_SIDE,
        LENGTH,
    ],
    identities: &[
        "charpoly = charpoly(A)",
        "iterations = absent: A P = P J",
        "iterations = absent: A x = b",
        "iterations = absent: A eigenvectors = eigenvectors diag(eigenvalues)",
    ],
    recipe: Recipe::of(Build::SymmetricSpectrum).with(&["iterations=", "b=", "x0=?zeros-and-ones"]),
    goals: Goal::if_cut_short,
    shortcuts: &[Shortcut::ShortSequence],
    ..Method::new("lanczos", |sheet, given| {
        require_symmetric(sheet, given.array("A"), phrase!("lanczos.use-two-sided"))?;
        run(sheet, given, false)
    })
};

pub const TWO_SIDED: Method = Method {
    aliases: &["biorthogonal-algorithm", "two-sided-lanczos"],
    parameters: &[
        Parameter::square(Class::Regular),
        START,
        Parameter::vector("y0", "p_tilde(0)", N).of(Class::Any).optional(),
        Scheme::OPTION,
        RESTART,
        RIGHT_SIDE,
        LENGTH,
    ],
    identities: &[
        "charpoly = charpoly(A)",
        "iterations = absent: A P = P J",
        "iterations = absent: A x = b",
    ],
    recipe: Recipe::of(Build::Spectrum).with(&["iterations=", "b=", "x0=?first-axis"]),
    goals: Goal::if_cut_short,
    shortcuts: &[Shortcut::ShortSequence],
    ..Method::new("bi-lanczos", |sheet, given| run(sheet, given, true))
};

impl<'a> Setup<'a> {
    /// The plain process on `A` from `x0`, and from `y0` if it is two-sided, to a whole basis.
    pub fn lanczos(given: &'a Given, two_sided: bool) -> Self {
        let a = given.array("A");
        let start = given
            .optional("x0")
            .cloned()
            .unwrap_or_else(|| Matrix::vector("p", vec![Cell::ONE; a.rows()]));
        Self {
            a,
            metric: Metric::Plain,
            left_start: two_sided.then(|| given.optional("y0").unwrap_or(&start).clone()),
            start,
            restart: given.optional("restart"),
            length: a.rows(),
            ends_at_zero: false,
            polynomials: true,
            extra_rows: &[],
        }
    }
}

fn run(sheet: &mut Sheet, given: &Given, two_sided: bool) -> Outcome {
    let mut setup = Setup::lanczos(given, two_sided);
    setup.length = setup.length.min(given.count(Trace::ITERATIONS).unwrap_or(usize::MAX));
    sheet.part(phrase!("process.part"));
    let process = match given.choice() {
        Scheme::ThreeTerm => Process::three_term(sheet, setup)?,
        Scheme::TwoTerm => two_term::run(sheet, setup)?,
    };
    let tridiagonal = tridiagonal(&process);
    sheet.step(phrase!("lanczos.tridiagonal"));
    sheet.show(&tridiagonal);
    sheet.detail("alpha", process.alpha.clone());
    sheet.detail("beta", process.beta[1..].to_vec());
    sheet.detail("P", &Matrix::from_columns("p", &process.vectors(RIGHT)));
    sheet.finding("J", &tridiagonal);
    let spectrum = Spectrum::of(sheet, &process)?;
    match given.optional("b") {
        Some(f) => solve(sheet, &process, &tridiagonal, f),
        None => spectrum.verify(sheet, given.array("A")),
    }
}

/// J, for which AP = PJ.
fn tridiagonal(process: &Process) -> Matrix {
    let (m, begins_block) = (process.basis.len(), |i: usize| {
        process.blocks.iter().any(|block| block.members.start == i)
    });
    Matrix::from_fn("j", m, m, |i, k| match k as isize - i as isize {
        0 => process.alpha[i],
        1 => process.beta[k],
        -1 if !begins_block(i) => Cell::ONE,
        _ => Cell::ZERO,
    })
}

/// In the basis P the system is Ja = g.
fn solve(sheet: &mut Sheet, process: &Process, tridiagonal: &Matrix, f: &Vector) -> Outcome {
    sheet.part(phrase!("lanczos.system"));
    sheet.step(phrase!("lanczos.coordinates"));
    let (duals, d) = (process.vectors(LEFT), process.divisors());
    let coordinate =
        |i: usize| sheet.write(super::nth("g", i), dot(f.cells(), duals[i].cells()) / d[i]);
    let g = Matrix::vector("g", (0..d.len()).map(coordinate).collect::<Outcome<Vec<_>>>()?);
    sheet.step(phrase!("lanczos.solving"));
    let solution = sheet.scoped(name!(system), |sheet| {
        single_division::solve(sheet, phrase!("lanczos.solving"), tridiagonal, &g, name!(z))
    })?;
    let coefficients = solution.unique_or(phrase!("lanczos.singular"))?;
    let whole = tridiagonal.beside(&g).beside(&coefficients);
    sheet.show(
        Table::from(&whole)
            .labelled(phrase!("lanczos.solved"))
            .ruled_after_columns([d.len(), d.len() + 1]),
    );
    sheet.step(phrase!("lanczos.solution"));
    let x = combination(sheet, None, f.rows(), coefficients.cells(), &process.vectors(RIGHT))?;
    sheet.show(&x);
    sheet.detail("coefficients", &coefficients);
    sheet.answer("x", &x);
    verification::residual(sheet, process.setup.a, &x, f)
}
