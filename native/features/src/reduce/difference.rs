//! The two values that a failed assertion compared, and the part in which they differ.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

/// How JUnit, TestNG, AssertJ and Hamcrest word the two values.
static COMPARISONS: LazyLock<[Regex; 3]> = LazyLock::new(|| {
    [
        r"(?s)expected: ?<(.*)> but was: ?<(.*)>",
        r"(?s)expected \[(.*)\] but found \[(.*)\]",
        r"(?si)expected: (?:is )?(.*?)\s+but(?: was:|: was|:) (.*?)\s*$",
    ]
    .map(|pattern| Regex::new(pattern).expect("a valid pattern"))
});
/// The bytes on either side that go with the differing part, which may be empty or one common letter.
const CONTEXT: usize = 3;
/// The bytes on either side that must stay for a change to lie within the differing part.
const FRAME: usize = 10;

/// Too many values are one of these.
pub const WORDS: [&str; 3] = ["true", "false", "null"];

pub struct Difference {
    /// The expected and the actual value, each with the part in which it differs from the other.
    pub values: [(String, Range<usize>); 2],
}

impl Difference {
    pub fn of(message: &str) -> Option<Difference> {
        // Only JUnit 4, which has no space here, adds brackets of its own.
        Difference::between(message, message.contains("expected:<"))
    }

    /// It takes the brackets of two lists for JUnit 4's marks too, as the released scalars `value.*` do.
    pub fn without_brackets(message: &str) -> Option<Difference> {
        Difference::between(message, true)
    }

    fn between(message: &str, may_be_marked: bool) -> Option<Difference> {
        let values = compared_values(message, may_be_marked)?;
        let [a, b] = values.each_ref().map(String::as_bytes);
        let prefix = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let suffix = a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(|(a, b)| a == b).count();
        Some(Difference {
            values: values.map(|value| (prefix..value.len() - suffix, value)).map(|(part, it)| (it, part)),
        })
    }

    /// Whether a value is the actual one, or holds what is wrong in it.
    pub fn shows_actual(&self, value: &str) -> bool {
        self.shows(1, value) && !self.shows(0, value)
    }

    pub fn shows_expected(&self, value: &str) -> bool {
        self.shows(0, value) && !self.shows(1, value)
    }

    fn shows(&self, side: usize, value: &str) -> bool {
        let (whole, part) = &self.values[side];
        let wider = &whole.as_bytes()[part.start.saturating_sub(CONTEXT)..whole.len().min(part.end + CONTEXT)];
        let is_part = part.len() > 1 && !self.is_short() && value.as_bytes() == &whole.as_bytes()[part.clone()];
        let is_within = !self.is_short() && wider.len() > CONTEXT && holds(value.as_bytes(), wider);
        !WORDS.contains(&value) && (value == whole || is_part || is_within)
    }

    /// A number or a word, which other values hold only by chance.
    fn is_short(&self) -> bool {
        self.values.iter().all(|(value, _)| value.len() <= 2 * CONTEXT || value.parse::<f64>().is_ok())
    }

    /// Whether what was right around the differing part is still right in a later comparison.
    pub fn frames(&self, later: &Difference) -> bool {
        let ([before, after], [later_before, later_after]) = (self.surroundings(), later.surroundings());
        let (before, after) = (&before[before.len().saturating_sub(FRAME)..], &after[..after.len().min(FRAME)]);
        before.len() + after.len() > CONTEXT && holds(later_before, before) && holds(later_after, after)
    }

    fn surroundings(&self) -> [&[u8]; 2] {
        let (value, part) = &self.values[0];
        [&value.as_bytes()[..part.start], &value.as_bytes()[part.end..]]
    }
}

fn holds(whole: &[u8], part: &[u8]) -> bool {
    part.is_empty() || whole.windows(part.len()).any(|it| it == part)
}

fn compared_values(message: &str, may_be_marked: bool) -> Option<[String; 2]> {
    let values = COMPARISONS.iter().find_map(|pattern| pattern.captures(message))?.extract().1;
    let values: [&str; 2] = values.map(|value| value.trim_matches('"'));
    // JUnit 4 puts brackets around the part that differs, at the same distances from the ends of both values.
    let [open, close] = [values.map(|it| it.find('[')), values.map(|it| it.rfind(']').map(|at| it.len() - at))];
    let is_marked =
        may_be_marked && open[0].is_some() && open[0] == open[1] && close[0].is_some() && close[0] == close[1];
    let unmark = |value: &str| {
        let (start, rest) = value.split_once('[').filter(|_| is_marked)?;
        rest.rsplit_once(']').map(|(middle, end)| [start, middle, end].concat())
    };
    Some(values.map(|value| unmark(value).unwrap_or_else(|| value.to_owned())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_library_gives_the_same_difference() {
        let messages = [
            "total expected:<a[, ]b> but was:<a[]b>",
            "total ==> expected: <a, b> but was: <ab>",
            "expected [a, b] but found [ab]",
            "\nexpected: \"a, b\"\n but was: \"ab\"",
            "\nExpected: is \"a, b\"\n     but: was \"ab\"",
        ];
        for message in messages {
            let values = Difference::of(message).unwrap().values;
            assert_eq!(values, [("a, b".to_owned(), 1..3), ("ab".to_owned(), 1..1)], "{message}");
        }
        assert!(Difference::of("no comparison").is_none());
    }

    #[test]
    fn a_value_shows_the_side_whose_differing_part_it_holds() {
        let texts = Difference::of("expected:<.../path/[file]?q=1> but was:<.../path/[]?q=1>").unwrap();
        let sides = |value| (texts.shows_expected(value), texts.shows_actual(value));
        assert_eq!(["/my/path/file?q=1", "file"].map(sides), [(true, false); 2]);
        assert_eq!(sides("/my/path/?q=1"), (false, true));
        assert_eq!(["/my/path/", ""].map(sides), [(false, false); 2]);

        let numbers = Difference::of("expected: <12> but was: <15>").unwrap();
        assert_eq!(["15", "5", "150"].map(|value| numbers.shows_actual(value)), [true, false, false]);
    }

    #[test]
    fn nothing_matches_by_being_empty_a_boolean_or_an_element_of_a_list() {
        let shown = |expected: &str, actual: &str| {
            let difference = Difference::of(&format!("expected: <{expected}> but was: <{actual}>")).unwrap();
            ["other", "", "[]", "1", "[1]", "false"]
                .into_iter()
                .filter(|it| difference.shows_actual(it))
                .collect::<Vec<_>>()
        };
        assert_eq!(shown("hello world", ""), [""]);
        assert_eq!(shown("[a, b, c]", "[]"), ["[]"]);
        assert_eq!(shown("[1, 2]", "[1]"), ["[1]"]);
        assert!(shown("true", "false").is_empty());
    }

    #[test]
    fn a_later_difference_is_framed_if_all_that_was_right_still_is() {
        let of = |actual: &str| Difference::of(&format!("expected: <Total: 12 EUR> but was: <{actual}>")).unwrap();
        let framed = ["Total: 17 EUR", "Total: 1 EUR", "Total: 15 USD", "Sum: 15 EUR"];
        assert_eq!(framed.map(|actual| of("Total: 15 EUR").frames(&of(actual))), [true, true, false, false]);
    }
}
