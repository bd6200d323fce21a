package io.github.deeprl4fl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SyntaxTest {
    private static final String JAVA = """
            package shop; // implicit
            @Table( // implicit annotation
                name = "carts") // implicit annotation
            @EqualsAndHashCode(of = {"a", "b)"}) // implicit annotation
            public final class Cart extends Basket implements List<Item> { // implicit
                @Data class Item { // implicit
                } // implicit
                record Price(long cents, Unit unit) {} // implicit
                enum Size { // implicit
                } // implicit
                class Box { int total() { return 1; } }
                enum Weight { SMALL(1), LARGE(2) }
                void add() { // implicit
                    record.add(item);
                    object = next(
                        object instanceof Cart
                    );
                    @SuppressWarnings("unchecked") T first = (T) items[0];
                    do { // implicit
                    } while (more());
                } // implicit
            } // implicit
            """;

    private static final String KOTLIN = """
            data class Item( // implicit
                private val name: String, // implicit property
                val size: Size = Size.SMALL, // property
            ) // implicit
            class Cart(private val items: List<Item>) : Basket() { // implicit property
                companion object { // implicit
                } // implicit
                lateinit var owner: String // implicit property
                val total: Int by lazy(::sum) // property
                val count: Int get() = items.size
                suspend fun total(step: Int): Int { // implicit
                    val first: Item? // implicit
                    val prices = items.map {
                        it.cents
                    } // implicit
                } // implicit
                fun total() = items.size
                fun one(): Int { return 1 }
            } // implicit
            class Box(size: Int) : Basket(size + 1) {
            } // implicit
            """;

    private static List<Integer> marked(String text, String mark) {
        List<String> lines = text.lines().toList();
        return IntStream.rangeClosed(1, lines.size())
                .filter(number -> lines.get(number - 1).matches(".*//.* " + mark + ".*"))
                .boxed()
                .toList();
    }

    private static List<Integer> linesWhere(String path, String text, Predicate<Syntax.WrittenLine> holds) {
        return Syntax.writtenLines(path, text).entrySet().stream()
                .filter(line -> holds.test(line.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Test
    void a_declaration_without_a_value_is_implicit_and_a_line_with_written_code_is_not() {
        assertThat(linesWhere("Cart.java", JAVA, Syntax.WrittenLine::isImplicit))
                .isEqualTo(marked(JAVA, "implicit"));
        assertThat(linesWhere("Cart.kt", KOTLIN, Syntax.WrittenLine::isImplicit))
                .isEqualTo(marked(KOTLIN, "implicit"));
    }

    @Test
    void a_file_declares_its_package_methods_annotations_and_properties() {
        Syntax.Declarations java = Syntax.declarations("Cart.java", JAVA).orElseThrow();

        assertThat(java.packageName()).isEqualTo("shop");
        assertThat(java.methods()).containsOnly("total", "add");
        assertThat(java.annotationLines()).containsExactlyElementsOf(marked(JAVA, "annotation"));
        assertThat(Syntax.declarations("Cart.kt", KOTLIN).orElseThrow().propertyLines())
                .containsExactlyElementsOf(marked(KOTLIN, "property"));
    }

    @Test
    void only_code_counts_as_written_on_a_line() {
        String text = """
                fun f() {
                    g("null 0 next", 10, 0.5) // is 1
                    g(0L, a?.b) // a zero null
                    g(0x01, a) // a one null
                        ?: next(LIMIT) // a zero one null named
                    g("${a is B}", true) // a one null
                }
                """;

        assertThat(linesWhere("A.kt", text, Syntax.WrittenLine::mayHaveZero)).isEqualTo(marked(text, "zero"));
        assertThat(linesWhere("A.kt", text, Syntax.WrittenLine::mayHaveOne)).isEqualTo(marked(text, "one"));
        assertThat(linesWhere("A.kt", text, Syntax.WrittenLine::testsForNull)).isEqualTo(marked(text, "null"));
        assertThat(linesWhere("A.kt", text, line -> line.names().contains("next")))
                .isEqualTo(marked(text, "named"));
    }

    @Test
    void a_syntax_error_makes_no_statement_implicit() {
        String text = "class A {\n fun f() {\n g(1)\n h(2) ]] #\n i(3)\n }\n}\n";

        assertThat(linesWhere("A.kt", text, Syntax.WrittenLine::isImplicit)).doesNotContain(3, 4, 5);
    }

    @Test
    void offsets_count_as_java_does() {
        String odd = "\u00e9\ud83d\ude00\udc00\ud800\0\u4e2d";
        String text = "/*" + odd + "*/ f(\"" + odd + "\", 'x'); //" + odd;

        assertThat(Syntax.spans("A.java", text).orElseThrow().all())
                .extracting(span -> text.substring(span.insideStart(), span.insideEnd()))
                .containsExactly(odd, odd, "x", odd);
    }

    @Test
    void a_comment_is_no_code_and_what_looks_like_one_is() {
        List<String> lines = List.of("n = a", "  * b;", "/*", " c */", "", "s = \"\"\"", "// d", "\"\"\"; // e");

        assertThat(Syntax.linesWithCode("A.groovy", lines).stream()).containsExactly(1, 2, 6, 7, 8);
    }

    @Test
    void there_is_no_answer_for_another_language_or_a_huge_text() {
        assertThat(Syntax.spans("A.scala", "class A")).isEmpty();
        assertThat(Syntax.spans("A.java", "int a;".repeat(1_000_000))).isEmpty();
    }
}
