//! What users see, pinned by `insta`, so that a change to a page or a message shows as a diff.

use regex_lite::Regex;

use crate::{Scratch, run_in};

/// The files that the commands below name.
const FILES: [(&str, &str); 10] = [
    ("gauss.toml", "method = \"gauss\"\nA = \"2 1; 4 5\"\nb = \"5 13\"\n"),
    ("rref.toml", "method = \"rref\"\nA = \"1 2 3; 2 5 7\"\n"),
    ("eigen.toml", "method = \"eigen\"\nA = \"3 1; 2 2\"\n"),
    ("slip.txt", "b[1,2] = 1/2\ng[1] = 5/2\na[2,2].1 = 7\nx = 2 1\n"),
    ("steps.txt", "R2 <- R2 - 2*R1\n1 2 3; 0 1 1\nR1 <- R1 - 2*R2\n1 0 1; 0 1 2\n"),
    ("results.txt", "eigenvalues = 4 1\neigenvectors = [1 1; 1 2]\ndiagonalizable = yes\n"),
    ("gap.csv", "x,y\n1,2\n2,#DIV/0!\n"),
    ("class.csv", "id,name\n101,First Student\n102,Second Student\n"),
    ("homework.toml", "title = \"Homework\"\n[[problem]]\nfile = \"gauss.toml\"\npoints = 10\n"),
    ("answers/101/problem-1.txt", "x = 2 1\n"),
];

/// Runs `lines` in turn, and pins what they print and the `files` that they write.
fn pin(name: &str, lines: &[&str], files: &[&str]) {
    let scratch = Scratch::new();
    FILES.iter().for_each(|(name, text)| scratch.write(name, text));
    let mut seen = String::new();
    for line in lines {
        let words = shlex::split(line).unwrap();
        let run = run_in(scratch.0.path(), &words.iter().map(String::as_str).collect::<Vec<_>>());
        seen += &format!("$ showwork {line}\n{}{}[status {}]\n", run.out, run.error, run.status);
    }
    files.iter().for_each(|file| seen += &format!("$ cat {file}\n{}", scratch.read(file)));
    // Styles and scripts are copied from their templates, and would bury the page.
    let embedded = Regex::new(r"(?s)<(style|script)>.*?</(?:style|script)>").unwrap();
    let seen = embedded.replace_all(&seen, "<$1>…</$1>").replace('\u{feff}', "");
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, seen);
    });
}

macro_rules! snapshots {
    ($($name:ident: $($line:literal),+ $(=> $($file:literal),+)?;)*) => {$(
        #[test]
        fn $name() {
            pin(stringify!($name), &[$($line),+], &[$($($file),+)?]);
        }
    )*};
}

snapshots! {
    basics_text: "solve eigen.toml";
    basics_reduction_html: "solve rref.toml --format html";
    basics_cofactors_latex: "solve determinant-cofactor 'A=1 2 0; 3 -1 2; 0 4 1' --format latex --fragment";
    basics_general_solution_russian: "solve gauss-jordan 'x + 2y - z = 1' '2x + 4y + z = 5' --lang ru";
    basics_complex_markdown: "solve eigen 'A=0 -1; 1 0' --detail table --format markdown";
    elimination_text: "solve gauss.toml";
    elimination_html_russian: "solve gauss.toml --format html --lang ru";
    elimination_whole_latex: "solve gauss.toml --format latex";
    elimination_fixed_precision_russian: "solve crout 'A=1.00 0.42; 0.42 1.00' 'b=0.3 0.5' --places 4 --lang ru";
    elimination_symbols: "solve gauss.toml --detail table --symbols";
    elimination_json: "solve gauss A=2 b=3 --format json";
    factor_text: "solve cholesky 'A=4 2; 2 3'";
    factor_roots_latex_russian: "solve qr-householder 'A=1 2; 1 0' --format latex --fragment --lang ru";
    factor_pivots_html: "solve lu-pivot 'A=1 2; 3 4' --format html --detail table";
    banded_text: "solve thomas 'A=4 1 0; 1 4 1; 0 1 4' 'b=5 6 5'";
    banded_markdown_russian: "solve thomas 'A=2 1; 1 2' 'b=3 3' --format markdown --lang ru";
    relaxation_text: "solve jacobi 'A=10 1; 2 10' 'b=11 12' iterations=3";
    relaxation_plot_latex: "solve gauss-seidel 'A=10 1; 2 10' 'b=11 12' tolerance=0.001 --detail table --format latex --fragment";
    relaxation_plot_html_russian: "solve sor 'A=4 1; 1 3' 'b=5 4' omega=1.1 iterations=3 --places 3 --detail table --format html --lang ru";
    conjugate_text: "solve conjugate-gradient 'A=4 1; 1 3' 'b=1 2'";
    charpoly_text_russian: "solve krylov 'A=2 1; 1 2' --lang ru";
    charpoly_latex: "solve faddeev-leverrier 'A=2 1; 0 3' --format latex --fragment";
    power_text: "solve power 'A=4 1; 2 3' 'x0=1 0' normalize=max iterations=3 --places 3";
    power_caution_html: "solve power 'A=2 -1; -1 2' --detail answer --format html";
    spectrum_text: "solve jacobi-eigen 'A=2 1; 1 2'";
    spectrum_latex_russian: "solve qr-algorithm 'A=5 1; 1 2' iterations=2 --places 3 --detail table --format latex --fragment --lang ru";
    gradient_text: "solve steepest-descent 'A=3 1; 1 3' 'b=4 2' iterations=2";
    universal_text_russian: "solve chebyshev 'A=4 1; 1 4' 'b=5 3' lower=3 upper=5 iterations=2 --lang ru";
    applied_text: "solve least-squares 'nodes=0 1 2' 'values=1 2 4'";
    applied_plot_html: "solve spline-linear 'nodes=0 1 3' 'values=1 2 0' --format html";
    handout_problems_first: "solve gauss.toml rref.toml --problems-first --detail answer --title Handout";
    breakdown: "solve gauss 'A=0 1; 1 1' 'b=1 2'";
    comparison: "compare gauss.toml gauss jacobi:iterations=3";
    reference_page: "methods cholesky";
    worksheet_csv: "worksheet gauss.toml --format csv";
    worksheet_filled_csv_russian: "worksheet rref.toml --filled --format csv --lang ru";
    worksheet_html: "worksheet gauss.toml --format html";
    worksheet_latex: "worksheet rref.toml --format latex --fragment";
    feedback_text: "check gauss.toml slip.txt";
    feedback_html_russian: "check gauss.toml slip.txt --format html --lang ru";
    feedback_json: "check gauss.toml slip.txt --format json";
    feedback_on_row_operations: "check rref.toml steps.txt";
    feedback_on_results: "check eigen.toml results.txt";
    variants: "generate gauss --seed 1", "generate power --seed 11 --recipes 1";
    class_marks: "assign homework.toml --roster class.csv -o class", "grade class answers -o marks"
        => "marks/gradebook.csv", "marks/summary.html", "marks/feedback/101.html";
    moodle_questions: "export homework.toml --to moodle -o questions.xml" => "questions.xml";
    errors_in_matrices: "solve gauss 'A=1 2; 3' 'b=1 2'", "solve gauss 'A=1 2; 3 x' 'b=1 2'",
        "solve gauss 'A=1 2; 3 4' 'b=1 2 3'", "solve rref 'A=[1 2; 3 4]^2'";
    errors_in_names: "solve gaus A=1 b=1", "solve gauss A=1 b=1 pivot=best", "solve lu A=1 B=2";
    errors_in_files: "solve absent.toml", "solve least-squares nodes=@gap.csv#1 values=@gap.csv#2",
        "grade answers answers -o marks";
    errors_in_russian: "solve gauss 'A=1 2; 3' 'b=1 2' --lang ru", "generate lu --seed 1 --size 40 --lang ru";
    help: "--help";
}
