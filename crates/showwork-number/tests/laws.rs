//! Seeded property tests: the field laws, order, printing, rounding and roots.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use showwork_number::{Decimal, Expr, Number, Polynomial, Rounding, Typed, Value, power_of_ten};

fn read(text: &str) -> Number {
    text.parse::<Value>().unwrap().number
}

fn sums_of(units: &'static [&'static str]) -> impl Strategy<Value = Number> {
    let term = (-30..30i64, 1..12i64, prop::sample::select(units));
    prop::collection::vec(term.prop_map(|(p, q, unit)| &Number::ratio(p, q) * &read(unit)), 1..4)
        .prop_map(|terms| terms.into_iter().sum())
}

// 1009 and 1013 are past trial division, so their squares stay hidden under the root.
fn real() -> impl Strategy<Value = Number> {
    sums_of(&["1", "sqrt(2)", "sqrt(6)", "sqrt(15)", "sqrt(1013)", "sqrt(1009^2*1013)"])
}

fn complex() -> impl Strategy<Value = Number> {
    sums_of(&["1", "i", "sqrt(2)", "sqrt(-3)", "sqrt(6)", "sqrt(1009^2*1013)", "sqrt(-1013)"])
}

/// Their denominators often share long factors, as those of an elimination do.
fn long_fraction() -> impl Strategy<Value = Number> {
    let long = || prop::sample::select(&["1", "7^40", "11^20", "7^40*11^20", "(2^61-1)"]);
    (prop::sample::select(&[-6, -1, 1, 5]), long(), 1..5i64, long())
        .prop_map(|(p, above, q, below)| read(&format!("{p}*{above}/({q}*{below})")))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(150)
    })]

    #[test]
    fn field_laws(a in complex(), b in complex(), c in complex()) {
        prop_assert_eq!(&a + &b, &b + &a);
        prop_assert_eq!(&a * &b, &b * &a);
        prop_assert_eq!(&(&a + &b) + &c, &a + &(&b + &c));
        prop_assert_eq!(&(&a * &b) * &c, &a * &(&b * &c));
        prop_assert_eq!(&a * &(&b + &c), &(&a * &b) + &(&a * &c));
        prop_assert!((&a + &-&a).is_zero());
        prop_assert!(a.is_zero() || (&a * &a.inverse().unwrap()).is_one());
    }

    #[test]
    fn one_reduction_gives_what_many_do(parts in prop::array::uniform5(long_fraction())) {
        let [a, b, c, d, e] = &parts;
        let expected = &(&(a - &(b * c)) + &(d * &e.inverse().unwrap())) - e;
        let [a, b, c, d, e] = parts.map(Expr::<()>::constant);
        let found = (a - b * c + d / e.clone() - e).evaluate(&|_| unreachable!()).unwrap();
        prop_assert_eq!(found.number.to_string(), expected.to_string());
    }

    #[test]
    fn signs_multiply(a in real(), b in real()) {
        prop_assert_eq!((&a * &b).sign() as i8, a.sign() as i8 * b.sign() as i8);
        prop_assert_eq!(a.compare(&b), b.compare(&a).reverse());
    }

    #[test]
    fn a_printed_number_reads_back(a in complex(), with_pi in any::<bool>()) {
        let a = if with_pi { &(&a * &Number::pi()) + &Number::pi().inverse().unwrap() } else { a };
        prop_assert_eq!(&read(&a.to_string()), &a);
        prop_assert_eq!(Typed::read(&a.to_string()).unwrap().value.number, a);
    }

    #[test]
    fn a_printed_decimal_reads_back(significand in -99_999..99_999i64, exponent in -20..20i64) {
        let decimal = Decimal { significand: significand.into(), exponent };
        let typed = Typed::read(&decimal.to_string()).unwrap();
        prop_assert_eq!(typed.value.number, decimal.to_rational().into());
        prop_assert_eq!(typed.last_place, Some(exponent));
    }

    #[test]
    fn ties_round_away_from_zero(units in 0..100_000i64, places in 0..8u32, sign in prop::sample::select(&[-1i64, 1][..])) {
        let unit = Number::from(power_of_ten(-i64::from(places)));
        let tie = &Number::ratio(sign * (2 * units + 1), 2) * &unit;
        let hair = &read("sqrt(2)*1e-70") * &sign.into();
        let rounded = |x: Number| Rounding::Places(places).round(&x.into()).number;
        prop_assert_eq!(rounded(&tie - &hair), &unit * &(sign * units).into());
        prop_assert_eq!(rounded(tie), &unit * &(sign * (units + 1)).into());
    }

    #[test]
    fn a_root_squares_back(a in complex()) {
        let root = Value::from(a.clone()).sqrt();
        let error = &(&root.number * &root.number) - &a;
        let close = if root.approximate { error.magnitude() < Some(-60) } else { error.is_zero() };
        prop_assert!(close && root.number.sign().is_ge());
    }

    #[test]
    fn rational_and_quadratic_roots_are_exact(
        lines in prop::collection::vec((-6..6i64, 1..4i64), 0..4),
        parabolas in prop::collection::vec((-4..4i64, -6..6i64), 1..3),
    ) {
        let mut roots: Vec<Number> = lines.iter().map(|&(p, q)| Number::ratio(p, q)).collect();
        for (centre, square) in parabolas {
            roots.extend(["+", "-"].map(|sign| read(&format!("{centre}/2{sign}sqrt({square})"))));
        }
        let mut coefficients = vec![Number::from(3)];
        for root in &roots {
            coefficients.push(0.into());
            for k in (1..coefficients.len()).rev() {
                coefficients[k] = &coefficients[k] - &(root * &coefficients[k - 1]);
            }
        }
        let found = Polynomial::new(coefficients).roots();
        prop_assert_eq!(found.iter().map(|root| root.multiplicity).sum::<usize>(), roots.len());
        for root in &found {
            prop_assert!(!root.value.approximate);
            prop_assert_eq!(roots.iter().filter(|&r| *r == root.value.number).count(), root.multiplicity);
        }
        prop_assert!(found.is_sorted_by(|a, b| a.value.number.compare_modulus(&b.value.number).is_ge()));
    }

    #[test]
    fn any_text_is_read_or_refused(text in "([-+*/^(){}.,e √¾²i0-9]|sqrt|ln|cos|pi|\\\\frac|10\\^){0,14}") {
        if let Ok(formula) = Expr::<String>::parse(&text, &|_| None) {
            let again = Expr::<String>::parse(&formula.to_text(&String::clone), &|_| None).unwrap();
            let value = |formula: &Expr<String>| formula.evaluate(&|_| unreachable!());
            prop_assert_eq!(value(&again), value(&formula));
        }
        if let Ok(typed) = Typed::read(&text) {
            prop_assert!(typed.last_place.is_none() || !typed.value.approximate);
        }
    }
}
