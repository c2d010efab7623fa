//! Reads the part of LaTeX that wording is written in.

use super::Math;
use super::symbols::{ACCENTS, FUNCTIONS, INFIXES, LETTERS, OTHER_SIGNS, sign_named};

/// `arg` gives the mathematics that a placeholder character stands for.
pub fn parse(source: &str, arg: &dyn Fn(char) -> Option<Math>) -> Result<Math, String> {
    let mut parser = Parser { rest: source, arg };
    let math = parser.row()?;
    if parser.rest.is_empty() {
        Ok(math)
    } else {
        Err(format!("a brace closes nothing in ${source}$"))
    }
}

struct Parser<'a> {
    rest: &'a str,
    arg: &'a dyn Fn(char) -> Option<Math>,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    fn row(&mut self) -> Result<Math, String> {
        let mut parts: Vec<Math> = Vec::new();
        while let Some(next) = self.peek().filter(|&next| next != '}') {
            if !"_^'".contains(next) {
                parts.push(self.atom(true)?);
                continue;
            }
            self.take(1);
            let base = parts.pop().ok_or("a script has nothing before it")?;
            parts.push(match next {
                '_' => base.sub(self.atom(false)?),
                '^' => base.sup(self.atom(false)?),
                _ => base.sup(Math::Operator('′')),
            });
        }
        Ok(Math::row(parts))
    }

    /// As an argument, a number is one digit long.
    fn atom(&mut self, whole_number: bool) -> Result<Math, String> {
        let next = self.peek().ok_or("a formula ends too soon")?;
        if next.is_ascii_digit() && whole_number {
            let digits = self
                .rest
                .find(|c: char| !c.is_ascii_digit() && c != '.')
                .map_or(self.rest, |end| &self.rest[..end]);
            return Ok(Math::number(self.take(digits.trim_end_matches('.').len())));
        }
        self.take(next.len_utf8());
        Ok(match next {
            '{' => {
                let inner = self.row()?;
                self.rest = self.rest.strip_prefix('}').ok_or("a brace is not closed")?;
                inner
            }
            '\\' => self.command()?,
            '-' => Math::Operator('−'),
            '0'..='9' => Math::number(next),
            _ if next.is_alphabetic() => Math::Letter(next),
            _ => (self.arg)(next).unwrap_or(Math::Operator(next)),
        })
    }

    fn command(&mut self) -> Result<Math, String> {
        let name = match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" => self.take(self.rest.chars().next().map_or(0, char::len_utf8)),
            name => name,
        };
        Ok(match name {
            "frac" => self.atom(false)?.over(self.atom(false)?),
            "sqrt" => Math::Root(Box::new(self.atom(false)?)),
            "text" => Math::Text(self.braced()?.to_owned()),
            "operatorname" | "mathrm" => Math::Word(self.braced()?.to_owned()),
            "quad" | "qquad" => Math::Gap,
            "," | " " => Math::Text(" ".into()),
            "|" => Math::Operator('‖'),
            "{" => Math::Operator('{'),
            "}" => Math::Operator('}'),
            "T" => Math::Word("T".into()),
            _ if FUNCTIONS.contains(&name) => Math::Word(name.into()),
            _ => match sign_named(&ACCENTS, name) {
                Some(accent) => Math::Accented(accent, Box::new(self.atom(false)?)),
                None => {
                    let sign =
                        sign_named(&INFIXES, name).or_else(|| sign_named(&OTHER_SIGNS, name));
                    sign_named(&LETTERS, name)
                        .map(Math::Letter)
                        .or(sign.map(Math::Operator))
                        .ok_or_else(|| format!("\\{name} is not known"))?
                }
            },
        })
    }

    fn braced(&mut self) -> Result<&'a str, String> {
        let (inside, rest) = self
            .rest
            .strip_prefix('{')
            .and_then(|rest| rest.split_once('}'))
            .ok_or("a word needs braces")?;
        self.rest = rest;
        Ok(inside)
    }
}
