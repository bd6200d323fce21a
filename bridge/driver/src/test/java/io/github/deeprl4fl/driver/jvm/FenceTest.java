package io.github.deeprl4fl.driver.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The fence hangs on the JDK's own methods, so it is tried on the oldest and the newest. */
class FenceTest {
    private static final List<String> ALLOWED = List.of(
            "Files.readAllBytes(kept); new RandomAccessFile(kept.toFile(), \"r\").close()",
            "Files.delete(Files.write(Files.createTempFile(\"own\", null), new byte[1]))",
            "new FileWriter(File.createTempFile(\"own\", null)).close()");

    private static final List<String> STOPPED = List.of(
            "new FileWriter(kept.toFile()).close()",
            "new RandomAccessFile(\"shared/kept\", \"rw\").setLength(0)",
            "kept.toFile().delete()",
            "File.createTempFile(\"new\", null, new File(\"shared\"))",
            "new File(\"shared/a/b\").mkdirs()",
            "Files.write(kept, new byte[0])",
            "Files.createFile(Paths.get(\"shared/new\"))",
            "Files.move(kept, Paths.get(System.getProperty(\"java.io.tmpdir\"), \"moved\"))",
            "java.nio.channels.FileChannel.open(kept, StandardOpenOption.WRITE).truncate(0)",
            "new ServerSocket(0, 0, InetAddress.getLoopbackAddress()).close()",
            "java.nio.channels.ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))",
            "Runtime.getRuntime().exec(new String[] {System.getProperty(\"java.home\") + \"/bin/java\", \"-version\"})");

    @TempDir
    Path root;

    static Stream<Path> jdks() {
        return Stream.of(Fixture.JDK_8, Fixture.JDK_25);
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void a_fenced_jvm_ends_before_it_touches_anything_shared(Path jdk) throws Exception {
        List<String> deeds = Stream.concat(ALLOWED.stream(), STOPPED.stream()).toList();
        String methods = IntStream.range(0, deeds.size())
                .mapToObj(at -> "@Test public void deed%d() throws Exception { %s; }".formatted(at, deeds.get(at)))
                .collect(Collectors.joining("\n"));
        Fixture fixture = Fixture.junit4(root)
                .runOn(jdk)
                .main("public class Unused {}")
                .test("import java.io.*; import java.net.*; import java.nio.file.*;\n"
                        + "public class DeedsTest { Path kept = Paths.get(\"shared/kept\");\n" + methods + "}")
                .compile();
        Path kept =
                Files.writeString(Files.createDirectory(root.resolve("shared")).resolve("kept"), "as it was");
        Project project = new Project(fixture.request);

        List<String> stopped = new ArrayList<>();
        try (TestJvms first = new TestJvms(new Instrumenter(project, name -> Optional.empty()), project.classNames());
                TestJvms fenced = first.fenced()) {
            for (int at = 0; at < deeds.size(); at++) {
                Launch launch =
                        new Launch(Launch.Purpose.REPEAT, "demo.DeedsTest", new Limit(LoopGuard.UNLIMITED, 60_000));
                launch.onlyMethods.add("deed" + at);
                try {
                    assertThat(fenced.of(fixture.suite)
                                    .run(launch, Deadline.NONE)
                                    .observations())
                            .singleElement()
                            .matches(run -> !run.failed(), deeds.get(at));
                } catch (Fenced e) {
                    stopped.add(deeds.get(at));
                }
            }
        }

        assertThat(stopped).isEqualTo(STOPPED);
        assertThat(kept).hasContent("as it was");
        assertThat(kept.getParent().toFile().list()).containsExactly("kept");
    }
}
