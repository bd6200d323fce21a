package io.github.deeprl4fl.driver.classes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.SourceMap.Position;
import org.junit.jupiter.api.Test;

class SourceMapTest {
    private static final String SMAP = """
            SMAP
            Cart.kt
            Kotlin
            *S Kotlin
            *F
            + 1 Cart.kt
            shop/Cart
            + 2 Upper limits.kt
            util/Limits
            *L
            1#1,40:1
            6#2,3:41
            44#2:44
            *S KotlinDebug
            *F
            + 1 Cart.kt
            shop/Cart
            *L
            20#1:41,3
            *E
            """;

    @Test
    void a_number_past_the_end_leads_to_where_the_code_was_written_and_called() {
        SourceMap map = new SourceMap("shop/Cart", SMAP);

        assertThat(map.inlinedFrom(40)).isEmpty();
        assertThat(map.inlinedFrom(43)).contains(new Position("util.Limits", "Upper limits.kt", 8));
        assertThat(map.callSite(43)).contains(new Position("shop.Cart", "Cart.kt", 20));
        assertThat(map.inlinedFrom(44)).contains(new Position("util.Limits", "Upper limits.kt", 44));
        assertThat(map.callSite(44)).isEmpty();
        assertThat(map.inlinedFrom(45)).isEmpty();
    }

    @Test
    void a_class_copied_out_of_an_inline_function_has_no_line_of_its_own() {
        assertThat(new SourceMap("app/Till$sum$$inlined$sorted$1", SMAP).inlinedFrom(40))
                .contains(new Position("shop.Cart", "Cart.kt", 40));
    }

    @Test
    void a_map_that_is_cut_short_or_of_another_compiler_moves_no_own_line() {
        for (int length = 0; length < SMAP.indexOf("6#2"); length++) {
            assertThat(new SourceMap("shop/Cart", SMAP.substring(0, length)).inlined())
                    .isEmpty();
        }
        assertThat(new SourceMap("shop/Cart", SMAP.replace("Kotlin", "JSP")).inlined())
                .isEmpty();
    }
}
