//! Rutishauser's quotient-difference algorithm (Faddeev §77).

use super::run::{Limits, SHIFT, Scheme, Shifts};
use crate::conjugate::process::{Process, Setup};
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, TOLERANCE};
use crate::moves::properties::is_dwarfed;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["quotient-difference"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite).only(&[Without("alpha"), Without("row")]),
        Parameter::vector("x0", "p(0)", N).optional().only(&[With("A")]),
        Parameter::vector("y0", "q(0)", N).optional().only(&[With("A")]),
        Parameter::vector("alpha", "alpha", N).optional().only(&[Without("row")]),
        Parameter::numbers("beta", Size::Letter('n', -1)).only(&[With("alpha")]),
        Parameter::numbers("row", Size::Any).optional(),
        SHIFT,
        Scheme::OPTION,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &[super::SPECTRUM],
    index_base: 0,
    goals: Goal::all_eigenvalues,
    ..Method::new("qd", run)
};

/// A divisor so many times smaller than its dividend loses digits for good.
const SMALL: i64 = 1000;

/// ρ₀ σ₁ ρ₁ …, as far as they are in play. σ₀ is zero.
#[derive(Default)]
struct Row {
    rho: Vec<Cell>,
    sigma: Vec<Cell>,
}

impl Row {
    /// Works the row out from left to right: σ*_i = `above(i)`/ρ*_{i−1} and ρ*_i = `sum(i)` − σ*_i − `shift`.
    fn new(
        sheet: &mut Sheet,
        k: usize,
        length: usize,
        above: impl Fn(usize) -> Formula,
        sum: impl Fn(usize) -> Formula,
        shift: Formula,
    ) -> Outcome<Self> {
        let mut row = Self { rho: Vec::new(), sigma: vec![Cell::ZERO] };
        for i in 0..length {
            if let Some(&divisor) = row.rho.last() {
                if sheet.is_zero(divisor) && !sheet.peek(above(i))?.number.is_zero() {
                    return Err(ZeroPivot.because(phrase!("qd.zero-pivot", divisor)));
                }
                row.sigma.push(sheet.write(
                    name!(sigma[i](k)),
                    if sheet.is_zero(divisor) { above(i) } else { above(i) / divisor },
                )?);
                if is_dwarfed(sheet, divisor, SMALL * SMALL, row.sigma[i]) {
                    sheet.warn(phrase!("qd.small-divisor", divisor));
                }
            }
            row.rho.push(sheet.write(name!(rho[i](k)), sum(i) - row.sigma[i] - shift.clone())?);
        }
        Ok(row)
    }

    fn cells(&self) -> Vec<Cell> {
        self.sigma.iter().zip(&self.rho).flat_map(|(&sigma, &rho)| [sigma, rho]).skip(1).collect()
    }
}

/// The first row as given, or the diagonal α and the products β of a tridiagonal matrix.
enum Start {
    Row(Row),
    Tridiagonal(Vec<Cell>, Vec<Cell>),
}

fn read_start(sheet: &mut Sheet, given: &Given) -> Outcome<Start> {
    if given.optional("A").is_some() {
        sheet.part(phrase!("process.part"));
        let setup = Setup { polynomials: false, ..Setup::lanczos(given, true) };
        let process = sheet.scoped(name!(lanczos), |sheet| Process::three_term(sheet, setup))?;
        return Ok(Start::Tridiagonal(process.alpha, process.beta[1..].to_vec()));
    }
    let mut restate = |name: Name, cell: Cell| sheet.given(name, sheet.value(cell).clone());
    let Some(listed) = given.optional("row").map(Matrix::cells) else {
        let beta = given
            .array("beta")
            .cells()
            .iter()
            .enumerate()
            .map(|(i, &cell)| restate(name!(beta).decorated(&(i + 1).to_string()), cell))
            .collect::<Outcome<_>>()?;
        return Ok(Start::Tridiagonal(given.array("alpha").cells().to_vec(), beta));
    };
    if listed.len() % 2 == 0 {
        return Err(Halt::Refusal(phrase!("qd.even-row", length = Count(listed.len()))));
    }
    let mut row = Row { rho: Vec::new(), sigma: vec![Cell::ZERO] };
    for (at, &cell) in listed.iter().enumerate() {
        if at % 2 == 0 {
            row.rho.push(restate(name!(rho[at / 2]), cell)?)
        } else {
            row.sigma.push(restate(name!(sigma[at / 2 + 1]), cell)?)
        }
    }
    if given.optional("shift").is_none_or(|shifts| sheet.is_zero(shifts[0])) {
        return Ok(Start::Row(row));
    }
    sheet.step(phrase!("qd.recovering"));
    let n = row.rho.len();
    let alpha = sheet.vector("alpha", n, |i| row.rho[i] + row.sigma[i])?;
    let beta = (1..n)
        .map(|i| sheet.write(name!(beta[i]), row.rho[i - 1] * row.sigma[i]))
        .collect::<Outcome<_>>()?;
    Ok(Start::Tridiagonal(alpha.cells().to_vec(), beta))
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let start = read_start(sheet, given)?;
    let (Start::Row(Row { rho: diagonal, .. }) | Start::Tridiagonal(diagonal, _)) = &start;
    let (n, limits, mut shifts) = (
        diagonal.len(),
        Limits::read(sheet, given, given.count(Trace::ITERATIONS))?,
        Shifts::read(given),
    );
    sheet.part(phrase!("qd.table"));
    let headings = (0..n)
        .flat_map(|i| [name!(sigma[i]), name!(rho[i])])
        .skip(1)
        .chain([name!(t), name!(Sigma)]);
    let table = sheet.show(
        Table::scheme(phrase!("qd.table"))
            .headed(headings)
            .ruled_after_columns([2 * n - 1, 2 * n])
            .growing(Axis::Rows),
    );
    let (mut start, mut row, mut trace) = (Some(start), Row::default(), None);
    let convergence =
        Convergence { measure: phrase!("qd.measure"), failure: phrase!("shifts.failure") };
    limits.stopping(shifts.adaptive).run(sheet, convergence, |sheet, k| {
        let change = shifts.advance(sheet, k)?;
        row = match start.take() {
            Some(Start::Row(first)) => first,
            Some(Start::Tridiagonal(alpha, beta)) => {
                Row::new(sheet, k, n, |i| beta[i - 1].into(), |i| alpha[i].into(), change)?
            }
            None => {
                let next_sigma = |i: usize| row.sigma.get(i + 1).copied().unwrap_or(Cell::ZERO);
                Row::new(
                    sheet,
                    k,
                    row.rho.len(),
                    |i| row.sigma[i] * row.rho[i],
                    |i| row.rho[i] + next_sigma(i),
                    change,
                )?
            }
        };
        let m = row.rho.len();
        let sum = sheet.control(
            name!(Sigma(k)),
            total(row.cells()) + m as i64 * shifts.t + total(shifts.found.clone()),
        )?;
        trace.into_iter().try_for_each(|trace: Cell| sheet.check(sum, trace))?;
        trace = trace.or(Some(sum));
        let place = sheet[table].add_headed_row(
            Count(k),
            &[row.cells(), vec![Cell::BLANK; 2 * (n - m)], vec![shifts.t, sum]].concat(),
        );
        if !shifts.adaptive {
            return sheet
                .write(name!(Delta(k)), max(row.sigma[1..].iter().map(|sigma| sigma.abs())))
                .map(Progress::Measured);
        }
        if shifts.deflate(sheet, limits, k, &row.rho, row.sigma[m - 1])? {
            sheet[table].mark((place, 2 * m - 2), Mark::Pivot);
            (_, _) = (row.rho.pop(), row.sigma.pop());
        }
        Ok(if row.rho.len() == 1 { Progress::Finished } else { Progress::Unmeasured })
    })?;
    shifts.conclude(sheet, row.rho.iter().map(|&rho| shifts.t + rho)).map(drop)
}
