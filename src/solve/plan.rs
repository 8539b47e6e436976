//! What has to be computed, derived from the two words: cells, layers, degrees and points.

use std::ops::Range;

use super::staircase::{Cell, X, Y};
use super::system::System;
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
    /// Its places in [`Plan::systems`].
    pub systems: Range<usize>,
    pub highest_degree: usize,
    /// It uses this many of [`points`], the spare included.
    pub points: usize,
}

impl Layer {
    /// By point, the least degree of the pairs that are solved for there. A pair of degree d needs
    /// the first N_d points; the spare point serves the layer's highest degree once more.
    fn degrees(&self) -> impl Iterator<Item = usize> {
        let first_to_need =
            |point: usize| (0..self.highest_degree).find(|&d| point < Monomial::count(d));
        (0..self.points).map(move |point| first_to_need(point).unwrap_or(self.highest_degree))
    }
}

/// The part of the work that does not depend on the arithmetic.
pub struct Plan<'a> {
    pub relation: &'a Relation,
    /// One for each endpoint with an admissible pair, in ascending order.
    pub systems: Vec<System>,
    /// In ascending order of length.
    pub layers: Vec<Layer>,
    /// By side, the columns of all systems. Those at the first point are also the leaves.
    pub tries: Vec<Trie>,
}

impl<'a> Plan<'a> {
    pub fn new(relation: &'a Relation) -> Self {
        let cells = Cell::all(relation);
        let length = |cell: &Cell| relation.group().length(cell.endpoint);
        let mut layers: Vec<Layer> = Vec::new();
        for layer in cells.chunk_by(|a, b| length(a) == length(b)) {
            let start = layers.last().map_or(0, |below| below.systems.end);
            let highest_degree = layer.iter().map(Cell::highest_degree).max().unwrap_or(0);
            // As in the paper, the top layer has no spare point if it is constant.
            let spare = highest_degree > 0 || start + layer.len() < cells.len();
            let points = Monomial::count(highest_degree) + usize::from(spare);
            layers.push(Layer {
                length: length(&layer[0]),
                systems: start..start + layer.len(),
                highest_degree,
                points,
            });
        }
        let layer_of_cell =
            layers.iter().flat_map(|layer| layer.systems.clone().map(move |_| layer));
        let systems = parallel::map(cells.into_iter().zip(layer_of_cell), |(cell, layer)| {
            System::new(cell, layer.degrees())
        });
        let tries = parallel::map([X, Y], |side| {
            let columns = systems.iter().flat_map(|system| {
                let columns = system.columns[side].iter().enumerate();
                columns.map(|(node, column)| {
                    (column.point, system.cell.masks[side][column.place], node)
                })
            });
            Trie::new(relation.source.len(), columns)
        });
        Self { relation, systems, layers, tries }
    }

    pub fn word(&self, side: usize) -> &'a Word {
        [&self.relation.source, &self.relation.target][side]
    }
}
