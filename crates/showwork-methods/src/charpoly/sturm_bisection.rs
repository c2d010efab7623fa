//! One eigenvalue of a symmetric matrix, by halving an interval with Sturm's count (Faddeev §51).

use std::ops::Range;

use super::givens_reduction::Reduced;
use super::recurrence;
use crate::conjugate::nth;
use crate::moves::iteration::{Convergence, ITERATIONS, Stopping};
use crate::moves::products::row_norm;
use crate::moves::properties::require_symmetric;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["sturm", "bisection"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::count("index", 1).optional(),
        Parameter::scalar("lower", "a").optional(),
        Parameter::scalar("upper", "b").optional(),
        ITERATIONS,
    ],
    recipe: Recipe::of(Build::TurnedBand),
    ..Method::new("sturm-bisection", run)
};

const HALVINGS: usize = 10;

struct Sequences {
    reduced: Reduced,
    blocks: Vec<Range<usize>>,
    table: TableId,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, index) = (given.array("A"), given.count("index").unwrap_or(1));
    require_symmetric(sheet, a, phrase!("sturm-bisection.use-muller"))?;
    let reduced = Reduced::of(sheet, a)?;
    let blocks = reduced.blocks(sheet);
    sheet.part(phrase!("sturm-bisection.part"));
    let width = a.rows() + blocks.len();
    let values = blocks
        .iter()
        .flat_map(|block| [nth("phi", 0)].into_iter().chain(block.clone().map(|j| name!(phi[j]))));
    let scheme = Table::scheme(phrase!("sturm-bisection.table"))
        .headed([name!(t)])
        .headed(values)
        .headed([name!(N), name!(a), name!(b)]);
    let table =
        sheet.show(scheme.ruled_after_columns([1, width + 1, width + 2]).growing(Axis::Rows));
    let sequences = Sequences { reduced, blocks, table };

    sheet.step(phrase!("sturm-bisection.ends"));
    let (mut lower, mut upper) = match (given.scalar("lower"), given.scalar("upper")) {
        (Some(lower), Some(upper)) => (lower, upper),
        (lower, upper) => {
            let r = sheet.write("r", Formula::from(1) + row_norm(a))?;
            (lower.map_or_else(|| sheet.write("a", -r), Ok)?, upper.unwrap_or(r))
        }
    };
    let mut above = [
        sheet.scoped(name!(lower), |sheet| sequences.count(sheet, 0, name!(a).into(), lower))?,
        sheet.scoped(name!(upper), |sheet| sequences.count(sheet, 0, name!(b).into(), upper))?,
    ];
    let reaches = |sheet: &Sheet, count: Cell| {
        sheet.number(count).compare(&(index.min(a.rows() + 1) as i64).into()).is_ge()
    };
    if !reaches(sheet, above[0]) || reaches(sheet, above[1]) {
        let [from, to] = above.map(|count| sheet.value(count).clone());
        return Err(NotApplicable.because(phrase!(
            "sturm-bisection.outside",
            index = Count(index),
            from,
            to
        )));
    }
    let stopping =
        Stopping { iterations: given.count(Trace::ITERATIONS).or(Some(HALVINGS)), tolerance: None };
    let convergence = Convergence {
        measure: phrase!("sturm-bisection.measure"),
        failure: phrase!("sturm-bisection.measure"),
    };
    let mut isolated = false;
    stopping.run(sheet, convergence, |sheet, k| {
        let t = sheet.write(name!(t(k)), (lower + upper) / 2)?;
        let count = sequences.count(sheet, k, Count(k).into(), t)?;
        let right = sheet.branch(name!(half(k)), reaches(sheet, count));
        if right {
            (lower, above[0]) = (t, count)
        } else {
            (upper, above[1]) = (t, count)
        }
        let alone = !isolated && sheet.peek(above[0] - above[1])?.number.is_one();
        isolated |= alone;
        sheet.note(phrase!("sturm-bisection.half", right, alone, index = Count(index)));
        let row = sheet[table].rows.len() - 1;
        sheet[table].put((row, width + 2), lower);
        sheet[table].put((row, width + 3), upper);
        sheet.write(name!(Delta(k)), upper - lower).map(Some)
    })?;
    sheet.step(phrase!("sturm-bisection.middle"));
    let eigenvalue = sheet.write("lambda", (lower + upper) / 2)?;
    sheet.answer("eigenvalue", eigenvalue);
    sheet.finding("lower", lower);
    sheet.finding("upper", upper);
    Ok(())
}

impl Sequences {
    /// N(t), the changes of sign in each block's sequence with zeros skipped, in a row of the table.
    fn count(&self, sheet: &mut Sheet, k: usize, heading: PhraseArg, t: Cell) -> Outcome<Cell> {
        let (mut row, mut changes, mut signs) = (vec![t], 0, Vec::new());
        for block in &self.blocks {
            let phi = recurrence::values(sheet, name!(phi(k)), block.clone(), t, |i, j| {
                self.reduced.coefficient(i, j)
            })?;
            let own: Vec<std::cmp::Ordering> =
                phi.iter().map(|&cell| sheet.number(cell).sign()).collect();
            let mut runs: Vec<_> = own.iter().filter(|sign| sign.is_ne()).collect();
            runs.dedup();
            changes += runs.len() as i64 - 1;
            signs.push(Text(String::from_iter(
                own.iter().map(|&sign| ['−', '0', '+'][(sign as i8 + 1) as usize]),
            )));
            row.extend(phi);
        }
        let has_zero = row[1..].iter().any(|&cell| sheet.is_zero(cell));
        sheet.note(phrase!("sturm-bisection.signs", signs, has_zero));
        let count = sheet.quote(name!(N(k)), changes.into())?;
        row.push(count);
        sheet[self.table].add_headed_row(heading, &row);
        Ok(count)
    }
}
