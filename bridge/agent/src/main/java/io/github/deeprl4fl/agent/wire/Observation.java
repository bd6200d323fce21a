package io.github.deeprl4fl.agent.wire;

import io.github.deeprl4fl.agent.flow.Findings;
import io.github.deeprl4fl.agent.probe.Lines;
import java.io.IOException;

/** One run of one test. */
public final class Observation {
    public enum Ending {
        PASSED,
        FAILED,
        TIMED_OUT,
        CRASHED,
        /** An assumption did not hold. */
        ABORTED
    }

    public final TestName test;
    public final Ending ending;
    public Thrown thrown;
    public long micros;
    public long steps;

    /** How often the condition ran, under a mutant that flips it once. */
    public int conditionRuns;

    /** The most time and steps that any stretch between tests has taken in this launch. */
    public Limit setUp = new Limit(0, 0);

    /** Null if the JVM ended without a word. */
    public int[] lines;

    /** The test's own lines, without those of a shared set-up, as it first came to them. Only for coverage. */
    public int[] firstHits = {};

    /** The static initializers that this test or its set-up happened to trigger. */
    public int[] initializers = {};

    public int lastWatchedLine = Lines.NONE;

    /** The JVM ends after this test: its heap ran out, its time did, or a thread of the test will not stop. */
    public boolean fatal;

    public Paths paths;

    public Findings findings;

    /** What the unchanged code tried that confinement may have kept it from, such as "connect to 10.0.0.5:5432"; or null. */
    public String blockedAttempt;

    /** It wrote a private copy of a file and then started a process, which sees only the original. */
    public boolean childMissedACopy;

    public Observation(TestName test, Ending ending) {
        this.test = test;
        this.ending = ending;
    }

    public boolean failed() {
        return ending != Ending.PASSED && ending != Ending.ABORTED;
    }

    public void write(Wire.Out out) throws IOException {
        test.write(out);
        out.constant(ending);
        out.optional(thrown, Thrown::write);
        out.writeLong(micros);
        out.writeLong(steps);
        out.writeInt(conditionRuns);
        setUp.write(out);
        out.ints(lines);
        out.ints(firstHits);
        out.ints(initializers);
        out.writeInt(lastWatchedLine);
        out.writeBoolean(fatal);
        out.optional(paths, Paths::write);
        out.optional(findings, FindingsCodec::write);
        out.text(blockedAttempt);
        out.writeBoolean(childMissedACopy);
    }

    public static Observation read(Wire.In in) throws IOException {
        Observation observation = new Observation(TestName.read(in), in.constant(Ending.values()));
        observation.thrown = in.optional(Thrown::read);
        observation.micros = in.readLong();
        observation.steps = in.readLong();
        observation.conditionRuns = in.readInt();
        observation.setUp = Limit.read(in);
        observation.lines = in.ints();
        observation.firstHits = in.ints();
        observation.initializers = in.ints();
        observation.lastWatchedLine = in.readInt();
        observation.fatal = in.readBoolean();
        observation.paths = in.optional(Paths::read);
        observation.findings = in.optional(FindingsCodec::read);
        observation.blockedAttempt = in.text();
        observation.childMissedACopy = in.readBoolean();
        return observation;
    }
}
