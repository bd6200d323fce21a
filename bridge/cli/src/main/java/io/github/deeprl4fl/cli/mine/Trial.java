package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Settles whether candidates are bugs, in few builds. The faulty version goes first, since most rejections then take
 * one build and a bug two. Tests that fail on both versions cost a third, to capture without them; so after a fix with
 * failing tests, the next candidate starts with its fix.
 */
final class Trial {
    /** Their names must fit in one argument of a command. */
    private static final int MOST_LEFT_OUT = 500;

    private final Captures captures;
    private boolean lastFixWasRed;

    Trial(Captures captures) {
        this.captures = captures;
    }

    /** A capture in which some test fails, and every one that fails passes on the fix. */
    Captures.Capture reproduce(Candidate candidate) throws IOException, InterruptedException, Rejection {
        FixOutcomes fix = lastFixWasRed ? runFix(candidate) : null;
        Captures.Capture fault = captureFailures(candidate, fix == null ? Set.of() : fix.failing());
        fix = fix == null ? runFix(candidate) : fix;

        Set<String> unmended = unmended(fault.record(), fix);
        if (unmended.isEmpty()) {
            return fault;
        }
        // Those failures started the clock, which may have run out before the test that shows the bug.
        if (fault.record().failingTests().stream().anyMatch(fix::passes) || !ranEveryTest(fault.record())) {
            unmended.addAll(fix.failing());
            fault = captureFailures(candidate, unmended);
            unmended = unmended(fault.record(), fix);
        }
        if (!unmended.isEmpty()) {
            throw new Rejection(Verdict.NOT_MENDED, Words.someOf(unmended));
        }
        return fault;
    }

    private FixOutcomes runFix(Candidate candidate) throws IOException, InterruptedException, Rejection {
        FixOutcomes fix = new FixOutcomes(captures.ofFix(candidate));
        lastFixWasRed = !fix.failing().isEmpty();
        return fix;
    }

    private Captures.Capture captureFailures(Candidate candidate, Set<String> leftOut)
            throws IOException, InterruptedException, Rejection {
        if (leftOut.size() > MOST_LEFT_OUT) {
            throw new Rejection(Verdict.BUILD_FAILED, Words.count(leftOut.size(), "test") + " fail on the fix");
        }
        Captures.Capture fault = captures.ofFault(candidate, leftOut);
        if (fault.record().failingTests().isEmpty()) {
            throw new Rejection(
                    Verdict.NO_FAILURE,
                    leftOut.isEmpty() ? null : "left out for not passing on the fix: " + Words.someOf(leftOut));
        }
        return fault;
    }

    private static Set<String> unmended(RunRecord fault, FixOutcomes fix) {
        List<TestCase> failing = fault.failingTests();
        return new TreeSet<>(failing.stream()
                .filter(test -> !fix.passes(test))
                .map(FixOutcomes::patternOf)
                .toList());
    }

    private static boolean ranEveryTest(RunRecord record) {
        return record.manifest().stages().stream()
                .anyMatch(stage -> stage.name().equals(Stage.COVERAGE) && stage.status() == Stage.Status.COMPLETE);
    }
}
