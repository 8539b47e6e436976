//! The left side of a certificate: two rex paths between words of w0, or any morphism.

use anyhow::{Result, ensure};

use super::flat::Flat;
use super::limits::{MAX_BOUNDARY, MAX_UNKNOWNS};
use super::{Expansion, Rejection, Side};
use crate::coxeter::{Generator, Move, System, Word, hecke};
use crate::diagram::{Convention, Leaves, Morphism};
use crate::field::Monomial;

/// What is expanded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    /// P_L − P_R, in a finite system of rank three.
    Paths([Vec<Move>; 2]),
    Morphism(Flat),
}

/// The two rex morphisms P_L and P_R, or another morphism to be written in double leaves: the
/// records of a certificate that come before its points and coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub(crate) leaves: Leaves,
    pub(crate) source: Word,
    pub(crate) target: Word,
    pub(crate) claim: Claim,
}

impl Relation {
    pub(crate) fn of(leaves: &Leaves, morphism: &Morphism) -> Self {
        let (source, target) = (morphism.source.clone(), morphism.target.clone());
        Self { leaves: leaves.clone(), source, target, claim: Claim::Morphism(Flat::of(morphism)) }
    }

    pub(crate) fn system(&self) -> &System {
        self.leaves.system()
    }

    pub(crate) fn has_paths(&self) -> bool {
        matches!(self.claim, Claim::Paths(_))
    }

    /// What makes the records malformed, or past a limit, though each one is sound.
    pub(super) fn check_form(&self) -> Result<()> {
        let (system, letters) = (self.system(), self.source.len().max(self.target.len()));
        if let Claim::Morphism(flat) = &self.claim {
            ensure!(
                letters <= MAX_BOUNDARY,
                "the source or the target has {letters} letters, more than the limit of {MAX_BOUNDARY}"
            );
            return flat.check_form();
        }
        ensure!(
            system.rank() == 3 && system.is_finite(),
            "two paths make a relation only in a finite system of rank three, and the type {system} is not one"
        );
        Ok(())
    }

    /// The paper's step 2, and the limits. Diagrams and turns take it for granted. The result is an
    /// expansion with no terms yet.
    ///
    /// # Errors
    /// A [`Rejection`] if this is no morphism between its words, and another error past a limit.
    pub(crate) fn check(&self) -> Result<Expansion> {
        self.check_form()?;
        let (system, mut letters) = (self.system(), self.source.join(&self.target).0);
        let morphism = if let Claim::Morphism(flat) = &self.claim {
            letters
                .extend(flat.instructions.iter().flat_map(|instruction| instruction.letters().0));
            flat.walk(system, &self.source, &self.target)?
        } else {
            self.walk_paths().map_err(|error| Rejection::new(2, format!("{error:#}")))?;
            let [left, right] = Side::BOTH.map(|side| Morphism::from(self.rex(side)));
            Morphism::sum(vec![left, right.negated()])
        };
        let variables: Vec<Generator> =
            system.generators().filter(|r| letters.contains(r)).collect();

        let degrees = self.layer_degrees(morphism.degree, variables.len())?;
        let (relation, denominator, terms) = (self.clone(), 1.into(), Vec::new());
        Ok(Expansion { relation, morphism, variables, degrees, denominator, terms })
    }

    /// [`Expansion::degrees`] for a morphism of degree k, unless it has too many unknowns.
    fn layer_degrees(&self, k: i32, variables: usize) -> Result<Vec<Option<usize>>> {
        let mut degrees = vec![None; self.source.len().min(self.target.len()) + 1];
        let mut unknowns: u128 = 0;
        let counts = hecke::double_leaves(self.system(), &self.source, &self.target, &|| ())?;
        for ((layer, leaf), count) in counts {
            if let Some(degree) = hecke::coefficient_degree(k, leaf) {
                unknowns += count * Monomial::count(variables, degree) as u128;
                degrees[layer] = degrees[layer].max(Some(degree));
            }
        }
        ensure!(
            unknowns <= MAX_UNKNOWNS,
            "the expansion has {unknowns} unknowns, more than the limit of {MAX_UNKNOWNS}"
        );
        Ok(degrees)
    }

    /// The type, the words, and the turns or the degree, as verdicts and summaries name them.
    pub(crate) fn headline(&self) -> String {
        let size = match (&self.claim, self.turns()) {
            (Claim::Morphism(flat), _) => format!("degree {}", flat.degree),
            (_, 1) => "1 turn".into(),
            (_, turns) => format!("{turns} turns"),
        };
        let leaves =
            if self.leaves.convention() == Convention::Lazy { ", lazy leaves" } else { "" };
        format!(
            "{} {} -> {}, {size}{leaves}",
            self.system(),
            self.source.name(),
            self.target.name()
        )
    }
}
