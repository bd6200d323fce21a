//! Ways to split bugs into those to learn from and those to score.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use deeprl4fl_network::Lesson;

pub struct Fold<'a> {
    /// What is held out, for the progress lines.
    pub name: String,
    /// Only real bugs. The seeded ones among those held out are in neither list.
    pub held: Vec<&'a Lesson<'a>>,
    pub others: Vec<&'a Lesson<'a>>,
}

/// Each project's bugs, from the oldest. One without a date counts as older than any with one.
pub fn projects<'a>(lessons: &'a [Lesson]) -> Vec<Vec<&'a Lesson<'a>>> {
    let mut projects: BTreeMap<&str, Vec<&Lesson>> = BTreeMap::new();
    lessons.iter().for_each(|lesson| projects.entry(&lesson.bug.project).or_default().push(lesson));
    projects.values_mut().for_each(|bugs| bugs.sort_by_key(|lesson| &lesson.bug.date));
    projects.into_values().collect()
}

/// Deals whole projects into at most this many folds of like size.
pub fn by_project<'a>(lessons: &'a [Lesson], count: usize) -> Vec<Fold<'a>> {
    let mut projects = projects(lessons);
    projects.sort_by_key(|bugs| Reverse(bugs.len()));
    let mut groups: Vec<Vec<&Lesson>> = vec![Vec::new(); count.min(projects.len())];
    for project in projects {
        groups.iter_mut().min_by_key(|group| group.len()).expect("a fold").extend(project);
    }
    let fold = |held: Vec<&'a Lesson<'a>>| {
        let mut names: Vec<String> = held.iter().map(|it| it.bug.project.escape_debug().to_string()).collect();
        names.dedup();
        Fold::of(names.join(", "), held, lessons)
    };
    groups.into_iter().map(fold).collect()
}

/// For the bugs of one project: stretches of its history.
pub fn by_period<'a>(lessons: &'a [Lesson], count: usize) -> Vec<Fold<'a>> {
    let bugs = projects(lessons).concat();
    let periods = (1..).zip(bugs.chunks(bugs.len().div_ceil(count)));
    periods.map(|(number, held)| Fold::of(format!("period {number}"), held.to_vec(), lessons)).collect()
}

/// Holds out the newest third of each project's bugs, rounded down, but none that lacks a date.
pub fn newest<'a>(lessons: &'a [Lesson]) -> Fold<'a> {
    let thirds = projects(lessons).into_iter().flat_map(|mut bugs| bugs.split_off(bugs.len() - bugs.len() / 3));
    Fold::of("the newest bugs".to_owned(), thirds.filter(|it| it.bug.date.is_some()).collect(), lessons)
}

impl<'a> Fold<'a> {
    fn of(name: String, mut held: Vec<&'a Lesson<'a>>, all: &'a [Lesson]) -> Fold<'a> {
        let others = all.iter().filter(|&lesson| !held.iter().any(|&it| std::ptr::eq(it, lesson))).collect();
        held.retain(|lesson| !lesson.bug.is_seeded);
        Fold { name, held, others }
    }
}
