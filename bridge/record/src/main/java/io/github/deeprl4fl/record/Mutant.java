package io.github.deeprl4fl.record;

import java.util.List;

/**
 * One small change to the code, and what the tests made of it.
 *
 * @param mutator PIT's name for the kind of change
 * @param index PIT's position of the instruction in its method
 * @param change the edit in words, with code between backticks
 * @param edit null in records from before mutants had one
 * @param runs a test that is not here was not run
 */
public record Mutant(int line, Integer method, String mutator, int index, String change, Edit edit, List<Run> runs) {

    public Mutant(int line, Integer method, String mutator, int index, String change, List<Run> runs) {
        this(line, method, mutator, index, change, null, runs);
    }

    /**
     * @param lines the lines of the mutated method that ran; null where they are unknown
     * @param errorLine where in the mutated method a failure showed, as a line id, or null
     */
    public record Run(int test, Outcome outcome, Integer failure, LineSet lines, Integer errorLine) {}
}
