//! The admissible pairs of one endpoint.
//!
//! With the subexpressions of each word in ascending order of defect, the pairs of degree at least
//! d form a staircase: each subexpression is paired with an initial part of those on the other side.

use crate::certificate::Relation;
use crate::coxeter::{Element, Mask};
use crate::parallel;

/// Arrays with one item for each word hold the source's here…
pub const X: usize = 0;
/// …and the target's here.
pub const Y: usize = 1;

/// The subexpressions with one endpoint that occur in an admissible pair.
pub struct Cell {
    pub endpoint: Element,
    /// For each word, in ascending order of defect.
    pub masks: [Vec<Mask>; 2],
    defects: [Vec<i8>; 2],
    /// The pairs of degree at least d, by d, up to the highest degree.
    staircases: Vec<Staircase>,
}

impl Cell {
    /// The cells of all endpoints below w0 that have an admissible pair, in ascending order.
    /// At w0 both rex morphisms have the entry 1, so the coefficient there is zero.
    pub fn all(relation: &Relation) -> Vec<Self> {
        let group = relation.group();
        let mut sides = parallel::map([&relation.source, &relation.target], |word| {
            let mut lists: Vec<Vec<(i8, Mask)>> = vec![Vec::new(); group.size()];
            let data = group.endpoints(word).into_iter().zip(group.defects(word));
            for (mask, (w, defect)) in Mask::all(word.len()).zip(data) {
                lists[w.index()].push((defect, mask));
            }
            lists
        });
        let (targets, sources) = (sides.remove(Y), sides.remove(X));
        let lists = group.elements().zip(sources.into_iter().zip(targets));
        let below = lists.filter(|(w, _)| *w != group.longest());
        parallel::map(below, |(w, (source, target))| Self::new(w, [source, target]))
            .into_iter()
            .flatten()
            .collect()
    }

    fn new(endpoint: Element, mut lists: [Vec<(i8, Mask)>; 2]) -> Option<Self> {
        let least = [lists[X].iter().min()?.0, lists[Y].iter().min()?.0];
        let highest_degree = usize::try_from(-(least[X] + least[Y]) / 2).ok()?;
        for (side, list) in lists.iter_mut().enumerate() {
            list.retain(|(defect, _)| defect + least[1 - side] <= 0);
            list.sort_unstable();
        }
        let defects = lists.each_ref().map(|list| list.iter().map(|item| item.0).collect());
        let masks = lists.map(|list| list.into_iter().map(|item| item.1).collect());
        let staircases = (0..=highest_degree).map(|d| Staircase::new(&defects, d as i8)).collect();
        Some(Self { endpoint, masks, defects, staircases })
    }

    pub fn highest_degree(&self) -> usize {
        self.staircases.len() - 1
    }

    /// All admissible pairs.
    pub fn pairs(&self) -> &Staircase {
        &self.staircases[0]
    }

    /// The pairs of at least this degree, which must occur.
    #[inline]
    pub fn staircase(&self, degree: usize) -> &Staircase {
        &self.staircases[degree]
    }

    /// The degree of the coefficient of an admissible pair.
    pub fn degree(&self, e: usize, f: usize) -> usize {
        (self.defects[X][e] + self.defects[Y][f]).unsigned_abs() as usize / 2
    }
}

/// A set of pairs (e, f) of places in a [`Cell`]. A table on it is stored line by line, where a
/// line is all the pairs with one subexpression of the chosen side; unless said otherwise, of `Y`.
pub struct Staircase {
    /// For each side, where each line starts, and then the end.
    starts: [Vec<usize>; 2],
    /// For each side, a number of first lines. Every pair is on one of those lines, and they are
    /// as few as can be: the subexpressions of low defect are few, and in every pair.
    pub cover: [usize; 2],
}

impl Staircase {
    fn new(defects: &[Vec<i8>; 2], degree: i8) -> Self {
        let starts = [X, Y].map(|side| {
            let width =
                |own: &i8| defects[1 - side].partition_point(|other| own + other + 2 * degree <= 0);
            let mut starts = vec![0];
            for width in defects[side].iter().map(width).take_while(|&width| width > 0) {
                starts.push(starts[starts.len() - 1] + width);
            }
            starts
        });
        let mut staircase = Self { starts, cover: [0, 0] };
        let covers = (0..staircase.lines(Y)).map(|f| [staircase.width(Y, f), f]);
        let covers = covers.chain([[0, staircase.lines(Y)]]);
        staircase.cover = covers.min_by_key(|cover| cover[X] + cover[Y]).unwrap_or_default();
        staircase
    }

    /// The number of pairs.
    pub fn size(&self) -> usize {
        self.starts[Y][self.lines(Y)]
    }

    /// How many subexpressions of a side occur.
    #[inline]
    pub fn lines(&self, side: usize) -> usize {
        self.starts[side].len() - 1
    }

    /// Where a line lies in a table stored by the lines of that side.
    #[inline]
    pub fn line(&self, side: usize, i: usize) -> std::ops::Range<usize> {
        self.starts[side][i]..self.starts[side][i + 1]
    }

    /// How many subexpressions of the other side are paired with this one; 0 if it does not occur.
    #[inline]
    pub fn width(&self, side: usize, i: usize) -> usize {
        if i < self.lines(side) { self.line(side, i).len() } else { 0 }
    }

    /// Where a pair lies in a table stored by the lines of `Y`.
    #[inline]
    pub fn place(&self, e: usize, f: usize) -> usize {
        self.starts[Y][f] + e
    }

    /// The first line of the other side that is left to this side's covering lines. Where covering
    /// lines cross, the pair belongs to that of `Y`.
    #[inline]
    pub fn first_partner(&self, side: usize) -> usize {
        if side == X { self.cover[Y] } else { 0 }
    }

    /// For a table of the pairs that belong to the covering lines of a side, stored by the lines of
    /// the other side: where each line starts, and then the end.
    pub fn covered_starts(&self, side: usize) -> Vec<usize> {
        let mut starts = vec![0; self.first_partner(side) + 1];
        for j in self.first_partner(side)..self.lines(1 - side) {
            starts.push(starts[j] + self.width(1 - side, j).min(self.cover[side]));
        }
        starts
    }

    /// The pairs (e, f), in the order of a table.
    pub fn iter(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.lines(Y)).flat_map(|f| (0..self.width(Y, f)).map(move |e| (e, f)))
    }
}
