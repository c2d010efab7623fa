//! BT-processes: plain steps B, and steps T that continue a Chebyshev polynomial (Faddeev §90).

use super::run::{Plan, Run, foresee};
use super::system::{OMEGA, System, solver_parameters};
use crate::moves::products::sum_of_squares;
use crate::prelude::*;
use crate::relaxation::iterates::conclude;

choice!(Scheme "scheme": Word "word", Controlled "controlled");

pub const METHOD: Method = Method {
    parameters: solver_parameters![
        OMEGA,
        Scheme::OPTION,
        Parameter::letters("word", "BT").only(&[When("scheme", &["word"])]),
    ],
    identities: &["A x ≈ b"],
    recipe: Recipe::of(Build::Contraction).with(&["A=", "B=?", "word=BBT", "iterations=6"]),
    goals: Goal::solution,
    ..Method::new("bt-process", run)
};

/// At fixed precision the updated residual is computed afresh after this step, and then after every fifth.
const FIRST_RENEWAL: usize = 11;
const RENEWAL_PERIOD: usize = 5;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let word: Vec<char> = given.word("word").unwrap_or_default().chars().collect();
    if word.first() == Some(&'T') {
        return Err(NotApplicable.because(phrase!("bt-process.starts-with-t")));
    }
    let system = System::prepared(sheet, given)?;
    let mut applied = String::new();
    let (x, _) = match given.choice() {
        Scheme::Word => {
            let plan = Plan { iterations: Some(word.len()), ..Plan::new([]) };
            Run::iterate(sheet, given, system, plan, |sheet, run| {
                let letter = word[(run.k - 1) % word.len()];
                applied.push(letter);
                let x = apply(sheet, run, letter, |i| run.system.step(&run.x, i))?;
                run.tag(sheet, &x, phrase!("bt-process.letter", letter = Text(letter)));
                Ok(x)
            })?
        }
        Scheme::Controlled => controlled(sheet, given, system, &mut applied)?,
    };
    let degrees: Vec<Count> = applied.split('B').skip(1).map(|ts| Count(ts.len() + 1)).collect();
    sheet.step(phrase!("bt-process.word"));
    sheet.note(phrase!("bt-process.factors", word = Text(&applied), degrees));
    sheet.detail("word", applied.as_str());
    conclude(sheet, given, &x)
}

/// The step of a letter. `plain` is a component of Bx + g.
fn apply(
    sheet: &mut Sheet,
    run: &Run,
    letter: char,
    plain: impl Fn(usize) -> Formula,
) -> Outcome<Vector> {
    if letter == 'B' {
        return run.next(sheet, &[], plain);
    }
    let x = run.next(sheet, &[], |i| 2 * plain(i) - run.before[i])?;
    foresee(sheet, &x, phrase!("bt-process.slip-free-term"), |i| {
        2 * plain(i) - run.system.side[i] - run.before[i]
    });
    Ok(x)
}

/// Each letter is the one that leaves the shorter residual.
fn controlled(
    sheet: &mut Sheet,
    given: &Given,
    system: System,
    applied: &mut String,
) -> Outcome<(Vector, usize)> {
    let mut r = Matrix::zero_vector("r", system.order());
    let mut before = r.clone();
    let plan = Plan { coefficients: vec![phrase!("bt-process.square").into()], ..Plan::new([]) };
    Run::iterate(sheet, given, system, plan, |sheet, run| {
        let k = run.k - 1;
        let renews = sheet.is_fixed_precision() && k >= FIRST_RENEWAL && k % RENEWAL_PERIOD == 1;
        if renews {
            sheet.note(phrase!("bt-process.renewal"));
        }
        if k == 0 || renews {
            r = run.residual(sheet)?;
        }
        let mut next = sheet.vector(name!(s(k)), r.rows(), |i| run.system.times(&r, i))?;
        let mut letter = 'B';
        if k == 0 {
            run.list(sheet, &[], &next);
        } else {
            let other = sheet.vector(name!(s_bar(k)), r.rows(), |i| 2 * next[i] - before[i])?;
            let by_b = sheet.write(name!(q(k)), sum_of_squares(next.cells()))?;
            let by_t = sheet.write(name!(q_bar(k)), sum_of_squares(other.cells()))?;
            run.list(sheet, &[by_b], &next);
            run.list(sheet, &[by_t], &other);
            let shorter = sheet.number(by_t).compare(sheet.number(by_b)).is_lt();
            let takes_t = sheet.branch(name!(letter(k)), shorter);
            run.mark_coefficient(sheet, usize::from(!takes_t));
            sheet.note(phrase!("bt-process.choice", takes_t, by_b, by_t));
            if takes_t {
                (letter, next) = ('T', other);
            }
        }
        applied.push(letter);
        let x = apply(sheet, run, letter, |i| run.x[i] + r[i])?;
        before = std::mem::replace(&mut r, next);
        Ok(x)
    })
}
