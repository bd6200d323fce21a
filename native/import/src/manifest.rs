//! Says what an import holds and what it lacks: in the record's manifest, and on the console.

use deeprl4fl_record::{FORMAT_VERSION, Manifest, Origin, Record, Stage, StageStatus};

use crate::counted;
use crate::coverage::Coverage;
use crate::input::Input;

pub fn of_gzoltar(coverage: &Coverage, mutation: Stage, mut notes: Vec<String>) -> Manifest {
    let covered = if coverage.unnamed_tests == 0 {
        complete_coverage()
    } else {
        stage("coverage", StageStatus::Partial, "The import has no tests.csv, so test names and failures are unknown.")
    };
    if !coverage.tests.iter().any(|test| test.outcome.is_failure()) {
        notes.push(
            "GZoltar lists no failing test, but it leaves out a test that fails before it runs covered code.".into(),
        );
    }
    notes.push(
        "Imported files hold no execution paths, no dependences and no mutants that mend a test. \
         Letting DeepRL4FL run the tests gives more evidence."
            .into(),
    );
    manifest(covered, mutation, "An import", notes)
}

pub fn of_c(notes: Vec<String>) -> Manifest {
    let subject = "The coverage of C";
    manifest(complete_coverage(), stage("mutation", StageStatus::Skipped, "No mutants are made of C."), subject, notes)
}

fn complete_coverage() -> Stage {
    Stage { detail: None, ..stage("coverage", StageStatus::Complete, "") }
}

fn manifest(covered: Stage, mutation: Stage, subject: &str, notes: Vec<String>) -> Manifest {
    Manifest {
        format_version: FORMAT_VERSION,
        producer: concat!("deeprl4fl ", env!("CARGO_PKG_VERSION")).into(),
        origin: Origin::Import,
        stages: vec![
            covered,
            stage("paths", StageStatus::Skipped, &format!("{subject} has no execution paths.")),
            mutation,
            stage("dependence", StageStatus::Skipped, &format!("{subject} has no dependences between lines.")),
        ],
        left_out: Vec::new(),
        notes,
        shards: None,
    }
}

/// The tools' own time is unknown, so an imported stage took none.
pub fn stage(name: &str, status: StageStatus, detail: &str) -> Stage {
    Stage { name: name.into(), status, seconds: 0.0, detail: Some(detail.into()), mutants: None, executions: None }
}

pub fn summary<'a>(record: &Record, files: impl IntoIterator<Item = &'a Input>) -> String {
    let mut lines: Vec<String> = files.into_iter().map(|file| format!("Read {}", file.name)).collect();
    lines.push(format!(
        "Imported {} ({} failing), {} and {}.",
        counted(record.tests.len(), "test"),
        record.tests.iter().filter(|test| test.outcome.is_failure()).count(),
        counted(record.code.line_count(), "line"),
        counted(record.mutants.len(), "mutant"),
    ));
    let imported = record.manifest.stages.iter().filter(|stage| matches!(&*stage.name, "coverage" | "mutation"));
    lines.extend(imported.filter_map(|stage| stage.detail.clone()));
    lines.extend(record.manifest.notes.iter().map(|note| format!("Note: {note}")));
    lines.join("\n")
}
