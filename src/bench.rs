//! What `benches/` needs from inside the crate. Not part of the stable interface.
//!
//! The functions are `#[inline]` so that they are compiled only with the benchmark.

use std::hint::black_box;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use num_bigint::BigInt;

use crate::certificate::Relation;
use crate::coxeter::Mask;
use crate::field::kernels::{Kernels, Link, NarrowField, Weights};
use crate::field::{Field, PrimeField, Random};
use crate::localization::Functor;
use crate::meter;
pub use crate::meter::{Phase, Reading};
use crate::solve::{self, Arithmetic, FIRST_PRIME};
use crate::verify::freivalds;

/// One run of `produce` on this thread, under the stopwatch.
#[inline]
pub fn phases(relation: &Relation, arithmetic: Arithmetic) -> Result<Reading> {
    let (result, reading) = meter::measure(|| {
        let certificate = crate::produce(relation, arithmetic)?;
        anyhow::Ok(meter::phase(Phase::Writing, || certificate.to_string()))
    });
    result.map(|_| reading)
}

/// For the solver and for the self-check: the number of all products, and of those of two nonzero
/// scalars. The second leaves out the lanes of padding, and the zeros that ride along.
#[inline]
pub fn products(relation: &Relation) -> Result<[[u64; 2]; 2]> {
    let solver = Counting::new(PrimeField::new(FIRST_PRIME).context("no field")?);
    solve::run_in(relation, &solver)?;

    let random = &mut Random::from_seed(0);
    let check = Counting::new(PrimeField::random(random));
    let point = [(); 3].map(|()| check.field.random_scalar(random));
    let vector: Vec<u64> =
        Mask::all(relation.source.len()).map(|_| check.field.random_scalar(random)).collect();
    let functor = Functor::new(&check, relation.group(), point).context("a root vanishes")?;
    let expansion = crate::produce(relation, Arithmetic::Modular)?.expansion()?;
    ensure!(
        freivalds::residual(&functor, &expansion, &vector).iter().all(|&x| x == 0),
        "the check fails"
    );
    Ok([solver, check].map(|field| field.counts.map(AtomicU64::into_inner)))
}

/// The seconds for one product in a tight loop over a short list: modulo the solver's prime one
/// at a time, the same through the solver's kernel, and modulo a prime of the self-check.
#[inline]
pub fn product_times() -> Result<[f64; 3]> {
    const LENGTH: usize = 1024;
    let time = |pass: &mut dyn FnMut()| {
        let once = |_| {
            let start = Instant::now();
            (0..1000).for_each(|_| pass());
            start.elapsed().as_secs_f64() / (1000 * LENGTH) as f64
        };
        (0..20).map(once).fold(f64::INFINITY, f64::min)
    };
    fn scale<F: Field>(field: &F, values: &mut [F::Scalar]) {
        let factor = black_box(field.phi());
        values.iter_mut().for_each(|x| *x = black_box(field.mul(x, &factor)));
    }
    let narrow =
        PrimeField::new(FIRST_PRIME).as_ref().and_then(NarrowField::new).context("no field")?;
    let wide = PrimeField::random(&mut Random::from_seed(0));
    let (mut short, mut long, mut sums) =
        (vec![narrow.one(); LENGTH], vec![wide.one(); LENGTH], vec![0; LENGTH]);
    let links: Vec<Link> =
        (0..LENGTH as u16 / 8).map(|row| Link { to: row, from: row, weight: 0 }).collect();
    let weights = Weights::new(&[&[narrow.phi()]]);
    Ok([
        time(&mut || scale(&narrow, &mut short)),
        time(&mut || narrow.transfer(&links, &weights, &[0; 8], &short, black_box(&mut sums))),
        time(&mut || scale(&wide, &mut long)),
    ])
}

/// A prime field that counts its products.
struct Counting {
    field: PrimeField,
    counts: [AtomicU64; 2],
}

impl Counting {
    fn new(field: PrimeField) -> Self {
        Self { field, counts: Default::default() }
    }

    fn tally(&self, a: &u64, b: &u64) {
        self.counts[0].fetch_add(1, Ordering::Relaxed);
        self.counts[1].fetch_add(u64::from(*a != 0 && *b != 0), Ordering::Relaxed);
    }
}

impl Field for Counting {
    type Scalar = u64;

    fn zero(&self) -> u64 {
        self.field.zero()
    }

    fn one(&self) -> u64 {
        self.field.one()
    }

    fn phi(&self) -> u64 {
        self.field.phi()
    }

    fn integer(&self, n: &BigInt) -> u64 {
        self.field.integer(n)
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.field.add(a, b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.field.sub(a, b)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.tally(a, b);
        self.field.mul(a, b)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        self.field.inverse(a)
    }
}

impl Kernels for Counting {
    type Sum = u128;

    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        self.tally(a, b);
        self.field.add_product(sum, a, b);
    }

    fn reduce(&self, sum: u128) -> u64 {
        self.field.reduce(sum)
    }
}
