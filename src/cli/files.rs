//! Reads a file or standard input as text.

use crate::limits::Limit;
use crate::notation::encoding;
use std::io::Read;
use std::path::Path;

/// The text and its encoding. Of a file far over the limit only enough is read to show that it is.
pub fn read(path: &Path, label: Option<&str>) -> std::io::Result<(String, &'static str)> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(std::io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(5 * Limit::GrammarBytes.most() as u64).read_to_end(&mut bytes)?;
    let label =
        encoding::LABELS.into_iter().find(|&known| Some(known) == label).unwrap_or_else(|| encoding::detect(&bytes));
    let decoder = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap_or(encoding_rs::UTF_8);
    Ok((encoding::normalise(&decoder.decode(&bytes).0), label))
}
