//! Lanczos's spectral analysis: eigenvalues as the frequencies of Chebyshev iterates (Faddeev §82).

use showwork_number::{Function, Number, power_of_ten};

use crate::moves::products::{entry, sum_of_squares};
use crate::moves::properties::is_symmetric;
use crate::moves::verification;
use crate::prelude::*;

choice!(Scheme "scheme": Smoothed "smoothed", Plain "plain");

pub const METHOD: Method = Method {
    aliases: &["spectroscopic"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::scalar("lower", "m"),
        Parameter::scalar("upper", "M"),
        Parameter::count(Trace::ITERATIONS, 2),
        Parameter::vector("x0", "x(0)", N).of(Class::NonZero).optional(),
        Parameter::indices("component", N).optional(),
        Parameter::count("count", 1).optional(),
        Parameter::positive("threshold", "eta").optional(),
        Scheme::OPTION,
    ],
    recipe: Recipe::of(Build::Between(1, 9)).with(&["lower=0", "upper=10", "iterations=12"]),
    goals: Goal::all_eigenvalues,
    second_recipe: Some(Recipe::of(Build::Spread(2, 18)).with(&[
        "lower=0",
        "upper=20",
        "iterations=12",
        "x0=?",
    ])),
    ..Method::new("spectral-analysis", run)
};

/// The transform takes N² operations, in only N cells.
const MOST_STEPS: usize = 1000;

/// The iterates X₀ … X_N, and cos(πm/N) for m = 0 … N.
struct Signal {
    x: Vec<Vector>,
    cosines: Vec<Cell>,
}

impl Signal {
    /// Component `i` of Y_j.
    fn transform(&self, j: usize, i: usize) -> Formula {
        let last = self.x.len() - 1;
        let cosine = |m: usize| self.cosines[(m % (2 * last)).min(2 * last - m % (2 * last))];
        let end = self.x[last][i] / 2;
        self.x[0][i] / 2
            + sum(1..last, |k| self.x[k][i] * cosine(j * k))
            + if j.is_multiple_of(2) { end } else { -end }
    }
}

fn pi() -> Formula {
    Formula::constant(Number::pi())
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, last) = (given.array("A"), given.count(Trace::ITERATIONS).unwrap_or(2));
    let (n, [lower, upper]) =
        (a.rows(), ["lower", "upper"].map(|key| given.scalar(key).unwrap_or(Cell::ZERO)));
    let width = sheet.peek(upper - lower)?.number;
    if last > MOST_STEPS || !width.is_real() || width.sign().is_le() {
        return Err(Halt::Refusal(phrase!("spectral-analysis.limits", limit = Count(MOST_STEPS))));
    }
    let x = iterate(sheet, given, lower, upper, last)?;
    sheet.part(phrase!("spectral-analysis.transform"));
    sheet.step(phrase!("spectral-analysis.amplitudes"));
    let cosine = |sheet: &mut Sheet, m: usize| {
        sheet.write(
            name!(c(m)),
            if m == 0 { 1.into() } else { (pi() * m as i64 / last as i64).call(Function::Cos) },
        )
    };
    let cosines = sheet.folded(name!(cosines), phrase!("spectral-analysis.cosines"), |sheet| {
        (0..=last).map(|m| cosine(sheet, m)).collect()
    })?;
    let (signal, i) =
        (Signal { x, cosines }, given.indices("component").map_or(0, |numbers| numbers[0]));
    let y: Vec<Cell> = (0..=last)
        .map(|j| sheet.write(name!(y(j)), signal.transform(j, i)))
        .collect::<Outcome<_>>()?;
    sheet.step(phrase!("spectral-analysis.smoothing"));
    let neighbours =
        |j: usize| [j.abs_diff(1), if j < last { j + 1 } else { last - 1 }].map(|j| y[j]);
    let z: Vec<Cell> = (0..=last)
        .map(|j| sheet.write(name!(z(j)), neighbours(j)[0] + 2 * y[j] + neighbours(j)[1]))
        .collect::<Outcome<_>>()?;
    let peaks = peaks(sheet, given, &z, given.count("count").unwrap_or(n))?;
    show_spectrum(sheet, &y, &z, &peaks);

    let headings = [name!(tau), name!(mu), name!(lambda), name!(a)];
    let table = sheet.show(Table::scheme(phrase!("spectral-analysis.peaks")).headed(headings));
    let (mut places, mut eigenvalues, mut amplitudes, mut vectors) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (r, &j) in peaks.iter().enumerate() {
        let p = j - usize::from(sheet.branch(
            name!(left(j)),
            sheet.number(z[j + 1]).compare_modulus(sheet.number(z[j - 1])).is_lt(),
        ));
        sheet.step(phrase!("spectral-analysis.peak", p = Count(p)));
        let (smoothed, steps) = (given.choice::<Scheme>() == Scheme::Smoothed, last as i64);
        let (tau, mu) = if smoothed {
            let tau = sheet.write(name!(tau[r]), (2 * z[p + 1] - z[p]) / (z[p] + z[p + 1]))?;
            (tau, sheet.write(name!(mu[r]), (pi() * (p as i64 + tau) / steps).call(Function::Cos))?)
        } else {
            let mu = sheet.write(
                name!(mu[r]),
                (y[p] * signal.cosines[p] + y[p + 1] * signal.cosines[p + 1]) / (y[p] + y[p + 1]),
            )?;
            (
                sheet.write(
                    name!(tau[r]),
                    steps * Formula::from(mu).call(Function::Acos) / pi() - p as i64,
                )?,
                mu,
            )
        };
        let lambda =
            sheet.write(name!(lambda[r]), (upper + lower) / 2 - mu * (upper - lower) / 2)?;
        let is_on_grid =
            sheet.peek(tau * (1 - tau))?.number.compare_modulus(&power_of_ten(-12).into()).is_le();
        let gain = if sheet.branch(name!(on_grid[r]), is_on_grid) {
            1.into()
        } else {
            pi() * tau * (1 - tau) / (pi() * tau).call(Function::Sin)
        };
        let g = sheet.write(name!(g[r]), gain)?;
        let [left, right] = [(p, name!(Y(r + 1))), (p + 1, name!(Y_prime(r + 1)))]
            .map(|(j, name)| sheet.vector(name, n, |i| signal.transform(j, i)));
        let (left, right) = (left?, right?);
        let vector = sheet.vector(name!(u(r + 1)), n, |i| 2 * g * (left[i] + right[i]) / steps)?;
        let amplitude = sheet.write(
            name!(a[r]),
            if smoothed { g * (1 + tau) * z[p] / steps } else { vector[i].into() },
        )?;
        [&left, &right, &vector].into_iter().for_each(|vector| _ = sheet.show(vector));
        sheet[table].add_headed_row(Count(p), &[tau, mu, lambda, amplitude]);
        places.push(p);
        eigenvalues.push(lambda);
        amplitudes.push(amplitude);
        vectors.push(vector);
    }
    sheet.answer("eigenvalues", eigenvalues).up_to(Equivalence::Order);
    sheet.finding("amplitudes", amplitudes);
    sheet.finding("eigenvectors", &Matrix::from_columns("u", &vectors)).up_to(Equivalence::Scale);
    sheet.detail("peaks", Datum::Counts(places));
    sheet.detail(Trace::ITERATIONS, Count(last));
    verification::residual_by(sheet, phrase!("spectral-analysis.rest"), &signal.x[0], |i, _| {
        signal.x[0][i] - sum(&vectors, |vector| vector[i])
    })
}

/// X_k = T_k(B)·x₀, where B has the spectrum of A turned into (−1, 1).
fn iterate(
    sheet: &mut Sheet,
    given: &Given,
    lower: Cell,
    upper: Cell,
    last: usize,
) -> Outcome<Vec<Vector>> {
    let a = given.array("A");
    let (n, symmetric) = (a.rows(), is_symmetric(sheet, a));
    sheet.step(phrase!("spectral-analysis.scaling"));
    let b = sheet.matrix("b", (n, n), |i, j| {
        (if i == j { upper + lower } else { 0.into() } - 2 * a[(i, j)]) / (upper - lower)
    })?;
    sheet.show(&b);
    sheet.begin_iterating();
    let mut x = vec![
        given
            .optional("x0")
            .cloned()
            .unwrap_or_else(|| Matrix::vector(name!(x(0)), vec![Cell::ONE; n])),
    ];
    let table = sheet.show(
        Table::scheme(phrase!("iterates.table"))
            .headed((0..n).map(|j| name!(x[j])))
            .growing(Axis::Rows),
    );
    sheet[table].add_headed_row(Count(0), x[0].cells());
    for k in 1..=last {
        sheet.step(phrase!("iteration.step", k = Count(k)));
        let component = |i: usize| {
            if k == 1 {
                entry(&b, &x[0], i, 0)
            } else {
                2 * entry(&b, &x[k - 1], i, 0) - x[k - 2][i]
            }
        };
        let next = sheet.vector(name!(x(k)), n, component)?;
        sheet[table].add_headed_row(Count(k), next.cells());
        if symmetric
            && sheet
                .peek(sum_of_squares(next.cells()) - 2 * sum_of_squares(x[0].cells()))?
                .number
                .sign()
                .is_gt()
        {
            return Err(NotApplicable.because(phrase!("spectral-analysis.grows", k = Count(k))));
        }
        x.push(next);
    }
    Ok(x)
}

/// The `count` highest local maxima of |z| that reach the threshold, from left to right.
fn peaks(sheet: &mut Sheet, given: &Given, z: &[Cell], count: usize) -> Outcome<Vec<usize>> {
    let threshold =
        given.scalar("threshold").map_or(Formula::constant(Number::ratio(1, 100)), Formula::from);
    let floor = sheet.peek(threshold * max(z.iter().map(|z| z.abs())))?.number;
    let order = |i: usize, j: usize| sheet.number(z[i]).compare_modulus(sheet.number(z[j]));
    let is_peak = |&j: &usize| {
        order(j - 1, j).is_lt()
            && order(j, j + 1).is_ge()
            && sheet.number(z[j]).compare_modulus(&floor).is_gt()
    };
    let mut highest: Vec<usize> = (1..z.len() - 1).filter(is_peak).collect();
    highest.sort_by(|&i, &j| order(j, i));
    highest.truncate(count);
    let peaks: Vec<usize> =
        (1..z.len() - 1).filter(|&j| sheet.branch(name!(peak(j)), highest.contains(&j))).collect();
    if peaks.is_empty() {
        return Err(Degenerate.because(phrase!("spectral-analysis.no-peak")));
    }
    if peaks.len() < count {
        sheet.warn(phrase!("spectral-analysis.few-peaks", found = Count(peaks.len())));
    }
    Ok(peaks)
}

fn show_spectrum(sheet: &mut Sheet, y: &[Cell], z: &[Cell], peaks: &[usize]) {
    let mut table = Table::scheme(phrase!("spectral-analysis.transform"))
        .headed([name!(y), name!(z)])
        .growing(Axis::Rows);
    let mut series = Series::new(phrase!("spectral-analysis.height"), Stroke::JoinedPoints);
    for j in 0..z.len() {
        table.add_headed_row(Count(j), &[y[j], z[j]]);
        series.add(&(j as i64).into(), sheet.number(z[j]));
    }
    sheet.show(table.marked(Mark::Result, peaks.iter().map(|&j| (j, 1))));
    let (title, x_label, y_label) = (
        phrase!("spectral-analysis.transform"),
        phrase!("spectral-analysis.frequency"),
        phrase!("spectral-analysis.height"),
    );
    sheet.plot(Plot { title, x_label, y_label, logarithmic: false, series: vec![series] });
}
