package io.github.deeprl4fl.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver in a mount namespace of its own, where one of its folders is a tiny file system. */
@Timeout(300)
class FullDiskTest {
    private static final String ON_A_SMALL_DISK = """
            disk=$1; mount -t tmpfs -o "size=$2" tmpfs "$disk" || exit 99
            shift 2; "$@"; status=$?
            ls -A out > left.txt; exit $status
            """;

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({"tmp, 4k", "out, 4k", "out, 16k"})
    void a_full_disk_is_an_error_that_says_so_and_leaves_no_half_of_a_report(String folder, String size)
            throws Exception {
        assumeTrue(new ProcessBuilder("unshare", "-rm", "true").start().waitFor() == 0, "needs a mount namespace");
        Fixture fixture = Fixture.junit4(root)
                .main("public class Tax { static int rate() { return 7; } }")
                .test("public class TaxTest { @Test public void rate() { assertEquals(1, Tax.rate()); } }")
                .results("TaxTest", "rate=failed")
                .compile();
        fixture.request.options.put("mutants", "0");
        Files.writeString(root.resolve("request.json"), new Gson().toJson(fixture.request));
        Files.createDirectories(root.resolve("out"));
        String temporary = "-Djava.io.tmpdir=" + Files.createDirectories(root.resolve("tmp"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder command = new ProcessBuilder("unshare", "-rm", "sh", "-c", ON_A_SMALL_DISK, "sh", folder, size);
        command.command()
                .addAll(List.of(java, "-XX:TieredStopAtLevel=1", temporary, Main.class.getName(), "request.json"));
        command.environment().put("CLASSPATH", System.getProperty("java.class.path"));

        Process driver =
                command.directory(root.toFile()).redirectErrorStream(true).start();
        String output = new String(driver.getInputStream().readAllBytes());

        assertThat(driver.waitFor()).as(output).isEqualTo(1);
        assertThat(output).contains("error: ", "No space left on device").doesNotContain("\tat ");
        assertThat(root.resolve("left.txt")).content().doesNotContain("partial");
    }
}
