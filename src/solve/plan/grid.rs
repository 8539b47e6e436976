//! Fact 2, one point for each monomial: the nested points, and interpolation on them.

use anyhow::{Result, ensure};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::certificate::points;
use crate::coxeter::Generator;
use crate::field::{Field, Monomial};

/// The monomials that one coefficient may have.
const MAX_POINTS: usize = 20_000;

/// The points 1 + a, in *sheaves* of one for each lane of a pack. The last variable is always 1, so
/// the list of the a is also that of the monomials: each times a power of that variable.
pub struct Grid {
    lanes: usize,
    variables: Vec<Generator>,
    offsets: Vec<Monomial>,
    /// For each point, the variables x with a_x > 0, each with the point that has a_x less by 1.
    lower: Vec<Vec<(usize, usize)>>,
    /// N_d by d.
    counts: Vec<usize>,
}

impl Grid {
    /// The points for coefficients up to a degree.
    pub fn new(variables: &[Generator], degree: usize, lanes: usize) -> Result<Self> {
        let counts: Vec<usize> =
            (0..=degree).map(|d| Monomial::count(variables.len().max(1), d)).collect();
        ensure!(
            counts[degree] <= MAX_POINTS,
            "a coefficient of degree {degree} has {} monomials, more than the limit of {MAX_POINTS}",
            counts[degree]
        );
        let offsets: Vec<Monomial> = points::grid(variables).take(counts[degree]).collect();
        let places: FxHashMap<Monomial, usize> = offsets.iter().copied().zip(0..).collect();
        let lower = |a: &Monomial| {
            let step = |x: usize| {
                let mut less = *a;
                less.0[x] = a.0[x].checked_sub(1)?;
                Some((x, places[&less]))
            };
            (0..a.0.len()).filter_map(step).collect()
        };
        Ok(Self {
            lanes,
            variables: variables.to_vec(),
            lower: offsets.iter().map(lower).collect(),
            offsets,
            counts,
        })
    }

    /// N_d.
    #[inline]
    pub fn points(&self, degree: usize) -> usize {
        self.counts[degree]
    }

    /// How many sheaves a degree needs.
    pub fn sheaves(&self, degree: usize) -> usize {
        self.points(degree).div_ceil(self.lanes)
    }

    /// For each point of a sheaf, the least degree that needs it.
    pub fn degrees(&self, sheaf: usize) -> impl Iterator<Item = usize> {
        self.offsets[sheaf * self.lanes..].iter().take(self.lanes).map(|a| a.degree())
    }

    pub fn least_degree(&self, sheaf: usize) -> usize {
        self.offsets[sheaf * self.lanes].degree()
    }

    /// A coordinate in a lane. The last sheaf is filled up with points (1, 1, …).
    pub fn coordinate(&self, sheaf: usize, lane: usize, r: Generator) -> u32 {
        1 + self.offsets.get(sheaf * self.lanes + lane).map_or(0, |a| a.0[r.index()].into())
    }

    /// The monomial of a degree that has this place.
    pub fn monomial(&self, place: usize, degree: usize) -> Monomial {
        let mut monomial = self.offsets[place];
        if let Some(last) = self.variables.last() {
            monomial.0[last.index()] = (degree - monomial.degree()) as u8;
        }
        monomial
    }

    /// Turns the values of a form at the first points into its scalars, by Newton's method along
    /// each axis. `numbers[k]` holds k + 1 and its inverse.
    pub fn interpolate<F: Field>(
        &self,
        field: &F,
        numbers: &[[F::Scalar; 2]],
        values: &mut [F::Scalar],
    ) {
        let degree = self.offsets[values.len() - 1].degree();
        let count = values.len();
        // The points whose a_x exceeds k, each with the one before it on that axis.
        let steps = |x: Generator, k: usize| {
            let beyond = (0..count).filter(move |&i| usize::from(self.offsets[i].0[x.index()]) > k);
            beyond.filter_map(move |i| {
                Some((i, self.lower[i].iter().find(|step| step.0 == x.index())?.1))
            })
        };
        for &x in &self.variables {
            for (k, [_, inverse]) in numbers[..degree].iter().enumerate() {
                for (i, before) in steps(x, k).rev() {
                    values[i] = field.mul(&field.sub(&values[i], &values[before]), inverse);
                }
            }
        }
        for &x in &self.variables {
            for (k, [node, _]) in numbers[..degree].iter().enumerate().rev() {
                for (i, before) in steps(x, k) {
                    values[before] = field.sub(&values[before], &field.mul(node, &values[i]));
                }
            }
        }
    }

    /// The value of a form at a point whose last variable is 1, by Horner's rule.
    pub fn evaluate<F: Field>(
        &self,
        field: &F,
        scalars: &[F::Scalar],
        point: &[F::Scalar],
    ) -> F::Scalar {
        if let [constant] = scalars {
            return constant.clone();
        }
        let mut sums: SmallVec<[F::Scalar; 10]> = scalars.iter().cloned().collect();
        for i in (1..sums.len()).rev() {
            let (x, before) = self.lower[i][0];
            sums[before] = field.add(&sums[before], &field.mul(&sums[i], &point[x]));
        }
        sums.swap_remove(0)
    }
}
