package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How far-fetched it is that some failing tests have one cause, as a negative logarithm. A fault makes an unknown share
 * of the tests that run its line fail, so the best line is the one that all of them run, and the fewest passing tests.
 */
final class CauseCost {
    /** Tests resemble each other, so that a hundred say little more than a few. */
    private static final int MOST_INDEPENDENT_TESTS = 6;

    /** A mutant meets this many failing tests at most, and then stands for those that it did not meet. */
    private static final int TESTS_OF_A_MUTANT = 8;

    private static final int MOST_MENDERS = 300;

    private static final double CLEAN_MEND = 2;
    private static final double ROUGH_MEND = 1;
    private static final double SAME_SYMPTOM = 8;
    private static final double SAME_CLASS = 2;
    private static final double DIFFERENT_FAILURE = 2;

    /** A mutant under which failing tests passed. */
    private record Mender(int line, BitSet mended, BitSet unmended, int broken) {}

    private final RunRecord record;
    private final Sources sources;
    private final List<TestCase> failing;

    /** Lines are renumbered by how many passing tests ran them, so that the first of a set is its best. */
    private final Map<Integer, Integer> placeOfLine = new HashMap<>();

    private final int[] passingAt;
    private final List<Mender> menders;
    private final double ofAnotherFault;

    CauseCost(RunRecord record) {
        this.record = record;
        sources = new Sources(record.code());
        failing = record.failingTests();
        BitSet suspects = new BitSet();
        failing.forEach(test -> suspects.or(test.lines().toBitSet()));
        int[] passing = new int[suspects.length()];
        record.tests().stream().filter(test -> !test.failed()).forEach(test -> {
            BitSet ran = test.lines().toBitSet();
            ran.and(suspects);
            ran.stream().forEach(line -> passing[line]++);
        });
        List<Integer> ordered = suspects.stream()
                .boxed()
                .sorted(Comparator.comparingInt(line -> passing[line]))
                .toList();
        ordered.forEach(line -> placeOfLine.put(line, placeOfLine.size()));
        passingAt = ordered.stream().mapToInt(line -> passing[line]).toArray();
        menders = menders();
        // Among more lines, one that suits a few tests by chance is easier to find.
        ofAnotherFault = Math.max(1, Math.log(ordered.size()) - 2);
    }

    private List<Mender> menders() {
        Map<Integer, Integer> position = new HashMap<>();
        record.failingIndexes().forEach(test -> position.put(test, position.size()));
        List<Mender> found = new ArrayList<>();
        for (Mutant mutant : record.mutants()) {
            BitSet mended = new BitSet();
            BitSet unmended = new BitSet();
            int broken = 0;
            for (Mutant.Run run : mutant.runs()) {
                if (position.containsKey(run.test())) {
                    (run.outcome() == Outcome.PASSED ? mended : unmended).set(position.get(run.test()));
                } else if (run.outcome() != Outcome.PASSED) {
                    broken++;
                }
            }
            if (!mended.isEmpty() && placeOfLine.containsKey(mutant.line())) {
                found.add(new Mender(placeOfLine.get(mutant.line()), mended, unmended, broken));
            }
        }
        return found.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Mender::broken))
                .limit(MOST_MENDERS)
                .toList();
    }

    /** The failing test at a position, on its own. */
    Cluster single(int position) {
        TestCase test = failing.get(position);
        BitSet tests = new BitSet();
        tests.set(position);
        BitSet lines = new BitSet();
        test.lines().ids().forEach(line -> lines.set(placeOfLine.get(line)));
        return new Cluster(
                tests,
                lines,
                Set.of(test.className() + "#" + test.method()),
                Set.of(test.className()),
                Set.of(Symptom.of(record, sources, test)));
    }

    double of(Cluster cluster) {
        if (cluster.lines().isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        int tests = cluster.methods().size();
        double cost = surprise(tests, passingAt[cluster.lines().nextSetBit(0)]);
        for (Mender mender : menders) {
            if (mends(mender, cluster)) {
                cost = Math.min(
                        cost,
                        mender.broken() == 0
                                ? surprise(tests, 0) - CLEAN_MEND
                                : surprise(tests, passingAt[mender.line()]) - ROUGH_MEND);
            }
        }
        return cost + ofAnotherFault;
    }

    /** Above zero where one cause is likelier than two. */
    double gainOfJoining(Cluster first, Cluster second) {
        if (!first.lines().intersects(second.lines())) {
            return Double.NEGATIVE_INFINITY;
        }
        double gain = of(first) + of(second) - of(first.plus(second));
        if (first.sharesSymptomWith(second)) {
            gain += SAME_SYMPTOM;
        } else if (!first.failsAnAssertion() || !second.failsAnAssertion()) {
            gain -= DIFFERENT_FAILURE;
        }
        return gain + (Collections.disjoint(first.classes(), second.classes()) ? 0 : SAME_CLASS);
    }

    /** Whether one mutant made every one of these tests pass, and broke no other. */
    boolean oneMutantMends(Cluster cluster) {
        return menders.stream()
                .anyMatch(mender ->
                        mender.broken() == 0 && cluster.tests().stream().allMatch(mender.mended()::get));
    }

    /** The fewest passing tests to run a line that all of these tests ran. */
    int fewestPassing(Cluster cluster) {
        return passingAt[cluster.lines().nextSetBit(0)];
    }

    private static boolean mends(Mender mender, Cluster cluster) {
        if (!cluster.lines().get(mender.line())
                || !mender.mended().intersects(cluster.tests())
                || mender.unmended().intersects(cluster.tests())) {
            return false;
        }
        return mender.mended().cardinality() + mender.unmended().cardinality() >= TESTS_OF_A_MUTANT
                || cluster.tests().stream().allMatch(mender.mended()::get);
    }

    /** Minus the logarithm of the beta function at (failing + 1, passing + 1). */
    private static double surprise(int failing, int passing) {
        int counted = Math.min(failing, MOST_INDEPENDENT_TESTS);
        double others = (double) passing * counted / failing;
        double cost = Math.log(others + counted + 1);
        for (int test = 1; test <= counted; test++) {
            cost += Math.log((others + test) / test);
        }
        return cost;
    }
}
