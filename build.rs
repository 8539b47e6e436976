//! Lists the GAP verifier's files, so that the binary embeds them all: `gap/verify` and `gap/*.g`.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=gap");
    let mut entries: Vec<String> = Vec::new();
    for file in fs::read_dir("gap")? {
        let name = file?.file_name().to_string_lossy().into_owned();
        if name == "verify" || name.ends_with(".g") && !name.starts_with('.') {
            let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/gap/", {name:?})"#);
            entries.push(format!("({name:?}, include_str!({path}))"));
        }
    }
    entries.sort();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(out.join("gap_sources.rs"), format!("&[{}]", entries.join(",\n")))
}
