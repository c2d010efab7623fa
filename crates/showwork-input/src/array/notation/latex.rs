//! A matrix in LaTeX.

use crate::array::brackets::{self, ROWS};

/// `text` with its first matrix as lines in the brackets of rows, with `&` after each entry.
pub fn in_brackets(text: &str) -> String {
    if !text.contains('\\') {
        return text.to_owned();
    }
    let text = without_layout(text);
    let opening = pattern!(r"\\begin\{(([A-Za-z]*matrix|array|tabular)\*?)\}(\[[lcrtb| ]*\])?");
    let found = opening.captures(&text).and_then(|found: regex_lite::Captures| {
        let whole = found.get(0)?;
        let closing = format!("\\end{{{}}}", &found[1]);
        let end = whole.end() + text[whole.end()..].find(&closing)?;
        let option = found.get(3).map_or("", |option: regex_lite::Match| option.as_str());
        Some((whole, found.get(2)?.as_str(), option, end..end + closing.len()))
    });
    let Some((start, name, option, end)) = found else {
        let is_rows = text.contains("\\\\") && !text.contains("\\begin");
        return if is_rows { rows(&text, None) } else { text };
    };
    let (before, after) = (&text[..start.start()], &text[end.end..]);
    let body = &text[start.end()..end.start];
    let has_columns = ["array", "tabular", "amatrix"].contains(&name);
    let stated = brackets::group(body.trim_start()).filter(|_| has_columns);
    let (columns, body) = stated.unwrap_or((option, body));
    let rows = rows(body, bar(columns));
    // Only a ruled table that stands by itself may have headings.
    let is_table = has_columns && (body.contains("\\hline") || body.contains("\\midrule"));
    match name {
        _ if is_table && before.trim().is_empty() && after.trim().is_empty() => rows,
        "vmatrix" => format!("{before}|{}{rows}{}|{after}", ROWS[0], ROWS[1]),
        _ => format!("{before}{}{rows}{}{after}", ROWS[0], ROWS[1]),
    }
}

/// Without the commands that only size a bracket, leave a space or set a formula apart.
fn without_layout(text: &str) -> String {
    let command = pattern!(
        r"\\\\|\\(begin|end)\{(equation|align|aligned|gather|displaymath|math)\*?\}|\\(label|tag)\{[^}]*\}|\\(left|right)\.|\\[A-Za-z]+|\\[{}|;:,!]"
    );
    let plain = |found: &regex_lite::Captures| {
        let size = pattern!(r"^\\(left|right|middle|[Bb]igg?[lrm]?)$");
        match &found[0] {
            "\\{" | "\\lbrace" => "{",
            "\\}" | "\\rbrace" => "}",
            "\\lbrack" => "[",
            "\\rbrack" => "]",
            "\\vert" | "\\lvert" | "\\rvert" | "\\mid" | "\\vline" | "\\vrule" => "|",
            "\\!" => "",
            "\\|" | "\\," | "\\;" | "\\:" | "\\quad" | "\\qquad" | "\\displaystyle"
            | "\\nonumber" => " ",
            other if size.is_match(other) || found.iter().skip(1).any(|part| part.is_some()) => "",
            other => other,
        }
        .to_owned()
    };
    command.replace_all(text, plain).into_owned()
}

/// After how many columns a specification such as `cc|c`, `*{3}{r}|r` or `2` has its only bar.
fn bar(columns: &str) -> Option<usize> {
    if let Ok(count) = columns.parse::<usize>() {
        return Some(count);
    }
    let columns = pattern!(r"[@!]\{[^}]*\}|[\[\] ]").replace_all(columns, "");
    let [before, _] = *columns.trim_matches('|').split('|').collect::<Vec<&str>>() else {
        return None;
    };
    let count = |found: regex_lite::Captures| {
        found.get(1).map_or(Some(1), |times: regex_lite::Match| times.as_str().parse::<u16>().ok())
    };
    let counts = pattern!(r"\*\{?(\d+)\}?\{?[lcr]\}?|[lcr]").captures_iter(before).map(count);
    counts.map(|count: Option<u16>| count.map(usize::from)).sum()
}

fn rows(body: &str, bar: Option<usize>) -> String {
    let body = pattern!(r"\\(hline|toprule|midrule|bottomrule)|[\n~]").replace_all(body, " ");
    let body = body.replace("{,}", ",");
    let row = |row: &str| {
        let mut entries: Vec<&str> = row.split('&').map(unpadded).collect();
        bar.filter(|&bar: &usize| bar < entries.len()).inspect(|&bar| entries.insert(bar, "|"));
        entries.join("&") + "&\n"
    };
    let rows = pattern!(r"\\\\(\[-?[\d.]+\s*[a-z]{2}\])?|\\cr\b").split(&body);
    rows.filter(|row: &&str| !row.trim().is_empty()).map(row).collect()
}

/// `\ ` pads an entry only at its start. Further on it is what a shell has left of `\\`.
fn unpadded(entry: &str) -> &str {
    entry.trim_start().trim_start_matches("\\ ")
}
