//! The methods, a folder for each family, and the [`Problem`] that runs one.
//!
//! A method knows no format and no human language. It declares its inputs as data, and writes its
//! numbers on a sheet. What several methods share is in `moves`.

#[macro_use]
mod declaration;

mod applied;
mod audit;
mod banded;
mod basics;
mod charpoly;
mod comparison;
mod conjugate;
mod elimination;
mod factor;
mod gradient;
pub mod identity;
mod moves;
mod power;
mod problem;
mod registry;
mod relaxation;
pub mod space;
mod spectrum;
mod universal;

pub use comparison::{Comparison, Entrant, measures};
pub use declaration::{
    Build, Class, Condition, Goal, Kind, Method, Parameter, Recipe, Shortcut, Size, Wanted, Working,
};
pub use problem::{Argument, Problem};
pub use registry::{FAMILIES, Family, find, methods, nearest};

/// What every method's file needs.
mod prelude {
    pub(crate) use showwork_trace::BreakdownKind::*;
    pub(crate) use showwork_trace::*;

    pub(crate) use crate::declaration::Condition::*;
    pub(crate) use crate::declaration::{
        Build, Class, Given, Goal, M, Method, N, Parameter, Recipe, Shortcut, Size, Wanted, Working,
    };
}
