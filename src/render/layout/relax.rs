//! The x of every strand in every row.
//!
//! Strands are elastic rods, clamped upright at the boundary, which run straight through a
//! 2m-valent vertex. Their energy is Σ (Δx)² + `STIFFNESS`·Σ (Δ²x)², and neighbours in a row must
//! keep their distance. That is a convex problem, solved by projected gradient descent with
//! Nesterov's momentum.

use std::ops::Range;

use super::heights::Heights;
use super::skeleton::Skeleton;
use super::{ROW, Separator};

const STIFFNESS: f64 = 14.0;
/// The least distance between neighbours, away from a vertex that they share.
const GAP: f64 = 0.68;
const STEPS_A_ROUND: usize = 50;

/// For each strand, its x in each row that it spans. More rounds give smoother strands.
pub fn places(skeleton: &Skeleton, heights: &Heights, rounds: usize) -> Vec<Vec<f64>> {
    let grid = Grid::new(skeleton, heights);
    let energy = Energy::new(skeleton, &grid);
    let centred = |row: &Range<usize>| {
        let middle = (row.len() as f64 - 1.0) / 2.0;
        (0..row.len()).map(move |i| i as f64 - middle)
    };
    let mut xs: Vec<f64> = grid.rows.iter().flat_map(centred).collect();
    let (mut ahead, mut next) = (xs.clone(), xs.clone());
    let mut separator = Separator::default();
    for round in 0..rounds {
        let packed = grid.packed(&xs, round > 0);
        for step in round * STEPS_A_ROUND..(round + 1) * STEPS_A_ROUND {
            energy.descend(&ahead, &mut next);
            for (i, row) in grid.rows.iter().cloned().enumerate() {
                let line = &mut next[row.clone()];
                if i == 0 || i == heights.top {
                    line.copy_from_slice(&xs[row]);
                } else {
                    separator.separate(line, &energy.weights[row.clone()], &packed[row]);
                }
            }
            let momentum = (step as f64 / (step as f64 + 3.0)).min(0.95);
            for ((ahead, x), next) in ahead.iter_mut().zip(&mut xs).zip(&next) {
                *ahead = next + momentum * (next - *x);
                *x = *next;
            }
        }
    }
    grid.tracks.iter().map(|track| track.iter().map(|&place| xs[place]).collect()).collect()
}

/// The unknowns: in each row, one place for each vertex and for each strand that passes.
struct Grid {
    /// The places of each row, from left to right.
    rows: Vec<Range<usize>>,
    /// The places of each strand, from bottom to top.
    tracks: Vec<Vec<usize>>,
    /// By place, how far it must stay from its left neighbour, if both are upright.
    gaps: Vec<f64>,
}

impl Grid {
    fn new(skeleton: &Skeleton, heights: &Heights) -> Self {
        let mut passing = vec![Vec::new(); heights.top + 1];
        for &strand in &skeleton.order {
            let [low, high] = heights.span(&skeleton.strands[strand]);
            passing[low..=high].iter_mut().for_each(|row| row.push(strand));
        }
        let tracks = vec![Vec::new(); skeleton.strands.len()];
        let mut grid = Self { rows: Vec::new(), tracks, gaps: Vec::new() };
        for (row, strands) in passing.iter().enumerate() {
            let ends = |strand: usize| skeleton.strands[strand].ends.into_iter().flatten();
            let node = |strand: usize| ends(strand).find(|&v| heights.rows[v] == row);
            // Two legs of a vertex part along a parabola: a steeper one at a trivalent vertex, and
            // in the lens between two crossings.
            let opening = |v: usize, lens: bool| {
                let rows: usize =
                    if skeleton.nodes[v].valence() <= 3 + usize::from(lens) { 3 } else { 4 };
                let closed =
                    rows.saturating_sub(heights.rows[v].abs_diff(row)) as f64 / rows as f64;
                1.0 - closed * closed
            };
            let margin = |strand: usize| {
                node(strand).map_or(0.0, |v| 0.06 * skeleton.nodes[v].valence() as f64)
            };
            let first = grid.gaps.len();
            let mut left = None;
            for legs in strands.chunk_by(|&a, &b| node(a).is_some() && node(a) == node(b)) {
                legs.iter().for_each(|&strand| grid.tracks[strand].push(grid.gaps.len()));
                let right = legs[0];
                grid.gaps.push(left.map_or(0.0, |left| {
                    let shared = ends(left).filter(|&v| ends(right).any(|other| other == v));
                    let lens = shared.clone().count() == 2;
                    let open = shared.map(|v| opening(v, lens)).fold(1.0, f64::min);
                    GAP * open + margin(left) + margin(right)
                }));
                left = Some(right);
            }
            grid.rows.push(first..grid.gaps.len());
        }
        grid
    }

    /// The places if each row were packed tight from 0. Slanting strands need more room along the
    /// row than across themselves.
    fn packed(&self, xs: &[f64], slanting: bool) -> Vec<f64> {
        let mut stretch = vec![1.0; xs.len()];
        for near in self.tracks.iter().filter(|_| slanting).flat_map(|track| track.windows(3)) {
            let slope = (xs[near[2]] - xs[near[0]]) / (2.0 * ROW);
            stretch[near[1]] = (1.0 + slope * slope).sqrt().min(1.6);
        }
        let mut packed = vec![0.0; xs.len()];
        for place in self.rows.iter().flat_map(|row| row.start + 1..row.end) {
            let stretch = (stretch[place - 1] + stretch[place]) / 2.0;
            // Never more than on the boundary, or strands would bulge as they leave it.
            let gap = self.gaps[place];
            packed[place] = packed[place - 1] + (gap * stretch).min(gap.max(0.95));
        }
        packed
    }
}

struct Energy {
    /// The places in each term (Δx)².
    pulls: Vec<[usize; 2]>,
    /// The places in each term (Δ²x)².
    bends: Vec<[usize; 3]>,
    /// The absolute row sums of the Hessian. Steps of 1/weight are short enough to converge.
    weights: Vec<f64>,
}

impl Energy {
    fn new(skeleton: &Skeleton, grid: &Grid) -> Self {
        let (mut pulls, mut bends) = (Vec::new(), Vec::new());
        for (strand, track) in skeleton.strands.iter().zip(&grid.tracks) {
            pulls.extend(track.array_windows::<2>());
            bends.extend(track.array_windows::<3>());
            let last = track.len() - 1;
            // A stub from the boundary to a dot is held so firmly that its neighbours give way.
            let stub = strand.ends.iter().flatten().any(|&v| skeleton.nodes[v].is_dot());
            let grip = if stub { 24 } else { 1 };
            let clamps =
                [[track[0], track[0], track[1]], [track[last], track[last], track[last - 1]]];
            for (clamp, _) in clamps.into_iter().zip(strand.ends).filter(|end| end.1.is_none()) {
                bends.extend(std::iter::repeat_n(clamp, grip));
            }
        }
        for node in skeleton.nodes.iter().filter(|node| !node.is_dot()) {
            // Each leg goes on as the opposite one; both arms of a trivalent vertex as its stem.
            let opposite = node.inputs.iter().cycle().zip(node.outputs.iter().rev().cycle());
            for (&input, &output) in opposite.take(node.inputs.len().max(node.outputs.len())) {
                let (below, above) = (&grid.tracks[input], &grid.tracks[output]);
                bends.push([below[below.len() - 2], above[0], above[1]]);
            }
        }
        let mut weights = vec![0.0; grid.gaps.len()];
        pulls.as_flattened().iter().for_each(|&place: &usize| weights[place] += 2.0);
        for bend in &bends {
            for (&place, sum) in bend.iter().zip([4.0, 8.0, 4.0]) {
                weights[place] += STIFFNESS * sum;
            }
        }
        Self { pulls, bends, weights }
    }

    /// One step downhill from `xs`.
    fn descend(&self, xs: &[f64], next: &mut [f64]) {
        next.fill(0.0);
        for &[a, b] in &self.pulls {
            let pull = xs[b] - xs[a];
            next[a] += pull;
            next[b] -= pull;
        }
        for &[a, b, c] in &self.bends {
            let bend = STIFFNESS * (xs[a] - 2.0 * xs[b] + xs[c]);
            next[a] -= bend;
            next[b] += 2.0 * bend;
            next[c] -= bend;
        }
        for ((force, x), weight) in next.iter_mut().zip(xs).zip(&self.weights) {
            *force = x + *force / weight;
        }
    }
}
