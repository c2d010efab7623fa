//! The sweep for c_i x_{i−1} + a_i x_i + b_i x_{i+1} = s_i (Adamov §4.1).

use super::band::{self, Band};
use crate::moves::pivot::{self, Rule};
use crate::moves::products::{determinant, signed};
use crate::moves::properties::{is_dwarfed, is_positive};
use crate::moves::verification;
use crate::prelude::*;

choice!(Pivot "pivot": None "none", Row "row");

pub const METHOD: Method = Method {
    aliases: &["sweep", "tdma", "tridiagonal"],
    parameters: &[
        band::MATRIX,
        band::DIAGONAL,
        band::UPPER,
        band::LOWER,
        Parameter::vector("b", "s", N).of(Class::Any),
        Pivot::OPTION,
    ],
    identities: &["A x = b", "L U = A", "det = det(A)"],
    index_base: 0,
    complex: true,
    recipe: Recipe::USUAL.sized(4),
    shortcuts: &[Shortcut::NoDominance],
    second_recipe: Some(Recipe::of(Build::DominantBand).sized(4)),
    ..Method::new("thomas", run)
};

/// Above this order the factors L and U, which are whole matrices, are not given.
const LARGEST_FACTORS: usize = 100;

/// Row i of a sweep says that x[`found`] = u + v·x[`from`].
#[derive(Clone, Copy)]
struct Relation {
    found: usize,
    from: usize,
    q: Cell,
    u: Cell,
    v: Cell,
}

pub struct System {
    pub matrix: Band,
    pub s: Vector,
}

impl System {
    /// c_i, a_i, b_i and s_i; zeros past the last equation.
    fn row(&self, i: usize) -> [Cell; 4] {
        let s = self.s.cells().get(i).copied().unwrap_or(Cell::ZERO);
        [self.matrix.at(i, i.wrapping_sub(1)), self.matrix.at(i, i), self.matrix.at(i, i + 1), s]
    }
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let n = Band::order_of(given);
    let matrix = Band::read(
        sheet,
        given,
        |i| i.saturating_sub(1)..n.min(i + 2),
        phrase!("band.not-tridiagonal", blocks = false),
    )?;
    let matrix = matrix.renamed(sheet, |i, j| Name::new(["c", "a", "b"][j + 1 - i]).at(i))?;
    let system = System { matrix, s: given.array("b").clone() };

    sheet.step(phrase!("thomas.dominance"));
    let margins = (0..n).map(|i| system.row(i)).map(|[c, a, b, _]| a.abs() - b.abs() - c.abs());
    let delta = sheet.write("delta", min(margins))?;
    sheet.note(phrase!("thomas.dominant", delta, holds = is_positive(sheet, delta)));
    sheet.detail("delta", delta);

    let monotone = given.choice::<Pivot>() == Pivot::None;
    let (x, relations) = sweep(sheet, &system, monotone)?;
    let column = |pick: fn(&Relation) -> Cell| relations.iter().map(pick).collect::<Vec<Cell>>();
    let q = column(|relation| relation.q);
    let turned = relations.iter().filter(|relation| relation.from < relation.found).count();
    determinant(
        sheet,
        phrase!("thomas.det", turned = Count(turned)),
        signed(turned, product(q.clone())),
    )?;
    if monotone && n <= LARGEST_FACTORS {
        factors(sheet, &system, &relations)?;
    }
    sheet.detail("q", q);
    sheet.detail("u", column(|relation| relation.u));
    sheet.detail("v", column(|relation| relation.v)[..n - 1].to_vec());
    sheet.answer("x", &x);
    let formula = phrase!(
        "verification.product-minus",
        left = vec![name!(A), name!(x)],
        right = vec![name!(s)]
    );
    verification::residual_by(sheet, formula, &x, |i, _| {
        system.matrix.times(&x, i, 0) - system.s[i]
    })
}

/// The solution by the monotone sweep.
pub fn solve(sheet: &mut Sheet, system: &System) -> Outcome<Vector> {
    Ok(sweep(sheet, system, true)?.0)
}

/// The forward sweep and the back sweep, in one table.
fn sweep(sheet: &mut Sheet, system: &System, monotone: bool) -> Outcome<(Vector, Vec<Relation>)> {
    let n = system.matrix.order;
    let extra: &[&'static str] = if monotone { &[] } else { &["C", "F", "E", "Phi"] };
    let symbols = [&["c", "a", "b", "s"], extra, &["q", "u", "v", "x"]].concat();
    let last = symbols.len() - 1;
    let scheme = Table::scheme(phrase!("thomas.table")).headed(symbols.into_iter().map(Name::new));
    let table = sheet.show(scheme.ruled_after_columns([4, last - 3, last]).growing(Axis::Rows));
    (0..n).for_each(|i| _ = sheet[table].add_headed_row(i, &system.row(i)));
    sheet.part(phrase!("scheme.forward"));
    let relations = if monotone {
        monotone_sweep(sheet, table, system)?
    } else {
        pivoting_sweep(sheet, table, system)?
    };

    sheet.part(phrase!("scheme.back"));
    sheet.step(phrase!("thomas.back"));
    let mut x = Matrix::zero_vector("x", n + 1);
    for &Relation { found, from, u, v, .. } in relations.iter().rev() {
        let cell = x.write(sheet, found, u + v * x[from])?;
        sheet[table].put((found, last), cell);
        sheet[table].mark((found, last), Mark::Result);
    }
    Ok((x.block(0..n, 0..1), relations))
}

fn monotone_sweep(sheet: &mut Sheet, table: TableId, system: &System) -> Outcome<Vec<Relation>> {
    let n = system.matrix.order;
    let (mut u, mut v, mut relations) = (Cell::ZERO, Cell::ZERO, Vec::new());
    for i in 0..n {
        sheet.step(phrase!("thomas.row", i));
        let [c, a, b, s] = system.row(i);
        let q = sheet.write(name!(q[i]), a + c * v)?;
        sheet[table].put((i, 4), q);
        if sheet.is_zero(q) && i + 1 < n {
            return Err(ZeroPivot.because(phrase!(
                "pivot.zero",
                step = i,
                pivot = q,
                remedy = phrase!("thomas.use-row-pivot")
            )));
        }
        require_non_zero(sheet, q)?;
        u = sheet.write(name!(u[i]), (s - c * u) / q)?;
        v = sheet.write(name!(v[i]), -b / q)?;
        sheet[table].put((i, 5), u);
        sheet[table].put((i, 6), if i + 1 < n { v } else { Cell::BLANK });
        if is_dwarfed(sheet, Cell::ONE, 1, v) {
            sheet.warn(phrase!("thomas.growth", v));
        }
        relations.push(Relation { found: i, from: i + 1, q, u, v });
    }
    Ok(relations)
}

/// Carries one unknown x_p along. The current equation is C·x_p + b_i·x_{i+1} = F, and the next
/// is E·x_p + a_{i+1}·x_{i+1} + b_{i+1}·x_{i+2} = Φ.
fn pivoting_sweep(sheet: &mut Sheet, table: TableId, system: &System) -> Outcome<Vec<Relation>> {
    let n = system.matrix.order;
    let ([_, mut c, _, mut f], [mut e, _, _, mut phi]) = (system.row(0), system.row(1));
    let (mut p, mut relations) = (0, Vec::new());
    for i in 0..n {
        sheet.step(phrase!("thomas.row", i));
        let (b, next_a, [far_c, _, _, far_s]) =
            (system.row(i)[2], system.row(i + 1)[1], system.row(i + 2));
        let turns = i + 1 < n
            && Rule::Largest.choose(sheet, DecisionKind::Pivot.name().at(i), &[c, b]) == 1;
        let (pivot, other, found, from) = if turns { (b, c, i + 1, p) } else { (c, b, p, i + 1) };
        require_non_zero(sheet, pivot)?;
        let last = i + 1 == n;
        pivot::announce(
            sheet,
            phrase!("thomas.larger", other, found, by = from, is_last = last, i),
            pivot,
            (i, found),
            i,
        );
        let q = sheet.write(name!(q[i]), pivot)?;
        let (u, v) = (sheet.write(name!(u[i]), f / q)?, sheet.write(name!(v[i]), -other / q)?);
        let row = if last {
            vec![c, f, Cell::BLANK, Cell::BLANK, q, u]
        } else {
            vec![c, f, e, phi, q, u, v]
        };
        row.into_iter().enumerate().for_each(|(k, cell)| sheet[table].put((i, 4 + k), cell));
        relations.push(Relation { found, from, q, u, v });
        if turns {
            (c, f) = (
                sheet.write(name!(C[i + 1]), e + next_a * v)?,
                sheet.write(name!(F[i + 1]), phi - next_a * u)?,
            );
            (e, phi) = (
                sheet.write(name!(E[i + 1]), far_c * v)?,
                sheet.write(name!(Phi[i + 1]), far_s - far_c * u)?,
            );
        } else {
            (c, f) = (
                sheet.write(name!(C[i + 1]), next_a + e * v)?,
                sheet.write(name!(F[i + 1]), phi - e * u)?,
            );
            (e, phi, p) = (far_c, far_s, i + 1);
        }
    }
    Ok(relations)
}

fn require_non_zero(sheet: &Sheet, pivot: Cell) -> Outcome {
    if sheet.is_zero(pivot) { Err(Singular.because(phrase!("lu.singular", pivot))) } else { Ok(()) }
}

/// The monotone sweep is a factorisation A = LU in disguise.
fn factors(sheet: &mut Sheet, system: &System, relations: &[Relation]) -> Outcome {
    let n = relations.len();
    let (mut l, mut u) = (Matrix::zeros("l", n, n), Matrix::identity("u", n));
    sheet.folded(name!(factors), phrase!("thomas.factors"), |sheet| {
        for (i, relation) in relations.iter().enumerate() {
            l[(i, i)] = relation.q;
            if i + 1 < n {
                l[(i + 1, i)] = system.row(i + 1)[0];
                u.write(sheet, (i, i + 1), -relation.v)?;
            }
        }
        sheet.show(&l);
        sheet.show(&u);
        Ok(())
    })?;
    sheet.detail("L", &l);
    sheet.detail("U", &u);
    Ok(())
}
