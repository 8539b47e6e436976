//! Where the strands and vertices of a [`Diagram`] lie in the plane.
//!
//! `skeleton` finds what is joined to what, `heights` gives each vertex a row, `relax` places the
//! strands in each row, and `spline` draws smooth curves through those places. The order in a row
//! is the diagram's own and is never changed, so strands meet only at vertices.
//!
//! The unit of length is the distance between two strands on the boundary. The bottom boundary is
//! centred on the origin, and y grows upwards.

mod heights;
mod relax;
mod separate;
mod skeleton;
mod spline;

#[cfg(test)]
mod tests;

pub use separate::Separator;
pub use spline::{Curve, Point};

use crate::coxeter::Generator;
use crate::diagram::Diagram;
use heights::Heights;
use skeleton::Skeleton;

/// The distance between two rows.
const ROW: f64 = 0.36;
/// A strand is given more rows if it runs further sideways than this for each unit that it rises.
const FLATTEST: f64 = 1.4;

pub struct Layout {
    /// Each runs upwards, from a vertex or the boundary to the next.
    pub strands: Vec<(Generator, Curve)>,
    pub dots: Vec<(Generator, Point)>,
    pub height: f64,
}

impl Layout {
    /// Boxes take no room here: the picture sets them beside the strands.
    pub fn new(diagram: &Diagram) -> Self {
        let skeleton = Skeleton::new(diagram);
        let mut lengths = vec![0; skeleton.strands.len()];
        // Rough drafts show which strands have far to go.
        for _ in 0..2 {
            let draft = relax::places(&skeleton, &Heights::new(&skeleton, &lengths), 2);
            for (length, xs) in lengths.iter_mut().zip(draft) {
                let run: f64 = xs.windows(2).map(|step| (step[1] - step[0]).abs()).sum();
                *length = (*length).max((run / FLATTEST / ROW).round() as usize);
            }
        }
        let heights = Heights::new(&skeleton, &lengths);
        let mut layout =
            Self { strands: Vec::new(), dots: Vec::new(), height: heights.top as f64 * ROW };
        for (strand, xs) in skeleton.strands.iter().zip(relax::places(&skeleton, &heights, 6)) {
            // A dot stops one row short of its place, which keeps that much room clear beyond it.
            let dots = strand.ends.map(|end| end.is_some_and(|v| skeleton.nodes[v].is_dot()));
            let [below, above] = dots.map(usize::from);
            let y = (heights.span(strand)[0] + below) as f64 * ROW;
            let upright = strand.ends.map(|end| end.is_none());
            let curve = Curve::through(&xs[below..xs.len() - above], y, ROW, upright);
            let ends = [curve.start, curve.end()].into_iter().zip(dots);
            layout.dots.extend(ends.filter(|end| end.1).map(|end| (strand.colour, end.0)));
            layout.strands.push((strand.colour, curve));
        }
        layout
    }

    /// The same drawing, pulled upwards to another height.
    pub fn stretched(self, height: f64) -> Self {
        let pull = |point: Point| Point::new(point.x, point.y * height / self.height);
        let strands = self.strands.iter().map(|(r, curve)| (*r, curve.map(pull))).collect();
        Self { strands, dots: self.dots.iter().map(|&(r, dot)| (r, pull(dot))).collect(), height }
    }

    /// The least x of the strands between two heights, if any strand is there.
    pub fn leftmost(&self, low: f64, high: f64) -> Option<f64> {
        let points = self.strands.iter().flat_map(|(_, curve)| curve.samples(8));
        points.filter(|point| (low..=high).contains(&point.y)).map(|point| point.x).reduce(f64::min)
    }
}
