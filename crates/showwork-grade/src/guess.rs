//! Detects guesses: one value in every blank, or only zeros and ones, such as an identity matrix.
//! They would otherwise earn marks, since some entries are right by chance and others follow from
//! the wrong ones.

use foldhash::HashMap;
use showwork_input::{Asked, Marking, Written};
use showwork_trace::{Phrase, Record, Role, Trace, phrase};

use crate::report::{CellMark, Report, ResultMark, Verdict};
use crate::score;

/// Removes the marks that a guess has earned. `blanks` are the texts in its tables. If only the
/// tables are guessed, a correct typed result keeps its share.
pub fn withhold_marks(
    report: &mut Report,
    blanks: &[String],
    key: &Trace,
    marking: &Marking,
    asked: Asked,
) {
    let mut texts: Vec<&str> = blanks.iter().map(String::as_str).collect();
    let mut verdicts: Vec<Verdict> =
        report.cells.iter().map(|mark: &CellMark| mark.verdict).collect();
    let of_tables = remark(&texts, &verdicts, key, true).filter(|_| asked != Asked::Results);
    for mark in report.results.iter().filter(|mark: &&ResultMark| !mark.typed.is_empty()) {
        texts.push(&mark.typed);
        verdicts.push(mark.verdict);
    }
    let of_all = remark(&texts, &verdicts, key, false);
    let keeps_results = of_all.is_none();
    let Some(remark) = of_all.or(of_tables) else { return };
    report.cells.iter_mut().for_each(|mark: &mut CellMark| mark.earns = false);
    for mark in &mut report.results {
        if !keeps_results || mark.typed.is_empty() || mark.verdict != Verdict::Correct {
            mark.credit = mark.credit.take().map(|_| 0.into());
        }
    }
    report.score = score::total(Some(0.into()), &report.results, marking);
    report.remarks.insert(0, remark);
}

/// What to tell the student, if `texts` are a guess. With `nearly`, a tenth of them may differ.
fn remark(texts: &[&str], verdicts: &[Verdict], key: &Trace, nearly: bool) -> Option<Phrase> {
    let count =
        |wanted: Verdict| verdicts.iter().filter(|&&verdict: &&Verdict| verdict == wanted).count();
    let wrong = count(Verdict::Wrong);
    if texts.len() < 2 || wrong == 0 {
        return None;
    }
    let mut uses: HashMap<String, usize> = HashMap::default();
    for value in texts.iter().copied().flat_map(entries) {
        *uses.entry(value).or_default() += 1;
    }
    // Where the key is nearly all one value, so is honest work with a slip or two. Hence the need
    // for more than two errors.
    let (commonest, all): (usize, usize) = (*uses.values().max()?, uses.values().sum());
    if commonest == all || (nearly && wrong > 2 && 10 * commonest >= 9 * all) {
        return Some(phrase!("report.one-value", nearly = commonest < all));
    }
    let is_zero_or_one = |value: &String| value == "0" || value == "1";
    let is_other = |record: &Record| {
        record.role != Role::Given && !is_zero_or_one(&record.value.number.to_string())
    };
    let is_guess = uses.keys().all(is_zero_or_one)
        && wrong + count(Verdict::Follows) > 1
        && key.cells.iter().any(is_other);
    is_guess.then(|| phrase!("report.zeros-and-ones"))
}

/// The entries of a cell, a vector or a matrix, with each number in one spelling.
fn entries(text: &str) -> impl Iterator<Item = String> {
    let pieces = text.split(|c: char| c.is_whitespace() || "&;[](){}".contains(c));
    let spelled = |piece: &str| {
        let number = Written::from(piece).number();
        number.map_or_else(|_| piece.to_owned(), |typed| typed.value.number.to_string())
    };
    let is_one_number = !text.contains(' ') && Written::from(text).number().is_ok();
    let pieces: Vec<&str> = if is_one_number { vec![text] } else { pieces.collect() };
    let trimmed = pieces.into_iter().map(|piece: &str| piece.trim_matches(','));
    trimmed.filter(|piece: &&str| !piece.is_empty()).map(spelled)
}
