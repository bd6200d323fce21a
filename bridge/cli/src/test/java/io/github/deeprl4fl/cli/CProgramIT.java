package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The C example, built by the real compiler. */
class CProgramIT {
    private static final String PASSING = "build/test_parking short_stay_is_free";

    @TempDir
    Path folder;

    private Path project;

    @BeforeEach
    void copy_the_example() throws Exception {
        project = Files.createDirectory(folder.resolve("car park"));
        shell("cd \"$EXAMPLE\" && cp -R Makefile src test tests.txt \"$OLDPWD\"");
    }

    private void shell(String command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", command).directory(project.toFile());
        builder.environment()
                .put("EXAMPLE", Run.CHECKOUT.resolve("examples/c-parking").toString());
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes());
        assertThat(process.waitFor()).as(output).isZero();
    }

    private Run localize(String... more) throws Exception {
        String usual = "localize --sources src --test-sources test --test-commands tests.txt --out out";
        return Run.installed(
                project,
                Map.of("DEPLOY_TOKEN", "s3cr3t-value"),
                Stream.concat(Stream.of(usual.split(" ")), Stream.of(more)).toArray());
    }

    private Report report(Run run) throws Exception {
        assertThat(run.status()).as(run.err()).isZero();
        return Run.reportIn(project.resolve("out"));
    }

    private void listTests(String... commands) throws Exception {
        Files.write(project.resolve("tests.txt"), List.of(commands));
    }

    @Test
    void a_failed_assert_leaves_its_coverage_and_the_build_is_untouched() throws Exception {
        shell("make");

        Report report = report(localize());

        assertThat(report.ranker()).isEqualTo(Report.Ranker.CNN);
        assertThat(report.suspects()).extracting(Report.Method::name).contains("fee_in_cents()");
        assertThat(report.statements()).allMatch(statement -> statement.file().startsWith("src/"));
        assertThat(report.evidence().level()).isIn(Report.Level.UNRATED, Report.Level.WEAK);
        assertThat(report.passingTests()).isEqualTo(7);
        assertThat(report.failingTests()).singleElement().satisfies(test -> {
            assertThat(test.name()).isEqualTo("build/test_parking resident_pays_half_the_day_limit");
            assertThat(test.source()).isEqualTo("assert(price_of_ticket(\"06:00-22:00 R\") == 900);");
            assertThat(test.exceptions().get(0).type()).isEqualTo("SIGABRT");
        });
        assertThat(project.resolve("build")).isDirectoryNotContaining("glob:**.gcda");
    }

    @ParameterizedTest
    @CsvSource({
        "'*(volatile int *)0 = minutes;', '', SIGSEGV",
        "'for (volatile int on = 1; on;) { (void)started_hours(1); }', '', timeout",
        "'volatile int at = 4; int few[4] = {0}; return few[at];', -g -fsanitize=address, exit status 1"
    })
    void a_test_that_dies_or_hangs_leaves_its_coverage(String fault, String flag, String ending) throws Exception {
        Path tariff = project.resolve("src/tariff.c");
        Files.writeString(tariff, Files.readString(tariff).replace("cents /= 2;", fault));
        shell("make CC='cc " + flag + "'");
        listTests("build/test_parking a_started_hour_counts", "build/test_parking resident_pays_half");

        Report report = report(localize("--test-timeout", "2s"));

        assertThat(report.failingTests().get(0).exceptions().get(0).type()).isEqualTo(ending);
        assertThat(report.methods()).extracting(Report.Method::name).contains("fee_in_cents()", "parse_time()");
        if (!flag.isEmpty()) {
            assertThat(report.failingTests().get(0).exceptions().get(0).frames())
                    .anyMatch(frame -> "src/tariff.c".equals(frame.file()));
        }
    }

    @Test
    void flaky_and_skipped_tests_are_set_aside_and_secrets_are_masked() throws Exception {
        shell("make");
        listTests(
                "once: test -e seen || ! touch seen",
                "exit 77",
                "leak, \"quoted\"() { :; } 2>/dev/null",
                "talks: " + PASSING + "; echo \"failed with $DEPLOY_TOKEN\"; false");

        Report report = report(localize());

        assertThat(report.leftOut()).containsExactly(new Manifest.LeftOut("once", Manifest.Reason.FLAKY));
        assertThat(report.passingTests()).isZero();
        assertThat(report.failingTests())
                .extracting(Report.FailingTest::name)
                .containsExactly("leak, \"quoted\"() { :; } 2>/dev/null", "talks");
        assertThat(report.failingTests().get(1).exceptions().get(0).message()).isEqualTo("failed with ****");
        assertThat(report.notes()).anyMatch(note -> note.contains("left no coverage: leak"));
    }

    @Test
    void the_budget_starts_at_the_first_failure() throws Exception {
        shell("make");
        listTests("sleep 1.2", PASSING + "; false", "sleep 1.2", PASSING);

        Stage coverage = report(localize("--budget", "1s")).stages().get(0);

        assertThat(coverage.status()).isEqualTo(Stage.Status.PARTIAL);
        assertThat(coverage.detail()).contains("1 test to go");
    }

    @Test
    void each_mistake_in_the_set_up_is_named() throws Exception {
        assertThat(localize().err()).contains("could not be started", "Build it");
        shell("mkdir build && cc -Isrc -o build/test_parking src/*.c test/*.c");
        assertThat(localize().err()).contains("--coverage");
        shell("make");
        assertThat(localize("--gcov", "no-such-gcov").err()).contains("no-such-gcov could not be started");
        assertThat(localize("--shard", "1/2").status()).isEqualTo(2);
        Files.setLastModifiedTime(
                project.resolve("src/clock.c"), FileTime.from(Instant.now().plusSeconds(60)));
        assertThat(localize().err()).contains("src/clock.c was changed after the program was built");
        assertThat(Run.reportIn(project.resolve("out")).status()).isEqualTo(Report.Status.ERROR);
    }

    @Test
    void an_import_of_gcovs_own_files_gives_the_same_coverage() throws Exception {
        shell("make");
        listTests("a: build/test_parking stay_over_midnight; false", "b: " + PASSING);
        Report captured = report(localize());
        shell("""
                mkdir coverage
                for test in stay_over_midnight short_stay_is_free; do
                  rm -f build/*.gcda
                  build/test_parking $test
                  gcov --json-format --stdout build/*.gcda > coverage/$test.json
                done
                printf 'stay_over_midnight.json,1,a\\nshort_stay_is_free.json,0,b\\n' > coverage/outcomes.csv
                """);

        Run imported = Run.installed(project, Map.of(), (Object[])
                "import coverage --sources src --test-sources test --out r.zip".split(" "));

        assertThat(imported.out()).contains("Imported 2 tests (1 failing)");
        assertThat(report(Run.installed(project, Map.of(), "rank", "r.zip", "--out", "out"))
                        .statements())
                .isNotEmpty()
                .isEqualTo(captured.statements());
    }
}
