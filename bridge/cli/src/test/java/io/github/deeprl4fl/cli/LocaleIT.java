package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shell makes the names that are not ASCII, since these tests may themselves run in the C locale. */
class LocaleIT {
    private static final String IN_C = "export LC_ALL=C; name=$(printf 'caf\\303\\251'); ";

    @TempDir
    Path folder;

    @Test
    void in_the_c_locale_any_path_works_and_the_tests_keep_that_locale_where_they_can() throws Exception {
        PlainProject project = PlainProject.compiled(
                folder.resolve("shop"),
                "class Table { static String locale() { return System.getenv(\"LC_ALL\"); } }",
                "fail(Table.locale());");
        String script = IN_C + """
                cd shop && "$@" && mv out ../plain && cd .. && mv shop "$name" || exit
                cd "$name" && "$@" && mv out ../named && cd .. && mv "$name" shop
                """;

        Run run = Run.inShell(script, folder, Map.of(), project.arguments("out"));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(folder.toFile().list())
                .filteredOn(name -> !name.endsWith(".txt"))
                .containsExactlyInAnyOrder("shop", "plain", "named");
        assertThat(failureIn("plain")).isEqualTo("C");
        assertThat(failureIn("named")).isEqualTo("C.UTF-8");
    }

    private String failureIn(String out) throws Exception {
        Report report = Run.reportIn(folder.resolve(out));
        assertThat(report.ranker()).isEqualTo(Report.Ranker.CNN);
        return report.failingTests().get(0).exceptions().get(0).message();
    }

    @Test
    void a_file_of_arguments_may_start_with_a_byte_order_mark() throws Exception {
        Files.writeString(folder.resolve("first"), "\uFEFF# The command\r\nrank\r\n");
        Files.writeString(folder.resolve("second"), "\uFEFF--help\r\n");

        Run run = Run.installed(folder, Map.of("LC_ALL", "C"), "@first", "@second");

        assertThat(run.out()).as(run.err()).startsWith("Usage: deeprl4fl rank");
    }

    @Test
    void a_name_that_is_not_in_the_locales_character_set_is_refused_and_no_folder_is_made() throws Exception {
        Path parent = Files.createDirectory(folder.resolve("parent"));
        String script = """
                export LC_ALL=C.UTF-8; name=$(printf 'caf\\351'); cd parent
                "$@" --out "$name"
                mkdir "$name" && cd "$name" && "$@" --out out
                cd .. && rmdir "$name"
                """;

        Run run = Run.inShell(script, folder, Map.of(), "rank", Run.SAMPLE_RECORD);

        assertThat(run.err().lines().filter(line -> line.startsWith("error: ")))
                .hasSize(2)
                .allSatisfy(
                        error -> assertThat(error).contains("caf?, because it has characters outside UTF-8", "LC_ALL"));
        assertThat(parent).isEmptyDirectory();
    }
}
