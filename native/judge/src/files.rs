//! The record's files, by line id and by stack frame.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;

use deeprl4fl_edit::ParsedFile;
use deeprl4fl_features::cause_chain;
use deeprl4fl_record::{Failure, Frame, Record, Role, SourceFile, Test};

const LONGEST_QUOTE: usize = 300;

pub struct Files<'a> {
    pub record: &'a Record,
    /// By line id: its file and number.
    lines: Vec<(usize, u32)>,
    /// By frame.
    file_of_frame: Vec<Option<usize>>,
    parsed: Vec<OnceCell<ParsedFile>>,
}

impl<'a> Files<'a> {
    pub fn of(record: &'a Record) -> Files<'a> {
        let files = &record.code.files;
        let (mut by_class, mut by_name) = (HashMap::<&str, Vec<usize>>::new(), HashMap::<&str, Vec<usize>>::new());
        record.code.methods.iter().for_each(|it| by_class.entry(&it.class_name).or_default().push(it.file as usize));
        for declaring in by_class.values_mut() {
            declaring.sort_unstable();
            declaring.dedup();
        }
        files.iter().enumerate().for_each(|(index, it)| by_name.entry(file_name(&it.path)).or_default().push(index));
        let implied = |frame: &Frame| -> Option<Vec<usize>> {
            let name = frame.file.as_deref()?;
            let package = frame.class_name.rfind('.').map_or("", |dot| &frame.class_name[..=dot]);
            let ending = format!("/{}{name}", package.replace('.', "/"));
            let named = by_name.get(name)?.iter().copied();
            Some(named.filter(|&it| format!("/{}", files[it].path).ends_with(&ending)).collect())
        };
        let file_of = |frame: &Frame| {
            let mut candidates = by_class.get(&*frame.class_name).cloned().or_else(|| implied(frame))?;
            // Two modules may hold a class of one name. Only files that failing tests ran have text.
            if candidates.len() > 1 {
                candidates.retain(|&it| files[it].text.is_some());
            }
            (candidates.len() == 1).then(|| candidates[0])
        };
        let file_of_frame = record.failures.frames.iter().map(file_of).collect();
        let parsed = files.iter().map(|_| OnceCell::new()).collect();
        Files { record, lines: record.code.lines().collect(), file_of_frame, parsed }
    }

    pub fn file(&self, index: usize) -> &'a SourceFile {
        &self.record.code.files[index]
    }

    pub fn parsed(&self, index: usize) -> &ParsedFile {
        self.parsed[index].get_or_init(|| ParsedFile::of(self.file(index)))
    }

    /// The file and the number of a line id.
    pub fn line(&self, id: u32) -> (usize, u32) {
        self.lines[id as usize]
    }

    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// The ids of a file's executable lines between two numbers.
    pub fn ids(&self, file: usize, first: u32, last: u32) -> Range<u32> {
        let start = self.lines.partition_point(|&line| line < (file, first));
        start as u32..self.lines.partition_point(|&line| line <= (file, last)) as u32
    }

    pub fn frame(&self, index: u32) -> &'a Frame {
        &self.record.failures.frames[index as usize]
    }

    pub fn file_of_frame(&self, index: u32) -> Option<usize> {
        self.file_of_frame[index as usize]
    }

    pub fn is_in(&self, role: Role, frame: u32) -> bool {
        self.file_of_frame(frame).is_some_and(|file| self.file(file).role == role)
    }

    /// From the exception that the test saw to its root cause.
    pub fn exceptions(&self, test: &Test) -> impl Iterator<Item = &'a Failure> + use<'a> {
        cause_chain(&self.record.failures, test.failure)
    }

    /// One line without its indentation. It is empty where the record lacks it.
    pub fn quote(&self, file: usize, number: u32) -> String {
        let text = self.file(file).text.as_deref().unwrap_or_default();
        clip(text.lines().nth((number as usize).wrapping_sub(1)).unwrap_or_default().trim(), LONGEST_QUOTE)
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

pub fn clip(text: &str, characters: usize) -> String {
    match text.chars().nth(characters) {
        None => text.to_owned(),
        Some(_) => text.chars().take(characters - 3).chain("...".chars()).collect(),
    }
}
