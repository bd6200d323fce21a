package io.github.deeprl4fl.cli;

import static io.github.deeprl4fl.cli.Run.SAMPLE_RECORD;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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

    private void assertRankedByTheCore(Run run, String... causeAndRemedy) throws Exception {
        assertThat(run.out()).contains("Note: The CNN could not run").contains(causeAndRemedy);
        Report report = Run.reportIn(folder.resolve("out"));
        assertThat(report.ranker()).isEqualTo(Report.Ranker.LINEAR);
        assertThat(report.warnings()).extracting(Report.Warning::kind).doesNotContain("fallback");
    }

    @Test
    void the_device_none_and_an_import_unpack_no_libtorch() throws Exception {
        Path cache = folder.resolve("cache");
        Path lending = Run.CHECKOUT.resolve("tests/import/lending");
        Run imported = Run.installed(
                folder,
                Map.of("DEEPRL4FL_CACHE", cache.toString()),
                "import",
                lending.resolve("gzoltar/sfl"),
                "--sources",
                lending.resolve("src/main/java"),
                "--root",
                lending,
                "--out",
                "record.zip",
                "--device",
                "cpu");

        assertThat(imported.status()).as(imported.err()).isZero();
        assertThat(rank(cache, "out", "none").out()).doesNotContain("could not run");
        assertThat(Run.reportIn(folder.resolve("out")).ranker()).isEqualTo(Report.Ranker.LINEAR);
        try (Stream<Path> files = Files.walk(cache)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".so")))
                    .containsExactly("libdeeprl4fl_core.so");
        }
    }

    @Test
    void two_builds_share_a_cold_cache_and_a_damaged_library_is_unpacked_again() throws Exception {
        Path cache = folder.resolve("a cache");
        FutureTask<Run> other = new FutureTask<>(() -> rank(cache, "second", "cpu"));
        new Thread(other).start();
        Run first = rank(cache, "first", "cpu");
        assertThat(other.get().out()).doesNotContain("Ochiai", "could not run");
        assertThat(first.out()).doesNotContain("Ochiai", "could not run");
        assertThat(Run.reportIn(folder.resolve("first")).methods())
                .isNotEmpty()
                .isEqualTo(Run.reportIn(folder.resolve("second")).methods());

        Path library;
        try (Stream<Path> files = Files.walk(cache)) {
            library =
                    files.filter(file -> file.endsWith("libc10.so")).findFirst().orElseThrow();
        }
        byte[] whole = Files.readAllBytes(library);
        byte[] damaged = whole.clone();
        // With its headers whole, the linker takes it, and the JVM crashes.
        Arrays.fill(damaged, whole.length / 4, whole.length / 2, (byte) 0xff);
        Files.write(library, damaged);

        rank(cache, "mended", "auto");
        assertThat(Run.reportIn(folder.resolve("mended")).ranker()).isEqualTo(Report.Ranker.CNN);
        assertThat(library).hasBinaryContent(whole);
    }

    private Run rankWith(Path libtorch) throws Exception {
        Map<String, String> cache =
                Map.of("DEEPRL4FL_CACHE", folder.resolve("cache").toString());
        return Run.installed(folder, cache, "rank", SAMPLE_RECORD, "--out", "out", "--libtorch", libtorch);
    }

    @Test
    void the_users_own_libtorch_takes_the_place_of_the_bundled_one() throws Exception {
        Path own = Path.of(System.getenv("LIBTORCH"));

        assertThat(rankWith(own).out()).doesNotContain("Ochiai", "could not run");

        assertThat(Run.reportIn(folder.resolve("out")).ranker()).isEqualTo(Report.Ranker.CNN);
        try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
            assertThat(files).noneMatch(file -> file.endsWith("libtorch_cpu.so"));
        }
    }

    @Test
    void a_libtorch_that_is_absent_or_of_another_version_is_named() throws Exception {
        Path own = folder.resolve("torch");
        assertThat(rankWith(own).err()).contains(own + " is not a folder");

        Path lib = Files.createDirectories(own.resolve("lib"));
        assertRankedByTheCore(rankWith(own), "has no libc10.so", "option libtorch");

        Files.createFile(lib.resolve("libc10.so"));
        Files.createFile(lib.resolve("libtorch_cpu.so"));
        Path headers = Files.createDirectories(own.resolve("include/torch/headeronly"));
        Files.writeString(headers.resolve("version.h"), "#define TORCH_VERSION \\\n  \"2.9.1\"\n");
        assertRankedByTheCore(rankWith(own), "holds libtorch 2.9.1");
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
