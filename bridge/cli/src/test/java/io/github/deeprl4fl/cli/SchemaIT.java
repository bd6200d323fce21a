package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command writes, against the schema that the distribution carries. */
class SchemaIT {
    private static Schema schema;

    @TempDir
    Path folder;

    @BeforeAll
    static void read() throws IOException {
        schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Run.DIST.resolve("report.schema.json")));
    }

    private static List<?> errors(String report) {
        return schema.validate(report, InputFormat.JSON);
    }

    private Report validReport(Path record, String... options) throws IOException {
        Run.inProcess(Stream.concat(Stream.of("rank", record, "--out", folder, "--root", folder), Stream.of(options))
                .toArray());
        assertThat(errors(Files.readString(folder.resolve("report.json")))).isEmpty();
        return Run.reportIn(folder);
    }

    private Path withOnlyPassingTests(List<Manifest.LeftOut> leftOut) throws Exception {
        RunRecord red = RecordReader.read(Run.SAMPLE_RECORD);
        Manifest manifest =
                new Manifest(1, "test", Manifest.Origin.CAPTURE, red.manifest().stages(), leftOut, List.of());
        Path file = folder.resolve("green.zip");
        RecordWriter.write(
                new RunRecord(
                        manifest,
                        red.code(),
                        red.tests().stream()
                                .filter(test -> test.outcome() == Outcome.PASSED)
                                .toList(),
                        red.failures(),
                        List.of(),
                        List.of(),
                        Dependence.NONE),
                file);
        return file;
    }

    private void git(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=a", "-c", "user.email=a@example.com"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        builder.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
        assertThat(builder.start().waitFor()).isZero();
    }

    @Test
    void a_report_of_each_status_is_valid() throws Exception {
        List<Manifest.LeftOut> flaky = List.of(new Manifest.LeftOut("a.B.c()", Manifest.Reason.FLAKY));

        assertThat(List.of(
                        validReport(Run.SAMPLE_RECORD),
                        validReport(withOnlyPassingTests(List.of())),
                        validReport(withOnlyPassingTests(flaky)),
                        validReport(folder.resolve("absent.zip"))))
                .map(Report::status)
                .containsExactly(Report.Status.values());
    }

    @Test
    void verdicts_are_valid() throws Exception {
        assertThat(validReport(Run.RECORD_WITH_CHANGES).verdicts()).hasSize(2);
    }

    @Test
    void values_slices_and_origins_are_valid() throws Exception {
        Report report = validReport(Run.RECORD_WITH_VALUES);

        assertThat(report.methods())
                .flatExtracting(Report.Method::values)
                .extracting("line", "name", "value", "differs")
                .contains(tuple(20, "sum > 50", "false", true));
        assertThat(report.statements()).extracting(Report.Statement::inSlice).containsOnly(true);
        assertThat(report.failingTests())
                .filteredOn(test -> test.origin() != null)
                .extracting("origin.line")
                .contains(27, 23, 34);
    }

    @Test
    void changes_are_valid_and_leave_the_ranking_alone() throws Exception {
        Report without = validReport(Run.SAMPLE_RECORD, "--changed-since=HEAD");
        assertThat(without.changes().problem()).isNotNull();
        var cart = RecordReader.read(Run.SAMPLE_RECORD).code().files().get(0);
        Files.createDirectories(folder.resolve(cart.path()).getParent());
        Files.writeString(folder.resolve(cart.path()), cart.text().replace("<= FREE_FROM", "< FREE_FROM"));
        git("init", "--quiet");
        git("add", cart.path());
        git("commit", "--quiet", "--message=green");

        Report with = validReport(Run.SAMPLE_RECORD, "--changed-since=HEAD");

        assertThat(with.changes().suspects()).extracting("line").containsExactly(26);
        assertThat(with.statements()).isEqualTo(without.statements());
        assertThat(with.methods()).isEqualTo(without.methods());
        assertThat(validReport(Run.SAMPLE_RECORD).changes())
                .as("An older record's differences are not uncommitted changes")
                .isNull();
    }

    @Test
    void with_several_causes_each_changed_line_has_its_rank_in_its_own_group() throws Exception {
        Library.compiled(folder);
        git("init", "--quiet");
        git("add", "src");
        git("commit", "--quiet", "--message=green");
        Library.compiled(folder, Library.FEE, Library.DAY, Library.CUT).localize("run", "--mutants", "0");

        Report report = validReport(folder.resolve("run/record.zip"), "--changed-since=HEAD");

        assertThat(report.groups()).hasSize(3);
        assertThat(report.changes().suspects())
                .hasSize(3)
                .allMatch(suspect -> suspect.rank()
                        == report.groups().stream()
                                .flatMap(group -> group.statements().stream())
                                .filter(statement ->
                                        statement.file().equals(suspect.file()) && statement.spans(suspect.line()))
                                .mapToInt(Report.Statement::rank)
                                .min()
                                .orElseThrow());
    }

    @Test
    void released_reports_and_later_fields_are_valid_and_a_broken_report_is_not() throws IOException {
        try (Stream<Path> samples = Files.list(Run.CHECKOUT.resolve("tests/contract"))) {
            assertThat(samples.filter(file -> file.getFileName().toString().matches("report-.*\\.json")))
                    .isNotEmpty()
                    .allSatisfy(
                            file -> assertThat(errors(Files.readString(file))).isEmpty());
        }
        String first = Files.readString(Run.CHECKOUT.resolve("tests/contract/report-v1.json"));

        assertThat(errors(first.replace("{\n", "{\"later\": [1],\n"))).isEmpty();
        assertThat(errors(first.replace("\"rank\": 1,", "\"rank\": 0,"))).isNotEmpty();
        assertThat(errors(first.replace("\"ranker\"", "\"other\""))).isNotEmpty();
        assertThat(errors(first.replace("\"ranked\"", "\"done\""))).isNotEmpty();
    }
}
