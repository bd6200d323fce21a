package io.github.deeprl4fl.cli;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "evaluate", description = "Compares the model with the formulas on bugs whose faulty lines are known.")
final class EvaluateCommand implements Runnable {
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

    @Option(
            names = "--ablate",
            split = ",",
            paramLabel = "PART",
            description = "Also train without each of these parts, such as ordering, mutation, code or all.")
    List<String> ablate;

    @Option(
            names = "--folds",
            paramLabel = "N",
            description = "Hold the projects out in this many groups, which takes fewer trainings.")
    Integer folds;

    @Option(
            names = "--within-project",
            description = "Train on the older bugs, and score the newest third of each project.")
    boolean withinProject;

    @Mixin
    TrainingOptions training;

    @Override
    public void run() {
        JsonObject request = training.request("evaluate");
        request.addProperty("model", TrainingOptions.model(model));
        request.add("ablate", new Gson().toJsonTree(ablate));
        request.addProperty("folds", folds);
        request.addProperty("withinProject", withinProject);
        request.addProperty("ranks", TrainingOptions.absolute(ranks));
        Main.print(main.out, training.send(request));
    }
}
