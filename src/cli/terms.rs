//! The arguments that `show`, `draw`, `export` and `specialize` share: a file, and some of its terms.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::input;
use crate::certificate::Expansion;
use crate::coxeter::Word;
use crate::render::Selection;

#[derive(clap::Args)]
#[group(skip)]
pub struct Terms {
    /// The certificate, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// Only the terms whose endpoint has this length
    #[arg(long, value_name = "K")]
    layer: Option<usize>,
    /// Only the terms with this endpoint: any word in s, t, u, or 1 for the identity
    #[arg(long, value_name = "WORD", value_parser = endpoint)]
    endpoint: Option<Word>,
}

fn endpoint(text: &str) -> Result<Word> {
    if text == "1" { Ok(Word::default()) } else { text.parse() }
}

impl Terms {
    /// The ids of the flags that choose terms.
    pub const FILTERS: [&str; 2] = ["layer", "endpoint"];

    pub fn read(&self) -> Result<(Expansion, Selection)> {
        let certificate = input::certificate(&self.file)?;
        let expansion = certificate.expansion().with_context(|| input::name(&self.file))?;
        let system = expansion.relation.system();
        self.endpoint.iter().try_for_each(|word| system.check_letters(word))?;
        let endpoint = self.endpoint.as_ref().map(|word| system.product(word));
        if let Some(layer) = self.layer {
            let last = expansion.degrees.len() - 1;
            ensure!(
                layer <= last,
                "there is no layer {layer}: in {system} they run from 0 to {last}"
            );
            if let Some(w) = endpoint {
                let (name, length) = (system.name(w), system.length(w));
                ensure!(length == layer, "the endpoint {name} is in layer {length}, not {layer}");
            }
        }
        Ok((expansion, Selection { layer: self.layer, endpoint }))
    }
}
