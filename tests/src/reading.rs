//! What must hold whatever bytes the readers are given. The fuzzer and the seeded tests share it.

use std::sync::LazyLock;

use showwork_grade::Marker;
use showwork_input::{Answer, Files, Roster, Sections, Shape, Task, read_array};
use showwork_number::Typed;

/// A number that is read prints as something that reads the same.
pub fn number(bytes: &[u8]) {
    if let Ok(typed) = Typed::read(&String::from_utf8_lossy(bytes))
        && !typed.value.approximate
        && typed.value.number.digits() < 1000
    {
        let again = Typed::read(&typed.to_string()).map(|again: Typed| again.value);
        assert_eq!(again, Ok(typed.value));
    }
}

pub fn matrix(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for shape in [Shape::Square(None), Shape::Vector(None), Shape::Sides(Some(2))] {
        _ = read_array(&text, shape);
    }
}

/// A system that is read can be written as a problem file, which is the same problem.
pub fn equations(bytes: &[u8]) {
    let settings = [("method", "gauss-jordan"), ("system", &String::from_utf8_lossy(bytes))];
    let settings = settings.map(|(key, value): (&str, &str)| (key.to_owned(), value.to_owned()));
    if let Ok(task) = Task::from_settings(&settings, &Files::Forbidden) {
        let file = task.to_toml();
        let again = Task::from_toml(&file, &[], &Files::Forbidden)
            .map(|again: Task| again.problem.unknowns);
        assert!(file.len() > 2000 || again == Ok(task.problem.unknowns), "{file}");
    }
}

pub fn files(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    _ = (
        Task::from_toml(&text, &[], &Files::Forbidden),
        Sections::from_toml(&text),
        Roster::from_bytes(bytes),
    );
}

/// Any answer gets a score from 0 to 1, or a message.
pub fn answer(bytes: &[u8]) {
    static MARKERS: LazyLock<[Marker; 2]> = LazyLock::new(|| {
        ["gauss", "gauss-jordan"].map(|method: &str| {
            let text = format!("method = '{method}'\nA = '2 1; 4 5'\nb = '5 13'");
            Marker::new(&Task::from_toml(&text, &[], &Files::Forbidden).unwrap()).unwrap()
        })
    });
    let Ok(answer) = Answer::from_bytes(bytes) else { return };
    for report in MARKERS.iter().flat_map(|marker: &Marker| marker.mark(&answer)) {
        assert!(report.score.sign().is_ge() && report.score.compare(&1.into()).is_le());
    }
}

pub type Reader = fn(&[u8]);

/// Each reader, with texts that it reads.
pub const READERS: [(Reader, &[&str]); 5] = [
    (number, &["-5*sqrt(2)/3", "1 3/4", "7,5·10^-1", "\\frac{1+2i}{√2}", "cos(pi/6)^2"]),
    (
        matrix,
        &[
            "[1, 2; 3 -4]'",
            "np.array([[1,2],[3,4]])",
            "a;b\n1,5;2\n3;4",
            "\\begin{array}{c|c}1&2\\\\3&4\\end{array}",
        ],
    ),
    (equations, &["2x + y = 5; 4x - 5/2y = 13", "x1 + (1+i)*x_2 = 0\n-х1 = 2,5"]),
    (
        files,
        &[
            "method = \"lu\"\nA = [[1, 2], [3, 4]]\n[marking]\nworking = 0.5",
            "id;name\n=\"007\";Имя\n",
            "[[problem]]\nsize = 3",
        ],
    ),
    (
        answer,
        &[
            "x = 2 1\nb12 = 1/2, g1 = 2,5",
            "R2 <- R2 - 2*R1\n2 1 5\n0 3 3\nR1 <-> R2",
            "{\"cells\": {\"b[1,2]\": 0.5}, \"results\": {\"x\": [2, \"1\"]}}",
            "[1:3],,1,1/2,5/2,4\n[2:1],,2,1,5\n[op:2],,R1/2\n[x:],,2,1",
        ],
    ),
];
