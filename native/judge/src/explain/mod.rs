//! Explains the leading methods. Each family of evidence gives its facts, in the order of its share in the score.

mod chains;
mod marked;
mod marks;
mod mutants;
mod observed;
mod reason;
mod stack;
mod tally;
mod text;
mod traces;

use std::collections::BTreeSet;

use serde::Serialize;

use crate::SUSPECTS;
use crate::contributions::{Contribution, Contributions, Family};
use crate::pictures::Pictures;
use crate::ranking::{Entry, Method, Ranking, Statement};
use crate::slices::Slices;
use crate::values::{OF_OTHER_METHOD, OF_SUSPECT, ValueIndex};
pub use chains::Link;
use chains::{Chain, Chains, Step};
use mutants::{Hint, Mutants};
use reason::Reason;
use stack::Stacks;
use traces::Traces;

/// How many methods are explained, besides those that have a hint.
const EXPLAINED: usize = 25;
/// With a smaller share, a family gives only those facts that a reader wants in any case, such as an exception.
const LEAST_SHARE_TO_MENTION: f64 = 0.1;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Explanation {
    marked_lines: Vec<u32>,
    contributions: Vec<Contribution>,
    reasons: Vec<Reason>,
    hints: Vec<Hint>,
    chain: Option<Vec<Step>>,
    chain_test: Option<usize>,
    pictures: Option<Pictures>,
}

impl Explanation {
    /// Whether a line, an exception or a hint tells the method from others with the same coverage.
    pub fn singles_out(&self) -> bool {
        self.hints.iter().any(|hint| hint.counts.passing_break == 0)
            || self.reasons.iter().any(|it| matches!(it, Reason::Thrown { .. } | Reason::LineCoverage { .. }))
    }
}

struct Explainer<'a> {
    ranking: &'a Ranking<'a>,
    stacks: Stacks,
    traces: Traces<'a>,
    mutants: Mutants<'a>,
    chains: Chains<'a>,
    slices: &'a Slices<'a>,
}

/// One method while it is being explained.
struct Subject<'a> {
    method: usize,
    entry: &'a Entry,
    statements: Vec<&'a Statement>,
    contributions: Contributions<'a>,
    hints: Vec<Hint>,
}

/// A ranking that is not on the page, since each cause has its own, gets no pictures and fewer values.
pub fn methods(ranking: &Ranking, slices: &Slices, is_on_page: bool) -> Vec<Method> {
    let explainer = Explainer {
        ranking,
        stacks: Stacks::of(ranking),
        traces: Traces::of(ranking),
        mutants: Mutants::of(ranking),
        chains: Chains::of(ranking, slices),
        slices,
    };
    let values = ValueIndex::of(ranking);
    let method = |(position, &(method, ref entry)): (usize, &(usize, Entry))| {
        let is_explained = position < EXPLAINED || explainer.mutants.has_hint(method);
        let explanation = is_explained.then(|| explainer.explain(position, is_on_page));
        let marked = explanation.as_ref().map_or(&[][..], |it| &it.marked_lines);
        let limits = if position < SUSPECTS { OF_SUSPECT } else { OF_OTHER_METHOD };
        let has_values = position < if is_on_page { EXPLAINED } else { SUSPECTS } || values.has_origin(method);
        Method {
            entry: entry.clone(),
            name: ranking.reduction.method_place(method).name.to_owned(),
            values: has_values.then(|| values.of_method(method, slices, marked, limits)).flatten(),
            explanation,
        }
    };
    ranking.methods.iter().enumerate().map(method).collect()
}

impl Explainer<'_> {
    fn explain(&self, position: usize, with_pictures: bool) -> Explanation {
        let (ranking, (method, entry)) = (self.ranking, &self.ranking.methods[position]);
        let subject = Subject {
            method: *method,
            entry,
            statements: ranking.statements_of(*method),
            contributions: Contributions::of(ranking, position),
            hints: self.mutants.hints(*method),
        };
        let mut families = Family::ALL;
        families.sort_by(|&a, &b| subject.contributions.share(b).total_cmp(&subject.contributions.share(a)));
        let mut reasons: Vec<Reason> = families.into_iter().flat_map(|it| self.reasons(&subject, it)).collect();
        // That nothing came of the mutants is no reason to suspect a method.
        reasons.sort_by_key(|reason| matches!(reason, Reason::NoHint { .. }));

        let named: Vec<u32> =
            reasons.iter().filter_map(Reason::line).chain(subject.hints.iter().map(|hint| hint.line)).collect();
        let marked = marked::best(&subject.statements, &named);
        let marked_lines = marked::lines(&subject.statements, &marked, reasons.first().and_then(Reason::line));
        let rows: Vec<usize> = marked.iter().take(marked::MOST).map(|it| it.row).collect();
        let is_suspect = position < SUSPECTS;
        let (absence, chain) =
            if is_suspect { self.way_to_failure(&subject, &marked_lines, &rows) } else { (None, None) };
        let chain_test = chain.as_ref().and_then(|it| it.test);
        let (reason, chain) = chain.map(|it| (it.reason, it.steps)).unzip();
        // Most of what a test runs has some chain to its failure, so it comes after what the model counted.
        let place = reasons.iter().take_while(|it| !matches!(it, Reason::NoHint { .. })).count();
        reasons.splice(place..place, absence.into_iter().chain(reason));

        let tried = self.mutants.tried(*method).iter().map(|&(mutant, _)| mutant);
        let pictures = (is_suspect && with_pictures).then(|| Pictures::of(ranking, *method, &rows, tried.collect()));
        let Subject { contributions, hints, .. } = subject;
        Explanation { marked_lines, contributions: contributions.families, reasons, hints, chain, chain_test, pictures }
    }

    /// What the slices say against the method, and a chain from it: one that was observed, or else a static one.
    fn way_to_failure(
        &self,
        subject: &Subject,
        marked_lines: &[u32],
        rows: &[usize],
    ) -> (Option<Reason>, Option<Chain>) {
        let mut statements = subject.statements.clone();
        statements.sort_by_key(|it| marked_lines.iter().take_while(|&&line| line != it.entry.line).count());
        let chain = observed::chain(self.ranking, self.slices, &statements)
            .or_else(|| rows.iter().find_map(|&row| self.chains.from(row)));
        (observed::absence(self.ranking, self.slices, &statements), chain)
    }

    fn reasons(&self, subject: &Subject, family: Family) -> Vec<Reason> {
        let Subject { method, contributions, .. } = subject;
        let counts = contributions.share(family) >= LEAST_SHARE_TO_MENTION;
        let scalar = contributions.scalars(family).next().filter(|_| counts);
        match family {
            Family::Stack => self.stacks.reasons(*method),
            Family::Mutation => match subject.hints.first() {
                Some(hint) => vec![Reason::Hint { line: hint.line }],
                None => Vec::from_iter(self.mutants.reason_without_hint(*method)),
            },
            Family::Coverage => coverage(subject),
            Family::Trace => {
                let timing = scalar.and_then(|scalar| self.traces.reason_for(scalar, *method));
                timing.into_iter().chain(self.traces.last_call(*method)).collect()
            }
            Family::Calls => Vec::from_iter(scalar.map(|_| calls(self.ranking, *method))),
            Family::Text => Vec::from_iter(scalar.and_then(|_| text::reason(self.ranking, *method, contributions))),
            Family::Code => {
                let mut scalars = contributions.scalars(family).filter(|_| counts);
                Vec::from_iter(scalars.find_map(|scalar| code(self.ranking, *method, scalar)))
            }
            Family::Values => Vec::from_iter(scalar.and_then(|_| marks::values(self.ranking, *method, contributions))),
            Family::Change => Vec::from_iter(marks::change(self.ranking, *method, counts)),
            Family::Cnn => Vec::from_iter(counts.then_some(Reason::Cnn)),
        }
    }
}

/// A line comes first if it separates the failing tests from the passing ones better than its method as a whole does.
fn coverage(Subject { entry, statements, .. }: &Subject) -> Vec<Reason> {
    let best = statements.iter().map(|it| &it.entry).min_by(|a, b| b.ochiai.total_cmp(&a.ochiai));
    let line = best.filter(|it| it.passing < entry.passing);
    let line = line.map(|it| Reason::LineCoverage { line: it.line, failing: it.failing, passing: it.passing });
    line.into_iter().chain([Reason::Coverage { failing: entry.failing, passing: entry.passing }]).collect()
}

fn code(ranking: &Ranking, method: usize, scalar: &str) -> Option<Reason> {
    match scalar.split_once('.')? {
        ("size", _) => Some(Reason::Size { statements: ranking.features.rows[method].len() }),
        (_, property @ ("public" | "static" | "constructor" | "initializer" | "field")) => {
            let holds = ranking.features.method_scalars.get(scalar)?[method] > 0.0;
            Some(Reason::Declaration { property: property.to_owned(), holds })
        }
        _ => None,
    }
}

/// Among the ranked methods.
fn calls(ranking: &Ranking, method: usize) -> Reason {
    let methods = &ranking.features.sample.methods;
    Reason::Calls {
        callers: methods.iter().filter(|it| it.calls.iter().any(|&(_, callee)| callee as usize == method)).count(),
        callees: methods[method].calls.iter().map(|&(_, callee)| callee).collect::<BTreeSet<_>>().len(),
    }
}
