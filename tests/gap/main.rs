//! Black-box tests of the GAP verifier. They need GAP, so `cargo test` skips them:
//!
//! ```text
//! cargo test --release --test gap -- --ignored
//! ```
#![cfg(unix)]

mod expansions;
mod failures;
mod inside;
mod launcher;
mod signals;
mod support;
mod verdicts;
