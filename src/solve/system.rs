//! The equations of one cell, at all the points that it needs.
//!
//! Points are worked on side by side: a *column* is a subexpression at a point, and the tables of
//! the points are laid end to end.

use std::ops::Range;

use super::staircase::{Cell, Staircase, X, Y};

/// A subexpression at a point.
pub struct Column {
    pub point: usize,
    /// The subexpression's place in its cell.
    pub place: usize,
    /// Its equations, in a table stored by the lines of its side.
    pub line: Range<usize>,
    /// The first column of the other side at the same point.
    pub partners: usize,
}

/// One equation for each unknown: a pair of degree d is solved for at N_d points.
pub struct System {
    pub cell: Cell,
    /// By point, the least degree of the pairs that are solved for there.
    degrees: Vec<usize>,
    /// By point, where its equations start in a table; then the end.
    starts: Vec<usize>,
    /// By side; in order of point, then of place.
    pub columns: [Vec<Column>; 2],
}

impl System {
    /// `degrees` is cut off at the first that the cell has no pair of.
    pub fn new(cell: Cell, degrees: impl Iterator<Item = usize>) -> Self {
        let degrees: Vec<usize> =
            degrees.take_while(|&degree| degree <= cell.highest_degree()).collect();
        let (mut starts, mut columns) = (vec![0], [Vec::new(), Vec::new()]);
        for (point, &degree) in degrees.iter().enumerate() {
            let (unknowns, start) = (cell.staircase(degree), starts[point]);
            let firsts = [columns[X].len(), columns[Y].len()];
            for side in [X, Y] {
                columns[side].extend((0..unknowns.lines(side)).map(|place| {
                    let line = unknowns.line(side, place);
                    Column {
                        point,
                        place,
                        line: start + line.start..start + line.end,
                        partners: firsts[1 - side],
                    }
                }));
            }
            starts.push(start + unknowns.size());
        }
        Self { cell, degrees, starts, columns }
    }

    /// The number of equations.
    pub fn size(&self) -> usize {
        self.starts[self.points()]
    }

    pub fn points(&self) -> usize {
        self.degrees.len()
    }

    /// The pairs that are solved for at a point.
    #[inline]
    pub fn unknowns(&self, point: usize) -> &Staircase {
        self.cell.staircase(self.degrees[point])
    }

    /// The part of a table that belongs to a point.
    pub fn part(&self, point: usize) -> Range<usize> {
        self.starts[point]..self.starts[point + 1]
    }

    /// Where the j-th equation of a column lies in a table stored by the lines of `Y`.
    #[inline]
    pub fn place(&self, side: usize, column: &Column, j: usize) -> usize {
        if side == Y {
            column.line.start + j
        } else {
            self.columns[Y][column.partners + j].line.start + column.place
        }
    }
}
