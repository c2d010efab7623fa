//! What the last iterates tell when no single real eigenvalue dominates (Faddeev §53.3–§53.6).

use super::sequence::{Sequence, columns};
use crate::moves::eigenvector::{self, lead, scaled};
use crate::moves::properties::{is_negative, is_positive};
use crate::prelude::*;

/// A run and the options that its ending reads.
pub struct Ending<'a> {
    pub run: &'a Sequence,
    /// From `z0`.
    pub second: Option<&'a Sequence>,
    pub shift: Cell,
    /// `lambda1` less the shift.
    pub known: Option<Cell>,
    pub components: Option<&'a [usize]>,
}

/// The last three iterates on one scale: Q = BP and R = BQ.
pub struct Tail {
    pub p: Vector,
    pub q: Vector,
    pub r: Vector,
}

impl Tail {
    pub fn of(sheet: &mut Sheet, run: &Sequence, names: [&'static str; 3]) -> Outcome<Self> {
        let [p, q, r] = names.map(Name::new);
        Ok(Self {
            p: run.rescaled(sheet, p, 2)?,
            q: run.rescaled(sheet, q, 1)?,
            r: run.rescaled(sheet, r, 0)?,
        })
    }

    pub fn component(&self, i: usize) -> [Cell; 3] {
        [self.p[i], self.q[i], self.r[i]]
    }

    /// R − t·Q.
    fn without(&self, sheet: &mut Sheet, name: Name, t: impl Into<Formula>) -> Outcome<Vector> {
        let t = t.into();
        sheet.vector(name, self.r.rows(), |i| self.r[i] - t.clone() * self.q[i])
    }
}

/// The polynomial t² + pt + q that the last iterates satisfy.
pub struct Quadratic {
    tail: Tail,
    p: Cell,
    q: Cell,
}

impl Quadratic {
    /// From the equations y₂ + p·y₁ + q·y₀ = 0 and z₂ + p·z₁ + q·z₀ = 0.
    pub fn through(
        sheet: &mut Sheet,
        tail: Tail,
        [y0, y1, y2]: [Cell; 3],
        [z0, z1, z2]: [Cell; 3],
    ) -> Outcome<Self> {
        let d = sheet.write("d", y0 * z1 - z0 * y1)?;
        if sheet.is_zero(d) {
            return Err(Degenerate.because(phrase!("power.dependent", d)));
        }
        let (p, q) = (
            sheet.write("p", -((y0 * z2 - z0 * y2) / d))?,
            sheet.write("q", (y1 * z2 - z1 * y2) / d)?,
        );
        Ok(Quadratic { tail, p, q })
    }

    /// The roots of the quadratic, the greater in modulus first, and the eigenvalues that they give.
    pub fn roots(&self, sheet: &mut Sheet, shift: Cell) -> Outcome<[[Cell; 2]; 2]> {
        let &Self { p, q, .. } = self;
        let discriminant = p.squared() - 4 * q;
        let real = sheet.peek(discriminant.clone())?.number.sign().is_ge();
        let minus_first = sheet.prefer(name!(order), real && is_positive(sheet, p));
        let root = |sheet: &mut Sheet, k: usize| {
            let radical = discriminant.clone().sqrt();
            sheet.write(
                name!(t[k]),
                if minus_first == (k == 0) { -p - radical } else { -p + radical } / 2,
            )
        };
        let t = [root(sheet, 0)?, root(sheet, 1)?];
        Ok([
            t,
            [
                sheet.write(name!(lambda[0]), t[0] + shift)?,
                sheet.write(name!(lambda[1]), t[1] + shift)?,
            ],
        ])
    }

    /// Component `i` serves for the control of a complex pair.
    pub fn conclude_pair(self, sheet: &mut Sheet, a: &Matrix, shift: Cell, i: usize) -> Outcome {
        let [t, eigenvalues] = self.roots(sheet, shift)?;
        let Self { tail, p, q } = self;
        sheet.finding("p", p);
        sheet.finding("q", q);
        if !sheet.number(t[0]).is_real() {
            sheet.note(phrase!("power.complex-pair"));
            let modulus = sheet.write("r", q.sqrt())?;
            let cosine = sheet.write("costheta", -p / (2 * modulus))?;
            if !sheet.is_zero(tail.q[i]) {
                sheet
                    .check(cosine, (modulus * tail.p[i] + tail.r[i] / modulus) / (2 * tail.q[i]))?;
            }
            sheet.finding("modulus", modulus);
            sheet.finding("cos", cosine);
        }
        let vectors = [tail.without(sheet, name!(U), t[1])?, tail.without(sheet, name!(V), t[0])?];
        conclude_two(sheet, a, eigenvalues, vectors, &[&tail.p, &tail.q, &tail.r])
    }
}

pub struct Opposite {
    tail: Tail,
    squares: Vector,
    roots: Vector,
    lambda: Cell,
    pub eigenvalues: [Cell; 2],
}

impl Ending<'_> {
    pub fn first_component(&self) -> Option<usize> {
        self.components.map(|components| components[0])
    }

    /// Where the ratio ending reads its eigenvalue.
    pub fn ratio_index(&self, sheet: &mut Sheet, ratios: &Vector) -> Outcome<usize> {
        let k = self.run.steps();
        let i = self
            .first_component()
            .unwrap_or_else(|| lead(sheet, name!(lead(k)), &self.run.y[k - 1]));
        if ratios[i] == Cell::BLANK {
            Err(Degenerate.because(phrase!("power.no-ratio", i)))
        } else {
            Ok(i)
        }
    }

    /// λ₂ = −λ₁: the ratios over two steps tend to λ².
    pub fn opposite(&self, sheet: &mut Sheet) -> Outcome<Opposite> {
        let tail = Tail::of(sheet, self.run, ["P", "Q", "R"])?;
        let blank = vec![Cell::BLANK; tail.r.rows()];
        let (mut squares, mut roots) =
            (Matrix::vector("s", blank.clone()), Matrix::vector("t", blank));
        for i in 0..tail.r.rows() {
            if !sheet.is_zero(tail.p[i]) {
                let square = squares.write(sheet, i, tail.r[i] / tail.p[i])?;
                if is_positive(sheet, square) {
                    roots.write(sheet, i, square.sqrt())?;
                }
            }
        }
        let i = self.first_component().unwrap_or_else(|| lead(sheet, name!(lead), &tail.p));
        if roots[i] == Cell::BLANK {
            return Err(match squares[i] {
                Cell::BLANK => Degenerate.because(phrase!("power.no-ratio", i)),
                square => NotApplicable.because(phrase!("power.square-not-positive", square)),
            });
        }
        let lambda = roots[i];
        let eigenvalues = [
            sheet.write(name!(lambda[0]), self.shift + lambda)?,
            sheet.write(name!(lambda[1]), self.shift - lambda)?,
        ];
        Ok(Opposite { tail, squares, roots, lambda, eigenvalues })
    }

    pub fn conclude_opposite(&self, sheet: &mut Sheet, a: &Matrix) -> Outcome {
        let Opposite { tail, squares, roots, lambda, eigenvalues } = self.opposite(sheet)?;
        let lambda = self.known.unwrap_or(lambda);
        let plus = sheet.vector("U", a.rows(), |i| tail.r[i] + lambda * tail.q[i])?;
        let minus = tail.without(sheet, name!(V), lambda)?;
        sheet.detail("squares", &squares);
        conclude_two(
            sheet,
            a,
            eigenvalues,
            [plus, minus],
            &[&tail.p, &tail.q, &tail.r, &squares, &roots],
        )
    }

    /// Its two equations come from two components, two moments or two runs.
    pub fn quadratic(&self, sheet: &mut Sheet) -> Outcome<Quadratic> {
        let components = self.components.unwrap_or(&[0, 1]);
        let (first, last) = (components[0], components[components.len() - 1]);
        let tail = Tail::of(sheet, self.run, ["P", "Q", "R"])?;
        let (y, z) = match self.second {
            Some(second) => (
                tail.component(first),
                Tail::of(sheet, second, ["P_prime", "Q_prime", "R_prime"])?.component(last),
            ),
            None if components.len() == 1 => (
                [self.run.rescaled(sheet, name!(O), 3)?[first], tail.p[first], tail.q[first]],
                tail.component(first),
            ),
            None => (tail.component(first), tail.component(last)),
        };
        Quadratic::through(sheet, tail, y, z)
    }

    /// A Jordan block of order 2: the quadratic has a double root, −p/2.
    pub fn double_root(&self, sheet: &mut Sheet, quadratic: &Quadratic) -> Outcome<Cell> {
        sheet.write("lambda", self.shift - quadratic.p / 2)
    }

    pub fn conclude_jordan(&self, sheet: &mut Sheet, a: &Matrix) -> Outcome {
        let quadratic = self.quadratic(sheet)?;
        let eigenvalue = self.double_root(sheet, &quadratic)?;
        let Quadratic { tail, p, q } = quadratic;
        if is_negative(sheet, q) {
            return Err(NotApplicable.because(phrase!("power.not-a-square", q)));
        }
        let modulus = sheet.control("r", q.sqrt())?;
        sheet.note(phrase!("power.double-root", modulus));
        let lambda = self.known.map_or_else(|| sheet.write("t", -p / 2), Ok)?;
        let (n, steps) = (a.rows(), self.run.steps() as i64);
        let d = tail.without(sheet, name!(D), lambda)?;
        let root = sheet.vector("V", n, |i| tail.r[i] - steps * d[i])?;
        let (vector, root_vector) =
            (scaled(sheet, name!(D_tilde), &d)?, scaled(sheet, name!(V_tilde), &root)?);
        sheet.show(columns(
            phrase!("power.vectors"),
            &[&tail.p, &tail.q, &tail.r, &d, &root, &vector, &root_vector],
        ));
        sheet.answer("eigenvalue", eigenvalue);
        sheet.answer("eigenvector", &vector).up_to(Equivalence::Scale);
        sheet.finding("root_vector", &root_vector).up_to(Equivalence::Scale);
        [("p", p), ("q", q), ("modulus", modulus)]
            .into_iter()
            .for_each(|(name, cell)| _ = sheet.finding(name, cell));
        eigenvector::verify(sheet, a, &[eigenvalue], &vector)?;
        sheet.step(phrase!("power.second-difference"));
        let small = sheet.vector("e", n, |i| {
            tail.r[i] - 2 * lambda * tail.q[i] + lambda.squared() * tail.p[i]
        })?;
        sheet.show(&small);
        sheet.show(&tail.r);
        Ok(())
    }
}

fn conclude_two(
    sheet: &mut Sheet,
    a: &Matrix,
    eigenvalues: [Cell; 2],
    [u, v]: [Vector; 2],
    before: &[&Vector],
) -> Outcome {
    let unit = [scaled(sheet, name!(U_tilde), &u)?, scaled(sheet, name!(V_tilde), &v)?];
    sheet
        .show(columns(phrase!("power.vectors"), &[before, &[&u, &v, &unit[0], &unit[1]]].concat()));
    let vectors = Matrix::from_columns("x", &unit);
    sheet.answer("eigenvalues", eigenvalues.to_vec()).up_to(Equivalence::Order);
    sheet.answer("eigenvectors", &vectors).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, a, &eigenvalues, &vectors)
}
