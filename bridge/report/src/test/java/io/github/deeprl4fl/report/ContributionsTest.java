package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.report.Scenario.inCart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContributionsTest {
    private final Scenario scenario =
            new Scenario().method("applyDiscounts", 1, 5).method("tax", 6, 9);
    private final Map<String, Float> weights = scenario.model.methodWeights;

    /** Each family of evidence points to another line of the first method. */
    private void evidenceOfEveryKind() {
        int failure = scenario.exception("java.lang.IllegalStateException", null, null, inCart("applyDiscounts", 4));
        scenario.test("discountIsApplied", Outcome.FAILED, failure, 1, 2, 3, 4, 6)
                .passing("fine", 1, 3, 4, 6)
                .mutant(3, "x", "PP");
    }

    @Test
    void a_share_is_the_weight_times_the_lead_over_the_methods_below() {
        evidenceOfEveryKind();
        weights.putAll(Map.of("stack.depth", 2f, "mutation.fixes.best", -1f));
        double coverage = 10 * (1 - Math.sqrt(0.5));

        assertThat(scenario.report().methods().get(0).contributions())
                .satisfiesExactly(
                        first -> {
                            assertThat(first.kind()).isEqualTo("coverage");
                            assertThat(first.share()).isCloseTo(coverage / (coverage + 2), within(1e-4));
                        },
                        second -> assertThat(second.kind()).isEqualTo("stack"));
    }

    @ParameterizedTest
    @CsvSource({
        "spectrum.ochiai.best, coverage, line-coverage, 2",
        "mutation.fixes.best, mutation, hint, 3",
        "stack.depth, stack, thrown, 4",
        "text.name~bare-name, text, text, 2",
        "size.statements, code, size, 2"
    })
    void the_first_reason_and_the_heading_follow_the_largest_share(
            String scalar, String family, String kind, int line) {
        evidenceOfEveryKind();
        weights.put(scalar, 500f);
        Report report = scenario.report();
        Report.Method first = report.methods().get(0);

        assertThat(first.contributions().get(0).kind()).isEqualTo(family);
        assertThat(first.reasons().get(0).kind()).isEqualTo(kind);
        assertThat(first.markedLines()).startsWith(line);
        assertThat(ConsoleReport.lines(report, Path.of("/out")))
                .containsSequence(
                        "  1. Cart.applyDiscounts()  " + scenario.path + ":" + line,
                        "     " + first.reasons().get(0).text())
                .anyMatch(text -> text.startsWith("     Hint at line 3"));
    }

    @Test
    void the_words_that_matched_are_named_as_the_method_spells_them() {
        evidenceOfEveryKind();
        weights.putAll(Map.of("text.name~bare-name", 9f, "text.name~variables", 1f));
        assertThat(scenario.report().methods().get(0).reasons().get(0).text())
                .isEqualTo("Its name shares the words `apply` and `discounts` with the name of the failing test.");

        scenario.line(2, "step(netDiscount);");
        weights.put("text.name~variables", 20f);
        assertThat(scenario.report().methods().get(0).reasons().get(0).text())
                .isEqualTo("Its variables share the word `discount` with the name of the failing test.");
    }

    @Test
    void a_lift_from_a_value_names_the_line_that_had_it() {
        int failure = scenario.exception("java.lang.AssertionError", "expected:<90> but was:<100>", null);
        scenario.test("sums", Outcome.FAILED, failure, 1, 2, 3, 6);
        new Traced(0)
                .call(0, 1, 1)
                .value(2, Values.Kind.LOCAL, "net", "90")
                .value(3, Values.Kind.LOCAL, "gross", "100")
                .origin(1)
                .in(scenario);
        Map.of(
                        "seen.origin.best",
                                "Line 1 is where the value on which the failing test failed first appeared.",
                        "seen.expected.best", "A value on line 2 matches the expected value",
                        "seen.actual.best", "A value on line 3 matches the actual value")
                .forEach((scalar, sentence) -> {
                    weights.put(scalar, 5f);
                    Report.Method first = scenario.report().methods().get(0);
                    assertThat(first.contributions().get(0).kind()).isEqualTo("values");
                    assertThat(first.reasons().get(0).text()).startsWith(sentence);
                    weights.remove(scalar);
                });
    }

    @Test
    void a_lift_from_the_change_tells_a_method_that_was_undone_from_one_that_it_calls() {
        scenario.failing("sums", 1, 2, 6).call(2, 1);
        new Search().undo(List.of(0), Search.inCart(2, "a();", "b();")).in(scenario);
        weights.putAll(Map.of("change.undone", 5f, "change.called-from-undone", 2f));
        Report.Method first = scenario.report().methods().get(0);
        assertThat(first.contributions().get(0).kind()).isEqualTo("change");
        assertThat(first.reasons().get(0).text())
                .isEqualTo("It is changed by the patch that makes the failing test pass, at or next to line 2.");

        weights.put("change.undone", 0f);
        assertThat(scenario.report().methods().get(0).reasons().get(0).text())
                .startsWith("It is called from code that is changed by the patch");
    }

    @Test
    void a_lift_from_a_declaration_names_it() {
        scenario.method("<init>", 10, 11).failing("a", 1, 10).passing("b", 1, 10);
        weights.put("kind.constructor", 1f);
        assertThat(scenario.report().methods().get(0).reasons().get(0).text()).startsWith("It is a constructor, and");
        weights.put("kind.constructor", -1f);
        assertThat(scenario.report().methods().get(0).reasons().get(0).text()).startsWith("It is not a constructor");
    }

    @Test
    void evidence_that_the_model_ignores_or_that_all_methods_have_gets_no_share() {
        evidenceOfEveryKind();
        weights.put("text.same-package", 500f);
        Report.Method first = scenario.report().methods().get(0);

        assertThat(first.contributions())
                .extracting(Report.Contribution::kind, Report.Contribution::share)
                .containsExactly(tuple("coverage", 1.0));
        assertThat(first.reasons()).extracting(Report.Reason::kind).doesNotContain("text");
        assertThat(scenario.report().methods().get(1).contributions()).isEmpty();
    }

    @Test
    void with_any_weights_the_shares_descend_and_add_up_and_the_first_reason_s_line_is_marked_first() {
        evidenceOfEveryKind();
        scenario.method("total", 10, 19).lastCalls(0, 1).call(3, 1);
        List<String> scalars = List.of(
                "stack.depth", "mutation.ran.best", "text.name.best", "trace.last-call", "flow.callers", "size.single");
        Random random = new Random(11);
        for (int round = 0; round < 40; round++) {
            scalars.forEach(scalar -> weights.put(scalar, 12 * random.nextFloat() - 4));
            List<Report.Method> methods = scenario.report().methods();
            for (Report.Method method : methods.subList(0, methods.size() - 1)) {
                List<Double> shares = method.contributions().stream()
                        .map(Report.Contribution::share)
                        .toList();
                assertThat(shares).isSortedAccordingTo((a, b) -> Double.compare(b, a));
                assertThat(shares.stream().mapToDouble(share -> share).sum()).isCloseTo(1, within(1e-3));
                assertThat(method.firstLineToRead())
                        .isEqualTo(method.markedLines().get(0));
            }
        }
    }
}
