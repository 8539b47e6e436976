//! The supported types and their realizations.

use std::fmt;
use std::str::FromStr;

use anyhow::{Error, Result, anyhow};

use super::Generator;
use crate::field::ZPhi;

/// A type of rank three. In all of them s and u commute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CoxeterType {
    m_st: usize,
    m_tu: usize,
}

impl CoxeterType {
    pub const H3: Self = Self { m_st: 5, m_tu: 3 };
    pub const A3: Self = Self { m_st: 3, m_tu: 3 };
    pub const B3: Self = Self { m_st: 4, m_tu: 3 };
    pub const ALL: [Self; 8] = [
        Self::H3,
        Self::A3,
        Self::B3,
        Self::dihedral(2),
        Self::dihedral(3),
        Self::dihedral(4),
        Self::dihedral(5),
        Self::dihedral(6),
    ];

    /// I2(m) × A1.
    const fn dihedral(m: usize) -> Self {
        Self { m_st: m, m_tu: 2 }
    }

    /// The place in [`Self::ALL`].
    pub fn index(self) -> usize {
        Self::ALL.iter().position(|&kind| kind == self).expect("no other type can be built")
    }

    /// m_xy, the order of xy.
    pub fn order(self, x: Generator, y: Generator) -> usize {
        let Self { m_st, m_tu } = self;
        [[1, m_st, 2], [m_st, 1, m_tu], [2, m_tu, 1]][x.index()][y.index()]
    }

    /// The Cartan matrix: row x and column y hold ⟨α_x^∨, α_y⟩.
    pub fn cartan(self) -> [[ZPhi; 3]; 3] {
        let bond = |m: usize| match m {
            2 => [(0, 0), (0, 0)],
            3 => [(-1, 0), (-1, 0)],
            4 => [(-2, 0), (-1, 0)],
            5 => [(0, -1), (0, -1)],
            _ => [(-3, 0), (-1, 0)],
        };
        let ([st, ts], [tu, ut]) = (bond(self.m_st), bond(self.m_tu));
        [[(2, 0), st, (0, 0)], [ts, (2, 0), tu], [(0, 0), ut, (2, 0)]]
            .map(|row| row.map(|(m, n)| ZPhi::new(m, n)))
    }
}

impl fmt::Display for CoxeterType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::H3 => f.write_str("H3"),
            Self::A3 => f.write_str("A3"),
            Self::B3 => f.write_str("B3"),
            Self { m_st, .. } => write!(f, "I2({m_st})xA1"),
        }
    }
}

impl FromStr for CoxeterType {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let name = text.replace('×', "x");
        let found = Self::ALL.into_iter().find(|kind| kind.to_string().eq_ignore_ascii_case(&name));
        found.ok_or_else(|| {
            anyhow!("unknown type {text:.20}: the types are H3, A3, B3 and I2(m)xA1 for m = 2…6")
        })
    }
}
