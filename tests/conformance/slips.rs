//! Measures the diagnosis: slips of known kinds are seeded into the tables of every method.

use std::collections::BTreeMap;

use showwork_grade::Marker;
use showwork_input::Answer;
use showwork_number::{Decimal, Rounding, Value};
use showwork_tests::samples::Random;
use showwork_tests::student::{Student, table_cells};
use showwork_tests::sure;
use showwork_trace::{Cell, Formula, Name, Record, Stage, Trace};

const KINDS: [&str; 11] = [
    "sign",
    "dropped-term",
    "no-division",
    "wrong-row",
    "transposed",
    "old-iterate",
    "new-iterate",
    "swapped-digits",
    "decimal-point",
    "truncation",
    "rounded-early",
];

/// `formula` with one of its parts, taken at random, changed.
fn changed(
    formula: &Formula,
    random: &mut Random,
    change: &dyn Fn(&Formula, &mut Random) -> Option<Formula>,
) -> Option<Formula> {
    change(formula, random).or_else(|| {
        let count = formula.operands().len();
        let start = random.below(count.max(1));
        (0..count).map(|at| (start + at) % count).find_map(|at| {
            let mut whole = formula.clone();
            whole.operands_mut()[at] = changed(&formula.operands()[at], random, change)?;
            Some(whole)
        })
    })
}

/// What a student who makes this kind of slip in `cell` writes, if it can be made there.
fn slip(kind: &str, key: &Trace, cell: Cell, random: &mut Random) -> Option<Value> {
    let Record { formula, value, .. } = key.record(cell)?;
    let formula = formula.as_ref()?;
    let renamed = |part: &Formula, rename: &dyn Fn(&Name) -> Option<Name>| {
        let Formula::Variable(operand) = part else { return None };
        let name = rename(&key.record(*operand)?.name)?;
        key.cells[..cell.position()?]
            .iter()
            .position(|record| record.name == name)
            .map(|at| Cell::at(at).into())
    };
    let step = |name: &Name, by: isize| match name.stage() {
        Stage::Iterate(step) => Some(name.clone().iterate((step as usize).checked_add_signed(by)?)),
        _ => None,
    };
    let change = |part: &Formula, random: &mut Random| match (kind, part) {
        ("sign" | "dropped-term", Formula::Sum(terms)) => {
            let (mut terms, at) = (terms.clone(), random.below(terms.len()));
            terms[at] = if kind == "sign" { -terms[at].clone() } else { 0.into() };
            Some(Formula::Sum(terms))
        }
        ("no-division", Formula::Quotient(pair)) => Some(pair[0].clone()),
        ("wrong-row", _) => renamed(part, &|name| {
            Some(
                name.reindexed(
                    &[
                        &[name.indices().next()?.checked_sub(1)?],
                        &name.indices().collect::<Vec<_>>()[1..],
                    ]
                    .concat(),
                ),
            )
        }),
        ("transposed", _) => renamed(part, &|name| {
            Some(name.reindexed(&[name.indices().nth(1)?, name.indices().next()?]))
                .filter(|other| other != name)
        }),
        ("old-iterate", _) => renamed(part, &|name| step(name, -1)),
        ("new-iterate", _) => renamed(part, &|name| step(name, 1)),
        _ => None,
    };
    let digits = Some(Rounding::Digits(4).decimal(&value.number.re()))
        .filter(|_| value.number.is_real() && !value.number.is_zero());
    let four_digits = |value: Value| Rounding::Digits(4).round(&value);
    match kind {
        "decimal-point" => Some(value.times(&10.into())),
        "swapped-digits" => {
            let mut text: Vec<char> = digits?.to_string().chars().collect();
            let last = text.len() - 1;
            text.swap(last, last - 1);
            text[last - 1..].iter().all(char::is_ascii_digit).then(|| {
                String::from_iter(text)
                    .parse::<Value>()
                    .ok()
                    .map(|value| Value::approximately(value.number))
            })?
        }
        "truncation" => {
            let Decimal { significand, exponent } = digits.filter(|digits| {
                digits.exponent < 0
                    && value.number.compare_modulus(&digits.to_rational().into()).is_lt()
            })?;
            Some(Value::approximately(
                Decimal { significand: &significand - significand.signum(), exponent }
                    .to_rational(),
            ))
        }
        "rounded-early" => {
            let rounded: Vec<Value> =
                key.cells.iter().map(|record| Rounding::Digits(2).round(&record.value)).collect();
            formula
                .evaluate(&|cell: &Cell| &rounded[cell.position().unwrap()])
                .ok()
                .filter(|value| value.approximate)
                .map(four_digits)
        }
        _ => changed(formula, random, &change)?.evaluate(&|cell: &Cell| key.value(*cell)).ok(),
    }
}

/// Whether the marking rules let `written` pass for `value`, so that it is no slip.
fn is_right(written: &Value, value: &Value, key: &Trace) -> bool {
    let is_within_a_unit = |rounding: Rounding| {
        let unit = showwork_number::power_of_ten(rounding.last_place(&value.number)).into();
        (&written.number - &value.number).compare_modulus(&unit).is_le()
    };
    (3..=30).any(|digits| Rounding::Digits(digits).round(value).number == written.number)
        || Rounding::Digits(20).round(written).number == Rounding::Digits(20).round(value).number
        || key.rounding.is_some_and(is_within_a_unit)
}

pub fn measure() {
    let mut random = Random::new(5);
    // Slips seeded, located and named.
    let mut tally = BTreeMap::<&str, [usize; 3]>::new();
    for (task, key) in
        showwork_methods::methods().flat_map(|method| super::solved(method, &[3], 19).pop())
    {
        let (marker, cells) = (sure(Marker::new(&task)), table_cells(&key));
        for kind in KINDS {
            let attempts = (0..8).filter_map(|_| {
                let cell = *random.pick(&cells)?;
                Some((
                    cell,
                    slip(kind, &key, cell, &mut random)
                        .filter(|value| !is_right(value, key.value(cell), &key))?,
                ))
            });
            let Some((cell, value)) = { attempts }.next() else { continue };
            let name = &key.record(cell).unwrap().name;
            let student = Student::slipping(name, value.clone());
            let mut problem = task.problem.clone();
            problem.budget.cells = 3 * key.cells.len() + 200;
            let Some(work) = student.work(&problem) else { continue };
            let mut answer: serde_json::Value = serde_json::from_str(&student.json(&work)).unwrap();
            if KINDS[7..].contains(&kind) && value.approximate && kind != "decimal-point" {
                answer["cells"][name.to_string()] =
                    value.number.to_decimals(|part| Some(Rounding::Digits(4).decimal(part))).into();
            }
            let report = sure(marker.mark(&sure(Answer::from_text(&answer.to_string()))));
            let first = report.first_error().filter(|mark| mark.name == *name);
            let named = first
                .and_then(|mark| mark.diagnosis.as_ref())
                .is_some_and(|diagnosis| diagnosis.kind.word() == kind);
            if !named {
                let found = first
                    .and_then(|mark| mark.diagnosis.as_ref())
                    .map(|diagnosis| diagnosis.kind.word());
                println!("{}: {kind} in {name} is taken for {found:?}", key.method);
            }
            for row in [kind, "all"] {
                tally
                    .entry(row)
                    .or_default()
                    .iter_mut()
                    .zip([true, first.is_some(), named])
                    .for_each(|(count, hit)| *count += usize::from(hit));
            }
        }
    }
    tally.iter().for_each(|(kind, [seeded, located, named])| {
        println!("{kind:16} {seeded:5} seeded {located:5} located {named:5} named")
    });
    let [seeded, located, named] = tally["all"];
    assert!(located * 100 >= seeded * 99 && named * 100 >= seeded * 90);
}
