//! The `[marking]` table: how a teacher departs from the default rules.

use showwork_number::{Number, Typed};
use showwork_trace::{Phrase, Text, phrase};

use crate::text::excerpt;

/// What a worksheet asks for, and so what earns marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Asked {
    Table,
    /// The table without its control sums.
    NoControl,
    Results,
}

impl Asked {
    pub const ALL: [Self; 3] = [Self::Table, Self::NoControl, Self::Results];
    pub const WORDS: [&str; 3] = ["table", "no-control", "results"];

    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize]
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|asked| asked.word() == word)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Marking {
    /// `None` means the whole table.
    pub ask: Option<Asked>,
    /// The share of the working in the score. The results have the rest.
    pub working: Number,
    /// What a result earns when it only follows from a slip.
    pub followed_result: Number,
    /// Follow-through earns nothing after this many errors.
    pub max_errors: usize,
    /// How many significant digits a rounded decimal needs.
    pub significant_digits: usize,
    /// In fixed precision, how many units of the last place are forgiven.
    pub last_place_units: usize,
    /// Whether feedback may show the values that the student should have had.
    pub show_key: bool,
}

impl Default for Marking {
    fn default() -> Self {
        Self {
            ask: None,
            working: Number::ratio(7, 10),
            followed_result: Number::ratio(1, 2),
            max_errors: 3,
            significant_digits: 3,
            last_place_units: 1,
            show_key: true,
        }
    }
}

impl Marking {
    const KEYS: [&str; 7] = [
        "ask",
        "working",
        "followed_result",
        "max_errors",
        "significant_digits",
        "last_place_units",
        "show_key",
    ];

    /// The keys that differ from the default, with their values.
    pub(crate) fn changes(&self) -> Vec<(&'static str, String)> {
        let pairs = self.values().into_iter().zip(Self::default().values());
        let changed = Self::KEYS.into_iter().zip(pairs).filter(|(_, (own, usual))| own != usual);
        changed.map(|(key, (own, _))| (key, own)).collect()
    }

    fn values(&self) -> [String; 7] {
        [
            self.ask.map_or("", Asked::word).to_owned(),
            self.working.to_string(),
            self.followed_result.to_string(),
            self.max_errors.to_string(),
            self.significant_digits.to_string(),
            self.last_place_units.to_string(),
            self.show_key.to_string(),
        ]
    }

    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Phrase> {
        let fault = |expected: &'static str| {
            phrase!("input.bad-setting", key = excerpt(key), text = excerpt(text), expected)
        };
        let count = || text.trim().parse::<u16>().map(usize::from).map_err(|_| fault("count"));
        let share = || {
            let number = Typed::read(text)
                .ok()
                .map(|typed| typed.value.number)
                .filter(|number| number.as_rational().is_some());
            number
                .filter(|share| share.sign().is_ge() && share.compare(&1.into()).is_le())
                .ok_or_else(|| fault("share"))
        };
        match key {
            "ask" => self.ask = Some(Asked::named(text.trim()).ok_or_else(|| fault("ask"))?),
            "working" => self.working = share()?,
            "followed_result" => self.followed_result = share()?,
            "max_errors" => self.max_errors = count()?,
            "significant_digits" => self.significant_digits = count()?,
            "last_place_units" => self.last_place_units = count()?,
            "show_key" => self.show_key = text.trim().parse().map_err(|_| fault("flag"))?,
            _ => return Err(unknown_key(key, "[marking]", &Self::KEYS)),
        }
        Ok(())
    }
}

pub fn unknown_key(key: &str, owner: &str, known: &[&'static str]) -> Phrase {
    let nearest = Vec::from_iter(showwork_methods::nearest(key, known.iter().copied()).map(Text));
    phrase!(
        "input.unknown-key",
        key = excerpt(key),
        owner = Text(owner),
        nearest,
        known = known.iter().map(Text).collect::<Vec<_>>()
    )
}
