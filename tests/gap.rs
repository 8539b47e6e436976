//! Black-box tests of the GAP verifier. They need GAP, so `cargo test` skips them:
//!
//! ```text
//! cargo test --release --test gap -- --ignored
//! ```
#![cfg(unix)]

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStderr, Command, Stdio};

use tempfile::{TempDir, tempdir};

const MODES: [&str; 3] = ["exact", "freivalds", "full"];
const B3_STATEMENT: &str = "B3 utstustst -> tstsutstu, 1 turn, mode";

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn case(name: &str) -> PathBuf {
    in_repository("tests/cases").join(name)
}

fn real_gap() -> OsString {
    std::env::var_os("GAP").unwrap_or_else(|| "gap".into())
}

/// `gap/verify` with options separated by spaces, run from outside the repository.
fn verify(options: &str, file: impl AsRef<Path>) -> Command {
    let mut command = Command::new(in_repository("gap/verify"));
    command.args(options.split_whitespace()).arg(file.as_ref());
    command.current_dir("/").stdin(Stdio::null());
    command
}

#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn run(command: &mut Command) -> Outcome {
    let output = command.output().expect("the command starts");
    Outcome {
        status: output.status.code(),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

impl Outcome {
    fn verdict(&self) -> &str {
        self.stdout.lines().last().unwrap_or("")
    }

    #[track_caller]
    fn assert_verdict(&self, status: i32, start: &str) {
        assert_eq!(self.status, Some(status), "{self:#?}");
        assert!(self.verdict().starts_with(start), "{self:#?}");
    }

    #[track_caller]
    fn assert_error(&self, cause: &str) {
        assert_eq!((self.status, &*self.stdout), (Some(2), ""), "{self:#?}");
        assert!(self.stderr.contains(cause), "{self:#?}");
    }
}

/// A script that stands in for GAP. It can run the real one as `$REAL_GAP`.
fn wrap_gap(command: &mut Command, folder: &Path, script: &str) {
    let path = folder.join("wrapped-gap");
    // A child writes the file: a handle of ours could leak into another test's fork and make
    // the script "busy".
    let written = Command::new("sh")
        .args(["-c", r#"printf '#!/bin/sh\n%s\n' "$1" >"$0""#])
        .arg(&path)
        .arg(script)
        .status();
    assert!(written.unwrap().success());
    fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    command.env("GAP", path).env("REAL_GAP", real_gap());
}

/// A copy of a certificate with more records at its end.
fn forge(folder: &TempDir, certificate: &Path, records: &str) -> PathBuf {
    let path = folder.path().join("forged.txt");
    fs::write(&path, fs::read_to_string(certificate).unwrap() + records).unwrap();
    path
}

/// These hold every file of `tests/cases` and every forgery of a B3 certificate to all modes.
#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn the_tests_written_in_gap_pass() {
    let outcome = run(Command::new(real_gap())
        .args(["-q", "-A", "-r", "--quitonbreak"])
        .arg(in_repository("gap/tests/run.g"))
        .stdin(Stdio::null()));
    outcome.assert_verdict(0, "ALL ");
    assert_eq!(outcome.stderr, "");
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn every_mode_gives_one_verdict_for_several_workers() {
    for (options, end) in [
        ("--jobs 2", "exact"),
        ("--jobs=3 --mode=full", "full"),
        ("--jobs 2 --mode freivalds", "freivalds, error at most 2^-32"),
        ("--jobs 1 --mode freivalds --rounds 3 --seed 7", "freivalds, error at most 2^-96"),
    ] {
        let outcome = run(&mut verify(options, case("b3.txt")));
        outcome.assert_verdict(0, "VERIFIED");
        assert_eq!(outcome.verdict(), format!("VERIFIED {B3_STATEMENT} {end}"));
    }
    for mode in MODES {
        let options = format!("--jobs 2 --mode {mode}");
        run(&mut verify(&options, case("wrong-monomial.txt")))
            .assert_verdict(1, "REJECTED at step 6: layer ");
    }
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn a_count_of_turns_other_than_one_gets_a_note() {
    let outcome = run(&mut verify("--jobs 1", case("zero-turns.txt")));
    outcome.assert_verdict(0, "VERIFIED I2(3)xA1 stsu -> stsu, 0 turns, mode exact");
    assert!(outcome.stdout.starts_with("note: the paths differ by 0"));
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn shares_say_so_and_together_run_every_job_once() {
    let mut jobs = Vec::new();
    let mut total = 0;
    for share in ["1/2", "2/2"] {
        let options = format!("--mode full --jobs 2 --job {share}");
        let outcome = run(&mut verify(&options, case("b3.txt")));
        outcome.assert_verdict(0, &format!("VERIFIED SHARE {share} ONLY: {B3_STATEMENT}"));
        for line in outcome.stderr.lines().filter(|l| l.starts_with("job ")) {
            let fields: Vec<&str> = line.split([' ', '/', ':']).collect();
            jobs.push(fields[1].parse::<usize>().unwrap());
            total = fields[2].parse().unwrap();
        }
    }
    jobs.sort_unstable();
    assert!(total > 4);
    assert_eq!(jobs, (1..=total).collect::<Vec<_>>());
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn what_the_producer_writes_for_small_types_is_proved() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("certificate.txt");
    for (name, cut) in [
        ("A3", ""),
        ("B3", ""),
        ("B3", "--start stsutstut"),
        ("B3", "--start utstustst --end utstustst"),
        ("I2(2)xA1", ""),
        ("I2(4)xA1", ""),
        ("I2(5)xA1", ""),
        ("I2(6)xA1", ""),
    ] {
        let produced = run(Command::new(env!("CARGO_BIN_EXE_h3cert"))
            .args(["produce", "--type", name])
            .args(cut.split_whitespace())
            .arg("-o")
            .arg(&path));
        assert_eq!(produced.status, Some(0), "{produced:#?}");
        let outcome = run(&mut verify("--jobs 1", &path));
        outcome.assert_verdict(0, &format!("VERIFIED {name} "));
        assert!(outcome.verdict().ends_with(", 1 turn, mode exact"), "{outcome:#?}");
    }
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn standard_input_and_odd_paths_are_read_and_never_evaluated() {
    let utf16 = File::open(case("utf16-le.txt")).unwrap();
    run(verify("--jobs 2", "-").stdin(utf16)).assert_verdict(0, "VERIFIED A3 ");

    let folder = tempdir().unwrap();
    let name = "-é \"); QuitGap(1); ' $(touch evaluated) `touch evaluated`.gz";
    fs::copy(case("a3.txt"), folder.path().join(name)).unwrap();
    run(verify("--jobs 1 --", name).current_dir(&folder)).assert_verdict(0, "VERIFIED A3 ");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn unreadable_files_and_bad_usage_name_their_cause() {
    for (name, cause) in [
        ("doubled-source.txt", "doubled-source.txt: line 21: a second"),
        ("empty.txt", "empty.txt: the file is empty"),
        ("nul-in-comment.txt", "line 21: a NUL character"),
        ("absent.txt", "absent.txt: no such file"),
        (".", "is a folder"),
    ] {
        run(&mut verify("--jobs 1", case(name))).assert_error(cause);
    }
    for (options, cause) in [
        ("--mode fast", "--mode takes"),
        ("--jobs 0", "--jobs takes"),
        ("--job 3/2", "K in --job"),
        ("--job 2", "--job takes K/N"),
        ("--mode freivalds --rounds 0", "--rounds takes"),
        ("--mode freivalds --seed x", "--seed takes"),
        ("--seed 1", "belong to --mode freivalds"),
        ("--quick", "unknown option"),
        ("other.txt", "exactly one"),
    ] {
        run(&mut verify(options, case("a3.txt"))).assert_error(cause);
    }
    run(verify("", case("a3.txt")).env("GAP", "no-such-gap")).assert_error("apt install gap-core");
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn a_file_may_have_64_mib_and_no_more() {
    let folder = tempdir().unwrap();
    let last = "\nC 14 7 0 0 0 1 0"; // a forgery, which shows that the end is read
    let room = (64 << 20) - fs::read(case("a3.txt")).unwrap().len() - last.len();
    let largest = forge(&folder, &case("a3.txt"), &("#".repeat(room) + last));
    run(&mut verify("--jobs 1", largest)).assert_verdict(1, "REJECTED at step 6: ");
    let too_large = forge(&folder, &case("a3.txt"), &("#".repeat(room + 1) + last));
    run(&mut verify("--jobs 1", too_large)).assert_error("larger than 64 MiB");
}

/// Adds 1 to one coefficient of the H3 certificate, and expects the fault in its layer.
fn assert_h3_forgery_is_rejected(mode: &str, record: &str, layer: u32) {
    let folder = tempdir().unwrap();
    let forged = forge(&folder, &in_repository("certificate/h3.txt"), record);
    run(&mut verify(&format!("--mode {mode} --jobs 1"), forged))
        .assert_verdict(1, &format!("REJECTED at step 6: layer {layer}, "));
}

const IN_LAYER_1: &str = "C 517 14879 0 0 0 1 0\n";
const OF_DEGREE_4: &str = "C 110 31 1 1 2 1 0\n";

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn exact_rejects_one_wrong_h3_coefficient() {
    assert_h3_forgery_is_rejected("exact", IN_LAYER_1, 1);
    assert_h3_forgery_is_rejected("exact", OF_DEGREE_4, 5);
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn freivalds_rejects_one_wrong_h3_coefficient() {
    assert_h3_forgery_is_rejected("freivalds", IN_LAYER_1, 1);
    assert_h3_forgery_is_rejected("freivalds", OF_DEGREE_4, 5);
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn one_worker_that_does_not_finish_cleanly_is_never_a_success() {
    for second_worker in [
        "exit 0",
        "echo VERIFIED; exit 0",
        r#""$REAL_GAP" "$@"; exit 1"#,
        r#""$REAL_GAP" "$@" | sed '$d'; exit 0"#,
        r#"H3CERT_SHARE=1/2 exec "$REAL_GAP" "$@""#,
    ] {
        let folder = tempdir().unwrap();
        let mut command = verify("--jobs 2", case("b3.txt"));
        let script = format!(
            "if [ $H3CERT_WORKER = 2 ]; then {second_worker}; fi\nexec \"$REAL_GAP\" \"$@\""
        );
        wrap_gap(&mut command, folder.path(), &script);
        run(&mut command).assert_error("worker 2 of 2 died");
    }
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn a_gap_error_is_never_a_success() {
    let folder = tempdir().unwrap();
    let sources = folder.path().join("a \"copy\" of gap");
    let copied = run(Command::new("cp").arg("-R").args([&in_repository("gap"), &sources]));
    assert_eq!(copied.status, Some(0));
    let run_copy = || {
        run(Command::new("bash")
            .arg(sources.join("verify"))
            .args(["--jobs", "1"])
            .arg(case("b3.txt")))
    };
    run_copy().assert_verdict(0, "VERIFIED B3 ");

    let broken = sources.join("difference.g");
    let text = fs::read_to_string(&broken).unwrap();
    for damage in ["H3C.Mix := {at, records, images} -> 1 / 0;", "if then"] {
        fs::write(&broken, format!("{text}{damage}\n")).unwrap();
        run_copy().assert_error("died without a verdict");
    }
    fs::remove_file(&broken).unwrap();
    run_copy().assert_error("died without a verdict");
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn running_out_of_memory_is_never_a_success() {
    let folder = tempdir().unwrap();
    let run_in_100_mib = |file: &Path| {
        let mut command = verify("--jobs 1", file);
        wrap_gap(&mut command, folder.path(), r#"exec "$REAL_GAP" "$@" -m 64m -K 100m"#);
        run(&mut command)
    };
    run_in_100_mib(&case("a3.txt")).assert_verdict(0, "VERIFIED A3 ");
    let true_but_large = forge(&folder, &case("a3.txt"), &"C 14 7 0 0 0 0 0\n".repeat(1_000_000));
    let outcome = run_in_100_mib(&true_but_large);
    outcome.assert_error("died without a verdict");
    assert!(outcome.stderr.contains("cannot extend the workspace"), "{outcome:#?}");
}

/// A run of mode `full` on H3 that has got as far as step 6, in a process group of its own.
struct LongRun {
    folder: TempDir,
    launcher: Child,
    _progress: BufReader<ChildStderr>,
    workers: Vec<String>,
}

fn signal(name: &str, process: &str) -> bool {
    let script = r#"kill -s "$0" -- "$1""#;
    run(Command::new("bash").args(["-c", script, name, process])).status == Some(0)
}

/// Tests started in the background of a script inherit an ignored SIGINT, which bash cannot trap.
fn hear_sigint(command: &mut Command) {
    unsafe extern "C" {
        fn signal(number: i32, handler: usize) -> usize;
    }
    const SIGINT: i32 = 2;
    const SIG_DFL: usize = 0;
    // SAFETY: `signal` is async-signal-safe, so it may be called between fork and exec.
    unsafe {
        command.pre_exec(|| {
            signal(SIGINT, SIG_DFL);
            Ok(())
        });
    }
}

impl LongRun {
    fn start() -> Self {
        let folder = tempdir().unwrap();
        let (temporary, ids) = (folder.path().join("tmp"), folder.path().join("ids"));
        fs::create_dir(&temporary).unwrap();
        let mut command = verify("--jobs 2 --mode full", in_repository("certificate/h3.txt"));
        let script = r#"echo $$ >>"$IDS"; exec "$REAL_GAP" "$@""#;
        wrap_gap(&mut command, folder.path(), script);
        command.env("TMPDIR", &temporary).env("IDS", &ids);
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        hear_sigint(&mut command);
        let mut launcher = command.process_group(0).spawn().unwrap();

        let mut progress = BufReader::new(launcher.stderr.take().unwrap());
        let mut lines = progress.by_ref().lines();
        assert!(lines.any(|line| line.unwrap().starts_with("job ")));
        let ids = fs::read_to_string(ids).unwrap();
        let workers: Vec<String> = ids.lines().map(String::from).collect();
        assert_eq!(workers.len(), 2);
        assert!(workers.iter().all(|worker| signal("0", worker)));
        assert_eq!(fs::read_dir(&temporary).unwrap().count(), 1);
        Self { folder, launcher, _progress: progress, workers }
    }

    /// The status as a shell reports it, once it is clear that nothing is printed or left behind.
    fn finish(self) -> i32 {
        let output = self.launcher.wait_with_output().unwrap();
        assert_eq!(output.stdout, b"");
        assert!(!self.workers.iter().any(|worker| signal("0", worker)));
        let left = fs::read_dir(self.folder.path().join("tmp")).unwrap();
        assert_eq!(left.count(), 0);
        let status = output.status;
        status.code().or(status.signal().map(|n| 128 + n)).unwrap()
    }
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn a_killed_worker_is_never_a_success() {
    let run = LongRun::start();
    assert!(signal("KILL", &run.workers[1]));
    assert_eq!(run.finish(), 2);
}

#[test]
#[ignore = "needs GAP: cargo test --release --test gap -- --ignored"]
fn ctrl_c_and_sigterm_leave_no_worker_and_no_file() {
    let run = LongRun::start();
    assert!(signal("INT", &format!("-{}", run.launcher.id())));
    assert_eq!(run.finish(), 130);

    let run = LongRun::start();
    assert!(signal("TERM", &run.launcher.id().to_string()));
    assert_eq!(run.finish(), 143);
}
