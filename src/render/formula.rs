//! Lines of mathematics, in a form from which both SVG and LaTeX can be set.

use num_traits::Zero;

use crate::certificate::Side;
use crate::coxeter::Generator;
use crate::field::{Monomial, Polynomial, ZPhi};

#[derive(Clone, Debug)]
pub enum Atom {
    /// Digits, brackets, signs, variables, `φ` and `…`.
    Math(String),
    Letter(Generator),
    /// A power of a simple root.
    Root(Generator, u8),
    /// P_L or P_R.
    Path(Side),
}

#[derive(Clone, Debug, Default)]
pub struct Formula(pub Vec<Atom>);

impl Formula {
    pub fn math(text: impl Into<String>) -> Self {
        Self(vec![Atom::Math(text.into())])
    }

    pub fn word(word: &[Generator]) -> Self {
        Self(word.iter().copied().map(Atom::Letter).collect())
    }

    pub fn then(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    /// The summands of a polynomial, α_s first, each but the first with its sign. Every run of
    /// digits passes through `digits`.
    pub fn summands(polynomial: &Polynomial, digits: fn(&str) -> String) -> Vec<Self> {
        if polynomial.is_zero() {
            return vec![Self::math("0")];
        }
        let summand = |(i, (monomial, scalar)): (usize, &(Monomial, ZPhi))| {
            let factor = if monomial.degree() == 0 { scalar.to_string() } else { factor(scalar) };
            let sign = if i > 0 && !factor.starts_with('-') { "+" } else { "" };
            let runs = factor.split_inclusive(|c: char| !c.is_ascii_digit()).map(|run| {
                let number = run.trim_end_matches(|c: char| !c.is_ascii_digit());
                digits(number) + &run[number.len()..]
            });
            let powers = (0..monomial.0.len())
                .map(Generator::new)
                .zip(monomial.0)
                .filter(|power| power.1 > 0);
            Self::math(format!("{sign}{}", runs.collect::<String>()))
                .then(Self(powers.map(|(r, exponent)| Atom::Root(r, exponent)).collect()))
        };
        polynomial.terms().iter().rev().enumerate().map(summand).collect()
    }

    /// For math mode. The colours are the paper's `scolor`, `tcolor` and `ucolor`.
    pub fn latex(&self, coloured: bool) -> String {
        let paint = |r: Generator, text: String| {
            if coloured { format!("{{\\color{{{r}color}}{text}}}") } else { text }
        };
        let atom = |atom: &Atom| match *atom {
            Atom::Math(ref text) => text.replace('φ', "\\varphi ").replace('…', "{\\cdots}"),
            Atom::Letter(r) => paint(r, r.to_string()),
            Atom::Root(r, 1) => paint(r, format!("\\alpha_{r}")),
            Atom::Root(r, exponent) => paint(r, format!("\\alpha_{r}^{{{exponent}}}")),
            Atom::Path(side) => format!("P_{side}"),
        };
        self.0.iter().map(atom).collect()
    }

    /// An upper estimate of the width in ems. The font is the viewer's, so it cannot be measured.
    pub fn width(&self) -> f64 {
        let symbol = |c: char| match c {
            '(' | ')' | ',' | ' ' => 0.4,
            '+' | '-' | '=' | '…' | 'm' => 0.95,
            'φ' => 0.72,
            _ => 0.62,
        };
        let atom = |atom: &Atom| match atom {
            Atom::Math(text) => text.chars().map(symbol).sum(),
            Atom::Letter(_) => 0.5,
            Atom::Root(_, 1) | Atom::Path(_) => 1.2,
            Atom::Root(..) => 1.55,
        };
        self.0.iter().map(atom).sum()
    }
}

/// A scalar as it stands before a monomial: `(1+2φ)`, `-3φ`, and for ±1 only the sign.
fn factor(scalar: &ZPhi) -> String {
    match scalar.to_string() {
        sum if !scalar.m.is_zero() && !scalar.n.is_zero() => format!("({sum})"),
        unit if unit == "1" || unit == "-1" => unit.replace('1', ""),
        product => product,
    }
}
