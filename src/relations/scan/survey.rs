//! The size of the relation, for many ways to cut the Zamolodchikov cycle.

use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result};
use num_bigint::BigUint;

use super::classes::Classes;
use crate::certificate::Relation;
use crate::coxeter::{System, Word};
use crate::diagram::Leaves;
use crate::field::Polynomial;
use crate::parallel;
use crate::solve::{Arithmetic, Progress, Solver};

/// Which cuts to survey.
pub enum Cuts {
    /// Every word, with its opposite.
    Opposite,
    /// Every ordered pair of commutation classes, each by its least word.
    Classes,
    /// Every word in the class of the first, with every word in the class of the second.
    Within(Word, Word),
}

/// The size of one relation. The fields are in the order by which rows are sorted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    pub polynomials: usize,
    pub records: usize,
    pub source: Word,
    pub target: Word,
    /// `None` if there are no lower terms.
    pub highest_degree: Option<usize>,
    /// The largest |m| or |n| in a record.
    pub largest_coefficient: BigUint,
}

impl Cuts {
    fn list(&self, system: &System) -> Vec<(Word, Word)> {
        let product = |sources: &[Word], targets: &[Word]| {
            sources.iter().flat_map(|x| targets.iter().map(|y| (x.clone(), y.clone()))).collect()
        };
        let classes = Classes::new(system);
        match self {
            Self::Opposite => {
                classes.members.iter().flatten().map(|x| (x.clone(), system.opposite(x))).collect()
            }
            Self::Classes => {
                let least: Vec<Word> =
                    classes.members.iter().map(|class| class[0].clone()).collect();
                product(&least, &least)
            }
            Self::Within(source, target) => product(classes.of(source), classes.of(target)),
        }
    }
}

/// One row for each cut, smallest first. Each comes from a certificate that has passed the native
/// check, which confirms its zeros modulo a second, random prime.
pub fn survey(leaves: &Leaves, cuts: &Cuts, progress: Progress) -> Result<Vec<Row>> {
    let (cuts, done, solver) =
        (cuts.list(leaves.system()), AtomicUsize::new(0), Solver::new(leaves));
    progress(0, cuts.len());
    let rows = parallel::map_alone(&cuts, |(source, target)| {
        let row = measure(&solver, Relation::cut(leaves, source.clone(), target.clone()));
        progress(done.fetch_add(1, Ordering::Relaxed) + 1, cuts.len());
        row.with_context(|| format!("the cut from {source} to {target}"))
    });
    let mut rows: Vec<Row> = rows.into_iter().collect::<Result<_>>()?;
    rows.sort();
    Ok(rows)
}

fn measure(solver: &Solver, relation: Relation) -> Result<Row> {
    let expansion = solver.solve(&relation, Arithmetic::Modular, &|_, _| ())?.expansion;
    let coefficients = expansion.terms.iter().map(|term| &term.coefficient);
    let scalars = coefficients.clone().flat_map(Polynomial::terms);
    let sizes = scalars.flat_map(|(_, z)| [z.m.magnitude(), z.n.magnitude()]);
    Ok(Row {
        polynomials: expansion.terms.len(),
        records: expansion.records(),
        source: relation.source,
        target: relation.target,
        highest_degree: coefficients.map(Polynomial::degree).max(),
        largest_coefficient: sizes.max().cloned().unwrap_or_default(),
    })
}
