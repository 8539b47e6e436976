//! From the letters or digits of a word to generators: the dictionaries of Sage and CHEVIE.

use anyhow::{Result, anyhow, bail};

use super::syntax::Spelling;
use crate::coxeter::{Generator, System, Word};

/// Whose numbers the digits in a word are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    Sage,
    Chevie,
}

impl Numbering {
    pub fn name(self) -> &'static str {
        ["Sage", "CHEVIE"][self as usize]
    }

    /// The number of each generator, from s on. The rows of a Cartan matrix count from 1.
    pub fn numbers(self, system: &System) -> Vec<usize> {
        let mut numbers: Vec<usize> = (1..=system.rank()).collect();
        let Some(name) = system.type_name().filter(|_| !system.is_from_matrix()) else {
            return numbers;
        };
        if self == Self::Sage && name.ends_with('~') && !name.contains('x') {
            return (0..system.rank()).collect();
        }
        let mut rest = &mut numbers[..];
        for factor in name.split('x') {
            let rank = System::named(factor).expect("a factor of a type is a type").rank();
            let (own, others) = rest.split_at_mut(rank);
            if self.runs_backwards(factor) {
                own.reverse();
            }
            rest = others;
        }
        numbers
    }

    /// Each program's Cartan matrix of an irreducible type is ours, or ours read backwards.
    fn runs_backwards(self, name: &str) -> bool {
        match self {
            Self::Sage => name.starts_with(['B', 'C', 'D']) || ["H3", "H4"].contains(&name),
            Self::Chevie => ["G2", "I2(4)", "I2(6)"].contains(&name),
        }
    }

    /// `Sage's 3, 2, 1`, which are s, t, u.
    fn dictionary(self, system: &System) -> String {
        let numbers: Vec<String> = self.numbers(system).iter().map(usize::to_string).collect();
        format!("{}'s {}", self.name(), numbers.join(", "))
    }

    fn read(self, system: &System, digits: &str) -> Result<Word> {
        let numbers = self.numbers(system);
        let generator = |digit: u8| {
            let number = usize::from(digit - b'0');
            let index = numbers.iter().position(|&known| known == number);
            index.map(Generator::new).ok_or_else(|| {
                let (letters, dictionary) = (letters(system), self.dictionary(system));
                let system = system.description();
                anyhow!("there is no generator {number} in {system}: {letters} are {dictionary}")
            })
        };
        digits.bytes().map(generator).collect()
    }
}

fn letters(system: &System) -> String {
    system.generators().map(|x| x.to_string()).collect::<Vec<String>>().join(", ")
}

impl Spelling {
    fn has_digits(&self) -> bool {
        self.symbols.starts_with(char::is_numeric)
    }

    /// Digits need a numbering, unless both programs mean the same word by them.
    pub fn word(&self, system: &System, numbering: Option<Numbering>) -> Result<Word> {
        if !self.has_digits() {
            return self.symbols.chars().map(|letter| generator(system, letter)).collect();
        }
        if let Some(numbering) = numbering {
            return numbering.read(system, &self.symbols);
        }
        let both = [Numbering::Sage, Numbering::Chevie];
        match both.map(|numbering| numbering.read(system, &self.symbols)) {
            [Ok(sage), Ok(chevie)] if sage == chevie => Ok(sage),
            [Err(error), Err(_)] => Err(error),
            _ => {
                let [sage, chevie] = both.map(|numbering| numbering.dictionary(system));
                bail!(
                    "digits are ambiguous in {system}, where {} are {sage} but {chevie}: \
                     give --numbering sage or --numbering chevie",
                    letters(system)
                )
            }
        }
    }
}

fn generator(system: &System, letter: char) -> Result<Generator> {
    system.generators().find(|x| x.letter() == letter).ok_or_else(|| {
        let (letters, rank) = (letters(system), system.rank());
        anyhow!("'{letter}' is not one of the letters {letters}: the rank is {rank}")
    })
}

/// The words, if `check` passes them. If it would with s and u swapped, the error says so: much of
/// the literature has the bonds of H3 and B3 the other way round.
pub fn checked(
    system: &System,
    numbering: Option<Numbering>,
    spellings: &[&Spelling],
    check: &dyn Fn(&[Word]) -> Result<()>,
) -> Result<Vec<Word>> {
    let words = spellings.iter().map(|spelling| spelling.word(system, numbering));
    let words: Vec<Word> = words.collect::<Result<_>>()?;
    let Err(error) = check(&words) else { return Ok(words) };
    if system.rank() < 3 || spellings.iter().any(|spelling| spelling.has_digits()) {
        return Err(error);
    }
    let u = Generator::new(2);
    let swap = |&x: &Generator| match x {
        Generator::S => u,
        _ if x == u => Generator::S,
        _ => x,
    };
    let swapped: Vec<Word> = words.iter().map(|word| word.iter().map(swap).collect()).collect();
    if check(&swapped).is_err() {
        return Err(error);
    }
    let order =
        |x: Generator| system.order(x, Generator::T).map_or("∞".into(), |m| m.to_string());
    bail!(
        "{error:#}; with s and u swapped it would be valid: {} (here m_st = {} and m_tu = {})",
        swapped.iter().map(Word::to_string).collect::<Vec<String>>().join(", "),
        order(Generator::S),
        order(u)
    )
}
