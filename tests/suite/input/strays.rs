//! Every character of an input is used, is known to be decoration, or causes a refusal.

use showwork_tests::samples::{Integers, Random};

use super::any_matrix;

/// What opens a matrix, separates its entries, separates its rows, and closes it.
const NOTATIONS: [[&str; 4]; 12] = [
    ["[", " ", "; ", "]"],
    ["(", " ", "\n", ")"],
    ["[[", ", ", "], [", "]]"],
    ["{{", ",", "},{", "}}"],
    ["np.array([[", ", ", "],\n [", "]])"],
    ["rbind(c(", ", ", "), c(", "))"],
    ["<", ", ", "; ", ">"],
    [r"\begin{pmatrix}", " & ", r" \\ ", r"\end{pmatrix}"],
    [r"\left[\begin{matrix}", "&", "\\\\\n", r"\end{matrix}\right]"],
    ["", " ", "; ", ""],
    ["", ",", "\n", ""],
    ["", "\t", "\n", ""],
];
const IN_BRACKETS: usize = 9;

/// Each of these changes a matrix or an entry, or makes nonsense of it, wherever it stands.
const STRAYS: [&str; 18] = [
    "7", " 7 ", "1/7", "*7", "7*", "/7", "^7", "^{-1}", "⁷", "√7", r"\frac17", "(7)", "[7 7]",
    "+7", "#REF!", "7%", "?", "7k",
];

/// No entry is 0 or ±1, which a factor or a power could leave as it is.
fn matrix(random: &mut Random) -> Integers {
    let (rows, columns) = (2 + random.below(2), 2 + random.below(3));
    random.matrix(rows, columns, |random, _, _| random.non_zero(1) * (2 + random.below(40) as i64))
}

fn written(matrix: &Integers, [open, entry, row, close]: [&str; 4]) -> String {
    let line = |line: &Vec<i64>| line.iter().map(i64::to_string).collect::<Vec<_>>().join(entry);
    format!("{open}{}{close}", matrix.iter().map(line).collect::<Vec<_>>().join(row))
}

fn plain(matrix: &Integers) -> Result<String, String> {
    Ok(written(matrix, ["", " ", "; ", ""]))
}

#[test]
fn a_stray_token_never_leaves_the_numbers_as_they_were() {
    let mut random = Random::new(13);
    for _ in 0..6000 {
        let matrix = matrix(&mut random);
        let mut text = written(&matrix, *random.pick(&NOTATIONS).unwrap());
        assert_eq!(any_matrix(&text), plain(&matrix), "{text}");
        let places = [0, text.len(), random.below(text.len()), random.below(text.len())];
        text.insert_str(*random.pick(&places).unwrap(), random.pick(&STRAYS).unwrap());
        assert_ne!(any_matrix(&text), plain(&matrix), "{text}");
    }
}

#[test]
fn a_stray_token_never_leaves_a_system_as_it_was() {
    let mut random = Random::new(14);
    for _ in 0..3000 {
        let matrix = random.matrix(2, 3, |random, _, _| 2 + random.below(40) as i64);
        let equation = |row: &Vec<i64>| format!("{}x + {}y = {}", row[0], row[1], row[2]);
        let [open, _, row, close] = *random
            .pick(&[
                ["", "", "; ", ""],
                ["{", "", ", ", "}"],
                [r"\begin{cases}", "", r"\\", r"\end{cases}"],
            ])
            .unwrap();
        let mut text =
            format!("{open}{}{row}{}{close}", equation(&matrix[0]), equation(&matrix[1]));
        assert_eq!(any_matrix(&text), plain(&matrix), "{text}");
        text.insert_str(random.below(text.len() + 1), random.pick(&STRAYS).unwrap());
        assert_ne!(any_matrix(&text), plain(&matrix), "{text}");
    }
}

#[test]
fn a_factor_and_a_transposition_act_on_the_whole_matrix() {
    let mut random = Random::new(15);
    for _ in 0..500 {
        let (matrix, factor) = (matrix(&mut random), random.non_zero(9));
        let text = written(&matrix, *random.pick(&NOTATIONS[..IN_BRACKETS]).unwrap());
        let times = random.pick(&["", " ", "*", " · ", r"\cdot "]).unwrap();
        let transposition = random.pick(&["'", ".T", "^T", r"^{\top}"]).unwrap();
        let text = format!("{factor}{times}{text}{transposition}");
        let meant = random.matrix(matrix[0].len(), matrix.len(), |_, i, j| factor * matrix[j][i]);
        assert_eq!(any_matrix(&text), plain(&meant), "{text}");
    }
}
