//! The checks after which every index in a stored sample can be followed.

use deeprl4fl_record::MAX_TESTS;
use deeprl4fl_source::MAX_SYNTAX_NODES;

use crate::sample::{Code, MAX_WORDS, Method, Signals, WORD_BUCKETS};
use crate::{BrokenTest, Bug, EXPERIMENTS, OPERATORS, Sample, SeededFault};

type Checked = Result<(), &'static str>;

fn require(holds: bool, otherwise: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(otherwise) }
}

pub(crate) fn check(bug: &Bug) -> Checked {
    let sample = &bug.sample;
    let tests = u64::from(sample.failing) + u64::from(sample.passing);
    require(sample.failing > 0 && tests <= MAX_TESTS as u64, "it has no failing test, or too many tests")?;
    for method in &sample.methods {
        check_method(method, sample.methods.len())?;
        require(method.columns.iter().map(|it| u64::from(it.tests)).sum::<u64>() <= tests, "it counts too many tests")?;
        require(method.spectrum().failing <= sample.failing, "it counts too many failing tests")?;
    }
    let spectra: Vec<_> = sample.methods.iter().flat_map(Method::statement_spectra).collect();
    let fits = |signals: &Signals, length| signals.values().all(|values| values.len() == length);
    let signals_fit =
        fits(&sample.method_signals, sample.methods.len()) && fits(&sample.statement_signals, spectra.len());
    require(signals_fit, "a signal has the wrong length")?;
    let mut sliced =
        sample.slice.iter().flat_map(|it| it.edges().flat_map(<[u32; 2]>::from).chain(it.starts.iter().copied()));
    require(sliced.all(|row| (row as usize) < spectra.len()), "its slice names a row that does not exist")?;

    require(bug.seeded.iter().all(|fault| fits_in(fault, sample)), "a seeded fault does not fit it")?;

    let labels = &bug.labels;
    let is_candidate = |&row: &usize| spectra.get(row).is_some_and(|spectrum| spectrum.failing > 0);
    require(labels.statements.iter().all(is_candidate), "a faulty statement is no candidate")?;
    require(labels.methods.iter().all(|&method| method < sample.methods.len()), "a faulty method does not exist")?;
    let ascending = |list: &[usize]| list.is_sorted_by(|a, b| a < b);
    require(ascending(&labels.statements) && ascending(&labels.methods), "its labels are out of order")?;
    let rows = sample.rows();
    let in_faulty_method = |row| labels.methods.iter().any(|&method| rows[method].contains(row));
    require(labels.statements.iter().all(in_faulty_method), "a faulty statement is in no faulty method")
}

fn fits_in(fault: &SeededFault, sample: &Sample) -> bool {
    let methods = &sample.methods;
    let exists = |&(method, row): &(u32, u32)| {
        methods.get(method as usize).is_some_and(|it| (row as usize) < it.statements.len())
    };
    let column =
        |test: &BrokenTest, method: usize| methods[method].columns.get(test.columns[method].checked_sub(1)? as usize);
    let fits = |test: &BrokenTest| {
        test.columns.len() == methods.len()
            && (0..methods.len())
                .all(|it| test.columns[it] == 0 || column(test, it).is_some_and(|it| it.error.is_none()))
            && column(test, fault.method as usize).is_some_and(|it| it.rows.contains(fault.row))
            && test.stack.iter().all(exists)
    };
    exists(&(fault.method, fault.row))
        && (1..=sample.passing as usize).contains(&fault.tests.len())
        && fault.tests.iter().all(fits)
}

fn check_method(method: &Method, method_count: usize) -> Checked {
    let size = method.statements.len() as u32;
    require(method.errors().next().is_some(), "no failing test entered one of its methods")?;
    for column in &method.columns {
        let covers_error = column.error.is_none_or(|error| column.rows.contains(error.row));
        let in_range = column.rows.end() <= size && column.rows.ids().next().is_some();
        require(column.tests > 0 && in_range && covers_error, "a column does not fit its method")?;
    }
    let edges = method.edges.iter().flat_map(|edges| edges.data.iter().chain(&edges.control));
    let mut rows = (method.paths.iter().flatten().copied())
        .chain(edges.flat_map(|&(from, to)| [from, to]))
        .chain(method.calls.iter().map(|call| call.0))
        .chain(method.mutants.iter().chain(&method.experiments).map(|mutant| mutant.row));
    require(rows.all(|row| row < size), "it names a row that does not exist")?;
    require(method.calls.iter().all(|call| (call.1 as usize) < method_count), "it calls a method that does not exist")?;
    require(method.class.is_none_or(|first| (first as usize) < method_count), "it names a class that does not exist")?;
    for (mutants, operators) in [(&method.mutants, OPERATORS.len() + 1), (&method.experiments, EXPERIMENTS.len())] {
        require(mutants.is_sorted_by_key(|mutant| mutant.row), "its mutants are out of order")?;
        for mutant in mutants {
            require(usize::from(mutant.operator) < operators, "it names an unknown operator")?;
            let known = mutant.runs.iter().all(|run| (run.column as usize) < method.columns.len());
            require(known, "it names a column that does not exist")?;
        }
    }
    check_code(&method.code, method.statements.len())
}

fn check_code(Code { words, kinds, depths, .. }: &Code, rows: usize) -> Checked {
    let is_short =
        |words: &Vec<u16>| words.len() <= MAX_WORDS && words.iter().all(|&it| usize::from(it) < WORD_BUCKETS);
    require([0, rows].contains(&words.len()) && words.iter().all(is_short), "a method's words do not fit it")?;
    require(kinds.len() == depths.len() && kinds.len() <= MAX_SYNTAX_NODES, "a syntax tree has the wrong size")
}
