package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.io.TempDir;

class TestSetUpTest {
    private static final String SECRET = "made-up-secret-4711";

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

    @BothTools
    void the_replay_on_jdk_8_has_the_settings_and_filters_of_the_build(Tool tool) throws Exception {
        Build build = tool.open("settings", temporary);
        build.project.environment.put("OPENBLAS_NUM_THREADS", "3");

        Run run = build.localize().succeeds();

        assertThat(build.report().failingNames()).singleElement().asString().contains("SettingsTest.assertions");
        assertThat(build.testsThatRan("src/main/java/settings/Check.java", "fault"))
                .containsExactly(1, 0);
        assertThat(build.report().stage("mutation").mutants()).isPositive();
        assertThat(build.project.checksums(".*\\.exec")).as("JaCoCo's data").isEmpty();
        assertThat(run.output()).doesNotContain(SECRET);
        assertThat(build.reportFolder().resolve("report.json"))
                .content()
                .contains("refused by")
                .doesNotContain(SECRET);
        assertThat(unpacked(build.reportFolder().resolve("record.zip")))
                .contains("working_directory", "environment_of_the_user")
                .doesNotContain(SECRET);

        assertThat(build.test().fails().output())
                .as("the build itself agrees")
                .containsAnyOf("9 tests completed, 1 failed", "Tests run: 9, Failures: 1, Errors: 0");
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
