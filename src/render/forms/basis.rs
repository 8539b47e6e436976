//! p-canonical bases. Text and CSV come in pieces, so that each length can be written when it is done.

use super::{CHECKED, describe, latex_word};
use crate::forms::{Bases, Correction, Id, Prime};
use crate::render::json::{Json, object};
use crate::render::text::count;

pub const CSV_HEAD: &str = "p,phi,w,x,degree,multiplicity\n";

/// The rows of one length.
pub fn csv(bases: &Bases, length: usize) -> String {
    let mut text = String::new();
    for (Prime { p, phi }, w, correction) in bases.corrections(length) {
        let (phi, w) = (phi.map_or(String::new(), |phi| phi.to_string()), bases.group().word(w));
        for &((x, degree), n) in correction {
            text += &format!("{p},{phi},{w},{},{degree},{n}\n", bases.group().word(x));
        }
    }
    text
}

/// `2`, or `11 (φ = 8)`.
pub fn name(Prime { p, phi }: Prime) -> String {
    phi.map_or(p.to_string(), |phi| format!("{p} (φ = {phi})"))
}

/// b_w and its correction, from the way to write an element and a power of v.
fn formula(
    w: Id,
    correction: &Correction,
    b: &dyn Fn(Id) -> String,
    v: &dyn Fn(i32) -> String,
) -> Vec<String> {
    let monomial = |&((_, degree), n): &((Id, i32), i64)| match (n, degree) {
        (_, 0) => n.to_string(),
        (1, 1) => "v".into(),
        (_, 1) => format!("{n}v"),
        (1, _) => v(degree),
        _ => format!("{n}{}", v(degree)),
    };
    let terms = correction.chunk_by(|a, b| a.0.0 == b.0.0).map(|terms| match terms {
        [((x, _), 1)] => b(*x),
        [((x, _), n)] => format!("{n} {}", b(*x)),
        _ => format!(
            "({}) {}",
            terms.iter().map(monomial).collect::<Vec<String>>().join(" + "),
            b(terms[0].0.0)
        ),
    });
    std::iter::once(b(w)).chain(terms).collect()
}

pub fn text_head(bases: &Bases) -> String {
    format!(
        "{}\nb(w) is a Kazhdan–Lusztig element, and v outside it is the grading.\n",
        describe(bases.group().system())
    )
}

/// The lines of one length.
pub fn text(bases: &Bases, length: usize) -> String {
    let b = |x: Id| format!("b({})", bases.group().word(x));
    let line = |(prime, w, correction): (Prime, Id, &Correction)| {
        format!(
            "p = {}: {}\n",
            name(prime),
            formula(w, correction, &b, &|degree| format!("v^{degree}")).join(" + ")
        )
    };
    bases.corrections(length).map(line).collect()
}

/// What was found, with the way to name a prime.
fn verdict(bases: &Bases, name: &dyn Fn(Prime) -> String) -> String {
    let range = if bases.is_complete() {
        String::new()
    } else {
        format!(" up to length {}", bases.length())
    };
    let primes: Vec<String> =
        bases.primes().map(|(p, n)| format!("{} for {}", name(p), count(n, "element"))).collect();
    let list = primes.join(", ");
    match (bases.characteristic(), primes.is_empty()) {
        (None, true) => {
            format!("No bad prime{range}: every p-canonical element is a Kazhdan–Lusztig element.")
        }
        (None, false) => format!("Bad primes{range}: {list}."),
        (Some(p), true) => format!("{p} is not a bad prime{range}. No other was tried."),
        (Some(_), false) => format!("Bad{range}: {list}. No other characteristic was tried."),
    }
}

pub fn text_tail(bases: &Bases) -> String {
    format!("{}\n{CHECKED}\n", verdict(bases, &name))
}

pub fn json(bases: &Bases) -> String {
    let (group, system) = (bases.group(), bases.group().system());
    let word = |w: Id| Json::text(group.word(w));
    let element = |(_, w, correction): (Prime, Id, &Correction)| {
        let term = |&((x, degree), n): &((Id, i32), i64)| {
            object! {"x" => word(x), "degree" => degree, "multiplicity" => n}
        };
        object! {"w" => word(w), "correction" => Json::list(correction.iter().map(term))}
    };
    let prime = |(prime, _): (Prime, usize)| {
        let all = (1..=bases.length()).flat_map(|length| bases.corrections(length));
        let elements = Json::list(all.filter(|found| found.0 == prime).map(element));
        object! {"p" => prime.p, "phi" => prime.phi, "elements" => elements}
    };
    let value = object! {
        "type" => system.type_name(),
        "cartan" => super::cartan(system),
        "characteristic" => bases.characteristic(),
        "max_length" => bases.length(),
        "complete" => bases.is_complete(),
        "certainty" => CHECKED,
        "primes" => Json::list(bases.primes().map(prime)),
    };
    format!("{value:#}\n")
}

/// Paragraphs that need no package, and that break between two terms.
pub fn latex(bases: &Bases) -> String {
    let name = |Prime { p, phi }: Prime| {
        phi.map_or(format!("${p}$"), |phi| format!("${p}$ ($\\varphi = {phi}$)"))
    };
    let b = |x: Id| format!("b_{{{}}}", latex_word(bases.group().word(x)));
    let verdict = verdict(bases, &name).replace('–', "--");
    let mut text =
        format!("% {}\n% {CHECKED}\n\\noindent {verdict}\n", describe(bases.group().system()));
    for (prime, _) in bases.primes() {
        text +=
            &format!("\n\\medskip\\noindent $p = {{}}${}:\n\\begin{{flushleft}}\n", name(prime));
        let all = (1..=bases.length()).flat_map(|length| bases.corrections(length));
        for (_, w, correction) in all.filter(|found| found.0 == prime) {
            let sum = formula(w, correction, &b, &|degree| format!("v^{{{degree}}}")).join(" + ");
            text += &format!("\\hangindent 2em ${{}}^{{p}}{} = {sum}$\\par\n", b(w));
        }
        text += "\\end{flushleft}\n";
    }
    text
}
