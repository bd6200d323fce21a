package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.record.Edit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.objectweb.asm.tree.MethodNode;

/** Builds the schedule's mutants on a thread of its own, a little ahead of the test JVMs. */
final class MutantSupply implements AutoCloseable {
    /** Without a body if it could not be built. */
    record Built(Schedule.Entry entry, MethodNode body, Edit edit) {}

    private final Schedule schedule;
    private final Predicate<Schedule.Entry> wanted;
    private final Mutations mutations;
    private final Instrumenter instrumenter;
    private final Map<Source, List<String>> sourceLines = new HashMap<>();
    private final Deque<Built> ready = new ArrayDeque<>();
    private int mostAhead = 1;
    private boolean finished;
    private RuntimeException failure;

    MutantSupply(Schedule schedule, Predicate<Schedule.Entry> wanted, Mutations mutations, Instrumenter instrumenter) {
        this.schedule = schedule;
        this.wanted = wanted;
        this.mutations = mutations;
        this.instrumenter = instrumenter;
        Background.start(this::buildAll);
    }

    private void buildAll() {
        try {
            while (awaitRoom()) {
                Optional<Schedule.Entry> entry = schedule.next();
                if (entry.isEmpty()) {
                    break;
                }
                entry.filter(wanted).map(this::build).ifPresent(this::add);
            }
            finish(null);
        } catch (RuntimeException | Error e) {
            finish(new IllegalStateException(e));
        }
    }

    private Built build(Schedule.Entry entry) {
        try {
            MethodNode body = instrumenter.instrumentMutant(
                    mutations.apply(entry.mutation()), entry.method().name(), entry.method());
            List<String> source = sourceLines.computeIfAbsent(
                    entry.method().source(),
                    file -> file.text().orElse("").lines().toList());
            return new Built(entry, body, mutations.edit(entry.mutation(), source));
        } catch (RuntimeException e) {
            return new Built(entry, null, null);
        }
    }

    synchronized void keepAhead(int mutants) {
        mostAhead = mutants;
        notifyAll();
    }

    private synchronized boolean awaitRoom() {
        Background.await(this, () -> finished || ready.size() < mostAhead);
        return !finished;
    }

    private synchronized void add(Built mutant) {
        ready.add(mutant);
        notifyAll();
    }

    private synchronized void finish(RuntimeException cause) {
        finished = true;
        failure = cause;
        notifyAll();
    }

    /** Whether so many are built, or all that ever will be. */
    synchronized boolean has(int count) {
        return finished || ready.size() >= Math.min(count, mostAhead);
    }

    /** Waits to find out, and throws if building broke down. */
    synchronized boolean hasNext() {
        Background.await(this, () -> has(1));
        if (ready.isEmpty() && failure != null) {
            throw failure;
        }
        return !ready.isEmpty();
    }

    /** Only after {@link #hasNext}. */
    synchronized Built next() {
        notifyAll();
        return ready.remove();
    }

    @Override
    public void close() {
        finish(null);
    }
}
