use std::process::Command;

use crate::support::*;

fn verify(text: &str) -> Run {
    finish(Command::new(root("gap/forms/verify")).arg("-"), text.as_bytes())
}

fn certificate(arguments: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("certificate.txt");
    run(&format!("basis {arguments} --certificate {}", path.display())).ok();
    std::fs::read_to_string(path).unwrap()
}

#[track_caller]
fn rejects(text: &str, cause: &str) {
    let run = verify(text);
    assert_eq!(run.status, Some(1), "{}{}", run.out, run.err);
    assert!(run.out.starts_with("REJECTED: ") && run.out.contains(cause), "{}", run.out);
}

const B2: &str = "CARTAN 2 0 -2 0\nCARTAN -1 0 2 0\n";

#[test]
#[ignore = "needs GAP"]
fn h3_has_no_bad_prime() {
    assert_eq!(
        verify(&read("certificate/forms/h3.txt")).ok(),
        "VERIFIED [[2,-phi,0],[-phi,2,-1],[0,-1,2]] has no bad prime: 8 unit minor(s)\n"
    );
}

#[test]
#[ignore = "needs GAP"]
fn the_proof_for_h3_needs_its_minors_and_its_cartan_matrix() {
    let good = read("certificate/forms/h3.txt");
    let last = good.lines().last().unwrap();
    rejects(&good.replace(last, ""), "no minor for ststutstsuts at ststsutsts");
    rejects(&good.replace("4 5 7 9 11 12\n", "4 5 7 9 11 11\n"), "not a unit");
    let b3 = good.replace("2 0 0 -1 0 0", "2 0 -2 0 0 0").replace("CARTAN 0 -1", "CARTAN -1 0");
    rejects(&b3, "line 6: the determinant is not a unit");
}

/// The largest takes minutes; `.ci/run` has it.
#[test]
#[ignore = "needs GAP"]
fn the_table_of_h4_has_a_witness_for_each_prime() {
    let (table, witnesses) =
        (read("certificate/forms/h4.csv"), read("certificate/forms/h4-witnesses.txt"));
    for row in table.lines().skip(1).map(|line| line.split(',').collect::<Vec<&str>>()) {
        let phi = if row[1].is_empty() { "-" } else { row[1] };
        assert!(witnesses.contains(&format!("\nBAD {} {phi} ", row[0])));
    }
    let early = certificate("--type H4 --max-length 20");
    assert!(verify(&early).ok().ends_with(" has the bad primes 2, 3, 5 (phi = 3), 11 (phi = 8)\n"));
    let conjugate: String = early
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("BAD") || line.starts_with("BAD 11"))
        .collect();
    rejects(&conjugate.replace("BAD 11 8", "BAD 11 4"), "no higher");
}

#[test]
#[ignore = "needs GAP"]
fn forgeries_are_rejected() {
    let good = certificate("--type I2(5)");
    assert!(verify(&good.replace('\n', "\r\n").to_lowercase()).ok().contains("no bad prime"));
    rejects(&good.replace("MINOR tst t 1 1\n", ""), "no minor for tst at t");
    rejects(&good.replace("st 1 2 1 2", "st 1 1"), "must have the size 2");
    rejects(&good.replace("st 1 2 1 2", "st 1 1 1 1"), "not a unit");
    rejects(&good.replace("s 1 1", "s 0 1"), "defect 0");
    rejects(&good.replace("s 1 1", "s 1 99999999999999999999999"), "defect 0");
    rejects(
        &format!("{B2}GOOD\nMINOR sts s 1 1\nMINOR tst t 1 1\n"),
        "line 4: the determinant is not a unit",
    );

    assert!(verify(&format!("{B2}BAD 2 - s.t.s s 0")).ok().ends_with(" has the bad primes 2\n"));
    rejects(&format!("{B2}BAD 2 - t.s.t t 0"), "no higher");
    rejects(&format!("{B2}BAD 3 - s.t.s s 0"), "no higher");
    rejects(&format!("{B2}BAD 4 - s.t.s s 0"), "not a prime");
    rejects(&format!("{B2}BAD 2 - s.t.s t 0"), "lacks a descent");
    for chain in ["s.s.s", "sts", "t.sts.t", "s.ts"] {
        rejects(&format!("{B2}BAD 2 - {chain} s 0"), "not a chain");
    }
}

#[test]
#[ignore = "needs GAP"]
fn a_malformed_file_gets_no_verdict() {
    verify("").fails(2, "not a Cartan matrix");
    verify(B2).fails(2, "either GOOD");
    verify(&format!("{B2}Exec(\"true\");")).fails(2, "line 3: unknown record");
    verify(&format!("{B2}BAD 2 - s.u.s s 0")).fails(2, "line 3");
    verify("CARTAN 2 0 -1 0 -1 0\nCARTAN -1 0 2 0 -1 0\nCARTAN -1 0 -1 0 2 0\nGOOD")
        .fails(2, "more than the limit");
}

#[test]
fn a_gap_that_says_nothing_has_not_verified() {
    let mut command = Command::new(root("gap/forms/verify"));
    finish(command.arg("-").env("GAP", "true"), B2.as_bytes()).fails(2, "without a verdict");
}

/// With a stand-in for GAP that only waits.
#[test]
#[cfg(target_os = "linux")]
fn a_killed_run_leaves_no_process_and_no_file() {
    use std::io::{BufRead, BufReader, Read};
    use std::os::unix::process::ExitStatusExt;

    for signal in [libc::SIGTERM, libc::SIGKILL] {
        let [folder, temporary] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let gap = folder.path().join("gap");
        std::fs::write(&gap, "sleep 1; echo started >&2; exec sleep 1000").unwrap();
        let mut command = Command::new(root("gap/forms/verify"));
        command.arg(root("certificate/forms/h3.txt")).stderr(std::process::Stdio::piped());
        command.env("GAP", format!("sh {}", gap.display())).env("TMPDIR", temporary.path());
        let mut child = command.spawn().unwrap();
        let (mut errors, mut text) = (BufReader::new(child.stderr.take().unwrap()), String::new());
        errors.read_line(&mut text).unwrap();
        // SAFETY: `kill` takes no pointers, and the child has not been waited for.
        unsafe { libc::kill(child.id() as i32, signal) };
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        // The pipe ends only when the stand-in has.
        errors.read_to_string(&mut text).unwrap();
        assert_eq!(text, "started\n");
        assert!((0..600).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(50));
            temporary.path().read_dir().unwrap().next().is_none()
        }));
    }
}
