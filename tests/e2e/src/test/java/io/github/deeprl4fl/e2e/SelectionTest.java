package io.github.deeprl4fl.e2e;

import static io.github.deeprl4fl.e2e.harness.GradleBuild.INIT_SCRIPT;
import static io.github.deeprl4fl.e2e.harness.MavenBuild.RANK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The replay runs the very tests that the build then runs. Each test of the fixture leaves a file. */
@Tag(Versions.MATRIX)
class SelectionTest {
    @TempDir
    Path temporary;

    @Test
    void with_gradle() throws Exception {
        Build build = Tool.GRADLE.open("selection", temporary).with("-x", "jun:rT");

        build.run(INIT_SCRIPT, "faultLocalize", "--mutants=0").succeeds();
        Set<String> replayed = takeTestsThatRan(build);
        build.run("check").succeeds();

        assertThat(replayed)
                .isEqualTo(takeTestsThatRan(build))
                .containsOnly("failing", "fast", "overrides", "row0", "inherited", "quick", "plain", "rate", "cheap");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Dnothing",
                "-Dtest=!RemoteTest, !Everything, !RowsTest#row[1], !%regex[.*Tax.*#ch.*], !OrderBase#inherited, !#fast",
                "-Dtest=Price*#fa?t+failing, %regex[.*(Order|Tax)Test.class#(quick|rate|inherited)]"
            })
    void with_maven_by_name(String choice) throws Exception {
        assertThat(replayedAsInBuild(Tool.MAVEN.open("selection", temporary).with(choice)))
                .contains("failing", "quick", "rate")
                .doesNotContain("fastAndLive", "inherits", "remote", "charges", "dear");
    }

    @Test
    void with_maven_by_a_file_of_patterns() throws Exception {
        assumeTrue(!Versions.hasSurefire2());
        Build build = Tool.MAVEN.open("selection", temporary);
        Path file =
                Files.writeString(temporary.resolve("excluded"), "# slow\nPriceTest#fast\n*#pl?in+rate\nUnlisted*\n");

        assertThat(replayedAsInBuild(build.with("-Dsurefire.excludesFile=" + file)))
                .contains("failing", "quick", "cheap")
                .doesNotContain("fast", "plain", "rate", "unlisted");
    }

    @Test
    void with_maven_by_an_expression_of_groups() throws Exception {
        assumeTrue(!Versions.SUREFIRE.startsWith("3.6"));
        Build build = Tool.MAVEN.open("selection", temporary);
        build.project.replace(
                "junit4/pom.xml", "<excludedGroups>Live</excludedGroups>", "<groups>!junit4.Live</groups>");
        build.project.replace(
                "testng/pom.xml", "<excludedGroups>live.*</excludedGroups>", "<groups>fast AND NOT live.*</groups>");

        assertThat(replayedAsInBuild(build)).containsOnly("failing", "fast", "row0", "row1", "quick", "rate", "cheap");
    }

    @Test
    void with_maven_where_junit_4_runs_beside_jupiter() throws Exception {
        assumeTrue(Versions.SUREFIRE.startsWith("3.6"));
        Build build = Tool.MAVEN.open("selection", temporary).with("-pl", "core,junit4", "-Dgroups=Fast,cheap");
        String test = "/src/test/java/jupiter/TaxTest.java";
        build.project.write("junit4" + test, build.project.read("jupiter" + test));
        build.project.replace("junit4/pom.xml", "</dependencies>", """
                <dependency>
                  <groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.4</version>
                </dependency></dependencies>
                """);

        assertThat(replayedAsInBuild(build)).containsOnly("cheap", "fast", "overrides");
    }

    @Test
    void with_maven_where_a_later_execution_shares_its_classes_and_its_results_folder() throws Exception {
        Build build = Tool.MAVEN.open("selection", temporary).with("-pl", "core,jupiter");
        build.project.replace("jupiter/pom.xml", "</configuration>", """
                </configuration>
                <executions><execution>
                  <id>live</id><phase>integration-test</phase><goals><goal>test</goal></goals>
                  <configuration><groups>live</groups><excludedGroups>cheap</excludedGroups></configuration>
                </execution></executions>
                """);
        build.project.replace(
                "jupiter/src/test/java/jupiter/TaxTest.java",
                "Ran.note(\"rate\");",
                "Ran.note(\"rate\"); assert false;");
        build.test().succeeds();
        takeTestsThatRan(build);

        assertThat(replayedAsInBuild(build)).containsOnly("rate", "cheap");
    }

    private static Set<String> replayedAsInBuild(Build build) throws Exception {
        build.with("-Dsurefire.failIfNoSpecifiedTests=false", "-DfailIfNoTests=false");
        build.run(RANK, "-Ddeeprl4fl.mutants=0").succeeds();
        Set<String> replayed = takeTestsThatRan(build);
        build.test().succeeds();
        Set<String> built = takeTestsThatRan(build);
        // Surefire forgets TestNG's excluded groups once a pattern names a method. We keep to them.
        built.remove("charges");
        assertThat(replayed).isEqualTo(built);
        return replayed;
    }

    private static Set<String> takeTestsThatRan(Build build) throws IOException {
        Set<String> tests = new TreeSet<>();
        for (String file : build.project.checksums(".*\\.ran").keySet()) {
            tests.add(file.replaceAll(".*/|\\.ran", ""));
            Files.delete(build.project.root.resolve(file));
        }
        return tests;
    }
}
