package io.github.deeprl4fl.cli;

import static io.github.deeprl4fl.cli.Library.CUT;
import static io.github.deeprl4fl.cli.Library.DAY;
import static io.github.deeprl4fl.cli.Library.FEE;
import static io.github.deeprl4fl.cli.Library.PADDING;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.cli.Library.Fault;
import io.github.deeprl4fl.report.Pictures;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralFaultsIT {
    @TempDir
    Path project;

    private Report localize(Fault... faults) throws Exception {
        return Library.compiled(project, faults).localize("out", "--mutants", "200");
    }

    private static void assertEachInItsGroup(Report report, Fault... faults) {
        assertThat(report.byCause()).hasSameSizeAs(faults);
        for (int index = 0; index < faults.length; index++) {
            assertThat(report.byCause().get(index).suspects())
                    .extracting(Report.Method::name)
                    .contains("library." + faults[index].type() + "." + faults[index].method());
        }
    }

    @Test
    void three_faults_make_three_groups_with_the_cnn_and_without() throws Exception {
        Report report = localize(FEE, DAY, CUT);

        assertEachInItsGroup(report, FEE, CUT, DAY);
        assertThat(report.groups()).extracting(group -> group.tests().size()).containsExactly(3, 2, 2);
        assertThat(report.groups().get(1).basis())
                .isEqualTo("Both fail with `StringIndexOutOfBoundsException` at `Titles` line 19.");
        Report.Method shorten = named(report.byCause().get(1), "shorten");
        Pictures.Coverage coverage = shorten.pictures().coverage();
        assertThat(coverage.lines()).containsExactly(17, 18, 19);
        assertThat(coverage.columns()).containsExactly(new Pictures.Column(true, 2), new Pictures.Column(false, 1));
        assertThat(coverage.cells()).containsExactly("xx", "xx", "Tx");
        assertThat(coverage.featureMaps())
                .isNotEmpty()
                .allSatisfy(map -> assertThat(map.cells()).hasSize(3).allMatch(row -> row.matches("\\d\\d")));
        assertThat(named(report.byCause().get(2), "nextOpenDay").hints())
                .extracting(hint -> hint.diff().after())
                .contains("return (week + 1) * 7;");

        Path linear = project.resolve("linear");
        Run.inProcess("rank", project.resolve("out/record.zip"), "--out", linear, "--device", "none");
        assertEachInItsGroup(Run.reportIn(linear), FEE, CUT, DAY);

        Path alone = project.resolve("alone");
        String test = report.byCause().get(2).failingTests().get(0).name();
        Run.inProcess("rank", project.resolve("out/record.zip"), "--out", alone, "--test", test);
        assertEachInItsGroup(Run.reportIn(alone), DAY);
    }

    private static Report.Method named(Report cause, String name) {
        return cause.suspects().stream()
                .filter(method -> method.name().contains(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void a_fault_in_code_that_passing_tests_run_too_is_parted_from_another() throws Exception {
        assertEachInItsGroup(localize(PADDING, DAY), PADDING, DAY);
    }

    @Test
    void one_fault_that_fails_most_tests_in_several_classes_makes_no_groups() throws Exception {
        Fault colon = new Fault("Desk", "slip(String, String)", "\": \" + detail", "\" \" + detail");

        Report report = localize(colon);

        assertThat(report.failingTests()).hasSize(13);
        assertThat(report.groups()).isEmpty();
    }
}
