package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.Shortlist;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.report.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Prints the likeliest methods by coverage, so that the reader can start while the other stages run. */
record FirstSuspects(StageContext context, Evidence evidence) {
    private static final int LISTED = 3;
    private static final int MOST_CHARACTERS = 300;

    /** No stage waits for it, and if it fails nothing else is lost. */
    void start() {
        if (!context.request().quiet
                && hasLongStagesAhead()
                && !evidence.suspects().isEmpty()) {
            Background.start(this::print);
        }
    }

    /** With no altered code to run, the summary itself is about to come. */
    private boolean hasLongStagesAhead() {
        Options options = context.options();
        return options.mutants() == null || options.mutants() > 0 || options.undo();
    }

    private void print() {
        List<String> suspects = evidence.shortlist(LISTED).entries().stream()
                .map(this::describe)
                .toList();
        if (!suspects.isEmpty()) {
            String tests = Words.count(evidence.coverage().failing().size(), "failing test");
            context.progress().tell("Provisional suspects for " + tests + ". The final ranking may differ.", suspects);
        }
    }

    private String describe(Shortlist.Entry method) {
        String place = likeliestLine(method)
                .map(line -> "  " + shown(line.source().path()) + ":" + line.number())
                .orElse("");
        return shown(Words.shortName(method.name())) + place;
    }

    /** Empty where the model did not rank. */
    private Optional<CodeIndex.Line> likeliestLine(Shortlist.Entry method) {
        return method.lineScores().entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(line -> context.index().line(line.getKey()));
    }

    private String shown(String name) {
        return Words.clip(context.secrets().maskName(name), MOST_CHARACTERS);
    }
}
