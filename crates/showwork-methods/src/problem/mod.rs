//! A method with its inputs and its arithmetic.

mod validation;

use indexmap::IndexMap;
use showwork_number::{Rounding, Typed};
use showwork_trace::{Arithmetic, Budget, Follower, Phrase, Sheet, Trace};

use crate::declaration::{Condition, Given, Kind, Method, Parameter};

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// Rows of numbers. A vector has one in each row.
    Array(Vec<Vec<Typed>>),
    Scalar(Typed),
    Count(usize),
    Counts(Vec<usize>),
    Word(String),
    Flag(bool),
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub method: &'static Method,
    pub title: Option<String>,
    pub arithmetic: Arithmetic,
    pub budget: Budget,
    pub arguments: IndexMap<&'static str, Argument>,
    /// The user's own letters for x₁, x₂, …, if the system was typed as equations.
    pub unknowns: Vec<String>,
}

impl Problem {
    pub fn new(method: &'static Method) -> Self {
        Self {
            method,
            title: None,
            arithmetic: Arithmetic::Exact,
            budget: Budget::default(),
            arguments: IndexMap::new(),
            unknowns: Vec::new(),
        }
    }

    pub fn argument(&self, key: &str) -> Option<&Argument> {
        self.arguments.get(key)
    }

    /// The word of an option that applies: the one given, or the default.
    pub fn word(&self, key: &str) -> Option<&str> {
        let parameter = self.method.parameter(key).filter(|parameter| self.applies(parameter))?;
        match (parameter.kind, self.argument(key)) {
            (_, Some(Argument::Word(word))) => Some(word),
            (Kind::Choice(words), _) => words.first().copied(),
            (Kind::Expressions(default), _) => Some(default),
            _ => None,
        }
    }

    pub fn applies(&self, parameter: &Parameter) -> bool {
        parameter.conditions.iter().all(|&condition| self.holds(condition))
    }

    fn holds(&self, condition: Condition) -> bool {
        match condition {
            Condition::With(key) => self.arguments.contains_key(key),
            Condition::Without(key) => !self.arguments.contains_key(key),
            Condition::When(key, words) => self.word(key).is_some_and(|word| words.contains(&word)),
        }
    }

    pub fn rounding(&self) -> Option<Rounding> {
        match self.arithmetic {
            Arithmetic::FixedPrecision(rounding) => Some(rounding),
            _ => None,
        }
    }

    /// Runs the method, and checks its answer against the problem. A breakdown and the cautions are
    /// part of the trace; bad input or a limit is an error.
    pub fn solve(&self) -> Result<Trace, Phrase> {
        let mut trace = self.solve_unchecked()?;
        self.add_cautions(&mut trace);
        Ok(trace)
    }

    /// Adds the cautions that the answer of `trace` earns against this problem.
    pub fn add_cautions(&self, trace: &mut Trace) {
        if let Some(text) = crate::audit::caution(self, trace) {
            trace.caution(text);
        }
    }

    /// The run alone, for a caller who shows its answer to nobody.
    pub fn solve_unchecked(&self) -> Result<Trace, Phrase> {
        self.run(self.sheet(self.arithmetic))
    }

    /// The same as the first release made it, by which version 1 of the recipes chooses.
    pub fn solve_without_safeguards(&self) -> Result<Trace, Phrase> {
        self.run(self.sheet(self.arithmetic).without_safeguards())
    }

    pub(crate) fn solve_without_fixed_precision(&self) -> Result<Trace, Phrase> {
        self.run(self.sheet(Arithmetic::Exact).keeping_surds_short())
    }

    /// Runs the method with the values and choices of `follower`.
    pub fn replay(&self, follower: &mut dyn Follower) -> Result<Trace, Phrase> {
        // A student may round where the problem itself stays exact.
        let arithmetic = self.rounding().map_or(Arithmetic::Exact, Arithmetic::FixedPrecision);
        self.run(self.sheet(arithmetic).followed_by(follower))
    }

    fn run(&self, mut sheet: Sheet) -> Result<Trace, Phrase> {
        self.validate()?;
        let outcome =
            Given::write(&mut sheet, self).and_then(|given| (self.method.run)(&mut sheet, &given));
        sheet.finish(outcome)
    }

    /// An empty sheet with this problem's heading.
    pub fn sheet<'a>(&self, arithmetic: Arithmetic) -> Sheet<'a> {
        let heading = Trace {
            method: self.method.id.into(),
            title: self.title.clone(),
            index_base: self.method.index_base,
            input_places: self.input_places(),
            unknowns: self.unknowns.clone(),
            ..Trace::default()
        };
        Sheet::new(heading, arithmetic, self.budget)
    }

    /// Scalars have no say: a tolerance of 0.001 does not make a problem one of decimals.
    fn input_places(&self) -> u32 {
        let entries = self.arguments.values().flat_map(|argument| match argument {
            Argument::Array(rows) => rows.as_slice(),
            _ => &[],
        });
        let last_place = entries.flatten().filter_map(|typed| typed.last_place).min();
        last_place.and_then(|place| u32::try_from(-place).ok()).unwrap_or(0)
    }
}
