//! Looking for short relations. `docs/relations.md` has the results.

mod classes;
pub mod survey;
pub mod term_free;
