//! Row reduction, one operation and one snapshot at a time.

use super::pivot::Rule;
use crate::prelude::*;

choice!(pub Pivot "pivot": First "first", Partial "partial");
choice!(pub Scheme "scheme": Jordan "jordan", TwoPhase "two-phase");

#[derive(Clone, Copy, Debug)]
enum Operation {
    Swap { top: usize, row: usize },
    Divide { row: usize, by: Cell },
    Subtract { row: usize, times: Cell, source: usize },
}

impl Operation {
    /// Applies the operation to `columns` of `matrix`. Entries that it cannot change keep their cells.
    fn apply(
        self,
        sheet: &mut Sheet,
        matrix: &mut Matrix,
        columns: std::ops::Range<usize>,
    ) -> Outcome {
        if let Self::Swap { top, row } = self {
            matrix.swap_rows(top, row);
        }
        for j in columns {
            if let Some((row, formula)) = self.formula(matrix, j) {
                matrix.write(sheet, (row, j), formula)?;
            }
        }
        Ok(())
    }

    fn formula(self, matrix: &Matrix, j: usize) -> Option<(usize, Formula)> {
        match self {
            Self::Divide { row, by } => Some((row, matrix[(row, j)] / by)),
            Self::Subtract { row, times, source } if matrix[(source, j)] != Cell::ZERO => {
                Some((row, matrix[(row, j)] - times * matrix[(source, j)]))
            }
            _ => None,
        }
    }

    fn label(self, sheet: &Sheet) -> Phrase {
        match self {
            Self::Swap { top, row } => phrase!("reduction.swap", top, row),
            Self::Divide { row, by } => phrase!("reduction.divide", row, by),
            Self::Subtract { row, times, source } => {
                let adds = super::properties::is_negative(sheet, times);
                let size =
                    if adds { sheet.value(times).negated() } else { sheet.value(times).clone() };
                phrase!("reduction.subtract", row, source, adds, unit = size.number.is_one(), size)
            }
        }
    }
}

pub struct Reduction {
    pub matrix: Matrix,
    /// The column of each row's pivot.
    pub pivots: Vec<usize>,
    /// The control column, where one is kept.
    sums: Option<Vector>,
    /// Pivots are sought in so many columns; the rest are right sides.
    searched: usize,
    /// No more pivots are sought than this.
    highest_rank: usize,
    operations: Vec<Operation>,
}

impl Reduction {
    /// Begins with the sums of the rows of `matrix`.
    pub fn with_sums(sheet: &mut Sheet, matrix: &Matrix, searched: usize) -> Outcome<Self> {
        sheet.step(phrase!("scheme.control-sums"));
        let sum_of = |i: usize| sheet.control(name!(Sigma[i]), total(matrix.row(i).to_vec()));
        let sums =
            Matrix::vector("Sigma", (0..matrix.rows()).map(sum_of).collect::<Outcome<Vec<_>>>()?);
        let reduction = Self { sums: Some(sums), ..Self::new(matrix, searched) };
        sheet.show(reduction.snapshot());
        Ok(reduction)
    }

    pub fn new(matrix: &Matrix, searched: usize) -> Self {
        Self {
            matrix: matrix.named("a"),
            pivots: Vec::new(),
            sums: None,
            searched,
            highest_rank: matrix.rows(),
            operations: Vec::new(),
        }
    }

    /// For a matrix that is known to be singular, though its rounded entries make it only nearly so.
    pub fn of_rank_at_most(self, rank: usize) -> Self {
        Self { highest_rank: rank.min(self.highest_rank), ..self }
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    pub fn run(mut self, sheet: &mut Sheet, pivot: Pivot, scheme: Scheme) -> Outcome<Self> {
        let rule = if pivot == Pivot::First { Rule::AnyNonZero } else { Rule::Largest };
        let rows = self.matrix.rows();
        for column in 0..self.searched {
            let top = self.rank();
            if top == self.highest_rank {
                break;
            }
            sheet.step(phrase!("reduction.column", column));
            let candidates = self.candidates(sheet, column);
            let Some(offset) = rule.seek(sheet, DecisionKind::Pivot.name().at(column), &candidates)
            else {
                let more = column + 1 < self.searched;
                sheet.note(phrase!("reduction.no-pivot", column, top, more));
                (top..rows).for_each(|i| self.matrix[(i, column)] = Cell::ZERO);
                continue;
            };
            rule.announce(sheet, candidates[offset], (top + offset, column), top);
            self.pivots.push(column);
            if offset > 0 {
                self.operate(sheet, Operation::Swap { top, row: top + offset }, top)?;
            }
            if sheet.branch(name!(divide[column]), !sheet.number(candidates[offset]).is_one()) {
                sheet.note(phrase!("reduction.why-divide", top, pivot = candidates[offset]));
                self.operate(sheet, Operation::Divide { row: top, by: candidates[offset] }, top)?;
            }
            self.matrix[(top, column)] = Cell::ONE;
            self.clear(sheet, top, if scheme == Scheme::Jordan { 0..rows } else { top..rows })?;
        }
        if scheme == Scheme::TwoPhase {
            for top in (1..self.rank()).rev() {
                sheet.step(phrase!("reduction.upwards", column = self.pivots[top]));
                self.clear(sheet, top, 0..top)?;
            }
        }
        Ok(self)
    }

    /// The entries of `column` that could be the next pivot. Where a matrix that is known to be
    /// singular can spare the column, what is only left over from fixed-precision rounding counts as zero.
    fn candidates(&self, sheet: &Sheet, column: usize) -> Vec<Cell> {
        const NOISE: i64 = 100;
        let (top, rows) = (self.rank(), self.matrix.rows());
        let is_singular = self.highest_rank < rows.min(self.searched);
        let can_spare = is_singular && self.searched - column > self.highest_rank - top;
        let is_noise = |cell: Cell| {
            let rest = self.matrix.block(top..rows, column..self.searched);
            rest.cells()
                .iter()
                .any(|&other| super::properties::is_dwarfed(sheet, cell, NOISE, other))
        };
        let candidate = |cell: Cell| {
            let is_rounded = sheet.is_fixed_precision() && sheet.value(cell).approximate;
            if can_spare && is_rounded && is_noise(cell) { Cell::ZERO } else { cell }
        };
        (top..rows).map(|i| candidate(self.matrix[(i, column)])).collect()
    }

    /// Makes zeros in `rows` of the pivot column of row `source`.
    fn clear(&mut self, sheet: &mut Sheet, source: usize, rows: std::ops::Range<usize>) -> Outcome {
        let column = self.pivots[source];
        for row in rows.filter(|&row| row != source) {
            let times = self.matrix[(row, column)];
            if sheet.branch(name!(subtract[row, column]), !sheet.is_zero(times)) {
                sheet.note(phrase!("reduction.why-subtract", row, source, times));
                self.operate(sheet, Operation::Subtract { row, times, source }, source)?;
                if super::properties::all_zero(sheet, self.matrix.row(row)) {
                    sheet.note(phrase!("reduction.vanishes", row));
                }
            }
            self.matrix[(row, column)] = Cell::ZERO;
        }
        Ok(())
    }

    fn operate(&mut self, sheet: &mut Sheet, operation: Operation, pivot_row: usize) -> Outcome {
        self.operations.push(operation);
        let (step, column, width) =
            (self.operations.len(), self.pivots[pivot_row], self.matrix.columns());
        self.matrix = self.matrix.at_step(step);
        operation.apply(sheet, &mut self.matrix, column + 1..width)?;
        let changed = match operation {
            Operation::Swap { top, row } => vec![top, row],
            Operation::Divide { row, .. } | Operation::Subtract { row, .. } => {
                self.matrix[(row, column)] = if row == pivot_row { Cell::ONE } else { Cell::ZERO };
                vec![row]
            }
        };
        if let Some(sums) = &mut self.sums {
            match operation.formula(sums, 0) {
                Some((row, formula)) => {
                    sums[row] = sheet.control(name!(Sigma[row](step)), formula)?;
                    sheet.check(sums[row], total(self.matrix.row(row).to_vec()))?;
                }
                None => operation.apply(sheet, sums, 0..0)?,
            }
        }
        let changed = changed.into_iter().flat_map(|i| (0..width).map(move |j| (i, j)));
        let snapshot = self.snapshot().labelled(operation.label(sheet));
        sheet.show(
            snapshot.marked(Mark::Changed, changed).marked(Mark::Pivot, [(pivot_row, column)]),
        );
        Ok(())
    }

    fn snapshot(&self) -> Table {
        let whole =
            self.sums.as_ref().map_or_else(|| self.matrix.clone(), |sums| self.matrix.beside(sums));
        Table::from(&whole).unlabelled().ruled_after_columns([self.searched, self.matrix.columns()])
    }

    /// The same operations, made on the identity matrix.
    pub fn transformation(&self, sheet: &mut Sheet) -> Outcome<Matrix> {
        let rows = self.matrix.rows();
        let mut t = Matrix::identity("t", rows);
        for (done, operation) in self.operations.iter().enumerate() {
            t = t.at_step(done + 1);
            operation.apply(sheet, &mut t, 0..rows)?;
        }
        Ok(t)
    }

    /// The searched columns that have no pivot.
    pub fn free_columns(&self) -> Vec<usize> {
        (0..self.searched).filter(|column| !self.pivots.contains(column)).collect()
    }

    /// A column for each free unknown: 1 in its place, and minus its column at the pivots.
    pub fn null_basis(&self, sheet: &mut Sheet, name: &'static str) -> Outcome<Matrix> {
        let free = self.free_columns();
        sheet.matrix(name, (self.searched, free.len()), |i, k| {
            match self.pivots.iter().position(|&column| column == i) {
                Some(row) => -self.matrix[(row, free[k])],
                None => i64::from(i == free[k]).into(),
            }
        })
    }
}

/// The inverse of `a`, folded away under `scope` and not yet rounded; `None` if there is none.
pub fn folded_inverse(
    sheet: &mut Sheet,
    scope: Name,
    title: Phrase,
    a: &Matrix,
) -> Outcome<Option<Matrix>> {
    let n = a.rows();
    sheet.folded(scope, title, |sheet| {
        let reduction = Reduction::new(&a.beside(&Matrix::identity("e", n)), n);
        sheet.show(reduction.snapshot());
        let reduction = reduction.run(sheet, Pivot::First, Scheme::Jordan)?;
        Ok((reduction.rank() == n).then(|| reduction.matrix.block(0..n, n..2 * n)))
    })
}
