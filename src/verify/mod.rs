//! The native check of a certificate: the paper's steps 1–5 exactly, then the whole identity by
//! Freivalds' method. It shares no table with the solver.

mod bound;
pub mod freivalds;
pub mod gap;
mod points;

use std::fmt;
use std::num::NonZeroU32;

use crate::certificate::{Certificate, Rejection};
use crate::coxeter::{Element, Generator, Group, Word};
use crate::field::Random;
use crate::parallel;

/// A certificate has passed [`verify`](crate::verify()).
#[derive(Clone, Debug)]
pub struct Verified {
    headline: String,
    error_bits: u64,
}

impl Verified {
    /// A false certificate would have passed with probability at most 2^−`error_bits`.
    pub fn error_bits(&self) -> u64 {
        self.error_bits
    }
}

impl fmt::Display for Verified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { headline, error_bits } = self;
        write!(f, "VERIFIED {headline}, mode native, error at most 2^-{error_bits}")
    }
}

/// Runs all six steps, the last one `rounds` times.
pub fn check(
    certificate: &Certificate,
    rounds: NonZeroU32,
    random: &mut Random,
) -> Result<Verified, Rejection> {
    check_coxeter_relations(certificate.relation.group())?;
    let expansion = certificate.expansion()?;
    let last_steps = || {
        points::check_hyperplanes(certificate)?;
        points::check_ranks(certificate, random)?;
        (0..rounds.get()).try_for_each(|_| freivalds::round(&expansion, random))
    };
    let (verdict, bits_per_round) =
        parallel::both(last_steps, || bound::bits_per_round(&expansion));
    verdict?;
    let error_bits = bits_per_round * u64::from(rounds.get());
    Ok(Verified { headline: expansion.relation.headline(), error_bits })
}

/// Step 1: in the group that the Cartan matrix generates, xy has order m_xy.
fn check_coxeter_relations(group: &Group) -> Result<(), Rejection> {
    for x in Generator::ALL {
        for y in Generator::ALL {
            let m = group.kind().order(x, y);
            let is_one =
                |k: &usize| group.product(&Word::alternating(x, y, 2 * k)) == Element::IDENTITY;
            if (1..=m).find(is_one) != Some(m) {
                return Err(Rejection::new(1, format!("{x}{y} does not have order {m}")));
            }
        }
    }
    Ok(())
}
