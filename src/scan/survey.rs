//! The size of the relation, for many ways to cut the Zamolodchikov cycle.

use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result};
use num_bigint::BigUint;

use super::classes::Classes;
use crate::certificate::{Record, Relation};
use crate::coxeter::{CoxeterType, Group, Word};
use crate::parallel;
use crate::solve::{self, Arithmetic, Progress};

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
    pub highest_degree: Option<i32>,
    /// The largest |m| or |n| in a record.
    pub largest_coefficient: BigUint,
}

impl Cuts {
    fn list(&self, group: &Group) -> Vec<(Word, Word)> {
        let product = |sources: &[Word], targets: &[Word]| {
            sources.iter().flat_map(|x| targets.iter().map(|y| (x.clone(), y.clone()))).collect()
        };
        let classes = Classes::new(group);
        match self {
            Self::Opposite => {
                classes.members.iter().flatten().map(|x| (x.clone(), group.opposite(x))).collect()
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
pub fn survey(kind: CoxeterType, cuts: &Cuts, progress: Progress) -> Result<Vec<Row>> {
    let (cuts, done) = (cuts.list(Group::of(kind)), AtomicUsize::new(0));
    progress(0, cuts.len());
    let rows = parallel::map_alone(&cuts, |(source, target)| {
        let row = measure(Relation::cut(kind, source.clone(), target.clone()));
        progress(done.fetch_add(1, Ordering::Relaxed) + 1, cuts.len());
        row.with_context(|| format!("the cut from {source} to {target}"))
    });
    let mut rows: Vec<Row> = rows.into_iter().collect::<Result<_>>()?;
    rows.sort();
    Ok(rows)
}

fn measure(relation: Relation) -> Result<Row> {
    let certificate = solve::solve(&relation, Arithmetic::Modular, &|_, _| ())?.certificate;
    let records = certificate.records.iter();
    let size =
        |Record { scalar, .. }: &Record| scalar.m.magnitude().max(scalar.n.magnitude()).clone();
    Ok(Row {
        polynomials: certificate.polynomials(),
        records: certificate.records(),
        source: relation.source,
        target: relation.target,
        highest_degree: records.clone().map(|record| record.exponents.iter().sum()).max(),
        largest_coefficient: records.map(size).max().unwrap_or_default(),
    })
}
