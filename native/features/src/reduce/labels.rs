//! Which candidates a fix touched.

use std::collections::BTreeSet;

use super::Reduction;
use crate::sample::Method;
use crate::{Fault, Labels};

impl Reduction<'_> {
    /// A changed line marks its method, and its statement if a failing test ran it. An omission marks the method
    /// around it, and there the nearest statement on either side that a failing test ran.
    pub fn labels(&self, fault: &Fault) -> Labels {
        let layout = &self.layout;
        let spectra: Vec<_> = self.sample.methods.iter().flat_map(Method::statement_spectra).collect();
        let ran = |row: &usize| spectra[*row].failing > 0;
        let file = |path: &str| layout.outlines.keys().copied().find(|&it| layout.record.code.files[it].path == path);

        let (mut methods, mut statements) = (BTreeSet::new(), BTreeSet::new());
        for changed in &fault.lines {
            if let Some(method) = file(&changed.file).and_then(|file| layout.method_at(file, changed.line)) {
                methods.insert(method);
                statements.extend(layout.row_at(method, changed.line).filter(ran));
            }
        }
        for omission in &fault.omissions {
            let (before, after) = (omission.after, omission.after.saturating_add(1));
            let around = |file: usize| layout.entered(file, layout.outlines[&file].method_around(before, after)?);
            let Some(method) = file(&omission.file).and_then(around) else { continue };
            methods.insert(method);
            let mut rows = layout.methods[method].rows.clone().filter(ran);
            match layout.row_at(method, before).filter(|&row| layout.row_at(method, after) == Some(row)) {
                Some(interrupted) => statements.extend(Some(interrupted).filter(ran)),
                None => {
                    statements.extend(rows.clone().rfind(|&row| layout.statement(row).line <= before));
                    statements.extend(rows.find(|&row| layout.statement(row).line >= after));
                }
            }
        }
        Labels { methods: methods.into_iter().collect(), statements: statements.into_iter().collect() }
    }
}
