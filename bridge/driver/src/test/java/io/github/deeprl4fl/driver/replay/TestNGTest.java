package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.results.BuildCase;
import io.github.deeprl4fl.driver.results.BuildCase.Verdict;
import io.github.deeprl4fl.driver.results.TestNGRows;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestNGTest {
    private static final String NEGATIVE = "return 1; // negative";
    private static final String SIGN = "return Math.min(n, 1);";

    @TempDir
    Path root;

    private Fixture fixture;

    @BeforeEach
    void writeTheProject() throws IOException {
        fixture = Fixture.testng(root).compiledFor(11).main("""
                public class Signs {
                    public static int of(int n) {
                        if (n < 0) {
                            return 1; // negative
                        }
                        return Math.min(n, 1);
                    }
                    public static int provided() { return 3; }
                    public static int beforeEach() { return 4; }
                    public static int afterEach() { return 5; }
                    public static void broken() { throw new IllegalStateException(); }
                }
                """);
    }

    @Test
    void each_row_is_a_test_with_its_own_lines_and_meets_the_mutants() throws Exception {
        Captured captured = fixture.test("""
                public class SignsTest {
                    @DataProvider(parallel = true) Object[][] signs() { return new Object[][] {{Signs.provided(), 1}, {-3, -1}, {0, 0}}; }
                    @BeforeMethod void before() { Signs.beforeEach(); }
                    @AfterMethod void after() { Signs.afterEach(); }
                    @Test(dataProvider = "signs") void rows(int n, int sign) { assertEquals(Signs.of(n), sign); }
                    @Test void zero() { assertEquals(Signs.of(0), 0); }
                    @Test(expectedExceptions = IllegalStateException.class) void expects() { Signs.broken(); }
                    @Test void skips() { throw new SkipException("not today"); }
                    @Test(enabled = false) void off() { fail(); }
                    @Test(invocationCount = 2, threadPoolSize = 2) void twice() { Signs.of(1); }
                }
                """)
                .results("SignsTest", "rows[3, 1](1)", "rows[-3, -1](2)=failed", "rows[0, 0](3)")
                .captureWithMutants();

        assertThat(captured.outcomes())
                .containsOnly(
                        entry("SignsTest.rows(int, int)[0]", "passed"),
                        entry("SignsTest.rows(int, int)[1]", "failed"),
                        entry("SignsTest.rows(int, int)[2]", "passed"),
                        entry("SignsTest.zero()", "passed"),
                        entry("SignsTest.expects()", "passed"),
                        entry("SignsTest.twice()[0]", "passed"),
                        entry("SignsTest.twice()[1]", "passed"));
        assertThat(captured.leftOut()).isEmpty();
        String before = "public static int beforeEach() { return 4; }";
        assertThat(captured.linesOf("SignsTest.rows(int, int)[1]"))
                .containsExactly("if (n < 0) {", NEGATIVE, "public static int provided() { return 3; }", before);
        assertThat(captured.linesOf("SignsTest.zero()")).containsExactly("if (n < 0) {", SIGN, before);
        assertThat(captured.outcomes(captured.mutant("if (n < 0) {", "CONDITIONALS_BOUNDARY")))
                .contains(
                        entry("SignsTest.rows(int, int)[0]", "passed"),
                        entry("SignsTest.rows(int, int)[1]", "failed"),
                        entry("SignsTest.rows(int, int)[2]", "failed"));
    }

    @Test
    void dependencies_factories_retries_and_set_up_in_other_classes_work_as_in_the_build() throws Exception {
        fixture.test(
                        "public class Server { static boolean up; @BeforeSuite void start() { up = true; } @AfterSuite void stop() { up = false; } }")
                .test(
                        "public class LoginTest { static boolean in; @Test(groups = \"login\") void logsIn() { assertTrue(Server.up); in = true; } }")
                .test("""
                public class StepsTest {
                    int n;
                    @Test(dependsOnGroups = "login") void first() { assertTrue(LoginTest.in); n = -1; }
                    @Test(dependsOnMethods = "first") void second() { assertEquals(Signs.of(n), -1); }
                    @Test(dependsOnMethods = "second") void third() {}
                    @Test(groups = "slow") void slow() { fail(); }
                }
                """)
                .test("""
                public class MadeTest {
                    final int n;
                    @Factory(dataProvider = "numbers") public MadeTest(int n) { this.n = n; }
                    @DataProvider static Object[][] numbers() { return new Object[][] {{1}, {-1}, {0}}; }
                    @Test void sign() { assertEquals(Signs.of(n), n); }
                }
                """)
                .test("""
                public class RetryTest {
                    public static class Once implements IRetryAnalyzer { int tries; public boolean retry(ITestResult r) { return tries++ == 0; } }
                    int tries;
                    @Test(retryAnalyzer = Once.class) void wavers() { assertEquals(tries++, 1); }
                }
                """)
                .test("public class SetUpTest { @BeforeClass void once() { Signs.broken(); } @Test void never() {} }")
                .results("SetUpTest", "once=failed");
        fixture.suite.excludeTags.add("slow");

        Captured captured = fixture.captureWithMutants();

        assertThat(captured.outcomes())
                .containsOnly(
                        entry("LoginTest.logsIn()", "passed"),
                        entry("StepsTest.first()", "passed"),
                        entry("StepsTest.second()", "failed"),
                        entry("MadeTest.sign()[0]", "passed"),
                        entry("MadeTest.sign()[1]", "failed"),
                        entry("MadeTest.sign()[2]", "passed"),
                        entry("SetUpTest (set-up or tear-down)", "failed"));
        assertThat(captured.leftOut()).containsOnly(entry("RetryTest.wavers()", "flaky"));
        assertThat(captured.linesOf("SetUpTest (set-up or tear-down)"))
                .singleElement()
                .asString()
                .contains("broken");
        assertThat(captured.outcomes(captured.mutant("if (n < 0) {", "NEGATE_CONDITIONALS")))
                .containsOnly(
                        entry("StepsTest.second()", "passed"),
                        entry("MadeTest.sign()[0]", "passed"),
                        entry("MadeTest.sign()[1]", "passed"),
                        entry("MadeTest.sign()[2]", "failed"));
    }

    @Test
    void a_suite_file_chooses_the_tests_and_gives_their_parameters_but_not_their_threads() throws Exception {
        fixture.test("""
                public class GivenTest {
                    @Test @Parameters("n") void sign(int n) {
                        assertEquals(Thread.currentThread().getName(), "main");
                        assertEquals(Signs.of(n), n);
                    }
                    @Test void excluded() { fail(); }
                }
                """).test("public class UnlistedTest { @Test void red() { fail(); } }");
        String classes =
                "<classes><class name='demo.GivenTest'><methods><exclude name='excluded'/></methods></class></classes>";
        Files.writeString(
                root.resolve("child.xml"),
                "<suite name='child' parallel='tests'><test name='down'><parameter name='n' value='-1'/>" + classes
                        + "</test></suite>");
        Path file = Files.writeString(
                root.resolve("testng.xml"),
                "<suite name='all' parallel='methods'><suite-files><suite-file path='child.xml'/></suite-files>"
                        + "<parameter name='n' value='1'/><test name='up'>" + classes + "</test></suite>");
        fixture.suite.suiteFiles.add(file.toString());

        Captured captured = fixture.capture();

        assertThat(captured.outcomes())
                .containsOnly(entry("GivenTest.sign(int)[0]", "passed"), entry("GivenTest.sign(int)[0] #2", "failed"));
        assertThat(captured.paths("GivenTest.sign(int)[0] #2", "of"))
                .singleElement()
                .asString()
                .contains(NEGATIVE);

        Files.delete(file);
        assertThatThrownBy(fixture::capture).hasMessageContainingAll("testng.xml", "does not exist");
    }

    @Test
    void passing_results_are_not_believed_of_a_class_whose_tests_cannot_be_counted() throws Exception {
        fixture.test("@Test public class WholeTest { public void green() {} public void red() { fail(); } }")
                .results("WholeTest", "green");

        assertThat(fixture.capture().outcomes()).containsEntry("WholeTest.red()", "failed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "m[0](a, b);m[1](c (d))|m[0];m[1]",
                "m[a, [b]](1);m[c](2)|m[0];m[1]",
                "m[7](1);m[0](2)|m[0];m[1]",
                "m[0](7);m[1](1)|m[0];m[1]",
                "m[1](1);m[0](2)|m;m",
                "m(int)[0](5);plain|m[0];plain"
            })
    void rows_in_the_results_of_either_build_tool_get_their_number_unless_it_is_in_doubt(String names, String rows) {
        assertThat(TestNGRows.renamed(Stream.of(names.split(";"))
                        .map(name -> new BuildCase("demo.RowsTest", name, Verdict.PASSED, 0, List.of()))
                        .toList()))
                .extracting(BuildCase::name)
                .containsExactly(rows.split(";"));
    }
}
