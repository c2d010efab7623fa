//! A linear system typed as equations: `2x + y = 5; 4x + 5y = 13`.

mod form;
mod lines;
mod unknowns;

use showwork_number::{Typed, Value};
use showwork_trace::{Count, Phrase, phrase};

use crate::array::{self, Array};
use crate::text::excerpt;
use form::LinearForm;
pub(crate) use form::{is_name, linear_form, names, plain_names};
pub(crate) use unknowns::is_usual;

pub(crate) struct System {
    pub unknowns: Vec<String>,
    /// [A | b].
    pub array: Array,
}

/// Whether `text` is equations and not, say, `A = [1 2; 3 4]`. A lone `y = 2x` is an equation
/// only where equations are `expected`.
pub(crate) fn is_system(text: &str, expected: bool) -> bool {
    if !text.contains('=') || !text.contains(char::is_alphabetic) {
        return false;
    }
    let has_matrix = || pattern!(r"[Mm]atrix|array|bind\(|\[[^\]=]*[,; ][^\]=]*\]").is_match(text);
    match array::has_equals_sign(text) {
        Some(true) => true,
        Some(false) => expected && !has_matrix(),
        None => !has_matrix(),
    }
}

/// `declared` are the unknowns in their order, if the problem names them.
pub(crate) fn read(text: &str, declared: &[String]) -> Result<System, Phrase> {
    let (lines, places) = lines::split(text)?;
    let declared: Vec<String> = declared.iter().map(|name: &String| plain_names(name)).collect();
    let equation = |(at, line): (usize, &String)| {
        sides(line, &declared).map_err(|cause: Phrase| {
            phrase!("input.in-equation", number = Count(at + 1), text = excerpt(line), cause)
        })
    };
    let equations: Vec<[LinearForm; 2]> =
        lines.iter().enumerate().map(equation).collect::<Result<_, _>>()?;
    let unknowns = unknowns::find(&lines, &equations, &declared)?;
    let difference = |name: &str, minuend: &LinearForm, subtrahend: &LinearForm| {
        let [minuend, subtrahend] = [minuend, subtrahend]
            .map(|side: &LinearForm| side.get(name).cloned().unwrap_or_else(|| Value::from(0)));
        Typed { value: minuend.minus(&subtrahend), last_place: places.map(|places: i64| -places) }
    };
    let row = |[left, right]: &[LinearForm; 2]| {
        let coefficients = unknowns.iter().map(|name: &String| difference(name, left, right));
        coefficients.chain([difference("", right, left)]).collect()
    };
    let array = Array { rows: equations.iter().map(row).collect(), bar: Some(unknowns.len()) };
    Ok(System { array, unknowns })
}

fn sides(line: &str, declared: &[String]) -> Result<[LinearForm; 2], Phrase> {
    let line = unknowns::without_false_exponents(&line.replace("==", "="), declared);
    let (left, right) = line.split_once('=').ok_or_else(|| phrase!("input.no-equals"))?;
    // A number by itself may have spaces in it, as `1 1/2` has.
    let number = || Some([(String::new(), Typed::read(right).ok()?.value)].into());
    let left = linear_form(left, declared)?;
    Ok([left, linear_form(right, declared).or_else(|cause: Phrase| number().ok_or(cause))?])
}
