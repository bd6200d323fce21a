package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

class TestSetUpTest {
    private static final String SECRET = "made-up-secret-4711";

    private static final SharedRun SETTINGS =
            new SharedRun("settings", build -> open(build).localize("mutants=3").succeeds());

    @TempDir
    Path temporary;

    @BothTools
    void every_junit_from_3_8_to_6_counts_each_row_as_a_test(Tool tool) throws Exception {
        Build build = tool.open("frameworks", temporary);

        build.localize("mutants=0").succeeds();

        assertThat(build.report().failingNames()).hasSize(5);
        for (String name : List.of("junit38/Sign", "junit48/Parity", "junit413/Year", "junit5/Pages", "junit6/Shape")) {
            String file = name.split("/")[0] + "/src/main/java/" + name + ".java";
            assertThat(build.testsThatRan(file, "fault")).as(name).containsExactly(1, 2);
        }
    }

    /** Each other test of the fixture passes only with one of the build's settings. */
    @BothTools
    @Tag(Versions.ANY)
    void the_replay_has_the_jdk_arguments_agents_properties_environment_and_filters_of_the_build(Tool tool)
            throws Exception {
        Build build = SETTINGS.with(tool).build();

        assertThat(build.report().failingNames()).singleElement().asString().contains("SettingsTest.assertions");
        assertThat(unpacked(build.reportFolder().resolve("record.zip")))
                .contains("toolchain", "other_agent", "working_directory", "environment_of_the_user");
    }

    @BothTools
    @Tag(Versions.ANY)
    void a_fault_that_only_an_assert_statement_catches_is_found(Tool tool) throws Exception {
        assertThat(SETTINGS.with(tool).build().testsThatRan("src/main/java/settings/Check.java", "fault"))
                .containsExactly(1, 0);
    }

    @BothTools
    @Tag(Versions.ANY)
    void jacoco_neither_stops_the_mutants_nor_records_them(Tool tool) throws Exception {
        Build build = SETTINGS.with(tool).build();

        assertThat(build.report().stage("mutation").mutants()).isPositive();
        assertThat(build.project.checksums(".*\\.exec")).isEmpty();
    }

    @BothTools
    void a_secret_property_is_in_no_output(Tool tool) throws Exception {
        Path folder = SETTINGS.with(tool).build().reportFolder();

        assertThat(SETTINGS.with(tool).output()).doesNotContain(SECRET);
        assertThat(folder.resolve("report.json"))
                .content()
                .contains("refused by")
                .doesNotContain(SECRET);
        assertThat(unpacked(folder.resolve("record.zip"))).doesNotContain(SECRET);
    }

    @BothTools
    @Tag(Versions.MATRIX)
    void the_build_itself_agrees_and_keeps_the_data_of_jacoco(Tool tool) throws Exception {
        Build build = open(tool.open("settings", temporary));
        assertThat(build.test().fails().output())
                .containsAnyOf("10 tests completed, 1 failed", "Tests run: 10, Failures: 1, Errors: 0");
        Map<String, Integer> coverage = build.project.checksums(".*\\.exec");

        build.localize("mutants=3").succeeds();

        assertThat(build.report().failingNames()).hasSize(1);
        assertThat(build.project.checksums(".*\\.exec")).isNotEmpty().isEqualTo(coverage);
    }

    private static Build open(Build build) throws IOException {
        build.project.environment.put("OPENBLAS_NUM_THREADS", "3");
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", "settings.Spy");
        new JarOutputStream(Files.newOutputStream(build.project.root.resolve("work/spy.jar")), manifest).close();
        if (Versions.hasSurefire2()) {
            // It has no jdkToolchain, and takes no method in an excludesFile.
            build.project.replace("pom.xml", "<argLine>", "<jvm>${env.DEEPRL4FL_JDK8}/bin/java</jvm><argLine>");
            build.project.replace(
                    "pom.xml",
                    "<excludesFile>work/excluded.txt</excludesFile>",
                    "<test>Settings*,!*#left_out_by_name</test>");
        }
        return build;
    }

    private static String unpacked(Path zip) throws Exception {
        StringBuilder text = new StringBuilder();
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
            while (in.getNextEntry() != null) {
                text.append(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return text.toString();
    }
}
