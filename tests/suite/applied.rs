//! Seeded properties of the splines and the fits, and their data and plots.

use showwork_input::{Files, Task};
use showwork_methods::Class;
use showwork_number::Number;
use showwork_render::{Format, Style};
use showwork_tests::samples::Random;
use showwork_tests::{english, numbers, page, solve, sure, try_task};

/// A polynomial with whole coefficients, lowest power first.
struct Polynomial(Vec<i64>);

impl Polynomial {
    fn random(random: &mut Random, degree: usize) -> Self {
        Self((0..=degree).map(|_| random.non_zero(4)).collect())
    }

    fn derivative(&self) -> Self {
        Self(self.0.iter().zip(0..).map(|(c, power)| c * power).skip(1).collect())
    }

    fn at(&self, points: &[i64]) -> Vec<i64> {
        points.iter().map(|x| self.0.iter().rfold(0, |value, c| value * x + c)).collect()
    }
}

fn setting(key: &str, values: &[i64]) -> String {
    format!("{key}={}", values.iter().map(i64::to_string).collect::<Vec<_>>().join(" "))
}

fn exactly(values: &[i64]) -> Vec<Number> {
    values.iter().map(|&value| value.into()).collect()
}

/// Uneven grids of 1 to 6 steps, with all the whole points that they cover.
fn grids() -> impl Iterator<Item = (Vec<i64>, Vec<i64>, Random)> {
    (0..12).map(|seed| {
        let mut random = Random::new(seed);
        let nodes = random.of_class(Class::Increasing, 2 + seed as usize % 6, 1, 1).concat();
        let covered = (nodes[0]..=nodes[nodes.len() - 1]).collect();
        (nodes, covered, random)
    })
}

#[test]
fn a_spline_reproduces_a_polynomial_of_its_degree() {
    for (nodes, at, mut random) in grids() {
        let ends = [nodes[0], nodes[nodes.len() - 1]];
        let (line, cubic) =
            (Polynomial::random(&mut random, 1), Polynomial::random(&mut random, 3));
        let splines = [
            ("spline-linear", &line, String::new()),
            ("spline-cubic", &line, "boundary=natural".into()),
            ("spline-hermite", &cubic, setting("slopes", &cubic.derivative().at(&nodes))),
            ("spline-cubic", &cubic, setting("end_slopes", &cubic.derivative().at(&ends))),
        ];
        for (method, f, more) in splines {
            let data = [
                setting("nodes", &nodes),
                setting("values", &f.at(&nodes)),
                setting("at", &at),
                more,
            ];
            let trace = solve(method, &data.each_ref().map(String::as_str));
            for (name, f) in
                [("F", f), ("dF", &f.derivative()), ("d2F", &f.derivative().derivative())]
            {
                assert_eq!(
                    numbers(&trace, name),
                    exactly(&f.at(&at)),
                    "{name} of {method} {data:?}"
                );
            }
        }
    }
}

#[test]
fn a_natural_spline_is_smooth_through_its_nodes_and_straight_at_its_ends() {
    for (nodes, _, mut random) in grids() {
        let values = random.of_class(Class::Any, nodes.len(), 1, 9).concat();
        let trace = solve(
            "spline-cubic",
            &[&setting("nodes", &nodes), &setting("values", &values), "boundary=natural"],
        );
        let coefficients = numbers(&trace, "coefficients");
        let pieces: Vec<&[Number]> = coefficients.chunks(4).collect();
        assert!(pieces[0][2].is_zero());
        for (i, piece) in pieces.iter().enumerate() {
            let h = nodes[i + 1] - nodes[i];
            let weighed = |weights: [i64; 4]| {
                piece.iter().zip(weights).map(|(c, w)| c * &w.into()).sum::<Number>()
            };
            let end =
                [[1, h, h * h, h * h * h], [0, 1, 2 * h, 3 * h * h], [0, 0, 1, 3 * h]].map(weighed);
            assert_eq!([&piece[0], &end[0]], [&values[i].into(), &values[i + 1].into()]);
            match pieces.get(i + 1) {
                Some(next) => assert_eq!(end, next[..3]),
                None => assert!(end[2].is_zero()),
            }
        }
    }
}

#[test]
fn a_trajectory_follows_a_cubic_motion() {
    for (times, at, mut random) in grids() {
        let axes = [(); 2].map(|()| Polynomial::random(&mut random, 3));
        let velocity = |t: i64| axes.each_ref().map(|axis| axis.derivative().at(&[t])[0]);
        let data = [
            setting("times", &times),
            setting("X", &axes[0].at(&times)),
            setting("Y", &axes[1].at(&times)),
            setting("v_start", &velocity(times[0])),
            setting("v_end", &velocity(times[times.len() - 1])),
            setting("at", &at),
        ];
        let trace = solve("trajectory", &data.each_ref().map(String::as_str));
        let expected: Vec<i64> = at.iter().flat_map(|&t| velocity(t)).collect();
        assert_eq!(numbers(&trace, "velocity"), exactly(&expected), "{data:?}");
    }
}

#[test]
fn every_scheme_of_least_squares_recovers_a_polynomial() {
    for (nodes, _, mut random) in grids() {
        let f = Polynomial::random(&mut random, (nodes.len() - 1).min(2));
        let basis = format!("basis={}", ["1", "x", "x^2"][..f.0.len()].join("; "));
        for scheme in ["scheme=normal", "scheme=svd", "scheme=qr", "scheme=skeleton"] {
            let trace = solve(
                "least-squares",
                &[&setting("nodes", &nodes), &setting("values", &f.at(&nodes)), &basis, scheme],
            );
            assert_eq!(numbers(&trace, "c"), exactly(&f.0), "{scheme} on {nodes:?}");
        }
    }
}

#[test]
fn a_basis_that_cannot_be_read_is_refused_by_name() {
    for (basis, said) in
        [("basis=1; cos(y)", "`cos(y)`"), ("basis=1; x^", "`x^`"), ("basis=;", "no function")]
    {
        let refusal = try_task("least-squares", &["nodes=1 2", "values=3 4", basis])
            .and_then(|task| task.problem.solve());
        let words = english().say(&refusal.unwrap_err());
        assert!(words.contains(said), "{words}");
    }
}

#[test]
fn the_columns_of_one_file_give_the_nodes_and_the_values() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("data.csv"), "time;height\n0;0,5\n1;2,5\n3;6,5\n").unwrap();
    let read = |column: usize| {
        let text = format!(
            "method = 'least-squares'\nnodes = '@data.csv#1'\nvalues = '@data.csv#{column}'"
        );
        Task::from_toml(&text, &[], &Files::Under(folder.path().into()))
    };
    assert_eq!(numbers(&sure(sure(read(2)).problem.solve()), "c"), [Number::ratio(1, 2), 2.into()]);
    assert!(english().say(&read(3).unwrap_err()).contains("no column 3"));
}

#[test]
fn a_disc_is_drawn_round() {
    let trace = solve("gershgorin", &["A=30 4; 1 -2"]);
    let html = page(&english(), &trace, &Style::default(), Format::Html);
    let points =
        html.split("<polyline points=\"").nth(1).and_then(|rest| rest.split('"').next()).unwrap();
    let extent = |axis: usize| {
        let along = || {
            points
                .split_whitespace()
                .map(|point| point.split(',').nth(axis).unwrap().parse::<f64>().unwrap())
        };
        along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
    };
    assert!(extent(0) > 50.0 && (extent(0) - extent(1)).abs() < 0.5);
}
