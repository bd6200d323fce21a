package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.pit.Mutation;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.record.Edit;
import io.github.deeprl4fl.record.Outcome;
import java.util.List;

/** A mutant that ran, in its turn of the schedule. Lines are ids of the code index. */
record MutantResult(int turn, Mutation mutation, int line, CodeIndex.Method method, Edit edit, List<Run> runs) {

    /** The last three are null where there is none, or it is unknown. */
    record Run(ObservedTest test, Outcome outcome, Integer failure, int[] lines, Integer errorLine) {}
}
