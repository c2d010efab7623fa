//! Gershgorin's discs, which hold all the eigenvalues (Faddeev §13.5).

use showwork_number::{Function, Number};

use super::hermitian::is_real;
use crate::moves::drawing::{self, grid, roughly};
use crate::prelude::*;

choice!(By "by": Rows "rows", Columns "columns");

const POINTS_ON_A_CIRCLE: usize = 61;

pub const METHOD: Method = Method {
    aliases: &["gershgorin-discs", "gerschgorin"],
    parameters: &[Parameter::square(Class::Dominant), By::OPTION],
    identities: &["diag(centres) = upper(lower(A))"],
    complex: true,
    ..Method::new("gershgorin", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, by) = (given.array("A"), given.choice::<By>());
    let (n, centres) = (a.rows(), a.diagonal());
    let lines = if by == By::Rows { a.clone() } else { a.transposed() };
    sheet.step(phrase!("gershgorin.radii", by));
    let others = |i: usize| sum((0..n).filter(|&j| j != i), |j| lines[(i, j)].abs());
    let radii = sheet.vector("R", n, others)?;
    for i in 0..n {
        sheet.foresee(radii[i], phrase!("gershgorin.slip-diagonal"), || {
            others(i) + centres[i].abs()
        });
    }

    sheet.step(phrase!("gershgorin.ends"));
    let middles: Vec<Formula> = centres.iter().map(|&centre| real_part(sheet, centre)).collect();
    let left = sheet.vector("l", n, |i| middles[i].clone() - radii[i])?;
    let right = sheet.vector("r", n, |i| middles[i].clone() + radii[i])?;
    sheet.step(phrase!("gershgorin.parts"));
    let groups = groups(sheet, &centres, &radii)?;
    let headings = [
        "gershgorin.centre",
        "gershgorin.radius",
        "gershgorin.left",
        "gershgorin.right",
        "gershgorin.part",
    ];
    let mut table = Table::scheme(phrase!("gershgorin.table")).headed(headings.map(Phrase::new));
    for i in 0..n {
        let heading = phrase!("gershgorin.disc", i);
        let part = sheet.quote(name!(k[i]), (groups[i] as i64 + 1).into())?;
        table.add_headed_row(heading, &[centres[i], radii[i], left[i], right[i], part]);
    }
    sheet.show(table);

    for group in 0..=groups.iter().copied().max().unwrap_or(0) {
        let discs: Vec<usize> = (0..n).filter(|&i| groups[i] == group).collect();
        sheet.note(phrase!("gershgorin.group", group, discs, real = is_real(sheet, a)));
    }
    let mut zero_outside = true;
    for i in 0..n {
        zero_outside &= sheet.peek(centres[i].abs() - radii[i])?.number.re().sign().is_gt();
    }
    if zero_outside {
        sheet.note(phrase!("gershgorin.regular"));
    }

    sheet.step(phrase!("gershgorin.bounds"));
    let lower = sheet.write("m", min(left.cells().iter().map(|&end| end.into())))?;
    let upper = sheet.write("M", max(right.cells().iter().map(|&end| end.into())))?;
    let bound = sheet.write("rho", max((0..n).map(|i| centres[i].abs() + radii[i])))?;
    sheet.finding("centres", centres.clone());
    sheet.answer("radii", radii.cells().to_vec());
    sheet.finding("groups", Datum::indices(groups));
    for (name, cell) in [("lower", lower), ("upper", upper), ("bound", bound)] {
        sheet.answer(name, cell);
    }
    draw(sheet, &centres, &radii);
    Ok(())
}

fn real_part(sheet: &Sheet, cell: Cell) -> Formula {
    if sheet.number(cell).is_real() { cell.into() } else { Formula::from(cell).call(Function::Re) }
}

/// The connected part of each disc, numbered in the order of their first discs. To touch is to meet.
fn groups(sheet: &Sheet, centres: &[Cell], radii: &Vector) -> Outcome<Vec<usize>> {
    let (mut groups, mut count) = (vec![None; centres.len()], 0);
    while let Some(first) = groups.iter().position(Option::is_none) {
        groups[first] = Some(count);
        let mut reached = vec![first];
        while let Some(i) = reached.pop() {
            for j in 0..centres.len() {
                let gap = (centres[i] - centres[j]).abs() - radii[i] - radii[j];
                if groups[j].is_none() && sheet.peek(gap)?.number.re().sign().is_le() {
                    groups[j] = Some(count);
                    reached.push(j);
                }
            }
        }
        count += 1;
    }
    Ok(groups.into_iter().flatten().collect())
}

fn draw(sheet: &mut Sheet, centres: &[Cell], radii: &Vector) {
    let angles = grid(sheet, 0.into(), 2 * Formula::constant(Number::pi()), POINTS_ON_A_CIRCLE);
    let on_circle = |angle: Formula| {
        Some([
            roughly(sheet, angle.clone().call(Function::Cos))?,
            roughly(sheet, angle.call(Function::Sin))?,
        ])
    };
    let circle: Vec<[Formula; 2]> = angles.into_iter().filter_map(on_circle).collect();
    let middle =
        |i: usize| [Function::Re, Function::Im].map(|part| Formula::from(centres[i]).call(part));
    let disc = |i: usize| {
        let [x, y] = middle(i);
        let points = circle
            .iter()
            .cloned()
            .map(|[cos, sin]| [x.clone() + radii[i] * cos, y.clone() + radii[i] * sin]);
        drawing::series(sheet, phrase!("gershgorin.disc", i), Stroke::Curve, points).figure()
    };
    let mut series: Vec<Series> = (0..centres.len()).map(disc).collect();
    series.push(drawing::series(
        sheet,
        phrase!("gershgorin.centres"),
        Stroke::Points,
        (0..centres.len()).map(middle),
    ));
    drawing::plot(
        sheet,
        phrase!("gershgorin.plot"),
        [drawing::label("re"), drawing::label("im")],
        series,
    );
}
