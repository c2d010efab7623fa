//! Every method, by family.

use showwork_trace::{Phrase, Text, phrase};

use crate::declaration::Method;

#[derive(Debug)]
pub struct Family {
    pub id: &'static str,
    pub methods: &'static [Method],
}

pub static FAMILIES: &[Family] = &[
    Family { id: "basics", methods: crate::basics::METHODS },
    Family { id: "elimination", methods: crate::elimination::METHODS },
    Family { id: "factor", methods: crate::factor::METHODS },
    Family { id: "banded", methods: crate::banded::METHODS },
    Family { id: "relaxation", methods: crate::relaxation::METHODS },
    Family { id: "charpoly", methods: crate::charpoly::METHODS },
    Family { id: "power", methods: crate::power::METHODS },
    Family { id: "conjugate", methods: crate::conjugate::METHODS },
    Family { id: "gradient", methods: crate::gradient::METHODS },
    Family { id: "spectrum", methods: crate::spectrum::METHODS },
    Family { id: "universal", methods: crate::universal::METHODS },
    Family { id: "applied", methods: crate::applied::METHODS },
];

pub fn methods() -> impl Iterator<Item = &'static Method> {
    FAMILIES.iter().flat_map(|family| family.methods)
}

/// The method with this id or alias, in any case, with spaces or underscores for hyphens.
pub fn find(name: &str) -> Result<&'static Method, Phrase> {
    let wanted = name.trim().to_lowercase().replace([' ', '_'], "-");
    let by_id = methods().find(|method| method.id == wanted);
    by_id.or_else(|| methods().find(|method| method.aliases.contains(&wanted.as_str()))).ok_or_else(
        || {
            let names = methods()
                .flat_map(|method| [method.id].into_iter().chain(method.aliases.iter().copied()));
            let nearest = nearest(&wanted, names).and_then(|name| find(name).ok());
            phrase!(
                "problem.unknown-method",
                name = Text(name),
                nearest = Vec::from_iter(nearest.map(|method| Text(method.id)))
            )
        },
    )
}

/// The known name that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LEAST_LIKENESS: f64 = 0.7;
    let name: String = name.chars().take(64).collect::<String>().to_lowercase();
    let scored =
        known.into_iter().map(|known| (strsim::jaro_winkler(&name, &known.to_lowercase()), known));
    let best = scored.reduce(|best, other| if other.0 > best.0 { other } else { best });
    best.filter(|(likeness, _)| *likeness >= LEAST_LIKENESS).map(|(_, known)| known)
}
