//! The failing tests beside the passing tests of their own classes, which mostly exercise the same feature.

use std::collections::BTreeSet;

use super::add_signal;
use super::layout::Layout;
use crate::Sample;

pub fn add_signals(layout: &Layout, sample: &mut Sample) {
    let classes: BTreeSet<&str> = layout.failing_tests().map(|test| test.class_name.as_str()).collect();
    let tests = layout.record.tests.iter();
    let siblings = tests.filter(|test| !test.outcome.is_failure() && classes.contains(test.class_name.as_str()));
    let (mut count, mut runs) = (0, vec![0u32; layout.rows.len()]);
    for test in siblings {
        count += 1;
        layout.rows_of(&test.lines).into_iter().for_each(|row| runs[row] += 1);
    }
    if count == 0 {
        return;
    }
    let spectra = sample.methods.iter().flat_map(|method| method.statement_spectra());
    let (mut avoided, mut theirs) = (Vec::new(), Vec::new());
    for (spectrum, &runs) in spectra.zip(&runs) {
        let is_candidate = f32::from(spectrum.failing > 0);
        avoided.push(is_candidate * (1.0 - (runs as f32).ln_1p() / (count as f32).ln_1p()));
        theirs.push(
            is_candidate * (runs + spectrum.failing) as f32 / (spectrum.passing + spectrum.failing).max(1) as f32,
        );
    }
    add_signal(&mut sample.statement_signals, "siblings.avoid", avoided);
    add_signal(&mut sample.statement_signals, "siblings.own", theirs);
}
