package io.github.deeprl4fl.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HighlighterTest {
    /** Writes each colour as its first letter, with the text in brackets. */
    private static List<String> coloured(String file, String... lines) {
        return Highlighter.highlight(List.of(lines), file).stream()
                .map(line -> line.toString()
                        .replaceAll("<span class=\"(.)\\w+\">", "$1[")
                        .replace("</span>", "]")
                        .replace("&quot;", "\""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "A.java|if (a == null) { // no|k[if] (a == l[null]) { c[// no]",
                "A.java|public static int f(char c) {|k[public] k[static] k[int] f(k[char] c) {",
                "A.java|return record.f(\"if\", 1.5f,|k[return] record.f(l[\"if\"], l[1.5f],",
                "A.java|} else if (this.a) {|} k[else] k[if] (k[this].a) {",
                "A.kt|val data = \"a${f(1)}b\"|k[val] data = l[\"a${]f(l[1])l[}b\"]",
                "A.kt|override fun `it's`(): Int {|k[override] k[fun] `it's`(): Int {",
                "a.c|while (*p != 'x') {|k[while] (*p != l['x']) {",
                "A.groovy|return 1|k[return] l[1]"
            })
    void a_line_has_its_colours_though_it_is_no_whole_file(String file, String line, String expected) {
        assertThat(coloured(file, line)).containsExactly(expected);
    }

    @Test
    void a_comment_spans_lines_and_a_clipped_string_does_not() {
        assertThat(coloured("A.java", "/* a", "b */", "f(\"cli...", "return \"x\";"))
                .startsWith("c[/* a]", "c[b */]")
                .endsWith("k[return] l[\"x\"];");
    }

    @Test
    void the_text_of_any_fragment_stays_as_it_is() {
        List<String> parts = List.of(
                "\"~\"\"\"~'~`~/*~*/~//~ ~\\~${~}~{~(~;~<~...~if~1~#define ~\u00e9~\ud83d\ude00~\ud800~\0".split("~"));
        Random random = new Random(5);
        for (int round = 0; round < 900; round++) {
            List<String> lines = Stream.generate(() -> random.ints(random.nextInt(8), 0, parts.size())
                            .mapToObj(parts::get)
                            .collect(Collectors.joining()))
                    .limit(1 + random.nextInt(3))
                    .toList();

            assertThat(Highlighter.highlight(
                            lines, List.of("A.java", "A.kt", "a.c").get(round % 3)))
                    .extracting(line -> line.toString().replaceAll("<[^>]*>", ""))
                    .isEqualTo(
                            lines.stream().map(line -> Html.of(line).toString()).toList());
        }
    }
}
