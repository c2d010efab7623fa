//! The moves that several methods make.

pub mod augmented;
pub mod drawing;
pub mod eigenvector;
pub mod iteration;
pub mod partition;
pub mod pivot;
pub mod polynomial;
pub mod products;
pub mod properties;
pub mod reduction;
pub mod reflection;
pub mod rotation;
pub mod scaling;
pub mod self_adjoint;
pub mod single_division;
pub mod substitution;
pub mod terms;
pub mod traces;
pub mod trapezoid;
pub mod verification;
