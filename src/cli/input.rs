//! Reading the file that a command names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};

use crate::certificate::Certificate;

/// The certificate in a file, or on standard input for `-`. An error names the file.
pub fn certificate(path: &Path) -> Result<Certificate> {
    open(path).map_err(Into::into).and_then(Certificate::read).with_context(|| name(path))
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

pub fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}
