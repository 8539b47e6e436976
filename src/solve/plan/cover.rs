//! Fact 3, a staircase has a small cover: a few rows and columns hold all its entries.

use std::cmp::Reverse;
use std::ops::Range;

use super::{End, Grid, Staircase};

/// A row or a column of a block, at one point.
pub struct Line {
    /// Its place in the staircase.
    pub member: usize,
    /// The place of its point in the sheaf.
    pub point: usize,
    /// The places, in the other word, of the entries that it has to supply.
    pub partners: Range<usize>,
}

/// Lines that are computed together, one in each lane of a few packs.
pub struct Batch {
    /// The word to which their members belong.
    pub end: End,
    pub sheaf: usize,
    pub lines: Vec<Line>,
}

impl Batch {
    /// Takes in the partners of all its lines.
    pub fn partners(&self) -> Range<usize> {
        let ranges = self.lines.iter().map(|line| line.partners.clone());
        ranges.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
    }
}

impl Staircase {
    /// Batches of at most `size` lines that hold each admissible entry once at each of its points.
    pub fn cover(&self, grid: &Grid, size: usize) -> Vec<Batch> {
        let mut batches = Vec::new();
        for sheaf in 0..grid.sheaves(self.degree(0, 0)) {
            let mut lines: [Vec<Line>; 2] = Default::default();
            for (point, degree) in grid.degrees(sheaf).enumerate() {
                // The first rows are taken whole, and what is left by its columns.
                let all = self.partners(End::Source, 0, degree);
                let columns = |rows: usize| {
                    if rows < all { self.partners(End::Target, rows, degree) } else { 0 }
                };
                let rows = (0..=all).min_by_key(|&rows| rows + columns(rows)).unwrap_or(0);
                for (end, count, start) in
                    [(End::Target, rows, 0), (End::Source, columns(rows), rows)]
                {
                    let line = |member| Line {
                        member,
                        point,
                        partners: start..self.partners(end, member, degree),
                    };
                    lines[end as usize].extend((0..count).map(line));
                }
            }
            for (end, mut lines) in End::BOTH.into_iter().zip(lines) {
                lines.sort_by_key(|line| (line.partners.end, Reverse(line.member)));
                while !lines.is_empty() {
                    batches.push(Batch {
                        end,
                        sheaf,
                        lines: lines.split_off(lines.len().saturating_sub(size)),
                    });
                }
            }
        }
        batches
    }
}
