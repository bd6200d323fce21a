package io.github.deeprl4fl.cli;

import static io.github.deeprl4fl.cli.Run.SAMPLE_RECORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.github.deeprl4fl.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RankTest {
    @TempDir
    Path out;

    private Report rankSample() throws IOException {
        Run run = Run.inProcess("rank", SAMPLE_RECORD, "--out", out);
        assertThat(run.status()).as(run.err()).isZero();
        Report report = Run.reportIn(out);
        assertThat(report.ranker()).as(run.out()).isEqualTo(Report.Ranker.CNN);
        return report;
    }

    /** Each refusal follows a good run, whose report must not survive it. */
    private void assertRefused(String cause, Object... arguments) throws IOException {
        String suspect = rankSample().methods().get(0).file();

        Run run = Run.inProcess(arguments);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).containsIgnoringCase(cause).doesNotContain("\tat ");
        assertThat(Run.reportIn(out).status()).isEqualTo(Report.Status.ERROR);
        assertThat(Run.reportIn(out).error()).containsIgnoringCase(cause);
        assertThat(out.resolve("index.html"))
                .content()
                .containsIgnoringCase(cause)
                .doesNotContain(suspect, "Read these first");
        assertThat(out.resolve("report-files")).doesNotExist();
    }

    @Test
    void the_library_and_the_fallback_count_the_same_tests() throws Exception {
        List<Report.Statement> fallback = Run.bareReport().statements();

        assertThat(rankSample().statements())
                .filteredOn(statement -> statement.line() == statement.endLine())
                .isNotEmpty()
                .allSatisfy(statement -> assertThat(fallback)
                        .filteredOn(line -> line.file().equals(statement.file()) && line.line() == statement.line())
                        .singleElement()
                        .satisfies(line -> {
                            assertThat(List.of(statement.failing(), statement.passing()))
                                    .containsExactly(line.failing(), line.passing());
                            assertThat(statement.ochiai()).isCloseTo(line.ochiai(), within(1e-4));
                        }));
    }

    @Test
    void a_report_keeps_every_field_and_observation_of_the_first_version() throws IOException {
        Path sample = Run.CHECKOUT.resolve("tests/contract/report-v1.json");
        JsonElement released = JsonParser.parseString(Files.readString(sample));
        rankSample();
        JsonElement current = JsonParser.parseString(Files.readString(out.resolve("report.json")));

        assertThat(shape(current, "", new HashSet<>())).containsAll(shape(released, "", new HashSet<>()));
        for (String field : List.of("formatVersion", "status", "ranker", "passingTests", "failingTests", "leftOut")) {
            assertThat(current.getAsJsonObject().get(field))
                    .isEqualTo(released.getAsJsonObject().get(field));
        }
    }

    @Test
    void without_libtorch_the_report_lacks_only_what_the_cnn_draws() throws IOException {
        List<Report.Warning> warnings = rankSample().warnings();
        Set<String> withCnn =
                shape(JsonParser.parseString(Files.readString(out.resolve("report.json"))), "", new HashSet<>());

        Run.inProcess("rank", SAMPLE_RECORD, "--out", out, "--device", "none");

        Report report = Run.reportIn(out);
        assertThat(report.ranker()).isEqualTo(Report.Ranker.LINEAR);
        assertThat(report.warnings()).isEqualTo(warnings);
        assertThat(report.evidence().level()).isNotEqualTo(Report.Level.UNRATED);
        withCnn.removeAll(
                shape(JsonParser.parseString(Files.readString(out.resolve("report.json"))), "", new HashSet<>()));
        assertThat(withCnn).allMatch(field -> field.contains("featureMaps") || field.startsWith(".device"));
        assertThat(Run.inProcess("train", out, "--out", out.resolve("model"), "--device", "none")
                        .err())
                .contains("needs libtorch");
    }

    /** The path and type of each value. The ranks themselves change with the model. */
    private static Set<String> shape(JsonElement json, String path, Set<String> found) {
        if (json.isJsonObject()) {
            json.getAsJsonObject().asMap().forEach((name, value) -> shape(value, path + "." + name, found));
        } else if (json.isJsonArray()) {
            json.getAsJsonArray().forEach(item -> shape(item, path + "[]", found));
        } else {
            found.add(path + (json.getAsJsonPrimitive().isString() ? ": text" : ": number"));
        }
        return found;
    }

    @Test
    void the_sample_names_the_mutant_that_fixes_both_failures() {
        assertThat(Run.inProcess("rank", SAMPLE_RECORD, "--out", out).out())
                .contains("Hint at line 26, `<=` changed to `<`: 2 of 2 failing tests pass, none of 2 others breaks.");
    }

    @Test
    void ranking_into_the_folder_of_the_record_keeps_the_record() throws IOException {
        Path record = Files.copy(SAMPLE_RECORD, out.resolve("record.zip"));

        assertThat(Run.inProcess("rank", record, "--out", out).out())
                .contains("Read these first:", out.resolve("index.html").toUri().toString());
        assertThat(record).hasSameBinaryContentAs(SAMPLE_RECORD);
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        "index.html",
                        "report.css",
                        "report-files",
                        "report.json",
                        "record.zip",
                        "summary.md",
                        "report.sarif",
                        "gl-code-quality-report.json");
    }

    @Test
    void a_record_cut_short_is_an_error() throws IOException {
        byte[] whole = Files.readAllBytes(SAMPLE_RECORD);
        Path cut = Files.write(out.resolve("cut.zip"), Arrays.copyOf(whole, whole.length / 2));

        assertRefused("cut.zip: it is damaged", "rank", cut, "--out", out);
    }

    @Test
    void a_released_shard_still_merges() throws IOException {
        Path shard = Run.CHECKOUT.resolve("tests/contract/record-v1-shard.zip");

        Run run = Run.inProcess("merge", shard, "--out", out.resolve("merged.zip"));

        assertThat(run.err()).contains("Only shard 2 of 3");
        assertThat(Run.inProcess("rank", out.resolve("merged.zip"), "--out", out)
                        .out())
                .contains("nextOpenDay");
    }

    @Test
    void cuda_without_cuda_is_an_error() throws IOException {
        assumeFalse(Files.exists(Path.of("/dev/nvidiactl")));

        assertRefused("cuda", "rank", SAMPLE_RECORD, "--out", out, "--device", "cuda");
    }

    @Test
    void a_model_that_is_missing_or_no_model_is_an_error() throws IOException {
        assertRefused(
                "absent.safetensors",
                "rank",
                SAMPLE_RECORD,
                "--out",
                out,
                "--model",
                out.resolve("absent.safetensors"));
        assertRefused(
                "junk.safetensors",
                "rank",
                SAMPLE_RECORD,
                "--out",
                out,
                "--model",
                Files.writeString(out.resolve("junk.safetensors"), "junk"));
    }

    @Test
    void an_output_folder_that_is_a_file_is_an_error_and_the_file_is_kept() throws IOException {
        Path file = Files.writeString(out.resolve("mine.txt"), "mine");

        Run run = Run.inProcess("rank", SAMPLE_RECORD, "--out", file);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).containsOnlyOnce("Cannot write the report to " + file);
        assertThat(file).hasContent("mine");
    }

    @Test
    void wrong_usage_has_its_own_exit_status() {
        assertThat(Run.inProcess().status()).isEqualTo(2);
        assertThat(Run.inProcess("rank", SAMPLE_RECORD, "--out", out, "--device", "gpu")
                        .status())
                .isEqualTo(2);
        Run run = Run.inProcess("rank", SAMPLE_RECORD);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--out", "deeprl4fl rank --help");
    }
}
