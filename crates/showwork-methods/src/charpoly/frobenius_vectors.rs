//! Carries eigenvectors of the Frobenius matrix back through Danilevsky's steps.

use super::frobenius::Reduction;
use crate::moves::eigenvector::{self, scaled};
use crate::moves::polynomial::horner;
use crate::moves::products::dot;
use crate::prelude::*;

pub struct Vectors {
    reduction: Reduction,
    charpoly: Vec<Cell>,
}

impl Vectors {
    pub fn new(
        sheet: &mut Sheet,
        mut reduction: Reduction,
        charpoly: Vec<Cell>,
        needs_multipliers: bool,
    ) -> Outcome<Self> {
        if needs_multipliers && !reduction.mirror.on && !reduction.steps.is_empty() {
            sheet.step(phrase!("danilevsky.multipliers"));
            let mut table = Table::scheme(phrase!("danilevsky.multipliers"))
                .with_row_headings(0..reduction.mirror.order);
            for step in &mut reduction.steps {
                table.add_column(
                    name!(m(step.number)),
                    &step.multipliers(sheet, reduction.mirror, 0)?,
                );
            }
            sheet.show(table);
        }
        Ok(Self { reduction, charpoly })
    }

    pub fn of_known(
        &mut self,
        sheet: &mut Sheet,
        a: &Matrix,
        lambda: Cell,
        multiplicity: usize,
    ) -> Outcome {
        sheet.step(phrase!("spectrum.vector", lambda));
        let right = self.tower(sheet, lambda, multiplicity, false)?;
        sheet.step(phrase!("danilevsky.left-vector"));
        let left = self.tower(sheet, lambda, multiplicity, true)?;
        sheet.answer("eigenvector", &right[0]).up_to(Equivalence::Scale);
        sheet.finding("left_eigenvector", &left[0]).up_to(Equivalence::Scale);
        if multiplicity > 1 {
            sheet.finding("root_vectors", &Matrix::from_columns("u", &right));
            sheet.finding("left_root_vectors", &Matrix::from_columns("v", &left));
        }
        eigenvector::verify(sheet, a, &[lambda], &right[0])
    }

    /// The eigenvector and the root vectors above it. The mirror exchanges left with right.
    pub fn tower(
        &mut self,
        sheet: &mut Sheet,
        lambda: Cell,
        height: usize,
        left: bool,
    ) -> Outcome<Vec<Vector>> {
        let mirror = self.reduction.mirror;
        let (n, by_powers) = (mirror.order, left != mirror.on);
        let (mut quotient, mut tower) = (self.charpoly.clone(), Vec::new());
        for r in 0..height {
            let mut vector = |sheet: &mut Sheet| {
                let start = if by_powers {
                    let component = |i: usize| {
                        i.checked_sub(r)
                            .map_or(0.into(), |power| binomial(i, r) * lambda.pow(power as i64))
                    };
                    (0..n)
                        .map(|i| sheet.write(name!(z[mirror.index(i)]), component(i)))
                        .collect::<Outcome<_>>()?
                } else {
                    let row = horner(sheet, name!(h), &quotient, lambda)?;
                    let mut table = Table::scheme(phrase!("spectrum.horner", lambda));
                    [&quotient, &row].into_iter().for_each(|row| _ = table.add_row(row));
                    sheet.show(table);
                    quotient = row[..row.len() - 1].to_vec();
                    quotient.iter().rev().copied().chain(vec![Cell::ZERO; r]).collect()
                };
                self.carry_back(sheet, start, by_powers, r == 0)
            };
            tower.push(if r == 0 {
                vector(sheet)?
            } else {
                sheet.scoped(name!(height[r]), vector)?
            });
        }
        Ok(tower)
    }

    fn carry_back(
        &mut self,
        sheet: &mut Sheet,
        mut v: Vec<Cell>,
        by_powers: bool,
        scale: bool,
    ) -> Outcome<Vector> {
        let mirror = self.reduction.mirror;
        let symbol = Name::new(if by_powers { "z" } else { "y" });
        let mut table = Table::scheme(phrase!("danilevsky.carrying", vector = symbol.clone()))
            .with_row_headings(0..mirror.order);
        table.add_column(symbol.clone(), &mirror.cells(&v));
        for step in self.reduction.steps.iter_mut().rev() {
            let (t, staged) = (step.target, symbol.clone().iterate(step.number));
            let name = |i: usize| {
                staged.clone().at(mirror.index(if i == t {
                    step.swapped
                } else if i == step.swapped {
                    t
                } else {
                    i
                }))
            };
            if by_powers {
                let name = name(t);
                let m = step.multipliers(sheet, mirror, 0)?;
                v[t] = sheet.write(name, dot(&m, &v))?;
            } else {
                let component = |i: usize| {
                    sheet.write(
                        name(i),
                        if i == t { v[t] * step.s[t] } else { v[i] + v[t] * step.s[i] },
                    )
                };
                v = (0..v.len()).map(component).collect::<Outcome<_>>()?;
            }
            v.swap(t, step.swapped);
            table.add_column(staged, &mirror.cells(&v));
        }
        let vector = Matrix::vector(symbol.clone(), mirror.cells(&v));
        if scale {
            let unit = scaled(sheet, symbol.decorated("tilde"), &vector)?;
            table.add_column(unit.symbol(), unit.cells());
        }
        sheet.show(table);
        Ok(vector)
    }
}

fn binomial(n: usize, k: usize) -> Formula {
    let factor = |i: usize| showwork_number::Number::ratio((n - i) as i64, i as i64 + 1);
    Formula::constant(
        (0..k).fold(1.into(), |product: showwork_number::Number, i| &product * &factor(i)),
    )
}
