//! High powers by repeated squaring, and the method of traces (Faddeev §55).

use super::{START, ratios, start};
use crate::moves::iteration::ITERATIONS;
use crate::moves::products::{dot, entry, multiply};
use crate::moves::properties::is_positive;
use crate::prelude::*;

choice!(Form "form": Trace "trace", Vector "vector");

pub const METHOD: Method = Method {
    aliases: &["trace-method", "repeated-squaring"],
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        Parameter::count("squarings", 1),
        Form::OPTION,
        START.only(&[When("form", &["vector"])]),
        ITERATIONS.only(&[When("form", &["vector"])]),
    ],
    recipe: Recipe::USUAL.with(&["squarings=3", "digits=5"]),
    goals: |_| Wanted::Dominant.alone(),
    ..Method::new("power-squaring", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    /// The power 2^s has to be a number that can be written in an id.
    const MOST_SQUARINGS: usize = 30;
    let (a, squarings) = (given.array("A"), given.count("squarings").unwrap_or(1));
    if squarings > MOST_SQUARINGS {
        return Err(Halt::Refusal(phrase!(
            "power-squaring.too-many",
            limit = Count(MOST_SQUARINGS)
        )));
    }
    let n = a.rows();
    let headings = (0..n)
        .map(PhraseArg::from)
        .chain([name!(Sigma).into(), phrase!("power-squaring.trace").into()]);
    let table = sheet.show(
        Table::scheme(phrase!("power-squaring.table"))
            .headed(headings)
            .ruled_after_columns([n, n + 1]),
    );
    let (mut power, mut sums, mut trace) = (a.clone(), Vec::new(), Cell::ZERO);
    for s in 0..=squarings {
        let (m, old) = (1 << s, power.clone());
        sheet.step(phrase!("power-squaring.power", m = Count(m)));
        if s > 0 {
            power = multiply(sheet, name!(a(m)), &old, &old)?;
        }
        let row_sums: Vec<Cell> = (0..n)
            .map(|i| sheet.control(name!(Sigma[i](m)), total(power.row(i).to_vec())))
            .collect::<Outcome<_>>()?;
        (0..n)
            .filter(|_| s > 0)
            .try_for_each(|i| sheet.check(row_sums[i], dot(old.row(i), &sums)))?;
        trace = sheet.write(name!(t(m)), total(power.diagonal()))?;
        sheet[table].rule();
        for (i, &sum) in row_sums.iter().enumerate() {
            let row = [power.row(i), &[sum, if i == 0 { trace } else { Cell::BLANK }]].concat();
            let row = if i == 0 {
                sheet[table].add_headed_row(phrase!("power-squaring.label", m = Count(m)), &row)
            } else {
                sheet[table].add_row(&row)
            };
            sheet[table].mark((row, i), Mark::Result);
        }
        sums = row_sums;
    }
    let m = 1usize << squarings;
    sheet.detail("matrix_power", &power);
    sheet.note(phrase!("power-squaring.cost", m = Count(m), products = Count(squarings * n + 1)));
    if given.choice::<Form>() == Form::Vector {
        let y = ratios::iterate(
            sheet,
            &power,
            &start(given, name!(y(0)), n),
            ratios::steps(given, 1, 1)?,
        )?;
        let last = &y[y.len() - 1];
        sheet.step(phrase!("power-squaring.once-more"));
        let w = multiply(sheet, "w", a, last)?;
        let sum = sheet.control(name!(w_sum), total(w.cells().to_vec()))?;
        sheet.show(
            Table::from(&Matrix::vector("w", [w.cells(), &[sum]].concat())).ruled_after_rows([n]),
        );
        return ratios::ending(sheet, given, last, &w);
    }
    sheet.step(phrase!("power-squaring.from-traces"));
    if !is_positive(sheet, trace) {
        return Err(NotApplicable.because(phrase!("power-squaring.not-positive", trace)));
    }
    let next = sheet.write(name!(t(m + 1)), sum(0..n, |i| entry(&power, a, i, i)))?;
    let eigenvalue = sheet.write("lambda", next / trace)?;
    let modulus =
        (1..=squarings).try_fold(trace, |root, s| sheet.write(name!(r(s)), root.sqrt()))?;
    sheet.note(phrase!("power-squaring.compare"));
    sheet.detail("traces", vec![trace, next]);
    sheet.answer("eigenvalue", eigenvalue);
    sheet.finding("modulus", modulus);
    Ok(())
}
