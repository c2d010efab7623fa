//! Which variant each student gets.

use std::collections::HashSet;

use rayon::prelude::*;
use showwork_input::{Student, Task};
use showwork_trace::Phrase;

use crate::assignment::{Assignment, Source};

/// A student whose variant is taken draws again, so many times at most.
pub const MOST_DRAWS: usize = 20;

/// The variants of one problem, as problem files, in the order of the students.
pub struct Hand {
    pub files: Vec<String>,
    /// Students whose first draw was someone else's.
    pub redrawn: usize,
    /// Students who share a variant, because there are too few.
    pub shared: usize,
    /// Students who hold a variant that the assignment no longer gives them.
    pub changed: Vec<usize>,
}

/// What two students would both copy from: the problem, without its marking and its title.
fn substance(file: &str) -> String {
    file.lines()
        .filter(|line: &&str| !line.starts_with("marking.") && !line.starts_with("title"))
        .collect()
}

/// `held` is what each student was given before. They keep it if it is still one of their draws.
pub fn deal(
    assignment: &Assignment,
    at: usize,
    students: &[Student],
    held: &[Option<String>],
) -> Result<Hand, Phrase> {
    let draw = |student: &Student, draw: usize| {
        assignment.task(at, &student.id, draw).map(|task: Task| task.to_toml())
    };
    let is_drawn = matches!(assignment.problems[at].source, Source::Drawn { .. });
    let first = |(student, held): (&Student, &Option<String>)| {
        let first = draw(student, 0)?;
        let Some(held) = held.as_deref().map(substance) else { return Ok((first, false)) };
        let later =
            (1..if is_drawn { MOST_DRAWS } else { 0 }).filter_map(|k: usize| draw(student, k).ok());
        let kept =
            [first.clone()].into_iter().chain(later).find(|file: &String| substance(file) == held);
        Ok(kept.map_or((first, false), |kept: String| (kept, true)))
    };
    let (files, kept): (Vec<String>, Vec<bool>) = students
        .par_iter()
        .zip(held)
        .map(first)
        .collect::<Result<Vec<(String, bool)>, Phrase>>()?
        .into_iter()
        .unzip();
    let changed = (0..students.len()).filter(|&k: &usize| held[k].is_some() && !kept[k]).collect();
    let mut hand = Hand { files, redrawn: 0, shared: 0, changed };
    if !is_drawn {
        return Ok(hand);
    }
    let (keepers, mut waiting): (Vec<usize>, Vec<usize>) =
        (0..students.len()).partition(|&k: &usize| kept[k]);
    let mut taken: HashSet<String> =
        keepers.into_iter().map(|k: usize| substance(&hand.files[k])).collect();
    // By id, so that the order of the roster has no say.
    waiting.sort_by_key(|&k: &usize| &students[k].id);
    waiting.retain(|&k: &usize| !taken.insert(substance(&hand.files[k])));
    hand.redrawn = waiting.len();
    for round in 1..MOST_DRAWS {
        let drawn: Vec<String> = waiting
            .par_iter()
            .map(|&k: &usize| draw(&students[k], round))
            .collect::<Result<_, _>>()?;
        waiting.iter().zip(drawn).for_each(|(&k, file): (&usize, String)| hand.files[k] = file);
        let before = waiting.len();
        waiting.retain(|&k: &usize| !taken.insert(substance(&hand.files[k])));
        // When hardly anyone finds a free variant, there are none left to find.
        if before > 50 && (before - waiting.len()) * 20 < before {
            break;
        }
    }
    hand.shared = waiting.len();
    Ok(hand)
}
