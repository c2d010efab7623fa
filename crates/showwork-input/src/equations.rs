//! A linear system typed as equations: `2x + y = 5; 4x + 5y = 13`.

use std::collections::BTreeMap;

use showwork_number::{ArithmeticError, Expr, Typed, Value, normalize};
use showwork_trace::{Count, Phrase, phrase};

use crate::array::Array;
use crate::text::{excerpt, latin};

/// The coefficient of each name. The constant term has the empty one.
pub(crate) type LinearForm = BTreeMap<String, Value>;

pub(crate) struct System {
    pub unknowns: Vec<String>,
    /// [A | b].
    pub array: Array,
}

/// Whether `text` is equations and not, say, `A = [1 2; 3 4]`.
pub(crate) fn is_system(text: &str) -> bool {
    let Some((left, right)) = text.split_once('=') else { return false };
    let is_assignment = left.trim().chars().all(|c| c.is_alphanumeric() || "_$:>-".contains(c))
        && !left.trim().starts_with(|c: char| c.is_ascii_digit());
    left.contains(char::is_alphabetic)
        && !left.contains("dtype")
        && (!is_assignment || right.replace("dtype=", "").contains('='))
}

pub(crate) fn read(text: &str) -> Result<System, Phrase> {
    let text = pattern!(r"\\(begin|end)\{\w+\*?\}(\{[lcr]*\})?|\\left\\\{|\\right\.|[&$⎧⎨⎩⎪]")
        .replace_all(text, "");
    let text = pattern!(r"(\d)(,|\{,\})(\d)")
        .replace_all(text.trim().trim_start_matches(['{', '[']), "$1;;$3")
        .replace("\\\\", "\n");
    let text = if text.matches(['}', ']']).count() > text.matches(['{', '[']).count() {
        text.trim_end_matches(['}', ']'])
    } else {
        &text
    };
    let mut forms = Vec::new();
    for (at, line) in equations_in(text).iter().enumerate() {
        let fault = |cause: Phrase| {
            phrase!("input.in-equation", number = Count(at + 1), text = excerpt(line), cause)
        };
        let line = line.replace("==", "=");
        let Some((left, right)) = line.split_once('=') else {
            return Err(fault(phrase!("input.no-equals")));
        };
        forms.push(
            linear_form(&format!("{left}-({})", right.trim().trim_end_matches('.')))
                .map_err(fault)?,
        );
    }
    let mut unknowns: Vec<String> =
        forms.iter().flat_map(LinearForm::keys).filter(|name| !name.is_empty()).cloned().collect();
    let has_x = unknowns.iter().any(|name| name == "x");
    unknowns.sort_by_key(|name| {
        let (letter, number) =
            name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len()));
        // People go on from x, y, z to t or w.
        (has_x && letter < "x", letter.to_owned(), number.len(), number.to_owned())
    });
    unknowns.dedup();
    let places =
        pattern!(r"\d[.;]+(\d+)").captures_iter(text).map(|found| found[1].len() as i64).max();
    let entry = |value: Option<Value>| Typed {
        value: value.unwrap_or_else(|| 0.into()),
        last_place: places.map(|places| -places),
    };
    let row = |form: &LinearForm| {
        unknowns
            .iter()
            .map(|name| form.get(name).cloned())
            .chain([form.get("").map(Value::negated)])
            .map(entry)
            .collect()
    };
    Ok(System {
        array: Array { rows: forms.iter().map(row).collect(), bar: Some(unknowns.len()) },
        unknowns,
    })
}

/// `;;` stands for a comma between digits: decimal, unless it parts two equations.
fn equations_in(text: &str) -> Vec<String> {
    let decimal = text.replace(";;", ".");
    let split = |text: &str| -> Vec<String> {
        text.split(['\n', ';', ','])
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .map(str::to_owned)
            .collect()
    };
    let run_together =
        split(&decimal).iter().any(|line| line.replace("==", "=").matches('=').count() > 1);
    split(if run_together { text } else { &decimal })
}

/// Reads a sum of multiples of names.
pub(crate) fn linear_form(text: &str) -> Result<LinearForm, Phrase> {
    let text = latin(text);
    let text =
        pattern!(r"([A-Za-z])(?:_\{(\d+)\}|_(\d+)|\[(\d+)\])").replace_all(&text, "$1$2$3$4");
    let is_name = |name: &str| {
        name != "i" && name.trim_end_matches(|c: char| c.is_ascii_digit()).chars().count() == 1
    };
    form_of(&Expr::parse(&normalize(&text), &|name| is_name(name).then(|| name.to_owned()))?)
}

fn form_of(formula: &Expr<String>) -> Result<LinearForm, Phrase> {
    let scaled = |form: LinearForm, by: &Value| {
        form.into_iter().map(|(name, value)| (name, value.times(by))).collect()
    };
    match formula {
        _ if formula.variables().is_empty() => Ok([(String::new(), constant(formula)?)].into()),
        Expr::Variable(name) => Ok([(name.clone(), 1.into())].into()),
        Expr::Negation(inner) => Ok(scaled(form_of(inner)?, &(-1).into())),
        Expr::Sum(terms) => terms.iter().try_fold(LinearForm::new(), |mut total, term| {
            for (name, value) in form_of(term)? {
                total.entry(name).and_modify(|known| *known = known.plus(&value)).or_insert(value);
            }
            Ok(total)
        }),
        Expr::Product(factors) => match factors
            .iter()
            .cloned()
            .partition::<Vec<_>, _>(|factor| factor.variables().is_empty())
        {
            (numbers, named) if named.len() == 1 => Ok(scaled(
                form_of(&named[0])?,
                &constant(&Expr::Product([numbers, vec![1.into()]].concat()))?,
            )),
            _ => Err(phrase!("input.not-linear")),
        },
        Expr::Quotient(pair) if pair[1].variables().is_empty() => {
            Ok(scaled(form_of(&pair[0])?, &Value::from(1).over(&constant(&pair[1])?)?))
        }
        _ => Err(phrase!("input.not-linear")),
    }
}

fn constant(formula: &Expr<String>) -> Result<Value, ArithmeticError> {
    let unused = Value::from(0);
    formula.evaluate(&|_| &unused)
}
