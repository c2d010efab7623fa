//! The words of a command line that have `=` in them: settings, and equations.

use showwork_methods::Method;

use super::Settings;
use crate::equations::{is_name, is_usual, linear_form, names, plain_names};

/// The settings that `words` give to `method`, if it is known. Equations become `system`.
pub fn settings_of(words: &[&str], method: Option<&Method>) -> Settings {
    let (mut settings, mut equations) = (Settings::new(), Vec::new());
    for (at, word) in words.iter().enumerate() {
        let others = [&words[..at], &words[at + 1..]].concat();
        match setting(word).filter(|&(key, value)| !is_equation(key, value, &others, method)) {
            Some((key, value)) => settings.push((key.to_owned(), value.to_owned())),
            None => equations.push(*word),
        }
    }
    settings.extend((!equations.is_empty()).then(|| ("system".to_owned(), equations.join("\n"))));
    settings
}

/// The key and the value, if `word` has the form of a setting.
fn setting(word: &str) -> Option<(&str, &str)> {
    let (key, value) = word.split_once('=')?;
    let key = key.trim();
    let is_key = key.starts_with(char::is_alphabetic)
        && key.chars().all(|c: char| c.is_alphanumeric() || "_.".contains(c));
    is_key.then_some((key, value))
}

/// `y=2x-1` has the form of a setting too. The `others` and the method tell which it is.
fn is_equation(key: &str, value: &str, others: &[&str], method: Option<&Method>) -> bool {
    let name = plain_names(key);
    let keys = || others.iter().filter_map(|word: &&str| Some(plain_names(setting(word)?.0)));
    let has_equations = keys().count() < others.len();
    let takes_equations =
        method.map_or(has_equations, |method: &Method| method.parameter("A").is_some());
    if !is_name(&name)
        || name == "A"
        || !takes_equations
        || keys().any(|key| key == "A" || key == "system")
    {
        return false;
    }
    let mentions = |word: &&str| {
        let has_long_key = setting(word).is_some_and(|(key, _)| !is_name(&plain_names(key)));
        let word = plain_names(word);
        let mut letters = word.split(|c: char| !c.is_alphanumeric());
        !has_long_key && letters.any(|term: &str| term.trim_start_matches(char::is_numeric) == name)
    };
    let is_mentioned = others.iter().any(mentions);
    let form = linear_form(&value.trim_start_matches('=').replace(',', "."), &[]).ok();
    let has_unknowns = form.as_ref().is_some_and(|form| names(form).count() > 0);
    if method.is_some_and(|method: &Method| method.parameter(&name).is_some()) {
        return has_unknowns || (is_mentioned && form.is_some() && !value.trim().contains(' '));
    }
    let may_be_one = form.is_some() || has_equations;
    has_unknowns || value.contains('=') || (may_be_one && (is_mentioned || is_usual(&name)))
}
