//! Reading an element of a field, as a person writes it: `3`, `1-phi`, `(2+3φ)/5`, `phi^-2`.

use anyhow::{Context, Result, anyhow, bail, ensure};
use num_bigint::BigInt;

use crate::field::{Field, QPhi};

/// With these limits, no entry can exhaust the stack or the memory.
const MAX_LENGTH: usize = 2_500;
const MAX_DEPTH: usize = 50;
const MAX_BITS: u64 = 20_000;

pub fn read<F: Field<Scalar: Into<QPhi>>>(field: &F, text: &str) -> Result<F::Scalar> {
    ensure!(text.len() <= MAX_LENGTH, "it is longer than the limit of {MAX_LENGTH} characters");
    let text = text.to_lowercase().replace("phi", "φ").replace('ϕ', "φ").replace('−', "-");
    let mut reader = Reader { field, rest: &text, depth: 0 };
    let value = reader.sum()?;
    ensure!(reader.rest.trim().is_empty(), reader.unexpected("an operator"));
    Ok(value)
}

struct Reader<'a, F> {
    field: &'a F,
    rest: &'a str,
    depth: usize,
}

impl<F: Field<Scalar: Into<QPhi>>> Reader<'_, F> {
    fn sum(&mut self) -> Result<F::Scalar> {
        let mut sum = self.product()?;
        // A sign belongs to the factor that follows it.
        while self.sees(['+', '-']) {
            sum = Self::bounded(self.field.add(&sum, &self.product()?))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<F::Scalar> {
        let mut product = self.factor()?;
        loop {
            let factor = if self.takes('/') {
                let divisor = self.factor()?;
                ensure!(!self.sees(['φ', '(']), "a/bc is ambiguous: write a/(bc) or a/b*c");
                self.invert(&divisor)?
            } else if self.takes('*') || self.sees(['φ', '(']) {
                self.factor()?
            } else {
                return Ok(product);
            };
            product = self.times(&product, &factor)?;
        }
    }

    fn factor(&mut self) -> Result<F::Scalar> {
        let negative = self.sign();
        let mut value = self.atom()?;
        if self.takes('^') {
            if self.sign() {
                value = self.invert(&value)?;
            }
            let exponent = self.number("an exponent")?;
            value = (0..exponent.bits()).rev().try_fold(self.field.one(), |power, bit| {
                let square = self.times(&power, &power)?;
                if exponent.bit(bit) { self.times(&square, &value) } else { Ok(square) }
            })?;
        }
        Ok(if negative { self.field.neg(&value) } else { value })
    }

    fn atom(&mut self) -> Result<F::Scalar> {
        if self.takes('φ') {
            return Ok(self.field.phi());
        }
        if !self.takes('(') {
            return Ok(self.field.integer(&self.number("an integer, phi or a bracket")?));
        }
        self.depth += 1;
        ensure!(self.depth <= MAX_DEPTH, "its brackets are nested more than {MAX_DEPTH} deep");
        let inner = self.sum()?;
        ensure!(self.takes(')'), self.unexpected("a closing bracket"));
        self.depth -= 1;
        Ok(inner)
    }

    fn number(&mut self, wanted: &str) -> Result<BigInt> {
        let text = self.rest.trim_start();
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let Ok(number) = text[..text.len() - rest.len()].parse() else {
            bail!(self.unexpected(wanted));
        };
        self.rest = rest;
        Ok(number)
    }

    /// Takes a sign, if there is one, and says whether it was a minus.
    fn sign(&mut self) -> bool {
        !self.takes('+') && self.takes('-')
    }

    fn times(&self, a: &F::Scalar, b: &F::Scalar) -> Result<F::Scalar> {
        Self::bounded(self.field.mul(a, b))
    }

    fn bounded(value: F::Scalar) -> Result<F::Scalar> {
        let exact: QPhi = value.clone().into();
        let parts = [&exact.numerator().m, &exact.numerator().n, exact.denominator()];
        ensure!(parts.iter().all(|part| part.bits() <= MAX_BITS), "a number in it is too large");
        Ok(value)
    }

    fn invert(&self, value: &F::Scalar) -> Result<F::Scalar> {
        self.field.inverse(value).context("it divides by something that is zero in this field")
    }

    fn sees(&self, symbols: [char; 2]) -> bool {
        self.rest.trim_start().starts_with(symbols)
    }

    fn takes(&mut self, symbol: char) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn unexpected(&self, wanted: &str) -> anyhow::Error {
        match self.rest.trim() {
            "" => anyhow!("it ends where {wanted} should follow"),
            rest => anyhow!("expected {wanted}, but found \"{rest:.20}\""),
        }
    }
}
