package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.GradleBuild;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The init script, linked from the {@code init.d} of a Gradle user home that only these tests use. */
@Tag(Versions.MATRIX)
class InitScriptTest {
    private static final Path HOME = Sandbox.CHECKOUT.resolve("tests/e2e/target/gradle-home");
    private static final Path SCRIPT = Sandbox.CHECKOUT.resolve("dist/deeprl4fl.init.gradle");

    @TempDir
    Path temporary;

    @Test
    void a_build_that_does_not_ask_needs_nothing_of_ours_and_one_that_does_hears_what_is_missing() throws Exception {
        Path release =
                Files.createDirectories(temporary.resolve("release/repository")).getParent();
        GradleBuild build = withOwnTasks(Files.copy(SCRIPT, release.resolve("deeprl4fl.init.gradle")));
        build.with("--offline");

        assertThat(build.run("fL", ":other:help").succeeds().output())
                .contains("linted")
                .doesNotContain("DeepRL4FL");
        build.run(IsolatedProjectsTest.ISOLATED, "fL").succeeds();
        assertThat(build.run("tasks").succeeds().out()).contains("faultLocalize");
        assertThat(build.run("fL", "-Pdeeprl4fl.onFailure").succeeds().output())
                .contains("linted", "The build goes on without DeepRL4FL");
        assertThat(build.run("faultLocalize").fails().err())
                .contains("DeepRL4FL could not load its plugin", "Could not resolve io.github.deeprl4fl:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"5.3.1", "7.4.2"})
    void an_old_gradle_on_java_8_builds_as_before_and_is_named_when_the_task_is_asked_for(String version)
            throws Exception {
        Sandbox project = withOwnTasks(SCRIPT).project;
        project.environment.put("JAVA_HOME", System.getenv("DEEPRL4FL_JDK8"));
        String gradle = System.getenv("DEEPRL4FL_TOOLS") + "/gradle-" + version + "/bin/gradle";
        String tooOld = "DeepRL4FL needs Gradle 8.9 or later, and this is Gradle " + version;

        assertThat(project.start(List.of(gradle, "--no-daemon", "--offline", "fL"))
                        .succeeds()
                        .output())
                .contains("linted")
                .doesNotContain("DeepRL4FL");
        assertThat(project.start(List.of(gradle, "--no-daemon", "fL", "-Pdeeprl4fl.onFailure"))
                        .succeeds()
                        .output())
                .contains("linted", tooOld);
        assertThat(project.start(List.of(gradle, "--no-daemon", "faultLocalize"))
                        .fails()
                        .err())
                .contains(tooOld);
    }

    @Test
    void the_command_line_a_property_or_the_build_script_can_ask_for_the_task() throws Exception {
        GradleBuild build = linkedTo(SCRIPT);
        build.project.write("gradle.properties", "deeprl4fl.mutants=0\ndeeprl4fl.device=none\n");

        build.run(IsolatedProjectsTest.ISOLATED, ":faultLoc").succeeds();
        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);

        build.leaveOldReport();
        build.project.append("gradle.properties", "deeprl4fl.onFailure=true\n");
        build.test().fails();
        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);

        build.leaveOldReport();
        build.project.append("app/build.gradle", "test.finalizedBy ':faultLocalize'");
        build.run("test", "-Pdeeprl4fl.onFailure=false").fails();
        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);
    }

    /** With {@code buildSrc}, an included build, and a task that has the initials of ours. */
    private GradleBuild withOwnTasks(Path script) throws Exception {
        GradleBuild build = linkedTo(script);
        build.project.write("settings.gradle", "rootProject.name = 'own'\nincludeBuild 'other'");
        build.project.write("other/settings.gradle", "");
        build.project.write("buildSrc/build.gradle", "");
        build.project.write("build.gradle", "tasks.register('formatLint') { doLast { println 'linted' } }");
        return build;
    }

    private GradleBuild linkedTo(Path script) throws Exception {
        Path link = Files.createDirectories(HOME.resolve("init.d")).resolve("deeprl4fl.gradle");
        Files.deleteIfExists(link);
        Files.createSymbolicLink(link, script);
        GradleBuild build = new GradleBuild(new Sandbox(Sandbox.FIXTURES.resolve(Modules.FIXTURE), temporary));
        build.project.environment.put("GRADLE_USER_HOME", HOME.toString());
        return build;
    }
}
