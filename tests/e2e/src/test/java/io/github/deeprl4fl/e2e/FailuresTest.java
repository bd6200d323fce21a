package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.MavenBuild;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Each build tool describes a failure in its own way, and each version of it. */
@Tag(Versions.MATRIX)
class FailuresTest {
    private record Mismatch(String kind) {}

    private record Thrown(String message) {}

    private record Test(String name, List<Thrown> exceptions, Mismatch mismatch) {
        @Override
        public String toString() {
            return name + (mismatch == null ? "" : " " + mismatch.kind);
        }
    }

    private record Compared(List<Test> failingTests, List<Test> leftOut) {}

    @TempDir
    Path temporary;

    @BothTools
    void only_the_failures_that_really_differ_from_the_builds_are_said_to(Tool tool) throws Exception {
        Build build = tool.open("failures", temporary);
        build.run("test", build instanceof MavenBuild ? "--fail-at-end" : "--continue")
                .fails();
        build.project.environment.put("OTHERWISE", "another word");

        Run run = build.localize("mutants=0").succeeds();

        Compared report =
                new Gson().fromJson(Files.readString(build.reportFolder().resolve("report.json")), Compared.class);
        assertThat(report.leftOut).map(Test::toString).containsExactly("jupiter.WaysTest.as_the_variable_says() type");
        assertThat(report.failingTests)
                .hasSize(53)
                .filteredOn(test -> test.mismatch != null)
                // Gradle 8 keeps only what an exception's own toString says, which need not be its message.
                .filteredOn(test -> tool != Tool.GRADLE || !"refused".equals(test.exceptions.get(0).message))
                .map(Test::toString)
                .containsExactly("jupiter.WaysTest.in_the_words_of_the_variable() details");
        assertThat(run.out())
                .contains("In the build: AssertionFailedError: as built", "When run again: IOException: otherwise");
    }
}
