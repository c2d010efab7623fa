//! Which variant each student gets.

use std::collections::HashSet;

use rayon::prelude::*;
use showwork_input::{Student, Task};
use showwork_trace::Phrase;

use crate::assignment::{Assignment, Source};

/// A student whose variant is already taken draws again, up to this many draws in all.
pub const MOST_DRAWS: usize = 20;

/// The variants of one problem, as problem files, in the order of the students.
pub struct ClassVariants {
    pub files: Vec<String>,
    /// Students whose first draw was someone else's.
    pub redrawn: usize,
    /// Students who share a variant, because there are too few.
    pub shared: usize,
    /// Students who hold a variant that the assignment no longer gives them.
    pub changed: Vec<usize>,
}

/// The problem file without its marking and title, for telling whether two variants are the same.
fn problem_text(file: &str) -> String {
    file.lines()
        .filter(|line: &&str| !line.starts_with("marking.") && !line.starts_with("title"))
        .collect()
}

/// Gives each student a variant of problem `at`, different where possible. `held` is what each was
/// given before; they keep it if it is still one of their draws.
pub fn distribute(
    assignment: &Assignment,
    at: usize,
    students: &[Student],
    held: &[Option<String>],
) -> Result<ClassVariants, Phrase> {
    let draw = |student: &Student, draw: usize| {
        assignment.task(at, &student.id, draw).map(|task: Task| task.to_toml())
    };
    let is_drawn = matches!(assignment.problems[at].source, Source::Drawn { .. });
    let first = |(student, held): (&Student, &Option<String>)| {
        let first = draw(student, 0)?;
        let Some(held) = held.as_deref().map(problem_text) else { return Ok((first, false)) };
        let later =
            (1..if is_drawn { MOST_DRAWS } else { 0 }).filter_map(|k: usize| draw(student, k).ok());
        let kept = [first.clone()]
            .into_iter()
            .chain(later)
            .find(|file: &String| problem_text(file) == held);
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
    let mut variants = ClassVariants { files, redrawn: 0, shared: 0, changed };
    if !is_drawn {
        return Ok(variants);
    }
    let (keepers, mut waiting): (Vec<usize>, Vec<usize>) =
        (0..students.len()).partition(|&k: &usize| kept[k]);
    let mut taken: HashSet<String> =
        keepers.into_iter().map(|k: usize| problem_text(&variants.files[k])).collect();
    // Sort by id, so that the order of the roster does not affect the variants.
    waiting.sort_by_key(|&k: &usize| &students[k].id);
    waiting.retain(|&k: &usize| !taken.insert(problem_text(&variants.files[k])));
    variants.redrawn = waiting.len();
    for round in 1..MOST_DRAWS {
        let drawn: Vec<String> = waiting
            .par_iter()
            .map(|&k: &usize| draw(&students[k], round))
            .collect::<Result<_, _>>()?;
        waiting.iter().zip(drawn).for_each(|(&k, file): (&usize, String)| variants.files[k] = file);
        let before = waiting.len();
        waiting.retain(|&k: &usize| !taken.insert(problem_text(&variants.files[k])));
        // If under 5% find an unused variant, the variants have nearly run out.
        if before > 50 && (before - waiting.len()) * 20 < before {
            break;
        }
    }
    variants.shared = waiting.len();
    Ok(variants)
}
