//! Holds a record to its limits, and makes the checks after which every index in a record can be followed without another.

use crate::limits::{MAX_HUNKS, MAX_SHARDS, MAX_SLICE_EDGES, MAX_VALUES};
use crate::{Call, LineSet, MAX_LINES, MAX_MUTANTS, MAX_TESTS, Problem, Record, Undoing, Values};

impl Record {
    pub fn validate(&self) -> Result<(), Problem> {
        let line_count = self.code.line_count();
        within_limit("tests", self.tests.len() as u64, MAX_TESTS as u64)?;
        within_limit("lines", line_count as u64, MAX_LINES as u64)?;
        within_limit("mutants", self.mutants.len() as u64, MAX_MUTANTS as u64)?;
        within_limit("hunks", hunk_count(&self.undoing) as u64, MAX_HUNKS)?;
        let calls = self.values.iter().flat_map(|it| &it.calls);
        within_limit("values", calls.map(|call| call.values.len() as u64).sum(), MAX_VALUES)?;
        let slices = self.values.iter().flat_map(|it| &it.slice);
        within_limit("edges in slices", slices.map(|slice| slice.edges.len() as u64).sum(), MAX_SLICE_EDGES)?;
        require(self.manifest.format_version > 0, || "its format version is 0".into())?;
        if let Some(shards) = &self.manifest.shards {
            let possible = (1..=MAX_SHARDS).contains(&shards.count.into());
            require(possible, || "manifest.json has an impossible number of shards".into())?;
        }

        let lists = Lists {
            files: List("file", self.code.files.len()),
            lines: List("line", line_count),
            methods: List("method", self.code.methods.len()),
            tests: List("test", self.tests.len()),
            failures: List("failure", self.failures.failures.len()),
        };
        let within = |entry: &str, checked: Checked| checked.map_err(|why| Problem::Damaged(format!("{entry} {why}")));
        within("code.json", lists.check_code(self))?;
        within("tests.json", lists.check_tests(self))?;
        within("failures.json", check_failures(self))?;
        within("traces.json", lists.check_traces(self))?;
        within("mutants.json", lists.check_mutants(self))?;
        within("dependence.json", lists.check_dependence(self))?;
        within("changes.json", lists.check_undoing(&self.undoing))?;
        within("values.json", self.values.iter().try_for_each(|values| lists.check_values(values)))
    }
}

pub(crate) fn within_limit(what: &'static str, found: u64, limit: u64) -> Result<(), Problem> {
    if found > limit { Err(Problem::TooLarge { what, found, limit }) } else { Ok(()) }
}

fn hunk_count(undoing: &Undoing) -> usize {
    let lists = undoing.comparisons.iter().flat_map(|it| it.undos.iter().map(|undo| &undo.hunks).chain([&it.edits]));
    lists.map(Vec::len).sum()
}

fn require(holds: bool, otherwise: impl FnOnce() -> String) -> Result<(), Problem> {
    if holds { Ok(()) } else { Err(Problem::Damaged(otherwise())) }
}

type Checked = Result<(), String>;

/// What a list holds, and its length.
struct List(&'static str, usize);

impl List {
    fn has(&self, indexes: impl IntoIterator<Item = u32>) -> Checked {
        match indexes.into_iter().find(|&index| index as usize >= self.1) {
            Some(index) => Err(format!("names {} {index}, and there are {}", self.0, self.1)),
            None => Ok(()),
        }
    }

    fn has_set(&self, set: &LineSet) -> Checked {
        self.has(set.end().checked_sub(1))
    }
}

struct Lists {
    files: List,
    lines: List,
    methods: List,
    tests: List,
    failures: List,
}

impl Lists {
    fn check_code(&self, record: &Record) -> Checked {
        for file in &record.code.files {
            if !file.lines.is_sorted_by(|line, next| line < next) {
                return Err(format!("lists the lines of {} out of order", file.path));
            }
        }
        for method in &record.code.methods {
            self.files.has([method.file])?;
            self.lines.has_set(&method.lines)?;
        }
        Ok(())
    }

    fn check_tests(&self, record: &Record) -> Checked {
        for test in &record.tests {
            self.files.has(test.file)?;
            self.failures.has(test.failure)?;
            self.lines.has_set(&test.lines)?;
        }
        Ok(())
    }

    fn check_traces(&self, record: &Record) -> Checked {
        for trace in &record.traces {
            self.tests.has([trace.test])?;
            self.lines.has(trace.lines.iter().copied())?;
            if trace.counts.len() != trace.lines.len() {
                return Err(format!("has {} counts for {} lines", trace.counts.len(), trace.lines.len()));
            }
            for paths in &trace.paths {
                self.methods.has([paths.method])?;
                self.lines.has(paths.invocations.iter().flatten().copied())?;
            }
            self.check_calls(&trace.calls)?;
            self.methods.has(trace.last_calls.iter().map(|call| call.method))?;
        }
        Ok(())
    }

    fn check_mutants(&self, record: &Record) -> Checked {
        for mutant in &record.mutants {
            self.lines.has([mutant.line])?;
            self.methods.has(mutant.method)?;
            for run in &mutant.runs {
                self.tests.has([run.test])?;
                self.failures.has(run.failure)?;
                self.lines.has(run.error_line)?;
                run.lines.iter().try_for_each(|lines| self.lines.has_set(lines))?;
            }
        }
        Ok(())
    }

    fn check_dependence(&self, record: &Record) -> Checked {
        self.methods.has(record.dependence.methods.iter().copied())?;
        self.lines.has(record.dependence.edges.iter().flat_map(|edge| [edge.from, edge.to]))?;
        self.check_calls(&record.dependence.calls)
    }

    fn check_undoing(&self, undoing: &Undoing) -> Checked {
        for comparison in &undoing.comparisons {
            for trial in &comparison.trials {
                List("edit", comparison.edits.len()).has(trial.undone.iter().copied())?;
                self.tests.has(trial.runs.iter().map(|run| run.test))?;
            }
            for undo in &comparison.undos {
                if undo.hunks.is_empty() {
                    return Err("has an undo without a hunk".into());
                }
                let others = undo.other_tests.iter().flat_map(|it| it.failing.iter().chain(&it.removed));
                self.tests.has(undo.tests.iter().chain(others).copied())?;
            }
        }
        self.tests.has(undoing.unsettled.iter().flat_map(|it| &it.tests).copied())
    }

    fn check_values(&self, values: &Values) -> Checked {
        self.tests.has(values.compared_with.into_iter().chain([values.test]))?;
        for call in &values.calls {
            self.methods.has([call.method])?;
            self.lines.has(call.values.iter().map(|value| value.line))?;
        }
        if let Some(slice) = &values.slice {
            self.lines.has_set(&slice.lines)?;
            slice.unfollowed.iter().try_for_each(|lines| self.lines.has_set(lines))?;
            let lines = slice.lines.ids().count();
            if slice.distances.len() != lines {
                return Err(format!("has {} distances for {lines} lines", slice.distances.len()));
            }
            self.lines.has(slice.edges.iter().flat_map(|edge| [edge.from, edge.to]))?;
        }
        self.lines.has(values.origin.as_ref().and_then(|origin| origin.line))
    }

    fn check_calls(&self, calls: &[Call]) -> Checked {
        self.lines.has(calls.iter().map(|call| call.line))?;
        self.methods.has(calls.iter().map(|call| call.method))
    }
}

fn check_failures(record: &Record) -> Checked {
    let frames = List("frame", record.failures.frames.len());
    for (index, failure) in record.failures.failures.iter().enumerate() {
        frames.has(failure.frames.iter().copied())?;
        if failure.cause.is_some_and(|cause| cause as usize >= index) {
            return Err(format!("gives failure {index} a cause that is not an earlier failure"));
        }
    }
    Ok(())
}
