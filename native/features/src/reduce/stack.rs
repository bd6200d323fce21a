//! Where the failing tests' stack traces pass through the sample.

use std::collections::HashMap;

use deeprl4fl_record::{Failure, Failures, Frame};

use super::add_signal;
use super::layout::Layout;
use crate::Sample;

/// A frame in one of the sample's methods.
#[derive(Clone, Copy)]
pub struct Place {
    pub method: usize,
    pub line: u32,
}

pub struct Stacks {
    /// By the record's frame.
    places: Vec<Option<Place>>,
}

/// A test's exception, then its causes.
pub fn cause_chain(failures: &Failures, first: Option<u32>) -> impl Iterator<Item = &Failure> {
    let at = |index: Option<u32>| index.map(|it| &failures.failures[it as usize]);
    std::iter::successors(at(first), move |failure| at(failure.cause))
}

impl Stacks {
    pub fn of(layout: &Layout) -> Stacks {
        let code = &layout.record.code;
        let mut by_class: HashMap<&str, Vec<usize>> = HashMap::new();
        for method in &code.methods {
            by_class.entry(&method.class_name).or_default().push(method.file as usize);
        }
        by_class.values_mut().for_each(Vec::dedup);
        let place = |frame: &Frame| {
            let files =
                by_class.get(frame.class_name.as_str()).cloned().unwrap_or_else(|| implied_files(frame, layout));
            let method = files.iter().find_map(|&file| layout.method_at(file, frame.line))?;
            Some(Place { method, line: frame.line })
        };
        Stacks { places: layout.record.failures.frames.iter().map(place).collect() }
    }

    /// A failure's frames in the sample: root cause first, and innermost first.
    pub fn of_failure(&self, layout: &Layout, failure: Option<u32>) -> Vec<Place> {
        let chain: Vec<&Failure> = cause_chain(&layout.record.failures, failure).collect();
        chain.iter().rev().flat_map(|it| &it.frames).filter_map(|&frame| self.places[frame as usize]).collect()
    }

    /// `stack.depth` is 1 for the innermost method, 1/2 for its caller, and so on, averaged over the failing tests.
    pub fn add_signals(&self, layout: &Layout, sample: &mut Sample) {
        let share = 1.0 / layout.failing.len() as f32;
        let (mut of_methods, mut of_rows) = (vec![0.0; layout.methods.len()], vec![0.0; layout.rows.len()]);
        for test in layout.failing_tests() {
            let mut seen = Vec::new();
            for Place { method, line } in self.of_failure(layout, test.failure) {
                if !seen.contains(&method) {
                    seen.push(method);
                    of_methods[method] += share / seen.len() as f32;
                    layout.row_at(method, line).inspect(|&row| of_rows[row] += share / seen.len() as f32);
                }
            }
        }
        add_signal(&mut sample.method_signals, "stack.depth", of_methods);
        add_signal(&mut sample.statement_signals, "stack.depth", of_rows);
    }
}

/// The files whose path a frame's package and file name imply, for records that list no methods.
fn implied_files(frame: &Frame, layout: &Layout) -> Vec<usize> {
    let Some(name) = &frame.file else { return Vec::new() };
    let path = match frame.class_name.rsplit_once('.') {
        Some((package, _)) => format!("{}/{name}", package.replace('.', "/")),
        None => name.clone(),
    };
    let is_implied = |file: &usize| {
        let folder = layout.record.code.files[*file].path.strip_suffix(&path);
        folder.is_some_and(|folder| folder.is_empty() || folder.ends_with('/'))
    };
    layout.outlines.keys().copied().filter(is_implied).collect()
}
