package io.github.deeprl4fl.driver.workers;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.driver.jvm.Kernel;
import io.github.deeprl4fl.driver.jvm.TestJvm;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.run.Background;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JVMs of one worker. This is the one place that decides whether a test meets altered code confined or not. */
public final class WorkerJvms implements AutoCloseable {
    private static final Pattern OWN_APPLICATION =
            Pattern.compile("Lio/quarkus/test/(junit/TestProfile|common/WithTestResource)(\\$List)?;");

    private final Map<TestClass, TestJvms> ownApplications = new ConcurrentHashMap<>();
    private final TestJvms confined;
    private final TestJvms unconfined;
    private final CompletableFuture<Kernel> kernel;
    private final Permissions permissions;

    /** The replay's JVMs are only the pattern. What the kernel offers is found out in the background. */
    public static WorkerJvms like(TestJvms replay, Permissions permissions) {
        CompletableFuture<Kernel> kernel = Background.supply(Kernel::find);
        return new WorkerJvms(replay.confined(kernel::join), kernel, permissions);
    }

    private WorkerJvms(TestJvms confined, CompletableFuture<Kernel> kernel, Permissions permissions) {
        this.confined = confined;
        unconfined = confined.unconfined();
        this.kernel = kernel;
        this.permissions = permissions;
    }

    public WorkerJvms extra() {
        return new WorkerJvms(confined.extra(), kernel, permissions);
    }

    public Kernel kernel() {
        return kernel.join();
    }

    public TestJvms poolOf(ObservedTest test) {
        if (permissions.isUnconfined(test.name())) {
            return unconfined;
        }
        return hasOwnApplication(test)
                ? ownApplications.computeIfAbsent(test.origin(), any -> confined.another())
                : confined;
    }

    /** Quarkus runs one application at a time, and takes seconds to change over. So such a class gets a JVM to itself. */
    public static boolean hasOwnApplication(ObservedTest test) {
        return !test.origin().suite().integration
                && test.origin().annotations().stream().anyMatch(OWN_APPLICATION.asMatchPredicate());
    }

    private Stream<TestJvms> pools() {
        return Stream.concat(Stream.of(confined, unconfined), ownApplications.values().stream());
    }

    /** Starts one if need be. */
    public TestJvm of(ObservedTest test) {
        return poolOf(test).of(test.jvm());
    }

    /** Whether running it takes along a test that the user has not named, as when it needs its whole class. */
    public boolean wouldUnconfineOthers(ObservedTest test, List<Observation> alongside) {
        return poolOf(test) == unconfined && !alongside.stream().allMatch(run -> permissions.isUnconfined(run.test));
    }

    public Optional<String> blockedAttemptOf(ObservedTest test) {
        return poolOf(test).blockedAttempts().of(test.name(), test.origin().name());
    }

    public boolean blockedAnyInClassOf(ObservedTest test) {
        return poolOf(test).blockedAttempts().anyIn(test.origin().name());
    }

    public void discard(ObservedTest test) {
        poolOf(test).discard(test.jvm());
    }

    public void discardAll() {
        pools().forEach(TestJvms::discardAll);
    }

    public void abandon() {
        pools().forEach(TestJvms::abandon);
    }

    @Override
    public void close() {
        pools().forEach(TestJvms::close);
    }
}
