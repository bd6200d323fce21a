package io.github.deeprl4fl.driver.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessesTest {
    private Process parent;
    private ProcessHandle child;

    /** Both ignore the request to end. */
    @BeforeEach
    void start() throws IOException {
        parent = new ProcessBuilder("/bin/sh", "-c", "trap '' TERM; sleep 600 & echo $!; wait").start();
        child = ProcessHandle.of(Long.parseLong(parent.inputReader().readLine()))
                .orElseThrow();
    }

    @AfterEach
    void end() {
        child.destroyForcibly();
        parent.destroyForcibly();
    }

    @Test
    void what_does_not_end_when_asked_is_killed_with_its_children() throws Exception {
        ProcessTree.stop(List.of(parent.toHandle()), Duration.ofSeconds(1));

        assertThat(parent.waitFor()).isEqualTo(128 + 9);
        assertThat(child.info().command()).isEmpty();
    }

    @Test
    void a_listed_id_that_now_belongs_to_another_process_is_left_alone(@TempDir Path folder) throws IOException {
        long anHourEarlier =
                child.info().startInstant().orElseThrow().minusSeconds(3600).toEpochMilli();
        Path list = Files.writeString(folder.resolve("list"), child.pid() + " " + anHourEarlier + "\nhalf a li");

        new TrackedProcesses(list).stop();

        assertThat(child.info().command()).isPresent();
    }
}
