//! What all splines share: the grid, and the pieces in powers of s = x − X_i.

use crate::moves::drawing::{self, label, pairs, roughly};
use crate::moves::properties::is_positive;
use crate::moves::terms::written_out;
use crate::prelude::*;

pub const NODES: Parameter = Parameter::vector("nodes", "X", N).of(Class::Increasing);
pub const VALUES: Parameter = Parameter::vector("values", "a", N).of(Class::Any);
pub const AT: Parameter = Parameter::vector("at", "x", Size::Any).optional();
pub const RECIPE: Recipe = Recipe::USUAL.sized(4);

const POINTS_OF_A_CURVE: usize = 100;

#[derive(Clone)]
pub struct Grid {
    pub nodes: Vector,
    /// h_i = X_(i+1) − X_i.
    pub steps: Vector,
}

impl Grid {
    pub fn of(sheet: &mut Sheet, nodes: &Vector) -> Outcome<Self> {
        if nodes.rows() < 2 {
            return Err(Degenerate.because(phrase!("spline.one-node")));
        }
        sheet.step(phrase!("spline.steps"));
        let steps = sheet.vector("h", nodes.rows() - 1, |i| nodes[i + 1] - nodes[i])?;
        match (0..steps.rows()).find(|&i| !is_positive(sheet, steps[i])) {
            Some(i) => Err(Degenerate.because(phrase!(
                "spline.not-rising",
                left = nodes[i],
                right = nodes[i + 1]
            ))),
            None => Ok(Self { nodes: nodes.clone(), steps }),
        }
    }

    pub fn pieces(&self) -> usize {
        self.steps.rows()
    }

    /// The slopes of the chords, under `name`.
    pub fn chords(&self, sheet: &mut Sheet, name: &'static str, a: &Vector) -> Outcome<Vector> {
        let slopes = sheet.vector(name, self.pieces(), |i| (a[i + 1] - a[i]) / self.steps[i])?;
        for i in 0..self.pieces() {
            sheet.foresee(slopes[i], phrase!("spline.slip-step"), || a[i + 1] - a[i]);
        }
        Ok(slopes)
    }

    /// The piece of `x`. An inner node belongs to the piece on its right.
    fn piece_of(&self, sheet: &Sheet, x: &showwork_number::Number) -> usize {
        let inner = &self.nodes.cells()[1..self.pieces()];
        inner.partition_point(|&node| sheet.number(node).compare(x).is_le())
    }

    /// The piece of the point `x`, and s = x − X_i under `name`.
    pub fn locate(&self, sheet: &mut Sheet, name: Name, x: Cell) -> Outcome<(usize, Cell)> {
        let (low, high) = (self.nodes[0], self.nodes[self.pieces()]);
        let at = sheet.number(x);
        if at.compare(sheet.number(low)).is_lt() || at.compare(sheet.number(high)).is_gt() {
            return Err(NotApplicable.because(phrase!("spline.outside", x, low, high)));
        }
        let piece = self.piece_of(sheet, at);
        sheet.step(phrase!("spline.point", x, piece));
        Ok((piece, sheet.write(name, x - self.nodes[piece])?))
    }

    /// Evenly spaced points for a plot, the nodes among them, each with its piece and its s.
    pub fn samples(&self, sheet: &Sheet) -> Vec<(Formula, usize, Formula)> {
        let each = POINTS_OF_A_CURVE.div_ceil(self.pieces()) + 1;
        let within = |i: usize| {
            let offsets = drawing::grid(sheet, 0.into(), self.steps[i].into(), each);
            offsets.into_iter().map(move |s| (self.nodes[i] + s.clone(), i, s))
        };
        (0..self.pieces()).flat_map(within).collect()
    }

    /// Gives `bound`·h^`power`·`constant`, with the longest step for h.
    pub fn error_bound(
        &self,
        sheet: &mut Sheet,
        given: &Given,
        power: i64,
        constant: [i64; 2],
    ) -> Outcome {
        let Some(bound) = given.scalar("bound") else { return Ok(()) };
        sheet.step(phrase!("spline.error"));
        let longest = sheet.write("h_max", max(self.steps.cells().iter().map(|&h| h.into())))?;
        let error =
            sheet.write("epsilon", constant[0] * bound * longest.pow(power) / constant[1])?;
        sheet.answer("error_bound", error);
        Ok(())
    }
}

/// A table with a row for each piece, or for each node.
pub fn table(title: Phrase, columns: &[&Vector]) -> Table {
    let rows = columns.iter().map(|column| column.rows()).min().unwrap_or(0);
    let mut table = Table::scheme(title).with_row_headings(0..rows).growing(Axis::Rows);
    for column in columns {
        table.add_column(column.symbol(), &column.cells()[..rows]);
    }
    table
}

pub struct Spline {
    pub grid: Grid,
    /// The value at each node.
    pub values: Vector,
    /// A row for each piece, from the lowest power up.
    pub coefficients: Matrix,
}

impl Spline {
    /// `columns` are a, b, …, of which the first two may have an entry for the last node too.
    pub fn new(grid: &Grid, columns: &[&Vector]) -> Self {
        let coefficients =
            Matrix::from_fn("k", grid.pieces(), columns.len(), |i, power| columns[power][i]);
        Self { grid: grid.clone(), values: columns[0].clone(), coefficients }
    }

    /// The derivative of this `order` of a piece, at `s` from its left end.
    pub fn derivative(&self, order: usize, piece: usize, s: impl Into<Formula>) -> Formula {
        let s = s.into();
        sum(order..self.coefficients.columns(), |power| {
            let falling: usize = (power + 1 - order..=power).product();
            falling as i64
                * self.coefficients[(piece, power)]
                * s.clone().pow((power - order) as i64)
        })
    }

    /// Says what each piece is, as the function `symbol` of `variable`.
    pub fn write_out(&self, sheet: &mut Sheet, symbol: &'static str, variable: &'static str) {
        for i in 0..self.grid.pieces() {
            sheet.step(phrase!("spline.piece", i));
            let power = |power: usize| {
                (power > 0).then(|| phrase!("spline.power", power = Count(power)).into())
            };
            let terms =
                self.coefficients.row(i).iter().enumerate().map(|(k, &cell)| (cell, power(k)));
            let (from, to) = (self.grid.nodes[i], self.grid.nodes[i + 1]);
            let (symbol, variable) = (Name::new(symbol), Name::new(variable));
            sheet.note(phrase!(
                "spline.formula",
                symbol,
                variable,
                from,
                to,
                sum = written_out(sheet, terms)
            ));
        }
    }

    /// Gives the coefficients, the values at the points `at`, and the plot with `more` on it.
    pub fn conclude(&self, sheet: &mut Sheet, given: &Given, more: Option<Series>) -> Outcome {
        self.write_out(sheet, "F", "x");
        sheet.answer("coefficients", &self.coefficients);
        let mut series = self.curves(sheet, "F");
        series.extend(more);
        drawing::plot(sheet, phrase!("spline.plot"), [label("x"), label("F")], series);

        let Some(at) = given.optional("at") else { return Ok(()) };
        let mut found =
            ["F", "F_prime", "F_prime_prime"].map(|name| Matrix::zero_vector(name, at.rows()));
        for k in 0..at.rows() {
            let (piece, s) = self.grid.locate(sheet, name!(s[k]), at[k])?;
            for (order, column) in found.iter_mut().enumerate() {
                let cell = column.write(sheet, k, self.derivative(order, piece, s))?;
                sheet.foresee(cell, phrase!("spline.slip-origin"), || {
                    self.derivative(order, piece, at[k])
                });
            }
        }
        let [value, slope, bend] = &found;
        sheet.show(table(phrase!("spline.values"), &[at, value, slope, bend]));
        sheet.answer("F", value.cells().to_vec());
        sheet.finding("dF", slope.cells().to_vec());
        sheet.finding("d2F", bend.cells().to_vec());
        Ok(())
    }

    /// The curve, and its nodes.
    pub fn curves(&self, sheet: &Sheet, symbol: &'static str) -> Vec<Series> {
        let point = |(x, piece, s): (Formula, usize, Formula)| {
            Some([x, roughly(sheet, self.derivative(0, piece, s))?])
        };
        let nodes = pairs(self.grid.nodes.cells(), self.values.cells());
        vec![
            drawing::series(
                sheet,
                label(symbol),
                Stroke::Curve,
                self.grid.samples(sheet).into_iter().filter_map(point),
            ),
            drawing::series(sheet, phrase!("spline.nodes"), Stroke::Points, nodes),
        ]
    }

    /// Sets the derivative of this `order` at the right end of each piece against what is `due` there.
    pub fn check_ends(
        &self,
        sheet: &mut Sheet,
        order: usize,
        due: impl Fn(usize) -> Option<Formula>,
    ) -> Outcome {
        let name = (0..order).fold(name!(G), |name, _| name.decorated("prime"));
        for i in 0..self.grid.pieces() {
            if let Some(due) = due(i + 1) {
                let end = sheet
                    .control(name.clone().at(i), self.derivative(order, i, self.grid.steps[i]))?;
                sheet.check(end, due)?;
            }
        }
        Ok(())
    }
}
