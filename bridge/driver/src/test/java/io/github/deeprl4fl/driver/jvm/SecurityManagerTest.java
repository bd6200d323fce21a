package io.github.deeprl4fl.driver.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.driver.testing.Postage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests pass only if the policy allows and forbids what it does in the build, also where the fence moves files and ports. */
class SecurityManagerTest {
    private static final String ATTEMPTS = """
            import java.io.File;
            import java.net.*;
            import java.nio.file.*;
            import java.util.concurrent.Callable;
            public class Attempts {
                public static void check() throws Exception {
                    Path allowed = Paths.get("allowed/note").toAbsolutePath();
                    Path kept = Paths.get("kept/note").toAbsolutePath();
                    Files.write(allowed, new byte[1]);
                    Files.newDirectoryStream(allowed.getParent()).close();
                    if (!allowed.toFile().delete() || Files.size(kept) != 4) throw new IllegalStateException();
                    new ServerSocket(0, 1, InetAddress.getLoopbackAddress()).close();
                    forbidden(() -> Files.write(kept, new byte[1]));
                    forbidden(() -> Files.deleteIfExists(kept));
                    forbidden(() -> new File("kept/new").createNewFile());
                    forbidden(() -> Files.newDirectoryStream(Paths.get("src")));
                }
                private static void forbidden(Callable<?> attempt) throws Exception {
                    try {
                        attempt.call();
                    } catch (SecurityException expected) {
                        return;
                    }
                    throw new IllegalStateException("allowed");
                }
            }
            """;

    private static final String TESTS = """
            public class PostageTest {
                %s
                @Test public void kilogram() throws Exception { Attempts.check(); assertEquals(810, new Postage().cost(1000)); }
                @Test public void light() throws Exception { Attempts.check(); assertEquals(302, new Postage().cost(200)); }
            }
            """;

    @TempDir
    Path root;

    @Test
    void a_policy_on_the_command_line() throws Exception {
        check(withPolicy());
    }

    @Test
    void a_policy_on_java_8() throws Exception {
        check(withPolicy().runOn(Fixture.JDK_8));
    }

    @Test
    void a_manager_that_a_test_installs_and_leaves() throws Exception {
        check(Fixture.junit4(root).test(TESTS.formatted("""
                static {
                    System.setSecurityManager(new SecurityManager() {
                        @Override public void checkPermission(java.security.Permission wanted) {
                            String name = wanted.getName();
                            boolean changes = wanted instanceof java.io.FilePermission && !wanted.getActions().equals("read");
                            if (changes && (!name.endsWith("allowed/note") || name.contains("copies"))
                                    || name.equals("src") || name.startsWith("exitVM")) throw new SecurityException(name);
                        }
                    });
                }
                """)));
    }

    private Fixture withPolicy() throws Exception {
        Fixture fixture = Fixture.junit4(root).test(TESTS.formatted(""));
        String trusted = fixture.suite.classPath.stream()
                .filter(entry -> !entry.endsWith("main"))
                .map(entry -> "grant codeBase \"file:%s%s\" { permission java.security.AllPermission; };"
                        .formatted(entry, entry.endsWith(".jar") ? "" : "/"))
                .collect(Collectors.joining("\n"));
        Files.writeString(root.resolve("test.policy"), trusted + """
                grant {
                    permission java.util.PropertyPermission "user.dir", "read";
                    permission java.io.FilePermission "${user.dir}/allowed", "read";
                    permission java.io.FilePermission "${user.dir}/allowed/-", "read,write,delete";
                    permission java.io.FilePermission "${user.dir}/kept/-", "read";
                };
                """);
        fixture.suite.jvmArgs.addAll(List.of("-Djava.security.manager", "-Djava.security.policy=test.policy"));
        return fixture;
    }

    private void check(Fixture fixture) throws Exception {
        Files.createDirectory(root.resolve("allowed"));
        Path kept =
                Files.writeString(Files.createDirectory(root.resolve("kept")).resolve("note"), "kept");

        Captured captured = fixture.main(Postage.SOURCE)
                .main(ATTEMPTS)
                .results("PostageTest", "kilogram=failed", "light")
                .captureWithMutants();

        assertThat(captured.failure(captured.test("PostageTest.kilogram()").failure())
                        .message())
                .isEqualTo("expected:<810> but was:<310>");
        Postage.assertMutantsWork(captured, 2);
        assertThat(kept).hasContent("kept");
    }
}
