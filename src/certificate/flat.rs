//! A morphism as flat data: the `MORPHISM`, `SLICE`, `SUM`, `PLUS` and `END` records.

use std::fmt;

use anyhow::{Context, Result, bail, ensure};
use num_bigint::BigInt;

use super::Rejection;
use super::fields::{self, count, exactly, quoted, small};
use super::limits::{MAX_BOX_DEGREE, MAX_DEGREE, MAX_INSTRUCTIONS, MAX_NESTING, MAX_WIDTH};
use crate::coxeter::{Generator, Move, System, Word};
use crate::diagram::{Morphism, Part, Slice, Vertex};
use crate::field::{Monomial, Polynomial, ZPhi};

/// What the records say, possible or not. Positions count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// A dot or a trivalent vertex.
    OneColour(Vertex, i32),
    Braid(Move),
    Box(Vec<(Monomial, ZPhi)>, i32),
    Sum,
    Plus,
    End,
}

/// A morphism that is not yet known to make sense.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flat {
    pub degree: i32,
    pub divisor: BigInt,
    pub instructions: Vec<Instruction>,
}

type OneColour = (&'static str, fn(Generator) -> Vertex);

const ONE_COLOUR: [OneColour; 4] = [
    ("kill", Vertex::Kill),
    ("create", Vertex::Create),
    ("merge", Vertex::Merge),
    ("split", Vertex::Split),
];

impl Instruction {
    pub fn read(system: &System, keyword: &str, fields: &[&str]) -> Result<Self> {
        let bare = [("SUM", Self::Sum), ("PLUS", Self::Plus), ("END", Self::End)];
        if let Some((_, instruction)) = bare.into_iter().find(|(name, _)| *name == keyword) {
            return count(fields, 0, keyword).map(|()| instruction);
        }
        let name = fields.first().context("the generator is missing")?.to_ascii_lowercase();
        if name == "box" {
            let size = system.rank() + 2;
            ensure!(
                fields.len() > 2 && (fields.len() - 2).is_multiple_of(size),
                "`SLICE box i` takes one or more terms, of {size} fields each"
            );
            let terms = fields[2..].chunks(size).map(|term| {
                let (exponents, scalar) = fields::term(term)?;
                let degree: i32 = exponents.iter().map(|&x| i32::from(x)).sum();
                ensure!(exponents.iter().all(|&x| x >= 0), "a box has a negative exponent");
                ensure!(
                    degree <= MAX_BOX_DEGREE as i32,
                    "a box is past the limit of degree {MAX_BOX_DEGREE}"
                );
                Ok((Monomial(exponents.map(|x| x as u8)), scalar))
            });
            return Ok(Self::Box(terms.collect::<Result<_>>()?, small(fields[1])?));
        }
        let [_, colours, position] = exactly(fields, "SLICE generator colours position")?;
        match ONE_COLOUR.iter().find(|(known, _)| *known == name) {
            Some((_, vertex)) => {
                Ok(Self::OneColour(vertex(fields::letter(system, colours)?), small(position)?))
            }
            None if name == "braid" => {
                Ok(Self::Braid(fields::braid_move(system, colours, position)?))
            }
            None => bail!("{} is not kill, create, merge, split, braid or box", quoted(&name)),
        }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, rank: usize) -> fmt::Result {
        match self {
            Self::OneColour(vertex, position) => {
                let x = self.letters()[0];
                let name =
                    ONE_COLOUR.iter().find(|(_, make)| make(x) == *vertex).ok_or(fmt::Error)?.0;
                write!(f, "SLICE {name} {x} {position}")
            }
            Self::Braid(step) => write!(f, "SLICE braid {step}"),
            Self::Box(terms, position) => {
                write!(f, "SLICE box {position}")?;
                terms.iter().try_for_each(|(monomial, ZPhi { m, n })| {
                    monomial.0[..rank].iter().try_for_each(|exponent| write!(f, " {exponent}"))?;
                    write!(f, " {m} {n}")
                })
            }
            Self::Sum => f.write_str("SUM"),
            Self::Plus => f.write_str("PLUS"),
            Self::End => f.write_str("END"),
        }
    }

    /// The colours, and the roots in a box.
    pub fn letters(&self) -> Word {
        match self {
            Self::OneColour(vertex, _) => vertex.source().join(&vertex.target()),
            Self::Braid(step) => Word(step.pair().to_vec()),
            Self::Box(terms, _) => {
                let occurs = |&i: &usize| terms.iter().any(|(monomial, _)| monomial.0[i] > 0);
                (0..Monomial::ONE.0.len()).filter(occurs).map(Generator::new).collect()
            }
            _ => Word::default(),
        }
    }

    /// The slice and its degree, if it applies to the word.
    fn slice(&self, system: &System, word: &Word) -> Result<(Slice, i32), String> {
        let (vertex, position, degree) = match self {
            Self::OneColour(vertex, position) => {
                (vertex.clone(), i64::from(*position), vertex.degree())
            }
            Self::Braid(step) => {
                let next = step.apply(system, word).ok_or_else(|| misfit(word))?;
                let i = step.position() - 1;
                (Vertex::Braid(word[i], next[i], step.width(system)), i as i64 + 1, 0)
            }
            Self::Box(terms, position) => {
                let degree = terms[0].0.degree();
                if terms.iter().any(|(monomial, _)| monomial.degree() != degree) {
                    return Err("is a box whose terms have different degrees".into());
                }
                (
                    Vertex::Box(Polynomial::new(terms.iter().cloned())),
                    i64::from(*position),
                    2 * degree as i32,
                )
            }
            _ => unreachable!("the walk deals with sums"),
        };
        let fits =
            |&i: &usize| word.get(i..).is_some_and(|rest| rest.starts_with(&vertex.source()));
        let position =
            usize::try_from(position - 1).ok().filter(fits).ok_or_else(|| misfit(word))?;
        Ok((Slice { position, vertex }, degree))
    }
}

fn misfit(word: &Word) -> String {
    format!("does not apply to {}", word.name())
}

impl Flat {
    pub fn of(morphism: &Morphism) -> Self {
        let mut flat = Self {
            degree: morphism.degree,
            divisor: morphism.divisor.clone(),
            instructions: Vec::new(),
        };
        flat.push(&morphism.parts);
        flat
    }

    fn push(&mut self, parts: &[Part]) {
        for part in parts {
            let instruction = match part {
                Part::Slice(Slice { position, vertex }) => match *vertex {
                    Vertex::Braid(x, y, _) => Instruction::Braid(Move::new(x, y, position + 1)),
                    Vertex::Box(ref f) if f.is_zero() => Instruction::Box(
                        vec![(Monomial::ONE, ZPhi::default())],
                        *position as i32 + 1,
                    ),
                    Vertex::Box(ref f) => {
                        Instruction::Box(f.terms().to_vec(), *position as i32 + 1)
                    }
                    _ => Instruction::OneColour(vertex.clone(), *position as i32 + 1),
                },
                Part::Sum(summands) => {
                    for (i, parts) in summands.iter().enumerate() {
                        self.instructions.push(if i == 0 {
                            Instruction::Sum
                        } else {
                            Instruction::Plus
                        });
                        self.push(parts);
                    }
                    Instruction::End
                }
            };
            self.instructions.push(instruction);
        }
    }

    pub fn write(&self, f: &mut fmt::Formatter<'_>, rank: usize) -> fmt::Result {
        writeln!(f, "MORPHISM {} {}", self.degree, self.divisor)?;
        self.instructions
            .iter()
            .try_for_each(|instruction| instruction.write(f, rank).and_then(|()| writeln!(f)))
    }

    /// The sums are balanced, and no limit is passed.
    pub fn check_form(&self) -> Result<()> {
        let degrees = -MAX_DEGREE..=MAX_DEGREE;
        ensure!(
            degrees.contains(&self.degree),
            "the degree of the morphism is past the limit of {MAX_DEGREE}"
        );
        ensure!(
            self.instructions.len() <= MAX_INSTRUCTIONS,
            "the morphism has more than the limit of {MAX_INSTRUCTIONS} records"
        );
        let mut depth = 0;
        for instruction in &self.instructions {
            match instruction {
                Instruction::Sum => depth += 1,
                Instruction::Plus | Instruction::End if depth == 0 => {
                    bail!("a PLUS or an END has no SUM")
                }
                Instruction::End => depth -= 1,
                _ => {}
            }
            ensure!(depth <= MAX_NESTING, "sums are nested deeper than the limit of {MAX_NESTING}");
        }
        ensure!(depth == 0, "a SUM has no END");
        Ok(())
    }

    /// Step 2, after [`Self::check_form`]: the data are a morphism between the two words.
    pub fn walk(&self, system: &System, source: &Word, target: &Word) -> Result<Morphism> {
        let mut walk = Walk { system, instructions: &self.instructions, done: 0 };
        let (parts, end, degree) = walk.composite(source.clone())?;
        let reject = |cause: String| Err(Rejection::new(2, cause).into());
        if end != *target {
            return reject(format!(
                "the morphism ends at {}, not at the target {}",
                end.name(),
                target.name()
            ));
        }
        if degree != self.degree {
            return reject(format!("the morphism has degree {degree}, not {}", self.degree));
        }
        Ok(Morphism {
            source: source.clone(),
            target: end,
            degree,
            divisor: self.divisor.clone(),
            parts,
        })
    }
}

struct Walk<'a> {
    system: &'a System,
    instructions: &'a [Instruction],
    done: usize,
}

impl Walk<'_> {
    fn reject(&self, cause: &str) -> Rejection {
        Rejection::new(2, format!("record {} of the morphism {cause}", self.done))
    }

    /// The parts up to the next `PLUS` or `END` of this depth, with their target and degree.
    fn composite(&mut self, mut word: Word) -> Result<(Vec<Part>, Word, i32)> {
        let (mut parts, mut degree) = (Vec::new(), 0);
        while let Some(instruction) = self.instructions.get(self.done) {
            self.done += 1;
            match instruction {
                Instruction::Plus | Instruction::End => break,
                Instruction::Sum => {
                    let (first, end, added) = self.composite(word.clone())?;
                    let mut summands = vec![first];
                    while self.instructions[self.done - 1] == Instruction::Plus {
                        let (next, other_end, other_degree) = self.composite(word.clone())?;
                        if (&other_end, other_degree) != (&end, added) {
                            bail!(self.reject(
                                "ends a summand with another target or degree than the first"
                            ));
                        }
                        summands.push(next);
                    }
                    parts.push(Part::Sum(summands));
                    (word, degree) = (end, degree + added);
                }
                _ => {
                    let (slice, added) = instruction
                        .slice(self.system, &word)
                        .map_err(|cause| self.reject(&cause))?;
                    slice.pass(&mut word);
                    ensure!(
                        word.len() <= MAX_WIDTH,
                        "the morphism is wider than the limit of {MAX_WIDTH} letters"
                    );
                    parts.push(Part::Slice(slice));
                    degree += added;
                }
            }
        }
        Ok((parts, word, degree))
    }
}
