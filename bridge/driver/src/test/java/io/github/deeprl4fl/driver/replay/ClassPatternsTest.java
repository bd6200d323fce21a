package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassPatternsTest {
    @ParameterizedTest
    @CsvSource({
        "**/*Test.java, shop.CartTest, true",
        "**/*Test.java, CartTest, true",
        "**/*Test.java, shop.CartTests, false",
        "**/Test*.class, shop.TestCart, true",
        "**/*Test.*, shop.CartTest, true",
        "**/*$*, shop.CartTest$Inner, true",
        "**/*$*, shop.CartTest, false",
        "shop/*, shop.cart.CartTest, false",
        "shop/**, shop.cart.CartTest, true",
        "shop/, shop.cart.CartTest, true",
        "**/C?rtTest, shop.CartTest, true",
        "%regex[.*/(Cart|Bag)Test.class], shop.BagTest, true",
        "%regex[.*/(Cart|Bag)Test.*], shop.BoxTest, false"
    })
    void a_pattern_includes_exactly_what_it_would_exclude(String pattern, String className, boolean matches) {
        assertThat(new ClassPatterns(List.of(pattern), List.of()).accept(className))
                .isEqualTo(matches);
        assertThat(new ClassPatterns(List.of(), List.of(pattern)).accept(className))
                .isEqualTo(!matches);
    }
}
