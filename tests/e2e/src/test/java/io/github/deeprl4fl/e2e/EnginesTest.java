package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.EitherTool;
import io.github.deeprl4fl.e2e.harness.MavenBuild;
import io.github.deeprl4fl.e2e.harness.Recorded;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.util.List;
import java.util.Map;

/** TestNG, Spock and Spring Boot, each in a module of one red build. */
class EnginesTest {
    private static final String SHOP = "spring/src/main/java/spring/Shop.java";
    private static final String POSTAGE = "spring/src/main/java/spring/Postage.java";
    private static final SharedRun RED = new SharedRun("engines", build -> {
        build.run("test", build instanceof MavenBuild ? "--fail-at-end" : "--continue")
                .fails();
        return build.localize("mutants=200").succeeds();
    });

    /** Each of these modules has three rows, of which the second fails, and one plain test. */
    private static void assertRowsAreTests(Tool tool, String file, String rows) throws Exception {
        Build build = RED.with(tool).build();
        Recorded recorded = new Recorded(build);

        assertThat(recorded.outcomes(rows))
                .containsOnly(entry("[0]", "passed"), entry("[1]", "failed"), entry("[2]", "passed"));
        assertThat(build.testsThatRan(file, "fault")).containsExactly(1, 0);
        assertThat(build.testsThatRan(file, "every row")).containsExactly(1, 3);
        assertThat(build.testsThatRan(file, "for the rows")).containsExactly(1, 2);
        assertThat(recorded.mutants(file, "every row", "NEGATE_CONDITIONALS"))
                .singleElement()
                .satisfies(runs -> assertThat(runs)
                        .hasSize(4)
                        .contains(entry(rows + "[0]", "failed"), entry(rows + "[2]", "passed")));
    }

    @EitherTool
    void testng_runs_with_the_groups_and_listeners_of_the_build(Tool tool) throws Exception {
        assertRowsAreTests(tool, "testng/src/main/java/testng/Signs.java", "testng.SignsTest.rows(int, int)");
    }

    @EitherTool
    void testng_6_runs_what_its_suite_file_lists_with_its_parameters(Tool tool) throws Exception {
        assertRowsAreTests(tool, "suitefile/src/main/java/suitefile/Signs.java", "suitefile.SignChecks.rows(int, int)");
    }

    @EitherTool
    void each_iteration_of_an_unrolled_spock_feature_is_a_test_even_in_parallel_mode(Tool tool) throws Exception {
        assertRowsAreTests(tool, "spock/src/main/java/spec/Signs.java", "spec.SignsSpec.the sign of #n is #sign");
    }

    @EitherTool
    void the_replay_agrees_with_the_build(Tool tool) throws Exception {
        assertThat(RED.with(tool).report().failingNames()).hasSize(4);
        assertThat(new Recorded(RED.with(tool).build()).leftOut()).isEmpty();
        assertThat(RED.with(tool).report().stage("coverage").status()).isEqualTo("complete");
    }

    @EitherTool
    void a_cached_spring_context_counts_for_every_test_that_uses_it_and_has_no_false_survivors(Tool tool)
            throws Exception {
        Build build = RED.with(tool).build();

        assertThat(build.testsThatRan(SHOP, "start-up")).containsExactly(1, 3);
        assertThat(new Recorded(build).mutants(SHOP, "start-up", ".*")).isEmpty();
        List<Map<String, String>> mending = new Recorded(build).mutants(POSTAGE, "fault", "CONDITIONALS_BOUNDARY");
        assertThat(mending)
                .singleElement()
                .satisfies(runs -> assertThat(runs.values()).hasSize(4).containsOnly("passed"));
    }
}
