//! Everything that a report concludes from a record: verdicts, groups, ranks, reasons, hints, warnings and the rating.
//! It is all data. The sentences are the renderers' to write.

mod causes;
mod contributions;
mod explain;
mod files;
mod pictures;
mod ranking;
mod rating;
mod slices;
mod values;
mod verdicts;
mod warnings;

use deeprl4fl_model::ModelError;
use deeprl4fl_record::Record;
use serde::Serialize;

use causes::{Basis, Cause};
use files::Files;
use ranking::{Method, Ranking, Statement};
pub use ranking::{Network, Ranker};
use rating::Rating;
use slices::Slices;
use verdicts::Verdict;
use warnings::Warning;

/// How many methods the reader is asked to look at.
const SUSPECTS: usize = 5;

#[derive(Serialize)]
pub struct Judgement {
    ranker: &'static str,
    device: Option<&'static str>,
    verdicts: Vec<Verdict>,
    /// By all the failing tests.
    whole: Findings,
    /// Empty if one cause explains every failure.
    groups: Vec<Group>,
}

#[derive(Serialize)]
struct Group {
    /// Indexes into the record's tests.
    tests: Vec<usize>,
    basis: Basis,
    findings: Findings,
}

/// What follows from some failing tests.
#[derive(Serialize)]
struct Findings {
    warnings: Vec<warnings::Listed>,
    /// None if nothing was ranked.
    rating: Option<Rating>,
    methods: Vec<Method>,
    statements: Vec<Statement>,
}

pub fn judge(record: &Record, ranker: Ranker) -> Result<Judgement, ModelError> {
    let files = Files::of(record);
    let failing: Vec<usize> = (0..record.tests.len()).filter(|&it| record.tests[it].outcome.is_failure()).collect();
    let mut verdicts = verdicts::of(record, &failing);
    let causes = causes::of(&files, &failing, &verdicts::for_grouping(&verdicts));
    let mut whole = find(&files, ranker, &failing, &verdicts, None, causes.is_empty())?;
    if !causes.is_empty() {
        whole.rating = Some(Rating::several_causes());
    }
    let group = |Cause { tests, basis }| {
        let mixed = matches!(basis, Basis::LeftOver { .. }).then_some(Warning::MixedCauses);
        let mut findings = find(&files, ranker, &tests, &verdicts, mixed, true)?;
        findings.warnings.retain(|it| !it.about_the_run);
        Ok(Group { tests, basis, findings })
    };
    let groups: Vec<Group> = causes.into_iter().map(group).collect::<Result<_, ModelError>>()?;
    for verdict in &mut verdicts {
        let own = groups.iter().find(|group| group.tests.binary_search(&verdict.tests[0]).is_ok());
        verdict.point_at(&own.map_or(&whole, |group| &group.findings).statements);
    }
    Ok(Judgement {
        ranker: if ranker.network.is_some() { "cnn" } else { "linear" },
        device: ranker.network.map(Network::device),
        verdicts,
        whole,
        groups,
    })
}

/// As if no other failing test had run.
fn find(
    files: &Files,
    ranker: Ranker,
    failing: &[usize],
    verdicts: &[Verdict],
    known: Option<Warning>,
    is_on_page: bool,
) -> Result<Findings, ModelError> {
    let mut ranking = Ranking::of(files, ranker, failing)?;
    let slices = Slices::of(&ranking);
    slices.mark_statements(&mut ranking);
    let methods = explain::methods(&ranking, &slices, is_on_page);
    let shown = verdicts::shown(verdicts, failing);
    let mut warnings: Vec<Warning> = known.into_iter().chain(warnings::of(&ranking, &methods)).collect();
    warnings.retain(|warning| warning.holds_beside(shown));
    Ok(Findings {
        rating: Rating::of(&ranking, &warnings, shown),
        warnings: warnings.into_iter().map(warnings::Listed::of).collect(),
        methods,
        statements: ranking.statements,
    })
}
