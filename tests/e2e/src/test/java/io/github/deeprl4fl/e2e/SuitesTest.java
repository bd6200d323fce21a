package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.MavenBuild;
import io.github.deeprl4fl.e2e.harness.Recorded;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Suite classes and Cucumber, each on the JUnit Platform and on JUnit 4, and jqwik. The suites need a profile. */
@Tag("matrix")
class SuitesTest {
    private static final String SECRET = "s3cr3t-9f8e7d6c5b4a";
    private static final SharedRun RED = new SharedRun("suites", build -> {
        build.with("-Pabroad", "-Dshop.currency=EUR", "-Dshop.token=" + SECRET);
        build.run("test", build instanceof MavenBuild ? "--fail-at-end" : "--continue")
                .fails();
        Map<String, ?> database = build.project.checksums(".*\\.jqwik-database");
        var run = build.localize("mutants=60", "workers=1", "device=none").succeeds();
        assertThat(build.project.checksums(".*\\.jqwik-database")).hasSize(1).isEqualTo(database);
        return run;
    });

    @BeforeAll
    static void needSurefire3() {
        Assumptions.assumeFalse(Versions.hasSurefire2(), "Its launcher is too old for these engines");
    }

    @BothTools
    void the_failures_are_the_builds_own(Tool tool) throws Exception {
        assertThat(RED.with(tool).report().failingNames())
                .containsExactlyInAnyOrder(
                        "platform.PostageChecks.oneKilogram()",
                        "classic.PostageChecks.oneKilogram()",
                        "features.PostageTest.Postage (by weight) - A kilogram (exactly)",
                        "features.PostageTest.Postage (by weight) - Parcels - Examples - Example #1.2",
                        "runner.PostageTest.Postage (by weight) - A kilogram (exactly)",
                        "runner.PostageTest.Postage (by weight) - Parcels #2",
                        "properties.PostageTest.heavy_parcels(int)");
        assertThat(new Recorded(RED.with(tool).build()).leftOut()).isEmpty();
    }

    @BothTools
    void each_test_has_its_own_lines_and_passes_with_the_fix(Tool tool) throws Exception {
        Build build = RED.with(tool).build();
        Map<String, Integer> failing = Map.of("platform", 1, "classic", 1, "features", 2, "runner", 2, "properties", 1);

        for (String name : failing.keySet()) {
            String module = name.matches("classic|runner") ? "junit4" : name;
            String file = module + "/src/main/java/" + name + "/Postage.java";
            assertThat(build.testsThatRan(file, "fault")).as(name).containsExactly(failing.get(name), 2);
            assertThat(new Recorded(build).mutants(file, "fault", "CONDITIONALS_BOUNDARY"))
                    .as(name)
                    .singleElement()
                    .satisfies(runs -> assertThat(runs.values())
                            .hasSize(failing.get(name) + 2)
                            .containsOnly("passed"));
        }
    }

    @BothTools
    void the_rerun_command_fails_in_the_same_way(Tool tool, @TempDir Path temporary) throws Exception {
        Path folder = RED.with(tool).build().reportFolder();
        String command = JsonParser.parseString(Files.readString(folder.resolve("report.json")))
                .getAsJsonObject()
                .get("rerun")
                .getAsString();
        assertThat(command)
                .contains(" -Pabroad", " -Dshop.currency=EUR", " -Dshop.token=\"$SHOP_TOKEN\"")
                .doesNotContain("deeprl4fl", "org.gradle");
        assertThat(Recorded.everythingIn(folder).values()).noneMatch(text -> text.contains(SECRET));
        String[] words = command.replace("'", "").split(" ");
        Build build = tool.open("suites", temporary);

        build.run(Arrays.copyOfRange(words, 1, words.length)).exitsWith(build instanceof MavenBuild ? 0 : 1);

        int failures = 0;
        for (String file : build.project.checksums(".*/TEST-.*\\.xml").keySet()) {
            failures += build.project.read(file).split("<failure ", -1).length - 1;
        }
        assertThat(failures).isEqualTo(RED.with(tool).report().failingNames().size());
    }
}
