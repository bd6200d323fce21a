package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.report.Scenario.inCart;
import static io.github.deeprl4fl.report.Scenario.inTest;
import static io.github.deeprl4fl.report.Scenario.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReasonsTest {
    private final Scenario scenario = new Scenario().method("total", 1, 5).method("tax", 6, 9);

    private List<String> reasons(String method) {
        return scenario.report().methods().stream()
                .filter(each -> each.name().equals("shop.Cart." + method + "()"))
                .flatMap(each -> each.reasons().stream())
                .map(Report.Reason::text)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PPPPP | 2 of 2 failing tests pass, none of 3 others breaks
            PFPP- | 1 of 2 failing tests passes, none of 2 others breaks (1 more not run)
            P-P-- | 1 of 1 failing test passes (1 more not run), the 1 other test run still passes (2 more not run)
            PP--- | 2 of 2 failing tests pass, no other test was run against it (3 more not run)
            PTCTP | 1 of 2 failing tests passes, 2 of 3 others break
            """)
    void a_hint_counts_only_the_tests_that_ran(String outcomes, String expected) {
        scenario.failing("a", 2).failing("b", 2).passing("c", 2).passing("d", 2).passing("e", 2);
        scenario.mutant(2, "`<` changed to `<=`", outcomes);

        assertThat(reasons("total")).contains("Hint at line 2, `<` changed to `<=`: " + expected + ".");
    }

    @Test
    void an_order_among_methods_that_nothing_tells_apart_is_called_weak() {
        for (int size = 1; size <= 6; size++) {
            scenario.method("m" + size, 10 * size, 10 * size + size);
        }
        scenario.model.methodWeights.put("size.statements", 1f);
        int[] firstLines = {10, 20, 30, 40, 50, 60};
        scenario.failing("a", firstLines).passing("b", firstLines).passing("c", 1);
        assertThat(scenario.report().warnings())
                .extracting(Report.Warning::kind, Report.Warning::weak)
                .containsExactly(tuple("look-alikes", true));
        scenario.mutant(50, "fixes", "PP-");
        assertThat(scenario.report().warnings()).isEmpty();
    }

    @Test
    void the_last_call_goes_to_a_constructor_and_not_to_a_field_that_it_initializes() {
        Scenario parsed = new Scenario().method("<init>", "()V", 2, 4);
        parsed.text = "class Cart {\n int items = 1;\n Cart() {\n  step();\n }\n}\n";
        parsed.executable = new int[] {1, 2, 3, 4};
        assertThat(parsed.failing("a", 2, 4).lastCalls(0, 0).report().methods())
                .hasSize(2)
                .filteredOn(method -> method.reasons().stream()
                        .anyMatch(reason -> reason.kind().equals("last-call")))
                .extracting(Report.Method::name)
                .containsExactly("Cart.Cart()");
    }

    @Test
    void a_mutant_that_breaks_nothing_displaces_one_that_does() {
        scenario.failing("a", 2, 3)
                .failing("b", 2, 3)
                .passing("c", 2, 3)
                .mutant(2, "rough", "PPF")
                .mutant(3, "clean", "PFP");

        Report.Method method = scenario.report().methods().get(0);
        assertThat(method.hints()).extracting(Report.Hint::change).containsExactly("clean");
        assertThat(method.firstLineToRead()).isEqualTo(3);
    }

    @Test
    void mutants_that_were_not_run_are_not_said_to_change_nothing() {
        scenario.failing("a", 2, 7)
                .passing("b", 2, 7)
                .mutant(2, "x", "FP")
                .mutant(2, "y", "F-")
                .mutant(7, "z", "-P");

        assertThat(reasons("total")).contains("2 mutants tried here; no failing test passed.");
        assertThat(reasons("tax")).contains("No mutant of it was run against a failing test.");
        scenario.mutant(2, "hangs", "T-");
        assertThat(reasons("total"))
                .contains("3 mutants tried here; 1 changed how the failing test fails, but no failing test passed.");
    }

    @Test
    void the_root_cause_says_where_the_exception_was_thrown() {
        int cause = scenario.exception(
                "java.lang.ArithmeticException", null, null, inCart("tax", 7), inCart("total", 3), inTest("a", 2));
        int wrapper = scenario.exception("java.lang.AssertionError", null, cause, inTest("a", 2));
        scenario.test("a", Outcome.FAILED, wrapper, 3, 7).failing("b", 3, 7);

        assertThat(reasons("tax")).contains("`ArithmeticException` was thrown at line 7, in 1 of 2 failing tests.");
        assertThat(reasons("total"))
                .contains(
                        "On the stack trace, 1 call from the throw: line 3 calls `Cart.tax`, in 1 of 2 failing tests.");
    }

    @Test
    void an_exception_from_a_library_is_traced_to_the_call() {
        Failures.Frame library = new Failures.Frame("java.lang.Integer", "parseInt", "Integer.java", 7);
        int failure = scenario.exception("java.lang.NumberFormatException", null, null, library, inCart("total", 3));
        scenario.test("a", Outcome.FAILED, failure, 3, 7);

        assertThat(reasons("total"))
                .contains("`NumberFormatException` came out of the call to `Integer.parseInt` at line 3.");
        assertThat(reasons("tax")).containsExactly("Run by the failing test and no passing test.");
    }

    @Test
    void a_test_that_was_stopped_is_not_said_to_have_thrown() {
        scenario.test("a", Outcome.TIMED_OUT, scenario.exception("Stop", null, null, inCart("tax", 7)), 7);

        assertThat(reasons("tax")).contains("Line 7 was still running when the test was stopped.");
    }

    @Test
    void a_failed_assertion_is_explained_by_coverage_and_the_last_call() {
        scenario.failing("a", 1, 2).passing("b", 1).passing("c", 7).lastCalls(0, 1, 0);

        assertThat(reasons("total"))
                .containsExactly(
                        "Line 2 is run by the failing test and no passing test.",
                        "Run by the failing test and 1 of 2 passing tests.",
                        "The test's last call into the project.");
        Report.FailingTest test = scenario.report().failingTests().get(0);
        assertThat(test.line()).isEqualTo(2);
        assertThat(test.source()).isEqualTo("assertEquals(1, cart.total());");
    }

    @Test
    void what_the_assertion_called_to_word_its_message_is_not_the_last_call() {
        scenario.method("toString", 10, 10).failing("a", 7, 10).lastCalls(0, 1, 2, 2);

        assertThat(reasons("tax"))
                .contains("The test's last call into the project, apart from comparing and printing.");
        assertThat(reasons("toString")).noneMatch(reason -> reason.contains("last call"));
    }

    @Test
    void a_long_method_is_shown_around_its_marked_line() {
        Report.Method method = new Scenario()
                .method("parse", 11, 150)
                .failing("a", lines(11, 100))
                .passing("b", lines(11, 99))
                .report()
                .methods()
                .get(0);

        assertThat(method.markedLines()).containsExactly(100);
        assertThat(method.source())
                .extracting(Report.SourceLine::line)
                .containsExactly(11, 12, 96, 97, 98, 99, 100, 101, 102, 103, 104);
        assertThat(method.source().get(6).text()).isEqualTo("    step(100);");
    }
}
