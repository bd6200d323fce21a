package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.publish.RankOptions;
import picocli.CommandLine.Option;

/** The options of every command that loads the native library. */
final class EngineOptions {
    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "Where the model runs: auto (the default), cpu or cuda.")
    String device;

    @Option(
            names = "--libtorch",
            paramLabel = "DIR",
            description = "Your own libtorch, where the bundled one cannot run or lacks CUDA.")
    String libtorch;

    /** Takes null for the shipped model. */
    RankOptions with(String model) {
        return RankOptions.parse(device, model, libtorch);
    }
}
