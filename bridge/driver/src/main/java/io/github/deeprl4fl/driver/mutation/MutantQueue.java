package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Deadline;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Hands mutants to the workers in the schedule's order. A mutant with a test that a fenced JVM cannot run is kept for
 * the first JVM, so tests that could collide never run at the same time.
 */
final class MutantQueue {
    private final TreeMap<Integer, PreparedMutant> forAnyJvm = new TreeMap<>();
    private final TreeMap<Integer, PreparedMutant> forFirstJvm = new TreeMap<>();
    private final Set<String> keptTests = new HashSet<>();
    private final Set<Integer> keptMutants = new HashSet<>();
    private final Set<FencedWorker> busy = new HashSet<>();
    private boolean closed;

    /** Also takes back mutants that a worker could not finish. */
    synchronized void add(Collection<PreparedMutant> mutants) {
        mutants.forEach(mutant -> forAnyJvm.put(mutant.id(), mutant));
        notifyAll();
    }

    synchronized int size() {
        return forAnyJvm.size() + forFirstJvm.size();
    }

    synchronized void keepInFirstJvm(String testIdOrClassName) {
        keptTests.add(testIdOrClassName);
    }

    synchronized void keepInFirstJvm(int mutant) {
        keptMutants.add(mutant);
    }

    synchronized Optional<PreparedMutant> takeForFirstJvm() {
        return Optional.ofNullable((forFirstJvm.isEmpty() ? forAnyJvm : forFirstJvm).pollFirstEntry())
                .map(Map.Entry::getValue);
    }

    /** The worker counts as busy until it next waits. */
    synchronized Optional<PreparedMutant> take(FencedWorker worker) {
        Optional<PreparedMutant> next = peek();
        next.ifPresent(mutant -> {
            forAnyJvm.remove(mutant.id());
            busy.add(worker);
        });
        return next;
    }

    /** The mutant that the worker would get next. Empty once the queue is closed. */
    synchronized Optional<PreparedMutant> await(FencedWorker worker) {
        release(worker);
        Background.await(this, () -> closed || peek().isPresent());
        return peek();
    }

    synchronized void release(FencedWorker worker) {
        busy.remove(worker);
        notifyAll();
    }

    private Optional<PreparedMutant> peek() {
        while (!forAnyJvm.isEmpty() && isKept(forAnyJvm.firstEntry().getValue())) {
            Map.Entry<Integer, PreparedMutant> kept = forAnyJvm.pollFirstEntry();
            forFirstJvm.put(kept.getKey(), kept.getValue());
        }
        return closed || forAnyJvm.isEmpty()
                ? Optional.empty()
                : Optional.of(forAnyJvm.firstEntry().getValue());
    }

    private boolean isKept(PreparedMutant mutant) {
        return keptMutants.contains(mutant.id())
                || mutant.tests().stream()
                        .map(baseline -> baseline.test)
                        .anyMatch(test -> keptTests.contains(test.name().id)
                                || keptTests.contains(test.origin().name()));
    }

    /** Waits for the other workers. False if they finished everything that they took. */
    synchronized boolean awaitReturns(Deadline deadline) {
        Background.await(this, () -> size() > 0 || busy.isEmpty(), deadline);
        return size() > 0;
    }

    /** Hands out no more, and waits for the results that the other workers still hold. */
    synchronized void close(Deadline deadline) {
        closed = true;
        notifyAll();
        Background.await(this, busy::isEmpty, deadline);
    }
}
