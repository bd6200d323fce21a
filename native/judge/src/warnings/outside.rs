//! Signs that the fault is not in the main code at all, which is the only code that is ranked.

use std::sync::LazyLock;

use deeprl4fl_record::{Failure, Outcome, Role, Test};
use regex::Regex;
use serde::Serialize;

use super::Warning;
use crate::files::Files;
use crate::ranking::Ranking;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Resource {
    Network,
    File,
    /// The class path, the JDK or the machine.
    Runtime,
}

/// The first test that shows it, and how many more do.
#[derive(Serialize)]
pub struct Sign {
    test: String,
    exception: String,
    others: usize,
}

static ENVIRONMENT: LazyLock<[(Resource, Regex); 3]> = LazyLock::new(|| {
    let network = concat!(
        r"java\.net\.(UnknownHost|Connect|Bind|NoRouteToHost|SocketTimeout|http\.Http[A-Za-z]*Timeout)Exception",
        r"|javax\.net\.ssl\.SSLHandshakeException|java\.sql\.SQL[A-Za-z]*ConnectionException|org\.testcontainers\..*"
    );
    let file = r"java\.io\.FileNotFoundException|java\.nio\.file\.(NoSuchFile|AccessDenied)Exception";
    let runtime = concat!(
        r"java\.lang\.(NoSuchMethod|NoSuchField|AbstractMethod|UnsatisfiedLink|UnsupportedClassVersion)Error",
        r"|java\.(lang\.ClassNotFound|lang\.reflect\.InaccessibleObject|awt\.Headless)Exception"
    );
    [(Resource::Network, whole(network)), (Resource::File, whole(file)), (Resource::Runtime, whole(runtime))]
});
static MISUSED_FRAMEWORK: LazyLock<Regex> = LazyLock::new(|| {
    whole(
        r"org\.mockito\.exceptions\.misusing\..*|org\.junit\..*\.(ParameterResolutionException|InvalidTestClassError)",
    )
});

/// Tests throw these on purpose, as a way to fail.
const DELIBERATE: [&str; 3] = ["Runtime", "Timeout", "Interrupted"];

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).expect("a valid pattern")
}

pub fn warnings(ranking: &Ranking) -> impl Iterator<Item = Warning> {
    let environment = first(ranking, in_environment).map(|(sign, resource)| Warning::Environment { sign, resource });
    let test = first(ranking, in_test).map(|(sign, misused_framework)| Warning::TestFault { sign, misused_framework });
    environment.into_iter().chain(test)
}

type Finder<T> = for<'a> fn(&Files<'a>, &Test) -> Option<(&'a Failure, T)>;

fn first<T>(ranking: &Ranking, find: Finder<T>) -> Option<(Sign, T)> {
    let mut found = ranking.failing_tests().filter_map(|test| Some((test, find(ranking.files, test)?)));
    let (test, (failure, kind)) = found.next()?;
    Some((Sign { test: test.name.clone(), exception: failure.type_name.clone(), others: found.count() }, kind))
}

fn in_environment<'a>(files: &Files<'a>, test: &Test) -> Option<(&'a Failure, Resource)> {
    files.exceptions(test).find_map(|failure| {
        let (resource, _) = ENVIRONMENT.iter().find(|(_, types)| types.is_match(&failure.type_name))?;
        Some((failure, *resource))
    })
}

/// With true if the test misused its framework, and false if its own code threw by accident.
fn in_test<'a>(files: &Files<'a>, test: &Test) -> Option<(&'a Failure, bool)> {
    let root = files.exceptions(test).last()?;
    if test.outcome != Outcome::Failed || in_environment(files, test).is_some() {
        return None;
    }
    if MISUSED_FRAMEWORK.is_match(&root.type_name) {
        return Some((root, true));
    }
    let passes_through = |role| root.frames.iter().any(|&frame| files.is_in(role, frame));
    (passes_through(Role::Test) && !passes_through(Role::Main) && is_accident(&root.type_name)).then_some((root, false))
}

fn is_accident(exception: &str) -> bool {
    let name = exception.rsplit('.').next().unwrap_or_default();
    let kind = name.strip_suffix("Exception").filter(|it| !it.is_empty() && exception.starts_with("java."));
    kind.is_some_and(|kind| !DELIBERATE.iter().any(|it| kind.starts_with(it)))
}
