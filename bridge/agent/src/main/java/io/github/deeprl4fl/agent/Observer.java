package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.fence.Fence;
import io.github.deeprl4fl.agent.flow.Flow;
import io.github.deeprl4fl.agent.probe.Flips;
import io.github.deeprl4fl.agent.probe.Lines;
import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.agent.probe.Tracer;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.agent.wire.Wire;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Divides what the probes see among the tests, whichever framework runs them, and reports each to the driver. */
final class Observer {
    private static final long NEVER = Long.MAX_VALUE;

    private final Events driver;
    private final BooleanSupplier mutantsAreLost;
    private final Deque<Group> groups = new ArrayDeque<>();

    /** A test class's static set-up runs once in a JVM, but the class may be covered in two launches. */
    private final Map<String, Group> earlierSetUp = new HashMap<>();

    private Launch launch;
    private TestName running;
    private Tracer tracer;
    private Limit longestSetUp;
    private int threadsAtStart;
    private String blockedAttemptInSetUp;

    /** The loop guard may stop a test while it is constructed, before it is known to have started. */
    private Throwable stopErrorInSetUp;

    private volatile long stretchStart;
    private volatile long stretchMillis = NEVER;
    private volatile long waitMillis = NEVER;

    Observer(Events driver, BooleanSupplier mutantsAreLost) {
        this.mutantsAreLost = mutantsAreLost;
        this.driver = driver;
    }

    synchronized void begin(Launch next) {
        launch = next;
        blockedAttemptInSetUp = null;
        longestSetUp = new Limit(0, 0);
        stopErrorInSetUp = null;
        Lines.watch(next.watched);
        groups.push(new Group(TestName.ofClass(next.className)));
        startAfresh();
        Probes.mutant = next.mutant;
    }

    synchronized void end() {
        Probes.mutant = Probes.NO_MUTANT;
        Fence.betweenTests();
        stopTracer();
        takeHits(new Group(null));
        groups.clear();
        launch = null;
        running = null;
        stretchMillis = NEVER;
        waitMillis = NEVER;
        LoopGuard.allow(LoopGuard.UNLIMITED);
    }

    synchronized void groupStarted(TestName name) {
        endSetUp();
        groups.push(new Group(name));
    }

    synchronized void groupFinished(Throwable failure) {
        if (failure != null) {
            finish(groups.peek().name, Ending.FAILED, failure);
        }
        groups.pop();
        // Tear-down comes after every test of the group, so it cannot have made one of them fail.
        startAfresh();
    }

    /** Ends a group and keeps what has run since its last test, which belongs to the next. */
    synchronized void groupLeft() {
        groups.pop();
    }

    /** What runs from here on is no longer shared by the group. */
    synchronized void setUpEnded() {
        endSetUp();
    }

    /** What has just run says nothing about any test. */
    synchronized void forgetTest() {
        running = null;
        startAfresh();
    }

    /** The running test has turned out to have rows. What it has run so far is their set-up. */
    synchronized void testBecameGroup(TestName name) {
        running = null;
        groupStarted(name);
    }

    /** For frameworks that announce no groups: whatever runs before the next test is set-up for its class. */
    synchronized void classChanged(String className) {
        if (groups.size() > 1) {
            groups.pop();
        }
        groups.peek().settingUp = false;
        groupStarted(TestName.ofClass(className));
    }

    synchronized void groupFailed(String className, Throwable failure) {
        groupFailed(TestName.ofClass(className), failure);
    }

    synchronized void groupFailed(TestName name, Throwable failure) {
        finish(name, Ending.FAILED, failure);
    }

    synchronized void testStarted(TestName name) {
        endSetUp();
        longestSetUp = longestSetUp.max(new Limit(LoopGuard.stepsTaken(), elapsed(TimeUnit.MILLISECONDS)));
        stopErrorInSetUp = LoopGuard.stopError();
        running = name;
        Fence.expectFailure(launch.failing.contains(name.id));
        Flips.testStarted(launch.conditionRuns.getOrDefault(name.id, 0));
        blockedAttemptInSetUp = blockedAttempt();
        threadsAtStart = launch.purpose == Purpose.COVER ? Thread.activeCount() : 0;
        driver.send(Wire.Event.STARTED, name, TestName::write);
        allow(launch.limitOf(name.id));
    }

    synchronized void testFinished(Ending ending, Throwable failure) {
        if (running != null) {
            finish(running, ending, failure);
        }
    }

    /** Something that the framework let through. False if that says nothing about a test. */
    synchronized boolean escaped(Throwable error) {
        boolean fromProjectCode = LoopGuard.stepsTaken() > 0;
        if (running == null && !fromProjectCode && !Throwables.exhaustedHeap(error)) {
            return false;
        }
        finish(running == null ? groups.peek().name : running, Ending.FAILED, error);
        return true;
    }

    synchronized boolean isIdle() {
        return launch == null;
    }

    /** The JVM is about to end in mid-test. */
    synchronized void interrupted(Ending ending, Thrown where) {
        if (launch == null) {
            return;
        }
        Lines.abandonInitializers();
        Observation observation = observe(running == null ? groups.peek().name : running, ending);
        observation.thrown = where;
        observation.fatal = true;
        driver.send(Wire.Event.OBSERVED, observation, Observation::write);
        launch = null;
    }

    boolean hasWaitedTooLong() {
        return waitMillis < elapsed(TimeUnit.MILLISECONDS);
    }

    /** Under the lock, so that it cannot hit the next test. */
    synchronized void wake(Thread testThread) {
        if (hasWaitedTooLong()) {
            waitMillis = NEVER;
            LoopGuard.stopAt(testThread.getStackTrace());
            testThread.interrupt();
        }
    }

    boolean isOverdue() {
        return stretchMillis < elapsed(TimeUnit.MILLISECONDS);
    }

    private void finish(TestName name, Ending reported, Throwable failure) {
        Throwable stopped = Fence.stoppedMutant();
        report(name, stopped == null ? reported : Ending.FAILED, stopped == null ? failure : stopped);
    }

    private void report(TestName name, Ending reported, Throwable failure) {
        Throwable stopError = stopErrorInSetUp == null ? LoopGuard.stopError() : stopErrorInSetUp;
        boolean heapExhausted = Throwables.exhaustedHeap(failure);
        boolean abandoned = StrayThreads.isTimeout(failure) && StrayThreads.keepRunning();
        Ending ending = heapExhausted ? Ending.CRASHED : stopError != null || abandoned ? Ending.TIMED_OUT : reported;
        boolean meaningless = launch.purpose == Purpose.MUTATE && mutantsAreLost.getAsBoolean();
        Observation observation = observe(name, meaningless ? Ending.ABORTED : ending);
        observation.fatal = heapExhausted || abandoned || failure != null && leftAThreadRunning();
        if (launch.purpose.followsValues() && !observation.fatal) {
            observation.findings = Flow.endTest(Throwables.withCauses(failure));
        }
        // An exception's message may come from the project's code, so the guard needs fresh steps for it.
        allow(launch.limit);
        if (observation.failed()) {
            observation.thrown = Throwables.describe(stopError == null || heapExhausted ? failure : stopError);
        }
        driver.send(Wire.Event.OBSERVED, observation, Observation::write);
        if (observation.fatal) {
            Exit.now();
        }
        running = null;
        stopErrorInSetUp = null;
        Thread.interrupted();
        startAfresh();
    }

    private boolean leftAThreadRunning() {
        return launch.purpose == Purpose.COVER && Thread.activeCount() > threadsAtStart && StrayThreads.keepRunning();
    }

    private Observation observe(TestName name, Ending ending) {
        Observation observation = new Observation(name, ending);
        observation.micros = elapsed(TimeUnit.MICROSECONDS);
        observation.steps = LoopGuard.stepsTaken();
        observation.conditionRuns = Flips.testEnded();
        observation.setUp = longestSetUp;
        observation.blockedAttempt = blockedAttempt();
        observation.childMissedACopy = Fence.childMayHaveMissedACopy();
        observation.lastWatchedLine = Lines.takeLastWatched();
        Tracer finished = stopTracer();
        observation.paths = finished == null ? null : Traces.describe(finished);
        Group all = new Group(name);
        int[] own = takeHits(all);
        if (launch.purpose == Purpose.COVER) {
            observation.firstHits = own;
        }
        groups.forEach(all::include);
        observation.initializers = all.initializers.stream().toArray();
        observation.lines = launch.purpose == Purpose.MUTATE
                ? Arrays.stream(launch.watched).filter(all.lines::get).toArray()
                : all.lines.stream().toArray();
        return observation;
    }

    private String blockedAttempt() {
        String latest = Fence.takeBlockedAttempt();
        return latest == null ? blockedAttemptInSetUp : latest;
    }

    private void endSetUp() {
        Group group = groups.peek();
        if (!group.settingUp) {
            return;
        }
        group.settingUp = false;
        takeHits(group);
        if (launch.purpose == Purpose.COVER) {
            Group earlier = earlierSetUp.put(groups.size() + group.name.id, group);
            if (earlier != null) {
                group.include(earlier);
            }
        }
    }

    private int[] takeHits(Group into) {
        int[] hits = Lines.take();
        for (int line : hits) {
            into.lines.set(line);
        }
        for (Map.Entry<Integer, int[]> initializer : Lines.takeInitializers().entrySet()) {
            into.initializers.set(initializer.getKey());
            driver.send(Wire.Event.INITIALIZED, initializer, (entry, out) -> {
                out.writeInt(entry.getKey());
                out.ints(entry.getValue());
            });
        }
        return hits;
    }

    private void startAfresh() {
        Flips.testEnded();
        Fence.betweenTests();
        Fence.expectFailure(!launch.failing.isEmpty());
        stopTracer();
        takeHits(new Group(null));
        if (launch.purpose == Purpose.TRACE || launch.purpose == Purpose.TRACE_FAILURE) {
            tracer = Tracer.start(launch.purpose == Purpose.TRACE_FAILURE);
        } else if (launch.purpose.followsValues()) {
            Flow.startTest(launch.purpose == Purpose.SLICE);
        }
        allow(launch.limit);
    }

    private Tracer stopTracer() {
        Tracer stopped = tracer;
        tracer = null;
        if (stopped != null) {
            stopped.stop();
        }
        return stopped;
    }

    private void allow(Limit limit) {
        stretchStart = System.nanoTime();
        stretchMillis = limit.millis;
        waitMillis = limit.waitMillis;
        LoopGuard.allow(limit.steps);
    }

    private long elapsed(TimeUnit unit) {
        long start = stretchStart;
        return unit.convert(System.nanoTime() - start, TimeUnit.NANOSECONDS);
    }
}
