//! The headings that class lists use, in lower case and without spaces or signs.

use crate::grid::Written;

/// A student's id is in the first of these that they have. A variant depends on the id, so new
/// headings go last.
pub const IDS: &[&str] = &[
    "id",
    "studentid",
    "idnumber",
    "studentnumber",
    "studentno",
    "sisuserid",
    "sid",
    "идентификатор",
    "индивидуальныйномер",
    "номерзачетки",
    "номерзачетнойкнижки",
    "зачетка",
    "зачетнаякнижка",
    "номерстуденческогобилета",
    "студенческийбилет",
    "шифр",
    "код",
    "username",
    "sisloginid",
    "login",
    "логин",
    "orgdefinedid",
    "matrikelnummer",
    "matrikelnr",
    "numérodidentification",
    "númerodeid",
];

/// A bare "№", which counts the rows.
pub const COUNTER: &[&str] = &["номер"];

pub const NAMES: &[&str] = &[
    "name",
    "fullname",
    "studentname",
    "student",
    "фио",
    "фамилияимяотчество",
    "полноеимя",
    "студент",
    "обучающийся",
    "vollständigername",
    "nomcomplet",
    "nombrecompleto",
];

pub const NAME_PARTS: &[&str] = &[
    "firstname",
    "givenname",
    "lastname",
    "surname",
    "familyname",
    "фамилия",
    "имя",
    "отчество",
    "vorname",
    "nachname",
    "prénom",
    "nom",
    "nomdefamille",
    "nombre",
    "apellido",
    "apellidos",
];

/// The heading of addresses has one of these within it.
const ADDRESS_WORDS: &[&str] = &["email", "почт", "courriel", "correo"];

pub struct Headings(pub Vec<String>);

pub fn plain(text: &str) -> String {
    let text = text.to_lowercase().replace('ё', "е").replace('№', "номер");
    text.chars().filter(|c: &char| c.is_alphanumeric()).collect()
}

impl Headings {
    pub fn new(row: &[Written]) -> Self {
        Self(row.iter().map(|cell: &Written| plain(&cell.text)).collect())
    }

    /// The columns with these headings, in the order of `wanted`.
    pub fn all(&self, wanted: &[&str]) -> Vec<usize> {
        let column = |wanted: &&str| self.0.iter().position(|heading: &String| heading == wanted);
        wanted.iter().filter_map(column).collect()
    }

    pub fn first(&self, wanted: &[&str]) -> Option<usize> {
        self.all(wanted).first().copied()
    }

    pub fn addresses(&self) -> Vec<usize> {
        let is_address =
            |&column: &usize| ADDRESS_WORDS.iter().any(|word: &&str| self.0[column].contains(word));
        (0..self.0.len()).filter(is_address).collect()
    }

    /// The column of whole names, or those of their parts from left to right.
    pub fn names(&self) -> Vec<usize> {
        let mut parts = self.all(NAME_PARTS);
        match self.first(NAMES) {
            // `name` beside `surname` is the first name.
            Some(whole) if parts.len() == 1 => parts.push(whole),
            Some(whole) => return vec![whole],
            None => {}
        }
        parts.sort_unstable();
        parts
    }

    pub fn is_repeated(&self, column: usize) -> bool {
        self.0[column + 1..].contains(&self.0[column])
    }
}
