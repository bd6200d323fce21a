package io.github.deeprl4fl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input past each limit, through the real command, whose data may take no more than 2 GiB. */
class HostileInputIT {
    private static final Path LENDING = Run.CHECKOUT.resolve("tests/import/lending");

    @TempDir
    Path folder;

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static Content repeated(String start, String piece, int times, String end) {
        return out -> {
            out.write(start.getBytes(UTF_8));
            byte[] thousand = piece.repeat(1000).getBytes(UTF_8);
            for (int written = 0; written < times; written += 1000) {
                out.write(thousand);
            }
            out.write(end.getBytes(UTF_8));
        };
    }

    private void assertRefused(String file, String cause, Object... arguments) throws Exception {
        Run run = Run.capped(folder, arguments);
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.err()).contains(file).containsPattern(cause).doesNotContain("\tat ");
    }

    /** Java reads a record for rank, and Rust for evaluate. */
    private void assertRecordRefused(String entryName, Content content, String cause) throws Exception {
        Path record = Files.createDirectories(folder.resolve("bug")).resolve("record.zip");
        try (ZipFile sample = new ZipFile(Run.SAMPLE_RECORD.toFile());
                ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(record))) {
            for (ZipEntry entry : Collections.list(sample.entries())) {
                zip.putNextEntry(new ZipEntry(entry.getName()));
                (entry.getName().equals(entryName) ? content : (Content) sample.getInputStream(entry)::transferTo)
                        .writeTo(zip);
            }
        }
        Files.writeString(record.resolveSibling("fault.json"), "{\"formatVersion\":1,\"project\":\"p\",\"id\":\"1\"}");
        assertRefused("record.zip", cause, "rank", record, "--out", "out");
        assertRefused("record.zip", cause, "evaluate", "bug", "--model", "shipped");
    }

    @Test
    void records_past_a_limit() throws Exception {
        String test =
                "{\"name\":\"t\",\"className\":\"\",\"method\":\"\",\"outcome\":\"passed\",\"micros\":0,\"lines\":[]}";
        assertRecordRefused("tests.json", repeated("[", test + ",", 200_000, test + "]"), "200,?000");
        String mutant = "{\"line\":0,\"mutator\":\"\",\"index\":0,\"change\":\"\",\"runs\":[]}";
        assertRecordRefused("mutants.json", repeated("[", mutant + ",", 1_000_000, mutant + "]"), "1,?000,?000");
        String lines =
                IntStream.rangeClosed(1, 2_000_001).mapToObj(String::valueOf).collect(Collectors.joining(","));
        String code = "{\"methods\":[],\"files\":[{\"path\":\"A\",\"role\":\"main\",\"lines\":[" + lines + "]}]}";
        assertRecordRefused("code.json", out -> out.write(code.getBytes(UTF_8)), "2,?000,?000");
    }

    @Test
    void records_that_are_bombs_or_nested_without_end() throws Exception {
        assertRecordRefused("tests.json", repeated("[", " ", 150_000_000, "]"), "zip bomb");
        assertRecordRefused("manifest.json", repeated("{\"extra\":", "[", 5_000_000, ""), "damaged");
    }

    private Path archive(Map<String, Content> entries) throws IOException {
        Path archive = Files.createDirectories(folder.resolve("a/b")).resolve("reports.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (Map.Entry<String, Content> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                entry.getValue().writeTo(zip);
            }
        }
        return archive;
    }

    private static Content sample(String name) {
        return out -> Files.copy(LENDING.resolve("gzoltar/sfl/txt/" + name), out);
    }

    private void assertImportRefused(String name, Content content, String cause) throws Exception {
        Map<String, Content> entries =
                new HashMap<>(Map.of("matrix.txt", sample("matrix.txt"), "spectra.csv", sample("spectra.csv")));
        entries.put(name, content);
        assertRefused(name, cause, "import", archive(entries), "--sources", LENDING.resolve("src"), "--out", "r.zip");
        assertThat(folder.resolve("r.zip")).doesNotExist();
    }

    @Test
    void imports_past_a_limit_or_with_entities_or_bombs() throws Exception {
        assertImportRefused("matrix.txt", repeated("", "\n", 100_000_000, ""), "zip bomb");
        assertImportRefused("matrix.txt", repeated("", "0 ".repeat(18) + "+\n", 201_000, ""), "200000 tests");
        assertImportRefused("spectra.csv", repeated("", "a.B#1\n", 2_001_000, ""), "2000000 lines");
        assertImportRefused("mutations.xml", repeated("<mutations>", "<a>", 1_000_000, ""), "nested too deeply");
        assertImportRefused(
                "mutations.xml",
                repeated("<!DOCTYPE m [", "<!ENTITY a \"&b;&b;\">", 1000, "]><mutations/>"),
                "entities");
    }

    @Test
    void an_entry_that_climbs_out_of_its_archive_is_written_nowhere() throws Exception {
        Path archive = archive(Map.of("../../gzoltar.ser", repeated("", "x", 1000, "")));

        assertRefused(
                "gzoltar.ser",
                "damaged",
                "import",
                archive,
                "--sources",
                LENDING.resolve("src"),
                "--classes",
                LENDING.resolve("classes"),
                "--out",
                "r.zip");

        assertThat(folder)
                .isDirectoryRecursivelyContaining("glob:**reports.zip")
                .isDirectoryNotContaining("glob:**.ser");
    }
}
