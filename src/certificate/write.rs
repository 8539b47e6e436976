//! The writer: one record a line, in the order in which they are held.

use std::fmt::{self, Write};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Certificate, Record, Relation, Side};
use crate::coxeter::CoxeterType;
use crate::parallel;

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.kind != CoxeterType::H3 {
            writeln!(f, "TYPE {}", self.kind)?;
        }
        writeln!(f, "SOURCE {}\nTARGET {}", self.source, self.target)?;
        for side in Side::BOTH {
            self.path(side).iter().try_for_each(|step| writeln!(f, "MOVE {side} {step}"))?;
        }
        Ok(())
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.relation.fmt(f)?;
        for point in &self.points {
            let [s, t, u] = &point.coordinates;
            writeln!(f, "POINT {} {s} {t} {u}", point.layer)?;
        }
        let pages = parallel::map(self.records.chunks(1024), |records| {
            let mut page = String::with_capacity(32 * records.len());
            records.iter().try_for_each(|record| record.write(&mut page)).map(|()| page)
        });
        pages.into_iter().try_for_each(|page| f.write_str(&page?))
    }
}

impl Record {
    fn write(&self, out: &mut String) -> fmt::Result {
        let mut digits = itoa::Buffer::new();
        out.push('C');
        for field in [self.e, self.f].into_iter().chain(self.exponents) {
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
