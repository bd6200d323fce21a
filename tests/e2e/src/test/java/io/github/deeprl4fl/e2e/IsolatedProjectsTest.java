package io.github.deeprl4fl.e2e;

import static io.github.deeprl4fl.e2e.harness.GradleBuild.INIT_SCRIPT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.GradleBuild;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Versions.ANY)
class IsolatedProjectsTest {
    static final String ISOLATED = "-Dorg.gradle.unsafe.isolated-projects=true";

    @TempDir
    Path temporary;

    @Test
    void the_task_covers_every_project_and_starts_no_test_task() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary).with(ISOLATED, "-x", ":empty:test");
        build.project.append("core/build.gradle", """
                test.finalizedBy tasks.register('stop')
                test.finalizedBy tasks.register('summary') { dependsOn 'test' }
                """);

        String output = build.localize("mutants=0", "device=none").succeeds().out();

        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);
        assertThat(output).contains(":core:stop").doesNotContainPattern("Task :core:(test|summary)\\b");
    }

    @Test
    @Tag(Versions.MATRIX)
    void a_failure_is_localized_by_itself_also_from_the_cached_configuration() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary).with(ISOLATED);
        build.testLocalizingOnFailure("mutants=0", "device=none").fails();
        build.leaveOldReport();

        String output = build.testLocalizingOnFailure("mutants=0", "device=none")
                .fails()
                .out();

        assertThat(output).contains("Configuration cache entry reused");
        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);
    }

    @Test
    @Tag(Versions.MATRIX)
    void the_plugin_may_be_declared_in_the_root_project_and_again_below_it() throws Exception {
        Build build = new GradleBuild(new Sandbox(Sandbox.CHECKOUT.resolve("examples/gradle-shop"), temporary));
        build.project.replace("orders/build.gradle", "plugins {", "plugins { id 'io.github.deeprl4fl'");

        String output = build.run(ISOLATED, INIT_SCRIPT, "test", "faultLocalize", "--mutants=0", "--device=none")
                .fails()
                .output();

        assertThat(output).doesNotContain("Apply it to the root project");
        assertThat(build.report().methods()).anyMatch(method -> method.file().startsWith("pricing/"));
    }
}
