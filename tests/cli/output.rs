use std::fs;
use std::process::Stdio;

use crate::support::*;

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("it's a φ.txt");
    fs::write(&path, "old").unwrap();
    finish(command("produce --start st -o").arg(&path), b"").fails(2, "not a word of w0");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(finish(command("produce --type B3 -o").arg(&path), b"").ok(), "");
    assert_eq!(fs::read_to_string(&path).unwrap(), run("produce --type B3").ok());
    assert!(finish(command("verify").arg(&path), b"").ok().starts_with("VERIFIED B3"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    finish(command("produce -o").arg(folder.path()), b"").fails(2, "it is a folder");
    finish(command("produce -o").arg(folder.path().join("no/such")), b"")
        .fails(2, "there is no folder");
}

#[test]
#[cfg(unix)]
fn a_link_and_the_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    finish(command("produce --type A3 -o").arg(&link), b"").ok();
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap().starts_with("TYPE A3"));
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "old").unwrap();
    let mut shell = std::process::Command::new("sh");
    shell
        .args(["-c", "trap '' XFSZ; ulimit -f 8; exec \"$0\" produce -o out", BINARY])
        .current_dir(&folder);
    finish(&mut shell, b"").fails(2, "cannot write out");
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child =
        command("produce -q").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs /dev/full")]
fn a_full_disk_is_an_error() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let output = command("produce --type A3").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write to standard output"));
}

#[test]
fn naming_standard_output_keeps_what_it_is_appended_to() {
    let log = tempfile::NamedTempFile::new().unwrap();
    fs::write(&log, "old\n").unwrap();
    let end = fs::File::options().append(true).open(&log).unwrap();
    assert!(command("produce -q --type A3 -o /dev/stdout").stdout(end).status().unwrap().success());
    assert!(fs::read_to_string(&log).unwrap().starts_with("old\nTYPE A3\n"));
}
