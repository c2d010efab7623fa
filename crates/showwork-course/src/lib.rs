//! A whole class: variants, assignments, gradebooks and the formats of learning systems.

pub mod assign;
mod assignment;
mod class;
pub mod export;
mod fault;
pub mod files;
pub mod grade;

pub use assignment::{Assignment, Source};
pub use class::Class;
pub use fault::Fault;

/// What a long job works with, and whom it tells how far it has come.
#[derive(Clone, Copy)]
pub struct JobContext<'a> {
    pub renderer: &'a showwork_render::Renderer,
    pub style: &'a showwork_render::Style,
    /// It is called once for each student or variant, with their number.
    pub progress: &'a (dyn Fn(usize) + Sync),
}
