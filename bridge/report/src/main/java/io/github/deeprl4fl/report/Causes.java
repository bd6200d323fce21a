package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.RunRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Groups the failing tests by likely cause: it joins the two likeliest groups until no joining pays. */
public final class Causes {
    /** The model ranks each group anew. */
    static final int MOST_GROUPS = 6;

    /** Comparing every pair is for this many tests, spread over the suite. The others then join what they found. */
    private static final int MOST_COMPARED = 150;

    private static final int MOST_TO_JOIN = 4 * MOST_GROUPS;
    private static final Comparator<Cluster> LARGEST_FIRST = Comparator.<Cluster>comparingInt(
                    cluster -> -cluster.tests().cardinality())
            .thenComparingInt(cluster -> cluster.tests().nextSetBit(0));

    /**
     * @param tests indexes into the record's tests
     * @param mixed whether these are only what is left over
     */
    public record Cause(List<Integer> tests, String basis, boolean mixed) {}

    private final CauseCost cost;
    private final List<Integer> failing;
    private final BitSet idle = new BitSet();
    private final BitSet leftOver = new BitSet();
    private final List<Cluster> clusters = new ArrayList<>();

    private Causes(RunRecord record) {
        cost = new CauseCost(record);
        failing = record.failingIndexes();
        for (int position = 0; position < failing.size(); position++) {
            idle.set(
                    position,
                    record.tests().get(failing.get(position)).lines().toBitSet().isEmpty());
        }
    }

    /** Empty if one cause explains every failure. */
    public static List<Cause> of(RunRecord record) {
        List<Cause> causes = record.failingTests().size() < 2 ? List.of() : new Causes(record).find();
        return causes.size() < 2 ? List.of() : causes;
    }

    private List<Cause> find() {
        int stride = (failing.size() - idle.cardinality()) / MOST_COMPARED + 1;
        List<Integer> later = new ArrayList<>();
        for (int position = idle.nextClearBit(0);
                position < failing.size();
                position = idle.nextClearBit(position + 1)) {
            if ((clusters.size() + later.size()) % stride == 0) {
                clusters.add(cost.single(position));
            } else {
                later.add(position);
            }
        }
        joinPairs();
        later.forEach(this::place);
        joinPairs();
        joinAllIfCheaper();
        return describe();
    }

    private void joinPairs() {
        Cluster[] left = clusters.toArray(Cluster[]::new);
        double[][] gains = new double[left.length][left.length];
        for (int second = 0; second < left.length; second++) {
            for (int first = 0; first < second; first++) {
                gains[first][second] = cost.gainOfJoining(left[first], left[second]);
            }
        }
        for (int[] pair = bestPair(left, gains); pair != null; pair = bestPair(left, gains)) {
            int kept = pair[0];
            left[kept] = left[kept].plus(left[pair[1]]);
            left[pair[1]] = null;
            for (int other = 0; other < left.length; other++) {
                if (left[other] != null && other != kept) {
                    gains[Math.min(kept, other)][Math.max(kept, other)] = cost.gainOfJoining(left[kept], left[other]);
                }
            }
        }
        clusters.clear();
        Arrays.stream(left)
                .filter(cluster -> cluster != null)
                .sorted(LARGEST_FIRST)
                .forEach(clusters::add);
    }

    private static int[] bestPair(Cluster[] left, double[][] gains) {
        int[] best = null;
        for (int second = 0; second < left.length; second++) {
            for (int first = 0; left[second] != null && first < second; first++) {
                if (left[first] != null && gains[first][second] > (best == null ? 0 : gains[best[0]][best[1]])) {
                    best = new int[] {first, second};
                }
            }
        }
        return best;
    }

    private void place(int position) {
        Cluster test = cost.single(position);
        int best = -1;
        double bestGain = 0;
        for (int index = 0; index < Math.min(MOST_TO_JOIN, clusters.size()); index++) {
            double gain = cost.gainOfJoining(clusters.get(index), test);
            if (gain > bestGain) {
                best = index;
                bestGain = gain;
            }
        }
        if (best >= 0) {
            clusters.set(best, clusters.get(best).plus(test));
        } else if (clusters.size() < MOST_COMPARED) {
            clusters.add(test);
        } else {
            leftOver.set(position);
        }
    }

    /** A fault in common code can explain many groups better than their own lines do, and yet no two of them. */
    private void joinAllIfCheaper() {
        double apart = clusters.stream().mapToDouble(cost::of).sum();
        clusters.stream()
                .reduce(Cluster::plus)
                .filter(all -> cost.of(all) < apart)
                .ifPresent(all -> {
                    clusters.clear();
                    clusters.add(all);
                });
    }

    private List<Cause> describe() {
        int room = MOST_GROUPS - (idle.isEmpty() ? 0 : 1);
        int own = clusters.size() <= room && leftOver.isEmpty() ? room : room - 1;
        clusters.stream().skip(own).forEach(cluster -> leftOver.or(cluster.tests()));
        List<Cause> causes = new ArrayList<>();
        clusters.stream().limit(own).forEach(cluster -> causes.add(cause(cluster.tests(), basis(cluster), false)));
        if (!leftOver.isEmpty()) {
            causes.add(cause(leftOver, "The remaining failures, which fit none of the larger groups.", true));
        }
        if (!idle.isEmpty()) {
            causes.add(cause(idle, "No line of the project's main code was run.", false));
        }
        return causes;
    }

    private Cause cause(BitSet positions, String basis, boolean mixed) {
        return new Cause(positions.stream().mapToObj(failing::get).toList(), basis, mixed);
    }

    private String basis(Cluster cluster) {
        int size = cluster.tests().cardinality();
        if (size == 1) {
            return "It has little in common with the other failures.";
        }
        String all = size == 2 ? "both" : "all";
        String subject = size == 2 ? "Both" : "All";
        String thrownAt = cluster.symptoms().iterator().next().thrownAt();
        if (cluster.symptoms().size() == 1 && thrownAt != null) {
            return subject + " fail with " + thrownAt + ".";
        }
        if (cost.oneMutantMends(cluster)) {
            return "One small change makes " + all + " of them pass.";
        }
        int passing = cost.fewestPassing(cluster);
        String others = passing == 0 ? "no passing test" : Words.count(passing, "passing test");
        return subject + " run a line that " + others + (passing > 1 ? " run." : " runs.");
    }
}
