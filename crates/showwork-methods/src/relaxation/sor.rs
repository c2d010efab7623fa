//! Over- and under-relaxation in a fixed order (Faddeev §34, §35).

use super::factors::{self, Factors, OMEGA, ORDER};
use super::iterates::{DEFINITE, Iterates, SIDE, START, defect};
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["successive-over-relaxation", "over-relaxation", "under-relaxation"],
    parameters: &[DEFINITE, SIDE, START, ORDER, OMEGA, ITERATIONS, TOLERANCE],
    identities: &["A x ≈ b"],
    confused_with: &["gauss-seidel"],
    recipe: Recipe::USUAL.with(&["omega=1.1", "iterations=3"]),
    goals: Goal::solution,
    ..Method::new("sor", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f) = (given.array("A"), given.array("b"));
    let order = factors::order(given, a.rows())?;
    let factors = Factors::of_each(given, order.len())?;
    factors.announce_for(sheet, a);
    let iterates = Iterates::of_given(sheet, given)?;
    let single_steps = (order.len() > a.rows()).then(|| {
        let table = Table::scheme(phrase!("sor.single-steps")).growing(Axis::Rows);
        sheet.show(table.headed([phrase!("sor.factor"), phrase!("sor.new-value")]))
    });
    iterates.sweep(sheet, given, phrase!("relaxation.failure"), |sheet, old, k| {
        let mut x = old.at_step(k);
        for (place, &i) in order.iter().enumerate() {
            let omega = factors.at(place);
            let name = match order[place + 1..].contains(&i) {
                true => name!(z[place](k)),
                false => x.name_at(i),
            };
            let correction = defect(a, f, &x, i) / a[(i, i)];
            let new = sheet.write(name, x[i] + omega * correction.clone())?;
            if omega != Cell::ONE {
                sheet.foresee(new, phrase!("sor.slip-whole-value"), || omega * (x[i] + correction));
                sheet.foresee(new, phrase!("sor.slip-afterwards"), || {
                    after_a_plain_sweep(a, f, old, &x, &factors, i)
                });
            }
            x[i] = new;
            if let Some(table) = single_steps {
                let heading = phrase!("sor.single-step", k = Count(k), i);
                sheet[table].add_headed_row(heading, &[omega, new]);
            }
        }
        Ok(x)
    })
}

/// What x_i becomes if the components before it are used as they were before ω was applied.
fn after_a_plain_sweep(
    a: &Matrix,
    f: &Vector,
    old: &Vector,
    x: &Vector,
    factors: &Factors,
    i: usize,
) -> Formula {
    let plain = |j: usize| match x[j] == old[j] {
        true => old[j].into(),
        false => old[j] + (x[j] - old[j]) / factors.at(j),
    };
    old[i] + factors.at(i) * (f[i] - sum(0..a.rows(), |j| a[(i, j)] * plain(j))) / a[(i, i)]
}
