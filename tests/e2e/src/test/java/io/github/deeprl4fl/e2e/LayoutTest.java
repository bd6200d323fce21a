package io.github.deeprl4fl.e2e;

import static io.github.deeprl4fl.e2e.harness.GradleBuild.INIT_SCRIPT;
import static io.github.deeprl4fl.e2e.harness.MavenBuild.RANK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.GradleBuild;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several test tasks or executions, borrowed test code, and the module path. */
@Tag(Versions.ANY)
class LayoutTest {
    private static final String TAX = "core/src/main/java/core/Tax.java";
    private static final String WHITEBOX = "whitebox/src/main/java/whitebox/Size.java";
    private static final String BLACKBOX = "blackbox/src/main/java/blackbox/Size.java";

    private static final SharedRun COLD = new SharedRun("layout", build -> {
        build.project.environment.put("KEPT_FROM_TESTS", "yes");
        return inParallel(build).localize("mutants=1000").succeeds();
    });

    @TempDir
    Path temporary;

    @BothTools
    void each_task_or_execution_is_replayed_with_its_own_settings(Tool tool) throws Exception {
        Build build = COLD.with(tool).build();

        assertThat(build.testsThatRan(TAX, "every region")).containsExactly(1, 1);
        assertThat(build.testsThatRan(TAX, "fault")).containsExactly(1, 0);
    }

    @BothTools
    void what_the_build_skips_excludes_or_unsets_fails_no_test(Tool tool) throws Exception {
        assertThat(COLD.with(tool).report().failingNames())
                .hasSize(hasTestModules(tool) ? 3 : 2)
                .allMatch(name -> name.contains("tax_of_the_region") || name.contains("negative"));
    }

    @Test
    void a_task_whose_only_if_is_false_is_named() throws Exception {
        assertThat(COLD.with(Tool.GRADLE).output()).contains("Leaving out :app:abroad: its onlyIf");
    }

    @BothTools
    void test_fixtures_and_test_jars_are_used_and_not_ranked(Tool tool) throws Exception {
        assertThat(COLD.with(tool).report().methods())
                .extracting(Report.Method::file)
                .contains(TAX)
                .isSubsetOf(TAX, WHITEBOX, BLACKBOX);
    }

    @BothTools
    void tests_that_are_patched_into_a_module_run_in_it(Tool tool) throws Exception {
        assertThat(COLD.with(tool).build().testsThatRan(WHITEBOX, "every number"))
                .containsExactly(1, 1);
    }

    @BothTools
    void tests_that_are_a_module_run_on_the_module_path(Tool tool) throws Exception {
        assumeTrue(hasTestModules(tool));

        assertThat(COLD.with(tool).build().testsThatRan(BLACKBOX, "every number"))
                .containsExactly(1, 1);
    }

    @BothTools
    void classes_in_named_modules_are_mutated(Tool tool) throws Exception {
        Report.Stage mutation = COLD.with(tool).report().stage("mutation");

        assertThat(mutation.status()).isEqualTo("complete");
        assertThat(mutation.mutants()).isGreaterThan(12);
    }

    @BothTools
    @Tag(Versions.MATRIX)
    void the_replay_agrees_with_the_build_itself(Tool tool) throws Exception {
        Build build = inParallel(tool.open("layout", temporary));
        if (tool == Tool.GRADLE) {
            build.run(INIT_SCRIPT, "--continue", "check", "faultLocalize", "--mutants=0")
                    .fails();
        } else {
            build.run("--fail-never", "-Dmaven.test.failure.ignore", "package", RANK, "-Ddeeprl4fl.mutants=0")
                    .succeeds();
        }

        assertThat(build.report().failingNames()).hasSize(hasTestModules(tool) ? 3 : 2);
        assertThat(build.report().leftOut()).isEmpty();
        assertThat(build.testsThatRan(TAX, "every region")).containsExactly(1, 1);
        assertThat(build.testsThatRan(WHITEBOX, "every number")).containsExactly(1, 1);
    }

    private static Build inParallel(Build build) {
        if (build instanceof GradleBuild) {
            return build.with("--parallel", "-x", "nightly");
        }
        return Versions.hasSurefire2() ? build.with("-T2", "-pl", "!blackbox") : build.with("-T2");
    }

    private static boolean hasTestModules(Tool tool) {
        return tool == Tool.GRADLE || !Versions.hasSurefire2();
    }
}
