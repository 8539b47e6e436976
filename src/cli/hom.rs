//! `h3cert hom`

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result, ensure};
use num_bigint::BigUint;

use super::output::Formatted;
use super::system::{LeavesFlag, SystemFlags, Words};
use super::terminal;
use crate::coxeter::hecke::{self, coefficient_degree};
use crate::coxeter::{Element, Mask, System, Word};
use crate::render::json::{Json, object};
use crate::render::{forms, text};

/// The limits of `--list`.
const MAX_LISTED_LETTERS: usize = 20;
const MAX_LISTED: u128 = 1_000_000;

/// Give the graded rank of Hom(X, Y), its dimension in one degree, or its double leaves
#[derive(clap::Args)]
#[command(after_help = "Examples:
  h3cert hom --type A3 stusts tsusts
  h3cert hom --type A3 stusts tsusts --degree 2
  h3cert hom sts s --list
  h3cert hom --type H4 '(stuv)^10' '(vuts)^10'

The rank is over the polynomials in the simple roots, each of degree 2. The term n·q^d stands for n
double leaves of degree d. Nothing here depends on --leaves.")]
pub struct Args {
    /// The source: any word, or 1 for the empty one
    #[arg(value_name = "X")]
    source: String,
    /// The target
    #[arg(value_name = "Y")]
    target: String,
    /// Also give the dimension of the part of this degree
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(i32).range(-1_000_000..=1_000_000))]
    degree: Option<i32>,
    /// List the double leaves; with --degree, those whose multiples span that degree
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    system: SystemFlags,
    #[command(flatten)]
    words: Words,
    #[command(flatten)]
    leaves: LeavesFlag,
    #[command(flatten)]
    output: Formatted<Format>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

struct Hom {
    system: System,
    source: Word,
    target: Word,
    /// The number of double leaves of each degree.
    rank: BTreeMap<i32, u128>,
    degree: Option<i32>,
    listed: Option<Vec<DoubleLeaf>>,
}

struct DoubleLeaf {
    e: Mask,
    f: Mask,
    endpoint: Element,
    degree: i32,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let system = self.system.system()?;
        let source = self.words.read(&system, &self.source).context("the source")?;
        let target = self.words.read(&system, &self.target).context("the target")?;
        let format = self.output.format()?;
        let longer = source.len().max(target.len());
        ensure!(
            !self.list || longer <= MAX_LISTED_LETTERS,
            "--list: a word has more than the limit of {MAX_LISTED_LETTERS} letters"
        );
        let counts = terminal::with_progress("counting", |progress| {
            let (done, all) = (AtomicUsize::new(0), 2 * (source.len() + target.len()));
            hecke::double_leaves(&system, &source, &target, &|| {
                progress(done.fetch_add(1, Ordering::Relaxed) + 1, all);
            })
        })?;
        let mut rank = BTreeMap::new();
        for ((_, degree), count) in counts {
            *rank.entry(degree).or_default() += count;
        }
        let mut hom = Hom { system, source, target, rank, degree: self.degree, listed: None };
        hom.listed = self.list.then(|| hom.list()).transpose()?;
        self.output.write(&match format {
            Format::Text => hom.text(),
            Format::Json => format!("{:#}\n", hom.json()),
        })
    }
}

impl Hom {
    /// Each double leaf counts once for each monomial that brings it to this degree.
    fn dimension(&self, k: i32) -> BigUint {
        let variables = self.system.rank();
        let monomials = |d: usize| {
            num_integer::binomial(BigUint::from(d + variables - 1), (variables - 1).into())
        };
        let multiples = |(&degree, &count): (&i32, &u128)| {
            Some(monomials(coefficient_degree(k, degree)?) * count)
        };
        self.rank.iter().filter_map(multiples).sum()
    }

    /// By endpoint, from the longest down, then by e and f.
    fn list(&self) -> Result<Vec<DoubleLeaf>> {
        let system = &self.system;
        let is_wanted =
            |degree: i32| self.degree.is_none_or(|k| coefficient_degree(k, degree).is_some());
        let count: u128 =
            self.rank.iter().filter(|entry| is_wanted(*entry.0)).map(|entry| entry.1).sum();
        ensure!(
            count <= MAX_LISTED,
            "--list: {count} double leaves are past the limit of {MAX_LISTED}"
        );
        let [below, above] = [&self.source, &self.target].map(|word| {
            let mut masks: HashMap<Element, BTreeMap<i32, Vec<Mask>>> = HashMap::new();
            let halves = system.endpoints(word).into_iter().zip(system.defects(word));
            for (e, (w, defect)) in Mask::all(word.len()).zip(halves) {
                masks.entry(w).or_default().entry(defect.into()).or_default().push(e);
            }
            masks
        });
        let mut leaves = Vec::new();
        for (&endpoint, lower) in &below {
            for (j, fs) in above.get(&endpoint).into_iter().flatten() {
                for (i, es) in lower.iter().filter(|(i, _)| is_wanted(*i + j)) {
                    let pairs = es.iter().flat_map(|&e| fs.iter().map(move |&f| (e, f)));
                    leaves.extend(pairs.map(|(e, f)| DoubleLeaf { e, f, endpoint, degree: i + j }));
                }
            }
        }
        leaves.sort_by_key(|leaf| {
            let (length, word) = system.key(leaf.endpoint);
            (std::cmp::Reverse(length), word, leaf.e, leaf.f)
        });
        Ok(leaves)
    }

    fn text(&self) -> String {
        // The grading is not called v, which is a generator from rank 4 on.
        let term = |(&degree, &count): (&i32, &u128)| match (count, degree) {
            (_, 0) => count.to_string(),
            (1, 1) => "q".into(),
            (1, _) => format!("q^{degree}"),
            (_, 1) => format!("{count}q"),
            _ => format!("{count}q^{degree}"),
        };
        let mut fields = vec![
            ("type", text::system(&self.system)),
            ("source", self.source.name()),
            ("target", self.target.name()),
            ("rank", self.rank.values().sum::<u128>().to_string()),
            ("graded rank", self.rank.iter().map(term).collect::<Vec<String>>().join(" + ")),
        ];
        fields.extend(
            self.degree.map(|k| ("dimension", format!("{} in degree {k}", self.dimension(k)))),
        );
        let mut out = text::fields(&fields);
        if let Some(leaves) = &self.listed {
            out += "\n      e        f  degree  endpoint\n";
            for DoubleLeaf { e, f, endpoint, degree } in leaves {
                let _ =
                    writeln!(out, "{e:>7}  {f:>7}  {degree:>6}  {}", self.system.name(*endpoint));
            }
        }
        out
    }

    fn json(&self) -> Json {
        let term = |(&degree, count): (&i32, &u128)| object! {"degree" => degree, "count" => Json::number(count)};
        let leaf = |leaf: &DoubleLeaf| {
            let endpoint = self.system.word(leaf.endpoint).to_string();
            object! {"e" => leaf.e.0, "f" => leaf.f.0, "degree" => leaf.degree, "endpoint" => endpoint}
        };
        object! {
            "type" => self.system.type_name(),
            "cartan" => forms::cartan(&self.system),
            "source" => self.source.to_string(),
            "target" => self.target.to_string(),
            "graded_rank" => Json::list(self.rank.iter().map(term)),
            "degree" => self.degree,
            "dimension" => self.degree.map(|k| Json::number(self.dimension(k))),
            "double_leaves" => self.listed.as_ref().map(|leaves| Json::list(leaves.iter().map(leaf))),
        }
    }
}
