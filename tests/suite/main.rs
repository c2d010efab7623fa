//! End-to-end tests of particular behaviour. What holds of every method is in `conformance`.

mod applied;
mod banded;
mod basics;
mod browser;
mod charpoly;
mod conjugate;
mod eigenpairs;
mod elimination;
mod exercises;
mod factor;
mod gradient;
mod input;
mod mangled;
mod marking;
mod office;
mod pages;
mod relaxation;
mod site;
mod tex;
mod universal;
mod variants;
mod wording;
