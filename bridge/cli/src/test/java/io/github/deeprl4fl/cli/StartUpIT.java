package io.github.deeprl4fl.cli;

import static io.github.deeprl4fl.cli.Run.SAMPLE_RECORD;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartUpIT {
    @TempDir
    Path folder;

    private Run rank(Path cache, String out, String device) throws Exception {
        return Run.installed(
                folder,
                Map.of("DEEPRL4FL_CACHE", cache.toString()),
                "rank",
                SAMPLE_RECORD,
                "--out",
                out,
                "--device",
                device);
    }

    private void assertFellBack(Run run, String out, String... causeAndRemedy) throws Exception {
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().lines().toList().get(1))
                .startsWith("Warning: Ranked by the Ochiai formula")
                .contains(causeAndRemedy);
        Report report = Run.reportIn(folder.resolve(out));
        assertThat(report.ranker()).isEqualTo(Report.Ranker.OCHIAI);
        assertThat(report.methods()).isNotEmpty();
        assertThat(report.stages())
                .filteredOn(stage -> stage.name().equals(Stage.MODEL))
                .extracting(Stage::status)
                .containsExactly(Stage.Status.FAILED);
        assertThat(folder.resolve(out).resolve("index.html"))
                .content()
                .containsSubsequence(causeAndRemedy[0], "Read these first");
    }

    @Test
    void two_builds_share_a_cold_cache_and_a_spoilt_library_falls_back_until_it_is_deleted() throws Exception {
        Path cache = folder.resolve("a cache");
        FutureTask<Run> other = new FutureTask<>(() -> rank(cache, "second", "cpu"));
        new Thread(other).start();
        Run first = rank(cache, "first", "cpu");
        assertThat(other.get().out()).doesNotContain("Ochiai");
        assertThat(first.out()).doesNotContain("Ochiai");
        assertThat(Run.reportIn(folder.resolve("first")).methods())
                .isNotEmpty()
                .isEqualTo(Run.reportIn(folder.resolve("second")).methods());

        Path library;
        try (Stream<Path> files = Files.walk(cache)) {
            library =
                    files.filter(file -> file.endsWith("libc10.so")).findFirst().orElseThrow();
        }
        Files.write(library, new byte[(int) Files.size(library)]);
        assertFellBack(rank(cache, "spoilt", "auto"), "spoilt", library + " would not load", "Delete that file");

        Files.delete(library);
        rank(cache, "mended", "auto");
        assertThat(Run.reportIn(folder.resolve("mended")).ranker()).isEqualTo(Report.Ranker.CNN);
    }

    @Test
    void a_java_home_that_is_too_old_is_passed_over() throws Exception {
        Path java = Files.createDirectories(folder.resolve("jdk8/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_412\"' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Map<String, String> homes = Map.of(
                "DEEPRL4FL_JAVA_HOME", folder.resolve("jdk8").toString(), "JAVA_HOME", System.getProperty("java.home"));

        assertThat(Run.installed(folder, homes, "--version").out()).matches("deeprl4fl \\d+\\.\\d+\\.\\d+\n");
    }

    @Test
    void a_cache_that_cannot_be_written_falls_back_unless_cuda_was_asked_for() throws Exception {
        Path notAFolder = Files.createFile(folder.resolve("file"));

        assertFellBack(rank(notAFolder, "out", "auto"), "out", "could not be unpacked", "Set DEEPRL4FL_CACHE");
        assertThat(rank(notAFolder, "out", "cuda").status()).isEqualTo(1);
        assertThat(Run.reportIn(folder.resolve("out")).status()).isEqualTo(Report.Status.ERROR);
    }
}
