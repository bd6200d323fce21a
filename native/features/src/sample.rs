//! A run without its text: numbers from which no source, name or message can be recovered. `corpus/README.md`
//! describes the stored form. Within a method, statements are named by their index, as *rows*.

use std::collections::BTreeMap;
use std::ops::Range;

use deeprl4fl_rank::{Impact, Level, Spectrum, Suite};
use deeprl4fl_record::LineSet;
pub use deeprl4fl_source::{MethodKind, StatementKind};
use serde::{Deserialize, Serialize};

/// Measurements that need the text or the traces, by name: one value, in hundredths, for each element.
pub type Signals = BTreeMap<String, Vec<u8>>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Sample {
    pub failing: u32,
    pub passing: u32,
    /// The methods that failing tests entered.
    pub methods: Vec<Method>,
    pub method_signals: Signals,
    pub statement_signals: Signals,
    /// None if no failing test has a slice.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slice: Option<SliceGraph>,
}

/// The failing tests' slices together. Its rows are numbered through all methods, and the second of a pair depended on
/// the first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SliceGraph {
    /// The rows nearest to a failure.
    pub starts: Vec<u32>,
    pub data: Vec<(u32, u32)>,
    pub control: Vec<(u32, u32)>,
    /// A condition, and a row that would have read the write which it skipped.
    pub skipped: Vec<(u32, u32)>,
}

impl SliceGraph {
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32)> {
        self.data.iter().chain(&self.control).chain(&self.skipped).copied()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Method {
    pub kind: MethodKind,
    pub statements: Vec<StatementKind>,
    /// The coverage matrix, in the order of each column's first test. Tests that miss the method have no column.
    pub columns: Vec<Column>,
    /// Distinct invocations, as rows.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub paths: Vec<Vec<u32>>,
    /// None if the method was not analysed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edges: Option<Edges>,
    /// A row, and a method that it calls.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub calls: Vec<(u32, u32)>,
    /// Sorted by row.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub mutants: Vec<Mutant>,
    /// Sorted by row. Their operators are indexes into [`crate::EXPERIMENTS`].
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub experiments: Vec<Mutant>,
    /// The first method of its class. Like the code, it is absent from the samples of feature version 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<u32>,
    #[serde(default)]
    pub code: Code,
}

/// So few that each stands for many words.
pub const WORD_BUCKETS: usize = 1024;
pub const MAX_WORDS: usize = 24;
pub const NODE_KINDS: usize = 256;

/// The model's lossy view of a method's source.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Code {
    /// For each row that a failing test ran, the buckets of its first words.
    pub words: Vec<Vec<u16>>,
    /// The buckets of the kinds of the syntax tree's first nodes, in preorder.
    pub kinds: Vec<u8>,
    /// How many of those nodes enclose each.
    pub depths: Vec<u8>,
    /// The nodes that are statements.
    pub statements: Vec<u8>,
}

/// The tests that run the same rows and, if they fail, show it at the same row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub rows: LineSet,
    pub tests: u32,
    /// None for passing tests.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<ErrorRow>,
    /// The largest share, in hundredths, of the failing tests' statements that one of these tests runs.
    pub nearness: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ErrorRow {
    pub row: u32,
    /// The stack trace names the row. Otherwise it is the last that the test ran in the method.
    pub thrown: bool,
}

/// In each pair, the second row depends on the first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Edges {
    pub data: Vec<(u32, u32)>,
    pub control: Vec<(u32, u32)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mutant {
    pub row: u32,
    /// An index into [`crate::OPERATORS`], or its length for any other.
    pub operator: u8,
    pub runs: Vec<Run>,
}

impl Mutant {
    pub fn has_family(&self) -> bool {
        usize::from(self.operator) < crate::OPERATORS.len()
    }
}

/// One test against one mutant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "(u32, u16, u8)", into = "(u32, u16, u8)")]
pub struct Run {
    pub column: u32,
    pub effects: u16,
    /// The share of the method's rows, in tenths and rounded up, whose coverage changed.
    pub coverage_change: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    OutcomeChanged = 1,
    TypeChanged = 2,
    MessageChanged = 4,
    FramesChanged = 8,
    /// It timed out or crashed.
    Aborted = 16,
    /// The failure showed at the mutated row.
    ErrorHere = 32,
    /// The mutated row did not run.
    RowSkipped = 64,
    /// A failing test got further: to a later line of its own, or nearer to the expected value.
    Progressed = 128,
    /// A failing test failed at an earlier line of its own.
    FailedEarlier = 256,
    /// A failing test's actual value changed, but only in the part that was wrong.
    ChangedWrongPart = 512,
}

impl Effect {
    pub fn changed_at(level: Level) -> Effect {
        [Effect::OutcomeChanged, Effect::TypeChanged, Effect::MessageChanged, Effect::FramesChanged][level as usize]
    }
}

impl Run {
    pub fn has(self, effect: Effect) -> bool {
        self.effects & effect as u16 != 0
    }
}

impl From<(u32, u16, u8)> for Run {
    fn from((column, effects, coverage_change): (u32, u16, u8)) -> Run {
        Run { column, effects, coverage_change }
    }
}

impl From<Run> for (u32, u16, u8) {
    fn from(run: Run) -> Self {
        (run.column, run.effects, run.coverage_change)
    }
}

/// What a short budget or an import can leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    Mutants,
    /// Paths, calls and dependence edges.
    Flow,
    PassingTests,
    /// Values and slices.
    Values,
    /// The change since a base, and its undoing.
    Change,
}

impl Sample {
    pub fn suite(&self) -> Suite {
        Suite { failing: self.failing, passing: self.passing }
    }

    pub fn has(&self, evidence: Evidence) -> bool {
        match evidence {
            Evidence::Mutants => self.methods.iter().any(|it| !it.mutants.is_empty() || !it.experiments.is_empty()),
            Evidence::Flow => {
                self.methods.iter().any(|it| !it.paths.is_empty() || it.edges.is_some() || !it.calls.is_empty())
            }
            Evidence::PassingTests => self.passing > 0,
            Evidence::Values => self.slice.is_some() || self.method_signals.contains_key("seen.called"),
            Evidence::Change => self.method_signals.contains_key("change.edited"),
        }
    }

    pub(crate) fn rows(&self) -> Vec<Range<usize>> {
        let advance = |end: &mut usize, method: &Method| {
            *end += method.statements.len();
            Some(*end - method.statements.len()..*end)
        };
        self.methods.iter().scan(0, advance).collect()
    }

    /// The sample of a run that had not gathered this evidence.
    pub fn without(mut self, evidence: Evidence) -> Sample {
        for method in &mut self.methods {
            match evidence {
                Evidence::Mutants => (method.mutants, method.experiments) = Default::default(),
                Evidence::Flow => (method.paths, method.edges, method.calls) = Default::default(),
                Evidence::PassingTests => method.drop_passing_tests(),
                Evidence::Values | Evidence::Change => {}
            }
        }
        let families: &[&str] = match evidence {
            Evidence::Mutants => &[],
            Evidence::Flow => &["trace."],
            Evidence::PassingTests => {
                self.passing = 0;
                &["siblings.", "seen.differs", "seen.turns", "seen.first-turn", "seen.given-same"]
            }
            Evidence::Values => {
                self.slice = None;
                &["slice.", "seen."]
            }
            Evidence::Change => &["change."],
        };
        for signals in [&mut self.method_signals, &mut self.statement_signals] {
            signals.retain(|name, _| !families.iter().any(|family| name.starts_with(family)));
        }
        self
    }
}

impl Method {
    pub(crate) fn new(kind: MethodKind, statements: Vec<StatementKind>) -> Method {
        let (columns, paths, edges, calls, mutants, experiments, class, code) = Default::default();
        Method { kind, statements, columns, paths, edges, calls, mutants, experiments, class, code }
    }

    pub fn spectrum(&self) -> Spectrum {
        let mut spectrum = Spectrum::default();
        self.columns.iter().for_each(|column| column.add_to(&mut spectrum));
        spectrum
    }

    pub fn statement_spectra(&self) -> Vec<Spectrum> {
        let mut spectra = vec![Spectrum::default(); self.statements.len()];
        for column in &self.columns {
            column.rows.ids().for_each(|row| column.add_to(&mut spectra[row as usize]));
        }
        spectra
    }

    pub fn errors(&self) -> impl Iterator<Item = ErrorRow> {
        self.columns.iter().filter_map(|column| column.error)
    }

    /// Whether the run's test fails on the unchanged code.
    pub fn is_failing(&self, run: Run) -> bool {
        self.columns[run.column as usize].error.is_some()
    }

    /// For each row, what each of its mutants did.
    pub fn impacts(&self) -> Vec<Vec<Impact>> {
        let mut impacts = vec![Vec::new(); self.statements.len()];
        for mutant in &self.mutants {
            let count = |failing: bool, effect: Effect| {
                mutant.runs.iter().filter(|&&run| self.is_failing(run) == failing && run.has(effect)).count() as u32
            };
            impacts[mutant.row as usize].push(Impact {
                changed: Level::ALL.map(|level| count(true, Effect::changed_at(level))),
                broken: count(false, Effect::OutcomeChanged),
            });
        }
        impacts
    }

    fn drop_passing_tests(&mut self) {
        let kept: Vec<u32> = (0..).zip(&self.columns).filter(|(_, it)| it.error.is_some()).map(|(at, _)| at).collect();
        self.columns.retain(|column| column.error.is_some());
        for mutant in self.mutants.iter_mut().chain(&mut self.experiments) {
            mutant.runs.retain_mut(|run| kept.binary_search(&run.column).map(|at| run.column = at as u32).is_ok());
        }
    }
}

impl Column {
    pub(crate) fn add_to(&self, spectrum: &mut Spectrum) {
        *if self.error.is_some() { &mut spectrum.failing } else { &mut spectrum.passing } += self.tests;
    }
}
