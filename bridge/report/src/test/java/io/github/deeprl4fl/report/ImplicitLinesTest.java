package io.github.deeprl4fl.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImplicitLinesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "public final class Cart extends Basket implements List<Item> { // a comment",
                "@Data class Item {",
                "record Price(long cents, Unit unit) {}",
                "enum Size {",
                "    @EqualsAndHashCode(of = {\"a\", \"b)\"})",
                "@Table(",
                "\t}",
                "data class Item(",
                "class Cart(private val items: List<Item>) : Basket() {",
                "    companion object {",
                "    private val name: String,",
                "    lateinit var owner: String",
                "    suspend fun total(step: Int): Int {"
            })
    void a_declaration_without_a_value_is_implicit(String line) {
        assertThat(ImplicitLines.isImplicit(line)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class Cart { int total() { return 1; } }",
                "enum Size { SMALL(1), LARGE(2) }",
                "record.add(item);",
                "object = next(",
                "object instanceof Cart",
                "@SuppressWarnings(\"unchecked\") T first = (T) items[0];",
                "} while (more());",
                "class Cart(size: Int) : Basket(size + 1) {",
                "    val size: Size = Size.SMALL,",
                "    val total: Int by lazy(::sum)",
                "fun total() = items.size",
                "fun total(): Int { return 1 }",
                ""
            })
    void a_line_with_written_code_is_not(String line) {
        assertThat(ImplicitLines.isImplicit(line)).isFalse();
    }
}
