//! The enlarged inputs, for the rows on growth.

use std::fmt::Write;

use anyhow::Result;

/// The same ends, with each path ten times as long: it goes to and fro before it sets out.
pub fn longer_paths(relation: &str) -> String {
    let mut lines: Vec<&str> = relation.lines().filter(|line| !line.starts_with("MOVE")).collect();
    for side in ["MOVE L", "MOVE R"] {
        let path: Vec<&str> = relation.lines().filter(|line| line.starts_with(side)).collect();
        for reach in [path.len(); 4].into_iter().chain([path.len().div_ceil(2)]) {
            lines.extend(path[..reach].iter().chain(path[..reach].iter().rev()));
        }
        lines.extend(path);
    }
    lines.join("\n")
}

/// Writes the same certificate with each `C` record split into ten that add up to it. It goes
/// straight to the file, because a child's peak memory is never reported as less than this process's.
pub fn write_larger_file(certificate: &str, file: &mut impl std::io::Write) -> Result<()> {
    for line in certificate.lines() {
        let mut text = String::new();
        if let ["C", e, f, a, b, c, m, n] = line.split(' ').collect::<Vec<&str>>()[..] {
            let (m, n): (i64, i64) = (m.parse()?, n.parse()?);
            writeln!(text, "C {e} {f} {a} {b} {c} {} {}", m - 9, n + 9)?;
            text += &format!("C {e} {f} {a} {b} {c} 1 -1\n").repeat(9);
        } else {
            writeln!(text, "{line}")?;
        }
        file.write_all(text.as_bytes())?;
    }
    Ok(file.flush()?)
}
