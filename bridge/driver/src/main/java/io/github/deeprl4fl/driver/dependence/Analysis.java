package io.github.deeprl4fl.driver.dependence;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.wala.Dependences;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/** WALA's edges for some methods, with an account of what is missing. */
record Analysis(Dependences.Result found, Completion completion) {
    /** The mutation stage runs beside this one, in the same heap. */
    private static final double SHARE_OF_HEAP = 0.25;

    /** For a run without a clock. The largest methods take seconds, so WALA is then stuck. */
    private static final long TIMEOUT_MILLIS = 30_000;

    /** Returns by the deadline with what there is, whatever WALA does. */
    static Analysis run(ClassBytes classes, Set<MethodId> methods, Deadline deadline) {
        long heapBytes = (long) (Runtime.getRuntime().maxMemory() * SHARE_OF_HEAP);
        Dependences analysis = new Dependences(classes, methods, heapBytes);
        AtomicBoolean givenUp = new AtomicBoolean();
        Throwable failure = null;
        try {
            await(
                    Background.start(() -> analysis.analyse(() -> givenUp.get() || deadline.hasPassed())),
                    analysis,
                    deadline);
        } catch (ExecutionException e) {
            failure = e.getCause();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            givenUp.set(true);
        }
        Dependences.Result found = analysis.soFar();
        List<String> gaps = gaps(found, methods.size(), failure);
        boolean hasFailed =
                found.edges().isEmpty() && (failure != null || found.failed().size() == methods.size());
        return new Analysis(
                found,
                hasFailed && !gaps.isEmpty() ? new Completion(Stage.Status.FAILED, gaps) : Completion.withGaps(gaps));
    }

    private static void await(Future<?> work, Dependences analysis, Deadline deadline)
            throws ExecutionException, InterruptedException {
        int done = -1;
        while (done < analysis.methodsDone() && !deadline.hasPassed()) {
            done = analysis.methodsDone();
            try {
                work.get(Math.min(deadline.millisLeft(), TIMEOUT_MILLIS), TimeUnit.MILLISECONDS);
                return;
            } catch (TimeoutException stillAtWork) {
                // It is given more time only if it has moved on.
            }
        }
    }

    /** A sentence for each way in which edges are missing. */
    private static List<String> gaps(Dependences.Result found, int methods, Throwable failure) {
        List<String> gaps = new ArrayList<>();
        String couldNot = " of " + Words.count(methods, "method") + " could not be analysed: ";
        found.failed().entrySet().stream()
                .findFirst()
                .ifPresent(first -> gaps.add(
                        found.failed().size() + couldNot + nameOf(first.getKey()) + " gave " + first.getValue() + "."));
        if (!found.tooLarge().isEmpty()) {
            String why = found.heapWasShort()
                    ? "A larger heap may help, as with DEEPRL4FL_OPTS=-Xmx2g."
                    : String.format(
                            Locale.ROOT, "A run keeps %,d dependences and calls at most.", Dependences.MOST_EDGES);
            gaps.add(found.tooLarge().size() + couldNot + "there was no room for " + namesOf(found.tooLarge()) + ". "
                    + why);
        }
        int notReached = methods
                - found.edges().size()
                - found.failed().size()
                - found.tooLarge().size();
        if (notReached > 0) {
            gaps.add(notReached + couldNot + (failure == null ? "time ran out." : "WALA failed with " + failure + "."));
        }
        if (!found.shortened().isEmpty()) {
            gaps.add(String.format(
                    Locale.ROOT,
                    "In %s, each line keeps only its nearest dependences, since a method may have %,d at most.",
                    namesOf(found.shortened()),
                    Dependences.MOST_EDGES_OF_A_METHOD));
        }
        return gaps;
    }

    private static String namesOf(Set<MethodId> methods) {
        String first = nameOf(methods.iterator().next());
        return methods.size() == 1 ? first : first + " and " + Words.count(methods.size() - 1, "other method");
    }

    private static String nameOf(MethodId method) {
        return method.className() + "." + method.name();
    }
}
