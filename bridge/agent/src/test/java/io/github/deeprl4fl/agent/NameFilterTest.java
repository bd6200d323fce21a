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

    @ParameterizedTest
    @CsvSource({
        "Total*, Total, false",
        "*.total[2], total[2], true",
        "*.total[2], total[1], false",
        "CartTest.total, total[1], true",
        "*.adds #a and #b, adds #a and #b, true",
        "CartTest.adds, adds nothing, false"
    })
    void a_test_is_known_by_its_whole_name_and_by_its_method(String pattern, String test, boolean matches) {
        assertThat(including(pattern).accepts("shop.CartTest", test)).isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource({
        "shop.CartTest.total(int)[2], total, false",
        "shop.CartTest.total(int)[2], tax, true",
        "shop.CartTest (set-up or tear-down), tax, false",
        "*(slow)*, tax, true"
    })
    void a_name_copied_from_the_report_excludes_its_test(String name, String test, boolean accepted) {
        NameFilter filter = new NameFilter(List.of(), List.of(name), List.of());

        assertThat(filter.accepts("shop.CartTest", test)).isEqualTo(accepted);
    }

    @ParameterizedTest
    @CsvSource({"shop.AllTests, true", "shop.CartTest, false"})
    void naming_a_suite_includes_its_members(String launched, boolean accepted) {
        assertThat(including("AllTests").within(launched).accepts("shop.CartTest", "total"))
                .isEqualTo(accepted);
    }

    @ParameterizedTest
    @CsvSource({"*Test, true", "FinderTest, true", "*Tests, false", "shop.*, false", "FinderTest$HasTests.total, false"
    })
    void a_pattern_for_the_class_around_one_is_not_one_for_itself(String pattern, boolean onlyAsNested) {
        assertThat(including(pattern).includesOnlyAsNested("shop.FinderTest$HasTests"))
                .isEqualTo(onlyAsNested);
    }

    private static NameFilter including(String pattern) {
        return new NameFilter(List.of(pattern), List.of(), List.of());
    }
}
