//! The local intersection form of a chain, by Newton interpolation on its paths. It needs no rex
//! moves.
//!
//! At a link, the *height* of a coset y is h(y) = ϖ − y(ϖ), for the link's weight ϖ. The stalk at z
//! is a module of functions on the paths, with one basis function for each path e:
//!
//! N_e(g) = ∏ (h(the coset of g) − h(y)), over the links and the cosets y that e rises above.
//!
//! This basis is triangular, so a function is expanded in it as in Newton's divided differences. The
//! dual basis N_e^∨ spans the same lattice as the top rows of light leaves. Up to a unit, the form is
//!
//! I(e, f) = Σ_g N_e^∨(g) N_f^∨(g) τ(g)/ζ(z),
//!
//! where τ(g) = ∏ (h(y) − h(the coset of g)), over the links and the k cosets y that g passes over,
//! and ζ(z) is the product of the roots of a reduced word of z.

use super::group::{Group, Id};
use super::lanes::{self, Lanes, Multiplier, add, sub, update, widely};
use super::paths::{Level, Paths};
use super::plan::{Branch, Plan};
use crate::coxeter::{Generator, Mask};
use crate::field::{Field, PrimeField, Random};
use crate::localization::Functor;

/// The basis modulo a prime, at one point.
pub struct Newton<'a> {
    pub field: PrimeField,
    p: u32,
    levels: &'a [Level],
    plan: &'a Plan,
    /// By level and edge of e, the factor of N_e(g) for each node of g in the level below.
    factors: Vec<Vec<Vec<Multiplier>>>,
    /// By level and edge, the inverse of the factor for its own node.
    inverses: Vec<Vec<Multiplier>>,
    /// τ(g)/ζ(z).
    weights: Vec<Multiplier>,
}

impl<'a> Newton<'a> {
    /// With a random prime and a random point.
    pub fn random(group: &Group, paths: &'a Paths, plan: &'a Plan, random: &mut Random) -> Self {
        loop {
            let field = PrimeField::random_with_bits(lanes::BITS, random);
            let point = field.random_vector(group.system().rank(), random);
            if let Some(newton) = Self::new(group, paths, plan, field, point) {
                return newton;
            }
        }
    }

    /// `None` if a root vanishes at the point.
    fn new(
        group: &Group,
        paths: &'a Paths,
        plan: &'a Plan,
        prime: PrimeField,
        point: Vec<u64>,
    ) -> Option<Self> {
        let (field, levels) = (&prime, &paths.levels[..]);
        let functor = Functor::new(field, group.system(), point);
        let root = |w: Id, r: Generator| functor.zeta(group.element(w), &[r], Mask(0));
        // The letters of the fixed word of w, each with its root.
        let roots = |w: Id| {
            group.word(w).iter().scan(0, |v: &mut Id, &r| {
                Some((r, root(std::mem::replace(v, group.times(*v, r.index())), r)))
            })
        };
        let product = |factors: &mut dyn Iterator<Item = u64>| {
            factors.fold(field.one(), |product, factor| field.mul(&product, &factor))
        };
        let ready =
            |scalars: Vec<u64>| scalars.into_iter().map(|x| Multiplier::new(field, x)).collect();

        let (mut factors, mut inverses, mut tangents) = (vec![vec![]], vec![vec![]], vec![vec![]]);
        for (link, pair) in paths.chain.0.iter().zip(levels.windows(2)) {
            let height = |y: Id| {
                let own = roots(y).filter(|&(r, _)| r == link.letters[0]);
                own.fold(0, |sum, (_, root)| field.add(&sum, &root))
            };
            let heights: Vec<u64> = pair[0].nodes.iter().map(|node| height(node.bottom)).collect();
            let steps: Vec<u64> = link.steps.iter().map(|c| field.embed(c)).collect();
            let (mut rows, mut diagonal, mut tangent) = (Vec::new(), Vec::new(), Vec::new());
            for node in &pair[1].nodes {
                // The heights of all k + 1 cosets, less that of the first.
                let mut points = vec![0];
                for (&r, c) in link.letters.iter().zip(&steps) {
                    points.push(
                        field.add(&points[points.len() - 1], &field.mul(c, &root(node.bottom, r))),
                    );
                }
                let mut row = vec![field.one(); heights.len()];
                for edge in &pair[1].edges[node.edges.clone()] {
                    let others = (0..points.len()).filter(|&j| j != edge.point);
                    tangent.push(product(
                        &mut others.map(|j| field.sub(&points[j], &points[edge.point])),
                    ));
                    diagonal.push(row[edge.below]);
                    let next =
                        |(x, h): (&u64, &u64)| field.mul(x, &field.sub(h, &heights[edge.below]));
                    let next = row.iter().zip(&heights).map(next).collect();
                    rows.push(ready(std::mem::replace(&mut row, next)));
                }
            }
            factors.push(rows);
            inverses.push(ready(field.invert_all(&diagonal)?));
            tangents.push(tangent);
        }
        let zeta = product(&mut roots(paths.endpoint).map(|(_, root)| root));
        let weights = paths.fold(field.inverse(&zeta)?, |i, j, x| field.mul(&x, &tangents[i][j]));
        let (p, weights) = (field.characteristic() as u32, ready(weights));
        Some(Self { field: field.clone(), p, levels, plan, factors, inverses, weights })
    }

    /// I(e, Σ c·f) for each e of an ascending list. Each lane has a sum of its own, and the terms
    /// are given as (f, lane, c).
    pub fn pair<const N: usize>(
        &self,
        rows: &[usize],
        terms: &mut dyn Iterator<Item = (usize, usize, u32)>,
    ) -> Vec<Lanes<N>> {
        let zeros = |level: &Level| vec![[0; N]; level.count()];
        let mut room: Vec<Vec<Lanes<N>>> = self.levels.iter().map(zeros).collect();
        let (mut vector, mut last) = (room.pop().expect("a level"), 0);
        for (f, lane, c) in terms {
            (vector[f][lane], last) = (c, last.max(f));
        }
        let top = self.plan.0.len() - 1;
        self.transposed(top, &mut vector, &mut room, last);
        for (values, weight) in vector[..=last].iter_mut().zip(&self.weights) {
            *values = values.map(|x| weight.times(self.p, x));
        }
        self.expand(top, &mut vector, &mut room, *rows.last().unwrap_or(&0));
        rows.iter().map(|&e| vector[e]).collect()
    }

    /// Turns the values of a function on the paths of a visit's node into its coefficients, as far
    /// as the path `last`. `room` has a vector for each level below the node. The highest of them
    /// gets Σ coefficient·N_e on the wanted paths of that level: N_e does not depend on the step
    /// above.
    fn expand<const N: usize>(
        &self,
        visit: usize,
        vector: &mut [Lanes<N>],
        room: &mut [Vec<Lanes<N>>],
        last: usize,
    ) {
        let (i, p) = (room.len(), self.p);
        let (sum, lower) = room.split_last_mut().expect("a level below");
        if lower.is_empty() {
            return sum.copy_from_slice(vector);
        }
        let (steps, above) = (&self.levels[i - 1].edges[..], &self.levels[i]);
        for branch @ &Branch { edge: j, next, .. } in &self.plan.0[visit] {
            let (edge, inverse, factors) =
                (&above.edges[j], self.inverses[i][j], &self.factors[i][j][..]);
            let start = edge.paths.start - above.nodes[edge.node].paths.start;
            let Some(last) = last.checked_sub(start) else { break };
            let part = &mut vector[start..][..edge.paths.len()];
            if edge.rise > 0 {
                widely!(
                    update(part, &sum[edge.tails.clone()], |x, y| inverse.times(p, sub(p, x, y)))
                );
            }
            self.expand(next, part, lower, last);
            let (sum, lower, rise) = (&mut sum[..], &lower[i - 2][..], edge.rise);
            widely!(branch.for_wanted(
                steps,
                #[inline(always)]
                |step| {
                    let (to, from) = (&mut sum[step.paths.clone()], &lower[step.tails.clone()]);
                    let factor = factors[step.node];
                    match rise {
                        0 => to.copy_from_slice(from),
                        _ => update(to, from, |x, y| add(p, x, factor.times(p, y))),
                    }
                }
            ));
        }
    }

    /// The transpose of [`Self::expand`], step by step in reverse. At the top, where `room` is zero,
    /// it turns c into the values of Σ c_e N_e^∨.
    fn transposed<const N: usize>(
        &self,
        visit: usize,
        vector: &mut [Lanes<N>],
        room: &mut [Vec<Lanes<N>>],
        last: usize,
    ) {
        let (i, p) = (room.len(), self.p);
        let (sum, lower) = room.split_last_mut().expect("a level below");
        if lower.is_empty() {
            return update(vector, sum, |x, y| add(p, x, y));
        }
        let (steps, above) = (&self.levels[i - 1].edges[..], &self.levels[i]);
        for branch @ &Branch { edge: j, next, .. } in self.plan.0[visit].iter().rev() {
            let (edge, inverse, factors) =
                (&above.edges[j], self.inverses[i][j], &self.factors[i][j][..]);
            let start = edge.paths.start - above.nodes[edge.node].paths.start;
            let Some(last) = last.checked_sub(start) else { continue };
            let (sum, below, rise) = (&mut sum[..], &mut lower[i - 2][..], edge.rise);
            below.fill([0; N]);
            widely!(branch.for_wanted(
                steps,
                #[inline(always)]
                |step| {
                    let (to, from) = (&mut below[step.tails.clone()], &sum[step.paths.clone()]);
                    let factor = factors[step.node];
                    match rise {
                        0 => update(to, from, |x, y| add(p, x, y)),
                        _ => update(to, from, |x, y| add(p, x, factor.times(p, y))),
                    }
                }
            ));
            let part = &mut vector[start..][..edge.paths.len()];
            self.transposed(next, part, lower, last);
            if rise > 0 {
                widely!({
                    part.as_flattened_mut().iter_mut().for_each(|x| *x = inverse.times(p, *x));
                    update(&mut sum[edge.tails.clone()], part, |x, y| sub(p, x, y));
                });
            }
        }
    }
}
