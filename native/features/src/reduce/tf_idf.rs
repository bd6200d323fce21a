//! TF-IDF over the words of identifiers and prose.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use rust_stemmers::{Algorithm, Stemmer};

/// Words that say only that something is a test or a failure.
const STOP_WORDS: [&str; 12] =
    ["test", "tests", "assert", "assertion", "junit", "expected", "but", "was", "the", "org", "com", "java"];

/// How often each term occurs.
pub type Bag = BTreeMap<usize, u32>;

#[derive(Default)]
pub struct Vocabulary {
    terms: HashMap<String, usize>,
    /// Splitting and stemming are slow, and names repeat.
    terms_of_name: HashMap<String, Vec<usize>>,
}

impl Vocabulary {
    /// The terms are the stems of a name's words and, if it has several, the whole name.
    pub fn bag<'a>(&mut self, texts: impl IntoIterator<Item = &'a str>) -> Bag {
        let mut bag = Bag::new();
        for name in texts.into_iter().flat_map(names) {
            let mut add = |terms: &[usize]| terms.iter().for_each(|&term| *bag.entry(term).or_default() += 1);
            if let Some(known) = self.terms_of_name.get(name) {
                add(known);
            } else {
                let terms: Vec<usize> = terms(name).into_iter().map(|term| self.id(term)).collect();
                add(&terms);
                self.terms_of_name.insert(name.to_owned(), terms);
            }
        }
        bag
    }

    /// Each known term of some texts, with the first word that has it as its stem.
    pub fn spellings<'a>(&self, texts: impl IntoIterator<Item = &'a str>) -> Vec<(usize, String)> {
        let mut seen = BTreeSet::new();
        let words = texts.into_iter().flat_map(names).flat_map(words);
        let known = words.filter_map(|word| Some((*self.terms.get(terms(&word).first()?)?, word)));
        known.filter(|(term, _)| seen.insert(*term)).collect()
    }

    fn id(&mut self, term: String) -> usize {
        let next = self.terms.len();
        *self.terms.entry(term).or_insert(next)
    }
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
}

fn terms(name: &str) -> Vec<String> {
    let stemmer = Stemmer::create(Algorithm::English);
    let words: Vec<String> = words(name).into_iter().filter(|word| !STOP_WORDS.contains(&word.as_str())).collect();
    let whole = (words.len() > 1).then(|| words.concat());
    words.iter().filter(|word| word.len() > 1).map(|word| stemmer.stem(word).into_owned()).chain(whole).collect()
}

/// `parseHTMLTag_v2` gives parse, html, tag, v, 2.
pub fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut words = vec![String::new()];
    for (at, &letter) in letters.iter().enumerate() {
        let before = letters[at.saturating_sub(1)];
        let ends_acronym = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        let starts_word = letter.is_uppercase() && (!before.is_uppercase() || ends_acronym);
        if letter == '_' || starts_word || letter.is_numeric() != before.is_numeric() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter != '_') {
            word.extend(letter.to_lowercase());
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// The inverse document frequencies of a collection.
pub struct Weights(HashMap<usize, f32>);

/// A weighted bag of length 1, or an empty one. Its terms ascend.
pub struct Vector(Vec<(usize, f32)>);

impl Weights {
    pub fn of(documents: impl ExactSizeIterator<Item = BTreeSet<usize>>) -> Weights {
        let total = documents.len() as f32;
        let mut counts: HashMap<usize, f32> = HashMap::default();
        documents.flatten().for_each(|term| *counts.entry(term).or_default() += 1.0);
        Weights(counts.into_iter().map(|(term, count)| (term, ((total + 1.0) / count).ln())).collect())
    }

    /// A term that no document has can match nothing, and is dropped.
    pub fn vector(&self, bag: &Bag) -> Vector {
        let weigh = |(term, &count): (&usize, &u32)| Some((*term, (1.0 + (count as f32).ln()) * self.0.get(term)?));
        Vector::unit(bag.iter().filter_map(weigh).collect())
    }
}

impl Vector {
    pub fn weight(&self, term: usize) -> f32 {
        self.0.binary_search_by_key(&term, |it| it.0).map_or(0.0, |at| self.0[at].1)
    }

    /// Each term's weight is multiplied by its factor.
    pub fn scaled(&self, factor: impl Fn(usize) -> f32) -> Vector {
        Vector::unit(self.0.iter().map(|&(term, weight)| (term, weight * factor(term))).collect())
    }

    /// The highest weight among the terms that a bag has too.
    pub fn highest_in(&self, bag: &Bag) -> f32 {
        self.0.iter().filter(|(term, _)| bag.contains_key(term)).map(|it| it.1).fold(0.0, f32::max)
    }

    fn unit(mut weights: Vec<(usize, f32)>) -> Vector {
        let length = weights.iter().map(|(_, weight)| weight * weight).sum::<f32>().sqrt();
        weights.iter_mut().for_each(|(_, weight)| *weight /= length);
        Vector(weights)
    }

    pub fn cosine(&self, other: &Vector) -> f32 {
        self.0.iter().map(|&(term, weight)| weight * other.weight(term)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_split_at_case_digits_and_underscores() {
        assert_eq!(words("parseHTMLTag_v2"), ["parse", "html", "tag", "v", "2"]);
        assert_eq!(words("MAX_GRÖSSE"), ["max", "grösse"]);
        assert_eq!(terms("testRoundsPrices"), ["round", "price", "roundsprices"]);
    }

    #[test]
    fn a_rare_shared_word_counts_for_more_than_a_common_one() {
        let mut vocabulary = Vocabulary::default();
        let documents = ["cart discount", "cart total", "cart item"].map(|text| vocabulary.bag([text]));
        let weights = Weights::of(documents.iter().map(|bag| bag.keys().copied().collect()));
        let query = weights.vector(&vocabulary.bag(["carts are discounted"]));
        let cosines = documents.each_ref().map(|bag| weights.vector(bag).cosine(&query));
        let (common, rare) = ((4.0f32 / 3.0).ln().powi(2), 4.0f32.ln().powi(2));
        assert!((cosines[0] - 1.0).abs() < 1e-6);
        assert!((cosines[1] - common / (common + rare)).abs() < 1e-6);
    }
}
