//! Results that may each have any order or scale, but must be consistent with one another.

use showwork_methods::identity::Identity;
use showwork_methods::space::{Space, columns};
use showwork_number::{Typed, Value};
use showwork_trace::{Equivalence, Output, Trace};

use super::equivalence::{Vectors, rows_of, values};
use super::{Results, Stated};

impl Results<'_> {
    /// Whether a result that is right by itself is also consistent with the student's other right
    /// ones.
    pub(super) fn goes_with_others(&self, trace: &Trace, output: &Output, stated: &Stated) -> bool {
        match (&output.equivalence, stated) {
            (Equivalence::Identities, _) => {
                !self.has_free_partner(trace, output)
                    || self.satisfies_identities(trace, &output.name)
            }
            (Equivalence::Scale | Equivalence::Spans(_), Stated::Numbers(rows))
                if output.name == "eigenvectors" =>
            {
                self.match_their_eigenvalues(trace, output, rows)
            }
            _ => true,
        }
    }

    /// Whether an identity ties `output` to a typed result that is right in an order or a scale of
    /// the student's choosing, as D is tied to the eigenvectors.
    fn has_free_partner(&self, trace: &Trace, output: &Output) -> bool {
        let identities = self.identities_of(&output.name);
        trace.outputs.iter().any(|other: &Output| {
            !matches!(other.equivalence, Equivalence::Unique | Equivalence::Identities)
                && identities.iter().any(|identity: &Identity| identity.names(&other.name))
                && self.typed_rows(trace, &other.name).is_some_and(|(_, rows)| {
                    self.agrees_alone(trace, other, &Stated::Numbers(rows))
                })
        })
    }

    /// Column k must belong to the k-th typed eigenvalue, unless a typed D gives the order.
    fn match_their_eigenvalues(
        &self,
        trace: &Trace,
        output: &Output,
        rows: &Vectors<Typed>,
    ) -> bool {
        let Some((list, eigenvalues)) = self.typed_rows(trace, "eigenvalues") else { return true };
        let (eigenvalues, own_values) = (eigenvalues.concat(), rows_of(trace, list).concat());
        let own = columns(&rows_of(trace, output));
        if self.typed_rows(trace, "D").is_some()
            || own.len() != own_values.len()
            || !self.same_in_any_order(&eigenvalues, own_values.clone())
        {
            return true;
        }
        eigenvalues.iter().zip(columns(rows)).all(|(eigenvalue, vector): (&Typed, Vec<Typed>)| {
            let belongs = |&k: &usize| self.tolerance.accepts(eigenvalue, &own_values[k]);
            let basis: Vectors<Value> =
                (0..own.len()).filter(belongs).map(|k: usize| own[k].clone()).collect();
            basis.iter().any(|own: &Vec<Value>| self.same(&vector, own))
                || Space::of(&basis).holds(&values(&vector), &self.slack(&vector, &basis.concat()))
        })
    }
}
