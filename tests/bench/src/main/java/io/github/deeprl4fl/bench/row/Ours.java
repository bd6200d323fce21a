package io.github.deeprl4fl.bench.row;

import com.google.gson.Gson;
import io.github.deeprl4fl.bench.Settings;
import io.github.deeprl4fl.bench.measure.Command;
import io.github.deeprl4fl.bench.measure.MemoryWatch;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of the installed product, as a user starts it. */
record Ours(double seconds, Report report, Path recordFile) {
    record Report(String status, String ranker, List<Stage> stages, List<Place> statements) {}

    record Place(int line) {}

    /** @param mutants null to go by the clock */
    static Ours rank(Settings settings, Subject subject, Integer mutants, MemoryWatch watch, String... options)
            throws IOException {
        if (!subject.isRed()) {
            // Otherwise the build's green results would stand for the whole run.
            subject.deleteResults();
        }
        List<String> words = new ArrayList<>(List.of("--offline", settings.goal()));
        words.addAll(settings.options());
        words.addAll(List.of(options));
        if (mutants != null) {
            words.add("-Ddeeprl4fl.mutants=" + mutants);
        }
        Ours ours =
                of(subject.maven("deeprl4fl", words).run(watch), subject.root().resolve("target/deeprl4fl"));
        if (subject.isRed()) {
            ours.requireTheModel();
        }
        return ours;
    }

    static Ours of(Command.Finished run, Path out) throws IOException {
        run.orFail();
        try (Reader json = Files.newBufferedReader(out.resolve("report.json"))) {
            return new Ours(run.seconds(), new Gson().fromJson(json, Report.class), out.resolve("record.zip"));
        }
    }

    /** A run that fell back or gave up would be quick for the wrong reason. */
    Ours requireTheModel() throws IOException {
        if (!report.status().equals("ranked") || !report.ranker().equals("cnn")) {
            throw new IOException("The model did not rank: the report says " + report.status() + ", by "
                    + report.ranker() + ". See " + recordFile.getParent());
        }
        return this;
    }

    Stage stage(String name) {
        return report.stages().stream()
                .filter(stage -> stage.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The next run on the subject replaces it. */
    RunRecord record() throws IOException {
        try {
            return RecordReader.read(recordFile);
        } catch (RecordException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
