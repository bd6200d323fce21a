package io.github.deeprl4fl.driver.replay;

import static io.github.deeprl4fl.driver.replay.PostageSource.FAULT;
import static io.github.deeprl4fl.driver.replay.PostageSource.POSTAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.driver.testing.FrameworkJars;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OldFrameworksTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(strings = {"4.0", "4.3.1"})
    void an_early_junit_4_runs_its_rows_one_by_one_and_has_its_listeners(String version) throws Exception {
        Fixture fixture = FrameworkJars.addTo(Fixture.junit4(root), "junit-" + version)
                .main(POSTAGE)
                .test("""
                public class Opening extends org.junit.runner.notification.RunListener {
                    static int cents;
                    public void testRunStarted(Description all) { cents = 300; }
                }
                """)
                .test("""
                @RunWith(Parameterized.class) public class RowsTest {
                    final int grams;
                    public RowsTest(int grams) { this.grams = grams; }
                    @Parameterized.Parameters public static Collection<Object[]> rows() { return Arrays.asList(new Object[][] {{200}, {1000}}); }
                    @Test public void costs() { assertEquals(grams < 1000 ? Opening.cents : 800, Postage.cost(grams)); }
                    @Test public void excluded() { fail(); }
                }
                """);
        fixture.suite.listeners.add("demo.Opening");
        fixture.suite.excludeTests.add("*.excluded");

        Captured captured = fixture.capture(Map.of("mutants", "12", "workers", "1"));

        assertThat(captured.outcomes())
                .containsOnly(entry("RowsTest.costs()[0]", "passed"), entry("RowsTest.costs()[1]", "failed"));
        assertThat(captured.outcomes(captured.mutant(FAULT, "CONDITIONALS_BOUNDARY")))
                .containsOnly(entry("RowsTest.costs()[0]", "passed"), entry("RowsTest.costs()[1]", "passed"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"5.14.10", "6.8.21", "6.10"})
    void an_old_testng_gives_each_row_its_own_lines_and_its_providers(String version) throws Exception {
        Fixture fixture = FrameworkJars.addTo(Fixture.testng(root), "bsh.*|testng-" + version)
                .main(POSTAGE)
                .test("public class Server { static boolean up; @BeforeSuite public void start() { up = true; } }")
                .test("""
                public class RowsTest {
                    static boolean open;
                    @BeforeClass public void open() { assertTrue(Server.up && !open); open = Postage.opened() > 0; }
                    @AfterClass public void close() { open = false; }
                    @BeforeMethod public void each() {}
                    @DataProvider public Object[][] rows() { return new Object[][] {{Postage.provided(), 300}, {1000, 800}}; }
                    @Test(dataProvider = "rows") public void costs(int grams, int cents) { assertEquals(Postage.cost(grams), cents); }
                    @Test(dependsOnMethods = "costs", alwaysRun = true) public void heavy() { assertEquals(Postage.cost(3000), 800); }
                    @Test(groups = "slow") public void slow() { fail(); }
                    @Test public void excluded() { fail(); }
                }
                """);
        fixture.suite.excludeTags.add("slow");
        fixture.suite.excludeTests.add("*.excluded");

        Captured captured = fixture.capture(Map.of("mutants", "12", "workers", "1"));

        String light = "RowsTest.costs(int, int)[0]";
        String kilogram = "RowsTest.costs(int, int)[1]";
        String opened = "public static int opened() { return 1; }";
        assertThat(captured.outcomes())
                .containsOnly(entry(light, "passed"), entry(kilogram, "failed"), entry("RowsTest.heavy()", "passed"));
        assertThat(captured.linesOf(kilogram))
                .containsExactly(FAULT, "return 300;", opened, "public static int provided() { return 200; }");
        assertThat(captured.linesOf("RowsTest.heavy()")).containsExactly(FAULT, "return 800;", opened);
        assertThat(captured.outcomes(captured.mutant(FAULT, "CONDITIONALS_BOUNDARY")))
                .containsOnly(entry(light, "passed"), entry(kilogram, "passed"), entry("RowsTest.heavy()", "passed"));
    }
}
