//! Takes the dress of MATLAB, Scilab, NumPy, Mathematica or LaTeX off a matrix.

pub struct Plain {
    /// The rows, or what may still be split into rows at semicolons.
    pub lines: Vec<String>,
    /// It stood in square brackets, where a comma usually parts entries.
    pub bracketed: bool,
    pub transposed: bool,
    /// It is bare lines, as a file or a spreadsheet gives them.
    pub may_have_headings: bool,
}

pub fn strip(text: &str) -> Plain {
    // Most input is bare, and compiling patterns would take longer than solving it.
    let is_bare = text.chars().all(|c| c.is_ascii_digit() || " \t\n.,;/-+e".contains(c))
        && !text.contains("...");
    let (text, transposed) = if is_bare { (text.to_owned(), false) } else { undressed(text) };
    let mut text = text.trim_matches(['\n', ' ']);
    let mut bracketed = false;
    if let Some(inside) = inside_brackets(text)
        .filter(|_| !text.starts_with('(') || text.contains([',', ';', ' ', '\n']))
    {
        (bracketed, text) = (!text.starts_with('('), inside.trim());
    }
    let groups = if is_bare { None } else { rows_in_brackets(text, bracketed) };
    let lines = groups
        .unwrap_or_else(|| text.lines().map(unframed).filter(|line| !line.is_empty()).collect());
    Plain { may_have_headings: lines.len() > 1 && !bracketed, lines, bracketed, transposed }
}

fn undressed(text: &str) -> (String, bool) {
    let text: String = text.chars().filter_map(plain_character).collect();
    let text = pattern!(r"(?m)^\s*```\w*\s*$").replace_all(&text, "");
    let text = pattern!(r"(\.\.\.|…)[ \t]*\n").replace_all(&text, " ");
    let text = pattern!(r"(?m)(^|\s)%(\s.*)?$|//.*$").replace_all(&text, "");
    let text = pattern!(r"^\s*(\$+|\\\[|>>|-->)?\s*([^\s\d\[({\\=+\-][^\s=]*\s*:?=[ \t]*)?")
        .replace(&text, "");
    let text = pattern!(r"(\$+|\\\])?[\s;]*$").replace(&text, "");
    let ending = pattern!(r"([\])}])\s*(\.?'|\.T|\^\{?(T|\\top)\}?|ᵀ)$");
    let transposed = ending.is_match(&text);
    let text = ending.replace(&text, "$1");
    let call = pattern!(
        r"(?s)^(?:\w+\.)*(?:array|asarray|matrix|mat|Matrix|MatrixForm|Vector)\s*[(\[]\s*(.*?)\s*(?:,\s*dtype\s*=[^)]*)?[)\]]$"
    );
    let text = call.replace(&text, "$1").into_owned();
    let text = text
        .strip_prefix(['\'', '"'])
        .and_then(|rest| rest.strip_suffix(['\'', '"']))
        .filter(|inside| !inside.contains('"'))
        .unwrap_or(&text);
    (from_latex(text).unwrap_or_else(|| text.to_owned()), transposed)
}

fn plain_character(c: char) -> Option<char> {
    match c {
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        '\n' | '\t' => Some(c),
        '−' | '–' | '—' | '‑' => Some('-'),
        '│' | '¦' | '┃' => Some('|'),
        '⎡' | '⎢' | '⎣' | '⎤' | '⎥' | '⎦' | '⎛' | '⎜' | '⎝' | '⎞' | '⎟' | '⎠' => {
            Some(' ')
        }
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    }
}

/// The rows of a LaTeX matrix as lines, with `&` between the entries and around the bar.
fn from_latex(text: &str) -> Option<String> {
    let found = pattern!(
        r"(?s)\\begin\{\w*(?:matrix|array)\*?\}(?:\[[lcr|]*\]|\{([lcr| ]*)\})?(.*)\\end\{"
    )
    .captures(text);
    let (columns, body) = match &found {
        Some(found) => {
            (found.get(1).map_or("", |columns| columns.as_str()), found.get(2)?.as_str())
        }
        None => ("", text.contains("\\\\").then_some(text)?),
    };
    let bar = columns.replace(' ', "").trim_matches('|').find('|');
    let body = body.replace("\\hline", "").replace("{,}", ".").replace('\n', " ");
    let row = |row: &str| {
        let mut entries: Vec<&str> = row.split('&').collect();
        bar.filter(|&bar| bar < entries.len()).inspect(|&bar| entries.insert(bar, "|"));
        entries.join("&") + "&\n"
    };
    Some(
        pattern!(r"\\\\(\[[^\]]*\])?|\\cr")
            .split(&body)
            .filter(|row| !row.trim().is_empty())
            .map(row)
            .collect(),
    )
}

/// Where the bracket that opens `text` closes.
fn closing(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    text.starts_with(['[', '(', '{']).then_some(())?;
    text.char_indices().find_map(|(at, c)| {
        match c {
            '[' | '(' | '{' => depth += 1,
            ']' | ')' | '}' => depth -= 1,
            _ => {}
        }
        (depth == 0).then_some(at)
    })
}

fn inside_brackets(text: &str) -> Option<&str> {
    closing(text).filter(|&end| end + 1 == text.len()).map(|end| &text[1..end])
}

/// `[1, 2], [3, 4]`: nothing but groups in brackets. In `[(1+i) (2-i)]` they are entries.
fn rows_in_brackets(mut text: &str, within_square: bool) -> Option<Vec<String>> {
    let mut rows = Vec::new();
    while !text.is_empty() {
        let end = closing(text)?;
        let row = text[1..end].replace('\n', " ");
        let is_entry = text.starts_with('(')
            && !row.contains([',', ';'])
            && (within_square || super::splitting::at_spaces(&row).len() < 2);
        if is_entry {
            return None;
        }
        // Inside nested brackets a comma never is a decimal one.
        rows.push(if within_square && !row.contains(';') { row.replace(',', ", ") } else { row });
        text = text[end + 1..].trim_start_matches([',', ';', ' ', '\t', '\n']);
    }
    Some(rows).filter(|rows| !rows.is_empty())
}

/// A line without the frame that Scilab, Markdown or a typist draws round a matrix.
fn unframed(line: &str) -> String {
    let line = line.trim_matches(' ');
    let framed = line.strip_prefix(['|', '!']).and_then(|inside| inside.strip_suffix(['|', '!']));
    match framed {
        _ if line.chars().all(|c| "-|:+ \t".contains(c)) => String::new(),
        Some(inside)
            if inside.split('|').all(|cell| super::splitting::at_spaces(cell).len() == 1) =>
        {
            inside.replace('|', " ")
        }
        _ => framed.unwrap_or(line).to_owned(),
    }
}
