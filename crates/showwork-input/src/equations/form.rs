//! One side of an equation: a sum of multiples of names.

use std::collections::BTreeMap;

use showwork_number::{ArithmeticError, Expr, Value, normalize};
use showwork_trace::{Phrase, phrase};

use crate::text::latin;

/// The coefficient of each name. The constant term has the empty one.
pub type LinearForm = BTreeMap<String, Value>;

/// In Latin letters, with `x_1`, `x_{1}`, `x[1]` and `x(1)` as `x1`.
pub fn plain_names(text: &str) -> String {
    let text = latin(text);
    if !text.contains(['_', '[', '(']) {
        return text;
    }
    let indexed = pattern!(r"([A-Za-z])(?:_\{(\d+)\}|_(\d+)|\[(\d+)\]|\((\d+)\))");
    let plain = |found: &regex_lite::Captures| {
        let start = found.get(0).map_or(0, |whole: regex_lite::Match| whole.start());
        let ends_a_word = text[..start].ends_with(char::is_alphabetic) || &found[0][..2] == "i(";
        let parts = found.iter().skip(1).flatten().map(|part: regex_lite::Match| part.as_str());
        if ends_a_word && !found[0].contains('_') { found[0].to_owned() } else { parts.collect() }
    };
    indexed.replace_all(&text, plain).into_owned()
}

/// A name without its index.
pub fn letter(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// One letter, perhaps with an index.
pub fn is_name(name: &str) -> bool {
    letter(name).chars().count() == 1 && name.starts_with(char::is_alphabetic)
}

pub fn names(form: &LinearForm) -> impl Iterator<Item = &String> {
    form.keys().filter(|name: &&String| !name.is_empty())
}

/// `i` is the imaginary unit, unless it is among the `declared` unknowns.
pub fn linear_form(text: &str, declared: &[String]) -> Result<LinearForm, Phrase> {
    let has_i = declared.iter().any(|name: &String| name == "i");
    let variable = |name: &str| (is_name(name) && (has_i || name != "i")).then(|| name.to_owned());
    form_of(&Expr::parse(&normalize(&plain_names(text)), &variable)?)
}

fn form_of(formula: &Expr<String>) -> Result<LinearForm, Phrase> {
    let scaled = |form: LinearForm, by: &Value| {
        form.into_iter().map(|(name, value)| (name, value.times(by))).collect()
    };
    match formula {
        _ if formula.variables().is_empty() => Ok([(String::new(), constant(formula)?)].into()),
        Expr::Variable(name) => Ok([(name.clone(), 1.into())].into()),
        Expr::Negation(inner) => Ok(scaled(form_of(inner)?, &(-1).into())),
        Expr::Sum(terms) => terms.iter().try_fold(LinearForm::new(), |mut total, term| {
            for (name, value) in form_of(term)? {
                total.entry(name).and_modify(|known| *known = known.plus(&value)).or_insert(value);
            }
            Ok(total)
        }),
        Expr::Product(factors) => match factors
            .iter()
            .cloned()
            .partition::<Vec<_>, _>(|factor| factor.variables().is_empty())
        {
            (numbers, named) if named.len() == 1 => Ok(scaled(
                form_of(&named[0])?,
                &constant(&Expr::Product([numbers, vec![1.into()]].concat()))?,
            )),
            _ => Err(phrase!("input.not-linear")),
        },
        Expr::Quotient(pair) if pair[1].variables().is_empty() => {
            Ok(scaled(form_of(&pair[0])?, &Value::from(1).over(&constant(&pair[1])?)?))
        }
        _ => Err(phrase!("input.not-linear")),
    }
}

fn constant(formula: &Expr<String>) -> Result<Value, ArithmeticError> {
    let unused = Value::from(0);
    formula.evaluate(&|_| &unused)
}
