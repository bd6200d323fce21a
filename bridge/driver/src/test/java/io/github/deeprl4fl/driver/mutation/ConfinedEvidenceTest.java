package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.jvm.Kernel;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.driver.testing.Listener;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which tests keep their mutants under confinement, and what is said of those that cannot. */
class ConfinedEvidenceTest {
    private static final String FAULT = "return net - 1;";

    private static final String BUSY_TEST = """
            public class BusyTest {
                @Test public void log() throws Exception {
                    java.util.logging.Handler log = new java.util.logging.FileHandler("tax.log", true);
                    log.setFormatter(new java.util.logging.SimpleFormatter());
                    log.publish(new java.util.logging.LogRecord(java.util.logging.Level.INFO, "gross=" + Tax.gross(5)));
                    log.close();
                    assertTrue(Files.readString(Path.of("tax.log")).strip().endsWith("gross=4"));
                }
                @Test public void database() throws Exception {
                    try (java.sql.Connection h2 = java.sql.DriverManager.getConnection("jdbc:h2:./data/shop")) {
                        h2.createStatement().execute("drop table if exists t; create table t as select " + Tax.gross(5) + " n");
                        java.sql.ResultSet row = h2.createStatement().executeQuery("select n from t");
                        row.next();
                        assertEquals(4, row.getInt(1));
                    }
                }
                @Test public void mockedFile() throws Exception {
                    File file = org.mockito.Mockito.mock(File.class);
                    org.mockito.Mockito.when(file.length()).thenReturn(4L);
                    Files.writeString(Path.of("after-mock.txt"), "");
                    new File("after-mock.txt").delete();
                    assertFalse(new File("after-mock.txt").exists());
                    assertEquals(file.length(), Tax.gross(5));
                }
                @Test public void mockedFiles() throws Exception {
                    try (var files = org.mockito.Mockito.mockStatic(Files.class); var out = new FileWriter("mocked.txt")) {
                        files.verifyNoInteractions();
                    }
                    assertEquals(4, Tax.gross(5));
                }
                @Test public void manyServers() throws Exception {
                    for (int round = 0; round < 200; round++) {
                        try (ServerSocket server = new ServerSocket()) {
                            server.setReuseAddress(false);
                            server.bind(new InetSocketAddress("127.0.0.1", 0));
                            try (Socket client = new Socket("127.0.0.1", server.getLocalPort())) { server.accept().close(); }
                        }
                    }
                    assertNotEquals(0, Tax.gross(5));
                }
                @Test public void failsBeforeItsCleanUp() throws Exception {
                    assertEquals(6, Tax.gross(5));
                    Files.delete(Path.of("old.txt"));
                }
                @Test public void server() throws Exception {
                    var server = com.sun.net.httpserver.HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
                    server.createContext("/", call -> { call.sendResponseHeaders(196 + Tax.gross(5), -1); call.close(); });
                    server.start();
                    try {
                        URL url = new URL("http://localhost:" + server.getAddress().getPort());
                        assertEquals(200, ((HttpURLConnection) url.openConnection()).getResponseCode());
                    } finally {
                        server.stop(0);
                    }
                }
            }
            """;

    @TempDir
    Path root;

    @AfterEach
    void letTheKernelHelp() {
        System.clearProperty(Kernel.PROPERTY);
    }

    private Fixture project(String tests) throws IOException {
        return Fixture.junit4(root)
                .compiledFor(11)
                .main("public class Tax {\nstatic int gross(int net) {\n" + FAULT + "\n}}")
                .test("public class RedTest { @Test public void red() { assertEquals(6, Tax.gross(5)); } }")
                .test("import java.io.*; import java.net.*; import java.nio.file.*;\n" + tests);
    }

    private static Map<String, String> outcomesOfTheFix(Captured captured) {
        return captured.outcomes(captured.mutant(FAULT, "MATH"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "false"})
    void tests_with_logs_databases_mocks_and_servers_keep_their_mutants(String landlock) throws Exception {
        System.setProperty(Kernel.PROPERTY, landlock);
        Fixture fixture = project(BUSY_TEST);
        fixture.suite.classPath.addAll(Fixture.jars("(mockito|byte-buddy|objenesis|h2).*"));
        fixture.suite.jvmArgs.add("-Xlog:gc:file=gc.log");
        fixture.suite.environment.put("JAVA_TOOL_OPTIONS", "-Dshop='a b' -Xlog:gc:file=gc2.log");
        Files.writeString(root.resolve("old.txt"), "from a run that passed");

        Captured captured = fixture.results("RedTest", "red=failed").captureWithMutants();

        assertThat(outcomesOfTheFix(captured))
                .isEqualTo(Map.of(
                        "RedTest.red()",
                        "passed",
                        "BusyTest.log()",
                        "failed",
                        "BusyTest.database()",
                        "failed",
                        "BusyTest.mockedFile()",
                        "failed",
                        "BusyTest.mockedFiles()",
                        "failed",
                        "BusyTest.manyServers()",
                        "passed",
                        "BusyTest.failsBeforeItsCleanUp()",
                        "passed",
                        "BusyTest.server()",
                        "failed"));
        assertThat(captured.record().manifest().notes()).isEmpty();
        assertThat(root.resolve("old.txt")).exists();
        assertThat(root.resolve("tax.log")).content().contains("gross=4").doesNotContain("gross=6");
    }

    private Fixture projectUsing(Listener service) throws IOException {
        return project("""
                @FixMethodOrder(org.junit.runners.MethodSorters.NAME_ASCENDING)
                public class LiveTest {
                    @Test public void calls() throws Exception {
                        Files.writeString(Path.of("sent.txt"), Tax.gross(5) + " ", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                        new Socket("127.0.0.1", %d).close();
                    }
                    @Test public void checksWithAProcess() throws Exception {
                        Files.writeString(Path.of("checked.txt"), "" + Tax.gross(5));
                        assertEquals(0, new ProcessBuilder("grep", "4", "checked.txt").start().waitFor());
                    }
                    @Test public void computes() throws Exception {
                        Files.writeString(Path.of("kept.txt"), Tax.gross(5) + " ", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                    }
                }
                """.formatted(service.port())).results("RedTest", "red=failed");
    }

    @Test
    void a_test_that_needs_a_service_is_named_and_gets_mutants_only_if_the_user_says_so() throws Exception {
        try (Listener service = new Listener()) {
            Fixture fixture = projectUsing(service);

            Captured confined = fixture.captureWithMutants();

            assertThat(outcomesOfTheFix(confined)).containsOnlyKeys("RedTest.red()", "LiveTest.computes()");
            assertThat(confined.record().manifest().notes())
                    .satisfiesExactlyInAnyOrder(
                            note -> assertThat(note)
                                    .contains(
                                            "against demo.LiveTest.calls(), because",
                                            "connect to 127.0.0.1:" + service.port(),
                                            "unconfinedTests"),
                            note -> assertThat(note)
                                    .contains("against demo.LiveTest.checksWithAProcess(), because", "process"));
            assertThat(root.resolve("sent.txt")).content().doesNotContain("6");

            Captured lifted =
                    fixture.capture(Map.of("mutants", "1000", "unconfinedTests", "LiveTest.calls, *.checks*"));

            assertThat(outcomesOfTheFix(lifted))
                    .containsEntry("LiveTest.calls()", "passed")
                    .containsEntry("LiveTest.checksWithAProcess()", "failed")
                    .hasSize(4);
            assertThat(lifted.record().manifest().notes()).isEmpty();
            assertThat(lifted.stage(Stage.MUTATION).detail()).contains("unconfinedTests");
            assertThat(root.resolve("sent.txt")).content().contains("6");
            assertThat(root.resolve("kept.txt")).content().doesNotContain("6");
        }
    }

    @Test
    void an_integration_suite_reaches_its_services_and_files_stay_protected() throws Exception {
        try (Listener service = new Listener()) {
            Fixture fixture = projectUsing(service);
            fixture.suite.integration = true;

            Captured captured = fixture.capture(Map.of("mutants", "1000", "mutateIntegration", "true"));

            assertThat(outcomesOfTheFix(captured)).containsEntry("LiveTest.calls()", "passed");
            assertThat(Files.readString(root.resolve("sent.txt"))).doesNotContain("6");
        }
    }
}
