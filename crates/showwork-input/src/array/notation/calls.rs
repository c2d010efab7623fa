//! Calls that build a matrix in NumPy, SymPy, Sage, Maxima, Mathematica, Maple and R.

use showwork_trace::{Phrase, phrase};

use super::Operation::{Conjugate, Transpose};
use super::{StrippedArray, expression};
use crate::array::brackets::{self, OPENING, ROWS};
use crate::text::excerpt;

/// Arguments that only say what type the entries have.
const TYPES: [&str; 9] = ["ZZ", "QQ", "RR", "CC", "SR", "RDF", "CDF", "float", "complex"];

/// The text before the name that ends `text`, and that name with its modules, such as `np.array`.
pub fn split_name(text: &str) -> (&str, &str) {
    let text = text.trim_end_matches(' ');
    let start = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '.').len();
    let name = text[start..].trim_start_matches('.');
    (&text[..text.len() - name.len()], name)
}

/// The matrix that the call of `name` builds, or `None` if it is no call that is known.
pub fn read(name: &str, arguments: &str, depth: usize) -> Result<Option<StrippedArray>, Phrase> {
    let inner = || expression(arguments, depth + 1);
    // In a call a comma is never a decimal one, and a line may break after it.
    let spaced = || pattern!(r",\s*").replace_all(arguments, ", ");
    Ok(match name.rsplit('.').next().unwrap_or_default() {
        "t" if !arguments.trim_start().starts_with(char::is_alphabetic) => None,
        "t" | "transpose" | "Transpose" => {
            inner()?.map(|plain: StrippedArray| plain.then([Transpose]))
        }
        "ctranspose" | "ConjugateTranspose" | "HermitianTranspose" => {
            inner()?.map(|plain: StrippedArray| plain.then([Conjugate, Transpose]))
        }
        "MatrixForm" | "TableForm" | "N" => inner()?,
        "c" if arguments.contains(',') => {
            Some(StrippedArray::of_lines(vec![spaced().replace('\n', " ")]))
        }
        // With no size, R makes a column.
        "matrix"
            if arguments.starts_with("c(") && brackets::split_at(arguments, &[',']).len() == 1 =>
        {
            Some(build(&spaced(), depth)?.then([Transpose]))
        }
        "cbind" => Some(build(&spaced(), depth)?.then([Transpose])),
        "array" | "Array" | "asarray" | "asmatrix" | "mat" | "matrix" | "Matrix" | "rbind"
        | "ImmutableMatrix" | "tensor" | "vector" | "Vector"
            if arguments.contains(OPENING) || arguments.contains(['\'', '"']) =>
        {
            Some(build(&spaced(), depth)?)
        }
        _ => None,
    })
}

/// From the arguments of a constructor: the entries or the rows, and perhaps the size.
fn build(arguments: &str, depth: usize) -> Result<StrippedArray, Phrase> {
    if let Some(found) = pattern!(r#"^\s*['"]([^'"]*)['"]\s*$"#).captures(arguments) {
        return Ok(StrippedArray::of_lines(vec![found[1].to_owned()]));
    }
    let refusal = |text: &str| phrase!("input.argument", text = excerpt(text));
    let (mut lists, mut size, mut by_rows) = (Vec::new(), [None; 2], None);
    for argument in brackets::split_at(arguments, &[',']).into_iter().map(str::trim) {
        let (key, value) = match brackets::split_at(argument, &['='])[..] {
            [key, value] => (key.trim(), value.trim()),
            _ => ("", argument),
        };
        match (key, value, value.parse::<usize>()) {
            ("dtype" | "datatype", ..) | ("", "", _) => {}
            ("", ..) if TYPES.contains(&value) => {}
            ("" | "nrow", _, Ok(rows @ 1..)) if size[0].is_none() => size[0] = Some(rows),
            ("" | "ncol", _, Ok(columns @ 1..)) if size[1].is_none() => size[1] = Some(columns),
            ("" | "byrow", "TRUE" | "T", _) => by_rows = Some(true),
            ("" | "byrow", "FALSE" | "F", _) => by_rows = Some(false),
            ("" | "data", ..) => {
                lists.push((value, expression(value, depth + 1)?.ok_or_else(|| refusal(value))?));
            }
            _ => return Err(refusal(argument)),
        }
    }
    let is_flat = |plain: &StrippedArray| plain.lines.len() == 1 && plain.operations.is_empty();
    let is_sized = size != [None; 2];
    match <[(&str, StrippedArray); 1]>::try_from(lists) {
        Ok([(_, plain)]) if !is_sized => Ok(plain),
        Ok([(text, plain)]) if plain.operations.is_empty() => {
            // R fills a matrix column by column, and the others row by row.
            let by_rows = by_rows.unwrap_or(!text.starts_with("c("));
            let lines = shaped(&plain.lines, size, by_rows);
            lines
                .map(StrippedArray::of_lines)
                .ok_or_else(|| phrase!("input.size", text = excerpt(text)))
        }
        Err(rows)
            if !is_sized && rows.iter().all(|(_, row): &(&str, StrippedArray)| is_flat(row)) =>
        {
            Ok(StrippedArray::of_lines(
                rows.into_iter().flat_map(|(_, row): (&str, StrippedArray)| row.lines).collect(),
            ))
        }
        _ => Err(refusal(arguments)),
    }
}

/// The entries of `lines` in rows of the `size` that is stated, if they fill it exactly.
fn shaped(lines: &[String], size: [Option<usize>; 2], by_rows: bool) -> Option<Vec<String>> {
    let entries: Vec<&str> =
        lines.iter().flat_map(|line: &String| brackets::split_at(line, &[','])).collect();
    let height = size[0].or(size[1].map(|width: usize| entries.len() / width))?;
    let width = size[1].or(entries.len().checked_div(height))?;
    if height.checked_mul(width)? != entries.len() {
        return None;
    }
    if lines.len() > 1 {
        return (lines.len() == height).then(|| lines.to_vec());
    }
    let entry = |i: usize, j: usize| entries[if by_rows { i * width + j } else { j * height + i }];
    Some(
        (0..height)
            .map(|i: usize| (0..width).map(|j: usize| format!("{}&", entry(i, j))).collect())
            .collect(),
    )
}

/// Maple's `<1, 2; 3, 4>`, `<<1 | 2>, <3 | 4>>` or `<<1, 3> | <2, 4>>`, in the brackets of rows.
pub fn without_angles(text: &str) -> Option<String> {
    let (before, rest) = text.split_once('<')?;
    let (inside, after) =
        rest.rsplit_once('>').filter(|(_, after)| !after.trim().contains('\n'))?;
    let inside = pattern!(r",\s*").replace_all(inside.trim(), ", ").replace('\n', " ");
    let (lines, between, transposition): (Vec<&str>, &[char], &str) =
        match inside.strip_prefix('<').and_then(|nested: &str| nested.strip_suffix('>')) {
            Some(nested) if pattern!(r">\s*\|").is_match(nested) => {
                (pattern!(r">\s*\|\s*<").split(nested).collect(), &[','], ".'")
            }
            Some(nested) => (pattern!(r">\s*[,;]\s*<").split(nested).collect(), &['|'], ""),
            None if inside.contains(';') => (inside.split(';').collect(), &[',', '|'], ""),
            None => (inside.split('|').collect(), &[','], ".'"),
        };
    let row = |line: &&str| brackets::split_at(line, between).join("&") + "&\n";
    let rows: String = lines.iter().map(row).collect();
    Some(format!("{before}{}{rows}{}{transposition}{after}", ROWS[0], ROWS[1]))
}
