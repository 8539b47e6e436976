//! Kazhdan–Lusztig polynomials, and from them the products b_w·b_r in the Kazhdan–Lusztig basis.

use anyhow::{Context, Result};
use rustc_hash::FxHashMap;

use super::group::{Factor, Group, Id};
use crate::parallel;

/// v^degree·b_x, as (x, degree).
pub type Term = (Id, i32);

/// An element of the Hecke algebra in the Kazhdan–Lusztig basis.
pub type Sum = FxHashMap<Term, i64>;

/// What is kept for an element w.
#[derive(Default)]
struct Row {
    /// The y ≤ w that have all descents of w, ascending. Every P_{y,w} equals one of theirs.
    below: Vec<u32>,
    /// Where the coefficients of each start, and where the last end.
    starts: Vec<u32>,
    coefficients: Vec<u32>,
    /// The y < w with μ(y, w) ≠ 0, and that number.
    mu: Vec<(Id, i64)>,
}

/// The polynomials P_{y,w}(q) for the w up to some length.
pub struct KazhdanLusztig<'a> {
    pub group: &'a Group,
    rows: Vec<Row>,
}

impl<'a> KazhdanLusztig<'a> {
    /// With the identity alone.
    pub fn new(group: &'a Group) -> Self {
        let identity =
            Row { below: vec![0], starts: vec![0, 1], coefficients: vec![1], mu: vec![] };
        Self { group, rows: vec![identity] }
    }

    /// Adds the elements up to a length.
    pub fn extend(&mut self, length: usize) -> Result<()> {
        while self.rows.len() < self.group.layer(length).end {
            let layer = self.group.layer(self.group.length(self.rows.len()));
            for row in parallel::map(layer, |w| self.row(w)) {
                self.rows.push(row?);
            }
        }
        Ok(())
    }

    /// The memory that the elements of one length hold.
    pub fn bytes(&self, length: usize) -> usize {
        let bytes =
            |row: &Row| 8 * row.below.len() + 4 * row.coefficients.len() + 16 * row.mu.len();
        self.rows[self.group.layer(length)].iter().map(bytes).sum()
    }

    /// The coefficients of P_{y,w}, from q^0 up; none unless y ≤ w.
    #[inline]
    pub fn polynomial(&self, y: Id, w: Id) -> &[u32] {
        let row = &self.rows[w];
        let top = self.group.top(y, self.group.descents(w)).filter(|&y| y <= w);
        match top.and_then(|y| row.below.binary_search(&(y as u32)).ok()) {
            Some(i) => &row.coefficients[row.starts[i] as usize..row.starts[i + 1] as usize],
            None => &[],
        }
    }

    /// For w = vr and yr < y, P_{y,w} = P_{yr,v} + q P_{y,v} − Σ μ(z, v) q^((ℓ(w) − ℓ(z))/2) P_{y,z},
    /// over the z with zr < z.
    fn row(&self, w: Id) -> Result<Row> {
        let (group, descents) = (self.group, self.group.descents(w));
        let lower = |r: Factor| {
            let mu = self.rows[group.times(w, r)].mu.iter().rev();
            mu.filter(move |&&(z, _)| group.descents(z).has(r))
        };
        let r = descents.iter().min_by_key(|&r| lower(r).count()).expect("not the identity");
        let (v, lower): (Id, Vec<(Id, i64)>) = (group.times(w, r), lower(r).copied().collect());

        let mut row = Row { starts: vec![0], ..Row::default() };
        let mut sum: Vec<i64> = Vec::new();
        let shorter = 0..group.layer(group.length(w)).start;
        for y in shorter.chain([w]).filter(|&y| group.descents(y).contains(descents)) {
            let first = self.polynomial(group.times(y, r), v);
            if first.is_empty() {
                continue;
            }
            let gap = group.length(w) - group.length(y);
            sum.clear();
            sum.resize(gap / 2 + 2, 0);
            let mut add = |polynomial: &[u32], shift: usize, factor: i64| {
                for (i, &coefficient) in polynomial.iter().enumerate() {
                    sum[shift + i] += factor * i64::from(coefficient);
                }
            };
            add(first, 0, 1);
            add(self.polynomial(y, v), 1, 1);
            for &(z, mu) in lower.iter().take_while(|&&(z, _)| z >= y) {
                add(self.polynomial(y, z), (group.length(w) - group.length(z)) / 2, -mu);
            }
            if gap % 2 == 1 && sum[gap / 2] != 0 {
                row.mu.push((y, sum[gap / 2]));
            }
            while sum.pop_if(|coefficient| *coefficient == 0).is_some() {}
            for &coefficient in &sum {
                let small = u32::try_from(coefficient).ok();
                row.coefficients.push(small.context("a Kazhdan–Lusztig coefficient exceeds 2^32")?);
            }
            row.below.push(y as u32);
            row.starts.push(row.coefficients.len() as u32);
        }
        row.mu.extend(descents.iter().map(|r| (group.times(w, r), 1)));
        row.mu.sort_unstable();
        row.mu.dedup();
        row.coefficients.shrink_to_fit();
        Ok(row)
    }

    /// The terms of v^degree·b_x times b_r.
    pub fn product(&self, (x, degree): Term, r: Factor, mut each: impl FnMut(Term, i64)) {
        if self.group.descents(x).has(r) {
            each((x, degree - 1), 1);
            return each((x, degree + 1), 1);
        }
        each((self.group.times(x, r), degree), 1);
        for &(z, mu) in self.rows[x].mu.iter().filter(|&&(z, _)| self.group.descents(z).has(r)) {
            each((z, degree), mu);
        }
    }
}
