//! Light leaves and double leaves, with the choices of the paper's Appendix B.

use std::sync::OnceLock;

use super::Diagram;
use crate::coxeter::{CoxeterType, Element, Generator, Group, Mask, Step, Word};

/// The light leaves of one group. A leaf is a stack of steps, one for each letter.
pub struct Leaves {
    group: &'static Group,
    steps: Vec<[[OnceLock<Diagram>; 2]; 3]>,
}

impl Leaves {
    pub fn of(kind: CoxeterType) -> &'static Self {
        static LEAVES: [OnceLock<Leaves>; CoxeterType::ALL.len()] = [const { OnceLock::new() }; _];
        LEAVES[kind.index()].get_or_init(|| {
            let group = Group::of(kind);
            Self { group, steps: group.elements().map(|_| Default::default()).collect() }
        })
    }

    /// The step that reads the letter r: from the fixed word of w followed by r, to the fixed word
    /// of w·r^bit.
    pub fn step(&self, w: Element, r: Generator, bit: bool) -> &Diagram {
        self.steps[w.index()][r.index()][usize::from(bit)].get_or_init(|| {
            let word = self.group.word(w);
            let descend = |last: Diagram| {
                let descent = self.group.rex_graph(w).descent_word(r);
                let rex = self.rex(word, descent).tensor(Diagram::identity(&[r]));
                rex.then(Diagram::identity(&descent[..descent.len() - 1]).tensor(last))
            };
            let step = match self.group.label(w, r, bit) {
                Step::U0 => Diagram::identity(word).tensor(Diagram::kill(r)),
                Step::U1 => Diagram::identity(&word.join(&[r])),
                Step::D0 => descend(Diagram::merge(r)),
                Step::D1 => descend(Diagram::merge(r).then(Diagram::kill(r))),
            };
            let to_fixed_word =
                self.rex(step.target(), self.group.word(self.group.step(w, r, bit)));
            step.then(to_fixed_word)
        })
    }

    /// LL_e, from `word` to the fixed word of the endpoint of e.
    pub fn light_leaf(&self, word: &Word, e: Mask) -> Diagram {
        let steps = self.group.stroll(word, e).zip(word.iter()).enumerate();
        steps.fold(Diagram::identity(&[]), |leaf, (i, (w, &r))| {
            leaf.tensor(Diagram::identity(&[r])).then(self.step(w, r, e.bit(i)).clone())
        })
    }

    /// flip(LL_f) ∘ LL_e, for e ⊂ `source` and f ⊂ `target` with one endpoint.
    pub fn double_leaf(&self, source: &Word, e: Mask, target: &Word, f: Mask) -> Diagram {
        self.light_leaf(source, e).then(self.light_leaf(target, f).flip())
    }

    fn rex(&self, source: &Word, target: &Word) -> Diagram {
        if source == target {
            return Diagram::identity(source);
        }
        let path = self.group.rex_graph(self.group.product(source)).rex_path(source, target);
        Diagram::rex(self.group.kind(), source, &path)
    }
}
