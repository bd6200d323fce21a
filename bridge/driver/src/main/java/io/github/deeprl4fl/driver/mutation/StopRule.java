package io.github.deeprl4fl.driver.mutation;

import java.util.List;

/** Says when more mutants are unlikely to change the first suspects. */
final class StopRule {
    /** The most probability that may lie on mutants which have not run. */
    private static final double MOST_UNEXPLORED = 0.2;

    /** Nor may more than this share of the mutants of one of the leading methods be left. */
    private static final double MOST_UNRUN_OF_A_LEADER = 0.25;

    private static final int LEADERS = 3;

    /** So many methods must each have had a mutant, if they have any. */
    private static final int SAMPLED = 100;

    /**
     * @param probability that it holds the fault, by the model
     * @param unrun the share of its mutants that have not run, with those of its likelier lines counting for more
     * @param isUntried whether it may have mutants and none has run
     * @param awaitsCheck whether one of its mutants looks like a fix, and is yet to meet more passing tests
     */
    record Suspect(double probability, double unrun, boolean isUntried, boolean awaitsCheck) {}

    private StopRule() {}

    /** Takes all methods, the likeliest first. */
    static boolean isSettled(List<Suspect> suspects) {
        double unexplored = suspects.stream()
                .mapToDouble(suspect -> suspect.probability() * suspect.unrun())
                .sum();
        return unexplored <= MOST_UNEXPLORED
                && suspects.stream()
                        .limit(LEADERS)
                        .allMatch(leader -> leader.unrun() <= MOST_UNRUN_OF_A_LEADER && !leader.awaitsCheck())
                && suspects.stream().limit(SAMPLED).noneMatch(Suspect::isUntried);
    }
}
