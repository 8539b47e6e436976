//! The benchmark: `cargo bench` prints the tables of `docs/performance.md`.
//!
//! After `--`, `--gap` adds the GAP modes `exact` and `freivalds`, and `--gap-full` all three.

mod inputs;
mod process;

use std::fs::{self, File};
use std::io::BufWriter;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use h3cert::bench::{self, Phase};
use h3cert::{Arithmetic, Relation};
use process::Usage;

const CERTIFICATE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/certificate/h3.txt");
const COXETER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/relations/h3-coxeter.txt");
/// A quick command is run this many times, and a slow one once.
const RUNS: usize = 11;
/// The paper's producer took 2 hours on 32 threads.
const PUBLISHED_CORE_SECONDS: f64 = 64.0 * 3600.0;

fn main() -> Result<()> {
    let asked = |flag: &str| std::env::args().any(|argument| argument == flag);
    let paper = Relation::named("paper").context("no such relation")?;
    if asked("--phases") {
        return print_phases(
            &paper,
            if asked("rational") { Arithmetic::Rational } else { Arithmetic::Modular },
        );
    }
    // `cargo test --all-targets` runs this too, without the flag that `cargo bench` passes.
    if !asked("--bench") {
        return Ok(());
    }
    let cores = std::thread::available_parallelism()?.get();
    println!("{cores} cores, {}.\n", std::env::consts::ARCH);
    println!("| command | wall (s) | CPU (s) | peak (MiB) |\n| --- | ---: | ---: | ---: |");
    let [one, two] = producer_rows(cores)?;
    row("`verify`", RUNS, &["verify", CERTIFICATE])?;
    let modes = if asked("--gap-full") { 3 } else { 2 * usize::from(asked("--gap")) };
    for mode in &["exact", "freivalds", "full"][..modes] {
        row(
            &format!("`verify --gap --mode {mode}`"),
            1,
            &["verify", "--gap", "--mode", mode, CERTIFICATE],
        )?;
    }
    growth_rows(&paper)?;
    println!(
        "| the paper's producer, as published: 32 threads, other hardware | 7200 | {PUBLISHED_CORE_SECONDS} | 30720 |"
    );
    println!("\nTwo threads are {:.2} times as fast as one.", one.wall / two.wall);
    println!(
        "The published core time is {:.0} times that on two threads here.\n",
        PUBLISHED_CORE_SECONDS / two.cpu
    );
    phase_table()?;
    floor_table(&paper, one)
}

fn row(label: &str, runs: usize, arguments: &[&str]) -> Result<Usage> {
    let usage = process::median(runs, arguments)?;
    println!("| {label} | {:.3} | {:.3} | {:.0} |", usage.wall, usage.cpu, usage.mebibytes);
    Ok(usage)
}

/// Returns the modular runs on one and on two threads.
fn producer_rows(cores: usize) -> Result<[Usage; 2]> {
    let mut usages = Vec::new();
    for (arithmetic, runs, most) in [("modular", RUNS, 32), ("rational", 1, 1)] {
        let mut counts = vec![1, 2, cores, most];
        counts.sort_unstable();
        counts.dedup();
        for threads in counts.iter().map(usize::to_string) {
            let arguments = ["produce", "--arithmetic", arithmetic, "--threads", &threads];
            usages.push(row(&format!("`{}`", arguments.join(" ")), runs, &arguments)?);
        }
    }
    Ok([usages[0], usages[1]])
}

fn growth_rows(paper: &Relation) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let [long, long_certificate, large] = ["long", "long-certificate", "large"]
        .map(|name| folder.path().join(name).display().to_string());
    fs::write(&long, inputs::longer_paths(&paper.to_string()))?;
    inputs::write_larger_file(
        &fs::read_to_string(CERTIFICATE)?,
        &mut BufWriter::new(File::create(&large)?),
    )?;
    row("`produce --type A3`", RUNS, &["produce", "--type", "A3"])?;
    row("`produce --type B3`", RUNS, &["produce", "--type", "B3"])?;
    row("`produce`, H3 cut at (uts)^5", RUNS, &["produce", "--relation", COXETER])?;
    row("`produce`, paths ten times as long", RUNS, &["produce", "--relation", &long])?;
    process::median(1, &["produce", "--relation", &long, "-o", &long_certificate])?;
    row("`verify`, paths ten times as long", RUNS, &["verify", &long_certificate])?;
    row("`verify`, a file ten times as large", RUNS, &["verify", &large]).map(drop)
}

/// The child's side of [`phase_table`]: one line of milliseconds.
fn print_phases(paper: &Relation, arithmetic: Arithmetic) -> Result<()> {
    let reading = bench::phases(paper, arithmetic)?;
    let total = reading.phases.iter().sum();
    let summary =
        [total, total - reading.parallel, reading.longest_task, total - reading.overlapped];
    reading.phases.iter().chain(&summary).for_each(|time| print!("{} ", time.as_secs_f64() * 1e3));
    Ok(())
}

/// Each run has a process of its own, so that nothing is cached.
fn phase_table() -> Result<()> {
    const TOTAL: usize = Phase::ALL.len();
    let run = |arithmetic: &str| -> Result<Vec<f64>> {
        let output =
            Command::new(std::env::current_exe()?).args(["--phases", arithmetic]).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout)?.split_whitespace().map(|time| Ok(time.parse()?)).collect()
    };
    let mut modular: Vec<Vec<f64>> = (0..RUNS).map(|_| run("modular")).collect::<Result<_>>()?;
    modular.sort_by(|a, b| a[TOTAL].total_cmp(&b[TOTAL]));
    let columns = [&modular[RUNS / 2], &run("rational")?];
    println!("| on one thread | modular (ms) | rational (ms) |\n| --- | ---: | ---: |");
    let summary = ["in all", "serial part", "longest task", "critical path"];
    for (i, name) in Phase::ALL.map(Phase::name).iter().chain(&summary).enumerate() {
        println!("| {name} | {:.1} | {:.1} |", columns[0][i], columns[1][i]);
    }
    // On P cores, the time lies between max(work/P, path) and (work − path)/P + path.
    let [modular, rational] = columns.map(|times| {
        let (work, path) = (times[TOTAL], times[TOTAL + 3]);
        format!("{:.0} to {:.0}", work / ((work - path) / 32.0 + path), (work / path).min(32.0))
    });
    println!("| speed-up that they allow on 32 cores | {modular} | {rational} |\n");
    Ok(())
}

fn floor_table(paper: &Relation, run: Usage) -> Result<()> {
    let [solver, check] = bench::products(paper)?;
    let [narrow, vector, wide] = bench::product_times()?;
    println!(
        "The run does {solver} products in the solver, and {check} in the self-check at {:.2} ns.\n",
        wide * 1e9
    );
    println!(
        "| the solver's tight loop | one product (ns) | floor (s) | CPU on one thread / floor |"
    );
    println!("| --- | ---: | ---: | ---: |");
    for (name, time) in
        [("one product at a time", narrow), ("its kernel, with vector instructions if any", vector)]
    {
        let floor = solver as f64 * time + check as f64 * wide;
        println!("| {name} | {:.2} | {floor:.3} | {:.1} |", time * 1e9, run.cpu / floor);
    }
    Ok(())
}
