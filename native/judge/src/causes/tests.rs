use std::ops::Range;
use std::path::Path;

use deeprl4fl_model::{LinearPath, ModelFile};
use deeprl4fl_record::{
    Call, Code, Failure, Failures, Frame, Method, Mutant, Outcome, Record, Role, Run, SourceFile, Test,
};

use super::*;
use crate::{Ranker, judge};

/// A run of `examples/gradle-shop` with its own fault fixed, in which `Shipping` rounds the kilograms down and
/// `Coupon.savingOn` always returns `value`.
fn shop() -> Record {
    Record::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/shop-with-two-faults.zip")).unwrap()
}

/// A made-up run of one file, in which each test has a class of its own.
struct Suite(Record);

impl Suite {
    fn new() -> Suite {
        let file = SourceFile { path: "Cart.java".into(), role: Role::Main, lines: (1..=1000).collect(), text: None };
        let code = Code { files: vec![file], methods: Vec::new() };
        let (tests, traces, mutants, dependence) = Default::default();
        Suite(Record { code, tests, failures: Failures::default(), traces, mutants, dependence, ..shop() })
    }

    fn add(&mut self, outcome: Outcome, lines: impl IntoIterator<Item = u32>) -> usize {
        let index = self.0.tests.len();
        let lines = lines.into_iter().collect::<BTreeSet<u32>>().into_iter().collect();
        let (name, method, file, micros, failure, mismatch) = Default::default();
        let class_name = format!("Test{index}");
        self.0.tests.push(Test { name, class_name, method, file, outcome, micros, failure, lines, mismatch });
        index
    }

    fn failing(&mut self, lines: impl IntoIterator<Item = u32>) -> usize {
        self.add(Outcome::Failed, lines)
    }

    fn passing(&mut self, count: usize, lines: Range<u32>) {
        for _ in 0..count {
            self.add(Outcome::Passed, lines.clone());
        }
    }

    fn method(&mut self, name: &str, lines: Range<u32>) {
        let (class_name, descriptor) = ("Cart".into(), "()V".into());
        self.0.code.methods.push(Method { file: 0, class_name, name: name.into(), descriptor, lines: lines.collect() });
    }

    fn throws(&mut self, test: usize, type_name: &str, message: &str, in_method: Option<&str>) {
        let Failures { frames, failures } = &mut self.0.failures;
        let first = frames.len() as u32;
        frames.extend(in_method.map(|it| Frame { class_name: "Cart".into(), method: it.into(), file: None, line: 1 }));
        self.0.tests[test].failure = Some(failures.len() as u32);
        let frames = (first..frames.len() as u32).collect();
        failures.push(Failure { type_name: type_name.into(), message: Some(message.into()), frames, cause: None });
    }

    fn fix(&mut self, line: u32, tests: &[usize]) {
        let (outcome, method, mutator, index, change, edit) =
            (Outcome::Passed, None, String::new(), 0, String::new(), None);
        let run = |&test: &usize| Run { test: test as u32, outcome, failure: None, lines: None, error_line: None };
        self.0.mutants.push(Mutant {
            line,
            method,
            mutator,
            index,
            change,
            edit,
            runs: tests.iter().map(run).collect(),
        });
    }

    fn causes(&self, undone: &Undone) -> Vec<Cause> {
        let failing: Vec<usize> = (0..self.0.tests.len()).filter(|&it| self.0.tests[it].outcome.is_failure()).collect();
        of(&Files::of(&self.0), &failing, undone)
    }

    fn groups(&self) -> Vec<Vec<usize>> {
        self.causes(&Undone::default()).into_iter().map(|cause| cause.tests).collect()
    }
}

#[test]
fn the_two_faults_in_the_shop_get_a_group_each_in_which_the_faulty_method_ranks_higher_than_in_the_other() {
    let linear = LinearPath::of(&ModelFile::read(ModelFile::SHIPPED).unwrap()).unwrap();
    let record = shop();
    let groups = judge(&record, Ranker { linear: &linear, network: None }).unwrap().groups;

    let methods = |tests: &[usize]| tests.iter().map(|&it| &*record.tests[it].method).collect::<BTreeSet<_>>();
    let expected = [
        (["a_product_added_twice_is_priced_as_one_line", "the_cost_follows_weight_and_value"], "Shipping.cost"),
        (["a_coupon_needs_its_minimum_spend", "a_coupon_never_pays_out"], "Coupon.savingOn"),
    ];
    assert_eq!(groups.len(), expected.len());
    for (tests, faulty) in expected {
        let own = groups.iter().position(|group| methods(&group.tests) == tests.into()).expect(faulty);
        let place = |group: usize| groups[group].findings.methods.iter().position(|it| it.name.contains(faulty));
        assert!(place(own).expect(faulty) < place(1 - own).unwrap_or(usize::MAX), "{faulty}");
    }
}

#[test]
fn thirty_faults_behind_one_entry_point_fill_every_place() {
    let mut suite = Suite::new();
    for fault in 1..=30 {
        suite.failing([0, fault]);
        suite.failing([0, fault]);
    }
    suite.passing(30, 0..1);

    let causes = suite.causes(&Undone::default());

    let own: Vec<&[usize]> = causes.iter().take(MOST_GROUPS - 1).map(|cause| &*cause.tests).collect();
    assert_eq!(own, [[0, 1], [2, 3], [4, 5], [6, 7], [8, 9]]);
    assert!(matches!(causes[MOST_GROUPS - 1..], [Cause { basis: Basis::LeftOver { causes: 25 }, .. }]));
}

#[test]
fn a_line_that_fails_most_of_its_tests_is_one_cause_until_each_part_has_its_own_fix() {
    let mut suite = Suite::new();
    let parts: Vec<Vec<usize>> = (1..=5).map(|part| (0..50).map(|_| suite.failing([0, part])).collect()).collect();
    suite.passing(40, 0..1);
    assert_eq!(suite.groups().len(), 0);

    (1..).zip(&parts).for_each(|(line, tests)| suite.fix(line, &tests[..8]));
    assert_eq!(suite.groups(), parts);
}

#[test]
fn running_different_static_initializers_does_not_split_a_cause() {
    let mut suite = Suite::new();
    suite.failing((0..3).chain(100..200));
    suite.failing((0..3).chain(200..300));
    suite.passing(3, 0..3);
    assert_eq!(suite.groups(), [[0], [1]]);

    suite.method("<clinit>", 100..200);
    suite.method("<clinit>", 200..201);
    suite.method("fill", 201..300);
    suite.0.dependence.calls.push(Call { line: 200, method: 2 });
    assert_eq!(suite.groups().len(), 0);
}

#[test]
fn the_first_and_the_later_users_of_a_broken_initializer_are_together() {
    let mut suite = Suite::new();
    let tests = [suite.failing([0, 1]), suite.failing([0, 2])];
    suite.passing(20, 0..1);
    suite.throws(tests[0], "java.lang.NumberFormatException", "x", Some("<clinit>"));
    assert_eq!(suite.groups().len(), 2);

    suite.throws(tests[1], "java.lang.NoClassDefFoundError", "Could not initialize class Cart", None);
    assert_eq!(suite.groups().len(), 0);
}

#[test]
fn what_undoing_showed_overrules_likeness() {
    let mut suite = Suite::new();
    for line in [0, 0, 0, 0, 1] {
        suite.failing([line]);
    }

    let causes = suite.causes(&Undone { same_patch: vec![vec![4, 3]], apart: vec![vec![1]] });

    assert_eq!(causes.iter().map(|cause| &*cause.tests).collect::<Vec<_>>(), [&[3, 4][..], &[1], &[0, 2]]);
    assert!(matches!(causes[0].basis, Basis::SamePatch));
}
