package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.record.Values.Link.CONTROL;
import static io.github.deeprl4fl.record.Values.Link.DATA;
import static io.github.deeprl4fl.record.Values.Link.SKIPPED;
import static io.github.deeprl4fl.report.Scenario.inCart;
import static io.github.deeprl4fl.report.Scenario.inTest;
import static io.github.deeprl4fl.report.Scenario.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SliceTest {
    /** Only the failing test runs line 2, so that is the first to read. */
    private final Scenario scenario = new Scenario()
            .method("total", 1, 4)
            .method("log", 5, 6)
            .passing("fine", 1, 3, 4, 5, 6)
            .failing("sums", lines(1, 6));

    private static List<String> about(Report report, int method, String kind) {
        return report.methods().get(method).reasons().stream()
                .filter(reason -> reason.kind().equals(kind))
                .map(Report.Reason::text)
                .toList();
    }

    private static Map<Integer, String> inSlice(List<Report.Statement> statements) {
        Map<Integer, String> byLine = new TreeMap<>();
        statements.forEach(statement -> byLine.put(statement.line(), String.valueOf(statement.inSlice())));
        return byLine;
    }

    @Test
    void the_chain_goes_down_the_slice_to_the_assertion_and_no_rank_changes() {
        Report before = scenario.report();
        Report report = new Traced(1)
                .failsBy(4)
                .edge(3, DATA, 4)
                .edge(1, DATA, 3)
                .edge(2, DATA, 1)
                .edge(2, CONTROL, 3)
                .in(scenario)
                .report();

        assertThat(report.methods().get(0).chain())
                .extracting(Report.Step::link, Report.Step::line, Report.Step::source)
                .containsExactly(
                        tuple(null, 2, "step(2);"),
                        tuple("control", 3, "step(3);"),
                        tuple("data", 4, "step(4);"),
                        tuple("failure", 2, "assertEquals(1, cart.total());"));
        assertThat(report.methods().get(0).chainTest()).isZero();
        assertThat(about(report, 0, "chain"))
                .containsExactly("The failed assertion depended on line 2, through 2 other lines.");
        assertThat(about(report, 0, "not-in-slice")).isEmpty();
        assertThat(about(report, 1, "not-in-slice"))
                .singleElement()
                .asString()
                .startsWith("The failure did not depend on any of its lines. This is evidence and not proof");
        assertThat(inSlice(report.statements()).values())
                .containsExactly("true", "true", "true", "true", "false", "false");
        assertThat(report.statements())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("inSlice")
                .isEqualTo(before.statements());
        assertThat(Reports.toJson(before)).doesNotContain("inSlice", "\"values\"", "chainTest");
    }

    @Test
    void a_skipped_write_the_last_call_and_a_rough_slice_have_their_own_words() {
        Traced traced = new Traced(1).failsBy(4).edge(2, SKIPPED, 4);
        traced.start = Values.Start.LAST_CALL;
        traced.exact = false;

        assertThat(about(traced.in(scenario).report(), 0, "chain"))
                .containsExactly(
                        "What the test's last call did may have depended on line 2, through 1 other line."
                                + " The condition there skipped a write that `Cart.java:4` would have read."
                                + " The failure itself has no value to trace back. The test ran too long to be traced exactly.");
        assertThat(about(scenario.report(), 1, "not-in-slice").get(0))
                .startsWith("The test's last call did not depend");
    }

    @Test
    void a_first_line_outside_the_slice_is_named_and_the_chain_starts_at_another() {
        Report report = new Traced(1).failsBy(4).in(scenario).report();

        assertThat(about(report, 0, "not-in-slice").get(0)).startsWith("The failure did not depend on line 2.");
        assertThat(about(report, 0, "chain")).containsExactly("The failed assertion depended on line 4.");
    }

    @Test
    void a_line_is_cleared_only_if_every_failing_test_that_ran_it_has_a_slice() {
        new Traced(1).failsBy(2).in(scenario.failing("sumsAgain", 1, 2, 3, 5));
        Report report = scenario.report();

        assertThat(report.groups()).isEmpty();
        assertThat(inSlice(report.statements()).values())
                .containsExactly("null", "true", "null", "false", "null", "false");
        assertThat(about(report, 1, "not-in-slice").get(0)).contains("1 of the 2 failing tests that ran it");
        assertThat(about(report, 0, "chain").get(0)).startsWith("The failed assertion in `CartTest.sums()` depended");
    }

    @Test
    void a_line_that_could_not_be_followed_is_not_cleared() {
        Traced traced = new Traced(1).failsBy(2);
        traced.unfollowed = LineSet.of(4, 5);
        Report report = traced.in(scenario).report();

        assertThat(inSlice(report.statements()).values())
                .containsExactly("false", "true", "false", "false", "null", "null");
        assertThat(about(report, 1, "not-in-slice")).isEmpty();
    }

    @Test
    void each_cause_goes_by_the_slices_of_its_own_tests() {
        Scenario two = new Scenario().method("total", 1, 3).method("tax", 4, 6).passing("fine", 1, 4);
        new Traced(1).failsBy(2).in(two.failing("sums", 1, 2).failing("taxes", 4, 5));
        Report report = two.report();

        assertThat(report.groups())
                .extracting(group -> inSlice(group.statements()))
                .containsExactlyInAnyOrder(Map.of(1, "false", 2, "true"), Map.of(4, "null", 5, "null"));
    }

    @Test
    void the_static_chain_is_only_for_a_test_without_a_slice() {
        Scenario thrown = new Scenario().method("total", 1, 4).passing("fine", 1, 3, 4);
        int failure =
                thrown.exception("java.lang.IllegalStateException", "", null, inCart("total", 4), inTest("sums", 2));
        thrown.test("sums", Outcome.FAILED, failure, lines(1, 4)).edge(2, 4, Dependence.Kind.LOCAL);
        assertThat(about(thrown.report(), 0, "chain").get(0)).startsWith("Line 2 can affect");
        assertThat(thrown.report().methods().get(0).chainTest()).isNull();

        Traced traced = new Traced(1).failsBy(4);
        traced.start = Values.Start.EXCEPTION;
        assertThat(about(traced.in(thrown).report(), 0, "chain")).isEmpty();

        thrown.values.clear();
        assertThat(about(traced.edge(2, DATA, 4).in(thrown).report(), 0, "chain"))
                .containsExactly("The `IllegalStateException` depended on line 2.");
    }

    @Test
    void a_long_chain_loses_its_middle_and_says_so() {
        Scenario deep = new Scenario().method("total", 1, 30).passing("fine", lines(2, 30));
        Traced traced = new Traced(1).failsBy(30);
        for (int line = 29; line > 0; line--) {
            traced.edge(line, DATA, line + 1);
        }
        Report report = traced.in(deep.failing("sums", lines(1, 30))).report();

        assertThat(report.methods().get(0).chain())
                .extracting(Report.Step::line)
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 28, 29, 30, 2);
        assertThat(report.methods().get(0).chain().get(8).linesLeftOut()).isEqualTo(19);
        assertThat(about(report, 0, "chain").get(0)).endsWith("through 29 other lines.");
    }
}
