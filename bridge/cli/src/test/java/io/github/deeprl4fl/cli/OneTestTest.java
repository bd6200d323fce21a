package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.github.deeprl4fl.driver.merge.OneFailure;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Values;
import io.github.deeprl4fl.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code rank --test}. In the samples, the second test and the fourth fail. */
class OneTestTest {
    @TempDir
    Path folder;

    private Run rank(Path record, String test) {
        return Run.inProcess("rank", record, "--test", test, "--out", folder, "--device", "none");
    }

    @Test
    void the_report_goes_beside_the_record_and_says_whom_it_is_for() throws IOException {
        Path record = Files.copy(Run.SAMPLE_RECORD, folder.resolve("record.zip"));

        Run run = Run.inProcess("rank", record, "--test", "CartTest#swapped");

        String notice = "This report is for CartTest.swapped() alone. It leaves out 1 other failing test.";
        Path out = folder.resolve("deeprl4fl-one-test");
        Report report = Run.reportIn(out);
        assertThat(report.ranker()).isEqualTo(Report.Ranker.CNN);
        assertThat(report.failingTests())
                .extracting(Report.FailingTest::name)
                .containsExactly("demo.CartTest.swapped()");
        assertThat(report.passingTests()).isEqualTo(2);
        assertThat(report.statements()).isNotEmpty().allMatch(it -> it.failing() == 1 && it.passing() <= 2);
        assertThat(run.out()).contains(notice, "1 of 1 failing test");
        assertThat(out.resolve("index.html")).content().contains(notice);
        assertThat(out.resolve("summary.md")).content().contains("leaves out 1 other failing test");
        assertThat(record).hasSameBinaryContentAs(Run.SAMPLE_RECORD);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("record.zip", "deeprl4fl-one-test");
    }

    @Test
    void the_test_keeps_its_patch_and_a_slip_in_its_name_costs_no_report() throws IOException {
        Path record = Files.copy(Run.RECORD_WITH_CHANGES, folder.resolve("record.zip"));
        assertThat(rank(record, "ships").out()).contains("undo-1.patch");

        Run slip = rank(record, "shops");

        assertThat(slip.status()).isEqualTo(2);
        assertThat(slip.err()).contains("\"shops\"", "demo.CartTest.ships(int, int)[2]", "demo.CartTest.swapped()");
        assertThat(Run.reportIn(folder).verdicts())
                .singleElement()
                .satisfies(verdict -> assertThat(verdict.tests()).containsExactly(0));
        assertThat(folder.resolve("undo-1.patch")).isNotEmptyFile();
        assertThat(record).hasSameBinaryContentAs(Run.RECORD_WITH_CHANGES);
    }

    @Test
    void every_failing_test_of_every_sample_ranks_and_a_second_narrowing_changes_nothing() throws Exception {
        List<Path> samples;
        try (Stream<Path> files = Files.list(Run.SAMPLE_RECORD.getParent())) {
            samples = files.filter(file -> file.toString().endsWith(".zip")).toList();
        }
        assertThat(samples).hasSizeGreaterThan(3);
        for (Path sample : samples) {
            RunRecord record = RecordReader.read(sample);
            for (TestCase test : record.failingTests()) {
                Run run = rank(sample, test.name());

                assertThat(Run.reportIn(folder).ranker()).as(run.err()).isEqualTo(Report.Ranker.LINEAR);
                assertThat(Run.reportIn(folder).failingTests()).hasSize(1);
                RunRecord alone = OneFailure.of(record, test.name());
                assertThat(alone.mutants())
                        .allMatch(mutant -> mutant.runs().stream()
                                .anyMatch(each -> alone.tests().get(each.test()).failed()));
                assertThat(new Gson().toJson(OneFailure.of(alone, test.name()))).isEqualTo(new Gson().toJson(alone));
            }
        }
    }

    @Test
    void values_and_the_rerun_command_follow_their_tests() throws Exception {
        RunRecord sample = RecordReader.read(Run.SAMPLE_RECORD);
        Manifest.Build build =
                new Manifest.Build("gradle", false, List.of(new Manifest.Suite("test", null, false, List.of(1, 3))));
        RunRecord record = new RunRecord(
                new Manifest(1, "", Manifest.Origin.CAPTURE, List.of(), List.of(), List.of(), build, null, null),
                sample.code(),
                sample.tests(),
                sample.failures(),
                sample.traces(),
                sample.mutants(),
                sample.dependence(),
                sample.undoing(),
                List.of(values(1, 0), values(2, null), values(3, 2)));
        RecordWriter.write(record, folder.resolve("record.zip"));

        assertThat(rank(folder.resolve("record.zip"), "swapped").out())
                .contains("Rerun: gradle :test --tests demo.CartTest.swapped" + System.lineSeparator());
        assertThat(OneFailure.of(record, "demo.CartTest.swapped()").values())
                .containsExactly(values(1, null), values(2, 1));
    }

    private static Values values(int test, Integer comparedWith) {
        return new Values(test, comparedWith, List.of(), null, null);
    }
}
