package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.publish.RankOptions;
import picocli.CommandLine.Option;

/** The option of every command that runs the model. */
final class DeviceOption {
    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "Where the model runs: auto (the default), cpu or cuda.")
    String typed;

    String checked() {
        return RankOptions.parse(typed, null).device();
    }
}
