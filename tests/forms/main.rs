//! `h3cert form` and `h3cert basis`, and the GAP checker of their certificates.

mod basis;
mod form;
mod gap;
#[allow(dead_code)]
#[path = "../cli/support.rs"]
mod support;
