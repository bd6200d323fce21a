//! How alike the failing tests and the code read: the paper's 15 similarities, and a few exact matches.

use deeprl4fl_source::{Method, Token, TokenKind};

use super::add_signal;
use super::difference::Difference;
use super::layout::Layout;
use super::test_text::TestText;
use super::tf_idf::{Bag, Vector, Vocabulary, Weights};
use crate::Sample;

/// The paper's three, then the statement that failed.
pub const TEST_FIELDS: [&str; 4] = ["name", "source", "failure", "assertion"];
/// The paper's five, then the bare name and the string literals.
pub const METHOD_FIELDS: [&str; 7] = ["name", "classes", "calls", "variables", "comments", "bare-name", "literals"];

/// The weighted terms of the failing tests, kept to say which words made a method similar to them.
pub struct TestWords {
    vocabulary: Vocabulary,
    tests: Vec<[Vector; TEST_FIELDS.len()]>,
}

impl TestWords {
    pub fn shared(&self, layout: &Layout, method: usize, in_test: &str, in_method: &str) -> Vec<String> {
        let Some(test_field) = TEST_FIELDS.iter().position(|&it| it == in_test) else { return Vec::new() };
        let texts = match METHOD_FIELDS.iter().position(|&it| it == in_method) {
            Some(field) => std::mem::take(&mut method_texts(layout, method)[field]),
            None => layout.methods[method].rows.clone().flat_map(|row| named(&layout.statement(row).tokens)).collect(),
        };
        let weight = |term: usize| self.tests.iter().map(|test| test[test_field].weight(term)).sum::<f32>();
        let mut words = self.vocabulary.spellings(texts);
        words.retain(|&(term, _)| weight(term) > 0.0);
        words.sort_by(|a, b| weight(b.0).total_cmp(&weight(a.0)));
        words.into_iter().map(|(_, word)| word).collect()
    }
}

pub fn add_signals(layout: &Layout, tests: &[TestText], sample: &mut Sample) -> TestWords {
    let vocabulary = &mut Vocabulary::default();
    let methods: Vec<_> =
        (0..layout.methods.len()).map(|it| method_texts(layout, it).map(|texts| vocabulary.bag(texts))).collect();
    let bodies: Vec<Bag> = methods.iter().map(|bags| joined(bags)).collect();
    let weights = Weights::of(bodies.iter().map(|body| body.keys().copied().collect()));
    let methods: Vec<_> = methods.iter().map(|bags| bags.each_ref().map(|bag| weights.vector(bag))).collect();
    let statement = |row: usize| weights.vector(&vocabulary.bag(named(&layout.statement(row).tokens)));
    let statements: Vec<Vector> = (0..layout.rows.len()).map(statement).collect();
    let queries: Vec<_> = tests.iter().map(|test| test_bags(test, vocabulary).map(|it| weights.vector(&it))).collect();

    for (test_field, test_name) in TEST_FIELDS.iter().enumerate() {
        let similarity = |code: &Vector| mean(queries.iter().map(|query| code.cosine(&query[test_field])));
        for (field, name) in METHOD_FIELDS.iter().enumerate() {
            let values = methods.iter().map(|method| similarity(&method[field]));
            add_signal(&mut sample.method_signals, &format!("text.{test_name}~{name}"), values);
        }
        add_signal(&mut sample.statement_signals, &format!("text.{test_name}"), statements.iter().map(similarity));
    }
    let peculiar: Vec<Vector> = tests.iter().map(|test| peculiar(test, vocabulary, &weights)).collect();
    let differences: Vec<Vector> =
        tests.iter().map(|it| weights.vector(&vocabulary.bag(difference(it).as_deref()))).collect();
    let like = |queries: &[Vector], code: &Vector| mean(queries.iter().map(|query| query.cosine(code)));
    let wholes: Vec<Vector> = bodies.iter().map(|body| weights.vector(body)).collect();
    let signals = &mut sample.method_signals;
    add_signal(signals, "text.peculiar~name", methods.iter().map(|method| like(&peculiar, &method[0])));
    add_signal(signals, "text.peculiar~body", wholes.iter().map(|whole| like(&peculiar, whole)));
    add_signal(signals, "text.difference~body", wholes.iter().map(|whole| like(&differences, whole)));
    add_signal(
        signals,
        "text.rarest-in-name",
        bodies.iter().map(|body| mean(queries.iter().map(|it| it[0].highest_in(body)))),
    );
    add_signal(
        signals,
        "text.rarest-peculiar",
        bodies.iter().map(|body| mean(peculiar.iter().map(|it| it.highest_in(body)))),
    );
    add_signal(&mut sample.statement_signals, "text.peculiar", statements.iter().map(|it| like(&peculiar, it)));
    add_matches(layout, tests, sample);
    TestWords { vocabulary: std::mem::take(vocabulary), tests: queries }
}

fn joined(bags: &[Bag]) -> Bag {
    let mut joined = Bag::new();
    bags.iter().flatten().for_each(|(&term, count)| *joined.entry(term).or_default() += count);
    joined
}

/// A test's words, each the weaker the more of its file's other methods have it.
fn peculiar(test: &TestText, vocabulary: &mut Vocabulary, weights: &Weights) -> Vector {
    let others: Vec<Bag> = test.others.iter().map(|texts| vocabulary.bag(texts.iter().map(String::as_str))).collect();
    let own = vocabulary.bag(named(&test.source).chain(test.comments.iter().map(String::as_str)));
    weights.vector(&own).scaled(|term| 1.0 / (1 + others.iter().filter(|it| it.contains_key(&term)).count()) as f32)
}

/// The words in which the expected and the actual value differ, or else the message.
fn difference(test: &TestText) -> Option<String> {
    let compared = test.messages.iter().find_map(|message| Difference::of(message));
    let words = |it: Difference| it.values.map(|(value, part)| value.get(part).unwrap_or(&value).to_owned()).join(" ");
    compared.map(words).or_else(|| test.messages.last().map(|&message| message.to_owned()))
}

fn add_matches(layout: &Layout, tests: &[TestText], sample: &mut Sample) {
    type Match = fn(&Method, &TestText) -> bool;
    let matches: [(&str, Match); 5] = [
        ("text.called-in-test", |method, test| calls(&test.source, method)),
        ("text.called-in-assertion", |method, test| calls(&test.at_failure, method)),
        ("text.class-in-test", |method, test| {
            test.source.iter().any(|it| it.text == split_class(&method.class_name).1)
        }),
        ("text.tested-class", |method, test| {
            let ((_, class), (_, test_class)) = (split_class(&method.class_name), split_class(&test.test.class_name));
            test_class.trim_start_matches("Test").split("Test").next() == Some(class)
        }),
        ("text.same-package", |method, test| split_class(&method.class_name).0 == split_class(&test.test.class_name).0),
    ];
    for (name, holds) in matches {
        let share = |method: usize| mean(tests.iter().map(|test| f32::from(holds(layout.method(method), test))));
        add_signal(&mut sample.method_signals, name, (0..layout.methods.len()).map(share));
    }
    let quoted = |row: usize| mean(tests.iter().map(|test| f32::from(is_quoted(&layout.statement(row).tokens, test))));
    add_signal(&mut sample.statement_signals, "text.quoted", (0..layout.rows.len()).map(quoted));
}

fn calls(tokens: &[Token], method: &Method) -> bool {
    tokens.iter().any(|token| token.kind == TokenKind::Call && token.text == method.simple_name)
}

/// Whether a failure message holds one of these string literals.
fn is_quoted(tokens: &[Token], test: &TestText) -> bool {
    let literals = of_kind(tokens, TokenKind::Text).map(|literal| literal.trim_matches(['"', ' ']));
    literals.filter(|it| it.len() > 3).any(|literal| test.messages.iter().any(|message| message.contains(literal)))
}

/// The package and the outermost class, told apart by the capital letter.
fn split_class(qualified: &str) -> (&str, &str) {
    let mut start = 0;
    for part in qualified.split(['.', '$']) {
        if part.starts_with(char::is_uppercase) {
            return (&qualified[..start], part);
        }
        start += part.len() + 1;
    }
    qualified.rsplit_once('.').unwrap_or(("", qualified))
}

fn method_texts<'a>(layout: &'a Layout, index: usize) -> [Vec<&'a str>; METHOD_FIELDS.len()] {
    let method = layout.method(index);
    let tokens = |kind| of_kind(layout.outline_of(index).tokens_of(layout.methods[index].declared), kind).collect();
    [
        vec![&method.class_name, &method.simple_name],
        tokens(TokenKind::Type),
        tokens(TokenKind::Call),
        tokens(TokenKind::Variable),
        method.comments.iter().map(String::as_str).collect(),
        vec![&method.simple_name],
        tokens(TokenKind::Text),
    ]
}

fn test_bags(text: &TestText, vocabulary: &mut Vocabulary) -> [Bag; TEST_FIELDS.len()] {
    let class = text.test.class_name.rsplit('.').next();
    [
        vocabulary.bag(class.into_iter().chain([&*text.test.method])),
        vocabulary.bag(named(&text.source)),
        vocabulary.bag(text.failure.iter().copied()),
        vocabulary.bag(named(&text.at_failure)),
    ]
}

fn of_kind<'a>(tokens: impl IntoIterator<Item = &'a Token>, kind: TokenKind) -> impl Iterator<Item = &'a str> {
    tokens.into_iter().filter(move |token| token.kind == kind).map(|token| token.text.as_str())
}

pub fn named(tokens: &[Token]) -> impl Iterator<Item = &str> {
    tokens.iter().filter(|token| token.kind != TokenKind::Symbol).map(|token| token.text.as_str())
}

fn mean(values: impl ExactSizeIterator<Item = f32>) -> f32 {
    let count = values.len().max(1);
    values.sum::<f32>() / count as f32
}
