package io.github.deeprl4fl.e2e;

import static io.github.deeprl4fl.e2e.harness.GradleBuild.INIT_SCRIPT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.GradleBuild;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Versions.ANY)
class GradleTest {
    @TempDir
    Path temporary;

    @Test
    void the_example_applies_the_plugin_by_id_and_a_hint_fixes_its_bug() throws Exception {
        Build build = example();

        build.run("faultLocalize", "--mutants=1000").succeeds();

        assertThat(build.report().failingNames()).hasSize(1);
        assertThat(build.report().methods())
                .filteredOn(method -> method.name().equals("shop.pricing.VolumeDiscount.percentFor(int)"))
                .flatExtracting(Report.Method::hints)
                .anyMatch(hint -> hint.failingPass() == 1 && hint.passingBreak() == 0);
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
    @Tag(Versions.MATRIX)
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
    @Tag(Versions.MATRIX)
    void applied_to_one_subproject_of_a_parallel_build_it_covers_them_all() throws Exception {
        Build build = example();
        String plugins = build.project.read("build.gradle");
        build.project.write("build.gradle", "");
        build.project.replace("orders/build.gradle", "plugins {", plugins.replace("}", ""));

        build.run("--parallel", "faultLocalize", "--mutants=0").succeeds();

        assertThat(build.report().methods()).anyMatch(method -> method.file().startsWith("pricing/"));
    }

    @Test
    void a_reused_configuration_cache_sees_new_code_and_a_new_environment() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary);
        Modules.startCoreTestWith("assertEquals(null, System.getenv(\"FIRST_RUN\"));", build.project);
        String[] command = {
            INIT_SCRIPT, "--configuration-cache", "--build-cache", "--parallel", "faultLocalize", "--mutants=0"
        };
        build.project.environment.put("FIRST_RUN", "yes");
        build.run(command).succeeds();
        assertThat(build.report().failingNames()).hasSize(2);

        Modules.fix(build.project);
        build.project.environment.clear();

        assertThat(build.run(command).succeeds().out()).contains("Configuration cache entry reused");
        assertThat(build.report().status()).isEqualTo("no-failures");
    }

    @Test
    @Tag(Versions.MATRIX)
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

    @Test
    @Tag(Versions.MATRIX)
    void one_daemon_ranks_again_with_another_plugin_class_path_and_never_loads_native_code() throws Exception {
        Build build = example();
        build.project.append("build.gradle", """
                tasks.named('faultLocalizeRank') {
                    doLast {
                        println "daemon ${ProcessHandle.current().pid()}"
                        assert !new File('/proc/self/maps').text.contains('libtorch')
                    }
                }
                """);
        String first = build.run("faultLocalize", "--mutants=0").succeeds().out();
        build.project.replace(
                "build.gradle", "plugins {", "buildscript { dependencies { classpath files('more') } }\nplugins {");
        build.project.write("more/resource.txt", "This gives the plugin a new class loader.");

        String second = build.run("faultLocalize", "--mutants=0").succeeds().out();

        assertThat(second).contains(first.replaceFirst("(?s).*(daemon \\d+\n).*", "$1"));
        assertThat(build.report().ranker()).isEqualTo("cnn");
    }

    @Test
    @Tag(Versions.MATRIX)
    void the_tests_option_of_either_task_narrows_the_replay() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary).with(INIT_SCRIPT, "-Pdeeprl4fl.mutants=0");
        build.project.replace(Modules.TILL_TEST, "class TillTest {", """
                class TillTest {
                    @org.junit.jupiter.api.Test
                    void bulk() { assertEquals(0, Till.total(1, 500)); }
                """);
        build.project.append("app/build.gradle", "test.filter.includeTestsMatching '*Till*'");

        build.run(":app:test", "--tests", "*.total", "faultLocalize").fails();
        assertThat(build.report().failingNames()).singleElement().asString().contains("total");

        build.run("faultLocalize", "--tests", "*.bulk").succeeds();
        assertThat(build.report().failingNames()).singleElement().asString().contains("bulk");
    }

    @Test
    @Tag(Versions.MATRIX)
    void the_kotlin_dsl_sets_options_and_its_do_first_counts() throws Exception {
        Build build = example();
        Files.delete(build.project.root.resolve("build.gradle"));
        build.project.write("build.gradle.kts", """
                plugins { id("io.github.deeprl4fl") version "%s" }
                tasks.faultLocalize {
                    mutants = "2"
                    onFailure = true
                }
                subprojects {
                    tasks.withType<Test>().configureEach { doFirst { println("Preparing $path") } }
                }
                """.formatted(Sandbox.VERSION));

        assertThat(build.run("faultLocalize").succeeds().out()).containsOnlyOnce("Preparing :orders:test");
        assertThat(build.test().fails().out()).containsOnlyOnce("Preparing :orders:test");

        assertThat(build.report().stage("mutation").mutants()).isEqualTo(2);
    }

    @Test
    @Tag(Versions.MATRIX)
    void a_moved_copy_takes_its_classes_from_the_build_cache_and_ranks_its_own_files() throws Exception {
        for (String copy : List.of("first", "second")) {
            Build build = Tool.GRADLE.open(Modules.FIXTURE, Files.createDirectory(temporary.resolve(copy)));
            build.project.append("settings.gradle", "buildCache.local.directory = file('../../cache')");

            Run run = build.with("--build-cache").localize("mutants=0").succeeds();

            assertThat(run.out().contains(":core:compileJava FROM-CACHE")).isEqualTo(copy.equals("second"));
            assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);
        }
    }

    @Test
    @Tag(Versions.MATRIX)
    void an_included_build_is_said_to_count_as_a_library() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary);
        build.project.replace("settings.gradle", "include 'core', ", "includeBuild 'core'\ninclude ");
        build.project.write("core/settings.gradle", "");
        build.project.append("core/build.gradle", "group = 'fixture'");
        build.project.replace("app/build.gradle", "project(':core')", "'fixture:core:1'");

        assertThat(build.localize("mutants=0").succeeds().output()).contains("core, which counts as a library");
    }

    private Build example() throws Exception {
        return new GradleBuild(new Sandbox(Sandbox.CHECKOUT.resolve("examples/gradle-shop"), temporary));
    }
}
