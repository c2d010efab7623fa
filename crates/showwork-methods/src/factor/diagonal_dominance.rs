//! Diagonal dominance by rows, and the bounds of Levy and Desplanques (Adamov §1.3).

use crate::moves::pivot::Rule;
use crate::moves::properties::is_positive;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["levy-desplanques"],
    parameters: &[Parameter::square(Class::Dominant)],
    identities: &["delta inverse_bound = 1", "delta condition_bound = norm"],
    open_questions: &["inverse_bound", "condition_bound"],
    index_base: 0,
    ..Method::new("diagonal-dominance", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let n = a.rows();
    let headings = [name!(d), name!(r), name!(delta), name!(s)];
    let table = sheet.show(Table::scheme(phrase!("diagonal-dominance.table")).headed(headings));
    let (mut margins, mut sums) = (Vec::new(), Vec::new());
    for i in 0..n {
        sheet.step(phrase!("diagonal-dominance.row", i));
        let others = || (0..n).filter(move |&j| j != i);
        let diagonal = sheet.write(name!(d[i]), a[(i, i)].abs())?;
        let rest = sheet.write(name!(r[i]), sum(others(), |j| a[(i, j)].abs()))?;
        sheet.foresee(rest, phrase!("diagonal-dominance.slip-signs"), || {
            sum(others(), |j| a[(i, j)])
        });
        sheet.foresee(rest, phrase!("diagonal-dominance.slip-diagonal"), || {
            sum(a.row(i), |entry| entry.abs())
        });
        margins.push(sheet.write(name!(delta[i]), diagonal - rest)?);
        sums.push(sheet.write(name!(s[i]), diagonal + rest)?);
        sheet[table].add_headed_row(i, &[diagonal, rest, margins[i], sums[i]]);
    }
    let least = (0..n).min_by(|&i, &k| sheet.number(margins[i]).compare(sheet.number(margins[k])));
    let greatest = Rule::Largest.choose(sheet, name!(greatest), &sums);
    sheet[table].mark((least.unwrap_or(0), 2), Mark::Result);
    sheet[table].mark((greatest, 3), Mark::Result);

    sheet.step(phrase!("diagonal-dominance.extremes"));
    let delta = sheet.write("delta", min(margins.iter().map(|&margin| margin.into())))?;
    let norm = sheet.write(name!(A_norm), max(sums.iter().map(|&sum| sum.into())))?;
    let dominant = sheet.branch(name!(dominant), is_positive(sheet, delta));
    sheet.answer("dominant", if dominant { "yes" } else { "no" });
    sheet.answer("delta", delta);
    sheet.finding("norm", norm);
    sheet.detail("margins", margins.clone());
    if !dominant {
        let rows: Vec<usize> = (0..n).filter(|&i| !is_positive(sheet, margins[i])).collect();
        sheet.note(phrase!("diagonal-dominance.fails", rows));
        return Ok(());
    }
    sheet.step(phrase!("diagonal-dominance.bounds"));
    sheet.note(phrase!("diagonal-dominance.holds"));
    let (inverse, condition) =
        (sheet.write("beta", 1 / delta)?, sheet.write("kappa", norm / delta)?);
    sheet.finding("inverse_bound", inverse);
    sheet.finding("condition_bound", condition);
    Ok(())
}
