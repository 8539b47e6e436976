use crate::support::*;

#[test]
fn the_verdict_names_the_relation_and_the_bound() {
    let verdict =
        "VERIFIED H3 utstuststuststs -> ststsutstsutstu, 1 turn, mode native, error at most 2^-";
    assert_eq!(run("verify certificate/h3.txt").ok(), format!("{verdict}43\n"));
    assert!(
        run("verify --rounds 2 --seed 5 certificate/h3.txt")
            .ok()
            .ends_with(&format!("seed\n{verdict}86\n"))
    );
    run("verify --rounds 0 certificate/h3.txt").fails(2, "--rounds");
    run("verify --mode exact certificate/h3.txt").fails(2, "--gap");
}

#[test]
fn a_wrong_coefficient_in_h3_is_traced_to_its_block() {
    let clean = read("certificate/h3.txt");
    // 1, the solver's two primes, and 2^64.
    for change in ["1", "2147483579", "2305843009213693951", "18446744073709551616"] {
        pipe(format!("{clean}C 12398 16435 0 1 0 0 {change}"), "verify -")
            .rejects("step 6: the two sides differ in the block of sts, in layer 3");
    }
    pipe(format!("{clean}C 32767 32767 0 0 0 1 0"), "verify -").rejects("in layer 15");
}

#[test]
fn every_record_of_a_small_certificate_matters() {
    let clean = run("produce --type B3 --start utstutsts").ok();
    let lines: Vec<&str> = clean.lines().filter(|line| line.starts_with("C ")).collect();
    assert_eq!(lines.len(), 27);
    for line in lines {
        pipe(clean.replace(&format!("{line}\n"), ""), "verify -").rejects("step 6");
        pipe(format!("{clean}{line}"), "verify -").rejects("step 6");
    }
}

#[test]
fn each_step_names_what_it_rejects() {
    let clean = read("certificate/h3.txt");
    let changed = |old: &str, new: &str| pipe(clean.replacen(old, new, 1), "verify -");
    changed("SOURCE ut", "SOURCE uu").rejects("step 2: SOURCE: uustuststuststs is not reduced");
    changed("MOVE R st 1\n", "").rejects("step 2: path R ends at tststutstsutstu");
    changed("C 12398 16435 0 0 1", "C 12398 16435 0 0 2")
        .rejects("step 3: the record C 12398 16435 in line");
    changed("POINT 1 2 1 1", "POINT 1 2 -1 1")
        .rejects("step 4: the point in line 66 lies on the root hyperplane");
    changed("POINT 11 1 1 1\n", "").rejects("step 5: layer 11 has 0 points");
    changed("POINT 2 1 2 1", "POINT 2 5 1 1").rejects("step 5: layer 2 has 2 independent points");
}

#[test]
#[cfg_attr(not(unix), ignore = "needs bash")]
fn a_missing_gap_is_explained() {
    finish(command("verify --gap certificate/h3.txt").env("GAP", "no-such-gap"), b"")
        .fails(2, "apt install gap-core");
}

#[test]
#[ignore = "needs GAP; run `cargo test --release -- --ignored`"]
fn the_embedded_gap_verifier_runs_in_any_folder_and_leaves_nothing() {
    let (folder, clean) =
        (tempfile::tempdir().unwrap(), run("produce --type B3 --start utstutsts").ok());
    let gap = |flags: &str, input: &str| {
        finish(
            command(&format!("verify --gap {flags} -"))
                .current_dir(&folder)
                .env("TMPDIR", folder.path()),
            input.as_bytes(),
        )
    };
    assert_eq!(gap("", &clean).ok(), "VERIFIED B3 utstutsts -> ststutstu, 1 turn, mode exact\n");
    assert!(gap("--mode freivalds --rounds 2 --seed 1 --jobs 1", &clean).ok().ends_with("2^-64\n"));
    assert!(gap("--mode full --job 2/3", &clean).ok().starts_with("VERIFIED SHARE 2/3 ONLY"));
    gap("", &format!("{clean}{}", clean.lines().last().unwrap())).rejects("step 6");
    gap("", "nonsense").fails(2, "line 1");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
#[cfg(unix)]
fn an_interrupted_gap_run_gives_no_verdict_and_leaves_nothing() {
    use std::os::unix::fs::PermissionsExt;
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let (tools, scratch) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        // In place of GAP, a worker that says who it is, and then never ends.
        let (gap, note) = (tools.path().join("gap"), tools.path().join("gap.pid"));
        std::fs::write(
            &gap,
            "#!/bin/sh\necho $$ > \"$0.new\"; mv \"$0.new\" \"$0.pid\"; exec sleep 600\n",
        )
        .unwrap();
        std::fs::set_permissions(&gap, std::fs::Permissions::from_mode(0o755)).unwrap();
        let mut command = command("verify --gap --jobs 1 certificate/h3.txt");
        command
            .env("GAP", &gap)
            .env("TMPDIR", scratch.path())
            .stdout(std::process::Stdio::piped())
            .stderr(std::process::Stdio::null());
        let mut child = command.spawn().unwrap();
        while !note.exists() {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        let worker: i32 = std::fs::read_to_string(&note).unwrap().trim().parse().unwrap();
        // SAFETY: `kill` takes no pointers.
        assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
        // SAFETY: as above; the signal 0 only asks whether the process exists.
        assert_eq!(unsafe { libc::kill(worker, 0) }, -1);
        assert_eq!(std::fs::read_dir(&scratch).unwrap().count(), 0);
    }
}
