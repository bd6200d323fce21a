package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;

@Tag(Versions.ANY)
class CancelTest {
    /** For Maven that is the driver's parent. For Gradle it is the client, whose daemon then cancels the build. */
    @BothTools
    void killing_the_command_ends_the_driver_and_its_test_jvm(Tool tool) throws Exception {
        // The daemon may still be writing to the project when the test ends.
        Build build = tool.open(Modules.FIXTURE, SharedRun.folderUntilExit());
        Modules.startCoreTestWith("""
                String process = java.lang.management.ManagementFactory.getRuntimeMXBean().getName();
                java.nio.file.Files.write(java.nio.file.Paths.get("pid"), process.getBytes());
                Thread.sleep(600_000);
                """, build.project);
        Path pid = build.project.root.resolve("core/pid");
        Run run = build.localize();
        while (pid.toFile().length() == 0) {
            assertThat(run.process.isAlive()).as(run.output()).isTrue();
            Thread.sleep(200);
        }
        ProcessHandle testJvm = ProcessHandle.of(
                        Long.parseLong(Files.readString(pid).split("@")[0]))
                .orElseThrow();
        List<ProcessHandle> started = List.of(testJvm.parent().orElseThrow(), testJvm);
        String argumentFile = started.get(0).info().arguments().orElseThrow()[0].substring("@".length());
        List<String> arguments = Files.readAllLines(Path.of(argumentFile));
        Path request = Path.of(arguments.get(arguments.size() - 1).replace("\"", ""));
        assertThat(request).exists();

        run.process.destroyForcibly();

        try {
            assertThat(started).allSatisfy(jvm -> assertThat(jvm.onExit()).succeedsWithin(Duration.ofMinutes(1)));
            assertThat(request).doesNotExist();
        } finally {
            started.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
