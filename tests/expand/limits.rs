//! Very long and very deep texts, with 2 GiB of memory where a shell can set that.

use super::*;

fn capped(input: &str, arguments: &[&str]) -> Run {
    if !cfg!(target_os = "linux") {
        return pipe(input, arguments);
    }
    let mut shell = Command::new("sh");
    finish(
        shell.args(["-c", "ulimit -v 2097152 && exec \"$@\"", "sh", BINARY]).args(arguments),
        input.as_bytes(),
    )
}

fn expand_file(text: &str) -> Run {
    capped(text, &["expand", "--file", "-", "--format", "certificate", "--threads", "2"])
}

fn doubled(first: &str, step: &str, times: usize) -> String {
    format!("let f = {first}\n{}f", format!("let f = {step}\n").repeat(times))
}

#[test]
fn past_a_limit_the_status_is_2() {
    for (text, cause) in [
        ("(".repeat(100_000), "nested deeper than the limit of 100"),
        ("flip(".repeat(100_000), "nested deeper than the limit of 100"),
        (format!("id({}", "[".repeat(100_000)), "nested deeper than the limit of 100"),
        (format!("type {}", "[".repeat(100_000)), "nested deeper than the limit of 100"),
        (doubled("id(s)", "f + id(s)", 101), "sums are nested deeper than the limit of 100"),
        (doubled("cup(s) ; cap(s)", "f ; f", 99), "limit of 100000 generators"),
        (
            doubled("braid(s,u) ; braid(u,s)", "f ; f", 15) + &" ; f".repeat(999),
            "limit of 2000000 steps",
        ),
        (doubled("3", "f * f", 99), "1000 digits"),
        (doubled("id(s)/3", "f ; f", 99), "1000 digits"),
        (doubled("3 * id(s)", "f ; f", 15), "1000 digits"),
        ("9".repeat(1001), "1000 digits"),
        ("9".repeat(1_000_000), "limit"),
        ("2^99999999999999999999".into(), "limit of 10000"),
        ("a_s^201".into(), "limit of 200"),
        ("a_s^200 * kill(s)".into(), "400"),
        (
            "type E8\n(a_s + a_t + a_u + a_v + a_w + a_x + a_y + a_z)^200".into(),
            "limit of 10000 terms",
        ),
        ("1+".repeat(1_000_001), "limit of 2000000 symbols"),
        ("(a_s + a_t + a_u)^50".into(), "limit of 1000 points"),
        ("id(s^19)".into(), "18"),
        ("id(s^25)".into(), "25 strands are past the limit of 24"),
        (vec!["id(s)"; 100_000].join("*"), "25 strands"),
        ("(create(s)*create(s) ; cap(s)) * id(t^23)".into(), "25 strands"),
        ("id(s^18)".into(), "unknowns"),
        ("type E8\nid(stuvwxyz) * a_s^99".into(), "unknowns"),
    ] {
        expand_file(&text).is_refused(cause);
    }
}

#[test]
fn long_chains_and_deep_brackets_below_the_limits_are_expanded() {
    let records = |text: &str| {
        let certificate = expand_file(text).ends(0);
        certificate[certificate.find("\nC ").unwrap()..].trim().to_string()
    };
    assert_eq!(records(&vec!["id(s)"; 100_001].join(" ; ")), "C 1 1 0 0 0 1 0");
    assert_eq!(
        records(&format!("id(su){}", ";braid(s,u);braid(u,s)".repeat(50_000))),
        "C 3 3 0 0 0 1 0"
    );
    assert_eq!(records(&vec!["a_t"; 100_000].join("\n+ ")), "C 0 0 0 1 0 100000 0");
    assert_eq!(records(&vec!["id(s)"; 99_000].join("+")), "C 1 1 0 0 0 99000 0");
    assert_eq!(
        records(&format!("{}id(s){}", "id(s)+(".repeat(99), ")".repeat(99))),
        "C 1 1 0 0 0 100 0"
    );
    assert_eq!(records(&doubled("id(s)", "flip(f) ; f", 50_000)), "C 1 1 0 0 0 1 0");
}

#[test]
fn hom_has_limits() {
    capped("", &["hom", "s^64", "s"]).is_refused("limit of 63 letters");
    let free = "--cartan=[[2,-2,-2],[-2,2,-2],[-2,-2,2]]";
    capped("", &["hom", free, "(stu)^14", "(stu)^14"])
        .is_refused("limit of 3000000 group elements");
    capped("", &["hom", "s^21", "s", "--list"]).is_refused("limit of 20 letters");
    capped("", &["hom", "s^20", "s^20", "--list"]).is_refused("limit of 1000000");
}
