//! The left side of a certificate: two rex paths between words of w0, or any morphism.

use std::fmt;

use anyhow::{Context, Result, ensure};

use super::flat::Flat;
use super::limits::{MAX_BOUNDARY, MAX_UNKNOWNS};
use super::{Expansion, Rejection};
use crate::coxeter::{Generator, Move, System, Word, hecke};
use crate::diagram::{Convention, Diagram, Leaves, Morphism};
use crate::field::Monomial;

/// One of the two paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    L,
    R,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::L, Self::R];
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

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

    /// The cycle cut at two reduced words of w0: L goes round one way, and R the other.
    pub(crate) fn cut(leaves: &Leaves, source: Word, target: Word) -> Self {
        let claim = Claim::Paths(leaves.system().ways_round(&source, &target));
        Self { leaves: leaves.clone(), source, target, claim }
    }

    pub(crate) fn system(&self) -> &System {
        self.leaves.system()
    }

    pub(crate) fn has_paths(&self) -> bool {
        matches!(self.claim, Claim::Paths(_))
    }

    /// Empty, if this is not a pair of paths.
    pub(crate) fn path(&self, side: Side) -> &[Move] {
        match &self.claim {
            Claim::Paths(paths) => &paths[side as usize],
            Claim::Morphism(_) => &[],
        }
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

    /// The paper's step 2, and the limits. The methods below take it for granted. The result is an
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
            self.walk().map_err(|error| Rejection::new(2, format!("{error:#}")))?;
            let [left, right] = Side::BOTH.map(|side| Morphism::from(self.rex(side)));
            Morphism::sum(vec![left, right.negated()])
        };
        let variables: Vec<Generator> =
            system.generators().filter(|r| letters.contains(r)).collect();

        let mut degrees = vec![None; self.source.len().min(self.target.len()) + 1];
        let mut unknowns: u128 = 0;
        for ((layer, leaf), count) in
            hecke::double_leaves(system, &self.source, &self.target, &|| ())?
        {
            if let Some(degree) = hecke::coefficient_degree(morphism.degree, leaf) {
                unknowns += count * Monomial::count(variables.len(), degree) as u128;
                degrees[layer] = degrees[layer].max(Some(degree));
            }
        }
        ensure!(
            unknowns <= MAX_UNKNOWNS,
            "the expansion has {unknowns} unknowns, more than the limit of {MAX_UNKNOWNS}"
        );
        let relation = self.clone();
        Ok(Expansion {
            relation,
            morphism,
            variables,
            degrees,
            denominator: 1.into(),
            terms: Vec::new(),
        })
    }

    /// Both words are reduced expressions of w0, every move applies, and both paths arrive.
    fn walk(&self) -> Result<()> {
        self.system().check_longest(&self.source).context("SOURCE")?;
        self.system().check_longest(&self.target).context("TARGET")?;
        for side in Side::BOTH {
            let mut word = self.source.clone();
            for (step, i) in self.path(side).iter().zip(1..) {
                word = step.apply(self.system(), &word).with_context(|| {
                    format!("move {i} of path {side} (MOVE {side} {step}) does not apply to {word}")
                })?;
            }
            ensure!(
                word == self.target,
                "path {side} ends at {word}, not at the target {}",
                self.target
            );
        }
        Ok(())
    }

    /// The number of non-commuting moves in a path.
    pub(crate) fn length(&self, side: Side) -> usize {
        self.path(side).iter().filter(|step| !step.is_commutation(self.system())).count()
    }

    /// P_L or P_R.
    pub(crate) fn rex(&self, side: Side) -> Diagram {
        Diagram::rex(self.system(), &self.source, self.path(side))
    }

    /// How many turns of the Zamolodchikov cycle the loop "L, then R backwards" makes, in the
    /// direction of the paper's P_L.
    pub(crate) fn winding(&self) -> i32 {
        let sweeps = |side: Side| -> i32 {
            let rex = self.rex(side);
            rex.levels().zip(self.path(side)).map(|((word, _), step)| step.sweep(&word)).sum()
        };
        sweeps(Side::L) - sweeps(Side::R)
    }

    /// The number of turns, in either direction. A Zamolodchikov relation has exactly one.
    pub(crate) fn turns(&self) -> u32 {
        self.winding().unsigned_abs()
    }

    /// A note for the reader, if these are two paths but not a Zamolodchikov relation.
    pub(crate) fn caveat(&self) -> Option<String> {
        let turns = self.turns();
        (self.has_paths() && turns != 1).then(|| {
            format!("note: the paths are {turns} turns apart, not 1, so this is not a Zamolodchikov relation")
        })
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
