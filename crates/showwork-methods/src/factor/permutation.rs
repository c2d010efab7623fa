//! A permutation matrix as a product of exchanges (Adamov §1.1).

use crate::prelude::*;
use showwork_number::Function;

pub const METHOD: Method = Method {
    aliases: &["permutation-array"],
    parameters: &[
        Parameter::matrix("P", "p", N, N).optional(),
        Parameter::indices("map", Size::Any).optional().only(&[Without("P")]),
        Parameter::indices("swaps", Size::Any).only(&[Without("P"), Without("map")]),
        Parameter::sides("b", N).optional(),
    ],
    identities: &["P' P = I", "det = det(P)", "x = P b"],
    index_base: 0,
    recipe: Recipe::USUAL.sized(5).with(&["map=?permutation", "b=?"]),
    ..Method::new("permutation", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let swaps = match (given.optional("P"), given.indices("map")) {
        (Some(p), _) => {
            let map = read(sheet, p)?;
            factor(sheet, &map)?
        }
        (_, Some(map)) => factor(sheet, &map)?,
        _ => given.indices("swaps").unwrap_or_default(),
    };
    let n = swaps.len();
    if let Some(j) = (0..n).find(|&j| !(j..n).contains(&swaps[j])) {
        let fault = phrase!("permutation.bad-swap", j = Count(j + 1), n = Count(n));
        return Err(NotApplicable.because(fault));
    }
    sheet.step(phrase!("permutation.array"));
    let place = |j: usize| sheet.quote(name!(t[j]), (swaps[j] as i64).into());
    let array = Matrix::vector("t", (0..n).map(place).collect::<Outcome<Vec<_>>>()?);
    sheet.show(&array);

    sheet.step(phrase!("permutation.matrix"));
    let mut p = Matrix::identity("p", n);
    swaps.iter().enumerate().for_each(|(j, &t)| p.swap_rows(j, t));
    sheet.show(&p);
    let map = (0..n).filter_map(|j| (0..n).find(|&i| p[(i, j)] == Cell::ONE));
    let role = |key: &str| match given.optional(key).is_some() || given.counts(key).is_some() {
        true => ResultRole::Detail,
        false => ResultRole::Answer,
    };
    sheet.result(role("P"), "P", &p);
    sheet.result(role("swaps"), "swaps", Datum::indices(swaps.clone()));
    sheet.finding("map", Datum::indices(map));
    let exchanges = (0..n).filter(|&j| swaps[j] != j).count();
    sheet.step(phrase!("permutation.det", exchanges = Count(exchanges)));
    let moves = sheet.vector("s", n, |j| (array[j] - j as i64).call(Function::Sign))?;
    let det = sheet.write("Delta", product((0..n).map(|j| Cell::ONE - 2 * moves[j])))?;
    sheet.finding("det", det);
    given.optional("b").map_or(Ok(()), |b| apply(sheet, &swaps, b))
}

/// For each column of `p`, the row of its 1.
fn read(sheet: &Sheet, p: &Matrix) -> Outcome<Vec<usize>> {
    let row_of_one = |j: usize| {
        let rows: Vec<usize> = (0..p.rows()).filter(|&i| !sheet.is_zero(p[(i, j)])).collect();
        match rows[..] {
            [i] if sheet.number(p[(i, j)]).is_one() => Ok(i),
            _ => Err(NotApplicable.because(phrase!("permutation.bad-column", j))),
        }
    };
    (0..p.columns()).map(row_of_one).collect()
}

/// The exchanges that bring each row's column to its place, from the top row down.
fn factor(sheet: &mut Sheet, map: &[usize]) -> Outcome<Vec<usize>> {
    let mut list: Vec<usize> = (0..map.len()).collect();
    let mut swaps = Vec::new();
    sheet.step(phrase!("permutation.factor"));
    for j in 0..map.len() {
        let Some(t) = list.iter().position(|&column| map[column] == j) else {
            return Err(NotApplicable.because(phrase!("permutation.empty-row", j)));
        };
        sheet.note(phrase!("permutation.found", j, t, column = list[t], list = list.clone()));
        list.swap(j, t);
        swaps.push(t);
    }
    Ok(swaps)
}

fn apply(sheet: &mut Sheet, swaps: &[usize], b: &Matrix) -> Outcome {
    if b.rows() != swaps.len() {
        let fault = phrase!("permutation.length", found = Count(b.rows()), n = Count(swaps.len()));
        return Err(Halt::Refusal(fault));
    }
    let mut x = b.named("x");
    let table = b.is_vector().then(|| sheet.show(Table::scheme(phrase!("permutation.table"))));
    for (j, &t) in swaps.iter().enumerate() {
        sheet.step(phrase!("permutation.exchange", j, t));
        let before = x.clone();
        x = x.at_step(j + 1);
        let moved: Vec<(usize, usize)> =
            x.places().filter(|&(i, _)| j != t && (i == j || i == t)).collect();
        for &(i, side) in &moved {
            x.write(sheet, (i, side), before[(j + t - i, side)])?;
        }
        match table {
            Some(table) => {
                let row = sheet[table].add_headed_row(j, x.cells());
                moved.iter().for_each(|&(i, _)| sheet[table].mark((row, i), Mark::Changed));
            }
            None => _ = sheet.show(Table::from(&x).marked(Mark::Changed, moved)),
        }
    }
    sheet.answer("x", &x);
    Ok(())
}
