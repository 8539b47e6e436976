//! The writer: one record a line, in the order in which they are held.

use std::fmt::{self, Write};

use anyhow::{Context, Result, ensure};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::limits::{MAX_BYTES, MAX_DIGITS, MAX_POINTS};
use super::{Certificate, Claim, Expansion, Point, Record, Relation, Side};
use crate::diagram::Convention;
use crate::parallel;

impl Certificate {
    /// The certificate of an expansion, unless it would be past a limit of the readers.
    pub(crate) fn of(expansion: &Expansion) -> Result<Self> {
        let points: Vec<Point> = expansion.points().take(MAX_POINTS + 1).collect();
        ensure!(
            points.len() <= MAX_POINTS,
            "the certificate would need more than the limit of {MAX_POINTS} points"
        );
        let mut records = Vec::with_capacity(expansion.records());
        for term in &expansion.terms {
            records.extend(term.coefficient.terms().iter().map(|(monomial, scalar)| Record {
                e: term.e.0 as i32,
                f: term.f.0 as i32,
                exponents: monomial.0.map(i16::from),
                scalar: scalar.clone(),
                line: 0,
            }));
        }
        let (relation, denominator) = (expansion.relation.clone(), expansion.denominator.clone());
        let certificate = Self { relation, denominator, points, records };

        // Reading back is the sure test, which only two paths with small numbers can do without.
        let bits = certificate
            .records
            .iter()
            .map(|record| record.scalar.bits() as usize)
            .max()
            .unwrap_or(0);
        let is_small = bits < MAX_DIGITS && certificate.records() * (100 + bits) < MAX_BYTES / 2;
        if !(is_small && certificate.relation.has_paths()) {
            Self::read(certificate.to_string().as_bytes())
                .context("the certificate could not be read back")?;
        }
        Ok(certificate)
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let system = self.system();
        match system.type_name() {
            Some("H3") => {}
            Some(name) => writeln!(f, "TYPE {name}")?,
            None => {
                for (x, row) in system.generators().zip(system.cartan()) {
                    write!(f, "CARTAN {x}")?;
                    row.iter().try_for_each(|entry| write!(f, " {} {}", entry.m, entry.n))?;
                    writeln!(f)?;
                }
            }
        }
        if self.leaves.convention() != Convention::default() {
            writeln!(f, "LEAVES {}", self.leaves.convention())?;
        }
        writeln!(f, "SOURCE {}\nTARGET {}", self.source.name(), self.target.name())?;
        if let Claim::Morphism(flat) = &self.claim {
            return flat.write(f, system.rank());
        }
        for side in Side::BOTH {
            self.path(side).iter().try_for_each(|step| writeln!(f, "MOVE {side} {step}"))?;
        }
        Ok(())
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.relation.fmt(f)?;
        if !self.denominator.is_one() {
            writeln!(f, "DENOMINATOR {}", self.denominator)?;
        }
        for point in &self.points {
            write!(f, "POINT {}", point.layer)?;
            point.coordinates.iter().try_for_each(|x| write!(f, " {x}"))?;
            writeln!(f)?;
        }
        let rank = self.relation.system().rank();
        let pages = parallel::map(self.records.chunks(1024), |records| {
            let mut page = String::with_capacity(32 * records.len());
            records.iter().try_for_each(|record| record.write(&mut page, rank)).map(|()| page)
        });
        pages.into_iter().try_for_each(|page| f.write_str(&page?))
    }
}

impl Record {
    fn write(&self, out: &mut String, rank: usize) -> fmt::Result {
        let mut digits = itoa::Buffer::new();
        out.push('C');
        for field in
            [self.e, self.f].into_iter().chain(self.exponents[..rank].iter().map(|&x| x.into()))
        {
            out.push(' ');
            out.push_str(digits.format(field));
        }
        for part in [&self.scalar.m, &self.scalar.n] {
            out.push(' ');
            match BigInt::to_i64(part) {
                Some(small) => out.push_str(digits.format(small)),
                None => write!(out, "{part}")?,
            }
        }
        out.write_char('\n')
    }
}
