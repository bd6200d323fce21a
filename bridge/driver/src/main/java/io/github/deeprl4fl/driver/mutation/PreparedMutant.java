package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.record.Edit;
import java.util.List;
import org.objectweb.asm.tree.MethodNode;

/**
 * A mutant that is ready to run.
 *
 * @param id its place in the queue, and the value that switches it on
 * @param turn its place in the schedule and in the record
 * @param body the mutated method, instrumented
 * @param tests the failing ones first
 * @param isCheck whether it has run before, and now meets {@linkplain FixChecks more passing tests}
 */
record PreparedMutant(
        int id, int turn, Schedule.Entry entry, MethodNode body, Edit edit, List<Baseline> tests, boolean isCheck) {
    String className() {
        return entry.method().name().className();
    }

    /** Such a mutant costs as much as hundreds of others. */
    boolean startsAJvm() {
        return tests.stream().anyMatch(baseline -> baseline.test.needsNewJvm());
    }

    PreparedMutant with(List<Baseline> otherTests) {
        return new PreparedMutant(id, turn, entry, body, edit, otherTests, isCheck);
    }

    PreparedMutant asCheck(int newId, List<Baseline> passingTests) {
        return new PreparedMutant(newId, turn, entry, body, edit, passingTests, true);
    }
}
