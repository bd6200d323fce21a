package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Stage;
import java.util.List;
import java.util.Optional;

/** How far to trust a ranking. The model's calibration proposes a level, and what is visibly amiss lowers it. */
final class Rating {
    private Rating() {}

    /** Null if nothing was ranked. */
    static Report.Evidence of(Ranking ranking, List<Report.Warning> warnings, List<Stage> stages) {
        if (ranking.methods().isEmpty()) {
            return null;
        }
        if (warnings.stream().anyMatch(Warnings::meansWeak)) {
            return new Report.Evidence(Report.Level.WEAK, "The order of the suspects means little: see the warning.");
        }
        Ranking.Confidence past = ranking.confidence();
        if (past == null) {
            String ranker = ranking.ranker() == Report.Ranker.CNN ? "This model" : "The Ochiai formula";
            return new Report.Evidence(
                    Report.Level.UNRATED, ranker + " has no past cases to compare this ranking with.");
        }
        if (warnings.stream().anyMatch(warning -> warning.kind().equals(Warnings.DIFFERENT_FAILURE))) {
            return new Report.Evidence(
                    past.level() == Report.Level.STRONG ? Report.Level.MODERATE : Report.Level.WEAK,
                    "A test failed differently than in the build, so these suspects may explain another failure.");
        }
        Optional<String> doubt = doubt(ranking.methods(), warnings, stages);
        if (past.level() == Report.Level.STRONG && doubt.isPresent()) {
            return new Report.Evidence(
                    Report.Level.MODERATE, "The model clearly favours these suspects, but " + doubt.get() + ".");
        }
        return new Report.Evidence(
                past.level(),
                "In rankings like this one, the top five held the fault for " + Words.number(past.hits()) + " of "
                        + Words.count(past.cases(), "past bug") + "."
                        + doubt.map(why -> " This one may do worse: " + why + ".")
                                .orElse(""));
    }

    private static Optional<String> doubt(
            List<Report.Method> methods, List<Report.Warning> warnings, List<Stage> stages) {
        for (Stage stage : stages) {
            if (stage.status() != Stage.Status.COMPLETE) {
                return Optional.of("the " + stage.name() + " stage " + Words.ending(stage));
            }
        }
        for (int index = 1; index < Math.min(Report.SUSPECTS + 1, methods.size()); index++) {
            if (methods.get(index).rank() == methods.get(index - 1).rank()) {
                return Optional.of("some of them tie");
            }
        }
        return warnings.isEmpty() ? Optional.empty() : Optional.of("a warning applies");
    }
}
