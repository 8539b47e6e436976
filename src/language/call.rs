//! The morphisms that have a name in the language: generators, rex morphisms, leaves and paths.

use anyhow::ensure;

use super::error::{Result, Span};
use super::evaluate::Scope;
use super::limits::{Budget, MAX_RELATIONS, check_width};
use super::numbering::checked;
use super::syntax::{Call, OneColour, Spelling, Subexpression};
use super::value::shown;
use crate::certificate::Side;
use crate::coxeter::{Generator, Mask, System, Word};
use crate::diagram::{Diagram, Morphism, Vertex};

impl<'a> Scope<'a> {
    pub fn call(&mut self, call: &Call<'a>, span: Span) -> Result<Morphism> {
        let diagram = match call {
            Call::Identity(word) => Diagram::identity(&self.word(word)?),
            Call::OneColour(kind, x) => one_colour(*kind, self.letter(x)?),
            Call::Braid(x, y) => self.braid(self.letter(x)?, self.letter(y)?, span)?,
            Call::Rex(source, target) => self.rex(source, target, span)?,
            Call::Leaf(word, e) => self.leaf(&self.word(word)?, e, span)?,
            Call::Path(side, name) => self.path(*side, name, span)?,
        };
        self.budget.spend(span, 1 + diagram.slices().len())?;
        Ok(diagram.into())
    }

    fn word(&self, spelling: &Spelling) -> Result<Word> {
        check_width(spelling.symbols.len(), spelling.span)?;
        spelling.span.blame(spelling.word(self.leaves.system(), self.numbering))
    }

    pub fn letter(&self, spelling: &Spelling) -> Result<Generator> {
        match self.word(spelling)?[..] {
            [x] => Ok(x),
            _ => Err(spelling.span.fault("expected one letter")),
        }
    }

    fn braid(&self, x: Generator, y: Generator, span: Span) -> Result<Diagram> {
        if x == y {
            return Err(span.fault("a braid needs two different letters"));
        }
        let cause = || span.fault(format!("there is no such braid: {x}{y} has infinite order"));
        Ok(Vertex::Braid(x, y, self.leaves.system().order(x, y).ok_or_else(cause)?).into())
    }

    fn rex(&mut self, source: &Spelling, target: &Spelling, span: Span) -> Result<Diagram> {
        let (system, x, y) = (self.leaves.system(), self.word(source)?, self.word(target)?);
        let check = |words: &[Word]| {
            let [x, y] = [&words[0], &words[1]];
            let is_one_element = system.check_reduced(x)? == system.check_reduced(y)?;
            ensure!(is_one_element, "{} and {} are different elements", shown(x), shown(y));
            Ok(())
        };
        span.blame(checked(system, self.numbering, &[source, target], &check))?;
        search(system, &x, &y, span, &mut self.budget)
    }

    fn leaf(&mut self, word: &Word, e: &Subexpression, span: Span) -> Result<Diagram> {
        let (name, length) = (shown(word), word.len());
        let mask = match e {
            Subexpression::Mask(mask) if mask >> length == 0 => *mask,
            Subexpression::Bits(bits)
                if bits.len() == length && bits.iter().all(|&bit| bit < 2) =>
            {
                bits.iter().rev().fold(0, |mask, bit| 2 * mask + bit)
            }
            _ => {
                return Err(span.fault(format!(
                    "a subexpression of {name} is a mask below {}, or a list of {length} bits in [ ]",
                    1 << length
                )));
            }
        };
        let Self { leaves, budget, .. } = self;
        leaves.light_leaf_by(word, Mask(mask as u32), &mut |x, y| {
            search(leaves.system(), x, y, span, budget)
        })
    }

    fn path(&mut self, side: Side, name: &'a str, span: Span) -> Result<Diagram> {
        if !self.paths.contains_key(name) {
            if self.paths.len() == MAX_RELATIONS {
                return Err(
                    span.fault(format!("this is past the limit of {MAX_RELATIONS} relations"))
                );
            }
            self.paths.insert(name, span.blame((self.relations)(name))?);
        }
        let relation = &self.paths[name];
        let (system, own) = (relation.system(), self.leaves.system());
        if !relation.has_paths() {
            return Err(span.fault("this is the certificate of a morphism, which has no two paths"));
        }
        if system != own {
            let [system, own] = [system, own].map(System::description);
            return Err(
                span.fault(format!("this relation is of type {system}, not {own}: give its type"))
            );
        }
        Ok(relation.rex(side))
    }
}

/// The rex morphism between two words of one element. A search can be long, so each attempt is
/// paid for in advance.
fn search(system: &System, x: &Word, y: &Word, span: Span, budget: &mut Budget) -> Result<Diagram> {
    let mut patience = 1 + x.len().pow(2) / 8;
    loop {
        let cause = "the search for this rex path is past the limit on steps";
        budget.spend(span, patience).map_err(|_| span.fault(cause))?;
        if let Some(path) = system.rex_path_within(x, y, patience) {
            return Ok(Diagram::rex(system, x, &path));
        }
        patience *= 2;
    }
}

fn one_colour(kind: OneColour, x: Generator) -> Diagram {
    let cap = || Diagram::merge(x).then(Diagram::kill(x));
    match kind {
        OneColour::Kill => Diagram::kill(x),
        OneColour::Create => Diagram::kill(x).flip(),
        OneColour::Merge => Diagram::merge(x),
        OneColour::Split => Diagram::merge(x).flip(),
        OneColour::Cap => cap(),
        OneColour::Cup => cap().flip(),
    }
}
