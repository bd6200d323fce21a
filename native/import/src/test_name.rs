//! The two tools name a test differently; this is the form in which they can be compared.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TestName {
    pub class: String,
    pub method: String,
    /// `[2]` for a row of a parameterized test. For a test without a class, all that is known of its name.
    pub row: String,
}

impl TestName {
    pub fn plain(name: String) -> TestName {
        TestName { class: String::new(), method: String::new(), row: name }
    }

    /// `shop.CartTest#rounds[2]`
    pub fn of_gzoltar(name: &str) -> TestName {
        match name.split_once('#') {
            Some((class, rest)) => TestName::new(class, rest),
            None => TestName::plain(name.to_owned()),
        }
    }

    /// `shop.CartTest.rounds[2](shop.CartTest)` for JUnit 4, or a class and a unique id of the JUnit Platform.
    pub fn of_pit(name: &str) -> Option<TestName> {
        if let Some((_, id)) = name.split_once("[engine:") {
            return TestName::of_unique_id(id);
        }
        let (start, class) = name.strip_suffix(')')?.rsplit_once('(')?;
        Some(TestName::new(class, start.strip_prefix(class)?.strip_prefix('.')?))
    }

    fn of_unique_id(id: &str) -> Option<TestName> {
        let mut name = TestName::plain(String::new());
        for segment in id.strip_suffix(']')?.split("]/[").skip(1) {
            let (kind, value) = segment.split_once(':')?;
            let value = percent_decoded(value);
            match kind {
                "class" | "class-template" | "runner" => name.class = value,
                "nested-class" | "nested-class-template" => name.class = format!("{}${value}", name.class),
                "method" | "test-template" | "test-factory" | "property" => {
                    // The rows of the classes around a method come before its own.
                    name = TestName { row: name.row, ..TestName::new(&name.class, &value) };
                }
                "class-template-invocation" | "test-template-invocation" | "dynamic-container" | "dynamic-test" => {
                    name.row += &format!("[{}]", value.trim_start_matches('#'));
                }
                "test" => {
                    if let Some((rest, class)) = value.strip_suffix(')').and_then(|value| value.rsplit_once('(')) {
                        name = TestName::new(class, rest);
                    }
                }
                _ => {}
            }
        }
        Some(name)
    }

    fn new(class: &str, method_and_row: &str) -> TestName {
        let (method, rest) = method_and_row.split_at(method_and_row.find(['(', '[']).unwrap_or(method_and_row.len()));
        let row = rest.strip_prefix('(').and_then(|rest| rest.split_once(')')).map_or(rest, |(_, row)| row);
        let row = row.split_whitespace().collect::<Vec<_>>().join(" ");
        TestName { class: class.trim().to_owned(), method: method.trim().to_owned(), row }
    }
}

impl fmt::Display for TestName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if !self.class.is_empty() {
            write!(out, "{}.{}()", self.class, self.method)?;
        }
        out.write_str(&self.row)
    }
}

/// The platform escapes its own punctuation in a unique id. `%` is last, so that nothing is decoded twice.
fn percent_decoded(value: &str) -> String {
    let escapes = [("%5B", "["), ("%5D", "]"), ("%3A", ":"), ("%2F", "/"), ("%2B", "+"), ("%25", "%")];
    escapes.iter().fold(value.to_owned(), |text, (escape, plain)| text.replace(escape, plain))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_tools_names_of_a_test_are_equal() {
        for (gzoltar, pit) in [
            ("a.T#m", "a.T.m(a.T)"),
            ("a.T#m[f(1, 2) #3]", "a.T.m[f(1, 2) #3](a.T)"),
            ("a.T#m()", "a.T.[engine:junit-jupiter]/[class:a.T]/[method:m()]"),
            ("a.T$In#m", "a.T.[engine:junit-jupiter]/[class:a.T]/[nested-class:In]/[method:m(%5BI)]"),
            ("a.T#m(int)[2]", "a.T.[engine:j]/[class:a.T]/[test-template:m(int)]/[test-template-invocation:#2]"),
            ("a.T#m()[2]", "a.T.[engine:j]/[class-template:a.T]/[class-template-invocation:#2]/[method:m()]"),
            (
                "a.T$In#m(int)[1][2][3]",
                "a.T.[engine:j]/[class-template:a.T]/[class-template-invocation:#1]/[nested-class-template:In]\
                 /[class-template-invocation:#2]/[test-template:m(int)]/[test-template-invocation:#3]",
            ),
            ("a.T#m()", "a.All.[engine:junit-platform-suite]/[suite:a.All]/[engine:j]/[class:a.T]/[method:m()]"),
            ("a.T#m(int)", "a.T.[engine:jqwik]/[class:a.T]/[property:m(int)]"),
            ("a.T#m[0]", "a.T.[engine:junit-vintage]/[runner:a.T]/[test:%5B0%5D]/[test:m%5B0%5D(a.T)]"),
        ] {
            assert_eq!(TestName::of_pit(pit), Some(TestName::of_gzoltar(gzoltar)), "{pit}");
        }
    }

    #[test]
    fn a_name_is_shown_as_in_a_captured_record() {
        assert_eq!(TestName::of_gzoltar("a.T#m[2]").to_string(), "a.T.m()[2]");
        assert_eq!(TestName::of_gzoltar("odd name").to_string(), "odd name");
    }
}
