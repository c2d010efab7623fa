//! What a worksheet tells, and what a spreadsheet may do to it.

use super::*;

#[test]
fn a_date_is_recovered_or_named_and_a_formula_counts_by_its_value() {
    let answer = |key: &str, write: &dyn Fn(&mut rust_xlsxwriter::Worksheet)| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_string(4, 2, "[2:1]").unwrap();
        write(sheet);
        mark(
            &task("forward-substitution", &["A=1", &format!("b={key}")]),
            workbook.save_to_buffer().unwrap(),
        )
    };
    let date = |sheet: &mut rust_xlsxwriter::Worksheet| {
        sheet
            .write_with_format(
                4,
                4,
                ExcelDateTime::from_ymd(2026, 1, 2).unwrap(),
                &CellFormat::new().set_num_format("d-mmm"),
            )
            .unwrap();
    };
    assert!(answer("1/2", &date).score.is_one());
    assert!(in_words(&answer("3/7", &date)).contains("is a date"));
    assert!(
        answer("1/3", &|sheet| _ = sheet.write_number(4, 4, 1.0 / 3.0).unwrap()).score.is_one()
    );
    assert!(
        answer("3/2", &|sheet| _ =
            sheet.write_formula(4, 4, Formula::new("=B3/B2").set_result("1.5")).unwrap())
        .score
        .is_one()
    );
    assert!(
        ["2-Jan", "01.фев", "2026-01-02"]
            .iter()
            .all(|typed| against("1/2", typed, &[]).score.is_one())
    );
    assert!(blank_csv(&task("gauss", &["A=1/2 1; 1 3"]), false).contains(", 1/2,"));
}

#[test]
fn a_title_blank_rows_and_a_shift_do_not_matter() {
    let task = exercise("gauss");
    let moved: String = blank_csv(&task, true)
        .trim_start_matches('\u{feff}')
        .lines()
        .map(|line| format!(",,{line}\r\n\r\n"))
        .collect();
    assert!(mark(&task, format!("My homework\r\n{moved}")).score.is_one());
    assert!(mark(&task, moved.replace(',', ";")).score.is_one());
    let bare = "Gauss\n2 1 -1 1 3\n-3 -1 2 1 -1\n-4 1 7 19 23\n1 0,5 -0,5 0,5 1,5\n\n0,5 0,5 2,5 3,5\n3 5 21 29\n1 1 5 7\n2 6 8\n1 3 4\n1 2 3\n1 1 2\n";
    assert!(mark(&task, bare).score.is_one(), "{}", in_words(&mark(&task, bare)));
    assert_eq!(
        mark(&task, bare.replace("3 5 21", "3 5 12")).first_error().unwrap().name.to_string(),
        "f[3].1"
    );
}

#[test]
fn a_blank_worksheet_reveals_no_choice() {
    let shape = |method: &str, settings: &[&str]| {
        let csv = blank_csv(&task(method, settings), false);
        let lines = csv.lines().filter(|line| line.starts_with('[') || line.starts_with("Table"));
        lines
            .map(|line| line.replace(|c: char| c.is_ascii_digit() || c == '-', ""))
            .collect::<Vec<_>>()
    };
    let (top, bottom) = ("A=9 1 2; 1 5 3; 2 1 4", "A=1 2 3; 4 5 6; 7 8 10");
    assert_eq!(shape("lu-pivot", &[top]), shape("lu-pivot", &[bottom]));
    assert_eq!(
        shape("gauss", &[top, "b=1 2 3", "pivot=complete"]),
        shape("gauss", &[bottom, "b=1 2 3", "pivot=complete"])
    );
    assert_eq!(shape("gauss", &["A=1 2; 2 4", "b=1 1"]), shape("gauss", &["A=1 2; 3 4", "b=1 1"]));
    assert_eq!(shape("qr-givens", &["A=3 1; 0 2"]), shape("qr-givens", &["A=3 1; 4 2"]));
    assert_eq!(
        shape("gauss-jordan", &["A=1 2; 2 4", "b=1 1"]),
        shape("gauss-jordan", &["A=0 2; 3 4", "b=1 1"])
    );
    assert_eq!(
        shape("jacobi", &[top, "b=1 2 3", "tolerance=0.1"]),
        shape("jacobi", &[top, "b=1 2 3", "tolerance=0.05"])
    );
}

#[test]
fn a_trusted_worksheet_sets_what_is_asked_unless_the_problem_does() {
    let task = exercise("gauss");
    let mut strict = task.clone();
    strict.marking.ask = Some(Asked::Table);
    for (asked, left_out) in
        [(Asked::NoControl, "the control sums"), (Asked::Results, "the working")]
    {
        let marker = sure(Marker::new(&task));
        let csv = sure(english().worksheet_csv(
            &sure(marker.worksheet(Some(asked))),
            true,
            &Style::default(),
        ));
        assert!(!String::from_utf8_lossy(&csv).contains('Σ'));
        let by_sheet = |task: &Task| {
            let marker = sure(Marker::new(task)).trusting_worksheet();
            sure(marker.mark(&sure(showwork_input::Answer::from_bytes(&csv))))
        };
        let words = in_words(&by_sheet(&task));
        let (before_score, _) = words.split_once("Score: 100%").unwrap();
        assert!(before_score.contains(&format!("leaves out {left_out}")), "{words}");
        assert!(!mark(&task, &csv).score.is_one() && !by_sheet(&strict).score.is_one());
    }
}
