//! Matrices pasted from other programs, what stands beside them, and their entries.

use showwork_input::{Shape, read_array};
use showwork_tests::{mark, task, try_task};

use super::{any_matrix, assert_read, assert_refused, outcome};

const M: &str = "1 2; 3 4";

fn square(text: &str) -> Result<String, String> {
    outcome(try_task("lu", &[&format!("A={text}")]), "A")
}

fn vector(text: &str) -> Result<String, String> {
    outcome(
        try_task("least-squares", &[&format!("nodes={text}"), &format!("values={text}")]),
        "nodes",
    )
}

#[test]
fn a_factor_or_a_sign_is_applied() {
    let cases = [
        (r"\frac{1}{2}\begin{pmatrix}2&4\\6&8\end{pmatrix}", M),
        (r"$$A = \tfrac12 \cdot \left[\begin{array}{rr}2&4\\6&8\end{array}\right].$$", M),
        (r"\[ \mathbf{A} = -\begin{bmatrix}-1&-2\\-3&-4\end{bmatrix} \]", M),
        (
            r"\begin{equation} A = {1 \over 2}\begin{bmatrix}2&4\\6&8\end{bmatrix} \label{a} \end{equation}",
            M,
        ),
        (r"\begin{pmatrix}2&4\\6&8\end{pmatrix} \cdot \frac12", M),
        (r"10^{-1}\times\begin{pmatrix}10&20\\30&40\end{pmatrix}", M),
        (r"\frac{1}{\sqrt2}\begin{pmatrix}\sqrt2&\sqrt8\end{pmatrix}", "1 2"),
        ("-[-1 -2; -3 -4]", M),
        ("0,5·(2 4; 6 8)", M),
        ("½[2 4; 6 8]", M),
        ("(1/2)(2 4; 6 8)", M),
        ("0.5.*[2 4; 6 8]", M),
        ("[2 4; 6 8]./2;", M),
        ("3*[2 4; 6 8]/6", M),
        ("np.array([[2, 4], [6, 8]]) / 2", M),
        ("Rational(1, 2)*Matrix([[2, 4], [6, 8]])", M),
        ("1/2 {{2, 4}, {6, 8}}", M),
        ("(1/2*[2 6; 4 8])'", M),
        ("A =\n\n   1.0e-03 *\n\n   1000   2000\n   3000   4000\n", M),
        ("  ⎡-1  -2⎤\n- ⎢      ⎥\n  ⎣-3  -4⎦", M),
        ("Matrix A:\n2 [1 2]", "2 4"),
    ];
    assert_read(any_matrix, &cases);
    assert_read(vector, &[("1/3(3, 6, 9)", "1; 2; 3"), ("  ⎡1⎤\n2⋅⎢2⎥\n  ⎣3⎦", "2; 4; 6")]);
}

#[test]
fn a_common_factor_moves_the_last_digit() {
    let array = read_array("1.0e+03 *\n 1.2346\n 0.0020", Shape::Vector(Some(2))).unwrap();
    assert_eq!(array.rows[0][0].to_string(), "1234.6");
    assert_eq!(array.rows[1][0].last_place, Some(-1));
}

#[test]
fn a_transposition_is_made() {
    let cases = [
        (r"\begin{pmatrix}1&3\\2&4\end{pmatrix}^{\mathsf{T}}", M),
        (r"\left(\begin{matrix}1&3\\2&4\end{matrix}\right)^\top", M),
        (r"{\begin{bmatrix}1&3\\2&4\end{bmatrix}}^t", M),
        ("[1 2; 3 4]''", M),
        ("np.array([[1, 3], [2, 4]]).transpose()", M),
        ("Transpose[{{1, 3}, {2, 4}}]", M),
        ("{{1, 3}, {2, 4}} // Transpose // MatrixForm", M),
        ("t(matrix(c(1, 2, 3, 4), 2))", M),
        ("⎡1 3⎤ᵀ\n⎣2 4⎦", M),
        ("[1 i; 0 1].'", "1 0; i 1"),
        ("[1 i; 0 1]'", "1 0; -i 1"),
        ("i*[1 i]^H", "i; 1"),
    ];
    assert_read(any_matrix, &cases);
}

#[test]
fn anything_else_beside_a_matrix_is_named() {
    let cases = [
        (r"\begin{bmatrix}1&2\\3&4\end{bmatrix}^{-1}", "`^{-1}` stands after"),
        (r"\begin{bmatrix}1&2\\3&4\end{bmatrix}^2", "`^2`"),
        (r"\begin{bmatrix}1&2\\3&4\end{bmatrix} - 2I", "`- 2I`"),
        (r"\lambda\begin{bmatrix}1&2\\3&4\end{bmatrix}", r"`\lambda` stands before"),
        (r"\begin{bmatrix}1&2\end{bmatrix}\begin{bmatrix}3\\4\end{bmatrix}", r"`\begin{bmatrix}3"),
        (r"2\begin{vmatrix}1&2\\3&4\end{vmatrix}", "`2` stands beside a determinant"),
        (r"-\left|\begin{array}{cc}1&2\\3&4\end{array}\right|", "`-` stands beside a determinant"),
        (r"\begin{pmatrix}1 & 2 \ -3 & 4\end{pmatrix}", r"\ -3"),
        ("1 + 2*[1 2; 3 4]", "`1 + 2*`"),
        ("[1 2; 3 4]*2 + 1", "`*2 + 1`"),
        ("2/[1 2; 3 4]", "`2/`"),
        ("2. [1 2; 3 4]", "`2.`"),
        ("[1 2; 3 4]/0", "`/0`"),
        ("[1 2; 3 4]*[1,2]", "`*[1,2]`"),
        ("[1 2; 3 4] [5 6; 7 8]", "`[5 6; 7 8]`"),
        ("[[1; 2] [3; 4]]", "`[3; 4]`"),
        ("[[1, 2], -[3, 4]]", "`[1, 2]`"),
        ("inv([1 2; 3 4])", "`inv`"),
        ("A^T = [1 2; 3 4]", "`A^T =`"),
        ("A = [1 2; 3 4]\nb = [5; 6]", "b = [5; 6]"),
        ("{{1, 2}, {3, 4}} // Inverse", "Inverse"),
        ("np.array([[1, 2], [3, 4]])**2", "`**2`"),
        ("np.diag([1, 2])", "`np.diag`"),
        ("matrix(c(1, 2, 3), 2, 2)", "`c(1, 2, 3)` does not fill"),
        ("Matrix([[1, 2], [0, 4]], shape=symmetric)", "`shape=symmetric`"),
        ("[1 2 | 3; 4 5 | 6]'", "transposed"),
        ("1 | 2 3; 4 5 | 6", "row 2, entry 3"),
        ("-\n1 2\n3 4", "`-`"),
        ("[1 2\n ...\n 3 4]", "`...`"),
        ("1 2\n3 50 %", "`%`"),
        ("1 2 // 3 4", "//"),
    ];
    assert_refused(any_matrix, &cases);
}

#[test]
fn each_program_has_its_own_notation() {
    let pastes = [
        "A <- matrix(c(1, 3, 2, 4), nrow = 2)",
        "matrix(c(1,2,3,4), ncol=2, byrow=TRUE)",
        "rbind(c(1,2), c(3,4))",
        "cbind(c(1,3), c(2,4))",
        "     [,1] [,2]\n[1,]    1    2\n[2,]    3    4",
        "     [,1]\n[1,]    1\n[2,]    3\n     [,2]\n[1,]    2\n[2,]    4",
        "A := Matrix(2, 2, [[1, 2], [3, 4]]):",
        "Matrix(2, 2, [1, 2, 3, 4])",
        "<<1,3>|<2,4>>",
        "<<1|2>,<3|4>>",
        "A := <1, 2; 3, 4>;",
        "matrix([1,2],[3,4])",
        "matrix(QQ, [[1,2],[3,4]])",
        "np.mat('1 2; 3 4')",
        "Out[3]: array([[1., 2.],\n       [3., 4.]])",
        "import numpy as np\nA = np.array([[1, 2],  # first\n  [3, 4]])",
        "Out[1]//MatrixForm= {{1, 2}, {3, 4}}",
        ">> A = [1 2; 3 4]\n\nA =\n\n     1     2\n     3     4\n",
        "A = 2×2\n     1     2\n     3     4",
        "  Column 1\n\n  1\n  3\n\n  Column 2\n\n  2\n  4",
        "2×2 Matrix{Int64}:\n 1  2\n 3  4",
        "[2//2 2; 3 8//2]",
        "[1 2 // first row\n 3 4]",
        r"\begin{vmatrix} \phantom{-}1 & 2 \\[2pt] 3 & 4 \end{vmatrix}",
        r"\left\|\begin{array}{@{}*{2}{r}@{}} 1 & 2 \\ 3 & 4 \end{array}\right\|",
        r"\begin{tabular}{cc} x & y \\ \hline 1 & 2 \\ 3 & 4 \end{tabular}",
    ];
    assert_read(any_matrix, &pastes.map(|paste| (paste, M)));
    let vectors =
        ["c(1,5)", "np.array([1,\n 5])", "[1] 1\n[2] 5", "[1] 1 5", "<1,5>", "Vector([1,5])"];
    assert_read(vector, &vectors.map(|paste| (paste, "1; 5")));
}

#[test]
fn an_entry_is_read_whole() {
    let cases = [
        ("0.(3) 0,1(6) -1.(142857) 0.(3)e1", "1/3 1/6 -8/7 10/3"),
        (r"0.\overline{3} & 0{,}1\bar{6}", "1/3 1/6"),
        (
            r"\frac23 & \frac 1 {12} & \frac{10}4 & 2\frac{1}{2} & -1\frac14",
            "2/3 1/12 5/2 5/2 -5/4",
        ),
        (r"\frac{\frac12}{\frac{3}{4}} & \cos\pi & \sqrt[2]{9}", "2/3 -1 3"),
        ("4^½ √¼ 1/½", "2 1/2 2"),
        ("2*10^(1+2) 2*10^1^2 sqrt4*10^2", "2000 20 200"),
        (
            "[sp.Rational(-1, 3), S(1)/2, Fraction('3/4'), np.float64(1.5), max(1,2)]",
            "-1/3 1/2 3/4 3/2 2",
        ),
        ("1'200 1_000.5", "1200 2001/2"),
        ("array([[1. +2.j, 3.5-1.j]])", "1+2*i 7/2-i"),
        ("matrix(c(1, 2))", "1; 2"),
    ];
    assert_read(any_matrix, &cases);
    let refusals = [
        ("1/2π", "two ways"),
        (r"\sin\pi/6 & 1", "two ways"),
        (r"2\frac32 & 1", r"\frac32"),
        (r"1/3\approx0.33 & 1", "≈"),
        ("0.333... 1", "0.333..."),
        ("2²3 1", "`3`"),
        ("--2 1", "`--`"),
        ("1999-01-02 1", "date"),
        (",5 1", "empty"),
        ("1 2, 3 4", "two ways"),
        ("1 1/2\t2\n3 1/4\t4", "two ways"),
    ];
    assert_refused(any_matrix, &refusals);
}

#[test]
fn a_spaced_sign_goes_by_the_gaps_and_then_by_the_shape() {
    let cases = [
        ("  1.  - 2.\n- 3.    4.", "1 -2; -3 4"),
        ("7    - 1    2\n3    - 4    5", "7 -1 2; 3 -4 5"),
        ("1\t- 2\n3\t- 4", "1 -2; 3 -4"),
        ("7 - 2   1; 4 - 1   2", "5 1; 3 2"),
        ("[7 - 2, 1; 4 - 1, 2]", "5 1; 3 2"),
        ("1 - 2; 3 4", "1 -2; 3 4"),
    ];
    assert_read(any_matrix, &cases);
    assert_read(square, &[("7 - 2; 4 - 1", "7 -2; 4 -1"), ("7 - 2 1; 4 - 1 2", "5 1; 3 2")]);
    let refusals =
        [("7 - 2 1; 4 - 1 2", "as `5 1; 3 2` or as `7 -2 1; 4 -1 2`"), ("1\t-\t2", "`-`")];
    assert_refused(any_matrix, &refusals);
}

#[test]
fn an_answer_is_read_in_the_same_notations() {
    let task = task("gauss", &["A=2 1; 4 5", "b=5 13"]);
    let score = |answer: &str| mark(&task, answer).score;
    let answers = [
        "x = 1/2*[4; 2]",
        "// mine\n{\"results\": {\"x\": [2, 1]}}",
        "x =\n\n   1.0e+03 *\n\n    0.0020\n    0.0010\n",
        "x = np.array([2, 1], dtype=float)",
        "x = -\\begin{pmatrix}\n-2 \\\\\n-1\n\\end{pmatrix}",
        "```\nx = 2,000\t1,000\n```",
    ];
    for answer in answers {
        assert_eq!(score(answer), score("x = 2 1"), "{answer}");
    }
    assert!(
        !score("x = 2 1").is_zero() && score(r"x = -\begin{pmatrix}2\\1\end{pmatrix}").is_zero()
    );
}
