//! The joint rates of a planar arm that give its gripper a wanted velocity (Adamov §3.4).

use showwork_number::Function;

use crate::factor::pseudoinverse::{self, Scheme, Solution};
use crate::moves::drawing::{self, label};
use crate::moves::verification;
use crate::prelude::*;

/// The gripper has two coordinates and an angle.
const EQUIVALENCES: usize = 3;

pub const METHOD: Method = Method {
    aliases: &["manipulator", "resolved-rate", "inverse-velocity"],
    parameters: &[
        Parameter::vector("lengths", "l", N).of(Class::Positive),
        Parameter::vector("angles", "theta", N).of(Class::Any),
        Parameter::vector("u", "u", Size::Fixed(EQUIVALENCES)).of(Class::Any),
        Scheme::OPTION,
    ],
    identities: &["J x = u", "x = J' inverse(J J') u"],
    recipe: Recipe::USUAL.sized(4).with(&["scheme=skeleton", "angles=?right-angles"]),
    ..Method::new("manipulator-velocities", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (l, theta, u) = (given.array("lengths"), given.array("angles"), given.array("u"));
    let n = l.rows();
    if n < EQUIVALENCES {
        return Err(NotApplicable.because(phrase!("manipulator-velocities.too-few", n = Count(n))));
    }
    let headings = [name!(l), name!(phi), name!(c), name!(s)];
    let table = sheet.show(Table::scheme(phrase!("manipulator-velocities.links")).headed(headings));
    let (mut phi, mut links) = (Cell::ZERO, Vec::new());
    for k in 0..n {
        sheet.step(phrase!("manipulator-velocities.link", k));
        phi = sheet.write(name!(phi[k]), phi + theta[k])?;
        let mut direction = Vec::new();
        for (name, function) in [(name!(c[k]), Function::Cos), (name!(s[k]), Function::Sin)] {
            let cell = sheet.write(name, Formula::from(phi).call(function))?;
            let slip = phrase!("manipulator-velocities.slip-angle");
            sheet.foresee(cell, slip, || Formula::from(theta[k]).call(function));
            direction.push(cell);
        }
        sheet[table].add_headed_row(k, &[l[k], phi, direction[0], direction[1]]);
        links.push([l[k] * direction[0], l[k] * direction[1]]);
    }

    sheet.step(phrase!("manipulator-velocities.jacobian"));
    let reach = |axis: usize, joints: std::ops::Range<usize>| {
        sum(&links[joints], |link| link[axis].clone())
    };
    let j = sheet.matrix("J", (EQUIVALENCES, n), |row, k| match row {
        0 => -reach(1, k..n),
        1 => reach(0, k..n),
        _ => 1.into(),
    })?;
    sheet.show(&j);
    sheet.show(u);
    let position = sheet.vector("p", 2, |axis| reach(axis, 0..n))?;
    sheet.note(phrase!("manipulator-velocities.spare", count = Count(n - EQUIVALENCES)));
    sheet.finding("J", &j);
    sheet.finding("position", &position);

    let joints = (0..=n).map(|k| [0, 1].map(|axis| reach(axis, 0..k)));
    let arm =
        drawing::series(sheet, phrase!("manipulator-velocities.arm"), Stroke::JoinedPoints, joints);
    let arrow = drawing::series(
        sheet,
        phrase!("manipulator-velocities.arrow"),
        Stroke::Segments,
        arrow(&position, u),
    );
    drawing::plot(
        sheet,
        phrase!("manipulator-velocities.plot"),
        [label("x"), label("y")],
        vec![arm.figure(), arrow],
    );

    let singular = phrase!("manipulator-velocities.singular");
    let Solution { x, rank } =
        pseudoinverse::solve(sheet, [&j, u], given.choice(), None, singular.clone())?;
    if rank < EQUIVALENCES {
        return Err(Singular.because(singular));
    }
    sheet.detail("rank", Count(rank));
    sheet.answer("x", &x);
    verification::residual(sheet, &j, &x, u)
}

/// The shaft of the vector `v` from `start`, and the two barbs at its tip.
fn arrow(start: &Vector, v: &Vector) -> Vec<[Formula; 2]> {
    let tip = || [start[0] + v[0], start[1] + v[1]];
    let barb = |side: i64| {
        [start[0] + (10 * v[0] + side * v[1]) / 12, start[1] + (10 * v[1] - side * v[0]) / 12]
    };
    vec![[start[0].into(), start[1].into()], tip(), barb(1), tip(), barb(-1), tip()]
}
