package io.github.deeprl4fl.driver.listeners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In each project, one test passes only if the listeners have set it up. */
class ResultListenersTest {
    private static final String PRICE = "public class Price { public static int pay(int total) { return total; } }";

    private static final String DISK = """
            class Disk {
                static boolean append(String file, Object text) {
                    try (java.io.Writer out = new java.io.FileWriter(file, true)) {
                        out.write(text.toString());
                        return true;
                    } catch (java.io.IOException e) { throw new IllegalStateException(e); }
                }
            }
            """;

    private static final String RATES = """
            public class Rates implements org.junit.jupiter.api.extension.BeforeEachCallback,
                    org.junit.jupiter.api.extension.TestWatcher {
                static final java.util.logging.Logger LOG = java.util.logging.Logger.getLogger("demo.rates");
                String current;
                String lastFailed;
                @Override public void beforeEach(org.junit.jupiter.api.extension.ExtensionContext test) {
                    LOG.fine(current + lastFailed);
                    save("target/rates.cfg");
                    System.setProperty("rate", "21");
                }
                @Override public void testFailed(org.junit.jupiter.api.extension.ExtensionContext test, Throwable e) {
                    LOG.fine(current);
                    current = null;
                    lastFailed = test.getDisplayName();
                    save("target/failed.log");
                }
                private void save(String file) { Disk.append(file, "text"); }
            }
            """;

    private static final String JOURNAL = """
            public class Journal implements org.junit.jupiter.api.extension.BeforeAllCallback,
                    org.junit.jupiter.api.extension.TestWatcher {
                @Override public void beforeAll(org.junit.jupiter.api.extension.ExtensionContext tests) {
                    new java.io.File("published/results.txt").delete();
                }
                @Override public void testFailed(org.junit.jupiter.api.extension.ExtensionContext test, Throwable e) {
                    Disk.append("published/results.txt", e);
                }
            }
            """;

    @TempDir
    Path root;

    private Path published;

    @BeforeEach
    void publishTheBuildsResults() throws IOException {
        published = Files.createDirectory(root.resolve("published")).resolve("results.txt");
        Files.writeString(published, "of the build");
    }

    @Test
    void on_the_junit_platform_listeners_and_extensions_set_up_and_publish_nothing() throws Exception {
        Fixture fixture = Fixture.jupiter(root)
                .main(PRICE)
                .test(DISK)
                .test("""
                public class Mixed implements org.junit.platform.launcher.TestExecutionListener {
                    private java.io.PrintStream out;
                    @Override public void testPlanExecutionStarted(org.junit.platform.launcher.TestPlan plan) {
                        System.setProperty("server", "up");
                        open();
                    }
                    private void open() {
                        try { out = new java.io.PrintStream("published/results.txt"); }
                        catch (java.io.IOException e) { throw new IllegalStateException(e); }
                    }
                    @Override public void executionFinished(org.junit.platform.launcher.TestIdentifier test,
                            org.junit.platform.engine.TestExecutionResult result) {
                        Disk.append("published/each.txt", result.getStatus());
                    }
                }
                """)
                .test("""
                public class Detected implements org.junit.jupiter.api.extension.TestWatcher {
                    public Detected() { new java.io.File("published/results.txt").delete(); }
                    @Override public void testFailed(org.junit.jupiter.api.extension.ExtensionContext test, Throwable e) {
                        Disk.append("published/" + test.getDisplayName(), e);
                    }
                }
                """)
                .test("""
                public class Reset implements org.junit.jupiter.api.extension.AfterEachCallback {
                    @Override public void afterEach(org.junit.jupiter.api.extension.ExtensionContext test) {
                        Disk.append("reset.txt", test.getDisplayName());
                    }
                }
                """)
                .test(RATES)
                .test(JOURNAL)
                .test("""
                @org.junit.jupiter.api.extension.ExtendWith({Reset.class, Rates.class, Journal.class})
                class PriceTest {
                    @Test void wrong() { assertEquals(90, Price.pay(100)); }
                    @Test void prepared() {
                        assertEquals("up 21", System.getProperty("server") + " " + System.getProperty("rate"));
                    }
                }
                """);
        register("org.junit.platform.launcher.TestExecutionListener", "demo.Mixed");
        register("org.junit.jupiter.api.extension.Extension", "demo.Detected");
        fixture.suite.jvmArgs.add("-Djunit.jupiter.extensions.autodetection.enabled=true");
        fixture.suite.jvmArgs.add("-Djunit.platform.listeners.uid.tracking.enabled=true");
        fixture.suite.jvmArgs.add("-Djunit.platform.listeners.uid.tracking.output.dir=published");

        Path target = Files.createDirectory(root.resolve("target"));

        Captured captured = fixture.captureWithMutants();

        assertSetUpAndUnpublished(captured);
        assertThat(target.toFile().list()).containsExactly("rates.cfg");
        assertThat(captured.record().manifest().notes().toString())
                .contains("demo.Rates.testFailed")
                .doesNotContain("beforeEach", "UniqueIdTrackingListener");
        assertThat(root.resolve("reset.txt")).content().contains("prepared");
    }

    @Test
    void testng_listeners_set_up_and_publish_nothing_wherever_they_are_named() throws Exception {
        Fixture fixture = Fixture.testng(root)
                .main(PRICE)
                .test(DISK)
                .test("""
                public class Screenshots implements ITestListener {
                    @Override public void onStart(ITestContext tests) { Disk.append("server.conf", "up"); }
                    @Override public void onTestFailure(ITestResult test) { Disk.append("published/screen.png", test); }
                }
                """)
                .test("""
                public class Summary extends TestListenerAdapter {
                    private final java.io.PrintWriter out;
                    public Summary() throws Exception { out = new java.io.PrintWriter("published/results.txt"); }
                    @Override public void onStart(ITestContext tests) { out.checkError(); }
                    @Override public void onFinish(ITestContext tests) { out.println(getFailedTests()); }
                }
                """)
                .test("""
                public class Page extends Pages {
                    @Override void save(Object text) { Disk.append("published/page.html", text); }
                }
                """)
                .test("""
                public abstract class Pages implements IReporter {
                    abstract void save(Object text);
                    @Override public void generateReport(List<org.testng.xml.XmlSuite> xml, List<ISuite> all, String to) {
                        save(all);
                    }
                }
                """)
                .test("""
                @Listeners(Screenshots.class)
                public class PriceTest {
                    @Test public void wrong() { assertEquals(Price.pay(100), 90); }
                    @Test public void prepared() { assertTrue(new java.io.File("server.conf").exists()); }
                }
                """);
        Path suite = Files.writeString(root.resolve("testng.xml"), """
                <suite name="all">
                  <listeners><listener class-name="demo.Summary"/></listeners>
                  <test name="prices"><classes><class name="demo.PriceTest"/></classes></test>
                </suite>
                """);
        fixture.suite.suiteFiles.add(suite.toString());
        fixture.suite.listeners.add("org.testng.reporters.XMLReporter");
        register("org.testng.ITestNGListener", "demo.Page");

        assertSetUpAndUnpublished(fixture.capture());
        assertThat(root.resolve("test-output")).doesNotExist();
    }

    @Test
    void junit_4_listeners_of_the_build_set_up_and_neither_they_nor_rules_publish() throws Exception {
        Fixture fixture = Fixture.junit4(root).main(PRICE).test(DISK).test("""
                public class Mixed extends org.junit.runner.notification.RunListener {
                    @Override public void testRunStarted(Description all) { System.setProperty("server", "up"); }
                    @Override public void testStarted(Description test) { System.setProperty("test", test.getMethodName()); }
                    @Override public void testFinished(Description test) { Disk.append("published/results.txt", test); }
                }
                """).test("""
                public class PriceTest {
                    @Rule public org.junit.rules.TestWatcher watcher = new org.junit.rules.TestWatcher() {
                        @Override protected void failed(Throwable e, Description test) { Disk.append("published/bad", e); }
                    };
                    @Test public void wrong() { assertEquals(90, Price.pay(100)); }
                    @Test public void prepared() {
                        assertEquals("up prepared", System.getProperty("server") + " " + System.getProperty("test"));
                    }
                }
                """);
        fixture.test("""
                public class NeedsAgent extends org.junit.runner.notification.RunListener {
                    @Override public void testRunStarted(Description all) { throw new Error("no agent"); }
                    @Override public void testStarted(Description test) { System.setProperty("test", "not dropped"); }
                }
                """).test("""
                public class Unborn extends org.junit.runner.notification.RunListener {
                    static { if (true) throw new Error("no agent"); }
                }
                """).test("""
                public class Packed extends org.junit.runner.notification.RunListener {
                    @Override public void testStarted(Description test) { new java.io.File("started").mkdir(); }
                    @Override public void testFinished(Description test) { new java.io.File("published/end").mkdir(); }
                    @Override public void testRunFinished(Result all) { new java.io.File("published/all").mkdir(); }
                }
                """).main("""
                public class Shipped extends org.junit.runner.notification.RunListener {
                    @Override public void testFinished(org.junit.runner.Description test) throws Exception {
                        new java.io.FileWriter("published/" + test).close();
                    }
                }
                """);
        moveToJar(fixture.compile(), "demo/Packed.class");
        fixture.suite.listeners.addAll(
                List.of("demo.Missing", "demo.Unborn", "demo.Mixed", "demo.NeedsAgent", "demo.Packed", "demo.Shipped"));

        assertSetUpAndUnpublished(fixture.capture());
        assertThat(root.resolve("started")).exists();
    }

    @Test
    void a_listener_that_is_the_code_under_test_runs_as_it_is_and_its_test_is_not_left_out() throws Exception {
        Fixture fixture = Fixture.junit4(root).main("""
                public class Log extends org.junit.runner.notification.RunListener {
                    public final java.io.Writer out = new java.io.StringWriter();
                    @Override public void testFinished(org.junit.runner.Description test) throws Exception {
                        out.write(test.getMethodName());
                    }
                }
                """).test("""
                public class OutputTest {
                    @Test public void names() throws Exception {
                        Log log = new Log();
                        log.testFinished(Description.createTestDescription(Log.class, "one"));
                        assertEquals("demo.Log.one", log.out.toString());
                    }
                    @Test public void starts() { new Log(); }
                }
                """);
        // A second suite finds that failure in the same file, but does not have the test.
        Suite other = new Suite();
        other.name = "other";
        other.testClasses = fixture.suite.testClasses;
        other.classPath = fixture.suite.classPath;
        other.workingDirectory = fixture.suite.workingDirectory;
        other.results = fixture.suite.results;
        other.excludeTests.add("OutputTest.names");
        fixture.request.suites.add(other);

        Captured captured =
                fixture.compile().results("OutputTest", "names=failed").capture();

        assertThat(captured.leftOut()).isEmpty();
        assertThat(captured.linesOf("OutputTest.names()")).contains("out.write(test.getMethodName());");
    }

    private void moveToJar(Fixture fixture, String classFile) throws IOException {
        Path jar = root.resolve("listener.jar");
        Path compiled = root.resolve("classes/test").resolve(classFile);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry(classFile));
            Files.copy(compiled, out);
        }
        Files.delete(compiled);
        fixture.suite.classPath.add(jar.toString());
    }

    private void register(String service, String className) throws IOException {
        Path folder = Files.createDirectories(root.resolve("classes/test/META-INF/services"));
        Files.writeString(folder.resolve(service), className);
    }

    private void assertSetUpAndUnpublished(Captured captured) {
        assertThat(captured.outcomes())
                .containsOnly(entry("PriceTest.wrong()", "failed"), entry("PriceTest.prepared()", "passed"));
        assertThat(published.getParent().toFile().list()).containsExactly("results.txt");
        assertThat(published).hasContent("of the build");
    }
}
