//! A `longtable` of the terms, after a paragraph that says what they are the terms of.

use num_traits::One;

use crate::certificate::{Expansion, Relation, Side, Term};
use crate::coxeter::System;
use crate::render::formula::Formula;
use crate::render::{Selection, is_version_one, text, typed};

/// A page can break only between rows, so a coefficient goes on in a new row after about this
/// many characters.
const LONGEST_ROW: usize = 800;

/// About a page.
const LONGEST_MORPHISM: usize = 4000;

/// A piece to `\input` into a document that loads `longtable`, or else a whole document.
pub fn latex(expansion: &Expansion, selection: Selection, standalone: bool) -> String {
    let (relation, system) = (&expansion.relation, expansion.relation.system());
    let (statement, coefficient) = if relation.has_paths() {
        (paths(relation), "c_{f,e}")
    } else {
        (morphism(expansion), "c(e,f)")
    };
    let terms = selection.terms(expansion);
    let (count, which) = (terms.len(), selection.phrase(system));
    let rows: String = terms.into_iter().map(|term| rows(system, term)).collect();
    let piece = format!(
        r"% Needs \usepackage{{longtable}}.
\begingroup
\csname if@twocolumn\endcsname \onecolumn \aftergroup\twocolumn \fi % A longtable needs the page.
\begin{{flushleft}}
{statement}, where $\varphi^2 = \varphi + 1$.
The masks $e$ and $f$ are subexpressions of the first and the second word, with the lowest bit for
the leftmost letter. The table lists the nonzero coefficients{which} ({count} in all).
\end{{flushleft}}
\binoppenalty=10000 % Lines break between summands only.
\renewcommand{{\arraystretch}}{{1.2}}
\begin{{longtable}}{{rrlp{{0.52\linewidth}}}}
\hline
$e$ & $f$ & endpoint & ${coefficient}$ \\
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

/// The words that follow "In": the system, and the leaves.
fn setting(relation: &Relation) -> String {
    let system = relation.system();
    if is_version_one(relation) {
        return format!("type {system}");
    }
    let name = match system.type_name() {
        Some(name) => format!("type {}", name.replace('~', r"\textasciitilde{}")),
        None => format!("a system of rank {}", system.rank()),
    };
    let commands = [
        ('⟨', r"\langle"),
        ('⟩', r"\rangle"),
        ('α', r"\alpha"),
        ('∨', r"\vee"),
        ('∞', r"\infty"),
        ('φ', r"\varphi"),
    ];
    let bonds = text::bonds(system).into_iter().map(|bond| {
        commands.iter().fold(format!("${bond}$,\n"), |bond, (c, command)| bond.replace(*c, command))
    });
    format!("{name}, {}with {} leaves", bonds.collect::<String>(), relation.leaves.convention())
}

fn paths(relation: &Relation) -> String {
    let (setting, Relation { source, target, .. }) = (setting(relation), relation);
    let [left, right] = Side::BOTH.map(|side| {
        let moves: Vec<String> = (relation.path(side).iter())
            .map(|step| format!("${}{}$~{}", step.pair()[0], step.pair()[1], step.position()))
            .collect();
        if moves.is_empty() { "none".into() } else { moves.join(",\n") }
    });
    format!(
        r"In {setting}, the rex morphisms $P_L$ and $P_R$ lead from ${source}$ to ${target}$.
A braid move is given by its two letters and its first position.

The moves of $P_L$: {left}.

The moves of $P_R$: {right}.

We have $P_L - P_R = \sum c_{{f,e}}\, LL_{{e,f}}$"
    )
}

fn morphism(expansion: &Expansion) -> String {
    let (setting, morphism) = (setting(&expansion.relation), &expansion.morphism);
    let (source, target, degree) =
        (morphism.source.name(), morphism.target.name(), morphism.degree);
    let typed = typed::morphism(morphism);
    let fits = typed.len() <= LONGEST_MORPHISM && typed.split(' ').all(|word| word.len() <= 60);
    let definition = if fits {
        let typed =
            typed.replace('_', r"\char95 ").replace('^', r"\char94 ").replace(" ; ", " ;\n");
        format!("In the language of \\texttt{{h3cert expand}} it is\n\n\\texttt{{{typed}}}")
    } else {
        "It is too long to write out here.".into()
    };
    let multiple = if expansion.denominator.is_one() {
        String::new()
    } else {
        breakable(&expansion.denominator.to_string())
    };
    format!(
        r"In {setting}, the morphism $M$ of degree ${degree}$ leads from ${source}$ to ${target}$.
{definition}

We have ${multiple}M = \sum c(e,f)\, \mathrm{{DL}}(e,f)$"
    )
}

fn rows(system: &System, term: &Term) -> String {
    let mut cells: Vec<String> = Vec::new();
    for summand in Formula::summands(&term.coefficient, breakable) {
        let summand = summand.latex(|_, root| root);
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
