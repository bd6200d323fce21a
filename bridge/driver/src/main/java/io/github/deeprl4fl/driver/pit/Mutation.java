package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.record.Edit;
import java.util.List;

/**
 * One change that PIT can make to a method. The method, the mutator and the index identify it.
 *
 * @param mutator PIT's name, with the variant of a family: {@code MATH}, {@code NULL_RETURNS}, {@code REMOVE_SWITCH_2}
 * @param index PIT's position of the first instruction that changes
 * @param description PIT's own words, which speak of bytecode; {@link Mutations#edit} speaks of the source
 * @param indexes every instruction that changes, ascending: several where the compiler copied a finally block
 */
public record Mutation(
        MethodId method, int line, String mutator, int index, String description, List<Integer> indexes) {

    /** Within a line, the lowest runs first: the changes that most resemble a fix, before those that just break things. */
    public int priority() {
        return Mutator.named(mutator).priority();
    }

    /** Its edit in words. Mask the edit first, since the words may cut a long condition in the middle of a secret. */
    public String change(Edit edit) {
        return Wording.of(edit, Mutator.named(mutator));
    }
}
