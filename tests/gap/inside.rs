//! The verifier inside a GAP session, without the launcher.

use std::fs;
use std::process::{Command, Stdio};

use tempfile::{TempDir, tempdir};

use crate::support::*;

/// These hold every file of `tests/cases`, and forgeries of whole certificates, to all modes.
#[test]
#[ignore = "needs GAP"]
fn the_tests_written_in_gap_pass() {
    let outcome = run(Command::new(real_gap())
        .args(["-q", "--bare", "-r", "--quitonbreak"])
        .arg(in_repository("gap/tests/run.g"))
        .stdin(Stdio::null()));
    outcome.assert_verdict(0, "ALL ");
    assert_eq!(outcome.stderr, "");
}

/// The verdicts on the files of a folder, after a shell script has prepared it.
fn verdicts(folder: &TempDir, prepare: &str, files: &str) -> Vec<String> {
    let session = format!(
        r#"Read(GAPInfo.SystemEnvironment.LOAD); SizeScreen([200]);;
        for file in {files} do Print(H3C.Verify(file, rec(progress := Ignore)).verdict, "\n"); od;"#
    );
    fs::write(folder.path().join("session.g"), session).unwrap();
    let outcome = run(Command::new("sh")
        .args(["-c", &format!(r#"{prepare} "$0" -q --bare -r --quitonbreak session.g"#)])
        .arg(real_gap())
        .env("LOAD", in_repository("gap/load.g"))
        .env("A3", case("a3.txt"))
        .current_dir(folder)
        .stdin(Stdio::null()));
    outcome.stdout.lines().map(String::from).collect()
}

#[test]
#[ignore = "needs GAP"]
fn a_slow_pipe_is_read_to_its_end() {
    let feed = r#"mkfifo f; (cat "$A3"; sleep 1; echo C 14 7 0 0 0 5 0) >f &"#;
    let found = verdicts(&tempdir().unwrap(), feed, r#"["f"]"#);
    assert!(found[0].starts_with("REJECTED at step 6: "), "{found:?}");
}

#[test]
#[ignore = "needs GAP"]
fn a_packed_file_never_stands_in_for_the_named_one() {
    let pack = r#"gzip <"$A3" >x.txt.gz;"#;
    let found = verdicts(&tempdir().unwrap(), pack, r#"["x.txt", "x.txt.gz"]"#);
    assert_eq!(found, ["no such file", "GAP would unpack a .gz file: use gap/verify"]);
}
