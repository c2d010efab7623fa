//! The determinant by expansion along a row or a column, or by Sarrus's rule.

use super::minors::{expansion, without};
use crate::Condition;
use crate::moves::products::signed;
use crate::prelude::*;

choice!(Scheme "scheme": FirstRow "first-row", Sparsest "sparsest", Sarrus "sarrus");

const EXPANDING: Condition = When("scheme", &["first-row", "sparsest"]);

/// Above this order an expansion is no work for a person.
const LARGEST_SENSIBLE: usize = 6;

/// The work grows as n!, so it is given up well before the sheet is full.
const MOST_CELLS: usize = 100_000;

pub const METHOD: Method = Method {
    aliases: &["determinant", "det", "laplace", "cofactor-expansion"],
    parameters: &[
        Parameter::square(Class::Any),
        Scheme::OPTION,
        Parameter::count("row", 1).optional().only(&[EXPANDING]),
        Parameter::count("column", 1).optional().only(&[EXPANDING, Without("row")]),
    ],
    identities: &["det = det(A)"],
    complex: true,
    shortcuts: &[Shortcut::ZeroDeterminant],
    ..Method::new("determinant-cofactor", run)
};

#[derive(Clone, Copy)]
enum Line {
    Row(usize),
    Column(usize),
}

impl Line {
    fn places(self, order: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..order).map(move |k| match self {
            Self::Row(i) => (i, k),
            Self::Column(j) => (k, j),
        })
    }

    fn sparsest(sheet: &Sheet, a: &Matrix) -> Self {
        let n = a.rows();
        let entries = |line: &Self| line.places(n).filter(|&at| !sheet.is_zero(a[at])).count();
        let lines = (0..n).map(Self::Row).chain((0..n).map(Self::Column));
        lines.min_by_key(entries).unwrap_or(Self::Row(0))
    }
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, scheme) = (given.array("A"), given.choice());
    let n = a.rows();
    let line = match (given.count("row"), given.count("column")) {
        (Some(number), _) | (_, Some(number)) if number > n => {
            let (number, n) = (Count(number), Count(n));
            return Err(Halt::Refusal(phrase!("determinant-cofactor.no-line", number, n)));
        }
        (row, column) => row.map(|i| Line::Row(i - 1)).or(column.map(|j| Line::Column(j - 1))),
    };
    if n > LARGEST_SENSIBLE && scheme != Scheme::Sarrus {
        sheet.warn(phrase!("determinant-cofactor.long"));
    }
    let det = match scheme {
        Scheme::Sarrus => sarrus(sheet, a)?,
        _ if n == 1 => sheet.write("det", a[(0, 0)])?,
        _ => {
            let minor = Minor { matrix: a.clone(), name: name!(det), depth: 0 };
            minor.expand(sheet, scheme, line)?
        }
    };
    sheet.answer("det", det);
    Ok(())
}

struct Minor {
    matrix: Matrix,
    name: Name,
    /// How many expansions it lies within.
    depth: usize,
}

impl Minor {
    /// Σ (−1)^(i+j)·a_ij·M_ij along `line`, or along the line that `scheme` takes.
    fn expand(&self, sheet: &mut Sheet, scheme: Scheme, line: Option<Line>) -> Outcome<Cell> {
        let (a, n) = (&self.matrix, self.matrix.rows());
        let line = line.unwrap_or_else(|| match scheme {
            Scheme::Sparsest => Line::sparsest(sheet, a),
            _ => Line::Row(0),
        });
        let (Line::Row(number) | Line::Column(number)) = line;
        let by_row = matches!(line, Line::Row(_));
        let title = phrase!("determinant-cofactor.along", name = self.name.clone(), by_row, number);
        sheet.step(title.clone());
        sheet.show(Table::from(a).unlabelled().marked(Mark::Changed, line.places(n)));
        let (zeros, places): (Vec<_>, Vec<_>) =
            line.places(n).partition(|&at| sheet.is_zero(a[at]));
        if !zeros.is_empty() {
            sheet.note(phrase!("determinant-cofactor.zeros", all = places.is_empty()));
        }
        if places.is_empty() {
            return sheet.write(self.name.clone(), sum(zeros, |at| a[at]));
        }
        let mut minors = Vec::new();
        for &(i, j) in &places {
            let (name, depth) = (self.primed("M").at(i).at(j), self.depth + 1);
            let minor = Self { matrix: without(a, i, j), name, depth };
            minors.push(sheet.scoped(name!(minor[i, j]), |sheet| minor.evaluate(sheet, scheme))?);
        }

        sheet.step(phrase!("determinant-cofactor.collect", name = self.name.clone()));
        let mut table = Table::scheme(title).headed([
            phrase!("determinant-cofactor.entry"),
            phrase!("determinant-cofactor.minor"),
            phrase!("determinant-cofactor.term"),
        ]);
        let mut terms = Vec::new();
        for (&(i, j), minor) in places.iter().zip(minors) {
            let term =
                sheet.write(self.primed("t").at(i).at(j), signed(i + j, a[(i, j)] * minor))?;
            if (i + j) % 2 == 1 {
                sheet
                    .foresee(term, phrase!("determinant-cofactor.slip-sign"), || a[(i, j)] * minor);
            }
            let position = phrase!("determinant-cofactor.position", i, j, minus = (i + j) % 2 == 1);
            table.add_headed_row(position, &[a[(i, j)], minor, term]);
            terms.push(term);
        }
        let det = sheet.write(self.name.clone(), total(terms))?;
        let limit = showwork_number::raised(MOST_CELLS);
        if det.position() > Some(limit) {
            let limit = Count(limit);
            return Err(Halt::Refusal(phrase!("determinant-cofactor.too-long", limit)));
        }
        table.rule();
        table.add_headed_row(name!(Sigma), &[Cell::BLANK, Cell::BLANK, det]);
        sheet.show(table);
        Ok(det)
    }

    fn evaluate(&self, sheet: &mut Sheet, scheme: Scheme) -> Outcome<Cell> {
        match self.matrix.rows() {
            ..=2 => sheet.write(self.name.clone(), expansion(&self.matrix)),
            _ => self.expand(sheet, scheme, None),
        }
    }

    /// A prime for each level tells the minors of a minor from those of A.
    fn primed(&self, symbol: &'static str) -> Name {
        (0..self.depth).fold(Name::new(symbol), |name, _| name.decorated("prime"))
    }
}

fn sarrus(sheet: &mut Sheet, a: &Matrix) -> Outcome<Cell> {
    if a.rows() != 3 {
        return Err(
            NotApplicable.because(phrase!("determinant-cofactor.not-3", n = Count(a.rows())))
        );
    }
    sheet.step(phrase!("determinant-cofactor.diagonals"));
    sheet.show(Table::from(&a.beside(&a.block(0..3, 0..2))).unlabelled().ruled_after_columns([3]));
    let falling = sheet.vector("p", 3, |k| product((0..3).map(|i| a[(i, (k + i) % 3)])))?;
    let rising = sheet.vector("q", 3, |k| product((0..3).map(|i| a[(i, (k + 2 - i) % 3)])))?;
    let mut table = Table::scheme(phrase!("determinant-cofactor.products"));
    table.add_column(name!(p), falling.cells());
    table.add_column(name!(q), rising.cells());
    sheet.step(phrase!("determinant-cofactor.difference"));
    let det =
        sheet.write("det", total(falling.cells().to_vec()) - total(rising.cells().to_vec()))?;
    sheet.show(table);
    Ok(det)
}
