//! Which methods and statements a sample has, and how the record's lines map to them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use deeprl4fl_record::{LineSet, Record, Test, Values};
use deeprl4fl_source::{CompiledMethod, Method, Outline, Statement, outline};
use rayon::prelude::*;

pub struct Layout<'a> {
    pub record: &'a Record,
    /// The indexes of the failing tests to explain, ascending.
    pub failing: Vec<usize>,
    /// The outline of each file that a failing test ran.
    pub outlines: BTreeMap<usize, Outline>,
    /// The methods that failing tests entered, by file and position.
    pub methods: Vec<Entered>,
    /// Their executable statements.
    pub rows: Vec<Row>,
    /// By row, whether a failing test ran it.
    pub suspect_rows: Vec<bool>,
    /// By line id: its file and number.
    lines: Vec<(usize, u32)>,
    row_of_line: Vec<Option<usize>>,
    /// By a file and a method of its outline.
    entered: HashMap<(usize, usize), usize>,
}

pub struct Entered {
    pub file: usize,
    /// Its index in the file's outline.
    pub declared: usize,
    pub rows: Range<usize>,
}

pub struct Row {
    pub method: usize,
    /// Its index in the file's outline.
    pub declared: usize,
}

impl<'a> Layout<'a> {
    pub fn of(record: &'a Record, failing: Vec<usize>) -> Layout<'a> {
        let lines: Vec<(usize, u32)> = record.code.lines().collect();
        let mut suspect = vec![false; lines.len()];
        failing.iter().flat_map(|&it| record.tests[it].lines.ids()).for_each(|id| suspect[id as usize] = true);

        let mut layout = Layout {
            record,
            failing,
            outlines: BTreeMap::new(),
            methods: Vec::new(),
            rows: Vec::new(),
            suspect_rows: Vec::new(),
            row_of_line: vec![None; lines.len()],
            lines,
            entered: HashMap::new(),
        };
        let mut compiled = vec![Vec::new(); record.code.files.len()];
        record.code.methods.iter().for_each(|method| compiled[method.file as usize].push(method));
        let (mut files, mut first_id) = (Vec::new(), 0);
        for (file, source) in record.code.files.iter().enumerate() {
            let ids = first_id..first_id + source.lines.len();
            first_id = ids.end;
            if suspect[ids.clone()].contains(&true) {
                files.push((file, ids));
            }
        }
        let parse = |&(file, _): &(usize, Range<usize>)| {
            let compiled: Vec<_> = compiled[file].iter().map(|method| layout.with_line_numbers(method)).collect();
            outline(&record.code.files[file], &compiled)
        };
        let outlines: Vec<Outline> = files.par_iter().map(parse).collect();
        for ((file, ids), outline) in files.into_iter().zip(outlines) {
            layout.add_file(file, outline, ids, &suspect);
        }
        layout
    }

    fn with_line_numbers(&self, method: &'a deeprl4fl_record::Method) -> CompiledMethod<'a> {
        let lines = method.lines.ids().map(|id| self.lines[id as usize].1).collect();
        CompiledMethod { class_name: &method.class_name, name: &method.name, descriptor: &method.descriptor, lines }
    }

    fn add_file(&mut self, file: usize, outline: Outline, ids: Range<usize>, suspect: &[bool]) {
        let mut ids_of_statement = vec![Vec::new(); outline.statements.len()];
        for id in ids {
            if let Some(statement) = outline.statement_at(self.lines[id].1) {
                ids_of_statement[statement].push(id);
            }
        }
        for (declared, method) in outline.methods.iter().enumerate() {
            if !method.statements.iter().flat_map(|&it| &ids_of_statement[it]).any(|&id| suspect[id]) {
                continue;
            }
            let first_row = self.rows.len();
            for &statement in method.statements.iter().filter(|&&it| !ids_of_statement[it].is_empty()) {
                ids_of_statement[statement].iter().for_each(|&id| self.row_of_line[id] = Some(self.rows.len()));
                self.suspect_rows.push(ids_of_statement[statement].iter().any(|&id| suspect[id]));
                self.rows.push(Row { method: self.methods.len(), declared: statement });
            }
            self.entered.insert((file, declared), self.methods.len());
            self.methods.push(Entered { file, declared, rows: first_row..self.rows.len() });
        }
        self.outlines.insert(file, outline);
    }

    /// A failing test that is not to be explained counts neither as failing nor as passing.
    pub fn includes(&self, test: u32) -> bool {
        !self.record.tests[test as usize].outcome.is_failure() || self.explains(test)
    }

    pub fn explains(&self, test: u32) -> bool {
        self.failing.binary_search(&(test as usize)).is_ok()
    }

    /// Of the failing tests.
    pub fn values(&self) -> impl Iterator<Item = &'a Values> {
        self.record.values.iter().filter(|it| self.explains(it.test))
    }

    pub fn failing_tests(&self) -> impl Iterator<Item = &'a Test> {
        self.failing.iter().map(|&test| &self.record.tests[test])
    }

    pub fn outline_of(&self, method: usize) -> &Outline {
        &self.outlines[&self.methods[method].file]
    }

    pub fn method(&self, method: usize) -> &Method {
        &self.outline_of(method).methods[self.methods[method].declared]
    }

    pub fn statement(&self, row: usize) -> &Statement {
        &self.outline_of(self.rows[row].method).statements[self.rows[row].declared]
    }

    pub fn row_of(&self, line_id: u32) -> Option<usize> {
        self.row_of_line[line_id as usize]
    }

    /// The method of a line, and its row counted within that method.
    pub fn place_of(&self, line_id: u32) -> Option<(usize, u32)> {
        self.row_of(line_id).map(|row| (self.rows[row].method, self.within_method(row)))
    }

    pub fn within_method(&self, row: usize) -> u32 {
        (row - self.methods[self.rows[row].method].rows.start) as u32
    }

    /// The rows of a set of lines, ascending.
    pub fn rows_of(&self, lines: &LineSet) -> Vec<usize> {
        let mut rows = Vec::new();
        for ids in lines.ranges() {
            rows.extend(self.row_of_line[ids.start as usize..ids.end as usize].iter().flatten());
        }
        rows.sort();
        rows.dedup();
        rows
    }

    pub fn entered(&self, file: usize, declared: usize) -> Option<usize> {
        self.entered.get(&(file, declared)).copied()
    }

    pub fn methods_in(&self, file: usize) -> Range<usize> {
        self.methods.partition_point(|it| it.file < file)..self.methods.partition_point(|it| it.file <= file)
    }

    /// The rows of a method that a failing test ran.
    pub fn candidates(&self, method: usize) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.methods[method].rows.clone().filter(|&row| self.suspect_rows[row])
    }

    /// The nearest candidate on either side of the gap after a line.
    pub fn candidates_around(&self, method: usize, line: u32) -> impl Iterator<Item = usize> {
        let before = self.candidates(method).rfind(|&row| self.statement(row).line <= line);
        before.into_iter().chain(self.candidates(method).find(|&row| self.statement(row).line > line))
    }

    pub fn method_at(&self, file: usize, line: u32) -> Option<usize> {
        self.entered(file, self.outlines.get(&file)?.method_at(line)?)
    }

    /// The row that holds a line of a method, if that line is part of an executable statement.
    pub fn row_at(&self, method: usize, line: u32) -> Option<usize> {
        let statement = self.outline_of(method).statement_at(line)?;
        self.methods[method].rows.clone().find(|&row| self.rows[row].declared == statement)
    }

    /// The methods that a compiled one has lines of: a constructor also runs the fields' initializers.
    pub fn methods_of(&self, compiled: u32) -> BTreeSet<usize> {
        let lines = &self.record.code.methods[compiled as usize].lines;
        lines.ids().filter_map(|id| self.place_of(id)).map(|(method, _)| method).collect()
    }
}
