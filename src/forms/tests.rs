use std::collections::{BTreeMap, BTreeSet};

use super::block::Block;
use super::chain::{Chain, Chains};
use super::group::LEFT;
use super::kazhdan_lusztig::{KazhdanLusztig, Term};
use super::lift::{self, Check, Matrix};
use super::paths::Paths;
use super::*;
use crate::coxeter::{System, Word};
use crate::diagram::{Convention, Leaves};
use crate::field::{Field, PrimeField, Random, ZPhi};

type Sum = BTreeMap<Term, i64>;

fn word(text: &str) -> Word {
    text.parse().unwrap()
}

fn group(kind: &str, max_length: Option<usize>) -> Group {
    Group::new(&System::named(kind).unwrap(), max_length).unwrap()
}

fn kazhdan_lusztig(group: &Group) -> KazhdanLusztig<'_> {
    let mut basis = KazhdanLusztig::new(group);
    basis.extend(group.max_length()).unwrap();
    basis
}

fn bases(group: &Group) -> Bases<'_> {
    let mut bases = Bases::new(group, None, usize::MAX, 1);
    while bases.length() < group.max_length() {
        bases.advance(&|_, _| ()).unwrap();
    }
    bases
}

/// Each p-canonical element, in the Kazhdan–Lusztig basis.
fn elements(bases: &Bases, prime: Prime) -> Vec<Sum> {
    let mut elements: Vec<Sum> = (0..bases.group().count()).map(|w| [((w, 0), 1)].into()).collect();
    for (other, w, correction) in (1..=bases.length()).flat_map(|length| bases.corrections(length))
    {
        elements[w].extend(correction.iter().copied().filter(|_| other == prime));
    }
    elements
}

fn subtract(sum: &mut Sum, element: &Sum, shift: i32, factor: i64) {
    for (&(x, degree), n) in element {
        *sum.entry((x, degree + shift)).or_default() -= factor * n;
    }
    sum.retain(|_, n| *n != 0);
}

fn form(leaves: &Leaves, word: &Word, endpoint: &Word) -> Form {
    Form::new(leaves, word, endpoint, usize::MAX, &|_, _| ()).unwrap()
}

fn matrix(rows: &[&[(i64, i64)]]) -> Matrix {
    rows.iter().map(|row| row.iter().map(|&(m, n)| ZPhi::new(m, n)).collect()).collect()
}

/// Holds the characters and the ranks of some words against those of Coxeter 3. Returns the
/// elementary divisors of each block with d ≥ 0.
fn against_coxeter3(kind: &str, lengths: std::ops::RangeInclusive<usize>) -> Vec<Vec<ZPhi>> {
    let lines = include_str!("../../tests/forms/multiplicities.txt").lines();
    let cases = lines.map(|line| line.split(' ').collect::<Vec<&str>>());
    let cases: Vec<Vec<&str>> =
        cases.filter(|case| case[0] == kind && lengths.contains(&case[1].len())).collect();
    let group = group(kind, Some(cases.iter().map(|case| case[1].len()).max().unwrap()));
    let (basis, leaves) = (kazhdan_lusztig(&group), Leaves::new(group.system(), Convention::Eager));
    let mut divisors = Vec::new();
    for case in cases {
        let term = |text: &&str| {
            let [z, d, n] = text.split(':').collect::<Vec<&str>>()[..] else { panic!("{text}") };
            ((group.walk(0, &word(z)).unwrap(), d.parse().unwrap()), n.parse().unwrap())
        };
        let (letters, expected): (Word, Sum) =
            (word(case[1]), case[2..].iter().map(term).collect());
        let character = Chain::of_word(&letters).character(&basis, 0);
        assert_eq!(character.into_iter().filter(|((_, d), _)| *d >= 0).collect::<Sum>(), expected);

        let mut ranks = Sum::new();
        let w = group.walk(0, &letters).unwrap();
        for z in (0..=w).filter(|&z| group.bruhat_le(z, w)) {
            let blocks = form(&leaves, &letters, group.word(z)).blocks;
            for block in blocks.into_iter().filter(|block| block.defect >= 0) {
                if !block.divisors.is_empty() {
                    ranks.insert((z, block.defect), block.divisors.len() as i64);
                }
                divisors.push(block.divisors);
            }
        }
        assert_eq!(ranks, expected, "{kind} {letters}");
    }
    divisors
}

#[test]
fn ranks_are_the_multiplicities_of_coxeter3() {
    for kind in ["G2", "A3", "B3", "H3", "D4", "F4", "A2~"] {
        against_coxeter3(kind, 1..=11);
    }
}

#[test]
#[ignore = "slow"]
fn long_words_have_the_ranks_of_coxeter3_and_those_of_h3_only_units() {
    against_coxeter3("F4", 12..=12);
    against_coxeter3("H4", 14..=14);
    let blocks = against_coxeter3("H3", 1..=15);
    assert!(blocks.iter().flatten().all(|divisor| *divisor == ZPhi::new(1, 0)));
    // The identity has one more.
    assert_eq!(blocks.len() + 1, 1866);
}

#[test]
fn the_newton_basis_gives_the_form_of_light_leaves() {
    let random = &mut Random::from_seed(1);
    let cases = [("G2", "ststs"), ("B3", "stsutstu"), ("C3", "tstutstu"), ("D4", "ustvustvu")];
    for (kind, letters) in cases.into_iter().chain([("H3", "ststutstsu"), ("A1~", "stststs")]) {
        let (group, letters) = (group(kind, Some(letters.len())), word(letters));
        let w = group.walk(0, &letters).unwrap();
        for z in (0..=w).filter(|&z| group.bruhat_le(z, w)) {
            let paths = Paths::new(&group, Chain::of_word(&letters), z);
            for convention in [Convention::Eager, Convention::Lazy] {
                let form = form(&Leaves::new(group.system(), convention), &letters, group.word(z));
                assert_eq!(form.subexpressions, paths.count());
                for block in form.blocks {
                    assert_eq!(paths.count_with_defect(block.defect), block.rows.len() as f64);
                    let matrix = Block::new(&group, &paths, block.defect).unwrap().matrix;
                    assert_eq!(smith::elementary_divisors(&matrix, random), block.divisors);
                }
            }
        }
    }
}

/// The bases by their definition: from the light leaves of every block of every fixed word.
fn assert_plain(kind: &str, max_length: Option<usize>) {
    let group = group(kind, max_length);
    let (basis, leaves) = (kazhdan_lusztig(&group), Leaves::new(group.system(), Convention::Eager));
    let blocks = |w: Id| -> Vec<(Term, Vec<ZPhi>)> {
        let at = |z: Id| {
            let blocks = form(&leaves, group.word(w), group.word(z)).blocks.into_iter();
            blocks.map(move |block| ((z, block.defect), block.divisors))
        };
        (0..w).filter(|&z| group.bruhat_le(z, w)).flat_map(at).collect()
    };
    let blocks: Vec<Vec<(Term, Vec<ZPhi>)>> = (0..group.count()).map(blocks).collect();
    let norms = blocks.iter().flatten().flat_map(|(_, divisors)| divisors).map(ZPhi::norm);
    let factors =
        norms.flat_map(|norm| prime::factors(norm.magnitude().clone().into(), 1000).unwrap());
    let bases = bases(&group);
    let mut primes: BTreeSet<Prime> =
        factors.flat_map(|p| Prime::over(group.system(), p)).collect();
    primes.extend(bases.primes().map(|(prime, _)| prime));
    assert!(!primes.is_empty());
    for prime in primes {
        let mut plain: Vec<Sum> = Vec::new();
        for (w, blocks) in blocks.iter().enumerate() {
            let mut element: Sum =
                Chain::of_word(group.word(w)).character(&basis, 0).into_iter().collect();
            for ((z, defect), divisors) in blocks {
                let diagonal =
                    divisors.iter().filter(|&d| rank::at(&vec![vec![d.clone()]], prime) == 1);
                subtract(&mut element, &plain[*z], *defect, diagonal.count() as i64);
            }
            plain.push(element);
        }
        assert_eq!(elements(&bases, prime), plain, "{kind} {prime:?}");
    }
}

#[test]
fn the_savings_change_no_basis() {
    for (kind, max_length) in
        [("G2", None), ("B3", None), ("C3", None), ("A1~", Some(9)), ("A2~", Some(8))]
    {
        assert_plain(kind, max_length);
    }
}

#[test]
#[ignore = "slow"]
fn the_savings_change_no_basis_in_rank_four() {
    for (kind, max_length) in [("D4", 12), ("B4", 11), ("C4", 11), ("F4", 10), ("I2(5)xB2", 9)] {
        assert_plain(kind, Some(max_length));
    }
}

/// Whatever the chain, its character less the summands that its ranks count is the same element. In
/// H4 this tries links of every kind, at primes of every kind.
#[test]
fn every_chain_gives_the_same_elements() {
    let group = group("H4", Some(20));
    let (bases, basis, mut chains) = (bases(&group), kazhdan_lusztig(&group), Chains::new(&group));
    (0..20).for_each(|length| chains.extend(&group, length));
    let mut tried = BTreeSet::new();
    for (prime, w, _) in bases.corrections(20).filter(|&(prime, ..)| tried.insert(prime)) {
        let elements = elements(&bases, prime);
        for (_, chain) in chains.of(w).step_by(7) {
            let character = chain.character(&basis, 0);
            let mut rest: Sum = character.iter().map(|(&term, &n)| (term, n)).collect();
            for (&(z, defect), &n) in character.iter().filter(|&(&(z, _), _)| z != w) {
                let block = Block::new(&group, &Paths::new(&group, chain.clone(), z), defect.abs())
                    .unwrap();
                assert_eq!(
                    rank::at(&block.matrix, Prime::over(group.system(), 1_000_039)[0]) as i64,
                    n
                );
                subtract(&mut rest, &elements[z], defect, rank::at(&block.matrix, prime) as i64);
            }
            assert_eq!(rest, elements[w], "{chain} at {prime:?}");
        }
    }
    assert_eq!(tried.len(), 4);
}

/// For each prime, one element from the light leaves of its fixed word, down to the first term of its
/// correction.
#[test]
#[ignore = "slow"]
fn light_leaves_confirm_the_first_primes_of_h4() {
    let group = group("H4", Some(20));
    let (bases, basis) = (bases(&group), kazhdan_lusztig(&group));
    let (leaves, mut tried) = (Leaves::new(group.system(), Convention::Eager), BTreeSet::new());
    for (prime, _) in bases.primes() {
        let all = (1..=20).flat_map(|length| bases.corrections(length));
        let all = all.filter(|found| found.0 == prime);
        let (_, w, correction) =
            all.min_by_key(|(_, w, terms)| group.length(*w) - group.length(terms[0].0.0)).unwrap();
        let (elements, lowest) = (elements(&bases, prime), correction[0].0.0);
        let character = Chain::of_word(group.word(w)).character(&basis, lowest);
        let mut rest: Sum = character.iter().map(|(&term, &n)| (term, n)).collect();
        for z in character.keys().map(|&(z, _)| z).filter(|&z| z != w).collect::<BTreeSet<Id>>() {
            for block in form(&leaves, group.word(w), group.word(z)).blocks {
                let rank = rank::at(&block.matrix, prime);
                subtract(&mut rest, &elements[z], block.defect, rank as i64);
            }
        }
        let high = |sum: &Sum| sum.clone().split_off(&(lowest, i32::MIN));
        assert_eq!(high(&rest), high(&elements[w]), "{prime:?}");
        tried.insert(prime.p);
    }
    assert_eq!(tried, [2, 3, 5, 11].into());
}

/// Products with b_r, on either side, have nonnegative coefficients in the basis, and the inverse of
/// an element is that of the inverse.
fn assert_positive(basis: &KazhdanLusztig, elements: &[Sum]) {
    let group = basis.group;
    let factors = (0..group.system().rank()).flat_map(|r| [r, LEFT + r]);
    for (w, element) in elements.iter().enumerate() {
        let inverse = element.iter().map(|(&(x, degree), &n)| ((group.inverse(x), degree), n));
        assert_eq!(inverse.collect::<Sum>(), elements[group.inverse(w)]);
        for r in factors.clone().filter(|&r| group.try_times(w, r).is_some()) {
            let mut product = Sum::new();
            for (&term, n) in element {
                basis.product(term, r, |term, mu| *product.entry(term).or_default() += n * mu);
            }
            while let Some((&(z, degree), &n)) = product.last_key_value() {
                assert!(n > 0, "{} times {r}", group.word(w));
                subtract(&mut product, &elements[z], degree, n);
            }
        }
    }
}

#[test]
fn bases_are_positive_and_closed_under_inversion() {
    let finite = ["G2", "B3", "C3", "D4", "B4", "C4", "F4"].map(|kind| (kind, None));
    for (kind, max_length) in finite.into_iter().chain([("H4", Some(21)), ("A2~", Some(14))]) {
        let group = group(kind, max_length);
        let (bases, basis) = (bases(&group), kazhdan_lusztig(&group));
        assert!(bases.primes().count() > 0);
        bases.primes().for_each(|(prime, _)| assert_positive(&basis, &elements(&bases, prime)));
    }
}

#[test]
#[ignore = "slow"]
fn the_shipped_table_of_h4_is_positive_and_closed_under_inversion() {
    let rows = include_str!("../../certificate/forms/h4.csv").lines().skip(1);
    let rows: Vec<Vec<&str>> = rows.map(|line| line.split(',').collect()).collect();
    let group = group("H4", rows.iter().map(|row| row[2].len()).max());
    let (basis, id) = (kazhdan_lusztig(&group), |text: &str| group.walk(0, &word(text)).unwrap());
    for prime in rows.iter().map(|row| &row[..2]).collect::<BTreeSet<&[&str]>>() {
        let mut elements: Vec<Sum> = (0..group.count()).map(|w| [((w, 0), 1)].into()).collect();
        for row in rows.iter().filter(|row| row[..2] == *prime) {
            elements[id(row[2])]
                .insert((id(row[3]), row[4].parse().unwrap()), row[5].parse().unwrap());
        }
        assert_positive(&basis, &elements);
    }
}

#[test]
fn a_job_without_room_is_refused_with_advice() {
    let group = group("H4", Some(26));
    let mut bases = Bases::new(&group, None, 30 << 20, 8);
    let error = std::iter::repeat_with(|| bases.advance(&|_, _| ()))
        .take(26)
        .find_map(Result::err)
        .unwrap();
    assert!(error.to_string().contains(&format!("try --max-length {}", bases.length())), "{error}");
    assert!(bases.length() > 14);
}

#[test]
fn a_lift_is_taken_only_when_a_fresh_prime_confirms_it() {
    let random = &mut Random::from_seed(2);
    let truth = matrix(&[&[(1, 2), (i64::MAX, -7)], &[(0, 0), (-5, i64::MIN)]]);
    let mut image = |truth: &Matrix| {
        let field = PrimeField::random_with_bits(31, random);
        let values: Vec<Vec<u64>> =
            truth.iter().map(|row| row.iter().map(|x| field.embed(x)).collect()).collect();
        (field, values)
    };
    let ((field, values), vector) = (image(&truth), vec![12345, 67891]);
    let product = values.iter().map(|row| lift::dot(&field, row, &vector)).collect();
    let checks = [Check { field, vector, product }];
    assert_eq!(lift::checked(&checks, &mut || image(&truth)).unwrap(), truth);
    let other = matrix(&[&[(1, 2), (0, 0)], &[(0, 0), (0, 0)]]);
    assert!(lift::checked(&checks, &mut || image(&other)).is_err());
}

/// The primes lie at the ends of both kinds of arithmetic, where the sums are nearest to overflow.
#[test]
fn a_rank_survives_long_sums() {
    let random = &mut Random::from_seed(4);
    let mut rows: Vec<Vec<u64>> =
        (0..280).map(|_| (0..300).map(|_| random.below(1 << 40)).collect()).collect();
    let sum = (0..300).map(|j| rows.iter().map(|row| row[j]).sum()).collect();
    rows.push(sum);
    let row = |row: &Vec<u64>| row.iter().map(|&m| ZPhi::new(m, 0)).collect();
    let matrix: Matrix = rows.iter().map(row).collect();
    for p in [4093, 4099, u64::MAX - 58] {
        assert_eq!(rank::at(&matrix, Prime { p, phi: None }), 280);
    }
}

/// A diagonal matrix, hidden by random steps on rows and columns.
#[test]
fn elementary_divisors_and_ranks_survive_a_change_of_basis() {
    let (system, random) = (System::h3(), &mut Random::from_seed(3));
    let (root5, eleven) = (ZPhi::new(-1, 2), ZPhi::new(3, 1));
    let last = &(&root5 * &eleven) * &ZPhi::new(6, 0);
    let diagonal = [ZPhi::new(0, 1), ZPhi::new(2, 0), root5.clone(), last.clone()];
    let mut hidden: Matrix = vec![vec![ZPhi::default(); 6]; 6];
    diagonal.iter().enumerate().for_each(|(i, d)| hidden[i][i] = d.clone());
    for _ in 0..60 {
        let (i, j) = (random.below(6) as usize, random.below(5) as usize + 1);
        let (factor, other) =
            (ZPhi::new(random.below(3), random.below(2)), hidden[(i + j) % 6].clone());
        hidden[i].iter_mut().zip(&other).for_each(|(x, y)| *x += &(&factor * y));
        hidden = (0..6).map(|j| hidden.iter().map(|row| row[j].clone()).collect()).collect();
    }
    let divisors = smith::elementary_divisors(&hidden, random);
    let norms: Vec<String> = divisors.iter().map(|d| d.norm().magnitude().to_string()).collect();
    assert_eq!(norms, ["1", "1", "20", "1980"]);

    let suspects = rank::suspects(&system, &hidden, 4).unwrap().into_iter();
    let ranks = suspects.map(|prime| (prime.p, prime.phi, rank::at(&hidden, prime)));
    let drops: Vec<(u64, Option<u64>, usize)> = ranks.filter(|&(.., rank)| rank < 4).collect();
    assert_eq!(drops, [(2, None, 2), (3, None, 3), (5, Some(3), 2), (11, Some(8), 3)]);
    assert!(rank::suspects(&system, &hidden, 5).is_err());
}

#[test]
fn primes_are_named_by_the_residue_of_phi() {
    let residues = |kind: &str, p: u64| -> Vec<Option<u64>> {
        Prime::over(&System::named(kind).unwrap(), p).iter().map(|prime| prime.phi).collect()
    };
    assert_eq!(residues("H4", 11), [Some(4), Some(8)]);
    assert_eq!(
        [residues("H4", 5), residues("H4", 7), residues("F4", 11)],
        [[Some(3)], [None], [None]]
    );
    let p: u64 = u64::MAX - 94;
    for phi in residues("H3", p) {
        let phi = u128::from(phi.unwrap());
        assert_eq!((phi * phi - phi - 1) % u128::from(p), 0);
    }
    let number = num_bigint::BigInt::from(1_000_003_u64 * 998_244_353) << 70;
    assert_eq!(prime::factors(number, 10), Some([2, 1_000_003, 998_244_353].into()));
}
