use showwork_grade::{Marker, Report, Verdict};
use showwork_input::{Answer, Asked};
use showwork_methods::{Method, Working};
use showwork_number::{Rounding, Value};
use showwork_render::{Format, Language, Renderer, Style};
use showwork_tests::samples::{Random, describe};
use showwork_tests::student::{Student, table_cells};
use showwork_tests::{english, in_words, mark, sure};

fn assert_full(report: &Report, what: &str) {
    assert!(
        report.score.is_one() && report.first_error().is_none(),
        "{what}\n{}",
        in_words(report)
    );
}

pub fn key_scores_one(method: &'static Method) {
    for (task, key) in super::solved(method, &[1, 2, 3, 4], 6) {
        let (what, mut answer) = (
            describe(&task.problem),
            serde_json::from_str::<serde_json::Value>(&Student::default().json(&key)).unwrap(),
        );
        if !table_cells(&key).is_empty() {
            assert_full(&mark(&task, answer.to_string()), &what);
        }
        answer["results"] = key
            .outputs
            .iter()
            .map(|output| (output.name.clone(), key.result_json(&output.datum)))
            .collect();
        let report = mark(&task, answer.to_string());
        assert_full(&report, &what);
        assert!(
            report.results.iter().all(|mark| mark.verdict == Verdict::Correct),
            "{what}\n{}",
            in_words(&report)
        );
    }
}

/// Filled and blank, through CSV and xlsx.
pub fn worksheets(method: &'static Method) {
    let style = Style::default();
    for (at, (task, _)) in super::solved(method, &[2, 3], 6).into_iter().enumerate() {
        let (marker, renderer) = (
            sure(Marker::new(&task)).trusting_worksheet(),
            Renderer::new(Language::ALL[at % 2], None),
        );
        for asked in &Asked::ALL[..if at == 0 { 3 } else { 1 }] {
            let (worksheet, what) = (
                sure(marker.worksheet(Some(*asked))),
                format!("{} {asked:?}", describe(&task.problem)),
            );
            assert!(
                sure(
                    renderer
                        .render(&sure(renderer.worksheet(&worksheet, false, &style)), Format::Html)
                )
                .contains("<main>")
            );
            for write in [Renderer::worksheet_csv, Renderer::worksheet_xlsx] {
                let marked = |filled| {
                    sure(marker.mark(&sure(Answer::from_bytes(&sure(write(
                        &renderer, &worksheet, filled, &style,
                    ))))))
                };
                let filled = marked(true);
                assert_full(&filled, &what);
                assert!(
                    filled.remarks.len() == usize::from(filled.asked_for_less),
                    "{what}\n{}",
                    in_words(&filled)
                );
                let blank = marked(false);
                assert!(
                    blank.score.is_zero() && blank.first_error().is_none() && !blank.other_problem,
                    "{what}\n{}",
                    in_words(&blank)
                );
            }
        }
    }
}

/// A slip that the student continues from is the only wrong cell.
pub fn one_slip(method: &'static Method) {
    let mut random = Random::new(3);
    for (task, key) in super::solved(method, &[2, 3, 4], 6) {
        for as_worksheet in [false, true] {
            let Some(record) = random.pick(&table_cells(&key)).and_then(|&cell| key.record(cell))
            else {
                continue;
            };
            let student = Student::slipping(
                &record.name,
                record.value.times(&2.into()).plus(&Value::from(17)),
            );
            let mut problem = task.problem.clone();
            problem.budget.cells = 3 * key.cells.len() + 200;
            let Some(work) =
                student.work(&problem).filter(|_| record.value != student.slip.clone().unwrap().1)
            else {
                continue;
            };
            let as_worksheet = as_worksheet && method.working == Working::Prescribed;
            let report =
                mark(&task, if as_worksheet { student.csv(&work) } else { student.json(&work) });
            let wrong: Vec<_> = report
                .cells
                .iter()
                .filter(|mark| mark.verdict == Verdict::Wrong)
                .map(|mark| &mark.name)
                .collect();
            assert_eq!(wrong, [&record.name], "{}\n{}", describe(&task.problem), in_words(&report));
            assert!(!report.score.is_one());
            let renderer =
                if as_worksheet { english() } else { Renderer::new(Language::Russian, None) };
            assert!(
                sure(
                    renderer
                        .render(&sure(renderer.feedback(&report, &Style::default())), Format::Html)
                )
                .contains("class=\"wrong")
            );
        }
    }
}

/// Rounded at every cell, or with other valid choices.
pub fn other_correct_tables(method: &'static Method) {
    let mut random = Random::new(4);
    for (task, key) in super::solved(method, &[2, 3, 4], 6) {
        let open: Vec<_> =
            key.decisions.iter().filter(|decision| decision.admissible.len() > 1).collect();
        let choices = random
            .pick(&open)
            .map(|decision| (decision.name.clone(), decision.admissible[1]))
            .into_iter()
            .collect();
        let rounding = Some(Rounding::Digits(5)).filter(|_| key.rounding.is_none());
        for student in
            [Student { choices, ..Student::default() }, Student { rounding, ..Student::default() }]
        {
            let mut problem = task.problem.clone();
            problem.budget.cells = 3 * key.cells.len() + 200;
            let names = |trace: &showwork_trace::Trace| {
                trace.outputs.iter().map(|output| output.name.clone()).collect::<Vec<_>>()
            };
            let Some(work) = student
                .work(&problem)
                .filter(|work| work.breakdown.is_none() && names(work) == names(&key))
            else {
                continue;
            };
            let what =
                format!("{} {:?} {:?}", describe(&task.problem), student.rounding, student.choices);
            assert_full(&mark(&task, student.json(&work)), &what);
            if method.working == Working::Prescribed {
                let mut csv = student.csv(&work);
                for output in work.outputs.iter().filter(|output| output.datum.cells().is_empty()) {
                    csv += &format!(
                        "[{}:];;{}\n",
                        output.name,
                        work.result_json(&output.datum)
                            .to_string()
                            .replace(['"', '[', ']'], "")
                            .replace(',', " ")
                    );
                }
                assert_full(&mark(&task, csv + "[cell:];;\n"), &what);
            }
        }
    }
}
