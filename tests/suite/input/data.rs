//! Tables of data, as spreadsheets, pandas and R write them.

use showwork_input::{Files, Task};
use showwork_tests::try_task;

use super::{any_matrix, assert_read, assert_refused, outcome};

/// The second column of a file.
fn second_column(bytes: impl AsRef<[u8]>) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("data"), bytes).unwrap();
    let problem = "method = least-squares\nnodes = @data#1\nvalues = @data#2 # bare";
    outcome(Task::from_toml(problem, &[], &Files::Under(folder.path().into())), "values")
}

#[test]
fn the_numbers_of_rows_are_no_data() {
    let tables = [
        ",x,y\n0,5,6\n1,7,8",
        ",first try,second try\n0,5,6\n1,7,8",
        ",0,1\n0,5,6\n1,7,8",
        "\tx\ty\n0\t5\t6\n1\t7\t8",
        ";x;y\n1;5;6\n2;7;8",
        "Unnamed: 0,x,y\n0,5,6\n1,7,8",
        "   x  y\n0  5  6\n1  7  8",
        "   0  1\n0  5  6\n1  7  8",
        "|    | x | y |\n|---:|--:|--:|\n|  0 | 5 | 6 |\n|  1 | 7 | 8 |",
        "\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",7,8",
        "\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 7 8",
        ",2019,2020\nnorth,5,6\nsouth,7,8",
    ];
    assert_read(any_matrix, &tables.map(|table| (table, "5 6; 7 8")));
    assert_read(|table| second_column(table), &tables.map(|table| (table, "6; 8")));
    assert_read(any_matrix, &[("№;x;y\n1;5;6\n2;7;8", "5 6; 7 8")]);
    let doubtful = [",x,y\n3,5,6\n9,7,8", "x y\n0 5 6\n1 7 8", "row 1 5 6\nrow 2 7 8"];
    assert_refused(any_matrix, &doubtful.map(|table| (table, "may only number the rows")));
}

#[test]
fn a_column_that_counts_is_kept_under_a_heading_or_a_title() {
    let tables = ["x,y,z\n1,2,3\n2,4,5", "Matrix A\n1 2 3\n2 4 5", "Linear system\n1 2 3\n2 4 5"];
    assert_read(any_matrix, &tables.map(|table| (table, "1 2 3; 2 4 5")));
}

#[test]
fn a_row_is_dropped_only_if_it_is_a_heading() {
    let cases = [
        ("Variant;7\n1;2\n3;4", "1 2; 3 4"),
        ("Homework 7\n1 2\n3 4", "1 2; 3 4"),
        ("t (s),f(t)\n1,2\n3,4", "1 2; 3 4"),
        ("exp1,exp2\n1,2\n3,4", "1 2; 3 4"),
        ("# made on 3 May\n1 2\n# 5 6\n3 4", "1 2; 3 4"),
        ("first 1\nsecond 2\nthird 3", "1; 2; 3"),
        ("x,y,note\n1,2,checked\n3,4,", "1 2; 3 4"),
    ];
    assert_read(any_matrix, &cases);
    let refusals = [
        ("x,y\n#DIV/0!,9\n1,2", "`#DIV/0!`"),
        ("x;y\n#ЗНАЧ!;#ЗНАЧ!\n1;2", "`#ЗНАЧ!`"),
        ("#N/A,1\n#N/A,2", "`#N/A`"),
        ("x,y\nErr:502,9\n1,2", "`Err:502`"),
        ("x,y\nNA,NA\n1,2", "`NA`"),
        ("nan\n1\n2", "`nan`"),
        ("x,y\nbroken,9\n1,2", "`broken`"),
        ("alpha 1\n2 3", "`alpha`"),
        ("times 1000\n1 2 3\n4 5 6", "`times`"),
        ("name,a,b\nfirst,about 1,2\nsecond,3,4", "`about 1`"),
        ("name,a\nfirst,1\nsecond,3\nTotal,4", "`Total`"),
        ("a 1\nb 2", "`a`"),
        (r"\begin{pmatrix} a & b \\ 1 & 2 \end{pmatrix}", "`a`"),
        ("1\t\t2\n3\t4\t", "empty"),
        ("x,y\n1,(2.50)\n3,4", "`(2.50)`"),
    ];
    assert_refused(any_matrix, &refusals);
}

#[test]
fn an_error_in_a_workbook_is_named() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "Notes").unwrap();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["x", "y"]).unwrap().write_row_matrix(1, 0, [[0, 9], [1, 2]]).unwrap();
    sheet.write(1, 0, rust_xlsxwriter::Formula::new("=A9").set_result("#REF!")).unwrap();
    let refusal = second_column(workbook.save_to_buffer().unwrap()).unwrap_err();
    assert!(refusal.contains("row 1, entry 1: `#REF!`"), "{refusal}");
}

#[test]
fn thousands_are_told_from_decimals_or_refused() {
    let cases = [
        ("x,y\n0.5,\"1,200\"\n2,950", "1200; 950"),
        ("x,y\n1,\"1,200\"\n2,\"3,400,000\"", "1200; 3400000"),
        ("x,y\n1,\"1,200\"\n2,\"0,5\"", "6/5; 1/2"),
        ("x;y\n1;1,200\n2;950", "6/5; 950"),
        ("x;y\n1;1.200\n2;2.400,5", "1200; 4801/2"),
        ("1 100;1 200\n2 100;1 450", "1200; 1450"),
        ("1\t1\u{a0}200\n2\t1 450", "1200; 1450"),
        ("1 1\u{202f}200\n2 1\u{202f}450", "1200; 1450"),
        ("1 1,125\n2 2,375", "9/8; 19/8"),
        ("100;1.250\n200;2.500", "5/4; 5/2"),
        ("x,y,z\n1,2,3\n4,5,", "2; 5"),
        ("x;y;% error\n1;2;3\n4;5;6", "2; 5"),
    ];
    assert_read(|table| second_column(table), &cases);
    let refusals = [
        ("x,y\n1,\"2,500\"\n2,\"3,750\"", "`2,500` may be 2500 or 2.5"),
        ("1\t2,500\n2\t3", "`2,500`"),
        ("1 950\n2 1,250", "`1,250`"),
        ("1 1,000\n2 2,500", "`1,000`"),
        ("x;y\n1;950\n2;1.234", "`1.234`"),
        ("x;y\n0,5;1.200\n2;3", "`1.200`"),
        ("1 2 000\n2 3 000", "`000`"),
        ("x,y\n10,1,200\n20,1,450", "row 1 has 3 cells"),
        ("1 2 3\n4 6", "row 2 has 2 cells"),
    ];
    assert_refused(|table| second_column(table), &refusals);
}

#[test]
fn a_table_is_not_taken_for_a_column_of_decimals() {
    let refusal =
        outcome(try_task("least-squares", &["nodes=x,y\n1,2\n3,4", "values=1 2"]), "nodes");
    assert!(refusal.unwrap_err().contains("single row or column"));
}

#[test]
fn a_count_has_thousands_and_no_decimals() {
    assert_eq!(showwork_input::read_count("1,000"), Ok(1000));
    assert!(showwork_input::read_count("1.000").is_err());
}

#[test]
fn a_worksheet_whose_tags_were_moved_is_refused() {
    let refusal =
        showwork_input::Answer::from_text(",,showwork worksheet 1\n2,1,[1:1]\n").unwrap_err();
    assert!(showwork_tests::english().say(&refusal).contains("first column"));
}
