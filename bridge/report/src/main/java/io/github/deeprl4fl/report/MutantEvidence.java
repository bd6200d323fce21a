package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the mutants of each ranked method did to the failing tests. */
final class MutantEvidence {
    private static final int MAX_HINTS = 3;
    private static final Comparator<Report.Hint> BEST_FIRST = Comparator.<Report.Hint, Boolean>comparing(
                    hint -> hint.passingBreak() > 0)
            .thenComparingInt(hint -> -hint.failingPass())
            .thenComparingInt(Report.Hint::passingBreak)
            .thenComparingInt(hint -> -hint.passingRun());

    private final Map<Integer, List<Report.Hint>> tried = new HashMap<>();
    private final Map<Integer, List<Mutant>> mutantsOf = new HashMap<>();
    private final MutantMatrix matrix;

    MutantEvidence(RunRecord record, Sources sources, Owners owners) {
        List<Code.Line> lines = record.code().lines();
        matrix = new MutantMatrix(record, lines);
        int[] passingAt = new int[lines.size()];
        record.tests().stream()
                .filter(test -> !test.failed() && !record.mutants().isEmpty())
                .forEach(test -> test.lines().ids().forEach(line -> passingAt[line]++));
        for (Mutant mutant : record.mutants()) {
            Code.Line line = lines.get(mutant.line());
            String path = record.code().files().get(line.file()).path();
            int method = owners.methodAt(path, line.number());
            Report.Hint result = tally(record, mutant, sources.text(path), line.number(), passingAt[mutant.line()]);
            if (result.failingRun() > 0) {
                tried.computeIfAbsent(method, key -> new ArrayList<>()).add(result);
                mutantsOf.computeIfAbsent(method, key -> new ArrayList<>()).add(mutant);
            }
        }
    }

    /** Null if none of the method's mutants met a failing test. */
    Pictures.Mutants matrix(int method) {
        return matrix.of(mutantsOf.getOrDefault(method, List.of()));
    }

    /** How many of the method's mutants met a failing test. */
    int tried(int method) {
        return tried.getOrDefault(method, List.of()).size();
    }

    /** The best of those that break nothing, or else the one best. */
    List<Report.Hint> hints(int method) {
        List<Report.Hint> hints = tried.getOrDefault(method, List.of()).stream()
                .filter(hint -> hint.failingPass() > 0)
                .distinct()
                .sorted(BEST_FIRST)
                .toList();
        long clean = hints.stream().filter(hint -> hint.passingBreak() == 0).count();
        return hints.stream().limit(Math.max(1, Math.min(MAX_HINTS, clean))).toList();
    }

    private static Report.Hint tally(RunRecord record, Mutant mutant, List<String> text, int line, int passingAtLine) {
        BitSet counted = new BitSet();
        int failingRun = 0;
        int failingPass = 0;
        int passingRun = 0;
        int passingBreak = 0;
        for (Mutant.Run run : mutant.runs()) {
            if (counted.get(run.test())) {
                continue;
            }
            counted.set(run.test());
            boolean passed = run.outcome() == Outcome.PASSED;
            if (record.tests().get(run.test()).failed()) {
                failingRun++;
                failingPass += passed ? 1 : 0;
            } else {
                passingRun++;
                passingBreak += passed ? 0 : 1;
            }
        }
        return new Report.Hint(
                line,
                mutant.change(),
                failingRun,
                failingPass,
                passingRun,
                passingBreak,
                Math.max(0, passingAtLine - passingRun),
                failingPass == 0 ? null : Diffs.of(text, line, mutant.change()));
    }
}
