//! The map z(w) of the unit disc onto a region free of the reciprocals of the eigenvalues, and the
//! coefficients that an iteration takes from it (Faddeev §95, §96).

use showwork_number::{Function, Number};

use super::interval;
use crate::moves::properties::is_above_zero;
use crate::prelude::*;

choice!(pub Region "region": Segment "segment", Disc "disc", Imaginary "imaginary", TwoDiscs "two-discs", Custom "custom");

pub struct Map {
    region: Region,
    gamma: Cell,
    series: Vec<Cell>,
    /// The point with z(θ) = 1.
    pub theta: Cell,
    /// The same from the inputs alone, so without the rounding to a fixed precision.
    pub exact_theta: Formula,
    /// u₁, u₂, … and v₀, v₁, …, as far as they have been needed.
    u: Vec<Cell>,
    v: Vec<Cell>,
    table: TableId,
}

fn pi() -> Formula {
    Formula::constant(Number::pi())
}

impl Map {
    pub fn read(sheet: &mut Sheet, given: &Given) -> Outcome<Self> {
        let region: Region = given.choice();
        let theta_of = |gamma: Formula| match region {
            Region::Segment => gamma.clone() - (gamma.squared() - 1).sqrt(),
            Region::Imaginary => (gamma.clone().squared() + 1).sqrt() - gamma,
            Region::TwoDiscs => (pi() / (4 * gamma)).call(Function::Tan),
            Region::Disc | Region::Custom => 1 / gamma,
        };
        let (gamma, theta, exact_theta) = match given.scalar("radius") {
            Some(radius) => {
                let gamma = interval::reciprocal(sheet, radius, region != Region::Imaginary)?;
                (gamma, sheet.write("theta", theta_of(gamma.into()))?, theta_of(1 / radius))
            }
            None => {
                let theta = given.scalar("theta").unwrap_or(Cell::ZERO);
                (Cell::ONE, theta, theta.into())
            }
        };
        let series = given.optional("series").map_or(Vec::new(), |series| series.cells().to_vec());
        if series.first().is_some_and(|&first| sheet.is_zero(first) || sheet.is_zero(theta)) {
            return Err(Degenerate.because(phrase!("conformal-mapping.flat")));
        }
        let table = Table::scheme(phrase!("conformal-mapping.coefficients")).growing(Axis::Rows);
        let table = sheet.show(table.headed([name!(u), name!(v)]));
        Ok(Self {
            region,
            gamma,
            series,
            theta,
            exact_theta,
            u: Vec::new(),
            v: vec![Cell::ONE],
            table,
        })
    }

    /// The factor by which the error falls at each step, where the spectrum may fill an ellipse.
    pub fn rate(&self, sheet: &mut Sheet, given: &Given) -> Outcome<Cell> {
        let (Some(semiaxis), Some(radius)) = (given.scalar("semiaxis"), given.scalar("radius"))
        else {
            return Ok(self.theta);
        };
        let real_foci = self.region == Region::Segment;
        if !is_above_zero(sheet, 1 - semiaxis)
            || (real_foci && is_above_zero(sheet, radius - semiaxis))
        {
            return Err(NotApplicable.because(phrase!(
                "conformal-mapping.semiaxis",
                semiaxis,
                real_foci
            )));
        }
        sheet.note(phrase!("conformal-mapping.ellipse"));
        let kappa = sheet.write("kappa", semiaxis / radius)?;
        let radicand = if real_foci { kappa.squared() - 1 } else { kappa.squared() + 1 };
        sheet.write(name!(theta_tilde), self.theta * (kappa + radicand.sqrt()))
    }

    /// Whether w/z is a polynomial of at most the second degree, so that the iteration has three terms.
    pub fn is_short(&self) -> bool {
        matches!(self.region, Region::Disc | Region::Segment | Region::Imaginary)
    }

    /// u₁ … u_count, where u_j = a_j·θʲ.
    pub fn u(&mut self, sheet: &mut Sheet, count: usize) -> Outcome<Vec<Cell>> {
        for j in self.u.len() + 1..=count {
            let power = self.theta.pow(j as i64);
            let alternating = |term: Formula| crate::moves::products::signed(j / 2, term);
            let u = match self.region {
                Region::Custom => self.series.get(j - 1).copied().unwrap_or(Cell::ZERO) * power,
                Region::Disc => i64::from(j == 1).into(),
                _ if j % 2 == 0 => 0.into(),
                Region::Segment => alternating(2 * self.gamma * power),
                Region::Imaginary => 2 * self.gamma * power,
                Region::TwoDiscs => alternating(4 * self.gamma * power / (j as i64 * pi())),
            };
            self.u.push(sheet.write(name!(u[j - 1]), u)?);
            self.enter(sheet, (j, 0), self.u[j - 1]);
        }
        Ok(self.u[..count].to_vec())
    }

    /// v₀ … v_last, the scaled coefficients of w/z.
    pub fn v(&mut self, sheet: &mut Sheet, last: usize) -> Outcome<Vec<Cell>> {
        for j in self.v.len()..=last {
            let v = match self.region {
                Region::Segment if j == 2 => self.theta.squared(),
                Region::Imaginary if j == 2 => -self.theta.squared(),
                _ if self.is_short() => 0.into(),
                _ => {
                    let u = self.u(sheet, j + 1)?;
                    -sum(1..=j, |i| u[i] * self.v[j - i]) / u[0]
                }
            };
            self.v.push(sheet.write(name!(v[j - 1]), v)?);
            if j <= 2 || !self.is_short() {
                self.enter(sheet, (j, 1), self.v[j]);
            }
        }
        Ok(self.v[..=last].to_vec())
    }

    fn enter(&self, sheet: &mut Sheet, (j, column): (usize, usize), cell: Cell) {
        let table = &mut sheet[self.table];
        while table.rows.len() < j {
            table.add_headed_row(Count(table.rows.len() + 1), &[]);
        }
        table.put((j - 1, column), cell);
    }
}
