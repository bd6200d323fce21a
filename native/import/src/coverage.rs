//! The tests of all GZoltar's reports, over one list of probes.

use std::collections::{BTreeSet, HashMap, HashSet};

use deeprl4fl_record::{LineSet, MAX_LINES, MAX_TESTS, Outcome};

use crate::counted;
use crate::error::{ImportError, Problem, within_limit};
use crate::find::Spectrum;
use crate::gzoltar::{self, Probe, Row};
use crate::test_list::{self, ListedTest};
use crate::test_name::TestName;

/// With this many methods of one line each and no longer one, the report was not made by line.
const ENOUGH_METHODS_TO_TELL: usize = 5;

pub struct CoveredTest {
    pub name: TestName,
    pub outcome: Outcome,
    pub nanos: u64,
    pub trace: String,
    /// Positions in [`Coverage::probes`].
    pub probes: LineSet,
}

#[derive(Default)]
pub struct Coverage {
    pub probes: Vec<Probe>,
    pub tests: Vec<CoveredTest>,
    pub unnamed_tests: usize,
}

impl Coverage {
    pub fn read(spectra: &[Spectrum], notes: &mut Vec<String>) -> Result<Coverage, ImportError> {
        let mut coverage = Coverage::default();
        let mut positions = HashMap::new();
        let mut earlier: HashMap<TestName, Vec<(usize, &str)>> = HashMap::new();
        for spectrum in spectra {
            let file = &*spectrum.matrix.name;
            let first = coverage.tests.len();
            for test in coverage.read_one(spectrum, &mut positions, notes)? {
                let Some(namesakes) = earlier.get(&test.name) else {
                    coverage.tests.push(test);
                    continue;
                };
                // A copy of a report, say in a zip beside it, adds nothing.
                let same = |other: &CoveredTest| other.outcome == test.outcome && other.probes == test.probes;
                if !namesakes.iter().any(|&(index, _)| same(&coverage.tests[index])) {
                    let what = format!("The test {}", test.name);
                    return Err(ImportError::TwoRuns { what, first: namesakes[0].1.into(), second: file.into() });
                }
            }
            within_limit("tests", coverage.tests.len(), MAX_TESTS)
                .and_then(|()| within_limit("lines", coverage.probes.len(), MAX_LINES))
                .map_err(|problem| problem.in_file(file))?;
            for (index, test) in coverage.tests.iter().enumerate().skip(first) {
                earlier.entry(test.name.clone()).or_default().push((index, file));
            }
        }
        let repeated = earlier.iter().filter(|(_, tests)| tests.len() > 1).map(|(name, _)| name.to_string());
        let repeated: BTreeSet<String> = repeated.collect();
        if let Some(example) = repeated.first() {
            notes.push(format!(
                "GZoltar lists {} more than once, such as {example}. Unless these are rows of a parameterized test, \
                 earlier runs are mixed in: delete the .ser file before each run.",
                counted(repeated.len(), "test")
            ));
        }
        Ok(coverage)
    }

    fn read_one(
        &mut self,
        spectrum: &Spectrum,
        positions: &mut HashMap<Probe, u32>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<CoveredTest>, ImportError> {
        let probes = gzoltar::read_spectra(&spectrum.spectra)?;
        let rows = gzoltar::read_matrix(&spectrum.matrix, &spectrum.spectra, probes.len())?;
        let listed = match &spectrum.tests {
            Some(file) => {
                let listed = test_list::read(file)?;
                check_agreement(&listed, &rows, &spectrum.matrix.name)
                    .map_err(|problem| problem.in_file(&file.name))?;
                listed
            }
            None => rows.iter().map(|row| self.unnamed(row)).collect(),
        };
        if has_one_line_a_method(&probes) {
            notes.push(format!(
                "{} has one line for each method, so lines within a method cannot be told apart. \
                 Run GZoltar's report with granularity line.",
                spectrum.spectra.name
            ));
        }
        let position = |probe: Probe| {
            *positions.entry(probe).or_insert_with_key(|probe| {
                self.probes.push(probe.clone());
                self.probes.len() as u32 - 1
            })
        };
        let columns: Vec<u32> = probes.into_iter().map(position).collect();
        let tests = listed.into_iter().zip(rows).map(|(test, row)| CoveredTest {
            name: TestName::of_gzoltar(&test.name),
            outcome: row.outcome,
            nanos: test.nanos,
            trace: test.trace,
            probes: row.columns.ids().map(|column| columns[column as usize]).collect(),
        });
        Ok(tests.collect())
    }

    fn unnamed(&mut self, row: &Row) -> ListedTest {
        self.unnamed_tests += 1;
        let name = format!("test {} of the matrix", self.unnamed_tests);
        ListedTest { name, outcome: row.outcome, nanos: 0, trace: String::new() }
    }
}

/// Only their order ties the tests to the rows, so whatever can be compared is.
fn check_agreement(listed: &[ListedTest], rows: &[Row], matrix: &str) -> Result<(), Problem> {
    if listed.len() != rows.len() {
        let (tests, rows) = (counted(listed.len(), "test"), counted(rows.len(), "row"));
        return Err(Problem::Damaged(format!("it lists {tests}, and {matrix} has {rows}")));
    }
    match listed.iter().zip(rows).position(|(test, row)| test.outcome != row.outcome) {
        Some(index) => Err(Problem::Damaged(format!(
            "it gives {} another outcome than row {} of {matrix} does",
            listed[index].name,
            index + 1
        ))),
        None => Ok(()),
    }
}

fn has_one_line_a_method(probes: &[Probe]) -> bool {
    let methods: HashSet<_> = probes.iter().filter_map(|probe| Some((&probe.class, probe.method.as_ref()?))).collect();
    methods.len() == probes.len() && methods.len() >= ENOUGH_METHODS_TO_TELL
}
