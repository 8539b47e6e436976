//! Homogeneous polynomials in α_s, α_t, α_u over Z[φ].

use std::fmt;

use smallvec::SmallVec;

use super::{Field, ZPhi};

/// The exponents (a, b, c) of α_s^a α_t^b α_u^c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(pub [u8; 3]);

impl Monomial {
    /// N_d, the number of monomials of a degree.
    pub fn count(degree: usize) -> usize {
        (degree + 1) * (degree + 2) / 2
    }

    /// The monomials of a degree, in ascending order of (a, b, c).
    pub fn all(degree: usize) -> impl Iterator<Item = Self> {
        let d = degree as u8;
        (0..=d).flat_map(move |a| (0..=d - a).map(move |b| Self([a, b, d - a - b])))
    }

    pub fn degree(self) -> usize {
        self.0.iter().map(|&exponent| usize::from(exponent)).sum()
    }

    pub fn evaluate<F: Field>(self, field: &F, point: &[F::Scalar; 3]) -> F::Scalar {
        self.times(field, point, field.one())
    }

    fn times<F: Field>(self, field: &F, point: &[F::Scalar; 3], mut x: F::Scalar) -> F::Scalar {
        for (coordinate, exponent) in point.iter().zip(self.0) {
            for _ in 0..exponent {
                x = field.mul(&x, coordinate);
            }
        }
        x
    }
}

/// A homogeneous polynomial: its nonzero terms, in ascending order of monomials.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Terms);

/// Most coefficients of a relation are constants, which need no allocation this way.
type Terms = SmallVec<[(Monomial, ZPhi); 1]>;

impl Polynomial {
    /// The sum of terms, which must all have one degree.
    pub fn new(terms: impl IntoIterator<Item = (Monomial, ZPhi)>) -> Self {
        let mut terms: Terms = terms.into_iter().collect();
        assert!(terms.is_sorted_by(|a, b| a.0.degree() == b.0.degree()), "not homogeneous");
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += &next.1;
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }

    pub fn terms(&self) -> &[(Monomial, ZPhi)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The ordinary degree (a root counts 1); 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.first().map_or(0, |term| term.0.degree())
    }

    pub fn evaluate<F: Field>(&self, field: &F, point: &[F::Scalar; 3]) -> F::Scalar {
        self.0.iter().fold(field.zero(), |sum, (monomial, scalar)| {
            field.add(&sum, &monomial.times(field, point, field.embed(scalar)))
        })
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors =
            self.0.iter().zip(['s', 't', 'u']).filter_map(|(exponent, r)| match exponent {
                0 => None,
                1 => Some(format!("α_{r}")),
                _ => Some(format!("α_{r}^{exponent}")),
            });
        f.write_str(&factors.collect::<Vec<String>>().join(" "))
    }
}

/// With α_s first: `(-20-29φ) α_s + (1+2φ) α_u`.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.degree() == 0 {
            return self.0.first().map_or(&ZPhi::default(), |term| &term.1).fmt(f);
        }
        let terms = self.0.iter().rev().map(|(monomial, scalar)| format!("({scalar}) {monomial}"));
        f.write_str(&terms.collect::<Vec<String>>().join(" + "))
    }
}
