//! A relation in the formats of other programs. See `docs/exports.md`.

mod gap;
mod json;
mod latex;

pub use gap::gap;
pub use json::{json, json_with};
pub use latex::latex;

use super::Selection;
use crate::certificate::Expansion;

/// What a reader needs to know to use the numbers, by topic.
const CONVENTIONS: [(&str, &str); 12] = [
    (
        "identity",
        "P_L - P_R is the sum over all terms of coefficient * LL(e, f), as morphisms from the \
         source to the target. Each coefficient stands in the leftmost region.",
    ),
    ("scalars", "The pair m, n stands for m + n*phi, where phi^2 = phi + 1."),
    ("monomials", "The exponents a, b, c stand for alpha_s^a * alpha_t^b * alpha_u^c."),
    (
        "matrices",
        "Rows and columns are in the order s, t, u. Row x and column y of the Cartan matrix hold \
         the value of the coroot of x on the root of y.",
    ),
    (
        "moves",
        "A path starts at the source. A move replaces the alternating word in its pair of letters \
         that begins at its position, counted from 1, by the other one.",
    ),
    (
        "masks",
        "e is a subexpression of the source and f one of the target. The least significant bit \
         belongs to the leftmost letter.",
    ),
    (
        "endpoints",
        "An element is written as its fixed word: its lexicographically least reduced word, with \
         s < t < u. The layer of a term is the length of its endpoint.",
    ),
    ("double_leaves", "LL(e, f) is the light leaf of e, followed by the flipped light leaf of f."),
    (
        "light_leaves",
        "Read the word from the left. U0 ends the new strand in a dot, and U1 keeps it. D0 and D1 \
         take the rex path to the descent word and merge the last two strands; D1 then ends that \
         strand in a dot. After every letter, take the rex path to the fixed word.",
    ),
    (
        "descent_words",
        "The descent word of w for r is the lexicographically least reduced word of w that ends \
         in r.",
    ),
    (
        "rex_paths",
        "The rex path between two words is the shortest one that at each step goes to the \
         lexicographically least word it can.",
    ),
    ("reference", "L. Nechitailo, Explicit H3 relation in the diagrammatic Hecke category, 2026."),
];

/// A header, and one row for each monomial of each coefficient.
pub fn csv(expansion: &Expansion, selection: Selection) -> String {
    let system = expansion.relation.system();
    let mut text = String::from("e,f,endpoint,layer,a,b,c,m,n\n");
    for term in selection.terms(expansion) {
        let (endpoint, layer) = (system.name(term.endpoint), system.length(term.endpoint));
        for (monomial, scalar) in term.coefficient.terms() {
            let ([a, b, c, ..], m, n) = (monomial.0, &scalar.m, &scalar.n);
            text += &format!("{},{},{endpoint},{layer},{a},{b},{c},{m},{n}\n", term.e, term.f);
        }
    }
    text
}
