//! A `longtable` of the terms, after a paragraph that gives the words and the paths.

use crate::certificate::{Expansion, Relation, Side, Term};
use crate::coxeter::System;
use crate::render::Selection;
use crate::render::formula::Formula;

/// A page can break only between rows, so a coefficient goes on in a new row after about this
/// many characters.
const LONGEST_ROW: usize = 800;

/// A piece to `\input` into a document that loads `longtable`, or else a whole document.
pub fn latex(expansion: &Expansion, selection: Selection, standalone: bool) -> String {
    let (relation, system) = (&expansion.relation, expansion.relation.system());
    let (kind, Relation { source, target, .. }) = (relation.system(), relation);
    let [left, right] = Side::BOTH.map(|side| {
        let moves: Vec<String> = (relation.path(side).iter())
            .map(|step| format!("${}{}$~{}", step.pair()[0], step.pair()[1], step.position()))
            .collect();
        if moves.is_empty() { "none".into() } else { moves.join(",\n") }
    });
    let terms = selection.terms(expansion);
    let (count, which) = (terms.len(), selection.phrase(system));
    let rows: String = terms.into_iter().map(|term| rows(system, term)).collect();
    let piece = format!(
        r"% Needs \usepackage{{longtable}}.
\begin{{flushleft}}
In type {kind}, the rex morphisms $P_L$ and $P_R$ lead from ${source}$ to ${target}$.
A braid move is given by its two letters and its first position.

The moves of $P_L$: {left}.

The moves of $P_R$: {right}.

We have $P_L - P_R = \sum c_{{f,e}}\, LL_{{e,f}}$, where $\varphi^2 = \varphi + 1$.
The masks $e$ and $f$ are subexpressions of the first and the second word, with the lowest bit for
the leftmost letter. The table lists the nonzero coefficients{which} ({count} in all).
\end{{flushleft}}
\begingroup
\binoppenalty=10000 % Lines break between summands only.
\renewcommand{{\arraystretch}}{{1.2}}
\begin{{longtable}}{{rrlp{{0.52\linewidth}}}}
\hline
$e$ & $f$ & endpoint & $c_{{f,e}}$ \\
\hline
\endhead
\hline
\endfoot
{rows}\end{{longtable}}
\endgroup
"
    );
    if !standalone {
        return piece;
    }
    format!(
        r"\documentclass[a4paper]{{article}}
\usepackage[margin=2cm]{{geometry}}
\usepackage{{longtable}}
\begin{{document}}
{piece}\end{{document}}
"
    )
}

fn rows(system: &System, term: &Term) -> String {
    let mut cells: Vec<String> = Vec::new();
    for summand in Formula::summands(&term.coefficient, breakable) {
        let summand = summand.latex(false);
        match cells.last_mut() {
            Some(cell) if cell.len() + summand.len() <= LONGEST_ROW => {
                *cell += &format!("\\allowbreak{summand}")
            }
            _ => cells.push(summand),
        }
    }
    let mut start = format!("{} & {} & ${}$", term.e, term.f, system.name(term.endpoint));
    let row = |cell: String| {
        let start = std::mem::replace(&mut start, "& &".into());
        format!("{start} & \\raggedright ${cell}$ \\tabularnewline\n")
    };
    cells.into_iter().map(row).collect()
}

/// Lets a line break after every twenty digits.
fn breakable(digits: &str) -> String {
    let runs: Vec<_> = digits.as_bytes().chunks(20).map(String::from_utf8_lossy).collect();
    runs.join("\\allowbreak ")
}
