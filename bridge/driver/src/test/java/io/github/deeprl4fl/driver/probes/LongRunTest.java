package io.github.deeprl4fl.driver.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A suite that took long in the build is covered with another compiler and other probes. */
class LongRunTest {
    @TempDir
    Path root;

    @Test
    void a_long_run_gives_the_record_that_a_short_one_gives() throws Exception {
        Fixture fixture = Fixture.junit4(root)
                .main("""
                        public class Primes {
                            static final List<Integer> SMALL = Arrays.asList(2, 3, 5);
                            static Set<Integer> lazy;
                            static int count(int below) {
                                if (lazy == null) {
                                    lazy = new HashSet<>(SMALL);
                                }
                                int found = 0;
                                for (int n = 2; n < below; n++) {
                                    found += lazy.contains(n) ? 1 : 0;
                                }
                                %s
                                return found;
                            }
                        }
                        """.formatted("below++;\n".repeat(300)))
                .test("""
                        public class PrimesTest {
                            @Test public void red() { assertEquals(4, Primes.count(8)); }
                            @Test public void none() { assertEquals(0, Primes.count(2)); }
                        }
                        """)
                .compile()
                .results("PrimesTest", "red=failed", "none");
        fixture.suite.jvmArgs.remove("-XX:TieredStopAtLevel=1");
        Captured brief = fixture.capture(Map.of("mutants", "12"));

        Path results = fixture.resultsFile("PrimesTest");
        Files.writeString(results, Files.readString(results).replace("0.01", "1.5"));
        fixture.suite.jvmArgs.add("-Xlog:class+init:file=" + root.resolve("jvm-%p.log"));
        Captured lengthy = fixture.capture(Map.of("mutants", "12"));

        assertThat(root.toFile().listFiles((folder, name) -> name.startsWith("jvm-")))
                .anyMatch(log -> contentOf(log).contains("probe/Stamps"));
        assertThat(brief.record().mutants()).hasSize(12);
        assertThat(lengthy.record())
                .usingRecursiveComparison()
                .ignoringFields("manifest.stages.seconds", "tests.micros")
                .isEqualTo(brief.record());
    }
}
