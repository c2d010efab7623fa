use showwork_number::{ArithmeticError, Number, Polynomial, ReadError, Rounding, Typed, Value};

fn value(text: &str) -> Value {
    text.parse().unwrap()
}

fn thirty_digits(value: &Value) -> String {
    value.number.to_decimals(|part| Some(Rounding::Digits(30).decimal(part))).unwrap()
}

#[test]
fn exact_values_print_in_simplest_form() {
    for (text, simplest) in [
        ("sqrt(50)", "5*sqrt(2)"),
        ("1/(1+sqrt(2)+sqrt(3))", "1/2+sqrt(2)/4-sqrt(6)/4"),
        ("sqrt(3+2*sqrt(2))", "1+sqrt(2)"),
        ("sqrt(-5/2)", "sqrt(10)*i/2"),
        ("sqrt(3-4*i)", "2-i"),
        ("1/i", "-i"),
        ("cos(pi/2)", "0"),
        ("cos(pi/6)", "sqrt(3)/2"),
        ("sin(pi/3+pi/2)", "1/2"),
        ("sin(-3*pi/4)", "-sqrt(2)/2"),
        ("tan(pi/3)", "sqrt(3)"),
        ("acos(-1/2)", "2*pi/3"),
        ("asin(-1)", "-pi/2"),
        ("atan(1)", "pi/4"),
        ("max(1,sqrt(2),7/5)", "sqrt(2)"),
        ("2^-2^2", "1/16"),
    ] {
        let found = value(text);
        assert_eq!(
            (found.number.to_string().as_str(), found.approximate),
            (simplest, false),
            "{text}"
        );
    }
}

#[test]
fn values_past_exactness_are_flagged_and_good_to_thirty_digits() {
    for (text, digits) in [
        ("cos(1)", "0.540302305868139717400936607443"),
        ("sqrt(1+sqrt(2))", "1.55377397403003730734415895306"),
        ("ln(2)", "0.693147180559945309417232121458"),
        ("2^(1/3)", "1.25992104989487316476721060728"),
        ("1/(1+pi)", "0.241453007005223854655569310955"),
    ] {
        assert!(value(text).approximate, "{text}");
        assert_eq!(thirty_digits(&value(text)), digits);
    }
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59];
    let sum =
        |count: usize| primes[..count].iter().map(|p| format!("+sqrt({p})")).collect::<String>();
    assert!(!value(&sum(16)).approximate && value(&sum(17)).approximate);
}

#[test]
fn a_sign_is_exact_however_close_the_call() {
    assert!(value("sqrt(10^80+1)-10^40").number.sign().is_gt());
    assert!(value("pi-3.14159265358979323846264338327950289").number.sign().is_lt());
}

#[test]
fn rounding_keeps_its_zeros() {
    let rounded =
        |text: &str, rounding: Rounding| rounding.decimal(&value(text).number).to_string();
    assert_eq!(rounded("2.675", Rounding::Places(2)), "2.68");
    assert_eq!(rounded("5/2", Rounding::Places(3)), "2.500");
    assert_eq!(rounded("-9999", Rounding::Digits(3)), "-1.00e4");
    assert_eq!(rounded("-0.0004", Rounding::Places(2)), "0.00");
    assert_eq!(value("0.333333333").number.to_string(), "333333333/1000000000");
}

#[test]
fn people_spell_a_number_in_many_ways() {
    let spellings: [(&str, &[&str]); 5] = [
        (
            "-3/4",
            &[
                "−3/4",
                "–0.75",
                "−75e−2",
                "- 0,75",
                "-.75",
                "-¾",
                r"-\frac{3}{4}",
                "-7.5D-1",
                "-7,5·10^-1",
                "≈ −7.5×10⁻¹",
                "$-0{,}75$",
                "-7,5Е-1",
            ],
        ),
        (
            "sqrt(2)/2",
            &[
                "√2/2",
                "1/sqrt(2)",
                "sqrt(1/2)",
                r"\frac{\sqrt{2}}{2}",
                "1/Sqrt[2]",
                "np.sqrt(2)/2",
                "0,5√2",
            ],
        ),
        ("7/4", &["1.75", "14/8", "1 3/4", "1¾"]),
        ("1234.5", &["1 234,5", "1\u{a0}234.5", "1,234.5", "1.234,5"]),
        ("1-2*i", &["1 − 2i", "(1-2j)", "1-2*%i", "1 - 2 I"]),
    ];
    for (meaning, texts) in spellings {
        for text in texts {
            assert_eq!(Typed::read(text).map(|typed| typed.value), Ok(value(meaning)), "{text}");
        }
    }
    assert_eq!(Typed::read("-7,50·10^-1").unwrap().last_place, Some(-3));
    assert_eq!(Typed::read("3/4").unwrap().last_place, None);
}

#[test]
fn what_is_no_number_says_why() {
    let refusal = |text: &str| Typed::read(text).unwrap_err();
    assert_eq!(refusal("7/0"), ArithmeticError::DivisionByZero.into());
    assert_eq!(refusal("ln(0)"), ArithmeticError::Undefined.into());
    assert_eq!(refusal("1e999999999"), ArithmeticError::TooLarge.into());
    assert_eq!(refusal("9^9^9^9"), ArithmeticError::TooLarge.into());
    assert_eq!(refusal(&"(".repeat(100_000)), ReadError::TooDeep);
    assert_eq!(refusal("1/2√3"), ReadError::NeedsBrackets);
    assert_eq!(refusal("1.2.3"), ReadError::Unexpected(".3".into()));
    assert_eq!(refusal("abc"), ReadError::UnknownName("abc".into()));
    assert_eq!(refusal("2*"), ReadError::Unfinished);
}

fn roots(coefficients: &str) -> Vec<(String, usize)> {
    let polynomial = Polynomial::new(coefficients.split(' ').map(|c| value(c).number));
    let text =
        |root: &Value| if root.approximate { thirty_digits(root) } else { root.number.to_string() };
    polynomial.roots().iter().map(|root| (text(&root.value), root.multiplicity)).collect()
}

#[test]
fn an_irreducible_cubic_has_rounded_roots_beside_exact_ones() {
    // (t³ − 2)²·t
    let (re, im) = ("-0.629960524947436582383605303639", "1.09112363597172140356007261419*i");
    let expected = [
        ("1.25992104989487316476721060728".into(), 2),
        (format!("{re}+{im}"), 2),
        (format!("{re}-{im}"), 2),
        ("0".into(), 1),
    ];
    assert_eq!(roots("1 0 0 -4 0 0 4 0"), expected);
}

#[test]
fn roots_of_very_different_sizes_and_of_complex_polynomials_are_found() {
    let found = roots("1 -1e30 1e30 -1");
    assert_eq!(found[1], ("1".into(), 1));
    assert_eq!(roots("1 -3*i -3 i"), [("i".to_owned(), 3)]);
    let wilkinson = (1..=20).fold(vec![Number::from(1)], |mut p, root| {
        p.push(0.into());
        (1..p.len()).rev().for_each(|k| p[k] = &p[k] - &(&p[k - 1] * &root.into()));
        p
    });
    let found = Polynomial::new(wilkinson).roots();
    assert!(found.iter().map(|root| root.value.number.as_integer()).eq((1..=20).rev().map(Some)));
}
