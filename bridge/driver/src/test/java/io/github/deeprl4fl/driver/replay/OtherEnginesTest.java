package io.github.deeprl4fl.driver.replay;

import static io.github.deeprl4fl.driver.replay.PostageSource.FAULT;
import static io.github.deeprl4fl.driver.replay.PostageSource.POSTAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.driver.testing.FrameworkJars;
import io.github.deeprl4fl.record.Manifest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Suite classes, jqwik, and TestNG's engine for the JUnit Platform. */
class OtherEnginesTest {
    @TempDir
    Path root;

    private Fixture suiteOfChecks() throws IOException {
        return FrameworkJars.addTo(Fixture.jupiter(root), "junit-platform-suite.*")
                .main(POSTAGE)
                .test("""
                import org.junit.platform.suite.api.*;
                @Suite @SelectClasses(Checks.class) class AllTests { @BeforeSuite static void open() { Postage.opened(); } }
                """)
                .test("""
                class Checks {
                    @Test void light() { assertEquals(300, Postage.cost(200)); }
                    @Test void kilogram() { assertEquals(800, Postage.cost(1000)); }
                }
                """);
    }

    @Test
    void a_member_of_a_suite_is_held_to_the_results_under_its_own_name_and_is_rerun_through_the_suite()
            throws Exception {
        Fixture fixture = suiteOfChecks().results("Checks", "light()", "kilogram()=failed", "gone()=failed");
        fixture.suite.candidates = new ArrayList<>(List.of("demo.AllTests"));
        fixture.request.tool = "gradle";
        fixture.request.arguments = List.of(
                "-Pci",
                "-Dregion=eu",
                "-Pdeeprl4fl.mutants=4",
                "-Pdb.password=abc",
                "-Durl=https://me:hunter2222@example.org",
                "-Ddb=jdbc:oracle:thin:scott/tiger@db",
                "-Dbasic.auth=me:pw",
                "-Duse.token=false");

        Captured captured = fixture.capture(Map.of("mutants", "20", "workers", "1"));

        assertThat(captured.outcomes())
                .containsOnly(entry("Checks.light()", "passed"), entry("Checks.kilogram()", "failed"));
        assertThat(captured.leftOut()).containsOnly(entry("Checks.gone()", "not-reproduced"));
        assertThat(captured.linesOf("Checks.kilogram()"))
                .containsExactly(FAULT, "return 300;", "public static int opened() { return 1; }");
        assertThat(captured.outcomes(captured.mutant(FAULT, "CONDITIONALS_BOUNDARY")))
                .containsOnly(entry("Checks.light()", "passed"), entry("Checks.kilogram()", "passed"));
        Manifest.Build build = captured.record().manifest().build();
        assertThat(build.suites().get(0).suiteClasses())
                .containsExactly(new Manifest.SuiteClass("demo.AllTests", List.of(0)));
        assertThat(build.arguments()).containsExactly("-Pci", "-Dregion=eu", "-Duse.token=false");
        assertThat(build.secretArguments()).containsExactly("-Pdb.password", "-Durl", "-Ddb", "-Dbasic.auth");
    }

    @Test
    void a_test_counts_once_however_many_suites_have_it_and_an_emptied_suite_does_not_fail() throws Exception {
        Fixture fixture = suiteOfChecks()
                .test("class Live { @Test void charges() { fail(); } }")
                .test("import org.junit.platform.suite.api.*; @Suite @SelectClasses(Live.class) class LiveTests {}");
        fixture.suite.excludeTests.add("Live");

        Captured captured = fixture.capture();

        assertThat(captured.outcomes())
                .containsOnly(entry("Checks.light()", "passed"), entry("Checks.kilogram()", "failed"));
        assertThat(captured.leftOut()).isEmpty();
    }

    @Test
    void jqwik_starts_each_run_from_the_builds_database_and_never_writes_it() throws Exception {
        Fixture fixture = FrameworkJars.addTo(Fixture.jupiter(root), "jqwik.*")
                .main(POSTAGE)
                .test("""
                import net.jqwik.api.*;
                class RareTest {
                    @Example void light() { assertEquals(300, Postage.cost(200)); }
                    @Property(tries = 1, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
                    void heavy(@ForAll("lots") long lot) throws Exception {
                        // Only the build's own lot, which its database has, weighs a kilogram.
                        java.nio.file.Path drawn = java.nio.file.Paths.get("drawn-" + lot);
                        if (Boolean.getBoolean("build")) java.nio.file.Files.createFile(drawn);
                        assertEquals(800, Postage.cost(java.nio.file.Files.exists(drawn) ? 1000 : 3000));
                    }
                    @Provide Arbitrary<Long> lots() { return Arbitraries.randomValue(Random::nextLong); }
                }
                """)
                .test("""
                public class TheBuild {
                    public static void main(String[] arguments) {
                        org.junit.platform.launcher.core.LauncherFactory.create().execute(
                            org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request().selectors(
                                org.junit.platform.engine.discovery.DiscoverySelectors.selectClass(RareTest.class)).build());
                    }
                }
                """)
                .compile();
        String java = ProcessHandle.current().info().command().orElseThrow();
        String classPath = String.join(File.pathSeparator, fixture.suite.classPath);
        Process build = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-Dbuild=true", "-cp", classPath, "demo.TheBuild")
                .directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(build.waitFor()).isZero();
        byte[] database = Files.readAllBytes(root.resolve(".jqwik-database"));

        Captured captured = fixture.capture(Map.of("mutants", "4", "workers", "1"));

        assertThat(captured.outcomes())
                .containsOnly(entry("RareTest.light()", "passed"), entry("RareTest.heavy(long)", "failed"));
        assertThat(captured.outcomes(captured.mutant(FAULT, "CONDITIONALS_BOUNDARY")))
                .containsOnly(entry("RareTest.light()", "passed"), entry("RareTest.heavy(long)", "passed"));
        assertThat(root.resolve(".jqwik-database")).hasBinaryContent(database);
    }

    @Test
    void testng_beside_jupiter_has_its_engines_parameters_and_the_set_up_of_other_classes() throws Exception {
        Fixture fixture = FrameworkJars.addTo(Fixture.jupiter(root).compiledFor(11), "testng-engine.*")
                .main(POSTAGE)
                .test("class LightTest { @Test void light() { assertEquals(300, Postage.cost(200)); } }")
                .test("""
                public class ServerTest {
                    static boolean up;
                    @org.testng.annotations.BeforeSuite void start() { up = true; }
                    @org.testng.annotations.Test(groups = "live") void charges() { fail(); }
                }
                """)
                .test("""
                public class HeavyTest {
                    @org.testng.annotations.Test void kilogram() { assertEquals(800, Postage.cost(1000)); }
                    @org.testng.annotations.Test void served() { assertTrue(ServerTest.up); }
                }
                """);
        fixture.suite.classPath.addAll(Fixture.jars("(testng|jcommander|slf4j-api).*"));
        fixture.compile();
        Files.writeString(root.resolve("classes/test/junit-platform.properties"), "testng.excludedGroups=live");

        assertThat(fixture.capture().outcomes())
                .containsOnly(
                        entry("LightTest.light()", "passed"),
                        entry("HeavyTest.kilogram()", "failed"),
                        entry("HeavyTest.served()", "passed"));
    }
}
