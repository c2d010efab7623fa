//! A matrix as MATLAB, Scilab, Julia, R, pandas and SymPy print it, or as a Markdown table.

use showwork_number::Value;

use super::beside::leading_factor;
use crate::array::brackets::ROWS;
use crate::array::headings::counts_from;
use crate::array::spaces::at_spaces;

const LEFT: [char; 6] = ['⎡', '⎢', '⎣', '⎛', '⎜', '⎝'];
const RIGHT: [char; 6] = ['⎤', '⎥', '⎦', '⎞', '⎟', '⎠'];

/// Rewrites a matrix drawn with tall brackets into the brackets of rows. Text beside any of its
/// lines applies to the whole matrix.
pub fn in_brackets(text: &str) -> Option<String> {
    text.contains(LEFT).then_some(())?;
    let [mut before, mut rows, mut after] = [const { String::new() }; 3];
    for line in text.lines() {
        let parts =
            line.split_once(LEFT).and_then(|(left, rest)| Some((left, rest.split_once(RIGHT)?)));
        match parts {
            Some((left, (row, right))) => {
                before += left.trim();
                rows.extend([row, "\n"]);
                after.extend([right, " "]);
            }
            None if rows.is_empty() => before.extend([line, "\n"]),
            None => after.extend([line, " "]),
        }
    }
    Some(format!("{before}{}{rows}{}{after}", ROWS[0], ROWS[1]))
}

/// NumPy lines up the parts of complex numbers with spaces, as in `3. -0.5j`.
pub fn without_complex_padding(text: &str) -> String {
    if !text.contains('j') {
        return text.to_owned();
    }
    pattern!(r"(\.\d*) +([+-] *\d+\.\d*j)").replace_all(text, "$1$2").into_owned()
}

/// MATLAB's common factor, as in `1.0e+03 *`, and the rows that follow it.
pub fn scale(text: &str) -> Option<(Value, &str)> {
    let line = pattern!(r"^\s*(1\.0+e[+-]\d+ +\*\s|.*(\*|×|·|⋅)[ \t]*\n)").find(text)?;
    Some((leading_factor(line.as_str().trim())?, &text[line.end()..]))
}

/// Without the size above a matrix and the numbers of its rows and columns. A wide matrix that
/// was printed in blocks is put together again.
pub fn without_margins(text: &str) -> String {
    let text = without_size(text);
    if let Some(vector) = r_vector(text) {
        return vector;
    }
    if !text.contains("olumn") && !text.contains("[,") && !text.contains(",] ") {
        return text.to_owned();
    }
    let columns =
        pattern!(r"^\s*([Cc]olumns? \d+( (through|to|and) \d+)?:?|(\[ ?, ?\d+\]\s*)+)\s*$");
    let row_number = pattern!(r"^\s*\[ *\d+,\] +([^\s\[])");
    let (mut above, mut rows, mut next) = (String::new(), Vec::<String>::new(), None);
    for line in text.lines().filter(|line: &&str| !line.trim().is_empty()) {
        let row = row_number.replace(line, "$1");
        match &mut next {
            _ if columns.is_match(line) => next = Some(0),
            None => above.extend([&row, "\n"]),
            Some(at) => {
                rows.resize(rows.len().max(*at + 1), String::new());
                rows[*at].extend(["   ", &row]);
                *at += 1;
            }
        }
    }
    above + &rows.join("\n")
}

/// Without a first line such as `2×2` or `3-element Vector{Int64}:`, if so many rows follow.
fn without_size(text: &str) -> &str {
    let size = pattern!(r"^\s*(\d+)([×x]\d+|-element)( +[A-Za-z].*)? *\n").captures(text);
    let rest = size.and_then(|size: regex_lite::Captures| {
        let rest = &text[size[0].len()..];
        let rows =
            rest.lines().filter(|line: &&str| !line.trim().is_empty() && !line.ends_with('*'));
        (size[1].parse() == Ok(rows.count())).then_some(rest)
    });
    rest.unwrap_or(text)
}

/// R begins each line of a vector with the number of its first entry: `[1] 5 13`.
fn r_vector(text: &str) -> Option<String> {
    let mut entries: Vec<&str> = Vec::new();
    for line in text.trim().lines() {
        let rest = line.trim_start().strip_prefix(&format!("[{}] ", entries.len() + 1))?;
        rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-').then_some(())?;
        entries.extend(rest.split_whitespace());
    }
    Some(entries.join(" "))
}

/// pandas and R end each heading where its column ends, and have none over the names of the rows.
/// Gives the lines with tabs between their cells, and an empty corner.
pub fn data_frame(text: &str) -> Option<Vec<String>> {
    fn ends(line: &str) -> Vec<usize> {
        let characters: Vec<char> = line.chars().chain([' ']).collect();
        (1..characters.len())
            .filter(|&at: &usize| characters[at] == ' ' && characters[at - 1] != ' ')
            .collect()
    }
    let lines: Vec<&str> = text.lines().filter(|line: &&str| !line.trim().is_empty()).collect();
    let (heading, rows) = lines.split_first().filter(|(first, _)| first.starts_with("  "))?;
    let columns = ends(heading);
    let is_aligned = rows.iter().all(|row: &&str| ends(row).get(1..) == Some(&columns));
    let is_named =
        heading.split_whitespace().all(|name: &str| name.starts_with(char::is_alphabetic))
            || counts_from(heading.split_whitespace()) == Some(0);
    let cells = |line: &&str| line.split_whitespace().collect::<Vec<&str>>().join("\t");
    (is_aligned && is_named && !rows.is_empty()).then(|| {
        [format!("\t{}", cells(heading))].into_iter().chain(rows.iter().map(cells)).collect()
    })
}

/// The lines that are not empty, without the frame that Scilab, Markdown or a typist draws.
pub fn unframed(text: &str) -> Vec<String> {
    // A lone `-` is a sign, or stands for a missing number.
    let is_rule = |line: &str| {
        line.chars().all(|c: char| "-|!:+ \t".contains(c))
            && (!line.contains(['-', '+']) || line.contains("---") || line.contains(['|', ':']))
    };
    let lines = || text.lines().map(|line: &str| line.trim_matches(' '));
    let is_markdown = lines().nth(1).is_some_and(|line: &str| {
        is_rule(line) && line.contains('-') && line.trim_matches('|').contains('|')
    });
    let row = |line: &str| {
        let framed =
            line.strip_prefix(['|', '!']).and_then(|rest: &str| rest.strip_suffix(['|', '!']));
        let inside = framed.unwrap_or(line);
        let is_cells = (framed.is_some() || is_markdown)
            && inside.contains('|')
            && (is_markdown || inside.split('|').all(|cell: &str| at_spaces(cell).len() < 2));
        if is_cells { inside.replace('|', "\t") } else { inside.to_owned() }
    };
    lines().filter(|line: &&str| !is_rule(line)).map(row).collect()
}
