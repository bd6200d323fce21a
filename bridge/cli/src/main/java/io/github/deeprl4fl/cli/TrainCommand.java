package io.github.deeprl4fl.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "train", description = "Trains a model on bugs whose faulty lines are known.")
final class TrainCommand implements Runnable {
    @ParentCommand
    Main main;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "Where the model goes.")
    Path out;

    @Option(
            names = "--from",
            paramLabel = "FILE",
            description = "Fine-tune this model, or \"shipped\", and say whether that helped.")
    String from;

    @Option(names = "--save-corpus", paramLabel = "DIR", description = "Also keep each bug there as a corpus sample.")
    Path saveCorpus;

    @Mixin
    TrainingOptions training;

    @Override
    public void run() {
        JsonObject request = training.request("train");
        request.addProperty("out", TrainingOptions.absolute(out));
        request.addProperty("from", TrainingOptions.model(from));
        request.addProperty("saveCorpus", TrainingOptions.absolute(saveCorpus));
        Main.print(main.out, training.send(request));
    }
}
