//! The band methods against elimination on the whole matrix, and at an order where that is too big.

use showwork_methods::Class;
use showwork_tests::laws::{assert_law, run, setting};
use showwork_tests::samples::Random;
use showwork_trace::BreakdownKind;

#[test]
fn the_toeplitz_methods_agree_with_elimination() {
    let methods: [&[&str]; 3] = [
        &["toeplitz-tridiagonal", "toeplitz-tridiagonal scheme=closed"],
        &["toeplitz-pentadiagonal", "two-sided-gauss"],
        &[],
    ];
    let filters = ["recursive-filter", "recursive-filter form=scaled scheme=equations"];
    let mut random = Random::new(1);
    for (n, width) in (1..=9).flat_map(|n| [1, 2, 3, 1, 2, 3].map(|width| (n, width))) {
        let mut band = random.of_class(Class::Any, width + 1, 1, 2);
        band[width][0] = random.non_zero(2);
        let a = random.matrix(n, n, |_, i, j| band.get(i.abs_diff(j)).map_or(0, |entry| entry[0]));
        let (band, b) =
            (setting("band", &band), setting("b", &random.of_class(Class::Any, n, 1, 5)));
        let dense = run("gauss pivot=partial", &[&setting("A", &a), &b]);
        for method in methods[width - 1].iter().chain(&filters) {
            let (trace, what) = (
                run(method, &[&band, &format!("n={n}"), &b]),
                format!("{method} {band} n={n} {b}"),
            );
            match dense.breakdown {
                Some(_) => assert_eq!(
                    trace.breakdown.map(|breakdown| breakdown.kind),
                    Some(BreakdownKind::Singular),
                    "{what}"
                ),
                None => assert_law("x = other_x", &trace, &dense, &what),
            }
        }
    }
}

#[test]
fn the_sweep_solves_order_1000_in_cells_proportional_to_the_order() {
    const ORDER: usize = 1000;
    let row =
        |key: &str, entry: &str, length: usize| format!("{key}={}", vec![entry; length].join(" "));
    let b = format!("b=3 {}3", "2 ".repeat(ORDER - 2));
    let trace = run("thomas", &[&row("diagonal", "4", ORDER), &row("upper", "-1", ORDER - 1), &b]);
    let x = trace.output("x").unwrap().datum.cells();
    assert_eq!(x.iter().filter(|&&cell| trace.value(cell).number.is_one()).count(), ORDER);
    assert!(trace.cells.len() < 15 * ORDER);
}
