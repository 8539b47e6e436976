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
const RUNS: usize = 31;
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
    let modular = producer_rows("modular", RUNS, vec![1, 2, cores, 32], &[2])?;
    let (one, two, pair) = (modular[0], modular[1], modular[modular.len() - 1]);
    producer_rows("rational", 1, vec![1, 2, cores], &[])?;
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
    let (speed_up, ceiling) = (one.wall / two.wall, 2.0 * one.wall / pair.wall);
    println!(
        "\nTwo threads are {speed_up:.2} times as fast as one; two separate processes, {ceiling:.2} times."
    );
    println!(
        "The published core time is {:.0} times that on two threads here.\n",
        PUBLISHED_CORE_SECONDS / two.cpu
    );
    phase_table()?;
    floor_table(&paper, one)
}

fn print_row(label: &str, usage: Usage) {
    println!("| {label} | {:.3} | {:.3} | {:.0} |", usage.wall, usage.cpu, usage.mebibytes);
}

fn row(label: &str, runs: usize, arguments: &[&str]) -> Result<()> {
    print_row(
        label,
        process::medians(runs, &[arguments], |arguments| process::once(arguments))?[0],
    );
    Ok(())
}

/// `produce` on several numbers of threads, and then as several processes of one thread each.
fn producer_rows(
    arithmetic: &str,
    runs: usize,
    mut threads: Vec<usize>,
    copies: &[usize],
) -> Result<Vec<Usage>> {
    threads.sort_unstable();
    threads.dedup();
    let jobs: Vec<(usize, usize)> = threads
        .iter()
        .map(|&threads| (1, threads))
        .chain(copies.iter().map(|&copies| (copies, 1)))
        .collect();
    let usages = process::medians(runs, &jobs, |(copies, threads)| {
        process::side_by_side(
            *copies,
            &["produce", "--arithmetic", arithmetic, "--threads", &threads.to_string()],
        )
    })?;
    for (&(copies, threads), &usage) in jobs.iter().zip(&usages) {
        let beside = if copies > 1 {
            format!(", the slowest of {copies} side by side")
        } else {
            String::new()
        };
        print_row(
            &format!("`produce --arithmetic {arithmetic} --threads {threads}`{beside}"),
            usage,
        );
    }
    Ok(usages)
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
    process::once(&["produce", "--relation", &long, "-o", &long_certificate])?;
    row("`verify`, paths ten times as long", RUNS, &["verify", &long_certificate])?;
    row("`verify`, a file ten times as large", RUNS, &["verify", &large])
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
        "| products counted | solver | self-check | ns each | floor (s) | CPU on one thread / floor |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (i, counted) in ["all", "of two nonzero scalars"].into_iter().enumerate() {
        for (pace, time) in [("one at a time", narrow), ("through the solver's kernel", vector)] {
            let (solver, check) = (solver[i], check[i]);
            let floor = solver as f64 * time + check as f64 * wide;
            let times = format!("{:.2} and {:.2}", time * 1e9, wide * 1e9);
            println!(
                "| {counted}, {pace} | {solver} | {check} | {times} | {floor:.3} | {:.1} |",
                run.cpu / floor
            );
        }
    }
    Ok(())
}
