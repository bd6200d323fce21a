package io.github.deeprl4fl.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameFilterTest {
    @ParameterizedTest
    @CsvSource({
        "shop.CartTest, shop.CartTest, true",
        "CartTest, shop.CartTest, true",
        "CartTest, shop.BigCartTest, false",
        "CartTest, shop.CartTest$Inner, true",
        "CartTest$Inner.total, shop.CartTest$Inner, true",
        "CartTest#total, shop.CartTest, true",
        "CartTest.totals, shop.CartTest, false",
        "*.tot*, shop.CartTest, true",
        "shop.*, shop.cart.CartTest, true",
        "bank.*, shop.CartTest, false"
    })
    void a_pattern_names_classes_or_methods(String pattern, String className, boolean matches) {
        NameFilter including = new NameFilter(List.of(pattern), List.of(), List.of());

        assertThat(including.accepts(className, "total")).isEqualTo(matches);
        assertThat(new NameFilter(List.of(), List.of(pattern), List.of()).accepts(className, "total"))
                .isEqualTo(!matches);
        assertThat(including.mayAccept(className.replace("$Inner", "")) || !matches)
                .isTrue();
    }
}
