package io.github.deeprl4fl.cli.mine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SourceDiffTest {
    private static final String CART = """
            package shop;

            import java.util.List;

            public class Cart {
                private static final String HOME = "shop://a b"; // where
                private int count;

                public int total(List<Integer> prices) {
                    int sum = 0;
                    for (int price : prices) {
                        if (price > 0)
                            sum += price;
                        count++;
                    }
                    return sum;
                }

                void clear() {
                    count = 0;
                }
            }
            """;

    private static SourceDiff fix(String... replacements) {
        String fixed = CART;
        for (int at = 0; at < replacements.length; at += 2) {
            assertThat(fixed).containsOnlyOnce(replacements[at]);
            fixed = fixed.replace(replacements[at], replacements[at + 1]);
        }
        return diff(CART.getBytes(UTF_8), fixed.getBytes(UTF_8));
    }

    private static SourceDiff diff(byte[] faulty, byte[] fixed) {
        return SourceDiff.of(faulty, fixed).orElseThrow();
    }

    private static Labels labels(SourceDiff diff) {
        return Labels.of(Map.of("Cart.java", diff));
    }

    @Test
    void a_changed_or_removed_line_is_blamed() {
        SourceDiff diff = fix("price > 0", "price >= 0", "count++;", "");
        assertThat(diff.changedLines()).containsExactly(12, 14);
        assertThat(diff.omissions()).isEmpty();
        assertThat(diff.size()).isEqualTo(3);
    }

    @Test
    void an_insertion_is_an_omission_after_the_code_before_it() {
        SourceDiff diff = fix("int sum = 0;", "if (prices == null) {\nreturn 0;\n}\nint sum = 0;");
        assertThat(labels(diff)).isEqualTo(new Labels(List.of(), List.of(new Labels.Omission("Cart.java", 9))));
    }

    @Test
    void spaces_and_slashes_count_inside_a_string() {
        assertThat(fix("a b", "a  b").changedLines()).containsExactly(6);
    }

    @Test
    void comments_layout_imports_annotations_and_final_are_no_change() {
        SourceDiff diff = fix(
                "// where", "/* \"where\n */",
                "import java.util.List;", "import java.util.*;",
                "void clear() {", "@SuppressWarnings({\"a\", \")\"})\nvoid\nclear()\n{",
                "int price :", "final int price:");
        assertThat(diff.isEmpty()).isTrue();
    }

    @Test
    void tidying_beside_a_fix_is_not_blamed() {
        SourceDiff diff = fix(
                "if (price > 0)", "if (price > 0) {",
                "sum += price;", "sum += price;\n}",
                "count = 0;", "count =\n0;",
                "int sum = 0;", "int sum = 1;");
        assertThat(labels(diff)).isEqualTo(new Labels(List.of(new Labels.Line("Cart.java", 10)), List.of()));
    }

    @Test
    void opening_a_method_to_tests_and_declaring_a_variable_are_not_blamed() {
        SourceDiff diff = fix(
                "public int total(List<Integer> prices) {", "static int total(List<Integer> prices) {\nList<a.B>[] c;",
                "count = 0;", "count = 1;");
        assertThat(labels(diff)).isEqualTo(new Labels(List.of(new Labels.Line("Cart.java", 20)), List.of()));
        assertThat(fix("int count", "static int count").changedLines()).containsExactly(7);
    }

    @Test
    void a_line_replaced_by_a_block_is_one_change() {
        SourceDiff diff = fix("count++;", "if (count > 9) {\nbreak;\n}\ncount += 2;");
        assertThat(labels(diff)).isEqualTo(new Labels(List.of(new Labels.Line("Cart.java", 14)), List.of()));
    }

    @Test
    void braces_are_blamed_when_they_are_the_whole_fix() {
        SourceDiff diff = fix("if (price > 0)", "if (price > 0) {", "count++;", "count++;\n}");
        assertThat(labels(diff).omissions())
                .extracting(Labels.Omission::after)
                .isSubsetOf(14, 15)
                .hasSize(1);
    }

    @Test
    void a_new_helper_blames_only_the_line_that_calls_it() {
        SourceDiff diff = fix("count++;", "bump();", "void clear() {", "void bump() {\ncount += 2;\n}\nvoid clear() {");
        assertThat(labels(diff)).isEqualTo(new Labels(List.of(new Labels.Line("Cart.java", 14)), List.of()));
    }

    @Test
    void a_new_member_that_starts_like_its_neighbour_is_no_omission_in_it() {
        String block = "static {\nint a = 1;\n%s();\n}\n";
        String faulty = "class A {\n" + block.formatted("old") + "}";
        String fixed = "class A {\n" + block.formatted("added") + block.formatted("old") + "}";
        assertThat(labels(diff(faulty.getBytes(UTF_8), fixed.getBytes(UTF_8))).isEmpty())
                .isTrue();
    }

    @Test
    void a_new_public_member_is_api_unless_it_overrides() {
        assertThat(fix("void clear", "public int n() { return 1; }\nvoid clear").addsApi())
                .isTrue();
        assertThat(fix("void clear", "@Override\npublic int hashCode() { return 1; }\nvoid clear")
                        .addsApi())
                .isFalse();
    }

    @Test
    void text_blocks_and_records_are_read() {
        String source = "record R(int a) {\nString s() {\nvar t = \"\"\"\n } \" // \n\"\"\";\n%sreturn t;\n}\n%s}";
        SourceDiff diff = diff(
                source.formatted("", "").getBytes(UTF_8),
                source.formatted("t += '\"';\n", "static int b;\n").getBytes(UTF_8));
        assertThat(diff.omissions()).containsExactly(5);
    }

    @Test
    void a_label_follows_its_line_through_any_comments_charset_and_line_ends() {
        Random random = new Random(1);
        List<String> noise = List.of("", "\t", "// it's \"é {", "/* } */", "/** @see é */");
        byte[] fixed = CART.replace("count++", "count--").getBytes(UTF_8);
        for (int round = 0; round < 200; round++) {
            List<String> lines = new ArrayList<>(CART.lines().toList());
            for (int added = random.nextInt(20); added > 0; added--) {
                lines.add(random.nextInt(lines.size()), noise.get(random.nextInt(noise.size())));
            }
            String text = String.join(List.of("\n", "\r\n", "\r").get(random.nextInt(3)), lines);
            byte[] faulty = random.nextBoolean() ? text.getBytes(ISO_8859_1) : ("\uFEFF" + text).getBytes(UTF_8);

            assertThat(labels(diff(faulty, fixed)))
                    .isEqualTo(new Labels(
                            List.of(new Labels.Line("Cart.java", lines.indexOf("            count++;") + 1)),
                            List.of()));
        }
    }

    @Test
    void a_name_may_have_letters_outside_ascii_in_any_charset() {
        String source = "class A {\nvoid f() {\nint größe;\ngröße = %d;\n}\n}";
        for (Charset charset : List.of(UTF_8, ISO_8859_1)) {
            SourceDiff diff = diff(
                    source.formatted(1).getBytes(charset),
                    source.formatted(2).replace("int", "long").getBytes(charset));
            assertThat(diff.changedLines()).containsExactly(4);
        }
    }

    @Test
    void a_huge_file_is_not_compared() {
        assertThat(SourceDiff.of(CART.getBytes(UTF_8), CART.repeat(20_000).getBytes(UTF_8)))
                .isEmpty();
    }

    @Test
    void a_file_cut_off_anywhere_is_still_compared() {
        for (int end = 0; end < CART.lastIndexOf('}'); end++) {
            SourceDiff diff = diff(CART.substring(0, end).getBytes(UTF_8), CART.getBytes(UTF_8));
            assertThat(diff.isEmpty()).isFalse();
            assertThat(labels(diff).lines()).hasSizeLessThan(2);
        }
    }
}
