//! GZoltar's list of probes and its matrix, in today's layout and in the older one.

use std::sync::LazyLock;

use deeprl4fl_record::{LineSet, MAX_LINES, MAX_TESTS, Outcome};
use regex::Regex;

use crate::error::{ImportError, Problem, quoted, within_limit};
use crate::input::{Input, has_member, is_padding};

/// `shop$Cart$Item#price(int,long):42`
static PROBE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^([^\s$#]*)\$([^\s#]+)#([^(]+)\(([^()]*)\):(\d+)$").expect("a valid pattern"));
/// `shop.Cart$Item#42`, which some versions follow with a score.
static OLD_PROBE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^([^\s#]+)#(\d+)(?:[,;\t][\d.,E-]+)?$").expect("a valid pattern"));

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Probe {
    pub class: String,
    pub method: Option<MethodName>,
    pub line: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MethodName {
    /// As compiled.
    pub name: String,
    /// Tells overloads apart. It is no descriptor, since GZoltar leaves out the result's type.
    pub parameters: String,
}

pub struct Row {
    /// The positions of the probes that the test ran.
    pub columns: LineSet,
    pub outcome: Outcome,
}

pub fn read_spectra(file: &Input) -> Result<Vec<Probe>, ImportError> {
    let mut probes = Vec::new();
    let mut past_header = false;
    file.for_each_item(|number, line| {
        let cell = line.trim_matches(is_padding);
        match parse_probe(cell) {
            Some(probe) => probes.push(probe),
            None if cell.contains('$') && !cell.contains('#') => {
                return Err(Problem::Unsupported(
                    "it lists classes, not lines. Run GZoltar's report with granularity line.",
                ));
            }
            // A heading. Should it have been a probe, the matrix has a column too many, and says so.
            None if probes.is_empty() && !past_header && !has_member(cell) => {
                past_header = cell.eq_ignore_ascii_case("name");
            }
            None => {
                let line = quoted(line);
                return Err(Problem::Damaged(format!("line {number}, {line}, is not like shop$Cart#total(int):42")));
            }
        }
        within_limit("lines", probes.len(), MAX_LINES)
    })?;
    if probes.is_empty() {
        return Err(Problem::Damaged("it lists no lines of code".into()).in_file(&file.name));
    }
    Ok(probes)
}

fn parse_probe(cell: &str) -> Option<Probe> {
    let Some(parts) = PROBE.captures(cell) else {
        let (_, [class, line]) = OLD_PROBE.captures(cell)?.extract();
        return Some(Probe { class: class.to_owned(), method: None, line: line.parse().ok()? });
    };
    let (_, [package, class, name, parameters, line]) = parts.extract();
    let method = MethodName {
        name: if name == class { "<init>" } else { name }.to_owned(),
        parameters: parameters.split(is_padding).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(","),
    };
    let class = if package.is_empty() { class.to_owned() } else { format!("{package}.{class}") };
    Some(Probe { class, method: Some(method), line: line.parse().ok()? })
}

pub fn read_matrix(file: &Input, spectra: &Input, width: usize) -> Result<Vec<Row>, ImportError> {
    let mut rows = Vec::new();
    file.for_each_line(|number, line| {
        let mut cells = line.split(is_padding).filter(|cell| !cell.is_empty());
        let outcome = match cells.next_back() {
            Some("+") => Outcome::Passed,
            Some("-") => Outcome::Failed,
            _ => return Err(Problem::Damaged(format!("line {number}, {}, does not end in + or -", quoted(line)))),
        };
        let mut columns = Vec::new();
        let mut count = 0;
        for cell in cells {
            match cell {
                "0" => {}
                "1" => columns.push(count as u32),
                _ => return Err(Problem::Damaged(format!("line {number} has {} for a 0 or 1", quoted(cell)))),
            }
            count += 1;
        }
        if count != width {
            let spectra = &spectra.name;
            return Err(Problem::Damaged(format!("line {number} has {count} columns, and {spectra} lists {width}")));
        }
        rows.push(Row { columns: columns.into_iter().collect(), outcome });
        within_limit("tests", rows.len(), MAX_TESTS)
    })?;
    if rows.is_empty() {
        return Err(Problem::Damaged("it holds no tests".into()).in_file(&file.name));
    }
    Ok(rows)
}
