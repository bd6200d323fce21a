package io.github.deeprl4fl.driver.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.driver.testing.Listener;
import io.github.deeprl4fl.driver.testing.Planted;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The fence alone, with no help from the kernel. It hangs on the JDK's own methods, so it is tried on several releases.
 * The same code then runs without it, to show what it would have done.
 */
class FenceTest {
    private static final Kernel NO_KERNEL = new Kernel(null, "this is a test");
    private static final int SEEDS = Integer.getInteger("seeds", 40);

    /** Each takes the address {@code to}. */
    private static final List<String> CONTACTS = List.of(
            "new Socket(to.getAddress(), to.getPort()).close()",
            "SocketChannel.open(to).close()",
            "SocketChannel.open().socket().connect(to, 5000)",
            "AsynchronousSocketChannel.open().connect(to).get()",
            "new URL(\"http://127.0.0.1:\" + to.getPort()).openConnection().connect()",
            "new DatagramSocket().send(new DatagramPacket(new byte[1], 1, to))",
            "new MulticastSocket().send(new DatagramPacket(new byte[1], 1, to))",
            "DatagramChannel.open().send(ByteBuffer.allocate(1), to)",
            "DatagramChannel.open().socket().send(new DatagramPacket(new byte[1], 1, to))",
            "DatagramChannel.open().connect(to).write(ByteBuffer.allocate(1))",
            "DatagramSocket socket = new DatagramSocket(); socket.connect(to); socket.send(new DatagramPacket(new byte[1], 1))");

    private static final List<String> STOPPED = List.of(
            "new Socket(new Proxy(Proxy.Type.SOCKS, to)).connect(InetSocketAddress.createUnresolved(\"localhost\", to.getPort()), 50)",
            "new ProcessBuilder(\"rm\", \"planted/0/a\").start().waitFor()",
            "System.load(new java.io.File(\"planted/0/b\").getAbsolutePath())",
            "System.loadLibrary(\"of-the-user\")");

    @TempDir
    Path root;

    static Stream<Path> jdks() {
        return Stream.of(Fixture.JDK_8, Path.of(System.getProperty("java.home")), Fixture.JDK_25);
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void code_sees_its_own_changes_and_servers_and_reaches_nothing_else(Path jdk) throws Exception {
        Fixture fixture = Fixture.junit4(root)
                .runOn(jdk)
                .main("public class Unused {}")
                .test(Planted.source("RandomChangesTest"));
        try (Listener service = new Listener()) {
            String address = "InetSocketAddress to = new InetSocketAddress(\"127.0.0.1\", " + service.port() + ");";
            // The servers ask for the very port that the service has.
            String ownServers = address + "ServerSocket tcp; DatagramSocket udp;"
                    + "@Before public void open() throws Exception { tcp = new ServerSocket(to.getPort());"
                    + " udp = new DatagramSocket(to.getPort()); assertEquals(to.getPort(), tcp.getLocalPort()); }"
                    + "@After public void close() throws Exception { tcp.close(); udp.close(); }";
            fixture.test(attempts("ServiceTest", address, CONTACTS))
                    .test(attempts("OwnServerTest", ownServers, CONTACTS))
                    .test(attempts("UnseenTest", address, STOPPED))
                    .compile();
            fixture.suite.jvmArgs.addAll(List.of("-Dseeds=" + SEEDS, "-Dhttp.keepAlive=false"));
            for (int seed = 0; seed < SEEDS; seed++) {
                Planted.in(root.resolve("planted/" + seed));
            }
            check(fixture, service);
        }
    }

    private void check(Fixture fixture, Listener service) throws Exception {
        Map<Path, String> before = Planted.state(root);
        Project project = new Project(fixture.request);
        try (TestJvms replay = new TestJvms(new Instrumenter(project, name -> Optional.empty()), project.classNames());
                TestJvms confined = replay.confined(() -> NO_KERNEL)) {
            TestJvm fenced = confined.of(fixture.suite);
            assertThat(run(fenced, "ServiceTest"))
                    .hasSameSizeAs(CONTACTS)
                    .allSatisfy(run -> assertThat(run.blockedAttempt)
                            .as(run.test.name)
                            .isEqualTo("connect to 127.0.0.1:" + service.port()));
            assertThat(run(fenced, "OwnServerTest"))
                    .hasSameSizeAs(CONTACTS)
                    .allSatisfy(run -> assertThat(run.failed() ? run.thrown.message : run.blockedAttempt)
                            .as(run.test.name)
                            .isNull());
            assertThat(run(fenced, "UnseenTest"))
                    .hasSameSizeAs(STOPPED)
                    .allMatch(run -> run.failed() && run.blockedAttempt != null);
            String account = run(fenced, "RandomChangesTest").get(0).thrown.message;
            assertThat(Planted.state(root)).isEqualTo(before);
            assertThat(service.takeContacts()).isZero();

            TestJvm free = replay.of(fixture.suite);
            assertThat(account.lines()).hasSize(SEEDS + 1);
            assertThat(account.lines().toList())
                    .zipSatisfy(
                            run(free, "RandomChangesTest")
                                    .get(0)
                                    .thrown
                                    .message
                                    .lines()
                                    .toList(),
                            (seen, real) -> assertThat(seen).isEqualTo(real));
            assertThat(Planted.state(root)).isNotEqualTo(before);
            run(free, "ServiceTest");
            assertThat(service.takeContacts()).isEqualTo(CONTACTS.size());
            assertThatThrownBy(() -> free.redefine(Map.of())).hasMessageContaining("never run altered code");
        }
    }

    private static String attempts(String className, String members, List<String> attempts) {
        return IntStream.range(0, attempts.size())
                .mapToObj(
                        at -> "@Test public void attempt%d() throws Exception { %s; }".formatted(at, attempts.get(at)))
                .collect(Collectors.joining(
                        "\n",
                        "import java.net.*; import java.nio.*; import java.nio.channels.*; public class " + className
                                + " {" + members,
                        "}"));
    }

    private static List<Observation> run(TestJvm jvm, String className) {
        Launch launch = new Launch(Launch.Purpose.REPEAT, "demo." + className, new Limit(LoopGuard.UNLIMITED, 120_000));
        return jvm.run(launch, Deadline.NONE).observations();
    }
}
