//! The factorisation PA = LU with partial pivoting (Adamov §1.4).

use super::triangular;
use crate::moves::pivot::{self, Rule};
use crate::moves::products::{determinant, entry, signed};
use crate::moves::verification;
use crate::prelude::*;

choice!(Form "form": Array "array", Matrices "matrices");

pub const METHOD: Method = Method {
    aliases: &["plu", "lup"],
    parameters: &[
        Parameter::square(Class::FullRank),
        Parameter::sides("b", N).optional(),
        Form::OPTION,
    ],
    identities: &["P A = L U", "A x = b", "det = det(A)"],
    index_base: 0,
    complex: true,
    ..Method::new("lu-pivot", run)
};

pub struct Factors {
    pub l: Matrix,
    pub u: Matrix,
    /// Step j exchanged rows j and `swaps[j]`: the manual's array iP.
    pub swaps: Vec<usize>,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let Factors { l, u, swaps } = match given.choice() {
        Form::Array => in_one_array(sheet, a)?,
        Form::Matrices => by_matrices(sheet, a)?,
    };
    let mut p = Matrix::identity("p", a.rows());
    swaps.iter().enumerate().for_each(|(j, &t)| p.swap_rows(j, t));
    triangular::give_factors(sheet, given, &[("L", &l), ("U", &u), ("P", &p)]);
    sheet.note(phrase!("lu-pivot.swaps", swaps = swaps.clone()));
    sheet.finding("swaps", Datum::indices(swaps.clone()));
    let exchanges = swaps.iter().enumerate().filter(|&(j, &t)| j != t).count();
    determinant(
        sheet,
        phrase!("lu-pivot.det", exchanges = Count(exchanges)),
        signed(exchanges, product(u.diagonal())),
    )?;
    if let Some(b) = given.optional("b") {
        let y = permute_and_substitute(sheet, &l, &swaps, b)?;
        triangular::finish(sheet, given, &u, &y)?;
    }
    let formula = phrase!(
        "verification.product-minus",
        left = vec![l.symbol(), u.symbol()],
        right = vec![p.symbol(), a.symbol()]
    );
    verification::vanishes(sheet, name!(factors), formula, (a.rows(), a.rows()), |i, j| {
        entry(&l, &u, i, j) - entry(&p, a, i, j)
    })
}

/// One array holds both factors. Step j works in column j alone.
pub fn in_one_array(sheet: &mut Sheet, a: &Matrix) -> Outcome<Factors> {
    let n = a.rows();
    let (mut lu, mut swaps) = (a.clone(), Vec::new());
    let snapshot = |lu: &Matrix| Table::from(lu).labelled(name!(LU)).with_key();
    for j in 0..n {
        sheet.step(phrase!("lu-pivot.column", j));
        for i in 0..n {
            let name = if i < j || j + 1 == n { name!(u[i, j]) } else { name!(u_tilde[i, j]) };
            lu[(i, j)] =
                sheet.write(name, lu[(i, j)] - sum(0..i.min(j), |k| lu[(i, k)] * lu[(k, j)]))?;
        }
        let before = sheet.show(snapshot(&lu));
        let t = choose_pivot(sheet, &lu, j)?;
        sheet[before].mark((t, j), Mark::Pivot);
        swaps.push(t);
        if j + 1 == n {
            break;
        }
        exchange(sheet, &mut lu, [j, t], |i, k| match k.cmp(&j) {
            std::cmp::Ordering::Less => name!(l[i, k](j + 1)),
            std::cmp::Ordering::Equal if i == j => name!(u[j, j]),
            std::cmp::Ordering::Equal => name!(u_tilde[i, k](j + 1)),
            std::cmp::Ordering::Greater => name!(a[i, k](j + 1)),
        })?;
        if t == j {
            lu[(j, j)] = sheet.write(name!(u[j, j]), lu[(j, j)])?;
        }
        let moved = (0..n).flat_map(|k| [(j, k), (t, k)]).filter(|_| t != j);
        sheet.show(snapshot(&lu).marked(Mark::Changed, moved).marked(Mark::Pivot, [(j, j)]));
        for i in j + 1..n {
            lu[(i, j)] = sheet.write(name!(l[i, j]), lu[(i, j)] / lu[(j, j)])?;
        }
        sheet.show(
            snapshot(&lu)
                .marked(Mark::Changed, (j + 1..n).map(|i| (i, j)))
                .marked(Mark::Pivot, [(j, j)]),
        );
    }
    let unit = Matrix::identity("l", n);
    let l = Matrix::from_fn("l", n, n, |i, j| if j < i { lu[(i, j)] } else { unit[(i, j)] });
    let u = Matrix::from_fn("u", n, n, |i, j| if j < i { Cell::ZERO } else { lu[(i, j)] });
    Ok(Factors { l, u, swaps })
}

/// Step j multiplies U on the left by an exchange P_j and an elimination N_j.
fn by_matrices(sheet: &mut Sheet, a: &Matrix) -> Outcome<Factors> {
    let n = a.rows();
    let (mut l, mut u, mut swaps) = (Matrix::identity("l", n), a.named("u"), Vec::new());
    for j in 0..n {
        sheet.step(phrase!("lu-pivot.column", j));
        let t = choose_pivot(sheet, &u, j)?;
        swaps.push(t);
        if j + 1 == n {
            break;
        }
        let (mut p, mut elimination) = (Matrix::identity("p", n), Matrix::identity("nu", n));
        p.swap_rows(j, t);
        exchange(sheet, &mut u, [j, t], |i, k| name!(u_tilde[i, k](j + 1)))?;
        exchange(sheet, &mut l, [j, t], |i, k| name!(l[i, k](j + 1)))?;
        l.swap_columns(j, t);
        sheet.show(Table::from(&p).labelled(name!(P[j])));
        sheet.show(Table::from(&u).labelled(name!(U_tilde)).marked(Mark::Pivot, [(j, j)]));
        for i in j + 1..n {
            let nu = elimination.write(sheet, (i, j), -u[(i, j)] / u[(j, j)])?;
            l.write(sheet, (i, j), -nu)?;
            u[(i, j)] = Cell::ZERO;
            for k in j + 1..n {
                u[(i, k)] = sheet.write(name!(u[i, k](j + 1)), u[(i, k)] + nu * u[(j, k)])?;
            }
        }
        sheet.show(Table::from(&elimination).labelled(name!(N[j])));
        sheet.show(&u);
        sheet.show(&l);
    }
    Ok(Factors { l, u, swaps })
}

fn choose_pivot(sheet: &mut Sheet, array: &Matrix, j: usize) -> Outcome<usize> {
    let candidates = array.column(j).cells()[j..].to_vec();
    let t = j + Rule::Largest.choose(sheet, DecisionKind::Pivot.name().at(j), &candidates);
    pivot::require_usable(sheet, j, array[(t, j)], &candidates, phrase!("lu-pivot.take-largest"))?;
    let rule = if candidates.len() > 1 { Rule::Largest } else { Rule::First };
    rule.announce(sheet, array[(t, j)], (t, j), j);
    Ok(t)
}

/// Exchanges two rows and writes their entries anew, so that each is named for its new place.
fn exchange(
    sheet: &mut Sheet,
    array: &mut Matrix,
    rows: [usize; 2],
    name: impl Fn(usize, usize) -> Name,
) -> Outcome {
    array.swap_rows(rows[0], rows[1]);
    for (i, k) in array.places().filter(|(i, _)| rows[0] != rows[1] && rows.contains(i)) {
        array[(i, k)] = sheet.write(name(i, k), array[(i, k)])?;
    }
    Ok(())
}

/// Solves Ly = Pb in one array, making each exchange just before its row is needed.
fn permute_and_substitute(
    sheet: &mut Sheet,
    l: &Matrix,
    swaps: &[usize],
    b: &Matrix,
) -> Outcome<Matrix> {
    sheet.step(phrase!("lu-pivot.forward"));
    let mut y = b.named("y");
    for (j, &t) in swaps.iter().enumerate() {
        y.swap_rows(j, t);
        for side in 0..b.columns() {
            y.write(sheet, (j, side), y[(j, side)] - sum(0..j, |k| l[(j, k)] * y[(k, side)]))?;
        }
        let changed = (0..b.columns()).map(|side| (j, side));
        sheet.show(
            Table::from(&y)
                .labelled(phrase!("lu-pivot.array-after", j, t))
                .marked(Mark::Changed, changed),
        );
    }
    Ok(y)
}
