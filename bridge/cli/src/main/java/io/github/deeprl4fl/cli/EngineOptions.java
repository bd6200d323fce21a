package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.options.RankOptions;
import picocli.CommandLine.Option;

/** The options of every command that runs the CNN. */
final class EngineOptions {
    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "Where the CNN runs: auto (the default), cpu or cuda. With none, ranking needs no libtorch.")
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
