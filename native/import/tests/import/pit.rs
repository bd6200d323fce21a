use std::fs;

use deeprl4fl_record::{EditKind, Outcome, Record, StageStatus};

use crate::{Build, assert_says, lending, stage};

/// A sign for each test, in GZoltar's order: `.` if it did not run.
fn runs(record: &Record, line: u32, mutator: &str) -> Option<String> {
    let lines: Vec<_> = record.code.lines().collect();
    let mutant = record.mutants.iter().find(|each| lines[each.line as usize].1 == line && each.mutator == mutator)?;
    let sign = |test| match mutant.runs.iter().find(|run| run.test == test).map(|run| run.outcome) {
        None => '.',
        Some(Outcome::Passed) => '+',
        Some(Outcome::Failed) => '-',
        Some(Outcome::TimedOut) => 't',
        Some(Outcome::Crashed) => 'c',
    };
    Some((0..record.tests.len() as u32).map(sign).collect())
}

#[test]
fn the_full_matrix_gives_each_tests_outcome_even_with_bars_in_names() {
    let record = Build::new().record();

    assert_eq!(runs(&record, 15, "CONDITIONALS_BOUNDARY").unwrap(), ".+.++++");
    assert_eq!(runs(&record, 18, "MATH").unwrap(), ".-.-..-");
    assert_eq!(runs(&record, 22, "PRIMITIVE_RETURNS").unwrap(), ".-.-+..");
    assert!(runs(&record, 15, "REMOVE_CONDITIONALS_ORDER_ELSE").is_some());
    assert!(record.mutants.iter().all(|mutant| mutant.edit.as_ref().is_some_and(|edit| edit.kind != EditKind::Other)));
    let methods = record.mutants.iter().map(|mutant| &*record.code.methods[mutant.method.unwrap() as usize].name);
    assert_eq!(methods.filter(|name| *name == "lambda$total$0").count(), 1);
    let mutation = stage(&record, "mutation");
    assert_eq!((mutation.status, mutation.mutants), (StageStatus::Partial, Some(10)));
    assert_says(mutation.detail.as_deref().unwrap(), "Of its 12 mutants, 10 had a result");
}

#[test]
fn without_the_matrix_only_the_killing_test_is_known() {
    let build = Build::new();
    build.write("mutations.xml", fs::read(lending().join("pit-plain/mutations.xml")).unwrap());

    let record = build.record();

    assert_eq!(runs(&record, 22, "PRIMITIVE_RETURNS").unwrap(), ".-.....");
    assert_eq!(runs(&record, 15, "CONDITIONALS_BOUNDARY"), None);
    assert_says(stage(&record, "mutation").detail.as_deref().unwrap(), "fullMutationMatrix");
}

#[test]
fn a_timeout_is_credited_to_a_test_only_if_no_other_ran() {
    let record = Build::new().edited("mutations.xml", |text| text.replace("'KILLED'", "'TIMED_OUT'")).record();

    assert_eq!(runs(&record, 26, "PRIMITIVE_RETURNS").unwrap(), ".t.....");
    assert_eq!(runs(&record, 18, "MATH"), None);
}

#[test]
fn a_report_of_other_code_never_seems_to_mend_a_failing_test() {
    let renamed = |text: &str| text.replace("an_early_return", "the_last_day_of_grace").replace("is_capped", "is_new");

    let record = Build::new().edited("mutations.xml", renamed).record();

    assert_eq!(runs(&record, 15, "CONDITIONALS_BOUNDARY").unwrap(), ".+...++");
    assert_says(&record.manifest.notes[0], "a_fee_is_new");
    assert_says(&record.manifest.notes[1], "the_last_day_of_grace_is_free() passed for PIT");
}

#[test]
fn escapes_and_layout_change_nothing() {
    let restyled = |text: &str| text.replace('í', "&#237;").replace("><", ">\n  <").replace('\'', "\"");
    assert_eq!(Build::new().edited("mutations.xml", restyled).record(), Build::new().record());
}

#[test]
fn entities_unfinished_reports_and_other_documents_are_refused() {
    let edited = |from: &str, to: &str| Build::new().edited("mutations.xml", |text| text.replace(from, to));
    for (build, cause) in [
        (edited("<mutations ", "<!DOCTYPE m [<!ENTITY a 'aa'>]><mutations "), "DOCTYPE or entities"),
        (edited("Fees.java", "&a;"), "DOCTYPE or entities"),
        (edited("</mutations>", ""), "PIT did not finish"),
        (edited("mutations", "testsuite"), "not PIT's report"),
        (edited("<lineNumber>22", "<lineNumber>x"), "mutation 2 has \"x\" as its lineNumber"),
    ] {
        assert_says(&build.refusal(), "mutations.xml: ");
        assert_says(&build.refusal(), cause);
    }
}

#[test]
fn pits_report_alone_is_refused_since_it_names_no_failing_test() {
    assert_says(&Build::new().without("matrix.txt").refusal(), "only PIT's report");
}
