//! Basis functions that the user types as expressions in x.

use showwork_number::Expr;

use crate::prelude::*;

pub struct BasisFunction {
    pub text: String,
    expression: Expr<()>,
}

impl BasisFunction {
    /// Reads expressions parted by semicolons.
    pub fn all_in(typed: &str) -> Outcome<Vec<Self>> {
        let read = |text: &str| match Expr::parse(text, &|name: &str| (name == "x").then_some(())) {
            Ok(expression) => Ok(Self { text: text.to_owned(), expression }),
            Err(error) => Err(Halt::Refusal(phrase!(
                "least-squares.unreadable",
                text = Text(text),
                cause = Phrase::from(error)
            ))),
        };
        let functions: Vec<Self> = typed
            .split(';')
            .map(str::trim)
            .filter(|text| !text.is_empty())
            .map(read)
            .collect::<Outcome<_>>()?;
        if functions.is_empty() {
            Err(Halt::Refusal(phrase!("least-squares.no-functions")))
        } else {
            Ok(functions)
        }
    }

    pub fn at(&self, x: impl Into<Formula>) -> Formula {
        substituted(&self.expression, &x.into())
    }

    /// Writes its value at `x`, which must be a real number.
    pub fn write(&self, sheet: &mut Sheet, name: Name, x: Cell) -> Outcome<Cell> {
        match sheet.peek(self.at(x)) {
            Ok(value) if value.number.is_real() => sheet.write(name, self.at(x)),
            _ => Err(NotApplicable.because(phrase!(
                "least-squares.undefined",
                text = Text(&self.text),
                x
            ))),
        }
    }
}

fn substituted(expression: &Expr<()>, x: &Formula) -> Formula {
    let part = |part: &Expr<()>| substituted(part, x);
    match expression {
        Expr::Constant(number) => Formula::Constant(number.clone()),
        Expr::Variable(()) => x.clone(),
        Expr::Negation(inner) => -part(inner),
        Expr::Sum(terms) => Formula::Sum(terms.iter().map(part).collect()),
        Expr::Product(factors) => Formula::Product(factors.iter().map(part).collect()),
        Expr::Quotient(pair) => Formula::Quotient(Box::new(pair.each_ref().map(part))),
        Expr::Power(pair) => Formula::Power(Box::new(pair.each_ref().map(part))),
        Expr::Call(function, arguments) => {
            Formula::Call(*function, arguments.iter().map(part).collect())
        }
    }
}
