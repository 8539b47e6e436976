//! What `expand`, `equal` and `draw` share: a text in the language, and the relations that it names.

use std::path::Path;

use anyhow::{Context, Error, Result, anyhow, bail, ensure};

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
                let parsed = parse(text, &|name| relation(Path::new(""), name));
                return parsed.map_err(|error| mistaken_argument(text).unwrap_or(error));
            }
            Self::File(path) => path,
        };
        let read = || {
            let (bytes, folder) = (bytes(input::open(path)?)?, path.parent().unwrap_or(path));
            let text = decode(&bytes)?;
            let parsed = parse(&text, &|name| relation(folder, name));
            parsed.map_err(|error| mistaken_file(&text).unwrap_or(error))
        };
        read().with_context(|| input::name(path))
    }
}

/// What an argument is, if it is not a morphism at all.
fn mistaken_argument(text: &str) -> Option<Error> {
    if Relation::named(text).is_some() {
        let difference = format!("left({text}) - right({text})");
        return Some(anyhow!(
            "{text} is a relation; the difference of its paths is '{difference}'"
        ));
    }
    let is_file = text == "-" || Path::new(text).is_file();
    is_file.then(|| anyhow!("this is not a morphism; to read one from there, give --file {text}"))
}

fn mistaken_file(text: &str) -> Option<Error> {
    // This spares a long text in the language a second reading.
    text.find("SOURCE")?;
    let advice = match Certificate::read(text.as_bytes()).ok()?.relation().has_paths() {
        true => "the difference of its paths is left(\"FILE\") - right(\"FILE\")",
        false => "`h3cert show` prints its morphism",
    };
    Some(anyhow!("this is a certificate; {advice}"))
}

pub fn morphism(text: Text, setting: &Setting) -> Result<Parsed> {
    text.read(&|text, relations| language::morphism(text, setting, relations))
}

/// A built-in relation, or else that of a file.
pub fn relation(folder: &Path, name: &str) -> Result<Relation> {
    Relation::named(name).map_or_else(|| produce::named_or_read(&folder.join(name)), Ok)
}
