//! What `expand`, `equal` and `draw` share: a text in the language, and the relations that it names.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::system::{LeavesFlag, SystemFlags, Words};
use super::{input, produce};
use crate::certificate::decode::{bytes, decode};
use crate::certificate::{Certificate, Relation};
use crate::language::{self, Parsed, Relations, Setting};

/// The flags that say how a morphism is read.
#[derive(clap::Args)]
#[group(skip)]
pub struct SettingFlags {
    #[command(flatten)]
    system: SystemFlags,
    #[command(flatten)]
    pub words: Words,
    #[command(flatten)]
    leaves: LeavesFlag,
}

impl SettingFlags {
    pub fn setting(&self) -> Result<Setting> {
        Ok(Setting {
            system: self.system.given()?,
            numbering: self.words.numbering(),
            leaves: self.leaves.given(),
        })
    }
}

/// The parser of an argument that may start with a minus, but is not a mistyped flag.
pub fn not_a_flag(text: &str) -> Result<String> {
    ensure!(!text.starts_with("--"), "there is no such flag");
    Ok(text.into())
}

/// Takes what follows the morphisms, so that it is a mistyped flag that is blamed, not its value.
#[derive(clap::Args)]
#[group(skip)]
pub struct Surplus {
    #[arg(hide = true)]
    surplus: Vec<String>,
}

impl Surplus {
    pub fn check(&self) -> Result<()> {
        let Some(first) = self.surplus.first() else { return Ok(()) };
        bail!("unexpected argument {first:?}: a morphism is one argument, in quotes")
    }
}

#[derive(Clone, Copy)]
pub enum Text<'a> {
    Argument(&'a str),
    /// Standard input for `-`.
    File(&'a Path),
}

impl Text<'_> {
    /// What `parse` makes of the text. A file names other files from its own folder.
    pub fn read<T>(self, parse: &dyn Fn(&str, Relations) -> Result<T>) -> Result<T> {
        let path = match self {
            Self::Argument(text) => {
                return parse(text, &|name| relation(Path::new(""), name)).map_err(|error| {
                    if Relation::named(text).is_some() {
                        anyhow!("{text} is a relation; the difference of its paths is 'left({text}) - right({text})'")
                    } else if text == "-" || Path::new(text).is_file() {
                        anyhow!("this is not a morphism; to read one from there, give --file {text}")
                    } else {
                        error
                    }
                });
            }
            Self::File(path) => path,
        };
        let read = || {
            let (bytes, folder) = (bytes(input::open(path)?)?, path.parent().unwrap_or(path));
            let parsed = parse(&decode(&bytes)?, &|name| relation(folder, name));
            if parsed.is_err() && Certificate::read(&bytes[..]).is_ok() {
                bail!(
                    "this is a certificate; the difference of its paths is left(\"FILE\") - right(\"FILE\")"
                );
            }
            parsed
        };
        read().with_context(|| input::name(path))
    }
}

pub fn morphism(text: Text, setting: &Setting) -> Result<Parsed> {
    text.read(&|text, relations| language::morphism(text, setting, relations))
}

/// A built-in relation, or else that of a file.
pub fn relation(folder: &Path, name: &str) -> Result<Relation> {
    Relation::named(name).map_or_else(|| produce::named_or_read(&folder.join(name)), Ok)
}
