//! The power method, with shifts and accelerations (Faddeev §53, §54).

use super::acceleration::{accelerated_vector, aitken, aitken_vector};
use super::endings::Ending;
use super::sequence::{Normalize, Sequence};
use super::watch::{self, Estimate, Watch};
use super::{COMPONENTS, START, start};
use crate::moves::eigenvector::{self, scaled};
use crate::moves::iteration::{ITERATIONS, Progress, Stopping, TOLERANCE};
use crate::moves::products::{dot, shifted};
use crate::moves::properties::{is_dwarfed, is_symmetric};
use crate::prelude::*;

choice!(Case "case": Real "real", Opposite "opposite", Pair "pair", Jordan "jordan");
choice!(Acceleration "acceleration": None "none", ScalarProduct "scalar-product", Aitken "aitken", Both "both");

pub const METHOD: Method = Method {
    aliases: &["power-iteration", "von-mises", "aitken"],
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        START,
        ITERATIONS,
        TOLERANCE,
        Parameter::scalar("shift", "c").optional(),
        Normalize::OPTION,
        Case::OPTION,
        COMPONENTS,
        Acceleration::OPTION.only(&[When("case", &["real"])]),
        Parameter::vector("z0", "z(0)", N).optional(),
        Parameter::scalar("lambda1", "lambda_bar").optional(),
    ],
    identities: &["case = real: A eigenvector ≈ eigenvalue eigenvector"],
    goals: |_| Wanted::Dominant.alone(),
    second_recipe: Some(Recipe::of(Build::SpectrumOfCase).with(&["normalize=max"])),
    ..Method::new("power", run)
};

struct Power {
    case: Case,
    acceleration: Acceleration,
    shift: Cell,
    known: Option<Cell>,
    components: Option<Vec<usize>>,
    run: Sequence,
    second: Option<Sequence>,
    /// For each step.
    ratios: Vec<Vector>,
    /// For each step, the scalar products and their quotient.
    quotients: Vec<[Cell; 3]>,
    ratio_table: TableId,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let stopping = Stopping::read(sheet, given)?;
    let mut power = Power::open(sheet, given)?;
    let least = power.least_steps();
    if stopping.iterations.is_some_and(|steps| steps < least) {
        return Err(Halt::Refusal(phrase!("power.too-few-steps", least = Count(least))));
    }
    let plain = power.case == Case::Real && !power.uses_aitken();
    let mut watch = Watch::default();
    stopping.run(sheet, Watch::convergence(phrase!("power.failure")), |sheet, k| {
        power.advance(sheet)?;
        let estimate = match stopping.tolerance {
            Some(_) if plain => power.estimate(sheet)?,
            Some(_) if k >= 3 => {
                sheet.folded(name!(estimate(k)), phrase!("power.estimate"), |sheet| {
                    power.estimate(sheet)
                })?
            }
            None if plain => match power.estimate(sheet) {
                Ok(estimate) => estimate,
                Err(_) => return Ok(Progress::Unmeasured),
            },
            _ => return Ok(Progress::Unmeasured),
        };
        let change = watch.change(sheet, k, estimate)?;
        let by = match power.acceleration {
            // The other endings draw on several vectors, none of which need be an eigenvector.
            _ if !plain => return Ok(change.into()),
            Acceleration::None => Estimate::Ratio(estimate - power.shift),
            _ => Estimate::Quotient,
        };
        Ok(watch::progress(sheet, stopping, change, by, [&power.run.y[k - 1], &power.run.w[k]]))
    })?;
    sheet.part(phrase!("power.ending"));
    sheet.step(phrase!("power.ending-step", case = power.case));
    match power.case {
        Case::Real => power.conclude_real(sheet, a),
        Case::Opposite => power.ending().conclude_opposite(sheet, a),
        Case::Pair => power.ending().quadratic(sheet)?.conclude_pair(
            sheet,
            a,
            power.shift,
            power.ending().first_component().unwrap_or(0),
        ),
        Case::Jordan => power.ending().conclude_jordan(sheet, a),
    }
}

impl Power {
    fn open(sheet: &mut Sheet, given: &Given) -> Outcome<Self> {
        let (a, z0) = (given.array("A"), given.optional("z0"));
        let (n, case, acceleration) =
            (a.rows(), given.choice::<Case>(), given.choice::<Acceleration>());
        let (components, normalize) = (given.indices("components"), given.choice::<Normalize>());
        let quadratic = matches!(case, Case::Pair | Case::Jordan);
        let products = matches!(acceleration, Acceleration::ScalarProduct | Acceleration::Both);
        if components.as_ref().is_some_and(|components| components.len() > 2)
            || (quadratic && n < 2)
        {
            return Err(Halt::Refusal(phrase!("power.components")));
        }
        if z0.is_some() && !quadratic && !products {
            return Err(Halt::Refusal(phrase!("power.unused-start")));
        }
        sheet.part(phrase!("iteration.part"));
        sheet.step(phrase!("iteration.start"));
        let shift = given.scalar("shift").unwrap_or(Cell::ZERO);
        let b = shifted(sheet, "b", a, shift)?;
        if shift != Cell::ZERO {
            sheet.show(&b);
        }
        let known = given
            .scalar("lambda1")
            .map(|lambda| {
                if shift == Cell::ZERO { Ok(lambda) } else { sheet.write("t_bar", lambda - shift) }
            })
            .transpose()?;
        let start = start(given, name!(y(0)), n);
        sheet.show(&start);
        let run = Sequence::open(sheet, &b, &start, normalize, ["y", "w", "rho"])?;
        let second = match z0 {
            None if !products || is_symmetric(sheet, a) => None,
            _ => {
                let matrix = if products { b.transposed() } else { b };
                Some(Sequence::open(
                    sheet,
                    &matrix,
                    &z0.unwrap_or(&start).named(name!(z(0))),
                    normalize,
                    ["z", "v", "tau"],
                )?)
            }
        };
        let headings = (0..n).map(PhraseArg::from).chain(products.then(|| name!(s).into()));
        let table = Table::scheme(phrase!("power.ratios"))
            .with_row_headings(headings)
            .ruled_after_rows([n]);
        let ratio_table = sheet.show(table.growing(Axis::Columns));
        Ok(Self {
            case,
            acceleration,
            shift,
            known,
            components,
            run,
            second,
            ratios: Vec::new(),
            quotients: Vec::new(),
            ratio_table,
        })
    }

    fn uses_aitken(&self) -> bool {
        matches!(self.acceleration, Acceleration::Aitken | Acceleration::Both)
    }

    fn least_steps(&self) -> usize {
        let one_component = self.second.is_none()
            && self.components.as_ref().is_some_and(|components| components.len() == 1);
        match self.case {
            Case::Real if self.uses_aitken() => 3,
            Case::Real => 1,
            Case::Pair | Case::Jordan if one_component => 3,
            _ => 2,
        }
    }

    fn ending(&self) -> Ending<'_> {
        Ending {
            run: &self.run,
            second: self.second.as_ref(),
            shift: self.shift,
            known: self.known,
            components: self.components.as_deref(),
        }
    }

    fn left(&self) -> &Sequence {
        self.second.as_ref().unwrap_or(&self.run)
    }

    fn advance(&mut self, sheet: &mut Sheet) -> Outcome {
        self.run.advance(sheet)?;
        self.second.iter_mut().try_for_each(|second| second.advance(sheet))?;
        let (k, ratios) = (self.run.steps(), self.run.ratios(sheet, self.shift)?);
        let column = sheet[self.ratio_table].add_column(ratios.symbol(), ratios.cells());
        if matches!(self.acceleration, Acceleration::ScalarProduct | Acceleration::Both) {
            let z = self.left().y[k].cells();
            let above = sheet.write(name!(alpha(k)), dot(self.run.w[k].cells(), z))?;
            let below = sheet.write(name!(beta(k)), dot(self.run.y[k - 1].cells(), z))?;
            let quotient = sheet.write(name!(s(k)), above / below + self.shift)?;
            sheet[self.ratio_table].put((ratios.rows(), column), quotient);
            self.quotients.push([above, below, quotient]);
        }
        self.ratios.push(ratios);
        Ok(())
    }

    /// The eigenvalue, or the first of two, as the steps so far give it.
    fn estimate(&self, sheet: &mut Sheet) -> Outcome<Cell> {
        let (ending, k) = (self.ending(), self.run.steps());
        match (self.case, self.acceleration) {
            (Case::Opposite, _) => Ok(ending.opposite(sheet)?.eigenvalues[0]),
            (Case::Pair, _) => Ok(ending.quadratic(sheet)?.roots(sheet, self.shift)?[1][0]),
            (Case::Jordan, _) => {
                ending.quadratic(sheet).and_then(|quadratic| ending.double_root(sheet, &quadratic))
            }
            (_, Acceleration::None) => {
                Ok(self.ratios[k - 1][ending.ratio_index(sheet, &self.ratios[k - 1])?])
            }
            (_, Acceleration::ScalarProduct) => Ok(self.quotients[k - 1][2]),
            (_, Acceleration::Both) => {
                aitken(sheet, name!(s_bar), [3, 2, 1].map(|back| self.quotients[k - back][2]))
            }
            (_, Acceleration::Aitken) => {
                let accelerated = aitken_vector(
                    sheet,
                    name!(u_bar),
                    [3, 2, 1].map(|back| &self.ratios[k - back]),
                )?;
                if !sheet.is_folded() {
                    sheet[self.ratio_table].add_column(accelerated.symbol(), accelerated.cells());
                    sheet.detail("accelerated", &accelerated);
                }
                Ok(accelerated[ending.ratio_index(sheet, &accelerated)?])
            }
        }
    }

    fn conclude_real(&self, sheet: &mut Sheet, a: &Matrix) -> Outcome {
        let k = self.run.steps();
        let estimate = sheet.scoped(name!(last), |sheet| self.estimate(sheet))?;
        let eigenvalue = sheet.write("lambda", estimate)?;
        self.comment(sheet, eigenvalue)?;
        let unscaled = if self.uses_aitken() {
            accelerated_vector(sheet, &self.ending())?
        } else {
            self.run.w[k].clone()
        };
        let vector = scaled(sheet, name!(x), &unscaled)?;
        sheet.show(&vector);
        sheet.answer("eigenvalue", eigenvalue);
        sheet.answer("eigenvector", &vector).up_to(Equivalence::Scale);
        sheet.detail("ratios", &self.ratios[k - 1]);
        if let Some(&[above, below, _]) = self.quotients.last() {
            let left = scaled(sheet, name!(x_prime), &self.left().y[k])?;
            sheet.show(&left);
            sheet.detail("products", vec![above, below]);
            sheet.finding("left_eigenvector", &left).up_to(Equivalence::Scale);
        }
        eigenvector::verify(sheet, a, &[eigenvalue], &vector)
    }

    /// Says how well the ratios of the last step agree, and how fast they settle.
    fn comment(&self, sheet: &mut Sheet, eigenvalue: Cell) -> Outcome {
        const AGREEMENT: i64 = 100;
        let k = self.run.steps();
        let (y, ratios) = (&self.run.y[k - 1], &self.ratios[k - 1]);
        let is_tiny =
            |i: usize| y.cells().iter().any(|&other| is_dwarfed(sheet, y[i], AGREEMENT, other));
        let (tiny, telling): (Vec<usize>, Vec<usize>) = (0..y.rows()).partition(|&i| is_tiny(i));
        let spread = max(telling.iter().map(|&i| (ratios[i] - eigenvalue).abs()));
        let agree = sheet.peek(spread * AGREEMENT - eigenvalue.abs())?.number.sign().is_le();
        sheet.note(phrase!("power.agreement", agree, tiny));
        Ok(())
    }
}
