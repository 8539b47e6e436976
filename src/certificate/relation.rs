//! A pair of rex paths between two reduced expressions of w0.

use std::fmt;

use anyhow::{Context, Result, ensure};

use super::Rejection;
use crate::coxeter::{CoxeterType, Group, Move, Word};
use crate::diagram::Diagram;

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

/// The two rex morphisms P_L and P_R: the `TYPE`, `SOURCE`, `TARGET` and `MOVE` records of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub(crate) kind: CoxeterType,
    pub(crate) source: Word,
    pub(crate) target: Word,
    pub(crate) paths: [Vec<Move>; 2],
}

impl Relation {
    /// The cycle cut at two reduced words of w0: L goes round one way, and R the other.
    pub(crate) fn cut(kind: CoxeterType, source: Word, target: Word) -> Self {
        Self { kind, paths: Group::of(kind).ways_round(&source, &target), source, target }
    }

    pub(crate) fn group(&self) -> &'static Group {
        Group::of(self.kind)
    }

    pub(crate) fn path(&self, side: Side) -> &[Move] {
        &self.paths[side as usize]
    }

    /// The paper's step 2, and the paths: both words are reduced expressions of w0, every move
    /// applies, and both paths arrive. The other methods take this for granted.
    pub(crate) fn check(&self) -> Result<(), Rejection> {
        self.walk().map_err(|error| Rejection::new(2, format!("{error:#}")))
    }

    fn walk(&self) -> Result<()> {
        self.group().check_longest(&self.source).context("SOURCE")?;
        self.group().check_longest(&self.target).context("TARGET")?;
        for side in Side::BOTH {
            let mut word = self.source.clone();
            for (i, step) in self.path(side).iter().enumerate() {
                word = step.apply(self.kind, &word).with_context(|| {
                    format!(
                        "move {} of path {side} (MOVE {side} {step}) does not apply to {word}",
                        i + 1
                    )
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
        self.path(side).iter().filter(|step| !step.is_commutation(self.kind)).count()
    }

    /// P_L or P_R.
    pub(crate) fn morphism(&self, side: Side) -> Diagram {
        Diagram::rex(self.kind, &self.source, self.path(side))
    }

    /// How many turns of the Zamolodchikov cycle the loop "L, then R backwards" makes, in the
    /// direction of the paper's P_L.
    pub(crate) fn winding(&self) -> i32 {
        let sweeps = |side: Side| -> i32 {
            let morphism = self.morphism(side);
            morphism.levels().zip(self.path(side)).map(|((word, _), step)| step.sweep(&word)).sum()
        };
        sweeps(Side::L) - sweeps(Side::R)
    }

    /// The number of turns, in either direction. A Zamolodchikov relation has exactly one.
    pub(crate) fn turns(&self) -> u32 {
        self.winding().unsigned_abs()
    }

    /// A note for the reader, if this is not a Zamolodchikov relation.
    pub(crate) fn caveat(&self) -> Option<String> {
        let turns = self.turns();
        (turns != 1).then(|| format!("note: the paths are {turns} turns apart, not 1, so this is not a Zamolodchikov relation"))
    }

    /// The type, the words and the turns, as verdicts and summaries name them.
    pub(crate) fn headline(&self) -> String {
        let turns = self.turns();
        let plural = if turns == 1 { "" } else { "s" };
        format!("{} {} -> {}, {turns} turn{plural}", self.kind, self.source, self.target)
    }
}
