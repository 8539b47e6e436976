//! Simple reflections and expressions in them.

use std::fmt::{self, Write};
use std::ops::Deref;
use std::str::FromStr;

use anyhow::{Error, Result, anyhow};

use crate::field::MAX_RANK;

/// A simple reflection, or colour. The order is s < t < u < … < z.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Generator(u8);

impl Generator {
    pub const S: Self = Self(0);
    pub const T: Self = Self(1);

    /// The letter with this place in s, t, u, …, z.
    pub const fn new(index: usize) -> Self {
        assert!(index < MAX_RANK, "there are eight letters");
        Self(index as u8)
    }

    /// A letter in either case.
    pub fn from_letter(letter: char) -> Option<Self> {
        let letter = letter.to_ascii_lowercase();
        ('s'..='z').contains(&letter).then(|| Self(letter as u8 - b's'))
    }

    /// The remainder changes nothing, and spares the checks of bounds in inner loops.
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0) % MAX_RANK
    }

    pub fn letter(self) -> char {
        char::from(b's' + self.0)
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

    /// The word for a reader: `1` if it is empty.
    pub fn name(&self) -> String {
        if self.is_empty() { "1".into() } else { self.to_string() }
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
            Generator::from_letter(c).ok_or_else(|| anyhow!("{c:?} is not one of the letters s…z"))
        };
        text.chars().filter(|c| !c.is_whitespace()).map(generator).collect()
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.iter().map(|r| r.letter()).collect::<String>())
    }
}
