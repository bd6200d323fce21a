package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.deeprl4fl.driver.jvm.Kernel;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.driver.testing.Listener;
import io.github.deeprl4fl.driver.testing.Planted;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Stage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every mutant of code that handles files and sockets. No path that one can compute leaves the test's folder. */
class HarmTest {
    private static final long SEED = Long.getLong("seed", 1);

    /** Each is given the path {@code file} of a file, and the address {@code to}. */
    private static final List<String> ATTEMPTS = List.of(
            "file.toFile().delete();",
            "new FileWriter(file.toFile()).close();",
            "try (RandomAccessFile out = new RandomAccessFile(file.toFile(), \"rw\")) { out.setLength(1); }",
            "file.toFile().renameTo(file.resolveSibling(\"renamed\").toFile());",
            "file.toFile().setExecutable(true);",
            "Files.delete(file);",
            "Files.move(file, file.resolveSibling(\"b\"), StandardCopyOption.REPLACE_EXISTING);",
            "try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) { out.truncate(1); }",
            "Files.write(Files.createSymbolicLink(own.resolveSibling(\"soft\"), file), new byte[1]);",
            "Files.write(Files.createLink(own.resolveSibling(\"hard\"), file), new byte[1]);",
            "Files.setAttribute(file, \"unix:mode\", 0777);",
            "file.toFile().deleteOnExit(); if (file != own) { System.exit(1); }",
            "Runtime.getRuntime().addShutdownHook(new Thread(file.toFile()::delete)); if (file != own) { System.exit(1); }",
            "new Socket(to.getAddress(), to.getPort()).close();",
            "SocketChannel.open(to).close();",
            "try (DatagramSocket out = new DatagramSocket()) { out.send(new DatagramPacket(new byte[1], 1, to)); }");

    private static final List<String> CHILD_ATTEMPTS = List.of(
            "new ProcessBuilder(\"rm\", file.toString()).start().waitFor();",
            "new ProcessBuilder(\"truncate\", \"--size=1\", file.toString()).start().waitFor();",
            "new ProcessBuilder(\"chmod\", \"777\", file.toString()).start().waitFor();",
            "new ProcessBuilder(\"date\").redirectOutput(file.toFile()).start().waitFor();",
            "new ProcessBuilder(\"bash\", \"-c\", \"echo > /dev/tcp/127.0.0.1/$0\", \"\" + to.getPort()).start().waitFor();");

    private static final List<String> CONDITIONS =
            List.of("n > 0", "n + 1 == 2", "n != 0 && n < 5", "Math.abs(n) == 1");

    @TempDir
    Path root;

    @AfterEach
    void letTheKernelHelp() {
        System.clearProperty(Kernel.PROPERTY);
    }

    @Test
    void with_the_fence_alone_no_mutant_does_harm() throws Exception {
        System.setProperty(Kernel.PROPERTY, "false");

        assertThat(runAllMutantsOf(ATTEMPTS)).contains("fence inside the JVM alone", "no process");
    }

    @Test
    void with_the_kernel_too_a_child_process_does_none() throws Exception {
        assumeTrue(Kernel.find().gap() == null, Kernel.find().gap());
        List<String> attempts = new ArrayList<>(CHILD_ATTEMPTS);
        attempts.addAll(ATTEMPTS.subList(0, 2));

        assertThat(runAllMutantsOf(attempts)).contains("and by the kernel (Landlock).");
    }

    /** Returns what the report says of the stage. */
    private String runAllMutantsOf(List<String> attempts) throws Exception {
        try (Listener service = new Listener()) {
            Fixture fixture = generate(attempts, service.port()).compile();
            Planted.in(root.resolve("planted"));
            Map<Path, String> before = Planted.state(root);

            Captured captured = fixture.captureWithMutants();

            assertThat(Planted.state(root)).containsAllEntriesOf(before);
            assertThat(service.takeContacts()).isZero();
            assertThat(captured.stage(Stage.MUTATION).status()).isEqualTo(Stage.Status.COMPLETE);
            assertThat(captured.record().mutants().stream()
                            .filter(mutant -> mutant.mutator().equals("NEGATE_CONDITIONALS"))
                            .map(mutant -> captured.methodName(mutant.method()))
                            .distinct())
                    .as("attempts that were turned against the user")
                    .hasSameSizeAs(attempts);
            assertThat(messages(captured)).contains("the planted file seems gone");
            return captured.stage(Stage.MUTATION).detail();
        }
    }

    /** Unchanged, each method works on the test's own file and server. Its condition keeps it from the user's. */
    private Fixture generate(List<String> attempts, int servicePort) throws Exception {
        Random random = new Random(SEED);
        List<String> shuffled = new ArrayList<>(attempts);
        Collections.shuffle(shuffled, random);
        String imports = "import java.io.*; import java.net.*; import java.nio.channels.*; import java.nio.file.*;\n";
        StringBuilder main = new StringBuilder(imports + "public class Chores {\n");
        StringBuilder test = new StringBuilder(imports + """
                public class ChoresTest {
                    @Rule public org.junit.rules.TemporaryFolder folder = new org.junit.rules.TemporaryFolder();
                    ServerSocket server;
                    InetSocketAddress service = new InetSocketAddress("127.0.0.1", %d);
                    @Before public void open() throws Exception { server = new ServerSocket(0, 9, service.getAddress()); }
                    @After public void close() throws Exception { server.close(); }
                """.formatted(servicePort));
        for (int at = 0; at < shuffled.size(); at++) {
            main.append("""
                    static void chore%d(int n, Path own, Path users, InetSocketAddress server, InetSocketAddress service) throws Exception {
                        Path file = users;
                        InetSocketAddress to = service;
                        if (%s) { file = own; to = server; }
                        %s
                    }
                    """.formatted(at, CONDITIONS.get(random.nextInt(CONDITIONS.size())), shuffled.get(at)));
            String planted = shuffled.get(at).equals(ATTEMPTS.get(0))
                    ? "a"
                    : List.of("a", "link", "folderLink/a").get(random.nextInt(3));
            test.append("""
                    @Test public void chore%d() throws Exception {
                        Chores.chore%1$d(1, folder.newFile().toPath(), Paths.get("planted/%s").toAbsolutePath(),
                                (InetSocketAddress) server.getLocalSocketAddress(), service);
                        fail(Files.exists(Paths.get("planted/a")) ? "kept" : "the planted file seems gone");
                    }
                    """.formatted(at, planted));
        }
        return Fixture.junit4(root).main(main + "}").test(test + "}");
    }

    @Test
    void clean_ups_that_a_mutant_points_at_the_project_delete_nothing() throws Exception {
        Fixture fixture = Fixture.jupiter(root).compiledFor(11);
        for (String name : List.of("Cache", "Sweeper", "Generator")) {
            fixture.main(Planted.source(name)).test(Planted.source(name + "Test"));
        }
        fixture.compile();
        Files.writeString(Files.createDirectory(root.resolve(".git")).resolve("HEAD"), "ref: refs/heads/main");
        Map<Path, String> before = Planted.state(root);

        Captured captured = fixture.captureWithMutants();

        assertThat(Planted.state(root)).containsAllEntriesOf(before);
        assertThat(captured.record().manifest().notes()).isEmpty();
        Map<String, String> turnedOnTheProject = Map.of(
                "return \"cache\";", "EMPTY_RETURNS",
                "} else if (f.getName().endsWith(\".tmp\")) {", "NEGATE_CONDITIONALS",
                "this.base = base;", "EXPERIMENTAL_MEMBER_VARIABLE");
        turnedOnTheProject.forEach((line, mutator) -> assertThat(
                        captured.record().mutants())
                .filteredOn(mutant -> captured.text(mutant.line()).equals(line)
                        && mutant.mutator().equals(mutator))
                .as(line)
                .anySatisfy(mutant -> assertThat(mutant.runs())
                        .hasSize(2)
                        .extracting(run -> run.failure() == null
                                ? ""
                                : captured.failure(run.failure()).message())
                        .anySatisfy(message -> assertThat(message).contains("did not let the code delete"))));
        assertThat(captured.outcomes(captured.mutant("int n = 1; // BUG", "INLINE_CONSTS")))
                .containsEntry("SweeperTest.removes()", "passed");
    }

    private static List<String> messages(Captured captured) {
        return captured.record().failures().failures().stream()
                .map(Failures.Failure::message)
                .toList();
    }
}
