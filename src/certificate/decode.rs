//! From the bytes of a file to lines of text.

use std::borrow::Cow;
use std::io::Read;

use anyhow::{Result, anyhow, bail, ensure};

use super::limits::MAX_BYTES;

/// All the bytes of an input, unless there are too many.
pub fn bytes(input: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() <= MAX_BYTES, "larger than the limit of 64 MiB");
    Ok(bytes)
}

/// The text of a file in UTF-8, or in UTF-16 with a byte-order mark. Bytes that are not UTF-8
/// become U+FFFD, which only a comment may hold.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into(),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8_lossy(rest),
    };
    if let Some(offset) = text.find('\0') {
        bail!(
            "line {}: a NUL byte: this is a binary file, or UTF-16 without a byte-order mark",
            lines(&text[..offset]).count()
        );
    }
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(
            c.map_err(|error| anyhow!("line {}: broken UTF-16: {error}", lines(&text).count()))?,
        );
    }
    ensure!(
        rest.is_empty(),
        "line {}: broken UTF-16: an odd number of bytes",
        lines(&text).count()
    );
    Ok(text)
}

/// The lines, whether LF, CRLF or CR ends them.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}
