//! The reader. It judges form and limits only; whether the records make sense is decided later.

use std::io::Read;

use anyhow::{Context, Result, anyhow, bail, ensure};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::decode::{decode, lines};
use super::{Certificate, Point, Record, Relation, Side};
use crate::coxeter::{CoxeterType, Move, Word};
use crate::field::ZPhi;

const MAX_BYTES: u64 = 64 << 20;
const MAX_MOVES: usize = 10_000;
const MAX_POINTS: usize = 1_000;
pub const MAX_DIGITS: usize = 1_000;

impl Certificate {
    /// Reads a certificate, or a relation file, which is one without points and coefficients.
    ///
    /// # Errors
    /// If the input is malformed or past a limit; the error names the line and the cause.
    pub fn read(input: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        input.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 <= MAX_BYTES, "larger than the limit of 64 MiB");
        Self::parse(&bytes)
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes)?;
        let mut draft = Draft::default();
        let mut fields: Vec<&str> = Vec::new();
        let mut empty = true;
        for (line, number) in lines(&text).zip(1..) {
            let record = line.split_once('#').map_or(line, |(record, _comment)| record);
            fields.clear();
            fields.extend(record.split([' ', '\t', '\u{A0}']).filter(|field| !field.is_empty()));
            if let [keyword, fields @ ..] = fields.as_slice() {
                empty = false;
                draft.add(keyword, fields, number).with_context(|| format!("line {number}"))?;
            }
        }
        ensure!(!empty, "empty: it holds no record");
        let relation = Relation {
            kind: draft.kind.unwrap_or(CoxeterType::H3),
            source: draft.source.context("no SOURCE record")?,
            target: draft.target.context("no TARGET record")?,
            paths: draft.paths,
        };
        Ok(Self { relation, points: draft.points, records: draft.records })
    }
}

/// The records read so far.
#[derive(Default)]
struct Draft {
    kind: Option<CoxeterType>,
    source: Option<Word>,
    target: Option<Word>,
    paths: [Vec<Move>; 2],
    points: Vec<Point>,
    records: Vec<Record>,
}

impl Draft {
    fn add(&mut self, keyword: &str, fields: &[&str], line: u32) -> Result<()> {
        let is = |name: &str| keyword.eq_ignore_ascii_case(name);
        if is("C") {
            let [e, f, a, b, c, m, n] = exactly(fields, "C e f a b c m n")?;
            self.records.push(Record {
                e: small(e)?,
                f: small(f)?,
                exponents: [small(a)?, small(b)?, small(c)?],
                scalar: ZPhi::new(integer(m)?, integer(n)?),
                line,
            });
        } else if is("POINT") {
            let [k, s, t, u] = exactly(fields, "POINT k p_s p_t p_u")?;
            ensure!(self.points.len() < MAX_POINTS, "more than the limit of {MAX_POINTS} points");
            let (layer, coordinates) = (small(k)?, [integer(s)?, integer(t)?, integer(u)?]);
            self.points.push(Point { layer, coordinates, line });
        } else if is("MOVE") {
            let [side, pair, position] = exactly(fields, "MOVE L|R pair position")?;
            let side = (Side::BOTH.into_iter().find(|s| s.to_string().eq_ignore_ascii_case(side)))
                .ok_or_else(|| anyhow!("the side {} is neither L nor R", quoted(side)))?;
            let step = match *letters(pair)? {
                [x, y] if x != y => Move::new(x, y, small(position)?.try_into().unwrap_or(0)),
                _ => bail!("{} is not a pair of two different letters", quoted(pair)),
            };
            let path = &mut self.paths[side as usize];
            ensure!(
                path.len() < MAX_MOVES,
                "path {side} has more than the limit of {MAX_MOVES} moves"
            );
            path.push(step);
        } else if is("SOURCE") {
            set_once(&mut self.source, word(fields)?, "SOURCE")?;
        } else if is("TARGET") {
            set_once(&mut self.target, word(fields)?, "TARGET")?;
        } else if is("TYPE") {
            let [name] = exactly(fields, "TYPE name")?;
            set_once(&mut self.kind, name.parse()?, "TYPE")?;
        } else {
            bail!(
                "unknown record {}: expected TYPE, SOURCE, TARGET, MOVE, POINT or C",
                quoted(keyword)
            );
        }
        Ok(())
    }
}

fn set_once<T>(slot: &mut Option<T>, value: T, name: &str) -> Result<()> {
    ensure!(slot.replace(value).is_none(), "a second {name} record");
    Ok(())
}

fn exactly<'a, const N: usize>(fields: &[&'a str], form: &str) -> Result<[&'a str; N]> {
    let found = fields.len();
    fields.try_into().map_err(|_| anyhow!("`{form}` takes {N} fields after its name, not {found}"))
}

fn word(fields: &[&str]) -> Result<Word> {
    ensure!(!fields.is_empty(), "the word is missing");
    letters(&fields.concat())
}

/// A word with no space of any kind in it: only the reader's own separators are ignored.
fn letters(field: &str) -> Result<Word> {
    ensure!(!field.contains(char::is_whitespace), "{} holds an unusual space", quoted(field));
    field.parse()
}

fn integer(field: &str) -> Result<BigInt> {
    let negative = field.strip_prefix(['-', '\u{2212}']);
    let digits = negative.or_else(|| field.strip_prefix('+')).unwrap_or(field);
    let well_formed = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    ensure!(well_formed, "{} is not an integer", quoted(field));
    ensure!(digits.len() <= MAX_DIGITS, "a number has more than the limit of {MAX_DIGITS} digits");
    let magnitude: BigInt = digits.parse::<u64>().map(BigInt::from).or_else(|_| digits.parse())?;
    Ok(if negative.is_some() { -magnitude } else { magnitude })
}

/// An integer for which anything outside 32 bits is as impossible as the nearest value inside.
fn small(field: &str) -> Result<i32> {
    let n = integer(field)?;
    Ok(n.to_i32().unwrap_or(if n.is_negative() { i32::MIN } else { i32::MAX }))
}

/// The start of a field, safe to print.
fn quoted(field: &str) -> String {
    format!("{:?}", field.chars().take(24).collect::<String>())
}
