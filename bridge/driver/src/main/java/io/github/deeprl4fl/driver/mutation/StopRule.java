package io.github.deeprl4fl.driver.mutation;

import java.util.List;
import java.util.stream.IntStream;

/** Says when more mutants are unlikely to change the first suspects. */
final class StopRule {
    /** The most probability that may lie on mutants which have not run. */
    private static final double MOST_UNEXPLORED = 0.2;

    /** Nor may more than this share of the mutants of one of the leading methods be left. */
    private static final double MOST_UNRUN_OF_A_LEADER = 0.25;

    private static final int LEADERS = 3;

    /** The most probability that may lie on methods which have had no mutant at all. None of the first so many may be one. */
    private static final double MOST_UNTRIED = 0.03;

    private static final int ALL_TRIED = 20;

    /**
     * @param probability that it holds the fault, by the model
     * @param unrun the share of its mutants that have not run, with those of its likelier lines counting for more
     * @param isUntried whether it may have mutants and none has run
     * @param awaitsCheck whether one of its mutants looks like a fix, and is yet to meet more passing tests
     */
    record Suspect(double probability, double unrun, boolean isUntried, boolean awaitsCheck) {}

    private StopRule() {}

    /** The share of a line's mutants that is left. The second counts half and the third a third, as in their order. */
    static double unrun(int run, int all) {
        return run >= all ? 0 : 1 - worth(run) / worth(all);
    }

    private static double worth(int mutants) {
        return IntStream.rangeClosed(1, mutants)
                .mapToDouble(place -> 1.0 / place)
                .sum();
    }

    /** Takes all methods, the likeliest first. */
    static boolean isSettled(List<Suspect> suspects) {
        double unexplored = suspects.stream()
                .mapToDouble(suspect -> suspect.probability() * suspect.unrun())
                .sum();
        double untried = suspects.stream()
                .filter(Suspect::isUntried)
                .mapToDouble(Suspect::probability)
                .sum();
        return unexplored <= MOST_UNEXPLORED
                && untried <= MOST_UNTRIED
                && suspects.stream().limit(LEADERS).allMatch(leader -> leader.unrun() <= MOST_UNRUN_OF_A_LEADER)
                // Its lead may rest on that mutant. Other checks can follow the stop.
                && suspects.stream().limit(1).noneMatch(Suspect::awaitsCheck)
                && suspects.stream().limit(ALL_TRIED).noneMatch(Suspect::isUntried);
    }
}
