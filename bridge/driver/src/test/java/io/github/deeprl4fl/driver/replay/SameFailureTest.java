package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Manifest.LeftOut;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.record.Mismatch.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SameFailureTest {
    private static final String ASSERTION = "java.lang.AssertionError";

    @TempDir
    Path root;

    private Fixture fixture;

    @BeforeEach
    void writeTheProject() throws IOException {
        fixture = Fixture.junit4(root).main("""
                public class Shop {
                    public static boolean open;
                    public static boolean hasProbes() throws Exception {
                        Class<?> guard = Class.forName("io.github.deeprl4fl.agent.probe.LoopGuard");
                        return (Long) guard.getMethod("stepsTaken").invoke(null) > 0;
                    }
                    public static void breakWithProbes() throws Exception {
                        if (hasProbes()) throw new NoClassDefFoundError("Probes");
                    }
                }
                """);
    }

    /** Each failure is a test, a type and a message, with bars between them. */
    private void failedInBuild(String className, String... failures) throws IOException {
        StringBuilder xml = new StringBuilder("<testsuite>");
        for (String failure : failures) {
            xml.append("<testcase name='%s'><failure type='%s' message='%s'/></testcase>"
                    .formatted((Object[]) failure.split("\\|")));
        }
        Files.writeString(fixture.resultsFile(className), xml + "</testsuite>");
    }

    private static Mismatch leftOut(Captured captured, String name) {
        return captured.record().manifest().leftOut().stream()
                .filter(test -> test.name().equals("demo." + name))
                .map(LeftOut::mismatch)
                .findFirst()
                .orElseThrow();
    }

    private static List<Mismatch.Thrown> thrown(String type, String message, String... frames) {
        return List.of(new Mismatch.Thrown(type, message, List.of(frames)));
    }

    @Test
    void a_failure_is_ranked_only_if_it_is_of_the_builds_type_and_not_of_our_making() throws Exception {
        fixture.suite.environment.put("API_TOKEN", "hunter2-hunter2");
        fixture.test("public class EarlierTest { @Test public void opens() { Shop.open = true; fail(\"open\"); } }")
                .test("""
                public class MixedTest {
                    @Test public void otherWords() { fail("replayed " + System.getenv("API_TOKEN")); }
                    @Test public void otherType() { throw new IllegalStateException("replayed"); }
                    @Test public void probesChangeTheType() throws Exception { Shop.breakWithProbes(); fail("built"); }
                    @Test public void probesChangeTheWords() throws Exception { fail("probes: " + Shop.hasProbes()); }
                    @Test public void otherPort() { fail("localhost:40001 refused " + new Object()); }
                    @Test public void spoiled() { if (Shop.open) throw new IllegalStateException(); fail("built"); }
                }
                """);
        failedInBuild("EarlierTest", "opens|" + ASSERTION + "|open");
        failedInBuild(
                "MixedTest",
                "otherWords|" + ASSERTION + "|built hunter2-hunter2",
                "otherType|" + ASSERTION + "|built",
                "probesChangeTheType|" + ASSERTION + "|built",
                "probesChangeTheWords|" + ASSERTION + "|probes: false",
                "otherPort|" + ASSERTION + "|localhost:39999 refused java.lang.Object@1f",
                "spoiled|" + ASSERTION + "|built");

        Captured captured = fixture.capture();

        assertThat(captured.outcomes())
                .containsOnlyKeys(
                        "EarlierTest.opens()",
                        "MixedTest.otherWords()",
                        "MixedTest.otherPort()",
                        "MixedTest.spoiled()");
        assertThat(captured.test("MixedTest.otherPort()").mismatch()).isNull();
        assertThat(captured.test("MixedTest.spoiled()").mismatch()).isNull();
        assertThat(captured.failure(captured.test("MixedTest.spoiled()").failure())
                        .message())
                .isEqualTo("built");
        assertThat(captured.test("MixedTest.otherWords()").mismatch())
                .isEqualTo(new Mismatch(
                        Kind.DETAILS,
                        thrown(ASSERTION, "built ****"),
                        null,
                        thrown(ASSERTION, "replayed ****", "demo.MixedTest.otherWords(MixedTest.java:3)")));
        assertThat(captured.leftOut())
                .hasSize(3)
                .allSatisfy((name, why) -> assertThat(why).isEqualTo("not-reproduced"));
        assertThat(leftOut(captured, "MixedTest.otherType()").kind()).isEqualTo(Kind.TYPE);
        assertThat(leftOut(captured, "MixedTest.probesChangeTheWords()").kind()).isEqualTo(Kind.INSTRUMENTATION);
        Mismatch ours = leftOut(captured, "MixedTest.probesChangeTheType()");
        assertThat(ours.kind()).isEqualTo(Kind.INSTRUMENTATION);
        assertThat(List.of(ours.build(), ours.withoutProbes(), ours.replay()))
                .map(failure -> failure.get(0).message())
                .containsExactly("built", "built", "Probes");
    }

    @Test
    void a_set_up_that_fails_only_here_is_retried_and_never_taken_for_the_builds_failure() throws Exception {
        String once = """
                public class %s {
                    @BeforeClass public static void open() { assertFalse(Shop.open); Shop.open = true; }
                    @Test public void red() { fail("built"); }
                }
                """;
        fixture.test(once.formatted("FirstTest"))
                .test(once.formatted("SecondTest"))
                .test("""
                public class ThirdTest {
                    @BeforeClass public static void load() { fail("the wrong class loader"); }
                    @Test public void red() { fail("built"); }
                }
                """);
        for (String name : List.of("FirstTest", "SecondTest", "ThirdTest")) {
            failedInBuild(name, "red|" + ASSERTION + "|built");
        }

        Captured captured = fixture.capture();

        assertThat(captured.outcomes()).containsOnlyKeys("FirstTest.red()", "SecondTest.red()");
        assertThat(captured.leftOut()).containsOnly(entry("ThirdTest.red()", "not-reproduced"));
        Mismatch both = leftOut(captured, "ThirdTest.red()");
        assertThat(both.build()).isEqualTo(thrown(ASSERTION, "built"));
        assertThat(both.replay().get(0).message()).isEqualTo("the wrong class loader");
    }

    @Test
    void with_no_results_the_failure_must_be_the_one_without_probes() throws Exception {
        fixture.test("""
                @RunWith(Parameterized.class)
                public class RowsTest {
                    @Parameterized.Parameter public int row;
                    @Parameterized.Parameters public static Object[] rows() throws Exception {
                        Shop.breakWithProbes();
                        return new Object[] {1};
                    }
                    @Test public void green() {}
                }
                """);
        Captured captured = fixture.test("""
                public class RedTest {
                    @Test public void red() throws Exception { Shop.breakWithProbes(); fail("real"); }
                    @AfterClass public static void close() throws Exception { Shop.breakWithProbes(); }
                }
                """).capture();

        assertThat(captured.outcomes()).isEmpty();
        assertThat(captured.leftOut())
                .containsOnly(
                        entry("RedTest.red()", "not-reproduced"),
                        entry("RowsTest.initializationError()", "fails-only-in-replay"),
                        entry("RedTest (set-up or tear-down)", "fails-only-in-replay"));
        Mismatch ours = leftOut(captured, "RedTest.red()");
        assertThat(ours.build()).isNull();
        assertThat(ours.withoutProbes().get(0).message()).isEqualTo("real");
    }
}
