//! End-to-end tests of particular behaviour. What holds of every method is in `conformance`.

mod wording;
