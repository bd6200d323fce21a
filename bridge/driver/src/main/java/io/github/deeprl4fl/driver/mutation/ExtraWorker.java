package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.driver.jvm.ExtraJvmLost;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Runs mutants beside the first worker. It only ever saves time: whatever it has a doubt about goes back
 * to the first worker, which decides as it would have alone.
 */
final class ExtraWorker implements AutoCloseable {
    /** Each restart costs a JVM. Beyond the first few, the worker has to earn them. */
    private static final int FREE_RESTARTS = 6;

    private static final int MUTANTS_A_RESTART = 50;

    /** A test changes with no mutant to blame, which may be the other JVMs' doing. */
    private static final class UnstableTest extends RuntimeException {
        private static final long serialVersionUID = 1L;

        UnstableTest() {
            super(null, null, false, false);
        }
    }

    private final WorkerJvms jvms;
    private final MutantQueue queue;
    private final Baselines baselines;
    private final CheckedRun checked;
    private final Map<Integer, PreparedMutant> unfinished = new HashMap<>();
    private final CompletableFuture<Void> running;
    private int finished;

    ExtraWorker(WorkerJvms jvms, MutantQueue queue, SharedWork shared) {
        this.jvms = jvms;
        this.queue = queue;
        baselines = new Baselines(jvms, shared.lastCheck(), test -> {
            keepForFirstWorker(test);
            throw new UnstableTest();
        });
        checked = shared.runIn(jvms, baselines, shared.lastStart(), execution -> {
            unfinished.remove(execution.mutant().id());
            finished++;
        });
        running = Background.start(this::workUntilItStopsPaying);
    }

    private void workUntilItStopsPaying() {
        try {
            for (int restarts = 0; restarts <= FREE_RESTARTS + finished / MUTANTS_A_RESTART; restarts++) {
                try {
                    work();
                    return;
                } catch (ExtraJvmLost e) {
                    if (e.launch().purpose == Launch.Purpose.MUTATE) {
                        queue.keepForFirstWorker(e.launch().mutant);
                    } else {
                        queue.keepForFirstWorker(e.testId().orElse(e.launch().className));
                    }
                    startOver();
                } catch (UnstableTest e) {
                    startOver();
                }
            }
        } finally {
            // Also where its JVM would not start, as when the build gives that a fixed port.
            startOver();
            queue.release(this);
        }
    }

    private void work() {
        for (Optional<PreparedMutant> next = queue.await(this); next.isPresent(); next = queue.await(this)) {
            // Before it takes any, so that a short run never waits for this JVM to start.
            warmUpFor(next.get());
            for (next = queue.take(this); next.isPresent(); next = queue.take(this)) {
                PreparedMutant mutant = next.get();
                unfinished.put(mutant.id(), mutant);
                checked.checkIfOfOtherSuites(mutant);
                if (!warmUpFor(mutant)) {
                    queue.add(List.of(unfinished.remove(mutant.id())));
                } else if (!checked.run(mutant)) {
                    checked.check();
                    return;
                }
            }
            checked.check();
        }
    }

    private boolean warmUpFor(PreparedMutant mutant) {
        List<ObservedTest> different =
                baselines.warmUp(mutant.tests().stream().map(test -> test.test).toList());
        different.forEach(this::keepForFirstWorker);
        return different.isEmpty();
    }

    private void keepForFirstWorker(ObservedTest test) {
        queue.keepForFirstWorker(test.name().id);
    }

    private void startOver() {
        jvms.discardAll();
        checked.takeUnchecked();
        queue.add(unfinished.values());
        unfinished.clear();
    }

    @Override
    public void close() {
        jvms.abandon();
        running.exceptionally(itsMutantsWentBack -> null).join();
        jvms.close();
    }
}
