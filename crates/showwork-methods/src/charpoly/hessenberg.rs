//! Hessenberg's method: each iterate is cleared of one more component (Faddeev §44).

use super::spectrum::{self, CHARPOLY, EIGENVALUE, START, VECTORS};
use super::{krylov_system, recurrence};
use crate::moves::pivot::Rule;
use crate::moves::products::{column_sums, dot};
use crate::prelude::*;

choice!(Form "form": Recurrence "recurrence", Krylov "krylov");

pub const METHOD: Method = Method {
    parameters: &[Parameter::square(Class::Any), START, Form::OPTION, EIGENVALUE, VECTORS],
    identities: &[CHARPOLY, "A Z + Z H = 0 Z"],
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("hessenberg", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let start = spectrum::start(sheet, given)?;
    sheet.part(phrase!("hessenberg.reduction"));
    let (z, h) = reduce(sheet, given.array("A"), &start)?;
    sheet.detail("Z", &z);
    sheet.finding("H", &h);
    sheet.part(phrase!("spectrum.part"));
    let m = h.rows();
    let polynomial = match given.choice() {
        Form::Recurrence => {
            let mut phi = recurrence::polynomials(sheet, m, |i, j| h[(i, j)].into())?;
            sheet.show(recurrence::table(&phi, Axis::Rows));
            phi.swap_remove(m)
        }
        Form::Krylov => sheet.scoped(name!(krylov), |sheet| {
            sheet.step(phrase!("hessenberg.negated"));
            let negated =
                sheet.matrix("k", (m, m), |i, j| if i == j + 1 { 1.into() } else { -h[(i, j)] })?;
            sheet.show(&negated);
            let iterates =
                krylov_system::iterate(sheet, &negated, &spectrum::first_unit_vector(m))?;
            let p = krylov_system::solve(sheet, &iterates, Default::default())?;
            spectrum::from_p(sheet, &p)
        })?,
    };
    recurrence::conclude(sheet, given, &z, &h, &polynomial)
}

/// Z and H, for which AZ + ZH = 0.
fn reduce(sheet: &mut Sheet, a: &Matrix, start: &Vector) -> Outcome<(Matrix, Matrix)> {
    let n = a.rows();
    sheet.step(phrase!("wide.column-sums"));
    let totals = column_sums(sheet, name!(s), a)?;
    let scheme = Table::scheme(phrase!("hessenberg.table"))
        .ruled_after_rows([n])
        .ruled_after_columns([n, n + 1]);
    let table = sheet.show(scheme);
    (0..n).for_each(|j| _ = sheet[table].add_row(&[a.column(j).cells(), &[totals[j]]].concat()));
    let (mut z, mut h) = (Matrix::zeros("z", n, n + 1), Matrix::zeros("h", n, n));
    (0..n).for_each(|i| z[(i, 0)] = start[i]);
    let mut sums = vec![sheet.control(name!(Sigma[0]), total(start.cells().to_vec()))?];
    let (mut leads, mut open) = (Vec::new(), Vec::from_iter(0..n));
    for j in 0..n {
        let (column, candidates) = (z.column(j), Vec::from_iter(open.iter().map(|&i| z[(i, j)])));
        let Some(chosen) = Rule::FirstNonZero.seek(sheet, name!(lead[j]), &candidates) else {
            if j == 0 {
                return Err(Degenerate.because(phrase!("spectrum.zero-start")));
            }
            sheet.note(phrase!("recurrence.vanishes", vector = name!(Z[j])));
            break;
        };
        sheet.step(phrase!("hessenberg.step", j, is_last = j + 1 == n));
        leads.push(open.remove(chosen));
        if chosen > 0 {
            sheet.note(phrase!("hessenberg.moved", j, lead = leads[j]));
        }
        sheet[table].add_row(&[column.cells(), &[sums[j]]].concat());
        sheet[table].mark((n + j, leads[j]), Mark::Pivot);
        let partial = |h: &Matrix, place: usize, terms: usize| {
            dot(a.row(place), column.cells()) + sum(0..terms, |k| h[(k, j)] * z[(place, k)])
        };
        for (i, &lead) in leads.iter().enumerate() {
            h.write(sheet, (i, j), -partial(&h, lead, i) / z[(lead, i)])?;
        }
        for (place, formula) in
            Vec::from_iter(open.iter().map(|&place| (place, partial(&h, place, j + 1))))
        {
            z.write(sheet, (place, j + 1), formula)?;
        }
        let carried = dot(&totals, column.cells()) + sum(0..=j, |k| h[(k, j)] * sums[k]);
        sums.push(sheet.control(name!(Sigma[j + 1]), carried)?);
        sheet.check(sums[j + 1], total(z.column(j + 1).cells().to_vec()))?;
    }
    let (z, h) = (z.block(0..n, 0..leads.len()), recurrence::completed(sheet, &h, leads.len())?);
    z.places().for_each(|(i, j)| sheet[table].put((i, n + 1 + j), z[(i, j)]));
    h.places().for_each(|(i, j)| sheet[table].put((n + i, n + 1 + j), h[(i, j)]));
    Ok((z, h))
}
