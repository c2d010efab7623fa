//! The same problem for Scilab or Octave and for NumPy, to check the answer by.

use showwork_number::Decimal;
use showwork_trace::{Cell, Datum};

use crate::document::Block;
use crate::formatter::Formatter;

/// A problem with more numbers than this gets no script, which would be too long to copy.
const MOST_NUMBERS: usize = 150;
const LINE: usize = 78;

#[derive(Clone, Copy, PartialEq)]
enum Program {
    Octave,
    Numpy,
}

impl Formatter<'_> {
    pub(super) fn check_scripts(&self) -> Vec<Block> {
        let size: usize = self.trace.inputs.iter().map(|input| input.datum.cells().len()).sum();
        let programs = [(Program::Octave, "octave", "octave"), (Program::Numpy, "numpy", "python")];
        let script = |(program, entry, language): (Program, &str, &'static str)| {
            let phrase = self.about_method(entry);
            let call = self
                .has(&phrase.key)
                .then(|| self.verbatim(&phrase))
                .filter(|call| !call.trim().is_empty())?;
            let is_used =
                |key: &str| call.split(|c: char| !c.is_alphanumeric()).any(|word| word == key);
            let inputs = self.trace.inputs.iter().filter(|input| is_used(&input.key));
            let lines =
                inputs.filter_map(|input| self.assignment(program, &input.key, &input.datum));
            let import = (program == Program::Numpy).then(|| "import numpy as np".to_owned());
            let code = import
                .into_iter()
                .chain(lines)
                .chain([call.trim().to_owned()])
                .collect::<Vec<_>>()
                .join("\n");
            Some(Block::Code { title: self.say_key(&format!("page.{entry}")), language, code })
        };
        programs.into_iter().filter(|_| size <= MOST_NUMBERS).filter_map(script).collect()
    }

    fn assignment(&self, program: Program, key: &str, datum: &Datum) -> Option<String> {
        let row = |cells: &[Cell], separator: &str| {
            cells
                .iter()
                .map(|&cell| self.literal(program, cell))
                .collect::<Vec<_>>()
                .join(separator)
        };
        let value = match (datum, program) {
            (Datum::Scalar(cell), _) => self.literal(program, *cell),
            (Datum::Count(count), _) => count.to_string(),
            (Datum::Vector(cells), Program::Octave) => format!("[{}]", row(cells, "; ")),
            (Datum::Vector(cells), Program::Numpy) => format!("np.array([{}])", row(cells, ", ")),
            (Datum::Matrix(rows), Program::Octave) => format!(
                "[{}]",
                rows.iter().map(|cells| row(cells, ", ")).collect::<Vec<_>>().join("; ")
            ),
            (Datum::Matrix(rows), Program::Numpy) => format!(
                "np.array([{}])",
                rows.iter()
                    .map(|cells| format!("[{}]", row(cells, ", ")))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            _ => return None,
        };
        let line = format!("{key} = {value}{}", if program == Program::Octave { ";" } else { "" });
        let indent = " ".repeat(line.find('[').unwrap_or(0) + 1);
        let by_rows =
            line.replace("], [", &format!("],\n{indent}[")).replace("; ", &format!(";\n{indent}"));
        if matches!(datum, Datum::Matrix(_))
            && line.len() > LINE
            && by_rows.lines().all(|line| line.len() <= LINE)
        {
            return Some(by_rows);
        }
        let options = textwrap::Options::new(LINE - 4)
            .subsequent_indent("    ")
            .break_words(false)
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        Some(textwrap::wrap(&line, options).join(if program == Program::Octave {
            " ...\n"
        } else {
            "\n"
        }))
    }

    fn literal(&self, program: Program, cell: Cell) -> String {
        let number = &self.trace.value(cell).number;
        let text = number
            .to_decimals(Decimal::exact)
            .filter(|_| self.trace.input_places > 0)
            .unwrap_or_else(|| number.to_string());
        // Scilab writes %pi and %i, and Octave pi and i, but both know these.
        let [root, pi, i, power] = if program == Program::Octave {
            ["sqrt", "acos(-1)", "sqrt(-1)", "^"]
        } else {
            ["np.sqrt", "np.pi", "1j", "**"]
        };
        text.replace("sqrt", root)
            .replace("pi", "π")
            .replace('i', i)
            .replace('π', pi)
            .replace('^', power)
    }
}
