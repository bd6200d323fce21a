package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.experiments.Experiment;
import io.github.deeprl4fl.record.Edit;
import java.util.List;

/**
 * One change that PIT or an experiment can make to a method. The method, the mutator and the index identify it.
 *
 * @param mutator PIT's name, with the variant of a family: {@code MATH}, {@code NULL_RETURNS}, {@code REMOVE_SWITCH_2}
 * @param index PIT's position of the first instruction that changes
 * @param description PIT's own words, which speak of bytecode; {@link Mutations#edit} speaks of the source
 * @param indexes every instruction that changes, ascending: several where the compiler copied a finally block
 * @param experiment null for one of PIT's
 */
public record Mutation(
        MethodId method,
        int line,
        String mutator,
        int index,
        String description,
        List<Integer> indexes,
        Experiment experiment) {
    /** The second choice of an experiment on a line runs so much later than the first. */
    private static final int PRIORITY_STEP = 2;

    /** Within a line, the lowest runs first: the changes that most resemble a fix, before those that just break things. */
    public int priority() {
        int earlierChoices =
                experiment == null ? 0 : Integer.parseInt(mutator.substring(mutator.lastIndexOf('_') + 1)) - 1;
        return Mutator.named(mutator).priority() + PRIORITY_STEP * earlierChoices;
    }

    /** Whether a test has to run twice: first to count how often a condition runs, and then to flip the last run. */
    public boolean needsCounting() {
        return experiment != null && experiment.edit().kind() == Edit.Kind.FLIP_LAST;
    }

    /** Its edit in words. Mask the edit first, since the words may cut a long condition in the middle of a secret. */
    public String change(Edit edit) {
        return Wording.of(edit, Mutator.named(mutator));
    }
}
