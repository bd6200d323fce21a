//! What changed since the base, and what undoing it did to the failing tests.

use std::collections::{BTreeSet, HashMap};

use deeprl4fl_record::{Hunk, HunkRole, Purpose, TrialResult, WholeFile};

use super::add_signal;
use super::layout::Layout;
use super::text::named;
use super::tf_idf::{Vocabulary, Weights};
use crate::Sample;

/// The candidates that a hunk is in.
#[derive(Default)]
struct Touched {
    methods: Vec<usize>,
    rows: Vec<usize>,
}

pub fn add_signals(layout: &Layout, sample: &mut Sample) {
    let comparisons = &layout.record.undoing.comparisons;
    let Some(base) = comparisons.first() else { return };
    let files: HashMap<&str, usize> =
        layout.outlines.keys().map(|&file| (layout.record.code.files[file].path.as_str(), file)).collect();
    let touched =
        |hunk: &Hunk| files.get(hunk.file.as_str()).map_or_else(Touched::default, |&it| touch(layout, it, hunk));
    let mut mark = |name: &str, marks: &mut dyn Iterator<Item = (&Touched, f32)>| {
        let (mut methods, mut rows) = (vec![0.0f32; layout.methods.len()], vec![0.0f32; layout.rows.len()]);
        for (touched, value) in marks {
            touched.methods.iter().for_each(|&method| methods[method] = methods[method].max(value));
            touched.rows.iter().for_each(|&row| rows[row] = rows[row].max(value));
        }
        add_signal(&mut sample.method_signals, name, methods);
        add_signal(&mut sample.statement_signals, name, rows);
    };

    let edits: Vec<Touched> = base.edits.iter().map(touched).collect();
    mark("change.edited", &mut edits.iter().map(|it| (it, 1.0)));
    for (name, result) in [
        ("change.trial-passed", TrialResult::Passed),
        ("change.trial-differed", TrialResult::FailedDifferently),
        ("change.trial-failed", TrialResult::Failed),
    ] {
        let trials = base.trials.iter().filter(|trial| {
            let mut runs = trial.runs.iter().filter(|run| layout.explains(run.test));
            trial.purpose == Purpose::Search && runs.any(|run| run.result == result)
        });
        // The fewer edits a trial undid, the more its result says of each.
        let marks = trials.flat_map(|trial| {
            trial.undone.iter().map(|&edit| (&edits[edit as usize], (trial.undone.len() as f32).powf(-0.5)))
        });
        mark(name, &mut { marks });
    }

    let undos = comparisons.iter().flat_map(|it| &it.undos).filter(|it| it.tests.iter().any(|&it| layout.explains(it)));
    let hunks: Vec<&Hunk> = undos.flat_map(|undo| &undo.hunks).filter(|hunk| hunk.role != HunkRole::Test).collect();
    let undone: Vec<Touched> = hunks.iter().map(|&hunk| touched(hunk)).collect();
    mark("change.undone", &mut undone.iter().map(|it| (it, 1.0)));
    let removed = hunks.iter().zip(&undone).filter(|(hunk, _)| hunk.after.is_empty());
    mark("change.undone-removal", &mut removed.map(|(_, it)| (it, 1.0)));

    let undone_files: BTreeSet<usize> =
        hunks.iter().filter_map(|hunk| files.get(hunk.file.as_str()).copied()).collect();
    add_signal(
        &mut sample.method_signals,
        "change.same-file",
        layout.methods.iter().map(|it| f32::from(undone_files.contains(&it.file))),
    );
    add_signal(&mut sample.statement_signals, "change.words", similarities(layout, &hunks));
}

fn touch(layout: &Layout, file: usize, hunk: &Hunk) -> Touched {
    if hunk.role != HunkRole::Main || !matches!(hunk.whole, None | Some(WholeFile::Added)) {
        return Touched::default();
    }
    let mut touched = Touched::default();
    let is_removal = hunk.after.is_empty() && hunk.whole.is_none();
    for method in layout.methods_in(file) {
        let declared = layout.method(method);
        // Removed lines are at the line that follows them, which may begin another method.
        let first = declared.line + u32::from(is_removal);
        if first <= hunk.end_line && hunk.line <= declared.end_line {
            touched.methods.push(method);
            let rows = layout.methods[method].rows.clone();
            let is_within = |row: &usize| {
                layout.statement(*row).line <= hunk.end_line && hunk.line <= layout.statement(*row).end_line
            };
            let mut marked: Vec<usize> = rows.clone().filter(is_within).collect();
            // Removed code, and a line such as `else`, is known by the statements on either side.
            if is_removal || marked.is_empty() {
                marked.extend(rows.clone().rfind(|&row| layout.statement(row).line < hunk.line));
                marked.extend(rows.clone().find(|&row| layout.statement(row).line >= hunk.line));
            }
            touched.rows.extend(marked.into_iter().filter(|&row| layout.suspect_rows[row]));
        }
    }
    touched
}

/// A changed constant, annotation or resource has no coverage, but the statements that use it share its words.
fn similarities(layout: &Layout, hunks: &[&Hunk]) -> Vec<f32> {
    if hunks.is_empty() {
        return vec![0.0; layout.rows.len()];
    }
    let mut vocabulary = Vocabulary::default();
    let rows: Vec<_> = (0..layout.rows.len()).map(|row| vocabulary.bag(named(&layout.statement(row).tokens))).collect();
    let weights = Weights::of(rows.iter().map(|bag| bag.keys().copied().collect::<BTreeSet<_>>()));
    let changed = weights.vector(&vocabulary.bag(hunks.iter().flat_map(|hunk| [&*hunk.before, &*hunk.after])));
    rows.iter().map(|bag| weights.vector(bag).cosine(&changed)).collect()
}
