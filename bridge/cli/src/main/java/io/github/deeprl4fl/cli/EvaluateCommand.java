package io.github.deeprl4fl.cli;

import com.google.gson.JsonObject;
import io.github.deeprl4fl.driver.publish.RankOptions;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "evaluate", description = "Compares the model with the formulas on bugs whose faulty lines are known.")
final class EvaluateCommand implements Runnable {
    private static final String SHIPPED = "shipped";

    @ParentCommand
    Main main;

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description =
                    "Score this model, or \"shipped\". Without it, each project is held out of a training in turn.")
    String model;

    @Option(names = "--ranks", paramLabel = "FILE", description = "Also write each bug's ranks there, as CSV.")
    Path ranks;

    @Mixin
    TrainingOptions training;

    @Override
    public void run() {
        JsonObject request = training.request("evaluate");
        request.addProperty(
                "model",
                SHIPPED.equals(model)
                        ? SHIPPED
                        : TrainingOptions.absolute(
                                RankOptions.parse(null, model).model()));
        request.addProperty("ranks", TrainingOptions.absolute(ranks));
        Main.print(main.out, TrainingOptions.send(request));
    }
}
