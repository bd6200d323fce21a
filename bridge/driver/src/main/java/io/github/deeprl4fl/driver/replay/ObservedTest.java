package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.jvm.JvmKey;
import io.github.deeprl4fl.driver.probes.Initializers;
import io.github.deeprl4fl.driver.results.FailureMessages;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.record.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A test's first run, with its lines as ids of the code index. */
public final class ObservedTest {
    public static final Comparator<ObservedTest> BY_NAME = Comparator.comparing((ObservedTest test) -> test.name.name)
            .thenComparing(test -> test.origin.suite().name)
            .thenComparing(test -> test.name.id);

    /** Where a test that once ran until a timeout is stopped. */
    private static final long ENDLESS_STEPS = 10_000_000;

    /** One that took at least so many steps to fill the heap is stopped after a part of them. */
    private static final long FEWEST_STEPS_TO_CUT = 2000;

    private static final long PARTS_OF_THE_HEAP = 16;

    private final TestClass origin;
    private final TestName name;
    private final Outcome outcome;
    private final Thrown thrown;
    private final Mismatch mismatch;
    private final long micros;
    private final long steps;
    private final int[] triggered;
    private final long setUpMillis;
    private final boolean fatal;
    private final long warmMicros;
    private final long mostMillis;
    private final LineSet warmLines;
    private LineSet lines;
    private int[] firstHits;
    private LineSet firstToRun = LineSet.of();

    /** Even with the rest of its class, it has failed with another message than at first. */
    volatile boolean messageVaries;

    private volatile boolean needsNewJvm;
    private volatile boolean isEndless;
    private volatile boolean isTooSlowToRepeat;

    /**
     * @param warm a later run in the same JVM, or null
     * @param mostMillis how long any later run may take
     */
    ObservedTest(TestClass origin, Observation run, Observation warm, Mismatch mismatch, long mostMillis) {
        this.mostMillis = mostMillis;
        this.mismatch = mismatch;
        this.origin = origin;
        needsNewJvm = origin.setsUpOnlyOnce;
        name = run.test;
        outcome = outcomeOf(run);
        thrown = run.thrown;
        micros = run.micros;
        steps = run.steps;
        triggered = run.initializers;
        lines = run.lines == null ? LineSet.of() : LineSet.of(run.lines);
        firstHits = run.firstHits;
        setUpMillis = run.setUp.millis;
        fatal = run.fatal;
        warmMicros = warm == null ? micros : warm.micros;
        isEndless = outcome == Outcome.TIMED_OUT || exhaustedHeap() && steps >= FEWEST_STEPS_TO_CUT;
        needsNewJvm |= exhaustedHeap() && !isEndless;
        warmLines = warm != null
                        && Rerun.endsAlike(this, warm)
                        && FailureMessages.isAlike(thrown.message, warm.thrown.message)
                ? LineSet.of(warm.lines)
                : null;
    }

    /** Adds its lines to those that have run so far. Only a test that adds any can have done one-time work. */
    public void noteNewLines(BitSet runSoFar) {
        BitSet added = lines.toBitSet();
        added.andNot(runSoFar);
        runSoFar.or(added);
        firstToRun = LineSet.of(added);
        if (added.isEmpty()) {
            firstHits = new int[0];
        }
    }

    /** For a suite too large to keep the order of every test's lines. */
    public void dropLineOrder() {
        firstToRun = LineSet.of();
        firstHits = new int[0];
    }

    public boolean wasFirstToRunALine() {
        return !firstToRun.equals(LineSet.of());
    }

    /** Whether it was first to run something in its set-up, or straight after one of these lines. */
    public boolean mayHaveDoneOneTimeWorkFor(BitSet suspects) {
        BitSet own = firstToRun.toBitSet();
        own.andNot(suspects);
        for (int at = 0; at < firstHits.length; at++) {
            if (own.get(firstHits[at]) && at > 0 && suspects.get(firstHits[at - 1])) {
                return true;
            }
            own.clear(firstHits[at]);
        }
        return !own.isEmpty();
    }

    /** Its own lines, without a shared set-up's, as it first came to them. None unless it was first to run one. */
    public int[] firstHits() {
        return firstHits;
    }

    /** Null unless it has already been repeated. */
    public LineSet warmLines() {
        return warmLines;
    }

    public boolean messageVaries() {
        return messageVaries;
    }

    public boolean isRepeatable() {
        return !fatal && (outcome == Outcome.PASSED || outcome == Outcome.FAILED);
    }

    public boolean exhaustedHeap() {
        return outcome == Outcome.CRASHED
                && Stream.iterate(thrown, Objects::nonNull, each -> each.cause)
                        .anyMatch(each -> each.type.equals(OutOfMemoryError.class.getName()));
    }

    /** Whether it went on until its time or its heap ran out. The loop guard stops its later runs long before that. */
    public boolean isEndless() {
        return isEndless;
    }

    public long stepsIfEndless() {
        return exhaustedHeap() ? Math.min(ENDLESS_STEPS, steps / PARTS_OF_THE_HEAP) : ENDLESS_STEPS;
    }

    /** Whether that run was stopped within the same statement of the test in which the heap had run out. */
    public boolean isStillFillingTheHeap(Observation later) {
        return isEndless
                && exhaustedHeap()
                && later.ending == Observation.Ending.TIMED_OUT
                && !later.fatal
                && (ownFrame(thrown).isEmpty() || ownFrame(thrown).equals(ownFrame(later.thrown)));
    }

    private Optional<Integer> ownFrame(Thrown failure) {
        return failure.frames.stream()
                .filter(frame -> frame.getClassName().equals(name.className))
                .map(StackTraceElement::getLineNumber)
                .reduce((inner, outer) -> outer);
    }

    /** For a test that fills the heap only at its end. Each later run does so too, and costs its JVM. */
    void letFillTheHeap() {
        isEndless = false;
        needsNewJvm = true;
    }

    /** About what a later run takes, as far as that is known. */
    public long repeatMillis() {
        return isEndless ? micros / 1000 * Math.min(steps, stepsIfEndless()) / Math.max(1, steps) : warmMicros / 1000;
    }

    long mostMillis() {
        return mostMillis;
    }

    /** Whether another run of it would take too much of the budget. */
    public boolean isTooSlowToRepeat() {
        return isTooSlowToRepeat || repeatMillis() > mostMillis;
    }

    void noteTooSlowToRepeat() {
        isTooSlowToRepeat = true;
    }

    public long coldMillis() {
        return setUpMillis + micros / 1000;
    }

    public boolean hasAll(BitSet others) {
        BitSet missing = (BitSet) others.clone();
        missing.andNot(lines.toBitSet());
        return missing.isEmpty();
    }

    public void addLines(BitSet more) {
        BitSet all = lines.toBitSet();
        all.or(more);
        lines = LineSet.of(all);
    }

    public static Outcome outcomeOf(Observation run) {
        return Outcome.valueOf(run.ending.name());
    }

    public void addInitializerLines(Initializers initializers) {
        BitSet all = lines.toBitSet();
        initializers.share(all, triggered, name.className, name.method, origin.initializedInOwnJvm());
        lines = LineSet.of(all);
    }

    public void removeLines(int[] innocent) {
        BitSet rest = lines.toBitSet();
        Arrays.stream(innocent).forEach(rest::clear);
        lines = LineSet.of(rest);
    }

    /** The class that was launched to run it, which for a nested test or a suite is not its own. */
    public TestClass origin() {
        return origin;
    }

    /** Where it runs again. */
    public JvmKey jvm() {
        return needsNewJvm ? JvmKey.singleUse(origin.suite()) : JvmKey.of(origin.suite(), origin.name());
    }

    /** Whether each of its runs has a JVM in which nothing has run before. */
    public boolean needsNewJvm() {
        return needsNewJvm;
    }

    public void moveToNewJvms() {
        needsNewJvm = true;
    }

    public TestName name() {
        return name;
    }

    public Outcome outcome() {
        return outcome;
    }

    public boolean failed() {
        return outcome != Outcome.PASSED;
    }

    /** Null if it passed. */
    public Thrown thrown() {
        return thrown;
    }

    /** Null unless it failed with another message, or at another place, than in the build. */
    public Mismatch mismatch() {
        return mismatch;
    }

    public long micros() {
        return micros;
    }

    /** Calls and rounds of loops: a measure of its work that does not depend on the machine. */
    public long steps() {
        return steps;
    }

    public LineSet lines() {
        return lines;
    }
}
