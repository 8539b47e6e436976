//! Light leaves and double leaves, with the choices of the paper's Appendix B.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, Mutex};

use anyhow::{Error, Result, bail};
use rustc_hash::FxHashMap;

use super::Diagram;
use crate::coxeter::{Generator, Mask, Step, System, Word};
use crate::memo::Memo;

/// When a light leaf is carried to the fixed word of the element that it has reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// After every letter, as in the paper.
    #[default]
    Eager,
    /// After the last letter only, as in DLCalc.
    Lazy,
}

impl fmt::Display for Convention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Eager { "eager" } else { "lazy" })
    }
}

impl FromStr for Convention {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        match text.to_ascii_lowercase().as_str() {
            "eager" => Ok(Self::Eager),
            "lazy" => Ok(Self::Lazy),
            _ => bail!("the leaves are eager or lazy, not {:?}", format!("{text:.24}")),
        }
    }
}

/// A reduced word at which a leaf stands between two letters, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stop(usize);

impl Stop {
    /// The empty word.
    pub const START: Self = Self(0);

    pub fn index(self) -> usize {
        self.0
    }
}

/// The part of a light leaf that reads one letter. Many leaves share it.
pub struct Rung {
    /// A number that no other rung has, for those who keep a table of rungs.
    pub id: usize,
    /// From the word of one stop, followed by the letter, to the word of the next.
    pub diagram: Diagram,
    pub next: Stop,
}

/// Finds the rex morphism from one reduced word to another, or gives up.
type Rex<'a, E> = &'a mut dyn FnMut(&Word, &Word) -> Result<Diagram, E>;

/// The light leaves of one system. A leaf is a stack of rungs, each built on first use. Clones
/// share them.
#[derive(Clone)]
pub struct Leaves(Arc<Shared>);

struct Shared {
    system: System,
    convention: Convention,
    stops: Mutex<FxHashMap<Word, Stop>>,
    words: Memo<Word>,
    rungs: Memo<Box<Rung>>,
}

impl Leaves {
    pub fn new(system: &System, convention: Convention) -> Self {
        let (stops, words, rungs) = (Mutex::default(), Memo::default(), Memo::with_capacity(1024));
        let leaves =
            Self(Arc::new(Shared { system: system.clone(), convention, stops, words, rungs }));
        leaves.stop(&Word::default());
        leaves
    }

    pub fn system(&self) -> &System {
        &self.0.system
    }

    pub fn convention(&self) -> Convention {
        self.0.convention
    }

    /// The stop of a reduced word.
    pub fn stop(&self, word: &Word) -> Stop {
        let mut stops = self.0.stops.lock().expect("no panic");
        let new = Stop(stops.len());
        let stop = *stops.entry(word.clone()).or_insert(new);
        self.0.words.get_or_init(stop.0, || word.clone());
        stop
    }

    pub fn word(&self, stop: Stop) -> &Word {
        self.0.words.get(stop.0)
    }

    /// The rung with which a leaf of `word` that stands at a stop reads its letter i.
    #[inline(always)]
    pub fn rung(&self, stop: Stop, word: &[Generator], i: usize, bit: bool) -> &Rung {
        let (r, last) = (word[i], i + 1 == word.len());
        let id = 2 * (stop.0 * self.system().rank() + r.index()) + usize::from(bit);
        let id = match self.convention() {
            Convention::Eager => id,
            Convention::Lazy => 2 * id + usize::from(last),
        };
        self.0.rungs.get_or_init(id, || {
            let system = self.system();
            let Ok(diagram) =
                self.build::<Infallible>(self.word(stop), r, bit, last, &mut |x, y| {
                    Ok(Diagram::rex(system, x, &system.rex_path(x, y)))
                });
            Box::new(Rung { id, next: self.stop(diagram.target()), diagram })
        })
    }

    /// The rung that reads r after a reduced word: the table in `docs/conventions.md`.
    fn build<E>(
        &self,
        word: &Word,
        r: Generator,
        bit: bool,
        last: bool,
        rex: Rex<E>,
    ) -> Result<Diagram, E> {
        let system = self.system();
        let w = system.product(word);
        let mut descend = |end: Diagram| {
            let descent = system.descent_word(w, r);
            let before = rex(word, &descent)?.tensor(Diagram::identity(&[r]));
            Ok(before.then(Diagram::identity(&descent[..descent.len() - 1]).tensor(end)))
        };
        let diagram = match system.label(w, r, bit) {
            Step::U0 => Diagram::identity(word).tensor(Diagram::kill(r)),
            Step::U1 => Diagram::identity(&word.join(&[r])),
            Step::D0 => descend(Diagram::merge(r))?,
            Step::D1 => descend(Diagram::merge(r).then(Diagram::kill(r)))?,
        };
        if self.convention() == Convention::Lazy && !last {
            return Ok(diagram);
        }
        let after = rex(diagram.target(), system.word(system.step(w, r, bit)))?;
        Ok(diagram.then(after))
    }

    /// LL_e, from `word` to the fixed word of the endpoint of e.
    pub fn light_leaf(&self, word: &Word, e: Mask) -> Diagram {
        let (mut leaf, mut stop) = (Diagram::identity(&[]), Stop::START);
        for (i, &r) in word.iter().enumerate() {
            let rung = self.rung(stop, word, i, e.bit(i));
            leaf = leaf.tensor(Diagram::identity(&[r])).then(rung.diagram.clone());
            stop = rung.next;
        }
        leaf
    }

    /// [`Self::light_leaf`], for a caller who limits the searches for rex paths. No rung is kept.
    pub fn light_leaf_by<E>(&self, word: &Word, e: Mask, rex: Rex<E>) -> Result<Diagram, E> {
        word.iter().enumerate().try_fold(Diagram::identity(&[]), |leaf, (i, &r)| {
            let rung = self.build(leaf.target(), r, e.bit(i), i + 1 == word.len(), rex)?;
            Ok(leaf.tensor(Diagram::identity(&[r])).then(rung))
        })
    }

    /// DL(e, f) = flip(LL_f) ∘ LL_e, for e ⊂ `source` and f ⊂ `target` with one endpoint.
    pub fn double_leaf(&self, source: &Word, e: Mask, target: &Word, f: Mask) -> Diagram {
        self.light_leaf(source, e).then(self.light_leaf(target, f).flip())
    }
}

impl PartialEq for Leaves {
    fn eq(&self, other: &Self) -> bool {
        (self.system(), self.convention()) == (other.system(), other.convention())
    }
}

impl Eq for Leaves {}

impl fmt::Debug for Leaves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} leaves of {}", self.convention(), self.system())
    }
}
