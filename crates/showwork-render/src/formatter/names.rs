//! From the name of a cell to its symbol.

use showwork_trace::{Cell, Name, Stage};

use super::Formatter;
use crate::math::Math;
use crate::math::symbols::{ACCENTS, LETTERS, sign_named};

impl Formatter<'_> {
    pub fn name_of(&self, cell: Cell) -> Math {
        self.trace
            .record(cell)
            .map_or_else(|| self.numbers.show(cell).math, |record| self.name(&record.name))
    }

    /// `x_bar[2](3)` is x̄₂⁽³⁾. What follows an underscore is an accent, `prime`, `T`, `star`, `inv`,
    /// `plus`, `norm` or `sum`, or else a subscript.
    pub fn name(&self, name: &Name) -> Math {
        let mut pieces = name.symbol().split('_');
        let mut math = self.symbol(pieces.next().unwrap_or_default());
        let mut enclosing = Vec::new();
        for decoration in pieces {
            math = match decoration {
                "prime" => math.sup(Math::Operator('′')),
                "T" => math.sup(Math::Word("T".into())),
                "star" => math.sup(Math::Operator('*')),
                "plus" => math.sup(Math::Operator('+')),
                "inv" => math.sup(Math::number(1).negated()),
                "norm" | "sum" | "check" => {
                    enclosing.push(decoration);
                    math
                }
                _ => match sign_named(&ACCENTS, decoration) {
                    Some(accent) => Math::Accented(accent, Box::new(math)),
                    None => math.sub(self.symbol(decoration)),
                },
            };
        }
        let indices: Vec<usize> = name.indices().map(|index| self.index(index)).collect();
        if indices.iter().any(|&index| index > 9) {
            math = math.sub(Math::joined(indices.iter().map(Math::number), ','));
        } else if !indices.is_empty() {
            math = math.sub(Math::number(indices.iter().map(usize::to_string).collect::<String>()));
        }
        math = match name.stage() {
            Stage::Only => math,
            Stage::Section(section) => {
                math.sub(Math::row([Math::Operator('·'), Math::number(section)]))
            }
            Stage::Iterate(step) => {
                math.sup(Math::row([Math::Operator('('), Math::number(step), Math::Operator(')')]))
            }
        };
        enclosing.into_iter().fold(math, |math, decoration| match decoration {
            "norm" => Math::Fenced('‖', Box::new(math), '‖').sub(Math::Letter('∞')),
            "sum" => Math::row([Math::Letter('Σ'), math]),
            _ => math,
        })
    }

    /// A letter, a Greek letter by name, an entry of the wording's `symbols`, or an upright word.
    fn symbol(&self, symbol: &str) -> Math {
        let mut letters = symbol.chars();
        if let (Some(letter), None) = (letters.next(), letters.next()) {
            return if letter.is_ascii_digit() {
                Math::number(letter)
            } else {
                Math::Letter(letter)
            };
        }
        sign_named(&LETTERS, symbol).map(Math::Letter).unwrap_or_else(|| {
            let key = format!("symbols.{symbol}");
            let worded = self.has(&key).then(|| self.say_key(&key).as_math().cloned());
            worded.flatten().unwrap_or_else(|| Math::Word(symbol.to_owned()))
        })
    }
}
