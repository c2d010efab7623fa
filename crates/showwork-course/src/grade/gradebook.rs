//! Writes `gradebook.csv` and `gradebook.xlsx`: a row of points for each student.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use showwork_input::Student;
use showwork_number::{Decimal, Number, Rounding};
use showwork_render::inert_text;
use showwork_trace::{Phrase, Text, phrase};

use super::gradebook_columns;

pub struct Gradebook<'a> {
    pub students: &'a [Student],
    /// For each student, the points of each problem.
    pub points: Vec<Vec<Number>>,
}

/// To the hundredth, without trailing zeros.
pub fn decimal(points: &Number) -> String {
    let rounded = Rounding::Places(2).round(&points.clone().into()).number;
    Decimal::exact(&rounded).map(|decimal: Decimal| decimal.to_string()).unwrap_or_default()
}

fn cannot_make(error: impl ToString) -> Phrase {
    phrase!("worksheet.cannot-make", error = Text(error))
}

impl Gradebook<'_> {
    fn total(&self, student: usize) -> Number {
        self.points[student].iter().cloned().sum()
    }

    fn headings(&self) -> Vec<String> {
        gradebook_columns::headings(self.points.first().map_or(0, Vec::len))
    }

    fn marks(&self, student: usize) -> Vec<String> {
        self.points[student].iter().chain([&self.total(student)]).map(decimal).collect()
    }

    /// For programs: UTF-8 without a byte order mark.
    pub fn csv(&self) -> Result<Vec<u8>, Phrase> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(self.headings()).map_err(cannot_make)?;
        for (at, Student { id, name, .. }) in self.students.iter().enumerate() {
            writer
                .write_record([inert_text(id), inert_text(name)].into_iter().chain(self.marks(at)))
                .map_err(cannot_make)?;
        }
        writer.into_inner().map_err(cannot_make)
    }

    /// For people: it keeps leading zeros and any alphabet.
    pub fn xlsx(&self) -> Result<Vec<u8>, Phrase> {
        self.workbook().map_err(cannot_make)
    }

    fn workbook(&self) -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        // A fixed date makes the same marks the same bytes.
        workbook.set_properties(
            &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?),
        );
        let sheet = workbook.add_worksheet();
        sheet.write_row_with_format(0, 0, self.headings(), &Format::new().set_bold())?;
        for (row, (at, Student { id, name, .. })) in (1..).zip(self.students.iter().enumerate()) {
            sheet.write_string(row, 0, id)?.write_string(row, 1, name)?;
            sheet.write_row(
                row,
                2,
                self.marks(at).iter().map(|mark: &String| mark.parse::<f64>().unwrap_or(0.0)),
            )?;
        }
        sheet.set_freeze_panes(1, 0)?.autofit();
        workbook.save_to_buffer()
    }
}
