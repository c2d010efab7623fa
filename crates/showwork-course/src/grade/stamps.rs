//! Who was given each worksheet.

use std::collections::HashMap;
use std::sync::OnceLock;

use showwork_grade::worksheet::Stamp;
use showwork_input::Asked;

use super::directory::only;
use crate::Class;

pub struct Stamps<'a> {
    class: &'a Class,
    /// Built on first use, since that reads every student's problems.
    holders: OnceLock<HashMap<Stamp, Vec<usize>>>,
}

impl<'a> Stamps<'a> {
    pub fn new(class: &'a Class) -> Self {
        Self { class, holders: OnceLock::new() }
    }

    /// The student who was given this worksheet, if nobody else was.
    pub fn holder(&self, stamp: &Stamp) -> Option<usize> {
        // Not in parallel: a thread of the pool that waited here could be given this very job.
        let holders = self.holders.get_or_init(|| {
            let mut holders: HashMap<Stamp, Vec<usize>> = HashMap::new();
            for (k, student) in self.class.students.iter().enumerate() {
                for task in (0..self.class.points.len())
                    .filter_map(|at: usize| self.class.task(student, at).ok())
                {
                    let stamp = Stamp::new(&task.problem, task.marking.ask.unwrap_or(Asked::Table));
                    holders.entry(stamp).or_default().push(k);
                }
            }
            holders
        });
        only(holders.get(stamp)?).copied()
    }
}
