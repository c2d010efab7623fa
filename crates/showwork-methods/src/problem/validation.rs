//! Checks a problem against its method's declaration.

use showwork_number::{Typed, raised};
use showwork_trace::{Count, Phrase, Text, phrase};

use super::{Argument, Problem};
use crate::declaration::{Condition, Kind, Parameter, Size};
use crate::registry::nearest;

/// Of iterations, and of whatever else a problem counts.
const LARGEST_COUNT: usize = 10_000;

type Verdict = Result<(), Phrase>;

impl Problem {
    pub fn validate(&self) -> Verdict {
        self.method.parameters.iter().try_for_each(|parameter| self.check_presence(parameter))?;
        self.method.parameters.iter().try_for_each(|parameter| match self.argument(parameter.key) {
            Some(argument) => self
                .check(parameter, argument)
                .map_err(|cause| phrase!("problem.in-key", key = Text(parameter.key), cause)),
            None => Ok(()),
        })
    }

    /// What `size` comes to, and the key of the first input that fixes it.
    pub fn resolve(&self, size: Size) -> Option<(usize, &'static str)> {
        let (letter, offset) = match size {
            Size::Any => return None,
            Size::Fixed(size) => return Some((size, "")),
            Size::Letter(letter, offset) => (letter, offset),
        };
        self.method.parameters.iter().find_map(|parameter| {
            let Argument::Array(rows) = self.argument(parameter.key)? else { return None };
            let sizes = match parameter.kind {
                Kind::Matrix(height, width) => [height, width],
                Kind::Vector(length) | Kind::Sides(length) => [length, Size::Any],
                _ => return None,
            };
            let found = [rows.len(), rows.first().map_or(0, Vec::len)];
            sizes.into_iter().zip(found).find_map(|(size, found)| match size {
                Size::Letter(same, own) if same == letter => {
                    Some((found.saturating_add_signed(offset - own), parameter.key))
                }
                _ => None,
            })
        })
    }

    fn check_presence(&self, parameter: &Parameter) -> Verdict {
        let key = Text(parameter.key);
        let unmet = parameter.conditions.iter().find(|&&condition| !self.holds(condition));
        match (self.argument(parameter.key), unmet) {
            (None, None) if parameter.required => {
                let instead = parameter.conditions.iter().filter_map(|condition| match condition {
                    Condition::Without(other) => Some(Text(other)),
                    _ => None,
                });
                Err(phrase!(
                    "problem.missing",
                    key,
                    method = Text(self.method.id),
                    instead = instead.collect::<Vec<_>>()
                ))
            }
            (Some(_), Some(Condition::With(other))) => {
                Err(phrase!("problem.only-with", key, other = Text(other)))
            }
            (Some(_), Some(Condition::Without(other))) => {
                Err(phrase!("problem.not-with", key, other = Text(other)))
            }
            (Some(_), Some(Condition::When(option, words))) => {
                Err(phrase!("problem.only-when", key, option = Text(option), words = texts(words)))
            }
            _ => Ok(()),
        }
    }

    fn check(&self, parameter: &Parameter, argument: &Argument) -> Verdict {
        match (parameter.kind, argument) {
            (Kind::Matrix(height, width), Argument::Array(rows)) => {
                self.check_entries(rows)?;
                let columns = rows.first().map_or(0, Vec::len);
                if columns == 0 {
                    return Err(phrase!("problem.empty"));
                }
                if height == width && height != Size::Any && rows.len() != columns {
                    return Err(phrase!(
                        "problem.not-square",
                        rows = Count(rows.len()),
                        columns = Count(columns)
                    ));
                }
                self.check_size("rows", rows.len(), height)?;
                self.check_size("columns", columns, width)
            }
            (Kind::Vector(_), Argument::Array(rows)) if rows.iter().any(|row| row.len() != 1) => {
                Err(phrase!("problem.not-a-vector"))
            }
            (Kind::Vector(length) | Kind::Sides(length), Argument::Array(rows)) => {
                self.check_entries(rows)?;
                if rows.is_empty() && !matches!(length, Size::Letter(_, ..0)) {
                    return Err(phrase!("problem.empty"));
                }
                self.check_size(
                    if rows.iter().all(|row| row.len() == 1) { "entries" } else { "rows" },
                    rows.len(),
                    length,
                )
            }
            (Kind::Scalar, Argument::Scalar(_)) | (Kind::Flag, Argument::Flag(_)) => Ok(()),
            (Kind::Expressions(_), Argument::Word(_)) => Ok(()),
            (Kind::Positive, Argument::Scalar(Typed { value, .. })) => require(
                value.number.is_real() && value.number.sign().is_gt(),
                phrase!("problem.not-positive"),
            ),
            (Kind::Count(_), Argument::Count(count)) if *count > raised(LARGEST_COUNT) => {
                Err(phrase!("problem.too-many", limit = Count(raised(LARGEST_COUNT))))
            }
            (Kind::Count(least), Argument::Count(count)) => {
                require(*count >= least, phrase!("problem.too-few", least = Count(least)))
            }
            (Kind::Partition(order), Argument::Counts(sizes)) => {
                let total = sizes.iter().fold(0usize, |total, &size| total.saturating_add(size));
                let order = self.resolve(order).map_or(total, |(order, _)| order);
                require(
                    total == order && !sizes.contains(&0),
                    phrase!("problem.partition", total = Count(total), order = Count(order)),
                )
            }
            (Kind::Indices(bound), Argument::Counts(numbers)) => {
                let bound = self.resolve(bound).map_or(usize::MAX, |(bound, _)| bound);
                let in_range = numbers.iter().all(|number| (1..=bound).contains(number));
                require(
                    in_range && !numbers.is_empty(),
                    phrase!("problem.index", bound = Count(bound)),
                )
            }
            (Kind::Choice(words), Argument::Word(word)) if !words.contains(&word.as_str()) => {
                let nearest: Vec<_> =
                    nearest(word, words.iter().copied()).into_iter().map(Text).collect();
                Err(phrase!(
                    "problem.unknown-word",
                    word = Text(word),
                    words = texts(words),
                    nearest
                ))
            }
            (Kind::Choice(_), Argument::Word(_)) => Ok(()),
            (Kind::Letters(alphabet), Argument::Word(word)) => require(
                !word.is_empty() && word.chars().all(|letter| alphabet.contains(letter)),
                phrase!("problem.letters", letters = Vec::from_iter(alphabet.chars().map(Text))),
            ),
            _ => Err(phrase!("problem.wrong-kind", method = Text(self.method.id))),
        }
    }

    fn check_entries(&self, rows: &[Vec<Typed>]) -> Verdict {
        let expected = usual_length(rows);
        for (i, entries) in rows.iter().enumerate() {
            let row = Count(i + 1);
            if entries.len() != expected {
                return Err(phrase!(
                    "problem.ragged",
                    row,
                    found = Count(entries.len()),
                    expected = Count(expected)
                ));
            }
            if !self.method.complex
                && let Some(j) = entries.iter().position(|entry| !entry.value.number.is_real())
            {
                return Err(phrase!(
                    "problem.not-real",
                    row,
                    column = Count(j + 1),
                    method = Text(self.method.id)
                ));
            }
        }
        Ok(())
    }

    fn check_size(&self, what: &'static str, found: usize, size: Size) -> Verdict {
        match self.resolve(size) {
            Some((expected, source)) if expected != found => Err(phrase!(
                "problem.size",
                what,
                found = Count(found),
                expected = Count(expected),
                fixed = source.is_empty(),
                source = Text(source)
            )),
            _ => Ok(()),
        }
    }
}

/// The length that most rows have, so that the odd one is blamed even when it is the first.
fn usual_length(rows: &[Vec<Typed>]) -> usize {
    let votes = |length: usize| rows.iter().filter(|row| row.len() == length).count();
    rows.iter().take(3).rev().map(Vec::len).max_by_key(|&length| votes(length)).unwrap_or(0)
}

fn require(holds: bool, fault: Phrase) -> Verdict {
    if holds { Ok(()) } else { Err(fault) }
}

fn texts(words: &[&'static str]) -> Vec<Text<&'static str>> {
    words.iter().copied().map(Text).collect()
}
