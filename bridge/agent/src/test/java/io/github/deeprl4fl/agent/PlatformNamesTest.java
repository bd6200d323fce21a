package io.github.deeprl4fl.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

class PlatformNamesTest {
    private final Build build = new Build(Settings.Runner.PLATFORM);

    static class Sample {
        static Stream<Arguments> arrays() {
            return Stream.of(Arguments.of(new int[0], new String[0], new long[0][], new Map.Entry<?, ?>[0][]));
        }

        @Test
        @DisplayName("adds up: 1]")
        void total() {}

        @ParameterizedTest(name = "the same name")
        @CsvSource({"1, a", "2, b"})
        void rounds(int amount, String unit) {}

        @ParameterizedTest
        @org.junit.jupiter.params.provider.MethodSource("arrays")
        void sums(int[] amounts, String[] names, long[][] table, Map.Entry<?, ?>[][] pairs) {}

        @TestFactory
        Stream<DynamicNode> made() {
            return Stream.of(DynamicContainer.dynamicContainer(
                    "box", List.of(DynamicTest.dynamicTest("a", () -> {}), DynamicTest.dynamicTest("a", () -> {}))));
        }
    }

    @Test
    void a_test_is_named_after_its_method_its_types_as_source_has_them_and_its_row() throws Exception {
        assertThat(Build.names(build.run(Sample.class)))
                .containsExactlyInAnyOrder(
                        "total()",
                        "rounds(int, String)[1]",
                        "rounds(int, String)[2]",
                        "sums(int[], String[], long[][], Entry[][])[1]",
                        "made()[1][1]",
                        "made()[1][2]");
    }

    @Test
    void an_id_selects_its_test_alone_and_under_the_same_name() throws Exception {
        for (Observation first : build.run(Sample.class)) {
            assertThat(build.run(Sample.class, launch -> launch.only.add(first.test.id)))
                    .extracting(again -> again.test.name)
                    .containsExactly(first.test.name);
        }
    }

    @Test
    void the_names_under_which_a_build_may_list_it_come_along() throws Exception {
        Observation total = build.run(Sample.class, launch -> launch.onlyMethods.add("total"))
                .get(0);

        assertThat(total.test.aliases).containsExactly("total()", "adds up: 1]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [engine:spock]/[spec:S]/[feature:f]/[iteration:0] | adds two | adds two [a: 1] | shop.Cart.adds two[0]
            [engine:junit-vintage]/[runner:R]/[test:t]        | total    | total[1: red]   | shop.Cart.total()[1: red]
            [engine:suite]/[suite:A]/[engine:junit-vintage]/[test:t] | total | total[1]      | shop.Cart.total()[1]
            [engine:archunit]/[class:C]/[field:rule]          |          | rule            | shop.Cart.rule
            """)
    void other_engines_name_rows_in_their_own_way(String id, String method, String shown, String name) {
        TestIdentifier test = TestIdentifier.from(new EngineDescriptor(UniqueId.parse(id), shown));
        MethodSource source = method == null ? null : MethodSource.from("shop.Cart", method);

        assertThat(PlatformNames.of(test, "shop.Cart", source, List.of(), false).name)
                .isEqualTo(name);
    }
}
