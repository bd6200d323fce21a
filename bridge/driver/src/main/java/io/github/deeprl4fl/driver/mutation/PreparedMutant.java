package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.record.Edit;
import java.util.List;
import org.objectweb.asm.tree.MethodNode;

/**
 * A mutant that is ready to run.
 *
 * @param id its place in the schedule, and the value that switches it on
 * @param body the mutated method, instrumented
 */
record PreparedMutant(int id, Schedule.Entry entry, MethodNode body, Edit edit, List<Baseline> tests) {
    String className() {
        return entry.method().name().className();
    }

    /** Such a mutant costs as much as hundreds of others. */
    boolean startsAJvm() {
        return tests.stream().anyMatch(baseline -> baseline.test.needsNewJvm());
    }
}
