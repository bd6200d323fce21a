package io.github.deeprl4fl.e2e;

import static io.github.deeprl4fl.e2e.harness.GradleBuild.INIT_SCRIPT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The setting that makes an ordinary test run localize by itself. */
@Tag(Versions.ANY)
class OnFailureTest {
    private static final SharedRun RED = new SharedRun(
            Modules.FIXTURE, build -> build.testLocalizingOnFailure("mutants=2").fails());

    private static final SharedRun GREEN = new SharedRun(Modules.FIXTURE, build -> {
        Modules.fix(build.project);
        build.leaveOldReport();
        // Starting the driver would now be an error.
        build.project.environment.put("DEEPRL4FL_JAVA_HOME", "nowhere");
        return build.testLocalizingOnFailure().succeeds();
    });

    @TempDir
    Path temporary;

    @BothTools
    void a_red_build_stays_red_and_gets_a_report_with_the_options_given(Tool tool) throws Exception {
        SharedRun.Result red = RED.with(tool);

        assertThat(red.build().testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);
        assertThat(red.report().stage("mutation").mutants()).isEqualTo(2);
        assertThat(red.output()).containsOnlyOnce("deeprl4fl/index.html").doesNotContain("BUILD SUCCESS");
    }

    @BothTools
    void a_green_build_starts_no_driver_and_removes_the_old_report(Tool tool) throws Exception {
        SharedRun.Result green = GREEN.with(tool);

        assertThat(green.output()).doesNotContain("DeepRL4FL", "DEEPRL4FL");
        assertThat(green.build().reportFolder()).isEmptyDirectory();
    }

    @Test
    void gradle_builds_no_more_than_was_asked_and_a_cached_configuration_sees_the_next_failure() throws Exception {
        Build build = Tool.GRADLE.open(Modules.FIXTURE, temporary);
        build.with(INIT_SCRIPT, "--configuration-cache", "--build-cache");
        build.project.write("gradle.properties", "deeprl4fl.onFailure=true\ndeeprl4fl.mutants=0\n");

        assertThat(build.run(":core:test").succeeds().out()).doesNotContain(":app:compile");
        Modules.startCoreTestWith("assertEquals(10, Discount.percent(500));", build.project);

        assertThat(build.run(":core:test").fails().out()).contains("Configuration cache entry reused");
        assertThat(build.report().failingNames()).singleElement().asString().contains("DiscountTest");
    }

    @Test
    void a_maven_profile_can_declare_the_extension_and_its_options() throws Exception {
        Build build = Tool.MAVEN.open(Modules.FIXTURE, temporary);
        Modules.startCoreTestWith("assertEquals(10, Discount.percent(500));", build.project);
        build.project.replace("pom.xml", "</project>", """
                <profiles><profile><id>ci</id><build><plugins><plugin>
                  <groupId>io.github.deeprl4fl</groupId><artifactId>deeprl4fl-maven-plugin</artifactId>
                  <version>%s</version><extensions>true</extensions>
                  <configuration><mutants>3</mutants></configuration>
                </plugin></plugins></build></profile></profiles></project>
                """.formatted(Sandbox.VERSION));

        build.run("-Pci", "-T2", "test").fails();

        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault"))
                .as("with the test of the module that the build never reached")
                .containsExactly(2, 0);
        assertThat(build.report().stage("mutation").mutants()).isEqualTo(3);
    }

    @BothTools
    @Tag(Versions.MATRIX)
    void asking_for_it_as_well_localizes_once(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        build.testLocalizingOnFailure("mutants=0").fails();
        build.project.write("gradle.properties", "deeprl4fl.onFailure=true");

        assertThat(build.testAndLocalize().fails().out()).containsOnlyOnce("deeprl4fl/index.html");
    }

    @BothTools
    @Tag(Versions.MATRIX)
    void a_compiler_error_starts_no_driver_and_removes_the_old_report(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        build.leaveOldReport();
        build.project.append(Modules.DISCOUNT, "}");

        build.testLocalizingOnFailure().fails();

        assertThat(build.reportFolder()).isEmptyDirectory();
    }
}
