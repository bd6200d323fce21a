package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.EitherTool;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class OptionsTest {
    @TempDir
    Path temporary;

    @EitherTool
    void a_count_of_mutants_gives_the_same_ranking_twice(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);

        build.localize("mutants=7", "device=cpu").succeeds();
        Report first = build.report();
        build.localize("mutants=7", "device=cpu").succeeds();

        assertThat(first.stage("mutation").mutants()).isEqualTo(7);
        assertThat(build.report().statements()).isNotEmpty().isEqualTo(first.statements());
    }

    @EitherTool
    void a_spent_budget_still_gives_a_ranking(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        // Longer than the budget, so that no machine is fast enough to run every mutant.
        build.project.replace(
                Modules.TILL_TEST, "expected) {", "expected) throws Exception { Thread.sleep(quantity * 12);");

        build.localize("budget=1s").succeeds();
        assertThat(build.report().status()).isEqualTo("ranked");
        assertThat(build.report().stage("mutation").status()).isIn("partial", "skipped");
    }

    @BothTools
    void a_shard_runs_its_share_and_can_take_the_users_libtorch_and_unconfined_tests(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);

        Run run = build.localize(
                        "mutants=7", "shard=2/2", "unconfinedTests=TillTest", "libtorch=" + System.getenv("LIBTORCH"))
                .succeeds();

        assertThat(build.report().ranker()).isEqualTo("cnn");
        assertThat(build.report().stage("mutation").mutants()).isBetween(1, 6);
        assertThat(build.report().stage("mutation").detail()).contains(" confined by the fence", "unconfinedTests");
        assertThat(run.out()).contains("Only shard 2 of 2");
    }

    @BothTools
    void the_device_none_ranks_with_no_libtorch_on_the_drivers_class_path(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        build.project.environment.put("DEEPRL4FL_OPTS", "-XshowSettings:properties");

        Run run = build.localize("device=none", "mutants=0").succeeds();

        assertThat(run.output()).contains("deeprl4fl-native").doesNotContain("pytorch", "openblas");
        assertThat(build.report().ranker()).isEqualTo("linear");
    }

    @BothTools
    void a_wrong_budget_is_refused(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);

        assertThat(build.localize("budget=soon").fails().err()).contains("budget", "soon");
    }

    @BothTools
    void cuda_without_a_gpu_and_a_missing_model_are_errors(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        build.project.environment.put("CUDA_VISIBLE_DEVICES", "");

        assertThat(build.localize("device=cuda", "mutants=0").fails().err()).containsIgnoringCase("cuda");
        assertThat(build.report().status()).isEqualTo("error");

        assertThat(build.localize("model=absent.model", "mutants=0").fails().err())
                .contains("absent.model");
    }

    @EitherTool
    void a_native_library_that_will_not_load_falls_back_to_ochiai_and_says_so(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        build.project.environment.put(
                "DEEPRL4FL_CACHE", build.project.root.resolve("pom.xml").toString());

        Run run = build.localize("mutants=0").succeeds();

        Report report = build.report();
        assertThat(report.ranker()).isEqualTo("ochiai");
        assertThat(report.stage("model").status()).isEqualTo("failed");
        assertThat(report.statements().get(0).line()).isEqualTo(build.project.lineOf(Modules.DISCOUNT, "// fault"));
        assertThat(run.out()).contains("Ochiai", "DEEPRL4FL_CACHE");
    }
}
