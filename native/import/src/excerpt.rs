//! Shortens text between words. The driver masks secrets afterwards, and would miss a short part of one that was cut.

/// A longer part of a secret is one that the driver recognizes.
const LONGEST_DROPPED: usize = 24;

/// At most so many characters from the start.
pub fn start(text: &str, characters: usize) -> &str {
    let Some((end, _)) = text.char_indices().nth(characters) else { return text };
    let kept = &text[..end];
    let gap = kept.char_indices().rev().take(LONGEST_DROPPED).find(|&(_, c)| is_gap(c));
    gap.map_or(kept, |(at, gap)| kept[..at + gap.len_utf8()].trim_end())
}

/// At most so many characters from the end.
pub fn end(text: &str, characters: usize) -> &str {
    match text.char_indices().rev().nth(characters) {
        Some((at, last_dropped)) => without_first_word(&text[at + last_dropped.len_utf8()..]),
        None => text,
    }
}

/// For a text whose start is lost.
pub fn without_first_word(text: &str) -> &str {
    let gap = text.char_indices().take(LONGEST_DROPPED).find(|&(_, c)| is_gap(c));
    gap.map_or(text, |(at, _)| text[at..].trim_start())
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || "\"',;:=<>(){}".contains(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cut_leaves_a_part_of_a_word() {
        let text = "é hunter2-é,\"hunter2-é\":hunter2-é=hunter2-é é";
        for characters in 2..50 {
            for part in [start(text, characters), end(text, characters)] {
                assert!(part.chars().count() <= characters && part.chars().count() + 11 > characters.min(45), "{part}");
                assert!(part.split(is_gap).all(|word| ["", "é", "hunter2-é"].contains(&word)), "{part}");
            }
        }
    }

    #[test]
    fn a_long_word_is_cut() {
        let text = "é".repeat(99);
        assert_eq!([start(&text, 40), end(&text, 40)], ["é".repeat(40), "é".repeat(40)]);
    }
}
