//! From a roster to a gradebook.

use crate::{Scratch, json, zipped};

const THREE_PROBLEMS: &str = r#"
title = "Homework <3>"
seed = "autumn"

[[problem]]
method = "gauss"
size = 4
points = 10

[[problem]]
method = "cholesky"
points = 4

[[problem]]
file = "fixed.toml"
points = 6
"#;

const ONE_PROBLEM: &str = "title = 'Sweep'\n[[problem]]\nmethod = 'gauss'\npoints = 10\n";

fn assigned(assignment: &str, roster: impl AsRef<[u8]>) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("homework.toml", assignment);
    scratch.write("fixed.toml", "method = 'gauss'\nsystem = '2x + y = 5; 4x + 5y = 13'\n");
    scratch.write("roster.csv", roster);
    scratch.run("assign homework.toml --roster roster.csv -o class");
    scratch
}

fn key(id: &str, problem: usize) -> String {
    format!("class/key/{id}/problem-{problem}.toml")
}

#[test]
fn a_class_with_every_kind_of_work_gets_the_marks_that_it_should() {
    let roster = "id,name\n007,Right\n008,Slipped\n009,Copied\n010,Retyped\n011,Garbled\n012,=Absent()\n013,<b>Twice\n";
    let scratch = assigned(THREE_PROBLEMS, roster);
    std::fs::create_dir_all(scratch.path("in/007")).unwrap();
    scratch.run(&format!("worksheet {} --filled -o in/007/anything.xlsx", key("007", 1)));
    scratch.write("in/007/problem-2.csv", scratch.filled(&key("007", 2)));
    scratch.write("in/007/problem-3.txt", "x = 2 1");
    scratch.write("in/008/problem-1.json", scratch.slipped(&key("008", 1)));
    scratch.write("in/009/problem-1.csv", scratch.filled(&key("007", 1)));
    scratch.write("in/010/problem-1.json", scratch.slipped(&key("013", 1)));
    scratch.write("in/011/problem-1.xlsx", b"PK\x03\x04 torn");
    scratch.write("in/011/problem-2.txt", "I could not do it");
    scratch.write("in/011/problem-3.csv", vec![b'1'; 3 << 20]);
    scratch.write("in/013/problem-3.txt", "x = 5 5");
    scratch.write(
        "in/013/work.zip",
        zipped(&[("mine.csv", scratch.filled(&key("013", 3)).as_bytes())]),
    );
    scratch.write("in/nameless.csv", scratch.filled(&key("013", 2)));
    scratch.write("in/stranger/problem-1.txt", "x = 1 2 3 4");
    let told = scratch.run("grade class in -o marks").error;

    let alone = |id: &str, answer: &str| {
        let report =
            json(&scratch.run(&format!("check {} in/{id}/{answer} --format json", key(id, 1))));
        (report["score"].as_f64().unwrap() * 1000.0).round() / 100.0
    };
    let (slipped, copied, retyped) = (
        alone("008", "problem-1.json"),
        alone("009", "problem-1.csv"),
        alone("010", "problem-1.json"),
    );
    assert!(slipped > 8.5 && slipped < 10.0 && copied < 3.0 && retyped < 3.0);
    assert_eq!(
        scratch.read("marks/gradebook.csv"),
        format!(
            "id,name,problem-1,problem-2,problem-3,total\n007,Right,10,4,1.8,15.8\n008,Slipped,{slipped},0,0,{slipped}\n\
             009,Copied,{copied},0,0,{copied}\n010,Retyped,{retyped},0,0,{retyped}\n011,Garbled,0,0,0,0\n\
             012,'=Absent(),0,0,0,0\n013,<b>Twice,0,4,6,10\n"
        )
    );
    assert!(told.contains("need a look: 5") && told.contains("variant: 2"), "{told}");
    let summary = scratch.read("marks/summary.html");
    for expected in [
        "this is the worksheet of Right (007)",
        "the numbers fit the variant of &lt;b&gt;Twice (013)",
        "stranger/problem-1.txt",
        "a second answer to problem 3",
        "011/problem-1.xlsx",
        "more than 2 MiB",
    ] {
        assert!(summary.contains(expected), "{expected}");
    }
    assert!(scratch.read("marks/feedback/008.html").contains("class=\"wrong"));
    assert!(!scratch.read("marks/feedback/013.html").contains("<b>"));

    let first = scratch.files("marks");
    scratch.run("grade class in -o marks");
    assert!(first == scratch.files("marks"));
}

#[test]
fn a_handout_is_blank_and_the_class_has_one_file_to_print() {
    let scratch = assigned(THREE_PROBLEMS, "id,name\na,Anna\n../b,Boris\n");
    let handouts = scratch.files("class/handout");
    assert_eq!(handouts.len(), 12);
    assert!(handouts.contains_key("%2E.%2Fb/problem-1.xlsx"));
    let report = json(
        &scratch
            .run(&format!("check {} class/handout/a/problem-1.xlsx --format json", key("a", 1))),
    );
    assert_eq!((report["score"].as_f64(), &report["other_problem"]), (Some(0.0), &false.into()));
    let printable = scratch.read("class/class.html");
    assert!(
        printable.contains("Homework &lt;3&gt;") && printable.contains("Boris (../b). Problem 1.")
    );
    assert_eq!(printable.matches("<article").count(), 6);
}

#[test]
fn a_variant_depends_on_nobody_else_and_is_never_silently_replaced() {
    let small = assigned(ONE_PROBLEM, "id,name\nb,Boris\n");
    let more = ONE_PROBLEM
        .replace("[[problem]]", "[[problem]]\nmethod = 'lu'\n[[problem]]")
        .replace("10", "7");
    let large = assigned(&more, "id,name\na,Anna\nb,Boris\n");
    assert_eq!(small.read(&key("b", 1)), large.read(&key("b", 2)));
    assert_ne!(large.read(&key("a", 2)), large.read(&key("b", 2)));

    let before = small.files("class");
    small.write("homework.toml", &more);
    let refusal = small.attempt("assign homework.toml --roster roster.csv -o class");
    assert!(
        refusal.status == 2
            && refusal.error.contains("--replace")
            && before == small.files("class")
    );

    small.write("homework.toml", ONE_PROBLEM);
    small.write("roster.csv", "id,name\nc,Late\n");
    small.run("assign homework.toml --roster roster.csv -o class");
    assert_eq!(small.files("class")["key/b/problem-1.toml"], before["key/b/problem-1.toml"]);
    assert!(small.read("class/class.json").contains("Boris") && small.path(&key("c", 1)).exists());
}

#[test]
fn variants_differ_even_where_there_are_few() {
    let roster: String = (0..30).map(|id| format!("{id},Student\n")).collect();
    let few = "[[problem]]\nmethod = 'lu'\nsize = 2\ndifficulty = 'easy'\nb = ''\n";
    let keys = assigned(few, format!("id,name\n{roster}")).files("class/key");
    let problems = keys.iter().filter(|(name, _)| name.ends_with(".toml")).map(|(_, text)| text);
    assert_eq!(problems.collect::<std::collections::HashSet<_>>().len(), 30);
}

#[test]
fn moodle_gets_its_own_file_back_with_only_the_marks_changed() {
    for (headings, word) in [
        (
            "Идентификатор,\"Полное имя\",\"Адрес электронной почты\",Статус,Оценка,\"Максимальная оценка\"",
            "Участник",
        ),
        (
            "ID-Nr,\"Vollständiger Name\",E-Mail-Adresse,Status,Bewertung,Bestwertung",
            "Teilnehmer/in ",
        ),
    ] {
        let sheet = |[first, second, third]: [&str; 3]| {
            format!(
                "\u{feff}{headings}\r\n{word}41,\"Иван Иванов\",one@example.org,\"a, b\",{first},\"50,00\"\r\n\
                 {word}42,\"Иван Иванов\",two@example.org,-,{second},\"50,00\"\r\n{word}43,Пётр,three@example.org,-,{third},\"50,00\"\r\n"
            )
        };
        // The roster has other ids, so only the worksheet tells the namesakes apart.
        let roster = "Группа А-01\n№;Шифр;Фамилия;Имя;Почта\n1;01;Иванов;Иван;one@example.org\n2;02;Иванов;Иван;two@example.org\n3;03;;Пётр;\n";
        let scratch = assigned(ONE_PROBLEM, encoding_rs::WINDOWS_1251.encode(roster).0);
        scratch.write("grades.csv", sheet(["", "", "\"30,00\""]));
        let results =
            json(&scratch.run(&format!("solve {} --format json", key("01", 1))))["results"]
                .to_string();
        let (results, table) =
            (format!("{{\"results\": {results}}}"), scratch.filled(&key("02", 1)));
        let files: [(&str, &[u8]); 3] = [
            ("Иван Иванов_41_assignsubmission_file_/ответ.json", results.as_bytes()),
            ("Иван Иванов_42_assignsubmission_file_ответ.csv", table.as_bytes()),
            ("../../escape.txt", b"x = 1 2 3"),
        ];
        scratch.write("download.zip", zipped(&files));
        scratch.run("grade class download.zip --gradebook grades.csv -o marks");
        assert_eq!(scratch.read("marks/moodle.csv"), sheet(["15", "50", "\"30,00\""]));
        assert!(scratch.read("marks/summary.html").contains("escape.txt"));
    }
}

#[test]
fn canvas_gets_the_column_of_its_assignment_filled_or_added() {
    let sheet = |[heading, possible, first, second]: [&str; 4]| {
        format!(
            "Student,ID,SIS User ID,SIS Login ID,Section{heading},Quiz (7)\n    Points Possible,,,,{possible},5\n\
             \"Doe, Jane\",1234,s1,jd,A{first},4\n\"Roe, Ann\",1235,s2,ar,A{second},\n"
        )
    };
    for (before, after) in [
        ([",Sweep (9)", ",20.00", ",", ","], [",Sweep (9)", ",20.00", ",20", ","]),
        (["", "", "", ""], [",\"Sweep\"", ",10", ",10", ","]),
    ] {
        let scratch = assigned(ONE_PROBLEM, sheet(before));
        let table = scratch.filled(&key("1234", 1));
        scratch.write(
            "download.zip",
            zipped(&[("doejane_LATE_1234_98765_my work-1.csv", table.as_bytes())]),
        );
        scratch.run("grade class download.zip -o marks");
        assert_eq!(scratch.read("marks/canvas.csv"), sheet(after));
    }
}

#[test]
fn a_bad_roster_or_assignment_is_refused_with_its_place() {
    let refusals = [
        (ONE_PROBLEM, "id,name\n1,Anna\n1,Boris\n", "row 3: `Anna` and `Boris` have the same id"),
        (ONE_PROBLEM, "id,name\n,Anna\n", "row 2: `Anna` has no id"),
        (ONE_PROBLEM, "who,what\n1,Anna\n", "`id` and `name`"),
        ("title = 'Empty'", "id,name\n1,Anna\n", "[[problem]]"),
        ("[[problem]]\nmethod = 'gauss'\npoints = -1", "id,name\n1,Anna\n", "problem 1: `points`"),
        ("[[problem]]\nmethod = 'gauss'\npivto = 'partial'", "id,name\n1,Anna\n", "`pivot`"),
        (
            "[[problem]]\nmethod = 'cholesky'\ndemand = 'row-swap'",
            "id,name\n1,Anna\n",
            "exchanges no rows",
        ),
    ];
    for (assignment, roster, expected) in refusals {
        let scratch = Scratch::new();
        scratch.write("homework.toml", assignment);
        scratch.write("roster.csv", roster);
        let run = scratch.attempt("assign homework.toml --roster roster.csv -o class");
        assert!(run.status == 2 && run.error.contains(expected), "{}", run.error);
        assert!(!scratch.path("class").exists());
    }
}
