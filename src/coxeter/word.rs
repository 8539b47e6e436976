//! Simple reflections and expressions in them.

use std::fmt::{self, Write};
use std::ops::Deref;
use std::str::FromStr;

use anyhow::{Error, Result, anyhow};

/// A simple reflection, or colour. The order is s < t < u.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Generator {
    S,
    T,
    U,
}

impl Generator {
    pub const ALL: [Self; 3] = [Self::S, Self::T, Self::U];

    pub fn index(self) -> usize {
        self as usize
    }

    pub fn letter(self) -> char {
        ['s', 't', 'u'][self.index()]
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char(self.letter())
    }
}

/// An expression: a list of generators, ordered lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(pub Vec<Generator>);

impl Word {
    /// x y x y …, with `length` letters.
    pub fn alternating(x: Generator, y: Generator, length: usize) -> Self {
        [x, y].into_iter().cycle().take(length).collect()
    }

    /// This word followed by more letters.
    pub fn join(&self, letters: &[Generator]) -> Self {
        Self([self, letters].concat())
    }
}

impl Deref for Word {
    type Target = [Generator];
    fn deref(&self) -> &[Generator] {
        &self.0
    }
}

impl FromIterator<Generator> for Word {
    fn from_iter<I: IntoIterator<Item = Generator>>(letters: I) -> Self {
        Self(letters.into_iter().collect())
    }
}

/// Letters in either case; spaces are ignored.
impl FromStr for Word {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let generator = |c: char| {
            let found = Generator::ALL.into_iter().find(|r| r.letter() == c.to_ascii_lowercase());
            found.ok_or_else(|| anyhow!("{c:?} is not one of the letters s, t, u"))
        };
        text.chars().filter(|c| !c.is_whitespace()).map(generator).collect()
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.iter().map(|r| r.letter()).collect::<String>())
    }
}
