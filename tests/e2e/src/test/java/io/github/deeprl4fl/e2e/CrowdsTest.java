package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.EitherTool;
import io.github.deeprl4fl.e2e.harness.Recorded;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Suites that are too slow, too red or too large to replay naively. */
@Tag("matrix")
class CrowdsTest {
    private static final String GATE = "crowd/src/main/java/crowd/Gate.java";

    @TempDir
    Path temporary;

    private static void addTests(Build build, String className, int count, String body) throws IOException {
        build.project.write("crowd/src/test/java/crowd/" + className + ".java", """
                package crowd;
                class %s {
                    @org.junit.jupiter.api.RepeatedTest(%d) void runs() throws Exception { %s }
                }
                """.formatted(className, count, body));
    }

    @EitherTool
    void five_hundred_slow_failures_leave_time_for_passing_tests_and_mutants(Tool tool) throws Exception {
        Build build = tool.open("crowds", temporary);
        String body = "Thread.sleep(Long.parseLong(System.getenv(\"PAUSE\"))); assert Gate.admit(-1) == 0;";
        for (int number = 0; number < 20; number++) {
            addTests(build, "Flood" + number + "Test", 25, body);
        }
        build.project.environment.put("PAUSE", "0");
        build.test().fails();
        build.project.environment.put("PAUSE", "200");

        build.localize("budget=40s").succeeds();

        Report report = build.report();
        assertThat(report.failingTests()).hasSizeBetween(16, 499);
        assertThat(build.testsThatRan(GATE, "everyone").get(1)).isEqualTo(1);
        assertThat(report.stage("coverage").status()).isEqualTo("partial");
        assertThat(report.stage("mutation").mutants()).isPositive();
    }

    @EitherTool
    void a_suite_of_an_hour_is_ranked_from_the_part_that_fits_the_budget(Tool tool) throws Exception {
        Build build = tool.open("crowds", temporary);
        for (int number = 0; number < 30; number++) {
            addTests(build, "Slow" + number + "Test", 10, "Thread.sleep(12_000); Gate.admit(1);");
        }

        build.localize("budget=20s").succeeds();

        assertThat(build.testsThatRan(GATE, "fault")).containsExactly(1, 0);
        assertThat(build.report().stage("coverage").status()).isEqualTo("partial");
        assertThat(build.report().stage("mutation").mutants()).isPositive();
    }

    @EitherTool
    void thousands_of_tests_and_classes_fit_a_small_heap(Tool tool) throws Exception {
        Build build = tool.open("crowds", temporary);
        for (int number = 0; number < 2000; number++) {
            String rest = number % 100 == 99 ? "Gate.admit(n)" : "Part" + (number + 1) + ".pass(n)";
            build.project.write("crowd/src/main/java/crowd/Part" + number + ".java", """
                    package crowd;
                    class Part%d {
                        static int pass(int n) {
                            int rest = %s;
                            return n < 0 ? 0 : rest;
                        }
                    }
                    """.formatted(number, rest));
        }
        for (int number = 0; number < 20; number++) {
            addTests(build, "Wide" + number + "Test", 500, "Part" + 100 * number + ".pass(1);");
        }
        build.project.environment.put("DEEPRL4FL_OPTS", "-Xmx128m");

        build.localize("mutants=5").succeeds();

        assertThat(new Recorded(build).outcomes("crowd.")).hasSize(10_002);
        assertThat(build.testsThatRan(GATE, "everyone")).containsExactly(1, 10_001);
    }
}
