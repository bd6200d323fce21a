package io.github.deeprl4fl.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.report.ci.MarkdownSummary;
import io.github.deeprl4fl.report.ci.Repository;
import io.github.deeprl4fl.report.html.HtmlReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MismatchTest {
    @TempDir
    Path folder;

    private final Scenario scenario = new Scenario()
            .method("total", 1, 5)
            .method("tax", 6, 9)
            .passing("fine", 1)
            .passing("other", 100);

    private List<String> forms(Report report) throws IOException {
        HtmlReport.write(report, folder);
        return List.of(
                String.join("\n", ConsoleReport.lines(report, folder)),
                MarkdownSummary.of(report, Repository.NONE),
                Files.readString(folder.resolve(HtmlReport.PAGE)),
                Reports.toJson(report));
    }

    @Test
    void a_ranked_test_shows_both_failures_and_lowers_the_rating_by_a_level() throws IOException {
        List.of("a", "b", "c", "d").forEach(name -> scenario.failing(name, 1, 2, 6));
        String common = "word ".repeat(60);
        scenario.lastTestHas(Scenario.mismatch(Mismatch.Kind.DETAILS, common + "as built", common + "as replayed"));

        assertThat(forms(scenario.report()))
                .allSatisfy(form -> assertThat(form).contains("as built", "as replayed", "than in the build"));
        assertThat(scenario.bareReport("").warnings())
                .extracting(Report.Warning::kind)
                .containsExactly("fallback", "different-failure");
        assertThat(scenario.modelReport(Report.Level.STRONG).evidence().level()).isEqualTo(Report.Level.MODERATE);
        assertThat(scenario.modelReport(Report.Level.MODERATE).evidence().level())
                .isEqualTo(Report.Level.WEAK);
    }

    @Test
    void when_every_failure_is_left_out_the_report_shows_both_and_blames_no_code() throws IOException {
        List.of("a", "b", "c")
                .forEach(
                        name -> scenario.leftOut.add(new Manifest.LeftOut(name, Manifest.Reason.FAILS_ONLY_IN_REPLAY)));
        scenario.leftOut.add(new Manifest.LeftOut(
                "red",
                Manifest.Reason.NOT_REPRODUCED,
                Scenario.mismatch(Mismatch.Kind.INSTRUMENTATION, "as built", "as replayed")));

        Report report = scenario.report();

        assertThat(report.status()).isEqualTo(Report.Status.NOT_REPRODUCED);
        assertThat(forms(report)).allSatisfy(form -> assertThat(form).contains("as built", "as replayed"));
        assertThat(forms(report).subList(0, 3))
                .allSatisfy(form -> assertThat(form)
                        .contains("could not be reproduced", "says nothing about your code", "instrumentation changed")
                        .doesNotContain("test order"));
    }

    @Test
    void tests_that_fail_only_in_the_replay_are_not_said_to_be_missing() {
        Scenario alone = new Scenario();
        alone.leftOut.add(new Manifest.LeftOut("a", Manifest.Reason.FAILS_ONLY_IN_REPLAY));

        assertThat(Words.headline(alone.report())).isEqualTo("Every test was left out");
        assertThat(Words.whyNoSuspects(alone.report())).contains("says nothing about your code");
    }
}
