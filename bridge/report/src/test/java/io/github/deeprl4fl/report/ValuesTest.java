package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.record.Values.Kind.ARGUMENT;
import static io.github.deeprl4fl.record.Values.Kind.LOCAL;
import static io.github.deeprl4fl.report.Scenario.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.deeprl4fl.record.Values;
import io.github.deeprl4fl.report.ci.MarkdownSummary;
import io.github.deeprl4fl.report.ci.Repository;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    private final Scenario scenario =
            new Scenario().method("total", 1, 60).passing("fine", 1, 2).failing("sums", lines(1, 60));

    @Test
    void values_are_set_beside_those_of_the_passing_test() {
        new Traced(0)
                .call(0, 1, 2)
                .value(1, LOCAL, "a", "1")
                .value(2, LOCAL, "b", "2")
                .in(scenario);
        new Traced(1)
                .comparedWith(0)
                .call(0, 3, 7)
                .value(1, LOCAL, "a", "1")
                .value(2, LOCAL, "b", "500")
                .value(3, LOCAL, "b", "500")
                .in(scenario);
        Report.Method method = scenario.report().methods().get(0);

        assertThat(method.recordedCalls())
                .containsExactly(new RecordedCall(
                        0,
                        "shop.CartTest.sums()",
                        null,
                        3,
                        7,
                        new RecordedCall.Passing("shop.CartTest.fine()", 1, 2),
                        0));
        assertThat(method.values())
                .extracting(RecordedValue::test, RecordedValue::line, RecordedValue::value, RecordedValue::differs)
                .containsExactly(tuple(0, 1, "1", false), tuple(0, 2, "500", true), tuple(0, 3, "500", null));
        assertThat(method.values().get(1).passing().value()).isEqualTo("2");
    }

    @Test
    void namesakes_on_a_line_are_paired_in_order_and_a_constant_is_the_same_however_often_it_is_computed() {
        new Traced(0)
                .call(0, 1, 1)
                .value(1, LOCAL, "n", "1")
                .value(1, LOCAL, "n", "2")
                .value(2, LOCAL, "n", "1")
                .loop(3, "n", List.of("5"), "5", 2)
                .loop(4, "n", List.of("4"), "5", 2)
                .in(scenario);
        new Traced(1)
                .comparedWith(0)
                .call(0, 1, 1)
                .value(1, LOCAL, "n", "1")
                .value(1, LOCAL, "n", "3")
                .value(2, LOCAL, "n", "1")
                .value(2, LOCAL, "n", "2")
                .value(3, LOCAL, "n", "5")
                .value(4, LOCAL, "n", "5")
                .in(scenario);

        assertThat(scenario.report().methods().get(0).values())
                .extracting(RecordedValue::differs)
                .containsExactly(false, true, null, null, false, true);
    }

    @Test
    void arguments_stand_at_the_declaration_and_those_of_a_lambda_at_the_lambda() {
        Scenario parsed = new Scenario();
        parsed.text = """
                package shop;
                class Cart {
                    int rate = 19;
                    Cart(int size) {
                        check(size);
                    }
                    @Deprecated
                    int total(int units) {
                        items.forEach(item ->
                            add(item));
                        return units;
                    }
                }
                """;
        parsed.method("<init>", "(I)V", 3, 4, 5).method("total", "(I)I", 9, 11).method("lambda$total$0", "(I)V", 10);
        new Traced(0)
                .call(0, 1, 1)
                .value(3, ARGUMENT, "size", "2")
                .value(3, Values.Kind.FIELD, "rate", "19")
                .call(1, 1, 1)
                .value(9, ARGUMENT, "units", "500")
                .call(2, 4, 4)
                .value(10, ARGUMENT, "item", "7")
                .in(parsed.failing("sums", 3, 4, 5, 9, 10, 11));
        parsed.executable = lines(1, 13);

        assertThat(parsed.report().methods().stream()
                        .flatMap(method -> method.values().stream()
                                .map(value -> tuple(
                                        method.line(),
                                        value.name(),
                                        value.line(),
                                        method.recordedCalls().get(value.call()).lambdaLine()))))
                .containsExactlyInAnyOrder(
                        tuple(3, "rate", 3, null),
                        tuple(4, "size", 4, null),
                        tuple(8, "units", 8, null),
                        tuple(8, "item", 10, 10));
    }

    @Test
    void a_causes_values_are_of_its_own_tests_and_name_them_by_their_place_in_the_whole_report() {
        Scenario two = new Scenario().method("total", 1, 3).method("tax", 4, 6).passing("fine", 1, 4);
        new Traced(1).call(0, 1, 1).value(2, LOCAL, "sum", "1").in(two.failing("sums", 1, 2));
        new Traced(2).call(1, 1, 1).value(5, LOCAL, "tax", "2").in(two.failing("taxes", 4, 5));
        Report report = two.report();

        assertThat(report.groups())
                .hasSize(2)
                .allSatisfy(group -> assertThat(group.methods().get(0).values())
                        .extracting(RecordedValue::test)
                        .isEqualTo(group.tests()));
    }

    @Test
    void of_too_many_values_those_at_the_origin_are_kept_and_the_rest_are_counted() {
        Traced traced = new Traced(1).call(0, 1, 1).origin(2);
        for (int count = 0; count < 200; count++) {
            traced.value(1, LOCAL, "v" + count, "0");
        }
        Report.Method method = traced.value(2, LOCAL, "last", "0")
                .in(scenario)
                .report()
                .methods()
                .get(0);

        assertThat(method.values())
                .hasSize(120)
                .last()
                .extracting(RecordedValue::name)
                .isEqualTo("last");
        assertThat(method.recordedCalls().get(0).valuesNotShown()).isEqualTo(81);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 | 500 | 7 | 1, 2, 3 ... 500 (7 times)
            1 2 3 | 4   | 4 | 1, 2, 3, 4
            1 2   | 2   | 2 | 1, 2
            5 5 5 | 5   | 3 | 5 (3 times)
            5 5 5 | 5   | 9 | 5, 5, 5 ... 5 (9 times)
            """)
    void a_loop_shows_its_first_values_and_its_last(String first, String last, long times, String text) {
        assertThat(new RecordedValue.Passing(last, times, List.of(first.split(" "))).text())
                .isEqualTo(text);
    }

    @Test
    void the_origin_is_one_line_on_the_console_and_in_the_summary_even_without_the_core() {
        new Traced(1).origin(40).in(scenario);
        new Traced(2).origin(40).in(scenario.failing("sumsAgain", lines(1, 60)));

        for (Report report : List.of(scenario.report(), scenario.bareReport("No core."))) {
            assertThat(ConsoleReport.lines(report, Path.of("index.html")))
                    .containsOnlyOnce(
                            "    The wrong value first appeared at src/main/java/shop/Cart.java:40: step(40);");
            assertThat(MarkdownSummary.of(report, Repository.NONE))
                    .containsOnlyOnce(
                            "\n  - The wrong value first appeared at `src/main/java/shop/Cart.java:40`: `step(40);`");
            assertThat(report.methods().get(0).source())
                    .extracting(Report.SourceLine::line)
                    .contains(40);
        }
    }

    @Test
    void a_null_from_the_test_is_placed_there_and_its_field_stays_text() {
        Report report = new Traced(1)
                .origin(new Values.Origin(true, null, 2, "`@a\n::error::\u001b"))
                .in(scenario)
                .report();

        assertThat(ConsoleReport.lines(report, Path.of("index.html")))
                .contains(
                        "    The null first appeared in the test itself, at src/test/java/shop/CartTest.java:2, which read"
                                + " the field ``@a ::error::\\u001b` before it was set: assertEquals(1, cart.total());");
        assertThat(MarkdownSummary.of(report, Repository.NONE)).contains("the field `` `@a ::error::\\u001b `` before");
    }
}
