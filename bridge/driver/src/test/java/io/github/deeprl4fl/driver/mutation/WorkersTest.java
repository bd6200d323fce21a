package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several JVMs must give the record that one gives. */
class WorkersTest {
    private static final int METHODS = 4;

    @TempDir
    Path root;

    /** Each method has a passing test of its own, which holds one of the resources while it runs. */
    private Fixture project(String... resources) throws IOException {
        Fixture fixture = Fixture.junit4(root).main("public class Sums {\n" + forEachMethod("""
                static int of%d(int n) {
                    int sum = 0;
                    for (int i = 0; i < n; i++) {
                        sum += i %% 3 == 0 ? 2 * i : i - 1;
                    }
                    return sum > 5 ? sum : -sum;
                }
                """) + "}");
        fixture.test("public class RedTest { @Test public void red() { assertEquals(0, %s0); } }"
                .formatted(forEachMethod("Sums.of%d(4) + ")));
        fixture.test("""
                public class Held {
                    static AutoCloseable file(String folder) throws Exception {
                        java.io.File file = new java.io.File(folder, "held-%s");
                        assertTrue("in use", file.createNewFile());
                        return file::delete;
                    }
                    static AutoCloseable port(int port) throws Exception {
                        return new java.net.ServerSocket(port, 0, java.net.InetAddress.getLoopbackAddress());
                    }
                }
                """.formatted(root.getFileName()));
        for (int method = 0; method < METHODS; method++) {
            fixture.test("""
                    public class Green%1$dTest {
                        @Test public void green() throws Exception {
                            try (AutoCloseable held = %2$s) { Thread.sleep(30); assertEquals(7, Sums.of%1$d(4)); }
                        }
                    }
                    """.formatted(method, resources[method % resources.length]));
        }
        return fixture;
    }

    private static String forEachMethod(String text) {
        return IntStream.range(0, METHODS).mapToObj(text::formatted).collect(Collectors.joining());
    }

    private void assertSameWithThreeWorkersAsWithOne(Fixture fixture) throws Exception {
        Captured alone = fixture.capture(Map.of("mutants", "1000", "workers", "1"));
        Captured together = fixture.capture(Map.of("mutants", "1000", "workers", "3"));

        assertThat(alone.record().mutants())
                .hasSizeGreaterThan(60)
                .allMatch(mutant -> mutant.runs().size() == 2);
        assertThat(together.record())
                .usingRecursiveComparison()
                .ignoringFields("manifest.stages.seconds", "tests.micros")
                .isEqualTo(alone.record());
    }

    @Test
    void several_jvms_run_mutants() throws Exception {
        String testNamingItsJvm = """
                public class NamingTest {
                    @Test public void green() {
                        String jvm = java.lang.management.ManagementFactory.getRuntimeMXBean().getName();
                        assertEquals("JVM " + jvm, 28, %s0);
                    }
                }
                """.formatted(forEachMethod("Sums.of%d(4) + "));

        Captured captured = project("null").test(testNamingItsJvm).capture(Map.of("mutants", "1000", "workers", "3"));

        assertThat(captured.record().failures().failures().stream()
                        .map(failure -> String.valueOf(failure.message()).split(" expected")[0])
                        .filter(start -> start.startsWith("JVM "))
                        .distinct())
                .hasSizeGreaterThan(1);
    }

    @Test
    void tests_that_share_a_file_or_a_port_never_meet() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }

        assertSameWithThreeWorkersAsWithOne(project(
                "Held.file(\".\")",
                "Held.file(System.getProperty(\"java.io.tmpdir\"))",
                "Held.port(" + port + ")",
                "null"));
    }
}
