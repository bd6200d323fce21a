package io.github.deeprl4fl.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Stage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvidenceTest {
    private final Scenario scenario = new Scenario()
            .method("total", 1, 5)
            .method("tax", 6, 9)
            .passing("fine", 1)
            .passing("other", 100);

    private Report.Evidence ifStrong() {
        return scenario.modelReport(Report.Level.STRONG).evidence();
    }

    @Test
    void a_run_that_the_budget_cut_short_has_the_calibrated_rating() {
        scenario.failing("a", 1, 2, 6);
        Report.Evidence calibrated = new Report.Evidence(
                Report.Level.STRONG, "In rankings like this one, the top five held the fault for 41 of 45 past bugs.");
        assertThat(ifStrong()).isEqualTo(calibrated);

        for (String stage : List.of(Stage.COVERAGE, Stage.PATHS, Stage.MUTATION, Stage.DEPENDENCE)) {
            scenario.stages.add(new Stage(stage, Stage.Status.PARTIAL, 1, null));
        }
        scenario.leftOut.add(new Manifest.LeftOut("racy", Manifest.Reason.FLAKY));
        assertThat(ifStrong()).isEqualTo(calibrated);
    }

    @Test
    void a_stage_that_did_not_run_is_named_beside_the_figure() {
        scenario.failing("a", 1, 2, 6).stages.add(Stage.skipped(Stage.MUTATION, null));
        assertThat(ifStrong().level()).isEqualTo(Report.Level.STRONG);
        assertThat(ifStrong().text())
                .endsWith("41 of 45 past bugs. This one may do worse: the mutation stage did not run.");
        scenario.stages.set(0, new Stage(Stage.MUTATION, Stage.Status.PARTIAL, 1, null, 0, 0L));
        assertThat(ifStrong().text()).endsWith("the mutation stage ran no mutant.");
    }

    @Test
    void a_fault_that_may_lie_outside_the_main_code_lowers_strong_evidence_and_takes_its_figure() {
        int refused = scenario.exception("java.net.ConnectException", null, null, Scenario.inCart("total", 2));
        scenario.test("a", Outcome.FAILED, refused, 1, 2);
        assertThat(ifStrong().level()).isEqualTo(Report.Level.MODERATE);
        assertThat(ifStrong().text()).endsWith("the fault may not be in the main code at all.");
    }

    @Test
    void a_warning_of_weak_evidence_is_final() {
        scenario.failing("a", 6);

        assertThat(ifStrong().level()).isEqualTo(Report.Level.WEAK);
    }

    @Test
    void the_fallback_and_a_model_without_past_cases_are_not_rated() {
        assertThat(scenario.failing("b", 1, 2).bareReport("").evidence().level())
                .isEqualTo(Report.Level.UNRATED);
        assertThat(scenario.failing("a", 1, 2).report().evidence().level()).isEqualTo(Report.Level.UNRATED);
    }

    @ParameterizedTest
    @CsvSource({
        "java.net.ConnectException, true, environment",
        "java.lang.NoSuchMethodError, false, environment",
        "java.lang.NullPointerException, false, test-fault",
        "org.mockito.exceptions.misusing.UnnecessaryStubbingException, false, test-fault",
        "java.lang.NullPointerException, true,",
        "java.lang.AssertionError, false,"
    })
    void an_exception_can_point_away_from_the_main_code(String type, boolean inMain, String kind) {
        int failure =
                scenario.exception(type, null, null, inMain ? Scenario.inCart("total", 2) : Scenario.inTest("a", 2));
        scenario.test("a", Outcome.FAILED, failure, 1, 2);

        assertThat(scenario.report().warnings())
                .extracting(Report.Warning::kind)
                .isEqualTo(kind == null ? List.of() : List.of(kind));
    }

    @ParameterizedTest
    @CsvSource({
        "return new IllegalStateException(why);, created",
        "throw new IllegalStateException(why);, thrown",
        "int share = sum / count;, thrown"
    })
    void a_helper_that_returns_an_exception_is_not_said_to_throw_it(String source, String verb) {
        int failure = scenario.exception("java.lang.IllegalStateException", null, null, Scenario.inCart("tax", 7));
        scenario.line(7, source).test("a", Outcome.FAILED, failure, 7);

        assertThat(tax().reasons())
                .extracting(Report.Reason::text)
                .contains("`IllegalStateException` was " + verb + " at line 7.");
    }

    private Report.Method tax() {
        return scenario.report().methods().stream()
                .filter(method -> method.name().contains("tax"))
                .findFirst()
                .orElseThrow();
    }

    private void taxIsReturnedToLine2() {
        scenario.line(8, "return tax;")
                .edge(7, 8, Dependence.Kind.LOCAL)
                .call(2, 1)
                .passing("most", 2, 3, 4, 5, 8);
    }

    @Test
    void a_chain_leads_through_a_return_to_the_line_that_throws() {
        taxIsReturnedToLine2();
        scenario.edge(2, 4, Dependence.Kind.CONTROL);
        int failure = scenario.exception("java.lang.IllegalStateException", null, null, Scenario.inCart("total", 4));
        scenario.test("a", Outcome.FAILED, failure, 2, 4, 7, 8);

        assertThat(tax().chain())
                .extracting(step -> step.link() + " " + step.line())
                .containsExactly("null 7", "data 8", "return 2", "control 4");
        assertThat(tax().reasons())
                .extracting(Report.Reason::text)
                .contains("Line 7 can affect the top of the trace of `IllegalStateException`, through 2 other lines.");
    }

    @Test
    void a_chain_reaches_the_test_only_along_lines_that_it_ran() {
        taxIsReturnedToLine2();
        scenario.line(5, "return sum;").edge(2, 3, Dependence.Kind.LOCAL).edge(3, 5, Dependence.Kind.LOCAL);
        scenario.failing("a", 2, 5, 7, 8).lastCalls(3, 0);
        assertThat(tax().chain()).isNull();

        scenario.edge(2, 5, Dependence.Kind.LOCAL);
        assertThat(tax().chain())
                .extracting(Report.Step::source)
                .containsExactly(
                        "step(7);", "return tax;", "step(2);", "return sum;", "assertEquals(1, cart.total());");
    }

    @Test
    void the_mutant_matrix_keeps_not_run_apart_from_no_change() {
        scenario.passing("b", 7)
                .failing("a", 7)
                .mutant(7, "x", "--FP")
                .mutant(7, "y", "---F")
                .mutant(7, "z", "--PT");

        assertThat(tax().pictures().mutants().rows())
                .extracting(row -> row.change() + row.cells())
                .containsExactlyInAnyOrder("xPF", "y.-", "zD.");
    }
}
