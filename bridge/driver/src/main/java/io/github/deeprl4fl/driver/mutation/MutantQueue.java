package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.workers.Permissions;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Hands mutants to the workers in the schedule's order. A mutant with a test that an extra worker cannot run is kept for
 * the first, so tests that could collide never run at the same time. So is one that {@linkplain Overruns goes last}.
 */
final class MutantQueue {
    private final TreeMap<Integer, PreparedMutant> forAnyWorker = new TreeMap<>();
    private final TreeMap<Integer, PreparedMutant> forFirstWorker = new TreeMap<>();
    private final TreeMap<Integer, PreparedMutant> last = new TreeMap<>();
    private final Set<String> keptTests = new HashSet<>();
    private final Set<Integer> keptMutants = new HashSet<>();
    private final Set<ExtraWorker> busy = new HashSet<>();
    private final Permissions permissions;
    private final Overruns overruns;
    private boolean closed;

    MutantQueue(Permissions permissions, Overruns overruns) {
        this.overruns = overruns;
        this.permissions = permissions;
    }

    /** Also takes back mutants that a worker could not finish. */
    synchronized void add(Collection<PreparedMutant> mutants) {
        mutants.forEach(mutant -> forAnyWorker.put(mutant.id(), mutant));
        notifyAll();
    }

    /** Without those that go last. */
    synchronized int size() {
        putOffCostlyMutants();
        return forAnyWorker.size() + forFirstWorker.size();
    }

    private void putOffCostlyMutants() {
        for (TreeMap<Integer, PreparedMutant> waiting : List.of(forAnyWorker, forFirstWorker)) {
            while (!waiting.isEmpty() && overruns.goesLast(waiting.firstEntry().getValue())) {
                last.put(waiting.firstKey(), waiting.pollFirstEntry().getValue());
            }
        }
    }

    synchronized void keepForFirstWorker(String testIdOrClassName) {
        keptTests.add(testIdOrClassName);
    }

    synchronized void keepForFirstWorker(int mutant) {
        keptMutants.add(mutant);
    }

    synchronized Optional<PreparedMutant> takeForFirstWorker() {
        return Stream.of(forFirstWorker, forAnyWorker, last)
                .filter(waiting -> !waiting.isEmpty())
                .findFirst()
                .map(waiting -> overruns.trimmed(waiting.pollFirstEntry().getValue()));
    }

    /** The worker counts as busy until it next waits. */
    synchronized Optional<PreparedMutant> take(ExtraWorker worker) {
        Optional<PreparedMutant> next = peek();
        next.ifPresent(mutant -> {
            forAnyWorker.remove(mutant.id());
            busy.add(worker);
        });
        return next;
    }

    /** The mutant that the worker would get next. Empty once the queue is closed. */
    synchronized Optional<PreparedMutant> await(ExtraWorker worker) {
        release(worker);
        Background.await(this, () -> closed || peek().isPresent());
        return peek();
    }

    synchronized void release(ExtraWorker worker) {
        busy.remove(worker);
        notifyAll();
    }

    private Optional<PreparedMutant> peek() {
        putOffCostlyMutants();
        while (!forAnyWorker.isEmpty() && isKept(forAnyWorker.firstEntry().getValue())) {
            Map.Entry<Integer, PreparedMutant> kept = forAnyWorker.pollFirstEntry();
            forFirstWorker.put(kept.getKey(), kept.getValue());
        }
        return closed || forAnyWorker.isEmpty()
                ? Optional.empty()
                : Optional.of(overruns.trimmed(forAnyWorker.firstEntry().getValue()));
    }

    private boolean isKept(PreparedMutant mutant) {
        return keptMutants.contains(mutant.id())
                || mutant.tests().stream()
                        .map(baseline -> baseline.test)
                        .anyMatch(test -> permissions.mayCollide(test)
                                || keptTests.contains(test.name().id)
                                || keptTests.contains(test.origin().name()));
    }

    /** Waits for the other workers. False if they finished everything that they took. */
    synchronized boolean awaitReturns(Deadline deadline) {
        Background.await(this, () -> !isEmpty() || busy.isEmpty(), deadline);
        return !isEmpty();
    }

    private boolean isEmpty() {
        return forAnyWorker.isEmpty() && forFirstWorker.isEmpty() && last.isEmpty();
    }

    /** Hands out no more, and waits for the results that the other workers still hold. */
    synchronized void close(Deadline deadline) {
        closed = true;
        notifyAll();
        Background.await(this, busy::isEmpty, deadline);
    }
}
