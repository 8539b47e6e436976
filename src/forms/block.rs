//! One block of the form of a chain, over Z[φ].

use anyhow::Result;

use super::group::Group;
use super::lanes::{FEW, LANES, Lanes};
use super::lift::{self, Check, Image, Matrix};
use super::newton::Newton;
use super::paths::{Level, Paths};
use super::plan::Plan;
use crate::field::Random;
use crate::parallel;

/// The primes that check a block. They are small, so one is not enough.
const CHECKS: usize = 3;
/// About what a path takes in each level: its lanes, its weight and its share of the plan.
const PATH_BYTES: f64 = size_of::<Lanes>() as f64 + 48.0;
/// About what an entry takes while it is lifted.
const ENTRY_BYTES: f64 = 130.0;

/// The block of defects (d, −d), without its rows and columns of zeros.
pub struct Block {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    pub matrix: Matrix,
}

impl Block {
    /// The time grows with the columns, so d should not be negative.
    pub fn new(group: &Group, paths: &Paths, defect: i32) -> Result<Self> {
        let (random, plan) = (&mut Random::from_system()?, &Plan::new(paths));
        let [rows, columns] = [defect, -defect].map(|defect| paths.with_defect(defect));
        let (mut checks, mut transposed) = (Vec::new(), Vec::new());
        for _ in 0..CHECKS {
            let newton = Newton::random(group, paths, plan, random);
            checks.push(check(&newton, &rows, &columns, random));
            transposed.extend((defect != 0).then(|| check(&newton, &columns, &rows, random)));
        }
        let nonzero = |checks: &[Check]| -> Vec<bool> {
            let any = |i: usize| checks.iter().any(|check| check.product[i] != 0);
            (0..checks[0].product.len()).map(any).collect()
        };
        let (row_marks, column_marks) =
            (nonzero(&checks), nonzero(if defect == 0 { &checks } else { &transposed }));
        for check in &mut checks {
            (check.product, check.vector) =
                (marked(&check.product, &row_marks), marked(&check.vector, &column_marks));
        }
        let (rows, columns) = (marked(&rows, &row_marks), marked(&columns, &column_marks));
        let matrix = lift::checked(&checks, &mut || {
            image(Newton::random(group, paths, plan, random), &rows, &columns)
        })?;
        Ok(Self { rows, columns, matrix })
    }

    /// About the memory that [`Self::new`] needs on one thread.
    pub fn bytes(paths: &Paths, defect: i32) -> f64 {
        let level = |pair: &[Level]| {
            let factors = 8.0 * (pair[0].nodes.len() * pair[1].edges.len()) as f64;
            factors + PATH_BYTES * pair[1].count() as f64
        };
        let entries = paths.count_with_defect(defect) * paths.count_with_defect(-defect);
        paths.levels.windows(2).map(level).sum::<f64>() + ENTRY_BYTES * entries
    }
}

fn marked<T: Copy>(items: &[T], marks: &[bool]) -> Vec<T> {
    items.iter().zip(marks).filter(|(_, mark)| **mark).map(|(item, _)| *item).collect()
}

fn check(newton: &Newton, rows: &[usize], columns: &[usize], random: &mut Random) -> Check {
    let field = newton.field.clone();
    let vector = field.random_vector(columns.len(), random);
    let terms = &mut columns.iter().zip(&vector).map(|(&e, &c)| (e, 0, field.residue(c) as u32));
    let product =
        newton.pair::<FEW>(rows, terms).iter().map(|lanes| field.scalar(lanes[0].into())).collect();
    Check { field, vector, product }
}

/// Of a symmetric matrix, only the entries on and above the diagonal are computed.
fn image(newton: Newton, rows: &[usize], columns: &[usize]) -> Image {
    let symmetric = rows == columns;
    let parts: Vec<Vec<Lanes>> = parallel::map(columns.chunks(LANES), |columns| {
        let needed = rows.partition_point(|&e| !symmetric || e <= columns[columns.len() - 1]);
        newton.pair(&rows[..needed], &mut columns.iter().zip(0..).map(|(&e, lane)| (e, lane, 1)))
    });
    let entry = |i: usize, j: usize| {
        let (i, j) = if symmetric { (i.min(j), i.max(j)) } else { (i, j) };
        newton.field.scalar(parts[j / LANES][i][j % LANES].into())
    };
    let values =
        (0..rows.len()).map(|i| (0..columns.len()).map(|j| entry(i, j)).collect()).collect();
    (newton.field, values)
}
