//! Aligned tables and matrices, drawn with box characters.

use showwork_grade::Verdict;
use unicode_width::UnicodeWidthStr;

use super::plain;
use crate::Language;
use crate::document::{Frame, Grid, Slot, SlotMark, Text};

const LINE: usize = 100;

/// Continuation lines get three times the indent, so prose, which has none, stays flush.
pub fn wrap(text: &str, indent: &str) -> String {
    let hanging = indent.repeat(3);
    let options = textwrap::Options::new(LINE)
        .initial_indent(indent)
        .subsequent_indent(&hanging)
        .break_words(false);
    textwrap::fill(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation))
}

pub fn definitions(entries: &[(Text, Text)], language: Language) -> String {
    let term = |term: &Text| format!("  {}  ", plain::text(term, language).replace('`', ""));
    let width = entries.iter().map(|entry| term(&entry.0).width()).max().unwrap_or(0);
    let entry = |(name, meaning): &(Text, Text)| {
        let (first, others) = (left(&term(name), width), " ".repeat(width));
        textwrap::fill(
            &plain::text(meaning, language),
            textwrap::Options::new(LINE).initial_indent(&first).subsequent_indent(&others),
        )
    };
    entries.iter().map(entry).collect::<Vec<_>>().join("\n")
}

fn right(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width())) + text
}

fn left(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}

/// The text of a slot between its two marks, which may be spaces.
fn marked(slot: &Slot, language: Language) -> String {
    let marks = [
        (SlotMark::Pivot, "[", "]"),
        (SlotMark::Stair, " ", "|1"),
        (SlotMark::Verdict(Verdict::Wrong), " ", "✗"),
        (SlotMark::Verdict(Verdict::Follows), " ", "→"),
        (SlotMark::Verdict(Verdict::Unreadable), " ", "?"),
        (SlotMark::Changed, " ", "*"),
    ];
    let found = marks.into_iter().find(|&(mark, ..)| slot.has(mark));
    let (before, after) = found.map_or((" ", " "), |(_, before, after)| (before, after));
    let text = if slot.has(SlotMark::Verdict(Verdict::Missing)) || slot.has(SlotMark::Blank) {
        "___".into()
    } else {
        plain::text(&slot.text, language).replace('`', "")
    };
    format!("{before}{text}{after}{}", " ".repeat(slot.padding))
}

/// The rows, headings first, with each column brought to one width.
fn aligned(grid: &Grid, language: Language) -> Vec<Vec<String>> {
    let headings = (!grid.headings.is_empty()).then(|| {
        grid.headings
            .iter()
            .map(|heading| format!(" {} ", plain::text(heading, language)))
            .collect()
    });
    let body =
        grid.rows.iter().map(|row| row.slots.iter().map(|slot| marked(slot, language)).collect());
    let mut rows: Vec<Vec<String>> = headings.into_iter().chain(body).collect();
    for j in 0..grid.width() {
        let width = rows.iter().map(|row| row[j].width()).max().unwrap_or(0);
        for (i, row) in rows.iter_mut().enumerate() {
            let centred =
                if i == 0 && !grid.headings.is_empty() { (width - row[j].width()) / 2 } else { 0 };
            row[j] = left(&right(&row[j], width - centred), width);
        }
    }
    rows
}

fn across(cells: &[String], rules: &[bool], rule: &str) -> String {
    cells
        .iter()
        .zip(rules)
        .flat_map(|(cell, &ruled)| [if ruled { rule } else { "" }, cell])
        .collect()
}

pub fn scheme(grid: &Grid, language: Language) -> String {
    let (mut rows, mut rules) = (aligned(grid, language), grid.rules.clone());
    let top = usize::from(!grid.headings.is_empty());
    if grid.has_row_headings() {
        let headings =
            grid.rows.iter().map(|row| format!(" {} ", plain::text(&row.heading, language)));
        let headings: Vec<String> = vec![String::new(); top].into_iter().chain(headings).collect();
        let width = headings.iter().map(|heading| heading.width()).max().unwrap_or(0);
        rows.iter_mut()
            .zip(headings)
            .for_each(|(row, heading)| row.insert(0, left(&heading, width)));
        rules = [&[false, true], rules.get(1..).unwrap_or_default()].concat();
    }
    let dashes: Vec<String> =
        rows.first().into_iter().flatten().map(|cell| "─".repeat(cell.width())).collect();
    let rule = |[first, middle, last]: [&str; 3]| {
        format!("{first}{}{last}", across(&dashes, &rules, middle))
    };
    let mut lines = vec![wrap(&plain::text(&grid.title, language), ""), rule(["┌", "┬", "┐"])];
    for (i, row) in rows.iter().enumerate() {
        if i > 0 && (i == top || grid.rows[i - top].ruled) {
            lines.push(rule(["├", "┼", "┤"]));
        }
        lines.push(format!("│{}│", across(row, &rules, "│")));
    }
    lines.push(rule(["└", "┴", "┘"]));
    lines.join("\n")
}

fn matrix(grid: &Grid, language: Language) -> Vec<String> {
    let (rows, label) = (aligned(grid, language), plain::text(&grid.title, language));
    let (last, middle) = (rows.len().saturating_sub(1), rows.len().saturating_sub(1) / 2);
    let line = |(i, row): (usize, &Vec<String>)| {
        let [open, close] = match (grid.frame, i) {
            (Frame::Brace, _) if last == 0 => ["", ""],
            (Frame::Brace, 0) => ["⎧", ""],
            (Frame::Brace, _) => [
                if i == last {
                    "⎩"
                } else if i == middle {
                    "⎨"
                } else {
                    "⎪"
                },
                "",
            ],
            _ if last == 0 => ["(", ")"],
            (_, 0) => ["⎛", "⎞"],
            _ if i == last => ["⎝", "⎠"],
            _ => ["⎜", "⎟"],
        };
        let label = left(
            if i == middle { &label } else { "" },
            label.width() + usize::from(!label.is_empty()),
        );
        let row: Vec<String> = row
            .iter()
            .map(
                |cell| if grid.frame == Frame::Brace { cell[1..].to_owned() } else { cell.clone() },
            )
            .collect();
        format!(
            "{label}{open}{}{}{close}",
            if grid.frame == Frame::Brace { " " } else { "" },
            across(&row, &grid.rules, "│")
        )
    };
    rows.iter().enumerate().map(line).collect()
}

/// Side by side, as many as a line holds.
pub fn matrices(grids: &[Grid], language: Language) -> String {
    let width = |lines: &[String]| lines.iter().map(|line| line.width()).max().unwrap_or(0);
    let mut bands: Vec<Vec<String>> = Vec::new();
    for drawn in grids.iter().map(|grid| matrix(grid, language)) {
        match bands
            .last_mut()
            .filter(|band| width(band) + width(&drawn) + 3 <= LINE && band.len() == drawn.len())
        {
            Some(band) => {
                let used = width(band) + 3;
                band.iter_mut()
                    .zip(drawn)
                    .for_each(|(line, more)| *line = left(line, used) + &more);
            }
            None => bands.push(drawn.into_iter().map(|line| format!("  {line}")).collect()),
        }
    }
    bands.iter().map(|band| band.join("\n")).collect::<Vec<_>>().join("\n\n")
}
