//! What has to be computed, derived from the two words: cells, layers, degrees and points.

use std::ops::Range;

use super::staircase::{Cell, Staircase, X, Y};
use super::trie::Trie;
use crate::certificate::Relation;
use crate::coxeter::Word;
use crate::field::Monomial;
use crate::parallel;

/// The nested list of points: (1 + a, 1 + b, 1), in ascending order of a + b, then of b.
///
/// The first N_d form a triangular grid, so they determine the forms of degree d. Positive
/// coordinates lie on no root hyperplane.
pub fn points() -> impl Iterator<Item = [u32; 3]> {
    (0..).flat_map(|sum: u32| (0..=sum).map(move |b| [1 + sum - b, 1 + b, 1]))
}

/// The endpoints of one length.
pub struct Layer {
    pub length: usize,
    /// Its places in [`Plan::cells`].
    pub cells: Range<usize>,
    pub highest_degree: usize,
    /// It uses this many of [`points`], the spare included.
    pub points: usize,
}

impl Layer {
    /// The least degree of the pairs that are solved for at a point. A pair of degree d needs the
    /// first N_d points; the spare point serves the layer's highest degree again.
    pub fn degree_at(&self, point: usize) -> Option<usize> {
        let needs_it = (0..self.highest_degree).find(|&degree| point < Monomial::count(degree));
        (point < self.points).then(|| needs_it.unwrap_or(self.highest_degree))
    }
}

/// The part of the work that does not depend on the arithmetic.
pub struct Plan<'a> {
    pub relation: &'a Relation,
    pub cells: Vec<Cell>,
    /// In ascending order of length.
    pub layers: Vec<Layer>,
    /// For each point and cell, the degree from [`Layer::degree_at`].
    degrees: Vec<Vec<Option<usize>>>,
    /// For each point, the place in `tries` of its columns. Neighbouring points often share them.
    trie_of_point: Vec<usize>,
    tries: Vec<Trie>,
}

impl<'a> Plan<'a> {
    pub fn new(relation: &'a Relation) -> Self {
        let cells = Cell::all(relation);
        let length = |cell: &Cell| relation.group().length(cell.endpoint);
        let mut layers: Vec<Layer> = Vec::new();
        for layer in cells.chunk_by(|a, b| length(a) == length(b)) {
            let start = layers.last().map_or(0, |below| below.cells.end);
            let highest_degree = layer.iter().map(Cell::highest_degree).max().unwrap_or(0);
            // As in the paper, the top layer has no spare point if it is constant.
            let spare = highest_degree > 0 || start + layer.len() < cells.len();
            let points = Monomial::count(highest_degree) + usize::from(spare);
            layers.push(Layer {
                length: length(&layer[0]),
                cells: start..start + layer.len(),
                highest_degree,
                points,
            });
        }
        let points = layers.iter().map(|layer| layer.points).max().unwrap_or(0);
        let at = |point: usize| {
            layers
                .iter()
                .flat_map(move |layer| layer.cells.clone().map(move |_| layer.degree_at(point)))
        };
        let degrees = (0..points).map(|point| at(point).collect()).collect();
        let mut plan =
            Self { relation, cells, layers, degrees, trie_of_point: Vec::new(), tries: Vec::new() };

        let mut firsts: Vec<usize> = Vec::new();
        for point in 0..points {
            if point == 0 || plan.degrees[point] != plan.degrees[point - 1] {
                firsts.push(point);
            }
            plan.trie_of_point.push(2 * (firsts.len() - 1));
        }
        plan.tries = parallel::map(
            firsts.iter().flat_map(|&point| [(point, X), (point, Y)]),
            |(point, side)| {
                let columns = (0..plan.cells.len()).map(|cell| {
                    &plan.cells[cell].masks[side][..plan.columns_in(cell, point, side)]
                });
                Trie::new(relation.source.len(), columns)
            },
        );
        plan
    }

    pub fn word(&self, side: usize) -> &'a Word {
        [&self.relation.source, &self.relation.target][side]
    }

    /// How many of [`points`] are used.
    pub fn points(&self) -> usize {
        self.degrees.len()
    }

    /// The pairs of a cell that are solved for at a point, if any are.
    pub fn unknowns(&self, cell: usize, point: usize) -> Option<&Staircase> {
        self.cells[cell].staircase(self.degrees[point][cell]?)
    }

    /// The points at which a cell has unknowns, with those unknowns.
    pub fn points_of(&self, cell: usize) -> impl Iterator<Item = (usize, &Staircase)> {
        (0..self.points()).map_while(move |point| Some((point, self.unknowns(cell, point)?)))
    }

    /// How many of a cell's subexpressions are needed as columns at a point: the first so many.
    pub fn columns_in(&self, cell: usize, point: usize, side: usize) -> usize {
        self.unknowns(cell, point).map_or(0, |unknowns| unknowns.lines(side))
    }

    /// The subexpressions that are needed as columns at a point.
    pub fn columns(&self, point: usize, side: usize) -> &Trie {
        &self.tries[self.trie_of_point[point] + side]
    }

    /// The subexpressions that are needed as leaves: all that occur in an admissible pair.
    pub fn leaves(&self, side: usize) -> &Trie {
        self.columns(0, side)
    }
}
