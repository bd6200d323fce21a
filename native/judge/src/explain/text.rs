//! What a method and the failing tests have in common as text.

use serde::Serialize;

use super::reason::Reason;
use crate::contributions::{Contributions, Family};
use crate::ranking::Ranking;

const MOST_WORDS: usize = 4;
/// The model counts these too, but they are named only where nothing else matched.
const SMALL_WORDS: [&str; 16] =
    ["an", "and", "as", "at", "by", "for", "if", "in", "is", "it", "its", "of", "on", "or", "to", "with"];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SharedWords {
    /// The rarest first.
    words: Vec<String>,
    /// The parts of the test and of the method, as the model's scalars name them.
    in_test: String,
    in_method: String,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Relation {
    CalledInTest,
    CalledInAssertion,
    ClassInTest,
    TestedClass,
    SamePackage,
    /// The failure's message holds one of its strings.
    Quoted,
    /// It holds a value or an exception that the failure names.
    NamesValue,
    /// Another method of its class is named like the test.
    ClassAlike,
}

/// The words behind the similarity that lifts the method most, and the exact match that does.
pub fn reason(ranking: &Ranking, method: usize, contributions: &Contributions) -> Option<Reason> {
    let relation = contributions.scalars(Family::Text).find_map(relation);
    let shared =
        |ignored| contributions.scalars(Family::Text).find_map(|it| shared_words(ranking, method, it, ignored));
    let words = shared(&SMALL_WORDS[..]).or_else(|| relation.is_none().then(|| shared(&[]))?);
    let relation_leads = contributions.scalars(Family::Text).take(1).any(|scalar| self::relation(scalar).is_some());
    (words.is_some() || relation.is_some()).then_some(Reason::Text { words, relation, relation_leads })
}

fn shared_words(ranking: &Ranking, method: usize, scalar: &str, ignored: &[&str]) -> Option<SharedWords> {
    let parts = scalar.strip_prefix("text.")?;
    let (in_test, in_method) = parts.split_once('~').or_else(|| Some((parts.strip_suffix(".best")?, "statements")))?;
    let mut words = ranking.reduction.shared_words(method, in_test, in_method);
    words.retain(|word| !ignored.contains(&word.as_str()));
    words.truncate(MOST_WORDS);
    (!words.is_empty()).then(|| SharedWords { words, in_test: in_test.to_owned(), in_method: in_method.to_owned() })
}

fn relation(scalar: &str) -> Option<Relation> {
    match scalar {
        "text.called-in-test" => Some(Relation::CalledInTest),
        "text.called-in-assertion" => Some(Relation::CalledInAssertion),
        "text.class-in-test" => Some(Relation::ClassInTest),
        "text.tested-class" => Some(Relation::TestedClass),
        "text.same-package" => Some(Relation::SamePackage),
        "text.quoted.best" => Some(Relation::Quoted),
        "text.class-best" => Some(Relation::ClassAlike),
        _ => scalar.starts_with("value.").then_some(Relation::NamesValue),
    }
}
