//! Sets of line ids. Coverage comes in runs, so a set is kept as pairs of a gap and a length.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

/// A large record has a million sets within one method, and most of those fit here with no allocation.
type Pairs = SmallVec<[u32; 6]>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Pairs")]
pub struct LineSet(Pairs);

impl LineSet {
    pub fn ranges(&self) -> impl Iterator<Item = Range<u32>> {
        self.0.chunks_exact(2).scan(0, |end, pair| {
            let start = *end + pair[0];
            *end = start + pair[1];
            Some(start..*end)
        })
    }

    /// The ids, ascending.
    pub fn ids(&self) -> impl Iterator<Item = u32> {
        self.ranges().flatten()
    }

    pub fn contains(&self, id: u32) -> bool {
        self.ranges().any(|range| range.contains(&id))
    }

    /// What it has allocated, which for a small set is nothing.
    pub fn heap_bytes(&self) -> usize {
        if self.0.spilled() { self.0.capacity() * size_of::<u32>() } else { 0 }
    }

    /// One past the highest id.
    pub fn end(&self) -> u32 {
        self.0.iter().sum()
    }
}

impl TryFrom<Pairs> for LineSet {
    type Error = &'static str;

    fn try_from(pairs: Pairs) -> Result<Self, Self::Error> {
        let end = pairs.iter().try_fold(0u32, |sum, &value| sum.checked_add(value));
        if pairs.len().is_multiple_of(2) && end.is_some() {
            Ok(LineSet(pairs))
        } else {
            Err("a set of lines is not pairs of a gap and a length")
        }
    }
}

/// The ids may come in any order, and more than once.
impl FromIterator<u32> for LineSet {
    fn from_iter<I: IntoIterator<Item = u32>>(ids: I) -> Self {
        let mut ids: SmallVec<[u32; 32]> = ids.into_iter().collect();
        ids.sort_unstable();
        ids.dedup();
        let mut pairs = Pairs::new();
        let mut end = 0;
        for run in ids.chunk_by(|id, next| id + 1 == *next) {
            pairs.extend([run[0] - end, run.len() as u32]);
            end = run[0] + run.len() as u32;
        }
        LineSet(pairs)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_documented_example_reads_and_writes() {
        let set: LineSet = serde_json::from_str("[2,3,1,1]").unwrap();
        assert_eq!(set.ids().collect::<Vec<_>>(), [2, 3, 4, 6]);
        assert_eq!(serde_json::to_string(&LineSet::from_iter([6, 2, 4, 3, 2])).unwrap(), "[2,3,1,1]");
    }

    #[test]
    fn every_small_set_survives_the_encoding() {
        for bits in 0..1024u32 {
            let ids: Vec<u32> = (0..10).filter(|id| bits >> id & 1 == 1).collect();
            assert_eq!(LineSet::from_iter(ids.clone()).ids().collect::<Vec<_>>(), ids);
        }
    }

    #[test]
    fn odd_negative_and_overflowing_lists_are_refused() {
        for json in ["[1]", "[-1,2]", "[4294967295,1]"] {
            assert!(serde_json::from_str::<LineSet>(json).is_err(), "{json}");
        }
    }
}
