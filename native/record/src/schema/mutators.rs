//! PIT's mutators and our experiments, from `schema/mutators.json`, which Java reads too. `docs/record-format.md` describes its fields.

use std::sync::LazyLock;

use serde::Deserialize;

use super::Edit;

pub static MUTATORS: LazyLock<Vec<Mutator>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../../schema/mutators.json")).expect("the list of mutators is well formed")
});

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Mutator {
    pub name: String,
    /// None for an experiment, which is a mutator of our own.
    pub pit_class: Option<String>,
    /// None for an experiment, and for a mutator that only an import can bring.
    pub family: Option<String>,
    /// It changes one operator or constant, as a programmer's slip would, and removes nothing.
    #[serde(default)]
    pub slip: bool,
    /// What holds for all of its mutants.
    pub edit: Edit,
    /// That edit in words. PIT's own speak of bytecode, where most conditions are inverted, so they would mislead.
    pub change: String,
}

impl Mutator {
    pub fn is_experiment(&self) -> bool {
        self.pit_class.is_none()
    }

    /// Takes a mutant's `mutator`, which may end in a variant, as `REMOVE_CONDITIONALS_EQUAL_IF` does.
    pub fn named(name: &str) -> Option<&'static Mutator> {
        MUTATORS.iter().find(|mutator| name.starts_with(&mutator.name))
    }
}
