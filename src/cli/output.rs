//! Writing a command's result: to standard output, or to a file that is replaced whole.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// The `-o` flag.
#[derive(clap::Args)]
pub struct Output {
    /// Write to this file, replacing it atomically, instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    fn file(&self) -> Option<&Path> {
        // Standard output may be a file that is being appended to, and must not be replaced.
        let is_standard =
            |path: &Path| ["-", "/dev/stdout", "/dev/fd/1"].iter().any(|name| path == *name);
        self.output.as_deref().filter(|path| !is_standard(path))
    }

    /// Whether the result goes to a terminal that shows colours, and NO_COLOR does not forbid them.
    pub fn takes_colour(&self) -> bool {
        self.file().is_none()
            && anstream::stdout().current_choice() == anstream::ColorChoice::AlwaysAnsi
    }

    /// Catches a mistyped path before a long computation.
    pub fn check(&self) -> Result<()> {
        let Some(path) = self.file() else { return Ok(()) };
        ensure!(!path.is_dir(), "cannot write {}: it is a folder", path.display());
        ensure!(
            folder(path).is_dir(),
            "cannot write {}: there is no folder {}",
            path.display(),
            folder(path).display()
        );
        Ok(())
    }

    pub fn write(&self, text: &str) -> Result<()> {
        self.check()?;
        let Some(path) = self.file() else { return print(text) };
        ignore_closed_pipe(replace(path, text))
            .with_context(|| format!("cannot write {}", path.display()))
    }
}

/// Writes to standard output.
pub fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    ignore_closed_pipe(written).context("cannot write to standard output")
}

/// A reader that stops early, like `head`, has all that it wants.
fn ignore_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes a new file beside the old one, and renames it only once it is safely on disk.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return File::options().write(true).open(path)?.write_all(text.as_bytes());
    }
    // Through a symbolic link, it is the file that is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let create = |path: &Path| File::create_new(path);
    let mut new = tempfile::Builder::new().prefix(".h3cert-").make_in(folder(&path), create)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(text.as_bytes())?;
    new.as_file().sync_all()?;
    new.persist(&path).map(drop).map_err(|failure| failure.error)
}
