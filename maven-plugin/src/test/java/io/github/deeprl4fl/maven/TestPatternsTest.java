package io.github.deeprl4fl.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.launch.Suite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestPatternsTest {
    private final Suite suite = new Suite();

    @ParameterizedTest
    @CsvSource({
        "CartTest, **/CartTest",
        "CartTest.java, **/CartTest",
        "shop.CartTest, **/shop/CartTest",
        "**/*Test.class, **/*Test",
        "shop/**/Cart?.*, **/shop/**/Cart?",
        "%regex[.*Cart.*\\.class], %regex[.*Cart.*\\.class]"
    })
    void a_class_pattern_becomes_a_path(String pattern, String path) {
        TestPatterns.apply(List.of(pattern), List.of(), suite);

        assertThat(suite.includes).containsExactly(path);
        assertThat(suite.includeTests).isEmpty();
    }

    @Test
    void naming_a_method_of_one_class_keeps_the_other_classes_whole() {
        TestPatterns.apply(List.of("CartTest#add*+total[2], shop.TaxTest"), List.of(), suite);

        assertThat(suite.includes).containsExactly("**/CartTest", "**/shop/TaxTest");
        assertThat(suite.includeTests).containsExactly("CartTest#add*", "CartTest#total", "*shop.TaxTest");
    }

    @Test
    void a_method_alone_is_sought_in_every_class() {
        TestPatterns.apply(List.of("#total"), List.of(), suite);

        assertThat(suite.includes).containsExactly("**/*");
        assertThat(suite.includeTests).containsExactly("*#total");
    }

    @Test
    void excluding_a_method_keeps_its_class() {
        TestPatterns.apply(List.of("*Test, !SlowTest, !CartTest#total"), List.of("**/*$*"), suite);

        assertThat(suite.includes).containsExactly("**/*Test");
        assertThat(suite.excludes).containsExactly("**/SlowTest", "**/*$*");
        assertThat(suite.excludeTests).containsExactly("CartTest#total");
    }
}
