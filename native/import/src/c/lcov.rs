//! An lcov tracefile, in the forms of lcov 1 and lcov 2.

use std::path::Path;

use super::table::Table;
use crate::error::{Problem, quoted};

pub fn read(content: &[u8], table: &mut Table) -> Result<(), Problem> {
    let mut reader = Reader { table, file: None, function_start: None };
    for (number, line) in (1usize..).zip(String::from_utf8_lossy(content).lines()) {
        let line = line.trim();
        if !line.is_empty() && !line.starts_with('#') && reader.accept(line).transpose()?.is_none() {
            return Err(Problem::Damaged(format!("line {number}, {}, is not of lcov's format", quoted(line))));
        }
    }
    match reader.file {
        Some(_) => Err(Problem::Damaged("it does not end in end_of_record, so it was cut short".into())),
        None => Ok(()),
    }
}

struct Reader<'a> {
    table: &'a mut Table,
    file: Option<usize>,
    /// From the last FNL line.
    function_start: Option<u32>,
}

impl Reader<'_> {
    /// None for a line that is malformed or out of place.
    fn accept(&mut self, line: &str) -> Option<Result<(), Problem>> {
        if line == "end_of_record" {
            self.file = None;
            return Some(Ok(()));
        }
        let (key, value) = line.split_once(':')?;
        let mut fields = value.split(',').map(str::trim);
        Some(match key {
            "SF" | "KF" => self.table.file(Path::new(value)).map(|file| self.file = Some(file)),
            "DA" => {
                let (number, count) = (fields.next()?.parse().ok()?, fields.next()?.parse::<f64>().ok()?);
                self.table.add_line(self.file?, number, count != 0.0)
            }
            "FN" => self.table.add_function(self.file?, fields.next()?.parse().ok()?, bare(fields.next_back()?)),
            "FNL" => {
                self.function_start = Some(fields.nth(1)?.parse().ok()?);
                Ok(())
            }
            "FNA" => self.table.add_function(self.file?, self.function_start?, bare(fields.nth(2)?)),
            _ if key.bytes().all(|letter| letter.is_ascii_uppercase()) => Ok(()),
            _ => return None,
        })
    }
}

/// llvm-cov puts the file's name before that of a static function.
fn bare(function: &str) -> &str {
    function.rsplit([':', ';']).next().unwrap_or(function)
}
