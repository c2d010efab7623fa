//! The signs that wording may use, and their names in LaTeX.

pub const LETTERS: [(&str, char); 36] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("varepsilon", 'ε'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("varphi", 'φ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Pi", 'Π'),
    ("Sigma", 'Σ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
    ("infty", '∞'),
    ("ell", 'ℓ'),
    ("partial", '∂'),
];

/// Binary operators and relations, which have space around them.
pub const INFIXES: [(&str, char); 23] = [
    ("le", '≤'),
    ("ge", '≥'),
    ("ne", '≠'),
    ("approx", '≈'),
    ("equiv", '≡'),
    ("sim", '∼'),
    ("ll", '≪'),
    ("gg", '≫'),
    ("in", '∈'),
    ("subset", '⊂'),
    ("perp", '⊥'),
    ("to", '→'),
    ("leftarrow", '←'),
    ("leftrightarrow", '↔'),
    ("Rightarrow", '⇒'),
    ("Leftrightarrow", '⇔'),
    ("pm", '±'),
    ("mp", '∓'),
    ("times", '×'),
    ("otimes", '⊗'),
    ("oplus", '⊕'),
    ("cap", '∩'),
    ("cup", '∪'),
];

pub const OTHER_SIGNS: [(&str, char); 16] = [
    ("cdot", '·'),
    ("dots", '…'),
    ("cdots", '⋯'),
    ("vdots", '⋮'),
    ("ddots", '⋱'),
    ("sum", '∑'),
    ("prod", '∏'),
    ("int", '∫'),
    ("surd", '√'),
    ("prime", '′'),
    ("ast", '*'),
    ("circ", '∘'),
    ("Vert", '‖'),
    ("lbrace", '{'),
    ("rbrace", '}'),
    ("checkmark", '✓'),
];

/// With their combining characters.
pub const ACCENTS: [(&str, char); 6] = [
    ("bar", '\u{304}'),
    ("tilde", '\u{303}'),
    ("hat", '\u{302}'),
    ("breve", '\u{306}'),
    ("dot", '\u{307}'),
    ("ddot", '\u{308}'),
];

/// The upright words that LaTeX has a command for.
pub const FUNCTIONS: [&str; 16] = [
    "det", "max", "min", "cos", "sin", "tan", "arccos", "arcsin", "arctan", "cosh", "exp", "ln",
    "log", "lim", "dim", "ker",
];

pub fn sign_named(table: &[(&str, char)], name: &str) -> Option<char> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, sign)| sign)
}

pub fn name_of(sign: char) -> Option<&'static str> {
    [&LETTERS[..], &INFIXES, &OTHER_SIGNS, &ACCENTS]
        .into_iter()
        .flatten()
        .find(|&&(_, known)| known == sign)
        .map(|&(name, _)| name)
}

pub fn is_spaced(sign: char) -> bool {
    "+−=<>".contains(sign) || INFIXES.iter().any(|&(_, known)| known == sign)
}
