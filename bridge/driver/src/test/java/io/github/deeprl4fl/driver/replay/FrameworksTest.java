package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameworksTest {
    private static final String SIGNS = """
            public class Signs {
                public static int of(int n) {
                    if (n < 0) {
                        return 1;
                    }
                    return n == 0 ? 0 : 1;
                }
                public static void prepare() {
                    System.gc();
                }
                public static void broken() {
                    throw new IllegalStateException("no set-up");
                }
            }
            """;

    @TempDir
    Path root;

    @Test
    void each_jupiter_invocation_is_a_test_with_its_own_lines() throws Exception {
        Fixture fixture = Fixture.jupiter(root).main(SIGNS).test("""
                class SignsTest {
                    @BeforeAll static void once() { Signs.prepare(); }
                    @ParameterizedTest @CsvSource({"3,1", "-3,-1"})
                    void rows(int n, int sign) { assertEquals(sign, Signs.of(n)); }
                    @TestFactory List<DynamicTest> made() {
                        return Arrays.asList(DynamicTest.dynamicTest("a", () -> Signs.of(-1)), DynamicTest.dynamicTest("a", () -> Signs.of(0)));
                    }
                    @Test void assumes() { Assumptions.assumeTrue(Signs.of(0) > 0); }
                    @Test @Disabled void off() { fail(); }
                    @Test @Tag("slow") void tagged() { fail(); }
                    @Test void filtered() { fail(); }
                    @Nested class Inner {
                        @Test @DisplayName("zero, really") void zero() { assertEquals(0, Signs.of(0)); }
                    }
                }
                """).test("""
                class SetUpTest {
                    @BeforeAll static void once() { Signs.broken(); }
                    @Test void never() {}
                }
                """);
        fixture.suite.excludeTags.add("slow");
        fixture.suite.excludeTests.add("SignsTest#filt*");
        fixture.suite.jvmArgs.add("-Djunit.jupiter.execution.parallel.enabled=true");
        fixture.suite.jvmArgs.add("-Djunit.jupiter.execution.parallel.mode.default=concurrent");

        Captured captured = fixture.capture();

        assertThat(captured.outcomes())
                .containsOnly(
                        entry("SignsTest.rows(int, int)[1]", "passed"),
                        entry("SignsTest.rows(int, int)[2]", "failed"),
                        entry("SignsTest.made()[1]", "passed"),
                        entry("SignsTest.made()[2]", "passed"),
                        entry("SignsTest$Inner.zero()", "passed"),
                        entry("SetUpTest (set-up or tear-down)", "failed"));
        assertThat(captured.linesOf("SignsTest.rows(int, int)[1]"))
                .containsExactly("if (n < 0) {", "return n == 0 ? 0 : 1;", "System.gc();", "}");
        assertThat(captured.linesOf("SignsTest.rows(int, int)[2]"))
                .containsExactly("if (n < 0) {", "return 1;", "System.gc();", "}");
        assertThat(captured.linesOf("SignsTest.made()[2]")).doesNotContain("return 1;");
        assertThat(captured.linesOf("SetUpTest (set-up or tear-down)"))
                .containsExactly("throw new IllegalStateException(\"no set-up\");");
    }

    @Test
    void junit_4_rows_and_junit_3_suites_are_replayed_one_test_at_a_time() throws Exception {
        Fixture fixture =
                Fixture.junit4(root).main(SIGNS).test("""
                @RunWith(Parameterized.class)
                public class RowsTest {
                    @Parameterized.Parameters public static Object[][] rows() { return new Object[][] {{3, 1}, {-3, -1}}; }
                    @Parameterized.Parameter(0) public int n;
                    @Parameterized.Parameter(1) public int sign;
                    @Test public void sign() { assertEquals(sign, Signs.of(n)); }
                    @Test public void assumes() { Assume.assumeTrue(false); }
                    @Test @org.junit.experimental.categories.Category(List.class) public void slow() { fail(); }
                }
                """).test("""
                public class OldTest extends junit.framework.TestCase {
                    public static junit.framework.Test suite() {
                        return new junit.extensions.TestSetup(new junit.framework.TestSuite(OldTest.class)) {
                            @Override protected void setUp() { Signs.prepare(); }
                        };
                    }
                    public void testNegative() { assertEquals(-1, Signs.of(-1)); }
                    public void testZero() { assertEquals(0, Signs.of(0)); }
                }
                """).test("""
                @RunWith(Suite.class) @Suite.SuiteClasses({RowsTest.class, OldTest.class})
                public class WholeTest {}
                """).test("public class Helper {}");
        fixture.suite.excludeTags.add("java.util.Collection");

        Captured captured = fixture.captureWithMutants();

        assertThat(captured.outcomes())
                .containsOnly(
                        entry("RowsTest.sign()[0]", "passed"),
                        entry("RowsTest.sign()[1]", "failed"),
                        entry("OldTest.testNegative()", "failed"),
                        entry("OldTest.testZero()", "passed"));
        assertThat(captured.linesOf("OldTest.testZero()"))
                .contains("System.gc();")
                .doesNotContain("return 1;");
        assertThat(captured.outcomes(captured.mutant("return 1;", "PRIMITIVE_RETURNS")))
                .isEqualTo(Map.of("RowsTest.sign()[1]", "failed", "OldTest.testNegative()", "failed"));
    }

    @Test
    void junit_3_and_4_tests_on_threads_of_their_own_take_turns() throws Exception {
        String tests = """
                    %1$s public void testNegative() throws Exception { Thread.sleep(30); assertEquals(-1, Signs.of(-1)); }
                    %1$s public void testZero() throws Exception { Signs.of(0); Thread.sleep(60); }
                }
                """;
        Captured captured = Fixture.junit4(root)
                .main(SIGNS)
                .test("""
                public class ActiveTest extends junit.framework.TestCase {
                    public static junit.framework.Test suite() { return new junit.extensions.ActiveTestSuite(ActiveTest.class); }
                """ + tests.formatted(""))
                .test("""
                @RunWith(ThreadsTest.Threads.class)
                public class ThreadsTest {
                    public static class Threads extends org.junit.runner.Runner {
                        final Runner inner;
                        public Threads(Class<?> type) throws Exception {
                            inner = org.junit.experimental.ParallelComputer.methods()
                                    .getSuite(new org.junit.internal.builders.JUnit4Builder(), new Class<?>[] {type});
                        }
                        public Description getDescription() { return inner.getDescription(); }
                        public void run(org.junit.runner.notification.RunNotifier notifier) { inner.run(notifier); }
                    }
                """ + tests.formatted("@Test"))
                .capture();

        for (String className : new String[] {"ActiveTest", "ThreadsTest"}) {
            assertThat(captured.linesOf(className + ".testNegative()")).containsExactly("if (n < 0) {", "return 1;");
            assertThat(captured.linesOf(className + ".testZero()")).hasSize(2).doesNotContain("return 1;");
        }
    }

    @Test
    void a_thread_that_a_failed_test_leaves_running_counts_for_no_other_and_shutdown_hooks_run() throws Exception {
        Captured captured = Fixture.junit4(root)
                .main(SIGNS)
                .test("""
                @FixMethodOrder(MethodSorters.NAME_ASCENDING)
                public class PollTest {
                    @Test public void a_leaks() { new Thread(() -> { while (true) { Signs.of(-1); } }).start(); fail(); }
                    @Test public void b_waits() throws Exception {
                        java.io.File scratch = new java.io.File("scratch");
                        scratch.createNewFile();
                        scratch.deleteOnExit();
                        Thread.sleep(100);
                    }
                }
                """)
                .results("PollTest", "a_leaks=failed", "b_waits")
                .capture();

        assertThat(captured.outcomes().values()).containsExactly("failed", "passed");
        assertThat(captured.linesOf("PollTest.b_waits()")).isEmpty();
        assertThat(root.resolve("scratch")).doesNotExist();
    }

    @Test
    void a_test_that_exits_or_hangs_fails_with_its_lines_and_spares_the_others() throws Exception {
        Captured captured =
                Fixture.junit4(root).hangingAfter(8000).main("""
                public class Traps {
                    static boolean done;
                    public static void exit() {
                        System.exit(3);
                    }
                    public static void block() throws Exception {
                        Thread.currentThread().join();
                    }
                    public static void spin() {
                        while (!done) { Thread.yield(); }
                    }
                    public static int fine() {
                        return 1;
                    }
                }
                """).test("""
                @FixMethodOrder(MethodSorters.NAME_ASCENDING)
                public class TrapsTest {
                    @Test public void a_exits() { Traps.exit(); }
                    @Test public void b_halts() { System.err.println("last words"); Runtime.getRuntime().halt(1); }
                    @Test(timeout = 500) public void c_spins() { Traps.spin(); }
                    @Test public void d_fine() throws Exception { Thread.sleep(50); Traps.fine(); }
                    @Test public void e_blocks() throws Exception { Traps.block(); }
                }
                """).capture();

        assertThat(captured.outcomes().values())
                .containsExactly("crashed", "crashed", "timed-out", "passed", "timed-out");
        assertThat(captured.linesOf("TrapsTest.a_exits()")).containsExactly("System.exit(3);");
        assertThat(captured.frames(captured.test("TrapsTest.a_exits()").failure()))
                .contains("Traps.exit");
        assertThat(captured.failure(captured.test("TrapsTest.b_halts()").failure())
                        .message())
                .contains("last words");
        assertThat(captured.linesOf("TrapsTest.d_fine()")).containsExactly("return 1;");
        assertThat(captured.frames(captured.test("TrapsTest.e_blocks()").failure()))
                .contains("Traps.block");
    }
}
