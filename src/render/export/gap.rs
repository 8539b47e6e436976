//! A file for GAP's `Read`. It binds one global, a record whose coefficients are polynomials.

use num_traits::Zero;

use super::CONVENTIONS;
use crate::certificate::{Expansion, Relation, Side};
use crate::field::{Monomial, Polynomial, ZPhi};
use crate::render::Selection;

pub fn gap(expansion: &Expansion, selection: Selection) -> String {
    let (relation, system) = (&expansion.relation, expansion.relation.system());
    let (kind, Relation { source, target, .. }) = (relation.system(), relation);
    let conventions: String = CONVENTIONS.map(|(_, text)| format!("# {text}\n")).concat();
    let coxeter = list(
        kind.generators().map(|x| list(kind.generators().map(|y| kind.order(x, y).unwrap_or(0)))),
    );
    let cartan = list(kind.cartan().iter().map(|row| list(row.iter().map(scalar))));
    let [left, right] = Side::BOTH.map(|side| {
        list(relation.path(side).iter().map(|step| {
            let [x, y] = step.pair();
            format!("rec(pair := \"{x}{y}\", position := {})", step.position())
        }))
    });
    let terms = selection.terms(expansion).into_iter().map(|term| {
        let (endpoint, coefficient) = (system.word(term.endpoint), polynomial(&term.coefficient));
        format!("      term({}, {}, \"{endpoint}\", {coefficient}),\n", term.e, term.f)
    });
    let (terms, turns): (String, u32) = (terms.collect(), relation.turns());
    let (which, complete) = (selection.phrase(system), selection.is_all());
    format!(
        r#"# The terms{which} of a relation of type {kind}. Read this file, then see ZamolodchikovRelation.
#
{conventions}
ZamolodchikovRelation := CallFuncList(function()
  local phi, ring, alpha, term;
  phi := (1 + Sqrt(5)) / 2;
  ring := PolynomialRing(Field(phi), ["alpha_s", "alpha_t", "alpha_u"]);
  alpha := IndeterminatesOfPolynomialRing(ring);
  term := {{e, f, endpoint, coefficient}} -> rec(e := e, f := f, endpoint := endpoint,
    layer := Length(endpoint), coefficient := coefficient * One(ring));
  return rec(
    version := 1,
    type := "{kind}",
    phi := phi,
    ring := ring,
    alpha := alpha,
    coxeterMatrix := {coxeter},
    cartanMatrix := {cartan},
    source := "{source}",
    target := "{target}",
    paths := rec(
      L := {left},
      R := {right}),
    turns := {turns},
    complete := {complete},
    terms := [
{terms}    ]);
end, []);;
"#
    )
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

fn scalar(z: &ZPhi) -> String {
    if z.n.is_zero() { z.m.to_string() } else { format!("({}{:+}*phi)", z.m, z.n) }
}

fn polynomial(polynomial: &Polynomial) -> String {
    let summand = |(monomial, z): &(Monomial, ZPhi)| {
        let powers = (1..).zip(monomial.0).filter(|power| power.1 > 0);
        powers.fold(scalar(z), |product, (i, exponent)| format!("{product}*alpha[{i}]^{exponent}"))
    };
    polynomial.terms().iter().rev().map(summand).collect::<Vec<String>>().join(" + ")
}
