package io.github.deeprl4fl.e2e;

import static io.github.deeprl4fl.e2e.harness.MavenBuild.PLUGIN;
import static io.github.deeprl4fl.e2e.harness.MavenBuild.RANK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.MavenBuild;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Versions.ANY)
class MavenTest {
    @TempDir
    Path temporary;

    @Test
    void the_example_runs_by_prefix_and_ranks_the_method_with_its_bug() throws Exception {
        Build build = new MavenBuild(new Sandbox(Sandbox.CHECKOUT.resolve("examples/maven-meetings"), temporary));

        String output = build.run("--quiet", "deeprl4fl:rank", "-Ddeeprl4fl.mutants=1000")
                .succeeds()
                .out();

        assertThat(output).contains("index.html");
        assertThat(build.report().failingNames()).hasSize(1);
        assertThat(build.report().methods())
                .extracting(Report.Method::name)
                .anyMatch(name -> name.startsWith("meetings.Availability.freeSlots"));
    }

    @Test
    void help_lists_the_options_and_skip_writes_nothing() throws Exception {
        Build build = Tool.MAVEN.open(Modules.FIXTURE, temporary);

        String output = build.run(PLUGIN + ":help", "-Ddetail", RANK, "-Ddeeprl4fl.skip")
                .succeeds()
                .out();

        assertThat(output).contains("deeprl4fl.budget", "deeprl4fl.importFrom", "Skipping fault localization");
        assertThat(build.reportFolder()).doesNotExist();
    }

    @Test
    void the_test_property_narrows_the_replay_and_a_list_of_projects_keeps_the_report_at_the_top() throws Exception {
        Build build = Tool.MAVEN.open(Modules.FIXTURE, temporary);
        Modules.startCoreTestWith("assertEquals(10, Discount.percent(500));", build.project);

        build.run(RANK, "-Dtest=app.Till*#tot*", "-Ddeeprl4fl.mutants=0", "--threads=2", "-pl", "core,app")
                .succeeds();

        assertThat(build.report().failingNames()).singleElement().asString().contains("TillTest");
    }

    @Test
    @Tag(Versions.MATRIX)
    void failsafe_takes_part_once_it_has_run() throws Exception {
        Build build = Tool.MAVEN.open(Modules.FIXTURE, temporary);
        build.project.replace(Modules.TILL_TEST, "TillTest", "TillIT");
        Path test = build.project.root.resolve(Modules.TILL_TEST);
        Files.move(test, test.resolveSibling("TillIT.java"));
        build.project.replace("app/pom.xml", "</project>", """
                <build><plugins><plugin>
                  <artifactId>maven-failsafe-plugin</artifactId><version>3.5.4</version>
                  <executions><execution><goals><goal>integration-test</goal></goals></execution></executions>
                  <configuration><argLine>${coverage}</argLine></configuration>
                </plugin><plugin>
                  <groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId><version>0.8.14</version>
                  <executions><execution><goals><goal>prepare-agent-integration</goal></goals></execution></executions>
                  <configuration><propertyName>coverage</propertyName></configuration>
                </plugin></plugins></build></project>
                """);
        assertThat(build.localize().succeeds().out()).contains("Leaving out app:failsafe");

        build.run("integration-test").succeeds();
        build.run(RANK, "-pl", "app", "--also-make").succeeds();

        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(1, 0);
        assertThat(build.report().stage("mutation").mutants()).isZero();
    }

    @Test
    @Tag(Versions.MATRIX)
    void tests_and_libraries_that_surefire_adds_take_part() throws Exception {
        assumeTrue(!Versions.hasSurefire2());
        Build build = Tool.MAVEN.open(Modules.FIXTURE, temporary);
        Modules.startCoreTestWith("""
                if (Boolean.getBoolean("borrowed")) {
                    Class.forName("org.hamcrest.Matcher");
                    assertEquals(10, Discount.percent(500));
                }
                """, build.project);
        build.project.replace("empty/pom.xml", "</project>", """
                <dependencies>
                  <dependency><groupId>fixture</groupId><artifactId>core</artifactId><version>1</version></dependency>
                  <dependency><groupId>fixture</groupId><artifactId>core</artifactId><version>1</version>
                    <type>test-jar</type></dependency>
                </dependencies>
                <build><plugins><plugin><artifactId>maven-surefire-plugin</artifactId><configuration>
                  <argLine>-Dborrowed=true</argLine>
                  <dependenciesToScan><dependency>fixture:core:test-jar</dependency></dependenciesToScan>
                  <additionalClasspathDependencies><dependency>
                    <groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version>
                  </dependency></additionalClasspathDependencies>
                </configuration></plugin></plugins></build></project>
                """);

        build.localize("mutants=0").succeeds();

        assertThat(build.testsThatRan(Modules.DISCOUNT, "fault")).containsExactly(2, 0);
    }
}
