package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeadJvmTest {
    private static final String SECRET = "made-up-4711";

    @TempDir
    Path root;

    private Fixture fixture;

    @BeforeEach
    void writeTheProject() throws IOException {
        fixture = Fixture.jupiter(root.resolve("it's here"))
                .main("""
                public class Licence {
                    static void check() {
                        System.err.println(System.getProperty("greeting") + " " + System.getenv("PLACE") + " "
                                + System.getProperty("db.password") + " " + new java.io.File("src").exists());
                        System.exit(42);
                    }
                }
                """)
                .test("class LicenceTest { @Test void checks() { Licence.check(); } }");
        fixture.suite.jvmArgs.addAll(List.of("-Dgreeting=it's $HOME", "-Ddb.password=" + SECRET));
        fixture.suite.environment.put("PLACE", "a b");
    }

    @Test
    void a_jvm_that_a_test_ends_leaves_its_output_and_a_command_that_ends_another_the_same_way() throws Exception {
        Captured captured = fixture.capture();

        assertThat(captured.failure(captured.test("LicenceTest.checks()").failure())
                        .message())
                .endsWith("it's $HOME a b **** true");
        String note = captured.record().manifest().notes().get(0);
        assertThat(note).contains("LicenceTest.checks()", "set DB_PASSWORD");
        assertThat(followAdvice(note, 42)).contains("Running demo.LicenceTest.checks()", "it's $HOME a b given true");
    }

    @Test
    void a_jvm_that_will_not_start_is_an_error_with_its_own_words_and_a_command() throws Exception {
        fixture.suite.jvmArgs.add("-XX:+NoSuchFlag");

        String error = catchThrowable(fixture::capture).getMessage();

        assertThat(error).contains("did not start", "NoSuchFlag");
        assertThat(followAdvice(error, 1)).contains("NoSuchFlag");
    }

    private String followAdvice(String advice, int status) throws Exception {
        String command = advice.substring(advice.indexOf("run: ") + "run: ".length());
        Path script = Path.of(command.substring("sh ".length()));
        assertThat(script).content().doesNotContain(SECRET);
        assertThat(Files.getPosixFilePermissions(script.getParent()))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", command).redirectErrorStream(true);
        shell.environment().put("DB_PASSWORD", "given");
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes());
        assertThat(process.waitFor()).as(output).isEqualTo(status);
        Files.move(script.getParent(), root.resolve("cleared away"));
        return output;
    }
}
