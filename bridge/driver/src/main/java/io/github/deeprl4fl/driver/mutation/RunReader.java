package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.probe.Lines;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.jvm.LaunchResult;
import io.github.deeprl4fl.driver.jvm.LaunchResult.End;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Rerun;
import io.github.deeprl4fl.driver.run.FailureTable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads from a launch how one test fared against a mutant. */
final class RunReader {
    private final CodeIndex index;
    private final FailureTable failures;

    RunReader(CodeIndex index, FailureTable failures) {
        this.index = index;
        this.failures = failures;
    }

    /** Empty if the test did not run. {@code unmutated} is how it failed in the same JVM without a mutant, or null. */
    Optional<MutantResult.Run> read(
            Baseline baseline, Thrown unmutated, LaunchResult result, CodeIndex.Method mutated) {
        ObservedTest test = baseline.test;
        Optional<Observation> found = Rerun.runOf(test, result).or(() -> failedSetUpOf(test, result));
        if (found.isEmpty() && test.name().group && result.end() == End.FINISHED) {
            // The set-up that failed now lets its tests run. That fixes nothing unless they pass.
            List<Observation> members = result.observations();
            found = members.stream()
                    .filter(Observation::failed)
                    .findFirst()
                    .or(() -> members.stream().findFirst());
        }
        return found.filter(run -> run.ending != Ending.ABORTED)
                .map(run -> test.isStillFillingTheHeap(run)
                        ? new MutantResult.Run(test, test.outcome(), failures.add(test.thrown()), null, null)
                        : new MutantResult.Run(
                                test,
                                ObservedTest.outcomeOf(run),
                                failure(baseline, unmutated, run),
                                run.lines,
                                errorLine(run, mutated)));
    }

    /** Whether it is a run of a failing test that did not end just as it does without the mutant. */
    boolean changesAFailure(MutantResult.Run run) {
        ObservedTest test = run.test();
        return test.failed()
                && (run.outcome() != test.outcome() || !Objects.equals(run.failure(), failures.add(test.thrown())));
    }

    private static Optional<Observation> failedSetUpOf(ObservedTest test, LaunchResult result) {
        String own = test.name().className + "$";
        return result.observations().stream()
                .filter(run -> run.test.group && run.failed())
                // A JVM that is lost between two tests says nothing of those still to come.
                .filter(run -> !run.fatal || result.observations().size() == 1)
                .filter(run -> run.test.method.isEmpty()
                        ? own.startsWith(run.test.className + "$")
                                || run.test.className.equals(test.origin().name())
                        : test.name().id.startsWith(run.test.id + "/"))
                .findFirst();
    }

    private Integer failure(Baseline baseline, Thrown unmutated, Observation run) {
        if (!baseline.test.failed()) {
            return failures.addBriefly(run.thrown);
        }
        // A second run may word its failure differently from the first; that is not the mutant's doing.
        Integer failure = failures.add(run.thrown);
        return Objects.equals(failure, failures.add(baseline.run.thrown))
                        || failure != null && failure.equals(failures.add(unmutated))
                ? failures.add(baseline.test.thrown())
                : failure;
    }

    private Integer errorLine(Observation run, CodeIndex.Method mutated) {
        if (!run.failed()) {
            return null;
        }
        int thrownAt = innermostLine(run.thrown, mutated);
        int line = thrownAt == Lines.NONE ? run.lastWatchedLine : thrownAt;
        return line == Lines.NONE ? null : line;
    }

    private int innermostLine(Thrown thrown, CodeIndex.Method method) {
        if (thrown == null) {
            return Lines.NONE;
        }
        int inCause = innermostLine(thrown.cause, method);
        if (inCause != Lines.NONE) {
            return inCause;
        }
        return thrown.frames.stream()
                .filter(frame -> frame.getClassName().equals(method.name().className())
                        && frame.getMethodName().equals(method.name().name()))
                .mapToInt(frame -> index.idOf(method, frame.getLineNumber()))
                .filter(line -> Arrays.binarySearch(method.lines(), line) >= 0)
                .findFirst()
                .orElse(Lines.NONE);
    }
}
