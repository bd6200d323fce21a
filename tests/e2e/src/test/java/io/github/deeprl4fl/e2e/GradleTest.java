package io.github.deeprl4fl.e2e;

import static io.github.deeprl4fl.e2e.harness.GradleBuild.INIT_SCRIPT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.GradleBuild;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradleTest {
    @TempDir
    Path temporary;

    @Test
    void the_example_applies_the_plugin_by_id_and_leads_to_its_bug() throws Exception {
        Build build = example();

        build.run("faultLocalize", "--mutants=1000").succeeds();

        assertThat(build.report().failingNames()).hasSize(1);
        assertThat(build.report().methods())
                .filteredOn(method -> method.rank() <= 5)
                .extracting(Report.Method::name)
                .contains("shop.pricing.VolumeDiscount.percentFor(int)");
    }

    @Test
    void the_plugin_may_be_applied_everywhere_and_be_a_finalizer_of_the_tests() throws Exception {
        Build build = example();
        build.project.append("build.gradle", """
                tasks.named('faultLocalize') { mutants = '0' }
                subprojects {
                    apply plugin: 'io.github.deeprl4fl'
                    tasks.withType(Test).configureEach { finalizedBy ':faultLocalize' }
                }
                """);

        build.run(INIT_SCRIPT, "test").fails();

        assertThat(build.report().failingNames()).hasSize(1);
        assertThat(build.report().stage("mutation").status()).isEqualTo("skipped");
    }

    @Test
    void applied_by_a_convention_plugin_it_takes_the_driver_from_the_builds_repositories() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary);
        String repositories = "mavenLocal { content { includeGroup 'io.github.deeprl4fl' } }; mavenCentral()";
        build.project.write("buildSrc/build.gradle", """
                plugins { id 'groovy-gradle-plugin' }
                repositories { %s }
                dependencies { implementation 'io.github.deeprl4fl:deeprl4fl-gradle-plugin:%s' }
                """.formatted(repositories, Sandbox.VERSION));
        build.project.write("buildSrc/src/main/groovy/convention.gradle", "plugins { id 'io.github.deeprl4fl' }");
        build.project.replace("app/build.gradle", "id 'java'", "id 'java'; id 'convention'");
        build.project.replace("settings.gradle", "mavenCentral()", repositories);

        build.run("--parallel", "faultLocalize", "--mutants=0").succeeds();

        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);
    }

    @Test
    void a_reused_configuration_cache_sees_new_code_and_a_new_environment() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary);
        Modules.startCoreTestWith("assertEquals(null, System.getenv(\"FIRST_RUN\"));", build.project);
        String[] command = {INIT_SCRIPT, "--configuration-cache", "--parallel", "faultLocalize", "--mutants=0"};
        build.project.environment.put("FIRST_RUN", "yes");
        build.run(command).succeeds();
        assertThat(build.report().failingNames()).hasSize(2);

        Modules.fix(build.project);
        build.project.environment.clear();

        assertThat(build.run(command).succeeds().out()).contains("Configuration cache entry reused");
        assertThat(build.report().status()).isEqualTo("no-failures");
    }

    @Test
    void a_test_task_outside_check_takes_part_once_it_has_run_and_is_mutated_on_request() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary);
        Path sources = build.project.root.resolve("app/src");
        Files.move(sources.resolve("test"), sources.resolve("systemTest"));
        build.project.append("app/build.gradle", """
                testing.suites.register('systemTest', JvmTestSuite) {
                    useJUnitJupiter '5.14.4'
                    dependencies { implementation project() }
                }
                """);

        assertThat(build.localize().succeeds().out()).contains("Leaving out :app:systemTest");

        build.run(INIT_SCRIPT, "systemTest", "faultLocalize").fails();
        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);
        assertThat(build.report().stage("mutation").mutants()).isZero();

        build.localize("mutateIntegration=true", "mutants=3").succeeds();
        assertThat(build.report().stage("mutation").mutants()).isEqualTo(3);
    }

    @Test
    void what_the_tests_need_runs_before_the_replay_and_their_clean_up_after_it() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary);
        Modules.startCoreTestWith("assertEquals(true, new java.io.File(\"server\").exists());", build.project);
        build.project.append("core/build.gradle", """
                def server = file('server')
                test.dependsOn tasks.register('start') { doLast { server.text = 'up' } }
                test.finalizedBy tasks.register('stop', Delete) { delete server }
                test.finalizedBy tasks.register('summary') { dependsOn test }
                """);

        String output = build.localize("mutants=0").succeeds().out();

        assertThat(build.report().failingNames()).singleElement().asString().contains("TillTest");
        assertThat(output).contains(":core:stop").doesNotContainPattern("Task :core:(test|summary)\\b");
    }

    private Build example() throws Exception {
        return new GradleBuild(new Sandbox(Sandbox.CHECKOUT.resolve("examples/gradle-shop"), temporary));
    }
}
