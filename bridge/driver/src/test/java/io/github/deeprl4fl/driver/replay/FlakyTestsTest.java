package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Failures that are chance, and failures that only look like it because they depend on what ran before. */
class FlakyTestsTest {
    private static final String CART = """
            public class Cart {
                int items;
                void add() {
                    items += 2;
                }
            }
            """;

    @TempDir
    Path root;

    @Test
    void a_test_that_passed_on_any_try_is_named_and_set_aside() throws Exception {
        Fixture fixture = Fixture.jupiter(root).main(CART).test("""
                class CartTest {
                    static boolean ran;
                    @Test void red() { new Cart().add(); fail(); }
                    @Test void onlyTheFirstTime() { boolean before = ran; ran = true; assertTrue(before); }
                    @Test void rerunBySurefire() { fail(); }
                    @Test void retriedByGradle() { fail(); }
                    @Test void failsTwiceByChance() throws Exception { assertFalse(new java.io.File("seen").createNewFile()); }
                    @ParameterizedTest(name = "row") @ValueSource(booleans = {true, false}) void namesakes(boolean b) { assertTrue(b); }
                }
                """);
        Files.writeString(fixture.resultsFile("CartTest"), """
                <testsuite>
                  <testcase name='red'><failure/><rerunFailure/></testcase>
                  <testcase name='onlyTheFirstTime'><failure/></testcase>
                  <testcase name='rerunBySurefire'><flakyFailure><stackTrace/></flakyFailure></testcase>
                  <testcase name='retriedByGradle()'><failure/></testcase><testcase name='retriedByGradle()'/>
                  <testcase name='failsTwiceByChance'><failure/></testcase>
                  <testcase name='row'/><testcase name='row'><failure/></testcase>
                </testsuite>
                """);

        Captured captured = fixture.capture();

        assertThat(captured.outcomes())
                .containsOnly(
                        entry("CartTest.red()", "failed"),
                        entry("CartTest.onlyTheFirstTime()", "failed"),
                        entry("CartTest.namesakes(boolean)[1]", "passed"),
                        entry("CartTest.namesakes(boolean)[2]", "failed"));
        assertThat(captured.leftOut())
                .containsOnly(
                        entry("CartTest.rerunBySurefire()", "flaky"),
                        entry("CartTest.retriedByGradle()", "flaky"),
                        entry("CartTest.failsTwiceByChance()", "flaky"));
    }

    @Test
    void a_step_that_fails_alone_for_another_reason_is_run_with_its_class() throws Exception {
        Fixture fixture = Fixture.jupiter(root).main(CART).test("""
                @TestMethodOrder(MethodOrderer.MethodName.class) @TestInstance(TestInstance.Lifecycle.PER_CLASS)
                class StepsTest {
                    Cart cart;
                    @Test void first() { cart = new Cart(); }
                    @Test void second() { assertNotNull(cart); cart.add(); assertEquals(-2, cart.items); }
                }
                """);
        // A class this slow would have only its failing methods run first.
        Files.writeString(fixture.resultsFile("StepsTest"), """
                <testsuite>
                  <testcase name='first' time='100'/>
                  <testcase name='second'><failure message='expected: &lt;-2&gt; but was: &lt;2&gt;'/></testcase>
                </testsuite>
                """);

        Captured captured = fixture.capture(Map.of("budget", "300s"));

        assertThat(captured.linesOf("StepsTest.second()")).contains("items += 2;");
        assertThat(captured.outcomes(captured.mutant("items += 2;", "MATH")))
                .containsOnly(entry("StepsTest.second()", "passed"));
    }
}
