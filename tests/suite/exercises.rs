//! The built-in problems and assignments.

use std::collections::HashSet;

use showwork_course::{Assignment, Source};
use showwork_input::{Files, Task};
use showwork_tests::sure;

#[test]
fn every_exercise_solves_under_a_name_of_its_own() {
    let mut names = HashSet::new();
    for (name, text) in showwork_exercises::problems() {
        let task = sure(Task::from_toml(text, &[], &Files::Forbidden));
        // These ask whether the method applies at all, and the answer is that it does not.
        let is_a_lesson =
            ["adamov-exercise-1-9a-cholesky", "adamov-exercise-1-9b-cholesky"].contains(&name);
        assert_eq!(sure(task.problem.solve()).breakdown.is_some(), is_a_lesson, "{name}");
        assert!(names.insert(name), "{name}");
        assert_eq!(task.problem.title.is_none(), name == task.problem.method.id, "{name}");
        let again = sure(Task::from_toml(&task.to_toml(), &[], &Files::Forbidden));
        assert_eq!(again.to_toml(), task.to_toml(), "{name}");
    }
}

#[test]
fn every_assignment_gives_friendly_problems_worth_ten_points() {
    for (name, text) in showwork_exercises::assignments() {
        let assignment =
            sure(Assignment::from_toml(text, &Files::Forbidden, showwork_generate::RECIPES));
        let points: showwork_number::Number =
            assignment.problems.iter().map(|problem| problem.points.clone()).sum();
        assert_eq!(points, 10.into(), "{name}");
        for (at, problem) in assignment.problems.iter().enumerate() {
            let trace = sure(sure(assignment.task(at, "student", 0)).problem.solve());
            let Source::Drawn { generator, .. } = &problem.source else {
                panic!("{name} is drawn")
            };
            let flaws = generator.review(&trace);
            assert!(!flaws.false_key && flaws.describe().is_none(), "{name}: {}", trace.method);
        }
    }
}
