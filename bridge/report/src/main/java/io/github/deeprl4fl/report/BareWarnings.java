package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import java.util.ArrayList;
import java.util.List;

/** The warnings that even a bare Ochiai list needs. The record states each of them outright. */
final class BareWarnings {
    private BareWarnings() {}

    static List<Judgement.Warning> of(RunRecord record, String whyBare) {
        List<WarningCause> causes = new ArrayList<>();
        List<TestCase> failing = record.failingTests();
        if (!failing.isEmpty()) {
            causes.add(new WarningCause.Fallback(whyBare));
        }
        record.manifest().stages().stream()
                .filter(stage -> stage.name().equals(Stage.COVERAGE) && stage.status() == Stage.Status.PARTIAL)
                .forEach(stage -> causes.add(new WarningCause.PartialCoverage(stage)));
        List<String> different = failing.stream()
                .filter(test -> test.mismatch() != null)
                .map(TestCase::name)
                .toList();
        if (!different.isEmpty()) {
            causes.add(new WarningCause.DifferentFailure(different));
        }
        if (!failing.isEmpty() && failing.size() == record.tests().size()) {
            causes.add(new WarningCause.NoPassingTests(false));
        }
        List<Manifest.LeftOut> leftOut = record.manifest().leftOut();
        if (!leftOut.isEmpty()) {
            int mismatches = (int)
                    leftOut.stream().filter(test -> test.mismatch() != null).count();
            causes.add(new WarningCause.LeftOut(mismatches, leftOut.size() - mismatches));
        }
        return causes.stream()
                .map(cause -> new Judgement.Warning(cause, cause instanceof WarningCause.NoPassingTests, true))
                .toList();
    }
}
