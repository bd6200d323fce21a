//! Faults on lines that have no statement which a failing test ran.

use deeprl4fl_features::Reduction;
use serde_json::json;

use crate::join::{self, FILE};

const SOURCE: &str = "class Glue {
    int read(int size) {
        try {
            open();
            parse();
        } catch (IOException failure) {
            return -1;
        }
        if (size > 0) {
            if (size > 9) {
                grow();
            }
        } else {
            tryAgain();
        }
        return size;
    }
}
";

/// The lines that a fix of each of the lines 3, 6, 13 and 14 marks, if the failing test ran these.
fn marked(ran: &[u32], line_end: &str) -> [Vec<u32>; 4] {
    const LINES: [u32; 9] = [4, 5, 6, 7, 9, 10, 11, 14, 16];
    let mut record = join::record();
    (record.code.methods, record.mutants) = Default::default();
    (record.code.files[0].text, record.code.files[0].lines) = (Some(SOURCE.replace('\n', line_end)), LINES.into());
    record.tests.truncate(1);
    record.tests[0].lines = ran.iter().map(|line| LINES.binary_search(line).unwrap() as u32).collect();
    let reduction = Reduction::of(&record);
    [3, 6, 13, 14].map(|line| {
        let fault = json!({"project": "p", "id": "1", "lines": [{"file": FILE, "line": line}]});
        let rows = reduction.labels(&serde_json::from_value(fault).unwrap()).statements;
        rows.iter().map(|&row| reduction.statement_place(row).line).collect()
    })
}

#[test]
fn a_try_a_catch_and_an_else_stand_for_a_statement_that_ran() {
    for line_end in ["\n", "\r\n"] {
        assert_eq!(marked(&[4, 5, 9, 10, 16], line_end), [vec![4], vec![5], vec![9], vec![]]);
    }
}

#[test]
fn they_mark_nothing_if_no_part_of_their_statement_ran() {
    assert_eq!(marked(&[16], "\n"), [const { Vec::<u32>::new() }; 4]);
    assert!(marked(&[4, 5], "\n")[2].is_empty());
}
