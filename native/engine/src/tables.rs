//! An evaluation's results: tables that read well as text and as Markdown, and each bug's ranks as CSV.

use std::io;
use std::path::Path;

use deeprl4fl_rank::{Summary, TieRule};
use deeprl4fl_record::write_atomically;

use crate::evaluate::{Placements, Ranked, TECHNIQUES};

type Level = (&'static str, for<'a> fn(&'a Ranked) -> &'a Placements);

const LEVELS: [Level; 2] = [("method", |bug| &bug.methods), ("statement", |bug| &bug.statements)];
const LEGEND: &str = "Top-k counts the bugs with a faulty element at rank k or better. Tied elements get their expected \
    rank; in brackets, their worst.\nTop-1 by lot is the mean count if ties are broken at random.\nA miss is a bug whose fault is no candidate. It counts against Top-k, and is left \
    out of MFR (mean first rank) and MAR (mean average rank).\n";

pub fn summary(bugs: &[Ranked]) -> String {
    let mut text = String::new();
    for level @ (name, placements) in LEVELS {
        let misses = bugs.iter().filter(|bug| placements(bug).by_technique[0].is_none()).count();
        text += &format!("At {name} level (misses: {misses})\n\n{}\n", by_technique(bugs, level));
    }
    format!("{text}Top-1/3/5 by project\n\n{}\n{LEGEND}", by_project(bugs))
}

fn summarize(bugs: &[Ranked], (_, placements): Level, technique: usize, rule: TieRule) -> Summary {
    Summary::of(bugs.iter().map(|bug| &placements(bug).by_technique[technique]), rule)
}

fn by_technique(bugs: &[Ranked], level: Level) -> String {
    let cells = |technique: usize, rule: TieRule| {
        let Summary { top, mfr, mar } = summarize(bugs, level, technique, rule);
        let means = [mfr, mar].map(|mean| mean.map_or("-".to_owned(), |mean| format!("{mean:.1}")));
        top.map(|count| count.to_string()).into_iter().chain(means)
    };
    let row = |(technique, name): (usize, &str)| {
        let pairs = cells(technique, TieRule::Expected).zip(cells(technique, TieRule::Worst));
        let placements = bugs.iter().filter_map(|bug| level.1(bug).by_technique[technique].as_ref());
        let by_lot = placements.fold(0.0, |sum, placement| sum + placement.chance_of_first());
        let cells = pairs.map(|(expected, worst)| format!("{expected} ({worst})"));
        [name.to_owned()].into_iter().chain(cells).chain([format!("{by_lot:.1}")]).collect()
    };
    table(
        &["Technique", "Top-1", "Top-3", "Top-5", "MFR", "MAR", "Top-1 by lot"],
        TECHNIQUES.into_iter().enumerate().map(row).collect(),
    )
}

fn by_project(bugs: &[Ranked]) -> String {
    let compared = ["DeepRL4FL", "Ochiai"].map(|name| TECHNIQUES.iter().position(|it| *it == name).expect("listed"));
    let row = |bugs: &[Ranked]| {
        let mut row = vec![bugs[0].bug.project.escape_debug().to_string(), bugs.len().to_string()];
        for level in LEVELS {
            let tops = compared.map(|technique| summarize(bugs, level, technique, TieRule::Expected).top);
            row.extend(tops.map(|[one, three, five]| format!("{one}/{three}/{five}")));
        }
        row
    };
    let header = ["Project", "Bugs", "Methods", "Methods, Ochiai", "Statements", "Statements, Ochiai"];
    table(&header, bugs.chunk_by(|a, b| a.bug.project == b.bug.project).map(row).collect())
}

fn table(header: &[&str], mut rows: Vec<Vec<String>>) -> String {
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
pub fn write_ranks(bugs: &[Ranked], file: &Path) -> io::Result<()> {
    write_atomically(file, |out| {
        let mut csv = csv::Writer::from_writer(out);
        csv.write_record(["project", "bug", "level", "candidates"].into_iter().chain(TECHNIQUES))?;
        for ranked in bugs {
            for (level, placements) in LEVELS {
                let Placements { candidates, by_technique } = placements(ranked);
                let ranks = by_technique.iter().map(|it| it.as_ref().map(|it| it.first_rank(TieRule::Expected)));
                let ranks =
                    ranks.map(|rank| rank.map_or(String::new(), |it| ((it * 100.0).round() / 100.0).to_string()));
                let bug = [ranked.bug.project.clone(), ranked.bug.id.clone(), level.to_owned(), candidates.to_string()];
                csv.write_record(bug.into_iter().chain(ranks))?;
            }
        }
        csv.flush()
    })
}
