//! The value of an expression in a field: `3`, `1-phi`, `(2+3φ)/5`, `phi^-2`.

use num_traits::Signed;

use super::error::{Result, Span};
use super::limits::check_digits;
use super::syntax::{Expression, Join, Node};
use crate::field::{Field, MAX_RANK, QPhi, Rationals, ZPhi};

/// With these limits, no number can exhaust the time or the memory.
const MAX_LENGTH: usize = 2_500;
const MAX_BITS: u64 = 20_000;

pub fn check_length(span: Span) -> Result<()> {
    if span.end - span.start > MAX_LENGTH {
        return Err(span.fault(format!("it is longer than the limit of {MAX_LENGTH} characters")));
    }
    Ok(())
}

pub fn value<F: Field<Scalar: Into<QPhi>>>(field: &F, number: &Expression) -> Result<F::Scalar> {
    let span = number.span;
    let times = |a: &F::Scalar, b: &F::Scalar| bounded(span, field.mul(a, b));
    let inverse = |span: Span, a: &F::Scalar| {
        let cause = "it divides by something that is zero in this field";
        field.inverse(a).ok_or_else(|| span.fault(cause))
    };
    match &number.node {
        Node::Integer(n) => Ok(field.integer(n)),
        Node::Phi => Ok(field.phi()),
        Node::Negated(inner) => Ok(field.neg(&value(field, inner)?)),
        Node::Sum(summands) => summands.iter().try_fold(field.zero(), |sum, summand| {
            bounded(span, field.add(&sum, &value(field, summand)?))
        }),
        Node::Product(factors) => {
            factors.iter().try_fold(field.one(), |product, (join, factor)| {
                let a = value(field, factor)?;
                times(&product, &if *join == Join::Over { inverse(factor.span, &a)? } else { a })
            })
        }
        Node::Power(base, exponent) => {
            let (a, size) = (value(field, base)?, exponent.magnitude());
            let a = if exponent.is_negative() { inverse(base.span, &a)? } else { a };
            (0..size.bits()).rev().try_fold(field.one(), |power, bit| {
                let square = times(&power, &power)?;
                if size.bit(bit) { times(&square, &a) } else { Ok(square) }
            })
        }
        _ => Err(span.fault("expected a number, made of integers, phi, + - * / ^ and brackets")),
    }
}

fn bounded<S: Clone + Into<QPhi>>(span: Span, value: S) -> Result<S> {
    if bits(&value.clone().into()) > MAX_BITS {
        return Err(span.fault("a number in it is too large"));
    }
    Ok(value)
}

/// The size of the largest of the three integers in (m + nφ)/d.
pub fn bits(value: &QPhi) -> u64 {
    let numerator = value.numerator();
    numerator.m.bits().max(numerator.n.bits()).max(value.denominator().bits())
}

/// The entries of a Cartan matrix.
pub fn matrix(rows: &[Vec<Expression>]) -> Result<Vec<Vec<ZPhi>>> {
    if let Some(entry) = rows.iter().flatten().nth(MAX_RANK * MAX_RANK) {
        return Err(entry.span.fault(format!("the rank is above the limit of {MAX_RANK}")));
    }
    let entry = |entry: &Expression| {
        check_length(entry.span)?;
        let cause = "not a Cartan matrix over Z[φ]: this entry is a fraction";
        let integer =
            value(&Rationals, entry)?.to_integer().ok_or_else(|| entry.span.fault(cause))?;
        check_digits(&integer.m, entry.span).and(check_digits(&integer.n, entry.span))?;
        Ok(integer)
    };
    rows.iter().map(|row| row.iter().map(entry).collect()).collect()
}
