//! What `gap/forms/verify` reads. See `docs/bases.md`.

use crate::coxeter::System;
use crate::field::ZPhi;
use crate::forms::{Bases, UnitMinor};

fn cartan(system: &System) -> String {
    let entry = |entry: &ZPhi| format!(" {} {}", entry.m, entry.n);
    let row = |row: &Vec<ZPhi>| format!("CARTAN{}\n", row.iter().map(entry).collect::<String>());
    system.cartan().iter().map(row).collect()
}

pub fn no_bad_prime(bases: &Bases, minors: &[UnitMinor]) -> String {
    let group = bases.group();
    let mut text =
        format!("# {} has no bad prime.\n{}GOOD\n", group.system(), cartan(group.system()));
    for UnitMinor { w, endpoint, rows, columns } in minors {
        let paths: String = rows.iter().chain(columns).map(|path| format!(" {path}")).collect();
        text += &format!("MINOR {} {}{paths}\n", group.word(*w), group.word(*endpoint));
    }
    text
}

pub fn witnesses(bases: &Bases) -> String {
    let (group, system) = (bases.group(), bases.group().system());
    let mut text = format!(
        "# Bad primes of {system}, found up to length {}.\n{}",
        bases.length(),
        cartan(system)
    );
    for (prime, witness) in bases.witnesses() {
        let phi = prime.phi.map_or("-".into(), |phi| phi.to_string());
        let (chain, endpoint) = (&witness.chain, group.word(witness.endpoint));
        text += &format!(
            "BAD {} {phi} {chain} {endpoint} {} # {} paths\n",
            prime.p, witness.defect, witness.paths
        );
    }
    text
}
