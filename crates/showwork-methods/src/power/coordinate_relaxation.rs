//! Coordinate relaxation: each step makes the Rayleigh quotient extreme along a line (Faddeev §61).

use super::block_step;
use super::watch::Watch;
use super::{ratios, start};
use crate::moves::iteration::{ITERATIONS, Stopping, TOLERANCE};
use crate::moves::partition;
use crate::moves::products::{dot, multiply, sum_of_squares};
use crate::moves::properties::{all_zero, require_symmetric};
use crate::prelude::*;

choice!(pub Target "target": Max "max", Min "min");
choice!(Form "form": Auto "auto", Alpha "alpha", Mu "mu", Orthonormal "orthonormal");

pub const METHOD: Method = Method {
    aliases: &["hestenes"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::vector("x0", "x(0)", N).of(Class::NonZero).optional(),
        ITERATIONS,
        TOLERANCE,
        Target::OPTION,
        Parameter::blocks(N).optional(),
        Form::OPTION,
        Parameter::matrix("directions", "y", N, Size::Any)
            .optional()
            .only(&[Without("blocks"), When("form", &["auto", "alpha"])]),
    ],
    identities: &["A eigenvector ≈ eigenvalue eigenvector"],
    goals: |problem| match problem.word("target") {
        Some("max") => Wanted::Greatest.alone(),
        _ => Wanted::Least.alone(),
    },
    ..Method::new("coordinate-relaxation", run)
};

/// X with F = AX, p = (F, X), q = (X, X) and μ = p/q, after `t` steps.
#[derive(Clone)]
pub struct State {
    pub t: usize,
    pub x: Vector,
    pub f: Vector,
    pub p: Cell,
    pub q: Cell,
    mu: Cell,
}

impl State {
    pub fn of(sheet: &mut Sheet, a: &Matrix, x: &Vector, t: usize) -> Outcome<Self> {
        let f = multiply(sheet, name!(f(t)), a, x)?;
        let (p, q) = (
            sheet.write(name!(p(t)), dot(f.cells(), x.cells()))?,
            sheet.write(name!(q(t)), sum_of_squares(x.cells()))?,
        );
        Ok(Self { t, x: x.at_step(t), f, p, q, mu: sheet.write(name!(mu(t)), p / q)? })
    }
}

/// A direction Y with AY and the scalar products f = (F, Y), x = (X, Y), g = (AY, Y), e = (Y, Y).
struct Line {
    y: Vector,
    image: Vector,
    products: [Cell; 4],
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, target, sizes) = (given.array("A"), given.choice::<Target>(), given.counts("blocks"));
    let n = a.rows();
    let form = match given.choice() {
        Form::Auto => {
            if sizes.is_some() {
                Form::Orthonormal
            } else {
                Form::Alpha
            }
        }
        Form::Alpha if sizes.is_some_and(|sizes| sizes.len() < n) => {
            return Err(Halt::Refusal(phrase!("coordinate-relaxation.alpha-is-single")));
        }
        form => form,
    };
    require_symmetric(sheet, a, phrase!("coordinate-relaxation.use-power"))?;
    let x0 = start(given, name!(x(0)), n);
    if all_zero(sheet, x0.cells()) {
        return Err(Degenerate.because(phrase!("spectrum.zero-start")));
    }
    sheet.step(phrase!("iteration.start"));
    let mut state = State::of(sheet, a, &x0, 0)?;
    let headings: &[&'static str] = if form == Form::Alpha {
        &["a", "b", "c", "alpha", "p", "q", "mu"]
    } else {
        &["a", "b", "c", "t", "alpha"]
    };
    let steps = sheet.show(
        Table::scheme(phrase!("coordinate-relaxation.steps"))
            .headed(headings.iter().copied().map(Name::new))
            .growing(Axis::Rows),
    );
    let headings = (0..n).map(|j| name!(x[j])).chain([name!(mu)]);
    let sweeps = sheet.show(
        Table::scheme(phrase!("coordinate-relaxation.sweeps"))
            .headed(headings)
            .ruled_after_columns([n])
            .growing(Axis::Rows),
    );
    sheet[sweeps].add_headed_row(Count(0), &[state.x.cells(), &[state.mu]].concat());
    let (blocks, mut watch) = (partition::ranges(sizes.unwrap_or(&vec![1; n])), Watch::default());
    let directions = given.optional("directions");
    Stopping::read(sheet, given)?.run(
        sheet,
        Watch::convergence(phrase!("coordinate-relaxation.failure")),
        |sheet, k| {
            for at in 0..directions.map_or(blocks.len(), Matrix::columns) {
                let block =
                    blocks.get(at).filter(|_| directions.is_none()).cloned().unwrap_or(at..at + 1);
                sheet.note(phrase!(
                    "coordinate-relaxation.along",
                    direction = directions.is_some(),
                    indices = block.clone().collect::<Vec<usize>>()
                ));
                if block.len() > 1 || form == Form::Orthonormal {
                    let x = block_step::step(
                        sheet,
                        a,
                        &state,
                        block,
                        target,
                        form == Form::Orthonormal,
                    )?;
                    state = State::of(sheet, a, &x, state.t + 1)?;
                    continue;
                }
                let line = Line::new(sheet, a, &state, directions, block.start)?;
                let row;
                (state, row) = line.step(sheet, a, &state, target, form)?;
                sheet[steps].add_headed_row(Count(state.t), &row);
            }
            sheet[sweeps].add_headed_row(Count(k), &[state.x.cells(), &[state.mu]].concat());
            watch.change(sheet, k, state.mu)
        },
    )?;
    ratios::conclude(sheet, given, state.mu, &state.x)
}

impl Line {
    /// Column `at` of the `directions`, or else that coordinate axis.
    fn new(
        sheet: &mut Sheet,
        a: &Matrix,
        state: &State,
        directions: Option<&Matrix>,
        at: usize,
    ) -> Outcome<Self> {
        let Some(y) = directions.map(|directions| directions.column(at)) else {
            let y = Matrix::identity("e", a.rows()).column(at);
            return Ok(Self {
                y,
                image: a.column(at),
                products: [state.f[at], state.x[at], a[(at, at)], Cell::ONE],
            });
        };
        let t = state.t + 1;
        let image = multiply(sheet, name!(h(t)), a, &y)?;
        let mut product =
            |name: Name, with: &Vector| sheet.write(name, dot(with.cells(), y.cells()));
        let products = [
            product(name!(phi(t)), &state.f)?,
            product(name!(xi(t)), &state.x)?,
            product(name!(g(t)), &image)?,
            product(name!(e(t)), &y)?,
        ];
        Ok(Self { y, image, products })
    }

    /// The new state, and the step's row of the table.
    fn step(
        &self,
        sheet: &mut Sheet,
        matrix: &Matrix,
        old: &State,
        target: Target,
        form: Form,
    ) -> Outcome<(State, Vec<Cell>)> {
        let (&State { p, q, .. }, [f, x, g, e], t, n) =
            (old, self.products, old.t + 1, matrix.rows());
        let (lead, slope) = (f * e - g * x, p * e - g * q);
        let formulas = if form == Form::Alpha {
            [lead.clone(), slope.clone(), p * x - f * q]
        } else {
            [q - x.squared(), -(g * q + p - 2 * x * f), g * p - f.squared()]
        };
        let [a, b, c] = [("a", 0), ("b", 1), ("c", 2)]
            .map(|(symbol, at)| sheet.write(Name::new(symbol).iterate(t), formulas[at].clone()));
        let (a, b, c) = (a?, b?, c?);
        if sheet.branch(name!(linear(t)), sheet.peek(lead)?.number.is_zero()) {
            let side =
                sheet.peek(if target == Target::Max { slope } else { -slope })?.number.sign();
            let way = sheet.decide(name!(limit(t)), 3, vec![(side as i8 + 1) as usize]);
            sheet.note(phrase!("coordinate-relaxation.linear", way = Count(way)));
            let moved = sheet.vector(name!(x(t)), n, |i| {
                [self.y[i].into(), old.x[i].into(), old.x[i] - x * self.y[i] / e][way].clone()
            })?;
            let state = State::of(sheet, matrix, &moved, t)?;
            let rest = if form == Form::Alpha {
                vec![Cell::BLANK, state.p, state.q, state.mu]
            } else {
                vec![state.mu]
            };
            return Ok((state, [vec![a, b, c], rest].concat()));
        }
        let radical = (b.squared() - 4 * a * c).sqrt();
        let root = if target == Target::Max { -b + radical } else { -b - radical } / (2 * a);
        let extreme =
            (form == Form::Mu).then(|| sheet.write(name!(t(t)), root.clone())).transpose()?;
        let alpha =
            sheet.write(name!(alpha(t)), extreme.map_or(root, |mu| (f - x * mu) / (mu - g)))?;
        let mut state = State { t, x: old.x.at_step(t), ..old.clone() };
        for i in (0..n).filter(|&i| self.y[i] != Cell::ZERO) {
            state.x.write(sheet, i, old.x[i] + alpha * self.y[i])?;
        }
        state.f = sheet.vector(name!(f(t)), n, |i| old.f[i] + alpha * self.image[i])?;
        state.p = sheet.write(name!(p(t)), p + 2 * alpha * f + alpha.squared() * g)?;
        state.q = sheet.write(name!(q(t)), q + 2 * alpha * x + alpha.squared() * e)?;
        state.mu = sheet.write(name!(mu(t)), state.p / state.q)?;
        if !sheet.peek(q * e - x.squared())?.number.is_zero() {
            sheet.check(
                state.mu,
                extreme.map_or((p * e - f * x + a * alpha) / (q * e - x.squared()), Formula::from),
            )?;
        }
        let row = extreme.map_or(vec![a, b, c, alpha, state.p, state.q, state.mu], |mu| {
            vec![a, b, c, mu, alpha]
        });
        Ok((state, row))
    }
}
