package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.coverage.Initializers;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;

/** A test's first run, with its lines as ids of the code index. */
public final class ObservedTest {
    public static final Comparator<ObservedTest> BY_NAME = Comparator.comparing((ObservedTest test) -> test.name.name)
            .thenComparing(test -> test.origin.suite().name)
            .thenComparing(test -> test.name.id);

    private final TestClass origin;
    private final TestName name;
    private final Outcome outcome;
    private final Thrown thrown;
    private final long micros;
    private final long steps;
    private final int[] triggered;
    private LineSet lines;

    ObservedTest(TestClass origin, Observation run) {
        this.origin = origin;
        name = run.test;
        outcome = outcomeOf(run);
        thrown = run.thrown;
        micros = run.micros;
        steps = run.steps;
        triggered = run.initializers;
        lines = run.lines == null ? LineSet.of() : LineSet.of(run.lines);
    }

    public static Outcome outcomeOf(Observation run) {
        return Outcome.valueOf(run.ending.name());
    }

    void shareIn(Initializers initializers) {
        BitSet all = lines.toBitSet();
        initializers.share(all, triggered, name.className);
        lines = LineSet.of(all);
    }

    void forget(int[] innocent) {
        BitSet rest = lines.toBitSet();
        Arrays.stream(innocent).forEach(rest::clear);
        lines = LineSet.of(rest);
    }

    /** The class that was launched to run it, which for a nested test or a suite is not its own. */
    public TestClass origin() {
        return origin;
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
