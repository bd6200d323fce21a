package io.github.deeprl4fl.driver;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.launch.LockedFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The driver as the plugins run it: in a JVM of its own. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class DriverProcessTest {
    @TempDir
    Path root;

    static List<Path> jdks() {
        return List.of(Fixture.JDK_8, Fixture.JDK_25);
    }

    private ProcessBuilder driver(Fixture fixture) throws Exception {
        Path request = Files.writeString(root.resolve("request.json"), new Gson().toJson(fixture.compile().request));
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + Files.createDirectories(root.resolve("tmp")),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        request.toString())
                .redirectErrorStream(true)
                .redirectOutput(root.resolve("console.txt").toFile());
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void no_process_outlives_a_driver_that_is_killed(Path jdk) throws Exception {
        Process driver = driver(Fixture.junit4(root)
                        .runOn(jdk)
                        .main("public class Idle { void run() {} }")
                        .test("""
                public class SpawningTest {
                    @Test public void spawns() throws Exception {
                        new ProcessBuilder("sleep", "600").start();
                        new java.io.File("spawned").createNewFile();
                        Thread.sleep(600_000);
                    }
                }
                """))
                .start();
        while (!Files.exists(root.resolve("spawned"))) {
            assertThat(driver.waitFor(100, TimeUnit.MILLISECONDS)).isFalse();
        }
        List<ProcessHandle> descendants = driver.descendants().toList();
        assertThat(descendants).hasSize(2);

        driver.destroyForcibly();

        for (ProcessHandle descendant : descendants) {
            // A dead process that nobody has reaped yet has no command.
            while (descendant.info().command().isPresent()) {
                Thread.sleep(100);
            }
        }
        try (Stream<Path> left = Files.walk(root.resolve("tmp"))) {
            assertThat(left.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allMatch(file -> file.toString().endsWith(".jar") || file.endsWith(".deeprl4fl-lock"));
        }
        // As the next run does.
        LockedFolder.create(root.resolve("tmp"), "deeprl4fl-run-", folder -> {}).close();
        assertThat(root.resolve("tmp")).isEmptyDirectory();
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void secrets_reach_the_tests_and_no_output(Path jdk) throws Exception {
        Fixture fixture = Fixture.junit4(root).runOn(jdk).main("""
                public class Login {
                    static void with(String text) {
                        throw new IllegalStateException("refused " + text + " like inherited-1234");
                    }
                }
                """).test("""
                public class LoginTest {
                    @Test public void logsIn() throws Exception {
                        String arguments = new String(java.nio.file.Files.readAllBytes(java.nio.file.Paths.get("/proc/self/cmdline")));
                        assertFalse(arguments.contains("db.password"));
                        Login.with(System.getProperty("db.password") + "," + System.getenv("apiKey") + "," + System.getenv("CI_TOKEN")
                                + "," + System.getProperty("greeting") + "," + System.getenv("OPENBLAS_NUM_THREADS"));
                    }
                }
                """);
        fixture.suite.jvmArgs.addAll(List.of("-Ddb.password=prop \"1234\\", "-Dgreeting=hello # there"));
        fixture.suite.jvmArgs.add("-javaagent:/nowhere/org.jacoco.agent-runtime.jar=destfile=jacoco.exec");
        fixture.suite.environment.put("apiKey", "built-1234");
        ProcessBuilder driver = driver(fixture);
        driver.environment().put("CI_TOKEN", "inherited-1234");
        driver.environment().put("OPENBLAS_NUM_THREADS", "1");
        driver.environment().put("DEEPRL4FL_USER_OPENBLAS_NUM_THREADS", "");

        assertThat(driver.start().waitFor()).isZero();

        assertThat(outputs(fixture))
                .noneMatch(text -> text.contains("-1234") || text.contains("1234\\"))
                .anyMatch(text -> text.contains("refused ****,****,****,hello # there,null like ****"));
        assertThat(root.resolve("tmp")).isEmptyDirectory();
    }

    private List<String> outputs(Fixture fixture) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String file : List.of("console.txt", "out/report.json", "out/index.html")) {
            texts.add(Files.readString(root.resolve(file)));
        }
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(fixture.recordFile()))) {
            while (zip.getNextEntry() != null) {
                texts.add(new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return texts;
    }
}
