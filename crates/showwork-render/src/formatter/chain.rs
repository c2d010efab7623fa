//! A formula in symbols and in numbers, as a person writes it.

use showwork_number::Function;
use showwork_trace::{Cell, Formula, Role};

use super::Formatter;
use super::numbers::{exactly, signed_sum};
use crate::document::Chain;
use crate::math::Math;

/// A longer sum or list shows its ends only.
const MOST_TERMS: usize = 14;

impl Formatter<'_> {
    /// name = formula = substitution = value, with nothing said twice.
    pub fn chain(&self, cell: Cell) -> Chain {
        let Some(record) = self.trace.record(cell) else { return Chain::default() };
        let is_copy =
            record.formula.as_ref().is_none_or(|formula| matches!(formula, Formula::Variable(_)));
        // The name that a number had inside a fold means nothing outside it.
        let is_hidden = |cell: &Cell| self.trace.record(*cell).is_some_and(|source| source.folded);
        let is_negated_copy = matches!(&record.formula, Some(Formula::Negation(inner))
            if matches!(**inner, Formula::Variable(_)));
        let leaves_fold = (is_copy || is_negated_copy)
            && !record.folded
            && record.operands().iter().any(is_hidden);
        let text = if leaves_fold {
            self.named_value(cell)
        } else {
            let mut links = vec![(false, self.name(&record.name))];
            links.extend(record.formula.iter().map(|formula| (false, self.in_symbols(formula))));
            self.link(links, cell)
        };
        Chain {
            text: text.into(),
            cell: cell.position(),
            operands: record.operands().into_iter().filter_map(Cell::position).collect(),
            is_control: record.role == Role::Control,
            is_copy,
        }
    }

    /// substitution = value.
    pub fn arithmetic(&self, cell: Cell) -> Math {
        self.link(Vec::new(), cell)
    }

    /// Adds the substitution and the value of `cell` to `links`, each of which may be approximate.
    fn link(&self, mut links: Vec<(bool, Math)>, cell: Cell) -> Math {
        let shown = self.numbers.show(cell);
        let mut rounded = shown.rounded;
        if let Some(formula) = self.trace.record(cell).and_then(|record| record.formula.as_ref()) {
            let rough =
                formula.variables().into_iter().any(|&operand| self.numbers.show(operand).rounded);
            let value = || formula.evaluate(&|operand: &Cell| self.trace.value(*operand));
            rounded |= rough
                || (self.trace.rounding.is_some()
                    && value().is_ok_and(|value| value.number != self.trace.value(cell).number));
            let substitution = self.in_numbers(formula);
            if substitution != Math::number(0).negated() {
                links.push((rough, substitution));
            }
        }
        links.push((rounded, shown.math));
        links.dedup_by(|later, earlier| later.1 == earlier.1);
        let joined = links
            .into_iter()
            .flat_map(|(rough, math)| [Math::Operator(if rough { '≈' } else { '=' }), math]);
        Math::row(joined.skip(1)).breakable()
    }

    pub fn in_symbols(&self, formula: &Formula) -> Math {
        FormulaWriter {
            leaf: &|cell| self.name_of(cell),
            is_one: &|_| false,
            numeric: false,
            formatter: self,
        }
        .set(formula)
    }

    pub fn in_numbers(&self, formula: &Formula) -> Math {
        let is_one = |cell: Cell| self.trace.value(cell).number.is_one();
        FormulaWriter {
            leaf: &|cell| self.numbers.show(cell).math,
            is_one: &is_one,
            numeric: true,
            formatter: self,
        }
        .set(formula)
    }

    /// The coefficient `cell` times `what`, without its sign; nothing if it is zero.
    pub fn term(&self, cell: Cell, what: Option<Math>) -> Option<(bool, Math)> {
        let (number, shown) = (&self.trace.value(cell).number, self.numbers.show(cell).math);
        let (negative, size) =
            if shown.is_sum() { (false, shown.bracketed()) } else { without_sign(shown) };
        let is_unit = number.is_one() || (-number).is_one();
        (!number.is_zero()).then(|| {
            (
                negative,
                Math::row((!is_unit || what.is_none()).then_some(size).into_iter().chain(what)),
            )
        })
    }

    /// In t, from its coefficients, highest power first.
    pub fn polynomial(&self, coefficients: &[Cell]) -> Math {
        let power = |power: usize| {
            (power > 0).then(|| {
                if power == 1 {
                    Math::Letter('t')
                } else {
                    Math::Letter('t').sup(Math::number(power))
                }
            })
        };
        signed_sum(
            coefficients
                .iter()
                .enumerate()
                .filter_map(|(at, &cell)| self.term(cell, power(coefficients.len() - 1 - at))),
        )
        .breakable()
    }
}

fn without_sign(math: Math) -> (bool, Math) {
    if math.is_negative() { (true, Math::row(math.parts()[1..].to_vec())) } else { (false, math) }
}

struct FormulaWriter<'a> {
    leaf: &'a dyn Fn(Cell) -> Math,
    /// A factor or divisor of 1 is not written.
    is_one: &'a dyn Fn(Cell) -> bool,
    numeric: bool,
    formatter: &'a Formatter<'a>,
}

impl FormulaWriter<'_> {
    fn set(&self, formula: &Formula) -> Math {
        match formula {
            Formula::Constant(number) => exactly(number).math,
            Formula::Variable(cell) => (self.leaf)(*cell),
            Formula::Negation(inner) => self.subtracted(inner).negated(),
            Formula::Sum(terms) => signed_sum(self.abridged(
                terms,
                |term| self.signed(term),
                (false, Math::Operator('⋯')),
            )),
            Formula::Product(factors) => self.product(factors),
            Formula::Quotient(parts) if self.is_unit(&parts[1]) => self.set(&parts[0]),
            Formula::Quotient(parts) => self.quotient(self.set(&parts[0]), self.set(&parts[1])),
            Formula::Power(parts) => {
                let base = self.set(&parts[0]);
                let is_bare = matches!(
                    base,
                    Math::Number(_)
                        | Math::Letter(_)
                        | Math::Fenced(..)
                        | Math::Accented(..)
                        | Math::Scripts { above: None, .. }
                );
                if is_bare { base } else { base.bracketed() }.sup(self.set(&parts[1]))
            }
            Formula::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    /// What stands after a minus sign. A fraction keeps the sign of its numerator inside.
    fn subtracted(&self, formula: &Formula) -> Math {
        match formula {
            Formula::Quotient(parts)
                if !self.is_unit(&parts[1]) && self.set(&parts[0]).is_negative() =>
            {
                self.quotient(self.set(&parts[0]).bracketed(), self.set(&parts[1]))
            }
            _ => enclosed(self.set(formula)),
        }
    }

    fn is_unit(&self, formula: &Formula) -> bool {
        matches!(formula, Formula::Variable(cell) if (self.is_one)(*cell))
    }

    /// Adding a negative number is subtracting. A negative factor keeps its brackets.
    fn signed(&self, term: &Formula) -> (bool, Math) {
        match term {
            Formula::Negation(inner) => (true, self.subtracted(inner)),
            _ => match self.set(term) {
                sum if sum.is_sum() => (false, sum.bracketed()),
                single => without_sign(single),
            },
        }
    }

    fn product(&self, factors: &[Formula]) -> Math {
        let kept: Vec<Formula> =
            factors.iter().filter(|factor| !self.is_unit(factor)).cloned().collect();
        match kept.as_slice() {
            [] => Math::number(1),
            [only] => self.set(only),
            _ => {
                let factors =
                    self.abridged(&kept, |factor| enclosed(self.set(factor)), Math::Operator('⋯'));
                let has_numbers = self.numeric
                    || factors[1..].iter().any(|factor| {
                        matches!(factor.parts()[0], Math::Number(_) | Math::Fraction(_))
                    });
                if has_numbers { Math::joined(factors, '·') } else { Math::row(factors) }
            }
        }
    }

    /// A fraction of fractions is written along the line, not stacked.
    fn quotient(&self, above: Math, below: Math) -> Math {
        if above.is_negative() && !above.is_sum() {
            return self.quotient(without_sign(above).1, below).negated();
        }
        if !above.is_tall() && !below.is_tall() {
            return above.over(below);
        }
        let is_product = below.parts().len() > 1;
        let above = if above.is_sum() { above.bracketed() } else { above };
        Math::row([above, Math::Operator(':'), if is_product { below.bracketed() } else { below }])
    }

    fn call(&self, function: Function, arguments: &[Formula]) -> Math {
        let separator = if self.numeric { self.formatter.separator() } else { ',' };
        let inside = Math::joined(
            self.abridged(arguments, |argument| self.set(argument), Math::Operator('…')),
            separator,
        );
        match function {
            Function::Sqrt => Math::Root(Box::new(inside)),
            Function::Abs => Math::Fenced('|', Box::new(inside), '|'),
            Function::Conj => inside.bracketed().sup(Math::Operator('*')),
            _ => Math::row([self.formatter.name(&function.name().into()), inside.bracketed()]),
        }
    }

    fn abridged<T>(&self, parts: &[Formula], set: impl Fn(&Formula) -> T, gap: T) -> Vec<T> {
        if parts.len() <= MOST_TERMS || self.formatter.style.unabridged {
            return parts.iter().map(set).collect();
        }
        parts[..3]
            .iter()
            .map(&set)
            .chain([gap])
            .chain(parts[parts.len() - 2..].iter().map(&set))
            .collect()
    }
}

/// In brackets if it is negative or a sum.
fn enclosed(math: Math) -> Math {
    if math.is_negative() || math.is_sum() { math.bracketed() } else { math }
}
