//! An evaluation's results: tables that read well as text and as Markdown, and each bug's ranks as CSV.

use std::io;
use std::path::Path;

use deeprl4fl_rank::{Confidence, Placement, Strength, Summary, TieRule, interval_of_mean, interval_of_share};
use deeprl4fl_record::write_atomically;

use crate::techniques::{LEVELS, Ranked, TECHNIQUES};

const METRICS: [&str; 7] = ["Technique", "Top-1", "Top-3", "Top-5", "Top-10", "MFR", "MAR"];
const LEGEND: &str = "Top-k counts the bugs with a faulty element at rank k or better. Tied elements get their expected \
    rank; in brackets, their worst.\nTop-1 by lot is the mean count if ties are broken at random.\nA miss is a bug whose fault is no candidate. It counts against Top-k, and is left \
    out of MFR (mean first rank) and MAR (mean average rank).\n";

/// `told` is what a report would have said of each bug's evidence.
pub fn summary(bugs: &[Ranked], techniques: &[&str], told: &[Option<Confidence>]) -> String {
    let mut text = String::new();
    for (level, name) in LEVELS.into_iter().enumerate() {
        let rows = |cells: fn(&[&Option<Placement>]) -> Vec<String>| {
            let row = |(technique, name): (usize, &&str)| {
                [vec![name.to_string()], cells(&placements(bugs, technique, level))].concat()
            };
            techniques.iter().enumerate().map(row).collect()
        };
        let misses = bugs.iter().filter(|bug| bug.placements[0][level].is_none()).count();
        let header = [&METRICS[..], &["Top-1 by lot"]].concat();
        text += &format!("At {name} level (misses: {misses})\n\n{}\n", table(&header, rows(metrics)));
        text += &format!("95% intervals at {name} level, by expected rank\n\n{}\n", table(&METRICS, rows(intervals)));
    }
    format!("{text}Top-1/3/5/10 by project\n\n{}\n{}{LEGEND}", by_project(bugs), by_evidence(bugs, told))
}

fn placements<'a>(bugs: &'a [Ranked], technique: usize, level: usize) -> Vec<&'a Option<Placement>> {
    bugs.iter().map(|bug| &bug.placements[technique][level]).collect()
}

fn metrics(bugs: &[&Option<Placement>]) -> Vec<String> {
    let cells = |rule: TieRule| {
        let Summary { top, mfr, mar } = Summary::of(bugs.iter().copied(), rule);
        let means = [mfr, mar].map(|mean| mean.map_or("-".to_owned(), |mean| format!("{mean:.1}")));
        top.map(|count| count.to_string()).into_iter().chain(means)
    };
    let by_lot = bugs.iter().copied().flatten().fold(0.0, |sum, placement| sum + placement.chance_of_first());
    let pairs = cells(TieRule::Expected).zip(cells(TieRule::Worst));
    pairs.map(|(expected, worst)| format!("{expected} ({worst})")).chain([format!("{by_lot:.1}")]).collect()
}

fn intervals(bugs: &[&Option<Placement>]) -> Vec<String> {
    let shares = Summary::of(bugs.iter().copied(), TieRule::Expected).top.map(|hits| percentages(hits, bugs.len()));
    let means = [Placement::first_rank, Placement::average_rank].map(|rank| {
        let ranks: Vec<f64> = bugs.iter().copied().flatten().map(|it| rank(it, TieRule::Expected)).collect();
        interval_of_mean(&ranks).map_or("-".to_owned(), |[low, high]| format!("{low:.1} to {high:.1}"))
    });
    shares.into_iter().chain(means).collect()
}

fn percentages(hits: usize, cases: usize) -> String {
    let [low, high] = interval_of_share(hits, cases).map(|share| 100.0 * share);
    format!("{low:.0} to {high:.0}%")
}

pub fn tops(summary: Summary) -> String {
    summary.top.map(|count| count.to_string()).join("/")
}

fn by_project(bugs: &[Ranked]) -> String {
    let compared = ["DeepRL4FL", "Ochiai"].map(|name| TECHNIQUES.iter().position(|it| *it == name).expect("listed"));
    let row = |bugs: &[Ranked]| {
        let mut row = vec![bugs[0].bug.project.escape_debug().to_string(), bugs.len().to_string()];
        for level in 0..LEVELS.len() {
            row.extend(compared.map(|it| tops(Summary::of(placements(bugs, it, level), TieRule::Expected))));
        }
        row
    };
    let header = ["Project", "Bugs", "Methods", "Methods, Ochiai", "Statements", "Statements, Ochiai"];
    table(&header, bugs.chunk_by(|a, b| a.bug.project == b.bug.project).map(row).collect())
}

/// Empty without a calibration.
fn by_evidence(bugs: &[Ranked], told: &[Option<Confidence>]) -> String {
    let row = |level: Strength| {
        let here =
            || bugs.iter().zip(told).filter_map(|(bug, told)| told.filter(|it| it.level == level).map(|it| (bug, it)));
        let (cases, hits) = (here().count(), here().filter(|(bug, _)| bug.case.hit).count());
        let claimed: f64 = here().map(|(_, told)| f64::from(told.hits) / f64::from(told.cases)).sum();
        let percentage = |part: f64| format!("{:.0}%", 100.0 * part / cases as f64);
        let counts = [level.name().to_owned(), cases.to_string(), hits.to_string()];
        (cases > 0).then(|| [counts, [percentage(hits as f64), percentages(hits, cases), percentage(claimed)]].concat())
    };
    let rows: Vec<_> = Strength::ALL.into_iter().filter_map(row).collect();
    if rows.is_empty() {
        return String::new();
    }
    let header = ["Evidence", "Bugs", "In the top five", "Share", "95% interval", "Share that was told"];
    format!("The strength of the evidence, against what followed at method level\n\n{}\n", table(&header, rows))
}

pub fn table(header: &[&str], mut rows: Vec<Vec<String>>) -> String {
    rows.insert(0, header.iter().map(|&it| it.to_owned()).collect());
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    let rule = |(column, &width): (usize, &usize)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" };
    rows.insert(1, widths.iter().enumerate().map(rule).collect());
    let pad = |(column, cell): (usize, &String)| match (column, widths[column]) {
        (0, width) => format!("{cell:<width$}"),
        (_, width) => format!("{cell:>width$}"),
    };
    rows.iter()
        .map(|row| format!("| {} |\n", row.iter().enumerate().map(pad).collect::<Vec<_>>().join(" | ")))
        .collect()
}

/// One line for each bug and level, with each technique's expected first rank. A miss has empty cells.
pub fn write_ranks(bugs: &[Ranked], techniques: &[&str], file: &Path) -> io::Result<()> {
    write_atomically(file, |out| {
        let mut csv = csv::Writer::from_writer(out);
        csv.write_record(["project", "bug", "level", "candidates"].iter().chain(techniques))?;
        for Ranked { bug, candidates, placements, .. } in bugs {
            for (level, name) in LEVELS.into_iter().enumerate() {
                let ranks = placements.iter().map(|it| it[level].as_ref().map(|it| it.first_rank(TieRule::Expected)));
                let ranks =
                    ranks.map(|rank| rank.map_or(String::new(), |it| ((it * 100.0).round() / 100.0).to_string()));
                let bug = [bug.project.clone(), bug.id.clone(), name.to_owned(), candidates[level].to_string()];
                csv.write_record(bug.into_iter().chain(ranks))?;
            }
        }
        csv.flush()
    })
}
