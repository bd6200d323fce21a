package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command under a cap on its memory. */
class MemoryIT {
    @TempDir
    Path folder;

    private static String lines(int count, String format) {
        return IntStream.range(0, count)
                .mapToObj(i -> format.formatted(i, i + 1))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void huge_methods_are_ranked_with_a_small_heap_and_the_report_says_what_was_cut() throws Exception {
        PlainProject project = PlainProject.compiled(
                folder,
                "class Table { static int last(int[] a) {\n" + lines(2500, "a[%2$d] = a[%1$d] + 1;")
                        + "\nreturn a[2500] + flags(a); }\nstatic int flags(int[] a) {\n"
                        + lines(600, "int v%1$d = 0; if (a[0] > 0) v%1$d = 1;") + "\na[0] = 0; return v0; } }",
                "assertEquals(2499, Table.last(new int[2501]));");

        Run run = Run.installed(folder, Map.of("DEEPRL4FL_OPTS", "-Xmx128m"), project.arguments("out"));

        Report report = Run.reportIn(folder.resolve("out"));
        assertThat(report.ranker()).as(run.err()).isEqualTo(Report.Ranker.CNN);
        assertThat(report.stages())
                .filteredOn(stage -> stage.name().equals(Stage.DEPENDENCE))
                .singleElement()
                .satisfies(stage -> assertThat(stage.detail())
                        .contains("no room for Table.flags", "In Table.last, each line keeps only its nearest"));
        assertThat(Files.size(folder.resolve("out/record.zip"))).isLessThan(500_000);
    }

    @Test
    void a_training_that_would_run_out_of_memory_is_refused_before_it_starts() throws Exception {
        Path bugs = Run.CHECKOUT.resolve("corpus/jackson-databind");

        Run run = Run.cappedAt(768, folder, Map.of("DEEPRL4FL_OPTS", "-Xmx32m"), "train", bugs, "--out", "model");

        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.err())
                .containsPattern(
                        "error: Training on these \\d+ bugs takes about \\d+ MiB of memory, and ulimit -d leaves")
                .contains("Name fewer or smaller bugs")
                .doesNotContain("epoch");
        assertThat(folder.resolve("model")).doesNotExist();
    }
}
