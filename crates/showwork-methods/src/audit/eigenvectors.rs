//! Whether the vectors of an answer are eigenvectors.

use showwork_number::Number;
use showwork_trace::{Count, Output, ResultRole, Trace, phrase};

use super::arrays::{Rows, Scale, inner, product, rows, share, square_input, transposed};
use super::{Discrepancy, Measured};

const RIGHT: [&str; 2] = ["eigenvector", "eigenvectors"];
const LEFT: [&str; 2] = ["left_eigenvector", "left_eigenvectors"];

/// The residual of each vector that the task asks for.
pub(super) fn residuals(trace: &Trace) -> Vec<Discrepancy> {
    // With a second matrix they are the eigenvectors of a pencil.
    let Some(a) = square_input(trace, "A").filter(|_| trace.input("B").is_none()) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for output in trace.outputs.iter().filter(|out: &&Output| out.role == ResultRole::Answer) {
        let matrix = match output.name.as_str() {
            name if RIGHT.contains(&name) => a.clone(),
            name if LEFT.contains(&name) => transposed(&a),
            _ => continue,
        };
        let Some(vectors) = rows(trace, &output.datum).filter(|v: &Rows| v.len() == a.len()) else {
            continue;
        };
        let (images, vectors) = (transposed(&product(&matrix, &vectors)), transposed(&vectors));
        let scale = Scale::of(a.iter().flatten());
        let largest = scale.largest(a.iter().flatten());
        for (k, (v, image)) in vectors.iter().zip(&images).enumerate() {
            let own = Scale::of(v);
            let defect = least_residual(v, image)
                .map_or(f64::INFINITY, |r: Vec<Number>| Scale(scale.0 + own.0).largest(&r));
            let (number, several) = (Count(k + 1), vectors.len() > 1);
            let (iterated, rounded) = (trace.iterations().is_some(), trace.rounding.is_some());
            let known = trace.input("eigenvalue").is_some();
            found.push(Discrepancy {
                kind: Measured::Residual,
                size: share(defect, largest * own.largest(v)),
                text: phrase!("caution.no-eigenvector", number, several, iterated, rounded, known),
            });
        }
    }
    found
}

/// Av − μv for the μ that makes it shortest. A zero vector has none.
fn least_residual(v: &[Number], image: &[Number]) -> Option<Vec<Number>> {
    let mu = super::arrays::shortened(&(&inner(image, v) * &inner(v, v).inverse()?));
    Some(image.iter().zip(v).map(|(w, v): (&Number, &Number)| w - &(&mu * v)).collect())
}
