//! Problems as people type, paste and save them.

mod data;
mod encodings;
mod equations;
mod notations;
mod strays;

use showwork_input::{Files, Task};
use showwork_methods::Argument;
use showwork_render::{Language, Renderer};
use showwork_tests::{english, exercise, mark, sure, task, try_task};
use showwork_trace::Phrase;

fn entries(task: &Task, key: &str) -> String {
    let Some(Argument::Array(rows)) = task.problem.argument(key) else { panic!("no {key}") };
    rows.iter()
        .map(|row| {
            row.iter().map(|typed| typed.value.number.to_string()).collect::<Vec<_>>().join(" ")
        })
        .collect::<Vec<_>>()
        .join("; ")
}

#[track_caller]
fn refusal(method: &str, settings: &[&str]) -> String {
    sure(english().try_say(&try_task(method, settings).expect_err("a refusal")))
}

/// The entries of `key`, or the refusal in English. It must have a Russian wording too.
fn outcome(task: Result<Task, Phrase>, key: &str) -> Result<String, String> {
    task.map(|task| entries(&task, key)).map_err(|refusal| {
        sure(Renderer::new(Language::Russian, None).try_say(&refusal));
        sure(english().try_say(&refusal))
    })
}

/// Each text must be read as the numbers beside it.
#[track_caller]
fn assert_read(read: impl Fn(&str) -> Result<String, String>, cases: &[(&str, &str)]) {
    let faults = cases.iter().filter(|(text, meaning)| read(text).as_deref() != Ok(meaning));
    let faults: Vec<_> = faults.map(|(text, _)| format!("{text:?}: {:?}", read(text))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Each text must be refused in words that hold the text beside it.
#[track_caller]
fn assert_refused(read: impl Fn(&str) -> Result<String, String>, cases: &[(&str, &str)]) {
    let faults =
        cases.iter().filter(|(text, part)| !read(text).is_err_and(|why| why.contains(part)));
    let faults: Vec<_> = faults.map(|(text, _)| format!("{text:?}: {:?}", read(text))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A matrix of any shape, so that no size helps to read it.
fn any_matrix(text: &str) -> Result<String, String> {
    outcome(try_task("rref", &[&format!("A={text}")]), "A")
}

/// The same text in every encoding and with every line end.
pub fn resaved(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let with_mark = format!("\u{feff}{text}");
    vec![
        with_mark.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        utf16(&with_mark, u16::to_le_bytes),
        utf16(&with_mark, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        encoding_rs::WINDOWS_1251.encode(text).0.into(),
    ]
}

#[test]
fn a_matrix_is_read_in_any_notation() {
    let dresses = [
        "1.5 -2; 3 4",
        "1,5 -2\n3 4",
        "1,5;-2\n3;4",
        "1.5,-2\n3,4\n",
        "\"1,5\",-2\n3,4",
        "1,5\t−2\n3\t4",
        "1½\u{a0}\u{a0}–2\n3\u{2009}4",
        "x1,x2\n1.5,-2\n3,4",
        "My matrix\n\n;a;b\nfirst;1,5;-2\nsecond;3;4",
        "A = [1.5, -2; 3, 4];",
        "[3/2 -2 % first row\n 3 ...\n 4]",
        "[1.5 3; -2 4]'",
        "A  =\n\n   1.5  -2.\n   3.    4.",
        "!  1.5 -2. !\n!  3.   4. !",
        "np.array([[1.5, -2], [3, 4]], dtype=float)",
        "[[ 1.5 -2. ]\n [ 3.   4. ]]",
        "Matrix([[3/2,-2],[3,4]])",
        "{{3/2, -Sqrt[4]}, {3, 2 Sqrt[4]}} // MatrixForm",
        r"$A = \begin{pmatrix} \frac{3}{2} & -2 \\ 3 & 4 \end{pmatrix}$",
        r"\left(\begin{array}{rr} 1{,}5 & -2 \\ 3 & 4 \\ \end{array}\right)",
        "| a | b |\n|---|---|\n| 1.5 | -2 |\n| 3 | 4 |",
        "⎛ 3/2  −2 ⎞\n⎝  3    4 ⎠",
        "1 + 1/2  -2; 3 2 * 2",
    ];
    for dress in dresses {
        let read = try_task("lu", &[&format!("A={dress}")]).map_err(|error| english().say(&error));
        assert_eq!(read.map(|task| entries(&task, "A")), Ok("3/2 -2; 3 4".into()), "{dress}");
    }
}

#[test]
fn a_system_may_bring_its_right_side() {
    let systems = [
        "2 1 | 5; 4 5 | 13",
        "x,y,b\n2,1,5\n4,5,13",
        r"\begin{array}{cc|c} 2 & 1 & 5 \\ 4 & 5 & 13 \end{array}",
        "2x + y = 5\n4x + 5y = 13",
        "2х + у = 5, 5у = 13 − 4х",
        "2*x_1 + x_2 == 5; 4x₁ + 5x₂ = 13",
        r"\begin{cases} 2x + y &= 5 \\ 2(2x + 2,5y) &= 13 \end{cases}",
    ];
    for system in systems {
        let read =
            try_task("gauss", &[&format!("А={system}")]).map_err(|error| english().say(&error));
        assert_eq!(
            read.map(|task| [entries(&task, "A"), entries(&task, "b")]),
            Ok(["2 1; 4 5".into(), "5; 13".into()]),
            "{system}"
        );
    }
}

#[test]
fn bare_toml_is_exact() {
    let files = [
        "method = \"gauss\"\nA = [[0.1, 2], [3, \"1/3\"]]\nb = [1e-1, 1_0]",
        "method = “gauss”\nА = “0,1 2; 3 1/3”\nb = \"\"\"\n0.1\n10\n\"\"\"",
        "method = gauss\nA = 0.1 2; 3 1/3\nb = [0.1, 10] # bare",
        "method = \"gauss\"\nA = [\"0.1 2\", \"3 \\frac{1}{3}\"]\nb = \"0.1, 10\"",
    ];
    for file in files {
        let task = sure(Task::from_toml(file, &[], &Files::Forbidden));
        assert_eq!(
            [entries(&task, "A"), entries(&task, "b")],
            ["1/10 2; 3 1/3", "1/10; 10"],
            "{file}"
        );
    }
}

#[test]
fn files_are_read_however_they_were_saved() {
    let folder = tempfile::tempdir().unwrap();
    let problem =
        "title = \"Вариант 7\"\nmethod = \"gauss\"\nА = \"@a.csv\"\nb = \"\"\"\n1\n2\n\"\"\"\n";
    for (problem, matrix) in resaved(problem).into_iter().zip(resaved("х;у\n1,5;–2\n3;4\n")) {
        std::fs::write(folder.path().join("p.toml"), problem).unwrap();
        std::fs::write(folder.path().join("a.csv"), matrix).unwrap();
        let task = sure(Task::from_file(&folder.path().join("p.toml"), &[]));
        assert_eq!(
            (entries(&task, "A").as_str(), task.problem.title.as_deref()),
            ("3/2 -2; 3 4", Some("Вариант 7"))
        );
    }
    let western = encoding_rs::WINDOWS_1252.encode("Système à résoudre: ¾").0;
    assert_eq!(showwork_input::decode(&western).unwrap(), "Système à résoudre: ¾");
    for answer in resaved("Ответ:\nх = 1,0; 2,0; 3,0\n") {
        assert!(!mark(&exercise("gauss"), answer).score.is_zero());
    }
}

#[test]
fn a_matrix_is_read_from_a_workbook() {
    let (folder, mut workbook) = (tempfile::tempdir().unwrap(), rust_xlsxwriter::Workbook::new());
    workbook
        .add_worksheet()
        .write(0, 0, "Matrix A")
        .unwrap()
        .write_row_matrix(3, 2, [[0.1, 2.0], [3.0, 0.1 + 0.2]])
        .unwrap();
    workbook.save(folder.path().join("a.xlsx")).unwrap();
    let task = sure(Task::from_toml(
        "method = 'lu'\nA = '@a.xlsx'",
        &[],
        &Files::Under(folder.path().into()),
    ));
    assert_eq!(entries(&task, "A"), "1/10 2; 3 3/10");
}

#[test]
fn an_error_names_the_place_the_cause_and_the_remedy() {
    let refusals: [(&str, &[&str], &str); 16] = [
        ("gaus", &[], "Did you mean `gauss`?"),
        ("gauss", &["A=1", "pivt=none"], "Did you mean `pivot`?"),
        ("gauss", &["A=1", "pivot=partal"], "Did you mean `partial`?"),
        ("gauss", &["b=1"], "gauss needs `A`"),
        ("gauss", &["A=1 2 3; 4 5; 6 7 8"], "`A`: row 2 has 2 entries, where the others have 3"),
        ("gauss", &["A=1 2; 4 5 6; 6 7 8"], "row 1 has 2 entries"),
        ("gauss", &["A=1 2 3; 4 5 6"], "put `|` before it"),
        ("gauss", &["A=1 2; 3 4", "b=1 2 3"], "row 3 is one too many"),
        ("gauss", &["A=1 2; 3 x"], "row 2, entry 2: `x` is not a number"),
        ("gauss", &["A=1,,2\n3,4,5\n6,7,8"], "row 1, entry 2"),
        ("gauss", &["A=1 2; 3 4", "b=1,5,2"], "as `1.5; 2` or as `1; 5.2`"),
        ("gauss", &["A=x*y = 1; x = 2"], "equation 1, `x*y = 1`: it is not linear"),
        ("gauss", &["A=1", "places=2", "digits=3"], "cannot both be given"),
        ("cholesky", &["A=i"], "takes real numbers only"),
        ("gauss-seidel", &["A=1", "b=1", "upper=3"], "only when `prepare` is norm"),
        ("gauss", &["A=@secrets.csv"], "files cannot be read here"),
    ];
    for (method, settings, part) in refusals {
        assert!(refusal(method, settings).contains(part), "{}", refusal(method, settings));
    }
}

#[test]
fn a_list_of_right_sides_keeps_its_shape() {
    assert_eq!(entries(&task("gauss", &["A=1 0; 0 1", "b=1 -2; 3 -4"]), "b"), "1 -2; 3 -4");
    assert_eq!(entries(&task("gauss", &["A=1 0; 0 1", "b=1,5; 2,25"]), "b"), "3/2; 9/4");
}

#[test]
fn a_stray_byte_is_named_and_does_not_garble_the_rest() {
    let roster = ["id,name\n1,Анна Иванова".as_bytes(), b"\xff\n"].concat();
    let refusal = showwork_input::Roster::from_bytes(&roster).err().unwrap();
    assert!(english().say(&refusal).contains("UTF-8"));
}
