package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Stage;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each call of {@code calm} guards one hazard, which the mutant that removes the call lets loose. */
class HazardsTest {
    private static final String RED = "ATest.red()";
    private static final String GREEN = "BTest.green()";

    @TempDir
    static Path root;

    private static Captured captured;

    @BeforeAll
    static void capture() throws Exception {
        captured = Fixture.junit4(root)
                .main("""
                        public class Hazards {
                            public interface Keeper { void calm(String hazard); void release(); }
                            static int run(Keeper keeper) {
                                keeper.calm("loop");
                                keeper.calm("recursion");
                                keeper.calm("busy recursion");
                                keeper.calm("spoil");
                                keeper.calm("deadlock");
                                keeper.calm("heap");
                                keeper.calm("exit");
                                keeper.calm("harmless");
                                keeper.release();
                                return 1;
                            }
                            static void dive() { for (int step = 0; step < 50; step++) {} dive(); }
                            static void spin() {
                                while (true) { try { Hazards.class.getName(); } catch (Throwable swallowed) { continue; } }
                            }
                        }
                        """)
                .test("""
                        public class Zoo implements Hazards.Keeper {
                            static boolean spoiled;
                            final Set<String> calm = new HashSet<>();
                            public void calm(String hazard) { calm.add(hazard); }
                            public void release() {
                                assertFalse("spoiled", spoiled);
                                if (!calm.contains("loop")) { try { Hazards.spin(); } catch (Error swallowed) { return; } }
                                if (!calm.contains("recursion")) { release(); }
                                if (!calm.contains("busy recursion")) { Hazards.dive(); }
                                if (!calm.contains("spoil")) { spoiled = true; }
                                while (!calm.contains("deadlock")) { java.util.concurrent.locks.LockSupport.park(); }
                                for (List<long[]> heap = new ArrayList<>(); !calm.contains("heap"); ) { heap.add(new long[100_000]); }
                                if (!calm.contains("exit")) { System.exit(0); }
                            }
                        }
                        """)
                .test("public class ATest { @Test public void red() { assertEquals(0, Hazards.run(new Zoo())); } }")
                .test("public class BTest { @Test public void green() { Hazards.run(new Zoo()); } }")
                .captureWithMutants();
    }

    private static Mutant loose(String hazard) {
        return captured.mutant("keeper.calm(\"" + hazard + "\");", "VOID_METHOD_CALLS");
    }

    @Test
    void an_endless_loop_times_out_in_place_even_if_the_error_is_swallowed() {
        assertThat(captured.outcomes(loose("loop"))).containsOnly(entry(RED, "timed-out"), entry(GREEN, "timed-out"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"recursion", "busy recursion"})
    void endless_recursion_is_an_ordinary_failure_whether_the_stack_or_the_steps_run_out(String hazard) {
        Mutant.Run run = captured.run(loose(hazard), GREEN);

        assertThat(run.outcome()).isEqualTo(Outcome.FAILED);
        assertThat(captured.failure(run.failure()).type()).isEqualTo("java.lang.StackOverflowError");
    }

    @Test
    void a_mutant_that_costs_the_jvm_leaves_its_other_tests_not_run() {
        assertThat(captured.outcomes(loose("deadlock"))).isEqualTo(Map.of(RED, "timed-out"));
        assertThat(captured.outcomes(loose("heap"))).isEqualTo(Map.of(RED, "crashed"));
        assertThat(captured.outcomes(loose("exit"))).isEqualTo(Map.of(RED, "crashed"));
        assertThat(captured.text(captured.run(loose("exit"), RED).errorLine())).isEqualTo("keeper.release();");
    }

    @Test
    void spoiled_static_state_shows_in_no_other_mutant() {
        assertThat(captured.record().mutants())
                .filteredOn(mutant -> mutant.runs().stream()
                        .anyMatch(run -> run.failure() != null
                                && "spoiled"
                                        .equals(captured.failure(run.failure()).message())))
                .containsExactly(loose("spoil"));
    }

    @Test
    void the_mutants_after_them_are_judged_rightly() {
        assertThat(captured.run(loose("harmless"), RED).failure())
                .isEqualTo(captured.test(RED).failure());
        assertThat(captured.outcomes(loose("harmless"))).containsOnly(entry(RED, "failed"), entry(GREEN, "passed"));
        assertThat(captured.outcomes(captured.mutant("return 1;", "INLINE_CONSTS")))
                .containsOnly(entry(RED, "passed"), entry(GREEN, "passed"));
        assertThat(captured.stage(Stage.MUTATION).status()).isEqualTo(Stage.Status.COMPLETE);
    }
}
