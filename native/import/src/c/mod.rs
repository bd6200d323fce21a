//! Makes a record of a C program's tests: a list of their outcomes, and an lcov or gcov file for each.

mod failure;
mod gcov;
mod lcov;
mod outcomes;
mod paths;
mod table;

use std::collections::{BTreeMap, HashMap};

use deeprl4fl_record::{Code, Dependence, LineSet, MAX_TESTS, Method, Record, Role, SourceFile, Test};
use deeprl4fl_source::stem;

use crate::error::{ImportError, within_limit};
use crate::input::Input;
use crate::sources::{Source, Sources};
use crate::stack_trace::FailureTable;
use crate::{Request, manifest};
use outcomes::Listed;
use table::{CoveredFile, Table};

pub fn record(lists: &[Input], request: &Request, mut notes: Vec<String>) -> Result<Record, ImportError> {
    let mut listed = Vec::new();
    for list in lists {
        listed.extend(outcomes::read(list)?);
        within_limit("tests", listed.len(), MAX_TESTS).map_err(|problem| problem.in_file(&list.name))?;
    }
    let mut table = Table::default();
    let ran: Vec<LineSet> = listed.iter().map(|test| table.read(&test.coverage)).collect::<Result<_, _>>()?;
    let sources = Sources::index(request, &mut notes)?;
    let mut suspect = vec![false; table.line_count()];
    for (_, lines) in listed.iter().zip(&ran).filter(|(test, _)| test.outcome.is_failure()) {
        lines.ids().for_each(|line| suspect[line as usize] = true);
    }

    let (mut code, mut ids) = (Code::default(), vec![None; table.line_count()]);
    for (source, parts) in paths::main_sources(&table.files, &sources, &request.root, &mut notes)? {
        add_file(&mut code, &mut ids, source, &parts, &suspect, &sources, &mut notes);
    }
    let (mut failures, mut seen) = (FailureTable::default(), HashMap::new());
    let mut tests = Vec::new();
    for (test, lines) in listed.iter().zip(ran) {
        let mut entry = to_test(test, lines.ids().filter_map(|line| ids[line as usize]).collect());
        let occurrence = seen.entry(entry.name.clone()).and_modify(|count| *count += 1).or_insert(1);
        if *occurrence > 1 {
            entry.name += &format!(" #{occurrence}");
        }
        if test.outcome.is_failure() {
            let thrown = failure::of(test, &sources)?;
            entry.file = failure::test_source(&entry, &thrown, &sources).map(|it| test_file(&mut code, it, &sources));
            entry.failure = failures.add(vec![thrown]);
        }
        tests.push(entry);
    }
    let (traces, mutants, dependence) = (Vec::new(), Vec::new(), Dependence::default());
    Ok(Record {
        manifest: manifest::of_c(notes),
        code,
        tests,
        failures: failures.finish(),
        traces,
        mutants,
        dependence,
        undoing: Default::default(),
        values: Vec::new(),
    })
}

/// The parts are one file under several paths. `ids` gets the record's id for each of the table's lines in them.
fn add_file(
    code: &mut Code,
    ids: &mut [Option<u32>],
    source: &Source,
    parts: &[&CoveredFile],
    suspect: &[bool],
    sources: &Sources,
    notes: &mut Vec<String>,
) {
    let all_lines = || parts.iter().flat_map(|part| &part.lines);
    let mut lines: Vec<u32> = all_lines().map(|(&number, _)| number).collect();
    lines.sort_unstable();
    lines.dedup();
    let first_id = code.line_count();
    let id_of = |number: u32| (first_id + lines.partition_point(|&line| line < number)) as u32;
    all_lines().for_each(|(&number, &line)| ids[line as usize] = Some(id_of(number)));

    let starts: BTreeMap<&u32, &String> = parts.iter().flat_map(|part| &part.functions).collect();
    let ends = starts.keys().skip(1).map(|&&next| next).chain([u32::MAX]);
    code.methods.extend(starts.iter().zip(ends).map(|((&&start, &name), end)| Method {
        file: code.files.len() as u32,
        class_name: stem(&source.path).to_owned(),
        name: name.clone(),
        descriptor: String::new(),
        lines: (id_of(start)..id_of(end)).collect(),
    }));

    let mut text = all_lines().any(|(_, &line)| suspect[line as usize]).then(|| sources.text(source)).flatten();
    if text.take_if(|text| lines.last().is_some_and(|&last| last as usize > text.lines().count())).is_some() {
        notes.push(format!("{} has fewer lines than gcov saw, and is not shown. Use that run's sources.", source.path));
    }
    code.files.push(SourceFile { path: source.path.clone(), role: Role::Main, lines, text });
}

/// A name is often a command, whose program stands for the class and whose arguments stand for the method.
fn to_test(test: &Listed, lines: LineSet) -> Test {
    let name = test.name.clone();
    let (program, arguments) = name.split_once(' ').unwrap_or((&name, ""));
    let class_name = stem(program).to_owned();
    let method = if arguments.is_empty() { &class_name } else { arguments.trim() }.to_owned();
    Test {
        name,
        class_name,
        method,
        file: None,
        outcome: test.outcome,
        micros: 0,
        failure: None,
        lines,
        mismatch: None,
    }
}

fn test_file(code: &mut Code, source: &Source, sources: &Sources) -> u32 {
    let index = code.files.iter().position(|file| file.path == source.path).unwrap_or_else(|| {
        let (path, text) = (source.path.clone(), sources.text(source));
        code.files.push(SourceFile { path, role: Role::Test, lines: Vec::new(), text });
        code.files.len() - 1
    });
    index as u32
}
