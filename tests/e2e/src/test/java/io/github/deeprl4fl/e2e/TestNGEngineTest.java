package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Recorded;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Surefire 3.6 runs TestNG through its engine for the JUnit Platform. We run TestNG itself, to the same effect. */
@Tag("matrix")
class TestNGEngineTest {
    private static final Pattern CASE = Pattern.compile("<testcase name=\"(\\w+)[^\"]*\" classname=\"([^\"]+)\"");

    @Test
    void the_replay_has_the_tests_of_the_build_alone_and_beside_jupiter(@TempDir Path temporary) throws Exception {
        Build build = Tool.MAVEN.open("testng-engine", temporary);
        build.run("test", "--fail-at-end").fails();
        List<String> ranInBuild = new ArrayList<>();
        for (String file : build.project.checksums(".*/TEST-.*\\.xml").keySet()) {
            CASE.matcher(build.project.read(file))
                    .results()
                    .forEach(test -> ranInBuild.add(test.group(2) + "." + test.group(1)));
        }

        build.localize("mutants=12", "workers=1", "device=none").succeeds();

        Recorded recorded = new Recorded(build);
        assertThat(recorded.outcomes("").keySet().stream().map(name -> name.replaceFirst("\\(.*", "")))
                .containsExactlyInAnyOrderElementsOf(ranInBuild);
        assertThat(recorded.leftOut()).isEmpty();
        assertThat(build.report().failingNames())
                .containsExactlyInAnyOrder(
                        "alone.RowsTest.costs(int, int)[1]",
                        "beside.RowsTest.costs(int, int)[1]",
                        "beside.JupiterTest.kilogram()");
        assertThat(build.testsThatRan("alone/src/main/java/alone/Postage.java", "fault"))
                .containsExactly(1, 3);
        assertThat(recorded.mutants("beside/src/main/java/beside/Postage.java", "fault", "CONDITIONALS_BOUNDARY"))
                .singleElement()
                .satisfies(runs -> assertThat(runs.values()).hasSize(5).containsOnly("passed"));
    }
}
