//! A mark goes to its own student's row and its own column. In doubt none is written, and the
//! teacher is told why.

use crate::rosters::scratch_with_assignment;
use crate::{Scratch, zipped};

/// The answer without its working, which earns 3 points of 10.
const ANSWER: &str = "x = 2 1";

const LIST: &str = "id,name,email,login\n2026,Eva Eck,e@x.org,eck\n222,Udo Ulm,u@x.org,u_eck\n\
                    1430,Zoë D'Or,z@x.org,zoe\n7,Amy Chen,a@x.org,amy\n";

fn assigned(title: &str, roster: &str) -> Scratch {
    assign(scratch_with_assignment(title), roster)
}

/// Each student has a variant of their own for each of two problems.
fn assigned_variants(roster: &str) -> Scratch {
    let (scratch, problem) = (Scratch::new(), "[[problem]]\nmethod = 'gauss'\npoints = 5\n");
    scratch.write("homework.toml", format!("title = 'HW'\n{problem}{problem}size = 2\n"));
    assign(scratch, roster)
}

fn assign(scratch: Scratch, roster: &str) -> Scratch {
    scratch.write("roster.csv", roster);
    scratch.run("assign homework.toml --roster roster.csv -o class");
    scratch
}

fn worksheet(scratch: &Scratch, id: &str, problem: usize) -> String {
    scratch.filled(&format!("class/key/{id}/problem-{problem}.toml"))
}

/// Gives what the terminal says.
fn grade(scratch: &Scratch, files: &[(&str, &str)], flags: &str) -> String {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    scratch.write("in.zip", zipped(&files));
    scratch.run(format!("grade class in.zip -o marks {flags}").trim()).error
}

/// The ids of those who have points.
fn credited(scratch: &Scratch) -> String {
    let gradebook = scratch.read("marks/gradebook.csv");
    let rows = gradebook.lines().skip(1).filter(|row| !row.ends_with(",0"));
    rows.map(|row| row.split(',').next().unwrap()).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_told(scratch: &Scratch, terminal: &str, expected: &str) {
    assert!(terminal.contains(expected), "{terminal}");
    assert!(scratch.read("marks/summary.html").contains(expected), "{expected}");
}

fn moodle([eva, udo, zoe]: [&str; 3]) -> String {
    format!(
        "\u{feff}Identifier,Full name,Email address,Status,Grade,Maximum grade\n\
         Participant 1,Eva Eck,e@x.org,-,{eva},50.00\nParticipant 2,Udo Ulm,u@x.org,-,{udo},50.00\n\
         Participant 3,Zoë D'Or,z@x.org,-,{zoe},50.00\n"
    )
}

fn canvas([headings, maxima, eva, udo]: [&str; 4]) -> String {
    format!(
        "Student,ID,SIS Login ID,Section,{headings}\r\n    Points Possible,,,,{maxima}\r\n\
         \"Eck, Eva\",501,eck,A,{eva}\r\n\"Ulm, Udo\",502,ulm,A,{udo}\r\n"
    )
}

const FROM_CANVAS: [(&str, &str); 2] =
    [("eckeva_501_9001_a.txt", ANSWER), ("ulmudo_LATE_502_9002_a.txt", ANSWER)];

#[test]
fn missing_and_unreadable_work_gets_no_mark_and_wrong_work_a_zero() {
    let scratch = assigned("HW", &moodle(["", "41.00", ""]));
    let files = [
        ("Eva Eck_1_assignsubmission_file/a.txt", "x = see the photo"),
        ("Udo Ulm_2_assignsubmission_file/scan.pdf", "%PDF-1.4"),
        ("Zoe\u{308} DOr_3_assignsubmission_file/a.txt", "x = 8 9"),
    ];
    let told = grade(&scratch, &files, "");
    assert_eq!(scratch.read("marks/moodle.csv"), moodle(["", "41.00", "0"]));
    for expected in ["scan.pdf", "1_assignsubmission_file/a.txt", "Allow updating", "fresh"] {
        assert_told(&scratch, &told, expected);
    }
    let told = grade(&scratch, &[], "--lang ru");
    assert_eq!(scratch.read("marks/moodle.csv"), moodle(["", "41.00", ""]));
    assert_told(&scratch, &told, "свежую ведомость");
}

#[test]
fn a_number_in_moodles_name_counts_only_with_its_own_name() {
    let scratch = assigned("HW", &moodle(["", "", ""]));
    let eva = ("Eva Eck_1_assignsubmission_file/a.txt", ANSWER);
    for stranger in ["Team A_2", "Zoë DOr_2", "Udo Ulm_99", "Default group", "Participant_2"] {
        let name = format!("{stranger}_assignsubmission_file/222.txt");
        let told = grade(&scratch, &[eva, (&name, ANSWER)], "");
        assert_eq!(scratch.read("marks/moodle.csv"), moodle(["15", "", ""]), "{stranger}");
        assert_told(&scratch, &told, stranger);
    }
    let told = grade(&scratch, &[("Udo Ulm_99_assignsubmission_file/a.txt", ANSWER)], "");
    assert_eq!(credited(&scratch), "2");
    assert_told(&scratch, &told, "The download numbers students otherwise");
}

#[test]
fn a_namesake_who_is_not_in_the_class_gets_nobodys_mark() {
    let scratch = assigned("HW", LIST);
    let sheet = |marks| moodle(marks).replace("u@x.org", "new@x.org");
    scratch.write("sheet.csv", sheet(["", "", ""]));
    let files = [("Udo Ulm_2_assignsubmission_file/a.txt", ANSWER)];
    let told = grade(&scratch, &files, "--gradebook sheet.csv");
    assert_eq!(
        (scratch.read("marks/moodle.csv"), credited(&scratch)),
        (sheet(["", "", ""]), "".into())
    );
    assert_told(&scratch, &told, "Udo Ulm (2)");
    assert_told(&scratch, &told, "Amy Chen (7)");
}

#[test]
fn every_member_of_a_group_gets_the_best_mark_over_their_variants() {
    let sheet = |[first, second, third]: [&str; 3]| {
        format!(
            "Identifier,Full name,Status,Group,Grade,Maximum grade\n\
             Participant 1,Eva Eck,-,Team 11,{first},50.00\nParticipant 2,Udo Ulm,-,Team 1.1,{second},50.00\n\
             Participant 3,Ida Ilm,-,Team 1.1,{second},50.00\nParticipant 4,Ole Ost,-,,{third},50.00\n"
        )
    };
    let scratch = assigned_variants(&sheet(["", "", ""]));
    let files = [
        ("Team 1.1_1_assignsubmission_file/a.csv", &*worksheet(&scratch, "3", 1)),
        ("Team 1.1_1_assignsubmission_file/b.csv", &worksheet(&scratch, "2", 2)),
        ("Default group_assignsubmission_file/a.csv", &worksheet(&scratch, "4", 1)),
    ];
    let told = grade(&scratch, &files, "");
    assert_eq!(scratch.read("marks/moodle.csv"), sheet(["", "50", "25"]));
    assert!(!told.contains("another's variant") && !told.contains("need a look"), "{told}");
}

#[test]
fn anonymous_work_is_identified_by_its_worksheet_and_marked_in_its_own_row() {
    let sheet = |[first, second, third]: [&str; 3]| {
        format!(
            "Identifier,Status,Grade,Maximum grade\nParticipant 1,-,{first},50.00\n\
             Participant 2,-,{second},50.00\nParticipant 3,-,{third},50.00\n"
        )
    };
    let scratch = assigned_variants(&moodle(["", "", ""]));
    scratch.write("sheet.csv", sheet(["", "", ""]));
    let copied = worksheet(&scratch, "1", 1);
    let files = [
        ("Participant_1_assignsubmission_file/a.csv", &*worksheet(&scratch, "3", 1)),
        ("Participant_2_assignsubmission_file/a.csv", &copied),
        ("Participant_3_assignsubmission_file/a.csv", &copied),
    ];
    let told = grade(&scratch, &files, "--gradebook sheet.csv");
    assert_eq!(
        (scratch.read("marks/moodle.csv"), credited(&scratch)),
        (sheet(["25", "", ""]), "3".into())
    );
    assert_told(&scratch, &told, "Participant_2");
}

#[test]
fn worksheets_identify_unlisted_names_only_if_no_name_is_listed() {
    let scratch = assigned_variants(LIST);
    let renamed = ("Удо Ульм_2_assignsubmission_file/a.csv", &*worksheet(&scratch, "222", 1));
    let told = grade(&scratch, &[renamed], "");
    assert_eq!(credited(&scratch), "222");
    assert_told(&scratch, &told, "counts for Udo Ulm (222)");
    let known = ("Eva Maria Eck_1_assignsubmission_file/a.csv", &*worksheet(&scratch, "2026", 1));
    let other = ("Amy Chen_4_assignsubmission_file/a.csv", &*worksheet(&scratch, "7", 1));
    let told = grade(&scratch, &[renamed, known, other], "");
    assert_eq!(credited(&scratch), "2026 7");
    assert_told(&scratch, &told, "holds the worksheet of Udo Ulm (222)");
}

#[test]
fn no_points_go_into_a_scale() {
    for headings in ["Identifier,Full name,Status,Grade,Scale", "Tunniste,Nimi,Tila,Arvio,Asteikko"]
    {
        let scratch =
            assigned("HW", &format!("{headings}\nParticipant 1,Eva Eck,-,,2   3   4   5\n"));
        scratch.write("marks/moodle.csv", "old");
        let told = grade(&scratch, &[("Eva Eck_1_assignsubmission_file/a.txt", ANSWER)], "");
        assert_eq!(
            (scratch.read("marks/moodle.csv"), credited(&scratch)),
            ("old".into(), "1".into())
        );
        assert_told(&scratch, &told, "graded on a scale");
        assert_told(&scratch, &told, "do not upload it");
    }
}

#[test]
fn canvas_has_only_the_column_with_the_very_title_filled() {
    let total = "Current Score";
    for (title, before, after, expected) in [
        (
            "HW 1.1",
            ["HW 1.1 (5),HW 11 (6)", "20.00,20.00", ",7", "EX,8"],
            ["HW 1.1 (5),HW 11 (6)", "20.00,20.00", "6,7", "EX,8"],
            "handed in work, but has",
        ),
        (
            "HW 1.1",
            ["Notes (1),HW 11 (6)", ",\"20,00\"", "\"a, b\",7", ",8"],
            ["Notes (1),\"HW 1.1\",HW 11 (6)", ",10,\"20,00\"", "\"a, b\",3,7", ",3,8"],
            "Canvas will make a new assignment",
        ),
        (
            "Notes",
            [&format!("Notes,{total}"), ",(read only)", "late,0", ",0"],
            [&format!("Notes,\"Notes\",{total}"), ",10,(read only)", "late,3,0", ",3,0"],
            "one is added",
        ),
        (
            "Final Grade test",
            ["Final Grade test (5)", "\"1.001,00\"", "", "5"],
            ["Final Grade test (5)", "\"1.001,00\"", "\"300,3\"", "\"300,3\""],
            "Canvas will ignore the column",
        ),
    ] {
        let scratch = assigned(title, &canvas(before));
        let told = grade(&scratch, &FROM_CANVAS, "");
        assert_eq!(scratch.read("marks/canvas.csv"), canvas(after));
        assert_told(&scratch, &told, expected);
    }
}

#[test]
fn a_column_in_doubt_is_not_filled() {
    for (title, sheet, expected) in [
        ("HW", ["HW (5),HW (6)", "20,20", ",", ","], "HW (5) and HW (6)"),
        ("HW", ["HW (5)", "0.00", "", ""], "one plain number above 0"),
        ("HW", ["HW (5)", "\"1,000\"", "", ""], "one plain number above 0"),
        ("HW", ["HW (5)", "20.00", "B+", ""], "graded on a scale"),
        ("HW (5)", ["HW (5)", "20.00", "", ""], "the number in brackets"),
        ("", ["HW (5)", "20.00", "", ""], "has no title"),
    ] {
        let scratch = assigned(title, &canvas(sheet));
        let told = grade(&scratch, &FROM_CANVAS, "");
        assert!(!scratch.path("marks/canvas.csv").exists(), "{told}");
        assert_told(&scratch, &told, expected);
    }
}

#[test]
fn the_teacher_can_name_the_column() {
    let sheet = |marks| canvas(["HW (5),HW (6),Quiz (7)", "20,30,40", marks, marks]);
    let scratch = assigned("HW", &sheet(",,"));
    grade(&scratch, &FROM_CANVAS, "--column Quiz");
    assert_eq!(scratch.read("marks/canvas.csv"), sheet(",,12"));
    let line = ["grade", "class", "in.zip", "-o", "marks", "--column", "HW (6)"];
    assert_eq!(crate::run_in(scratch.0.path(), &line).status, 0);
    assert_eq!(scratch.read("marks/canvas.csv"), sheet(",9,"));
    for (column, expected) in [("HW", "more than one"), ("Quz", "no column"), ("ID", "maximum")] {
        let run = scratch.attempt(&format!("grade class in.zip -o other --column {column}"));
        assert!(run.status == 2 && run.error.contains(expected), "{}", run.error);
        assert!(!scratch.path("other").exists());
    }
}

#[test]
fn a_canvas_groups_file_counts_only_for_the_member_whose_worksheet_it_is() {
    let sheet = |eva| canvas(["HW (5)", "20", eva, ""]);
    let scratch = assigned_variants(&sheet(""));
    for (author, mark) in [("502", ""), ("501", "10")] {
        let told = grade(&scratch, &[("teama_501_9_a.csv", &worksheet(&scratch, author, 1))], "");
        assert_eq!(scratch.read("marks/canvas.csv"), sheet(mark));
        assert_told(&scratch, &told, "teama_501");
    }
}

#[test]
fn only_the_student_field_of_a_file_name_identifies_its_owner() {
    let scratch = assigned("HW", LIST);
    for (name, owner) in [
        ("Lab (222).txt", "222"),
        ("hw3_1430_final.txt", "1430"),
        ("222_2026_10_05.txt", "222"),
        ("2026-10-05 1430 u_eck.txt", "222"),
        ("scan 05.10.2026.txt", ""),
        ("Oct 5, 2026 222 PM.txt", ""),
        ("Fall 2026/Udo Ulm/7.txt", "222"),
        ("222/from 1430.txt", "222"),
        ("222_1430.txt", ""),
        ("Udo Ulm 1430.txt", ""),
        ("hw 7.txt", ""),
        ("problem-1-7.txt", ""),
        ("7.txt", "7"),
        ("May Chen.txt", ""),
        ("Chen, Amy (1).txt", "7"),
        ("51-7 - Amy Chen - Oct 5, 2026 222 PM/1430.txt", "7"),
        ("51-7 - Amy Chen - 5 oct. 2026 1430 - a.txt", "7"),
        ("51-7 - Ida Ilm - Oct 5, 2026 222 PM/a.txt", ""),
        ("1430/51-7 - Ida Ilm - Oct 5, 2026 222 PM/a.txt", "1430"),
        ("HW 222_u_eck_attempt_2026-10-05-14-30-00_a.txt", "222"),
        ("HW 222_eck_attempt_2026-10-05-14-30-00_a.txt", "2026"),
        ("HW 222_ida_attempt_2026-10-05-14-30-00_1430.txt", ""),
        ("HW_eck_attempt_2026-10-05-14-30-00.txt", ""),
        ("ilmida_222_1430_a.txt", ""),
    ] {
        let told = grade(&scratch, &[(name, ANSWER)], "");
        assert_eq!(credited(&scratch), owner, "{name}");
        assert_eq!(told.contains(name), owner.is_empty(), "{told}");
    }
    let namesakes = ["51-7", "52-7"].map(|n| format!("{n} - Amy Chen - Oct 5, 2026 222 PM/a.txt"));
    let told = grade(&scratch, &[(&namesakes[0], ANSWER), (&namesakes[1], ANSWER)], "");
    assert_eq!(credited(&scratch), "");
    assert_told(&scratch, &told, "52-7");
}

#[test]
fn a_gradebook_that_cannot_be_filled_is_said_to_be_so() {
    let scratch = assigned("HW", "Username,HW Points Grade,End-of-Line Indicator\n#eck,,#\n");
    let told = grade(&scratch, &[("eck.txt", ANSWER)], "");
    assert_eq!(credited(&scratch), "eck");
    assert_told(&scratch, &told, "No file was written for Brightspace");
}

#[test]
fn a_stray_quotation_mark_or_a_short_row_moves_no_mark() {
    let sheet = |eva, udo| {
        format!(
            "Homework 502;\nStudent;ID;Section;HW (5)\nPoints Possible;;;20\n\n\
             Eck, Eva;501;5\" room;{eva}\nUlm, Udo;502;A{udo}"
        )
    };
    let scratch = assigned("HW", &sheet("", ""));
    grade(&scratch, &FROM_CANVAS, "");
    assert_eq!(scratch.read("marks/canvas.csv"), sheet("6", ";6"));
}
