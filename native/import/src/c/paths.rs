//! Which source each covered path means. The build may have run in another folder, or on another machine.

use std::collections::BTreeMap;
use std::path::Path;

use super::table::{CoveredFile, plain};
use crate::error::ImportError;
use crate::sources::{Source, Sources};

/// In the order of their paths, each with the covered files that are it.
pub fn main_sources<'a>(
    files: &'a [CoveredFile],
    sources: &'a Sources,
    root: &Path,
    notes: &mut Vec<String>,
) -> Result<Vec<(&'a Source, Vec<&'a CoveredFile>)>, ImportError> {
    let mut found: BTreeMap<&str, (usize, &Source, Vec<&CoveredFile>)> = BTreeMap::new();
    for file in files {
        let Some((likeness, source)) = likeliest(&file.path, sources, root) else { continue };
        let (best, _, parts) = found.entry(&source.path).or_insert((likeness, source, Vec::new()));
        if likeness > *best {
            (*best, *parts) = (likeness, Vec::new());
        }
        parts.extend((likeness == *best).then_some(file));
    }
    found.retain(|path, (likeness, source, parts)| {
        // Copies of a file, as on two runners, have the same lines.
        let is_one = *likeness == SAME_FILE || parts.iter().all(|it| it.lines.keys().eq(parts[0].lines.keys()));
        if !is_one && !source.is_test {
            notes.push(format!("{path} is not ranked: several covered files that differ have a path that ends so."));
        }
        is_one && !source.is_test
    });
    match files.first() {
        Some(file) if found.is_empty() => Err(ImportError::NoSources { example: file.path.display().to_string() }),
        _ => Ok(found.into_values().map(|(_, source, parts)| (source, parts)).collect()),
    }
}

const SAME_FILE: usize = usize::MAX;

/// The very file, or else the only one whose whole path from the root ends this path, or that this path ends.
fn likeliest<'a>(path: &Path, sources: &'a Sources, root: &Path) -> Option<(usize, &'a Source)> {
    let real = root.join(path).canonicalize().ok();
    let likeness = |source: &Source| {
        let own = plain(Path::new(&source.path));
        if real.is_some() && real == source.file.canonicalize().ok() {
            Some(SAME_FILE)
        } else if real.as_ref().is_some_and(|real| real.starts_with(root) || real.starts_with("/usr/include")) {
            None
        } else {
            (path.ends_with(&own) || own.ends_with(path)).then(|| own.iter().count().min(path.iter().count()))
        }
    };
    let alike: Vec<_> = sources.named_like(path).iter().filter_map(|it| Some((likeness(it)?, it))).collect();
    let best = alike.iter().map(|&(likeness, _)| likeness).max()?;
    let mut winners = alike.into_iter().filter(|&(likeness, _)| likeness == best);
    winners.next().filter(|_| best == SAME_FILE || winners.next().is_none())
}
