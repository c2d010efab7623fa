//! The three-term process behind minimal iterations and both biorthogonal algorithms:
//! each new vector is M times the last, less multiples of the last two.

use super::expansion::{self, Block};
use super::nth;
use super::wide::{CONTROLS, Multiplier, Rows, Wide};
use crate::moves::products::{dot, sum_of_squares};
use crate::prelude::*;

/// The matrix M whose powers span the basis, and the sense in which the basis is orthogonal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    /// M = A, with the plain scalar product.
    Plain,
    /// M = A, with the product (Ax, y).
    A,
    /// M = A′A, with the product (Ax, Ay).
    AtA,
    /// M = AA′, with the product (A′x, A′y).
    AAt,
}

/// A vector and its counterpart for A′, which is the same vector if the process is symmetric.
#[derive(Clone)]
pub struct Pair {
    pub right: Vector,
    pub left: Vector,
    /// The columns of the two in the table.
    pub columns: [usize; 2],
}

/// A vector of the basis.
#[derive(Clone)]
pub struct Member {
    pub pair: Pair,
    /// M times the pair, where the metric needs it before d.
    pub image: Option<Pair>,
    /// The first factor of M times the vector, where M has two.
    pub half: Option<Vector>,
    pub d: Cell,
}

impl Member {
    /// What the later vectors are orthogonal to, each to the other side.
    pub fn tests(&self) -> &Pair {
        self.image.as_ref().unwrap_or(&self.pair)
    }
}

pub struct Setup<'a> {
    pub a: &'a Matrix,
    pub metric: Metric,
    pub start: Vector,
    /// Only a two-sided process has one.
    pub left_start: Option<Vector>,
    /// The vectors to go on from when a block ends, before the columns of E.
    pub restart: Option<&'a Matrix>,
    /// No more basis vectors than this.
    pub length: usize,
    /// A zero vector ends the process, because the basis so far is enough.
    pub ends_at_zero: bool,
    pub polynomials: bool,
    /// Rows of the table that the caller fills.
    pub extra_rows: &'a [Rows],
}

pub struct Process<'a> {
    pub setup: Setup<'a>,
    pub wide: Wide,
    pub basis: Vec<Member>,
    /// The diagonal of the tridiagonal matrix, and what stands above it; `beta[0]` is zero.
    pub alpha: Vec<Cell>,
    pub beta: Vec<Cell>,
    pub blocks: Vec<Block>,
    /// It is a part of another method's step, and so has no steps of its own.
    pub is_embedded: bool,
    direct: Multiplier,
    transposed: Option<Multiplier>,
}

impl<'a> Process<'a> {
    /// Opens the table, with `numbers` for the rows of scalar products and of coefficients.
    pub fn open(sheet: &mut Sheet, setup: Setup<'a>, numbers: [&[Rows]; 2]) -> Outcome<Self> {
        Self::open_with(sheet, setup, numbers, None)
    }

    /// An `outer` method that embeds the process lends it the column sums.
    fn open_with(
        sheet: &mut Sheet,
        setup: Setup<'a>,
        numbers: [&[Rows]; 2],
        outer: Option<&Multiplier>,
    ) -> Outcome<Self> {
        let (n, length, is_embedded) = (setup.a.rows(), setup.length, outer.is_some());
        let direct = match outer {
            Some(direct) => direct.clone(),
            None => {
                sheet.step(phrase!("wide.column-sums"));
                Multiplier::new(sheet, setup.a.clone(), name!(Sigma))?
            }
        };
        let needs_transpose =
            setup.left_start.is_some() || matches!(setup.metric, Metric::AtA | Metric::AAt);
        let transposed = needs_transpose
            .then(|| Multiplier::new(sheet, setup.a.transposed(), name!(Sigma_tilde)))
            .transpose()?;
        let polynomials = [("polynomial", if setup.polynomials { length + 1 } else { 0 })];
        let bands = [&[(CONTROLS, length)], numbers[0], numbers[1], &polynomials, setup.extra_rows];
        let wide = Wide::open(
            sheet,
            phrase!("process.table", two_sided = setup.left_start.is_some()),
            n,
            &bands,
        );
        let (basis, alpha, beta, blocks) = Default::default();
        Ok(Self { setup, wide, basis, alpha, beta, blocks, is_embedded, direct, transposed })
    }

    pub fn three_term(sheet: &mut Sheet, setup: Setup<'a>) -> Outcome<Self> {
        Self::run(sheet, setup, None)
    }

    /// The same without the vector that follows the basis, for a method that stops short of a
    /// whole one. Only the plain process still finds the last coefficients.
    pub fn basis_only(sheet: &mut Sheet, setup: Setup<'a>, by: &Multiplier) -> Outcome<Self> {
        Self::run(sheet, setup, Some(by))
    }

    fn run(sheet: &mut Sheet, setup: Setup<'a>, outer: Option<&Multiplier>) -> Outcome<Self> {
        let plain = setup.metric == Metric::Plain;
        let [alpha_name, beta_name] = if plain { ["alpha", "beta"] } else { ["gamma", "delta"] };
        let again = usize::from(plain || setup.left_start.is_some());
        let mut process = Self::open_with(
            sheet,
            setup,
            [&[("products", 1), ("again", again)], &[(alpha_name, 1), (beta_name, 1)]],
            outer,
        )?;
        let mut pair = process.start(sheet);
        let mut polynomials = [Vec::new(), vec![Cell::ONE]];
        for i in 0..process.setup.length {
            let Some(member) = process.admit(sheet, i, pair)? else { return Ok(process) };
            let goes_on = !process.is_embedded || i + 1 < process.setup.length;
            if !goes_on && !plain {
                return Ok(process);
            }
            let previous = process.previous().cloned();
            if previous.is_none() {
                polynomials = [Vec::new(), vec![Cell::ONE]];
                process.wide.put(sheet, "polynomial", member.pair.columns[0], &polynomials[1]);
            }
            let image = match &member.image {
                Some(image) => image.clone(),
                None => process.multiply(sheet, "p", i, &member.pair)?.0,
            };
            let (wide, column) = (&process.wide, member.pair.columns[0]);
            let e = wide.write(
                sheet,
                "products",
                image.columns[0],
                nth("e", i),
                dot(image.right.cells(), member.tests().left.cells()),
            )?;
            if process.is_two_sided() && plain {
                process.again(
                    sheet,
                    nth("e_hat", i),
                    image.columns[0],
                    dot(member.pair.right.cells(), image.left.cells()),
                )?;
            }
            let alpha = wide.write(sheet, alpha_name, column, nth(alpha_name, i), e / member.d)?;
            let mut beta = Cell::ZERO;
            if let Some(previous) = &previous {
                beta =
                    wide.write(sheet, beta_name, column, nth(beta_name, i), member.d / previous.d)?;
                sheet.foresee(beta, phrase!("process.slip-inverted"), || previous.d / member.d);
            }
            let before = previous.as_ref().map_or(&member.pair, |previous| &previous.pair);
            pair = image.clone();
            if goes_on {
                pair = process.write_pair(sheet, process.symbol(), i + 1, |side, j| {
                    side(&image)[j] - alpha * side(&member.pair)[j] - beta * side(before)[j]
                })?;
                process.control(sheet, i + 1, &pair)?;
            }
            if plain && i + 1 < process.setup.length {
                let formula = dot(image.right.cells(), pair.left.cells());
                process.again(sheet, nth("d_hat", i + 1), pair.columns[0], formula)?;
            }
            if process.setup.polynomials {
                let next =
                    expansion::next_polynomial(sheet, name!(c(i + 1)), &polynomials, alpha, beta)?;
                wide.put(sheet, "polynomial", pair.columns[0], &next);
                polynomials = [std::mem::take(&mut polynomials[1]), next];
            }
            process.record(alpha, beta, &polynomials[1]);
        }
        process.check_trace(sheet, alpha_name, pair.columns[0], total(process.alpha.clone()))?;
        Ok(process)
    }

    pub fn is_two_sided(&self) -> bool {
        self.setup.left_start.is_some()
    }

    /// The letter of the basis.
    pub fn symbol(&self) -> &'static str {
        if self.setup.metric == Metric::Plain { "p" } else { "q" }
    }

    /// The vector before the newest, unless the newest begins a block.
    pub fn previous(&self) -> Option<&Member> {
        self.basis[self.blocks.last()?.members.clone()].iter().nth_back(1)
    }

    /// Notes the coefficients of a step, and the polynomial that its block has reached.
    pub fn record(&mut self, alpha: Cell, beta: Cell, polynomial: &[Cell]) {
        self.alpha.push(alpha);
        self.beta.push(beta);
        if let Some(block) = self.blocks.last_mut() {
            block.polynomial = polynomial.to_vec();
        }
    }

    pub fn start(&self, sheet: &mut Sheet) -> Pair {
        let name = Name::new(self.symbol()).iterate(0);
        let left = self.setup.left_start.as_ref().map(|left| left.named(name.decorated("tilde")));
        self.tabulate(sheet, self.setup.start.named(name), left)
    }

    pub fn tabulate(&self, sheet: &mut Sheet, right: Vector, left: Option<Vector>) -> Pair {
        let column = self.wide.add(sheet, &right);
        let columns = [column, left.as_ref().map_or(column, |left| self.wide.add(sheet, left))];
        Pair { left: left.unwrap_or_else(|| right.clone()), right, columns }
    }

    /// Works out both sides of a pair by one formula, which is told how to pick its side of any pair.
    pub fn write_pair(
        &self,
        sheet: &mut Sheet,
        symbol: &'static str,
        i: usize,
        entry: impl Fn(Side, usize) -> Formula,
    ) -> Outcome<Pair> {
        let (n, name) = (self.setup.a.rows(), Name::new(symbol).iterate(i));
        let right = sheet.vector(name.clone(), n, |j| entry(RIGHT, j))?;
        let left = self
            .is_two_sided()
            .then(|| sheet.vector(name.decorated("tilde"), n, |j| entry(LEFT, j)))
            .transpose()?;
        Ok(self.tabulate(sheet, right, left))
    }

    /// The products of a new pair with the basis so far.
    pub fn control(&self, sheet: &mut Sheet, i: usize, pair: &Pair) -> Outcome {
        let tests = |side: Side| self.basis.iter().map(move |member| side(member.tests()));
        self.wide.control(sheet, name!(epsilon(i)), pair.columns[0], &pair.right, tests(LEFT))?;
        if self.is_two_sided() {
            self.wide.control(
                sheet,
                name!(epsilon_tilde(i)),
                pair.columns[1],
                &pair.left,
                tests(RIGHT),
            )?;
        }
        Ok(())
    }

    /// M times the pair called `symbol`; and the first factor of M times it, where M has two.
    pub fn multiply(
        &self,
        sheet: &mut Sheet,
        symbol: &'static str,
        i: usize,
        pair: &Pair,
    ) -> Outcome<(Pair, Option<Vector>)> {
        let (direct, transposed) = (&self.direct, self.transposed.as_ref().unwrap_or(&self.direct));
        let mut times = |name: &'static str, by: &Multiplier, vector: &Vector| {
            self.wide.multiply(sheet, Name::new(name).iterate(i), by, vector)
        };
        let (names, [first, second]) = match self.setup.metric {
            Metric::AtA => (["v", "ATv"], [direct, transposed]),
            Metric::AAt => (["w", "Aw"], [transposed, direct]),
            _ => {
                let names = if symbol == "p" { ["Ap", "ATp"] } else { ["Aq", "ATq"] };
                let (right, column) = times(names[0], direct, &pair.right)?;
                let (left, other) = if self.is_two_sided() {
                    times(names[1], transposed, &pair.left)?
                } else {
                    (right.clone(), column)
                };
                return Ok((Pair { right, left, columns: [column, other] }, None));
            }
        };
        let (half, _) = times(names[0], first, &pair.right)?;
        let (right, column) = times(names[1], second, &half)?;
        Ok((Pair { left: right.clone(), right, columns: [column; 2] }, Some(half)))
    }

    /// The pair with its d, and with whatever products d needs.
    pub fn measure(&self, sheet: &mut Sheet, i: usize, pair: Pair) -> Outcome<Member> {
        let (image, half) = match self.setup.metric {
            Metric::Plain => (None, None),
            _ => self.multiply(sheet, "q", i, &pair).map(|(image, half)| (Some(image), half))?,
        };
        let formula = match &half {
            Some(half) => sum_of_squares(half.cells()),
            None => dot(image.as_ref().unwrap_or(&pair).right.cells(), pair.left.cells()),
        };
        let d = self.wide.write(sheet, "products", pair.columns[0], nth("d", i), formula)?;
        if let Some(image) = image.as_ref().filter(|_| self.is_two_sided()) {
            self.again(
                sheet,
                nth("d_hat", i),
                pair.columns[0],
                dot(pair.right.cells(), image.left.cells()),
            )?;
        }
        if self.is_two_sided() && image.is_none() {
            sheet.foresee(d, phrase!("process.slip-same-side"), || {
                sum_of_squares(pair.right.cells())
            });
        }
        Ok(Member { pair, image, half, d })
    }

    /// A scalar product found once more in another way, and written under itself.
    fn again(&self, sheet: &mut Sheet, name: Name, column: usize, formula: Formula) -> Outcome {
        let again = sheet.control(name, formula)?;
        self.wide.put(sheet, "again", column, &[again]);
        Ok(())
    }

    /// Once the basis is whole, `diagonal` must add up to the trace of M.
    pub fn check_trace(
        &self,
        sheet: &mut Sheet,
        row: &str,
        column: usize,
        diagonal: Formula,
    ) -> Outcome {
        let (a, squares) = (self.setup.a, matches!(self.setup.metric, Metric::AtA | Metric::AAt));
        if self.is_embedded || self.basis.len() < a.rows() {
            return Ok(());
        }
        sheet.step(phrase!("process.trace", squares));
        let sum = sheet.control(name!(T), diagonal)?;
        self.wide.put(sheet, row, column, &[sum]);
        sheet.check(sum, if squares { sum_of_squares(a.cells()) } else { total(a.diagonal()) })
    }

    /// One side of the basis.
    pub fn vectors(&self, side: Side) -> Vec<Vector> {
        self.basis.iter().map(|member| side(&member.pair).clone()).collect()
    }

    pub fn divisors(&self) -> Vec<Cell> {
        self.basis.iter().map(|member| member.d).collect()
    }
}

/// Picks one vector of a pair.
pub type Side = fn(&Pair) -> &Vector;
pub const RIGHT: Side = |pair| &pair.right;
pub const LEFT: Side = |pair| &pair.left;
