//! A value that is no cell, such as an angle: a decimal if it is approximate, else exact.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use showwork_number::{FALLBACK_DIGITS, Rounding, Value};

pub fn serialize<S: Serializer>(value: &Value, out: S) -> Result<S::Ok, S::Error> {
    let decimals =
        || value.number.to_decimals(|part| Some(Rounding::Digits(FALLBACK_DIGITS).decimal(part)));
    value
        .approximate
        .then(decimals)
        .flatten()
        .unwrap_or_else(|| value.number.to_string())
        .serialize(out)
}

pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Value, D::Error> {
    let text = String::deserialize(input)?;
    let value: Value =
        text.parse().map_err(|_| D::Error::custom(format!("{text:?} is not a number")))?;
    Ok(Value { approximate: text.contains('.'), ..value })
}
