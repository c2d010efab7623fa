//! The wide table of this chapter: a column for each vector, with bands of numbers under it.

use crate::moves::products::{dot, multiply};
use crate::prelude::*;

/// The band under the components: sums of products, and scalar products that should vanish.
pub const CONTROLS: &str = "controls";

/// A named row of the table, or so many rows under one name.
pub type Rows = (&'static str, usize);

#[derive(Clone)]
pub struct Wide {
    table: TableId,
    /// Where each name's rows begin.
    tops: Vec<(&'static str, usize)>,
}

/// A matrix with its column sums, which control every product with it.
#[derive(Clone)]
pub struct Multiplier {
    pub matrix: Matrix,
    sums: Vec<Cell>,
    /// The table holds the sum that the column sums predict, not the one that is found.
    predicts: bool,
}

impl Multiplier {
    pub fn new(sheet: &mut Sheet, matrix: Matrix, sums: Name) -> Outcome<Self> {
        let sums = crate::moves::products::column_sums(sheet, sums, &matrix)?;
        Ok(Self { matrix, sums, predicts: false })
    }

    pub fn predicting(self) -> Self {
        Self { predicts: true, ..self }
    }
}

/// A row that has no words of its own is called by its symbol.
fn heading(row: &'static str) -> PhraseArg {
    match row {
        CONTROLS => phrase!("wide.controls").into(),
        "again" => phrase!("wide.again").into(),
        "products" => phrase!("wide.products").into(),
        "norms" => phrase!("wide.norms").into(),
        "polynomial" => phrase!("wide.polynomial").into(),
        "side" => phrase!("wide.side").into(),
        "triangle" => name!(gamma).into(),
        symbol => Name::new(symbol).into(),
    }
}

impl Wide {
    /// `order` rows of components, and then the `bands`, with a rule between each two.
    pub fn open(sheet: &mut Sheet, title: Phrase, order: usize, bands: &[&[Rows]]) -> Self {
        let (mut table, mut tops) = (Table::scheme(title), Vec::new());
        (0..order).for_each(|j| _ = table.add_headed_row(j, &[]));
        for band in bands.iter().filter(|band| band.iter().any(|&(_, height)| height > 0)) {
            table.rule();
            for &(row, height) in band.iter().filter(|&&(_, height)| height > 0) {
                tops.push((row, table.add_headed_row(heading(row), &[])));
                (1..height).for_each(|_| _ = table.add_row(&[]));
            }
        }
        Self { table: sheet.show(table), tops }
    }

    /// For an iteration, whose columns go on for as long as it does.
    pub fn growing(self, sheet: &mut Sheet) -> Self {
        sheet[self.table].grows = Some(Axis::Columns);
        self
    }

    /// Adds the column of `vector`, and gives its number.
    pub fn add(&self, sheet: &mut Sheet, vector: &Vector) -> usize {
        sheet[self.table].add_column(vector.symbol(), vector.cells())
    }

    pub fn add_result(&self, sheet: &mut Sheet, vector: &Vector) -> usize {
        let column = self.add(sheet, vector);
        self.mark_result(sheet, column, vector.rows());
        column
    }

    pub fn mark_result(&self, sheet: &mut Sheet, column: usize, order: usize) {
        (0..order).for_each(|j| sheet[self.table].mark((j, column), Mark::Result));
    }

    /// Puts `cells` down `column`, from the first of the rows called `row`.
    pub fn put(&self, sheet: &mut Sheet, row: &str, column: usize, cells: &[Cell]) {
        if let Some(&(_, top)) = self.tops.iter().find(|&&(name, _)| name == row) {
            cells
                .iter()
                .enumerate()
                .for_each(|(k, &cell)| sheet[self.table].put((top + k, column), cell));
        }
    }

    /// Works out one number, and puts it in `row` under `column`.
    pub fn write(
        &self,
        sheet: &mut Sheet,
        row: &str,
        column: usize,
        name: Name,
        formula: Formula,
    ) -> Outcome<Cell> {
        let cell = sheet.write(name, formula)?;
        self.put(sheet, row, column, &[cell]);
        Ok(cell)
    }

    /// Works out a product in a column of its own, over the sum of its components.
    pub fn multiply(
        &self,
        sheet: &mut Sheet,
        name: Name,
        by: &Multiplier,
        vector: &Vector,
    ) -> Outcome<(Vector, usize)> {
        let product = multiply(sheet, name.clone(), &by.matrix, vector)?;
        let column = self.add(sheet, &product);
        let (found, predicted) = (total(product.cells().to_vec()), dot(&by.sums, vector.cells()));
        let (written, other) = if by.predicts { (predicted, found) } else { (found, predicted) };
        let sum = sheet.control(name.decorated("sum"), written)?;
        sheet.check(sum, other)?;
        self.put(sheet, CONTROLS, column, &[sum]);
        Ok((product, column))
    }

    /// Under `column`, the scalar products of `vector` with those to which it should be orthogonal.
    pub fn control<'a>(
        &self,
        sheet: &mut Sheet,
        name: Name,
        column: usize,
        vector: &Vector,
        others: impl IntoIterator<Item = &'a Vector>,
    ) -> Outcome {
        let product = |(j, other): (usize, &Vector)| {
            sheet.control(name.clone().at(j), dot(vector.cells(), other.cells()))
        };
        let products: Vec<Cell> =
            others.into_iter().enumerate().map(product).collect::<Outcome<_>>()?;
        self.put(sheet, CONTROLS, column, &products);
        Ok(())
    }
}
