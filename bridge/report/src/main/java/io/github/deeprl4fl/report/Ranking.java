package io.github.deeprl4fl.report;

import java.util.List;

/** Methods and statements in rank order, as the native library or the fallback gives them: nothing is explained yet. */
public record Ranking(
        Report.Ranker ranker, String device, List<Report.Method> methods, List<Report.Statement> statements) {
    public static final Ranking NONE = new Ranking(null, null, List.of(), List.of());
}
