//! What probably happened in a wrong cell: the simplest change that gives what the student wrote.

mod digits;
mod formulas;
mod kind;

pub use kind::DiagnosisKind;
use showwork_number::{Typed, Value};
use showwork_trace::{Cell, Formula, Phrase, Trace};

use crate::cell_verdict::Judgement;
use crate::report::Diagnosis;
use crate::tolerance::Tolerance;

pub struct Diagnoser<'a> {
    /// The replay with the student's values.
    pub trace: &'a Trace,
    pub judgements: &'a [Judgement],
    pub foreseen: &'a [(Cell, Phrase, Formula)],
    pub tolerance: Tolerance,
}

impl Diagnoser<'_> {
    /// `None` where nothing explains `typed`.
    pub fn diagnose(&self, cell: Cell, typed: &Typed) -> Option<Diagnosis> {
        let position = cell.position()?;
        let expected = &self.judgements[position].expected;
        let is = |value: &Value| self.tolerance.accepts(typed, value);
        if self.tolerance.is_too_coarse(typed, expected) {
            return Some(Diagnosis::of(DiagnosisKind::TooCoarse));
        }
        if is(&expected.negated()) {
            return Some(Diagnosis::of(DiagnosisKind::Sign).with("whole", true));
        }
        let gives = |formula: &Formula| {
            let precise = |cell: &Cell| {
                cell.position().map_or_else(
                    || self.trace.value(*cell),
                    |position| &self.judgements[position].precise,
                )
            };
            [formula.evaluate(&|cell: &Cell| self.trace.value(*cell)), formula.evaluate(&precise)]
                .iter()
                .flatten()
                .any(is)
        };
        let foreseen =
            self.foreseen.iter().find(|(known, _, formula)| *known == cell && gives(formula));
        let changed = || {
            let formula = self.trace.cells[position].formula.as_ref()?;
            formulas::changes(self.trace, position, formula)
                .find(|(_, formula)| gives(formula))
                .map(|(diagnosis, _)| diagnosis)
        };
        let miswritten = digits::miswritten(typed, expected, &is);
        // With only one or two digits, a shifted point or a truncation may match by chance, so a
        // change to the formula is tried first.
        let (telling, doubtful) =
            if digits::count(typed) > 2 { (miswritten, None) } else { (None, miswritten) };
        let typical = foreseen.map(|(_, explanation, _)| Diagnosis {
            kind: DiagnosisKind::Typical,
            explanation: explanation.clone(),
        });
        let is_given = self.trace.cells[position].formula.is_none()
            && self.trace.cells[position].role == showwork_trace::Role::Given;
        typical
            .or(telling)
            .or_else(changed)
            .or(doubtful)
            .or_else(|| digits::rounded_early(self.trace, position, typed, &is))
            .or_else(|| is_given.then(|| Diagnosis::of(DiagnosisKind::Miscopied)))
    }
}
