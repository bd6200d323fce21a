package io.github.deeprl4fl.report;

import java.util.List;

/**
 * Methods and statements in rank order, as the native library or the fallback gives them: nothing is explained yet.
 *
 * @param confidence null without a calibrated model
 * @param groups the model's ranking for each group of failing tests that it was given
 */
public record Ranking(
        Report.Ranker ranker,
        String device,
        List<Report.Method> methods,
        List<Report.Statement> statements,
        Confidence confidence,
        List<Ranking> groups) {
    public static final Ranking NONE = new Ranking(null, null, List.of(), List.of());

    public Ranking(
            Report.Ranker ranker, String device, List<Report.Method> methods, List<Report.Statement> statements) {
        this(ranker, device, methods, statements, null, List.of());
    }

    /** A faulty method was in the top five in {@code hits} of the {@code cases} held-out bugs at this level. */
    public record Confidence(Report.Level level, int hits, int cases) {}
}
