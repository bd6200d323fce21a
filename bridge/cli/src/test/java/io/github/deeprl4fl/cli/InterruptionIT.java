package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionIT {
    @TempDir
    Path folder;

    @Test
    void a_training_that_is_interrupted_leaves_no_crash_log_and_no_model() throws Exception {
        Process training = new ProcessBuilder(
                        Run.DIST.resolve("bin/deeprl4fl").toString(),
                        "train",
                        Run.CHECKOUT.resolve("corpus/commons-cli").toString(),
                        "--out",
                        "model.safetensors")
                .directory(folder.toFile())
                .start();
        try (BufferedReader progress = training.errorReader()) {
            assertThat(progress.lines().anyMatch(line -> line.contains("epoch 1 ")))
                    .isTrue();

            training.toHandle().destroy();

            assertThat(training.waitFor()).isEqualTo(130);
        }
        assertThat(folder).isEmptyDirectory();
    }
}
