package io.github.deeprl4fl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imports of GZoltar's files, under the variables that a CI job has. */
class MaskingIT {
    private static final Path LENDING = Run.CHECKOUT.resolve("tests/import/lending");
    private static final String TOKEN = "R8mQ2vXk9LpT4zWc6NbY1sHd";

    @TempDir
    Path folder;

    private Path imported(Path files, String name, Map<String, String> environment) throws Exception {
        Path record = folder.resolve(name + ".zip");
        Run run = Run.installed(
                folder,
                environment,
                "import",
                files,
                "--sources",
                LENDING.resolve("src/main/java"),
                "--test-sources",
                LENDING.resolve("src/test/java"),
                "--out",
                record);
        assertThat(run.status()).as(run.err()).isZero();
        return record;
    }

    private Report ranked(Path record) throws Exception {
        Path out = folder.resolve("report-of-" + record.getFileName());
        assertThat(Run.inProcess("rank", record, "--out", out).status()).isZero();
        return Run.reportIn(out);
    }

    private static String unpacked(Path record) throws Exception {
        StringBuilder text = new StringBuilder();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(record))) {
            while (zip.getNextEntry() != null) {
                text.append(new String(zip.readAllBytes(), UTF_8));
            }
        }
        return text.toString();
    }

    @Test
    void harmless_settings_change_neither_the_record_nor_the_ranks() throws Exception {
        Path files = LENDING.resolve("gzoltar/sfl");
        Path without = imported(files, "without", Map.of());
        Path with = imported(
                files,
                "with",
                Map.of("SONAR_PROJECT_KEY", "lending", "CACHE_KEY", "days", "MAVEN_OPTS", "-Dsonar.projectKey=late"));

        assertThat(unpacked(with)).isEqualTo(unpacked(without));
        assertThat(ranked(with).statements())
                .isNotEmpty()
                .isEqualTo(ranked(without).statements());
    }

    @Test
    void an_import_loses_its_secrets_and_keeps_its_names() throws Exception {
        Path files = Files.createDirectory(folder.resolve("files"));
        for (String name : new String[] {"matrix.txt", "spectra.csv", "tests.csv"}) {
            // The second token lies across the place where a long message is cut.
            String text = Files.readString(LENDING.resolve("gzoltar/sfl/txt/" + name))
                    .replace("charges[2", "charges[" + TOKEN)
                    .replace("in cents expected", TOKEN + " expected")
                    .replace("not a number", "x".repeat(988) + " " + TOKEN + " x".repeat(900));
            Files.writeString(files.resolve(name), text);
        }

        Path file = imported(files, "record", Map.of("DB_PASSWORD", "days", "DEPLOY_KEY", TOKEN));

        assertThat(unpacked(file))
                .doesNotContain("R8mQ")
                .contains("**** expected", " x of ****:", "\\\"not a number of ****: \\\"", "if (days < graceDays)");
        RunRecord record = RecordReader.read(file);
        assertThat(record.tests())
                .extracting(TestCase::name)
                .contains("lending.FeesTest.spaces_around_the_days_are_ignored()")
                .anyMatch(name -> name.startsWith("lending.RatesTest.charges()[**** "));
    }
}
