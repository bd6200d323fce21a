//! Failing tests that are taken to have one cause, while they are being grouped.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::symptom::Symptom;

#[derive(Clone)]
pub struct Cluster<'a> {
    /// Positions among the failing tests.
    pub tests: FixedBitSet,
    /// Those that all of them ran.
    pub lines: FixedBitSet,
    /// Their classes and methods, since the rows of one method are not separate evidence.
    pub methods: BTreeSet<(&'a str, &'a str)>,
    pub classes: BTreeSet<&'a str>,
    pub symptoms: BTreeSet<&'a Symptom>,
}

impl<'a> Cluster<'a> {
    pub fn plus(&self, other: &Cluster<'a>) -> Cluster<'a> {
        let (mut tests, mut lines) = (self.tests.clone(), self.lines.clone());
        tests.union_with(&other.tests);
        lines.intersect_with(&other.lines);
        Cluster {
            tests,
            lines,
            methods: &self.methods | &other.methods,
            classes: &self.classes | &other.classes,
            symptoms: &self.symptoms | &other.symptoms,
        }
    }

    pub fn size(&self) -> usize {
        self.tests.count_ones(..)
    }

    pub fn shares_symptom_with(&self, other: &Cluster) -> bool {
        self.symptoms.intersection(&other.symptoms).any(|&symptom| *symptom != Symptom::Unknown)
    }

    pub fn fails_an_assertion(&self) -> bool {
        self.symptoms.iter().any(|symptom| !matches!(symptom, Symptom::Thrown(_)))
    }
}
