package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.driver.jvm.Kernel;
import io.github.deeprl4fl.driver.jvm.TestJvm;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The JVMs of one worker. This is the one place that decides whether a test meets altered code confined or not. */
final class WorkerJvms implements AutoCloseable {
    private final TestJvms confined;
    private final TestJvms unconfined;
    private final Permissions permissions;

    WorkerJvms(TestJvms replay, Supplier<Kernel> kernel, Permissions permissions) {
        this(replay.confined(kernel), permissions);
    }

    private WorkerJvms(TestJvms confined, Permissions permissions) {
        this.confined = confined;
        unconfined = confined.unconfined();
        this.permissions = permissions;
    }

    WorkerJvms extra() {
        return new WorkerJvms(confined.extra(), permissions);
    }

    TestJvms poolOf(ObservedTest test) {
        return permissions.isUnconfined(test.name()) ? unconfined : confined;
    }

    /** Starts one if need be. */
    TestJvm of(ObservedTest test) {
        return poolOf(test).of(test.origin().suite());
    }

    /** Whether running it takes along a test that the user has not named, as when it needs its whole class. */
    boolean wouldUnconfineOthers(ObservedTest test, List<Observation> alongside) {
        return poolOf(test) == unconfined && !alongside.stream().allMatch(run -> permissions.isUnconfined(run.test));
    }

    Optional<String> hindranceOf(ObservedTest test) {
        return poolOf(test).hindrances().of(test.name(), test.origin().name());
    }

    boolean hinderedItsClass(ObservedTest test) {
        return poolOf(test).hindrances().anyIn(test.origin().name());
    }

    void discard(ObservedTest test) {
        poolOf(test).discard(test.origin().suite());
    }

    void discardAll() {
        confined.discardAll();
        unconfined.discardAll();
    }

    void abandon() {
        confined.abandon();
        unconfined.abandon();
    }

    @Override
    public void close() {
        confined.close();
        unconfined.close();
    }
}
