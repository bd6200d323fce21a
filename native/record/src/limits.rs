//! The most that a record may hold. `schema/record-limits.properties` has the numbers, and explains them.

const FILE: &str = include_str!("../../../schema/record-limits.properties");

pub const MAX_UNPACKED_BYTES: u64 = number(FILE, "unpackedBytes");
pub const MAX_TESTS: usize = number(FILE, "tests") as usize;
pub const MAX_LINES: usize = number(FILE, "lines") as usize;
pub const MAX_MUTANTS: usize = number(FILE, "mutants") as usize;
pub const MAX_FRAMES: usize = number(FILE, "frames") as usize;
pub const MAX_MESSAGE_CHARACTERS: usize = number(FILE, "messageCharacters") as usize;

pub(crate) const MAX_HUNKS: u64 = number(FILE, "hunks");
pub(crate) const MAX_VALUES: u64 = number(FILE, "values");
pub(crate) const MAX_SLICE_EDGES: u64 = number(FILE, "sliceEdges");
pub(crate) const MAX_SHARDS: u64 = number(FILE, "shards");
pub(crate) const ZIP_BOMB_BYTES: u64 = number(FILE, "zipBombBytes");
pub(crate) const ZIP_BOMB_RATIO: u64 = number(FILE, "zipBombRatio");

/// Runs in the compiler, so a missing or misspelt limit fails the build.
const fn number(properties: &str, name: &str) -> u64 {
    let mut rest = properties.as_bytes();
    while !rest.is_empty() {
        let (line, after) = split_at_first(b'\n', rest);
        let (key, value) = split_at_first(b'=', line);
        if key.eq_ignore_ascii_case(name.as_bytes())
            && let Ok(digits) = str::from_utf8(value.trim_ascii())
            && let Ok(number) = u64::from_str_radix(digits, 10)
        {
            return number;
        }
        rest = after;
    }
    panic!("schema/record-limits.properties lacks a limit, or does not give it in digits");
}

/// What comes before the separator and after it.
const fn split_at_first(separator: u8, text: &[u8]) -> (&[u8], &[u8]) {
    let mut at = 0;
    while at < text.len() {
        if text[at] == separator {
            return (text.split_at(at).0, text.split_at(at + 1).1);
        }
        at += 1;
    }
    (text, &[])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_found_by_its_whole_name_with_either_line_end() {
        let properties = "# tests=1\r\nmoreTests=2\ntestsToo=3\n\ntests=4294967296\r\nlines=5";
        assert_eq!(number(properties, "tests"), 4 << 30);
        assert_eq!(number(properties, "lines"), 5);
    }

    #[test]
    #[should_panic(expected = "does not give it in digits")]
    fn a_number_that_java_could_not_read_is_refused() {
        number("tests=200_000", "tests");
    }
}
