//! End-to-end tests of particular behaviour. What holds of every method is in `conformance`.

mod applied;
mod banded;
mod basics;
mod browser;
mod cautions;
mod charpoly;
mod conjugate;
mod eigenpairs;
mod elimination;
mod exercises;
mod factor;
mod floating;
mod gradient;
mod input;
mod keys;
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
