package io.github.deeprl4fl.driver.mutation;

import java.util.List;
import org.objectweb.asm.tree.MethodNode;

/**
 * A mutant that is ready to run.
 *
 * @param id its place in the schedule, and the value that switches it on
 * @param body the mutated method, instrumented
 * @param change what it changes, in words
 */
record PreparedMutant(int id, Schedule.Entry entry, MethodNode body, String change, List<Baseline> tests) {
    String className() {
        return entry.method().name().className();
    }
}
