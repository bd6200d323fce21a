package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Causes;
import io.github.deeprl4fl.report.OchiaiRanking;
import io.github.deeprl4fl.report.Pictures;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Reports;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults planted in a small lending library, most of whose tests go through one class, {@code Desk}. */
class SeveralFaultsIT {
    private record Fault(String type, String method, String right, String wrong) {}

    private static final Fault FEE = new Fault("Fines", "reminderFee(int)", "Money(150).times", "Money(120).times");
    private static final Fault DAY = new Fault("Calendar", "nextOpenDay(int)", "(week + 1) * 7", "(week - 1) * 7");
    private static final Fault CUT = new Fault("Titles", "shorten(String)", "space < 0 ? WIDTH : space", "space");
    private static final Fault PADDING = new Fault("Money", "text()", "rest < 10 ? \"0\" : \"\"", "\"\"");

    @TempDir
    Path project;

    private Report localize(Fault... faults) throws Exception {
        Path fixture = Run.CHECKOUT.resolve("bridge/cli/src/test/resources/library");
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> jar.matches(
                        ".*(junit-jupiter|junit-platform-(commons|engine)|opentest4j|apiguardian)[^/]*\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));
        for (String part : List.of("src", "test")) {
            List<String> arguments = new ArrayList<>(List.of(
                    "-g",
                    "-proc:none",
                    "-d",
                    project.resolve(part + "-classes").toString(),
                    "-cp",
                    project.resolve("src-classes") + File.pathSeparator + classPath));
            Path folder = Files.createDirectories(project.resolve(part).resolve("library"));
            for (File file : fixture.resolve(part).resolve("library").toFile().listFiles()) {
                String text = Files.readString(file.toPath());
                for (Fault fault : faults) {
                    text = text.replace(fault.right(), fault.wrong());
                }
                arguments.add(
                        Files.writeString(folder.resolve(file.getName()), text).toString());
            }
            assertThat(ToolProvider.findFirst("javac")
                            .orElseThrow()
                            .run(System.out, System.err, arguments.toArray(String[]::new)))
                    .isZero();
        }
        Run run = Run.installed(
                project,
                Map.of(),
                "localize",
                "--sources",
                "src",
                "--test-sources",
                "test",
                "--classes",
                "src-classes",
                "--test-classes",
                "test-classes",
                "--classpath",
                classPath,
                "--mutants",
                "200",
                "--out",
                "out");
        Report report = Run.reportIn(project.resolve("out"));
        assertThat(report.ranker()).as(run.out() + run.err()).isEqualTo(Report.Ranker.CNN);
        return report;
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
    void three_faults_make_three_groups_with_the_model_and_without() throws Exception {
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

        RunRecord record = RecordReader.read(project.resolve("out/record.zip"));
        Stage failed = new Stage(Stage.MODEL, Stage.Status.FAILED, 0, null);
        assertEachInItsGroup(Reports.of(record, Causes.of(record), OchiaiRanking.of(record), failed), FEE, CUT, DAY);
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
