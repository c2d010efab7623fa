//! A result as a person types it.

use showwork_input::{Shape, Written, read_array};
use showwork_methods::Method;
use showwork_methods::space::columns;
use showwork_number::{Expr, Typed, Value, normalize};
use showwork_trace::{Cell, Datum, Equivalence, Output, Phrase};

pub enum Stated {
    /// Rows. A vector or a list has one number in each.
    Numbers(Vec<Vec<Typed>>),
    /// Whether it means the word of the result.
    Word(bool),
}

/// `output` tells what shape to expect.
pub fn read(method: &Method, output: &Output, written: &Written) -> Result<Stated, Phrase> {
    let vector = |length: usize| {
        read_array(&written.text, Shape::Vector(Some(length))).map(|array| array.rows)
    };
    let rows = match &output.datum {
        Datum::Word(word) => return Ok(Stated::Word(means(method.id, word, &written.text))),
        Datum::Scalar(_) | Datum::Count(_) => vec![vec![written.number()?]],
        Datum::Polynomial(cells) => {
            polynomial(&written.text).map_or_else(|| vector(cells.len()), Ok)?
        }
        // A list has `null` where there is no ratio, and so a gap between two `&`.
        Datum::Vector(cells) | Datum::List(cells) if cells.contains(&Cell::BLANK) => {
            let entry = |text: &str| {
                Written::from(if text.trim().is_empty() { "0" } else { text })
                    .number()
                    .map(|typed| vec![typed])
            };
            written.text.split('&').take(cells.len()).map(entry).collect::<Result<_, _>>()?
        }
        Datum::Vector(cells) | Datum::List(cells) => vector(cells.len())?,
        Datum::Counts(counts) => vector(counts.len())?,
        Datum::Indices(indices) => vector(indices.len())?,
        Datum::Matrix(rows) => {
            let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
            let is_set = matches!(
                output.equivalence,
                Equivalence::Scale | Equivalence::Span | Equivalence::Spans(_)
            );
            let shaped = |rows: usize, columns: usize| {
                read_array(
                    &written.text,
                    Shape::Matrix { rows: Some(rows), columns: Some(columns) },
                )
            };
            let array = shaped(height, width)?;
            // Students write a set of vectors as a list just as often as in the columns of a
            // matrix.
            let is_listed = (is_set || width == 1)
                && (array.rows.len() != height
                    || written.text.trim_start().starts_with(['(', '{'])
                        && written.text.contains(')'));
            let listed = shaped(width, height)
                .ok()
                .filter(|array| is_listed && array.rows.iter().all(|row| row.len() == height));
            listed.map_or(array.rows, |array| columns(&array.rows))
        }
    };

    Ok(Stated::Numbers(rows))
}

/// `t^2 - 3t + 2`, in any one letter.
fn polynomial(text: &str) -> Option<Vec<Vec<Typed>>> {
    const HIGHEST: usize = 100;
    let plain = normalize(&showwork_input::latin(text).replace(',', "."));
    let formula = Expr::parse(&plain, &|name| {
        ["t", "x", "λ", "lambda", "s", "z"].contains(&name).then_some(())
    })
    .ok()?;
    if formula.variables().is_empty() {
        return None;
    }
    let places = plain
        .split('.')
        .skip(1)
        .map(|fraction| fraction.chars().take_while(char::is_ascii_digit).count() as i64)
        .min();
    let typed = |value: Value| vec![Typed { value, last_place: places.map(|places| -places) }];
    Some(coefficients(&formula, HIGHEST)?.into_iter().rev().map(typed).collect())
}

/// Lowest power first.
fn coefficients(formula: &Expr<()>, highest: usize) -> Option<Vec<Value>> {
    let at = |f: &[Value], k: usize| f.get(k).cloned().unwrap_or_else(|| 0.into());
    let times = |f: Vec<Value>, g: &[Value]| {
        let coefficient = |k: usize| {
            (0..=k).fold(0.into(), |sum: Value, i| sum.plus(&at(&f, i).times(&at(g, k - i))))
        };
        (f.len() + g.len() <= highest)
            .then(|| (0..f.len() + g.len() - 1).map(coefficient).collect::<Vec<Value>>())
    };
    let zero = Value::from(0);
    let constant = |formula: &Expr<()>| {
        formula.evaluate(&|_| &zero).ok().filter(|_| formula.variables().is_empty())
    };
    let parts = || formula.operands().iter().map(|part| coefficients(part, highest));
    match formula {
        _ if formula.variables().is_empty() => Some(vec![constant(formula)?]),
        Expr::Variable(()) => Some(vec![0.into(), 1.into()]),
        Expr::Negation(inner) => times(coefficients(inner, highest)?, &[(-1).into()]),
        Expr::Sum(_) => parts().try_fold(Vec::new(), |f, g| {
            g.map(|g| (0..f.len().max(g.len())).map(|k| at(&f, k).plus(&at(&g, k))).collect())
        }),
        Expr::Product(_) => parts().try_fold(vec![1.into()], |f, g| times(f, &g?)),
        Expr::Quotient(pair) => times(
            coefficients(&pair[0], highest)?,
            &[Value::from(1).over(&constant(&pair[1])?).ok()?],
        ),
        Expr::Power(pair) => {
            let (base, power) = (
                coefficients(&pair[0], highest)?,
                usize::try_from(constant(&pair[1])?.number.as_integer()?).ok()?,
            );
            (0..power.min(highest)).try_fold(vec![1.into()], |f, _| times(f, &base))
        }
        _ => None,
    }
}

/// Whether `text` is `word`, or what the wording has for it in any language or under `also`.
fn means(method: &str, word: &str, text: &str) -> bool {
    let plain = |text: &str| {
        text.to_lowercase().replace('ё', "е").replace(|c: char| !c.is_alphanumeric(), "")
    };
    let entry = |file: &str, key: &str| {
        showwork_templates::wording(file)?.1.parse::<toml::Table>().ok()?.remove(key)
    };
    let entry = entry(method, &format!("word-{word}")).or_else(|| entry("words", word));
    let spellings = entry.iter().filter_map(toml::Value::as_table).flat_map(toml::Table::values);
    let mut all = spellings
        .flat_map(|value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice))
        .filter_map(toml::Value::as_str);
    plain(word) == plain(text) || all.any(|known| plain(known) == plain(text))
}
