package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgreementWithBuildTest {
    @TempDir
    Path root;

    private Fixture fixture;

    @BeforeEach
    void writeTheProject() throws IOException {
        fixture = Fixture.jupiter(root).main("""
                public class Counter {
                    public static int calls;
                    public static int next() {
                        return ++calls;
                    }
                }
                """);
    }

    private void failingTest(String className) throws IOException {
        fixture.test("class %s { @Test void red() { assertEquals(0, Counter.next()); } @Test void green() {} }"
                .formatted(className));
    }

    @Test
    void tests_that_disagree_with_the_build_or_with_themselves_are_named_and_left_out() throws Exception {
        fixture.test("""
                class MixedTest {
                    @Test void red() { assertEquals(0, Counter.next()); }
                    @Test void redInBuildOnly() {}
                    @Test void redInReplayOnly() { fail(); }
                    @Test void redWithProbesOnly() throws Exception {
                        Counter.next();
                        java.lang.reflect.Method steps =
                                Class.forName("io.github.deeprl4fl.agent.probe.LoopGuard").getMethod("stepsTaken");
                        assertEquals(0L, steps.invoke(null));
                    }
                    @Test void chance() throws Exception { assertFalse(new java.io.File("seen").createNewFile()); }
                }
                """)
                .results("MixedTest", "red=failed", "redInBuildOnly()=failed", "redInReplayOnly", "deleted=failed");

        Captured captured = fixture.capture();

        assertThat(captured.outcomes()).containsOnly(entry("MixedTest.red()", "failed"));
        assertThat(captured.leftOut())
                .containsOnly(
                        entry("MixedTest.redInBuildOnly()", "not-reproduced"),
                        entry("MixedTest.deleted()", "not-reproduced"),
                        entry("MixedTest.redInReplayOnly()", "fails-only-in-replay"),
                        entry("MixedTest.redWithProbesOnly()", "fails-only-in-replay"),
                        entry("MixedTest.chance()", "flaky"));
    }

    @Test
    void a_test_that_another_class_spoiled_is_retried_in_a_fresh_jvm() throws Exception {
        failingTest("RedTest");
        fixture.test("class FirstTest { @Test void first() { assertEquals(1, Counter.next()); } }")
                .results("RedTest", "red()=failed", "green()")
                .results("FirstTest", "first()");

        assertThat(fixture.capture().outcomes()).containsEntry("FirstTest.first()", "passed");
    }

    @Test
    void a_failure_that_needs_the_rest_of_its_class_is_traced_and_mutated_with_it() throws Exception {
        Captured captured = fixture.test("""
                @TestMethodOrder(MethodOrderer.MethodName.class)
                class StepsTest {
                    @BeforeAll static void reset() { Counter.calls = 0; }
                    @Test void first() { Counter.next(); }
                    @Test void second() { assertTrue(Counter.next() < 2); }
                }
                """).captureWithMutants();

        assertThat(captured.outcomes()).containsEntry("StepsTest.second()", "failed");
        assertThat(captured.paths("StepsTest.second()", "next")).hasSize(1);
        assertThat(captured.outcomes(captured.mutant("return ++calls;", "MATH")))
                .containsEntry("StepsTest.second()", "passed");
    }

    @Test
    void fresh_and_complete_passing_results_are_believed_and_no_others() throws Exception {
        for (String name : new String[] {"BelievedTest", "StaleTest", "TruncatedTest", "PartialTest"}) {
            failingTest(name);
        }
        fixture.suite.includeTests.add("BelievedTest");
        fixture.results("BelievedTest", "red", "green");
        assertThat(fixture.capture().outcomes()).isEmpty();

        fixture.results("StaleTest", "red", "green").results("PartialTest", "green");
        Files.setLastModifiedTime(fixture.resultsFile("StaleTest"), FileTime.fromMillis(1000));
        Files.writeString(
                fixture.resultsFile("TruncatedTest"), "<testsuite><testcase name='red'/><testcase name='green'/><te");
        fixture.suite.includeTests.clear();
        assertThat(fixture.capture().outcomes())
                .contains(
                        entry("StaleTest.red()", "failed"),
                        entry("TruncatedTest.red()", "failed"),
                        entry("PartialTest.red()", "failed"));
    }

    @Test
    void results_that_only_look_green_are_not_believed() throws Exception {
        fixture.test(
                        "class RowsTest { @ParameterizedTest @ValueSource(ints = {1, 2}) void rows(int n) {} @Test void red() { fail(); } }")
                .test("class OuterTest { @Test void green() {} @Nested class Inner { @Test void red() { fail(); } } }")
                .test("class ExitTest { @Test void exits() { System.exit(1); } }")
                .results("RowsTest", "[1] 1", "[2] 2")
                .results("OuterTest", "green()")
                .results("Checkout feature", "pays by card=failed");
        Files.writeString(
                fixture.resultsFile("ExitTest"),
                "<testsuite><testcase name='exits()'><skipped/></testcase></testsuite>");

        Captured captured = fixture.capture();

        assertThat(captured.outcomes())
                .contains(
                        entry("RowsTest.red()", "failed"),
                        entry("OuterTest$Inner.red()", "failed"),
                        entry("ExitTest.exits()", "crashed"));
        assertThat(captured.leftOut()).containsOnly(entry("Checkout feature.pays by card", "not-reproduced"));
    }

    @Test
    void junit_4_tests_that_the_platform_would_pass_over_are_an_error() throws Exception {
        fixture.suite.classPath.addAll(Fixture.junit4(root).suite.classPath);
        fixture.test("public class OldTest { @org.junit.Test public void red() { fail(); } }");

        assertThatThrownBy(fixture::capture).hasMessageContainingAll("demo.OldTest", "junit-vintage-engine");
    }

    @Test
    void when_time_is_up_the_failing_test_has_run_and_the_rest_is_declared_missing() throws Exception {
        fixture.test("class RedTest { @Test void red() { assertEquals(0, Counter.next()); } }")
                .test("class EndlessTest { @Test void waits() throws Exception { Thread.sleep(600_000); } }")
                .results("RedTest", "red=failed");

        Captured captured = fixture.capture(Map.of("budget", "1s"));

        assertThat(captured.outcomes()).containsOnly(entry("RedTest.red()", "failed"));
        assertThat(captured.stage(Stage.COVERAGE).status()).isEqualTo(Stage.Status.PARTIAL);
        assertThat(captured.stage(Stage.COVERAGE).detail()).contains("Time ran out");
    }

    @Test
    void finding_no_test_is_an_error_and_not_a_green_suite() throws Exception {
        fixture.test("class Helper {}");

        assertThatThrownBy(fixture::capture).isInstanceOf(UserError.class).hasMessageContaining("No test was found");
    }

    @Test
    void a_class_in_which_the_build_found_a_failing_test_and_we_find_none_is_an_error() throws Exception {
        fixture.test("class OtherEngineTest {}").results("OtherEngineTest", "rows[1]=failed");

        assertThatThrownBy(fixture::capture)
                .isInstanceOf(UserError.class)
                .hasMessageContainingAll("demo.OtherEngineTest", "although the build ran some", "not your code");
    }

    @Test
    void hundreds_of_slow_failures_are_cut_short_by_the_budget() throws Exception {
        fixture.test("""
                class FloodTest {
                    @RepeatedTest(500) void red() throws Exception { Thread.sleep(100); assertEquals(0, Counter.next()); }
                }
                """).test("class SoundTest { @Test void green() { Counter.next(); } }");

        Captured captured = fixture.capture(Map.of("budget", "8s"));

        assertThat(captured.record().failingTests()).hasSizeBetween(4, 499);
        assertThat(captured.stage(Stage.COVERAGE).detail()).contains("Time ran out");
    }
}
