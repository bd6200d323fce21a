package io.github.deeprl4fl.agent.wire;

import io.github.deeprl4fl.agent.probe.Probes;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** An order to run tests of one class. */
public final class Launch {
    public enum Purpose {
        /** The first run, whose lines go into the record. */
        COVER,
        /** A later run of the unchanged code. */
        REPEAT,
        TRACE,
        /** Also keeps the last calls into the project, which costs a stack trace for each. */
        TRACE_FAILURE,
        MUTATE,
        /** In a JVM whose classes have the hooks for that. */
        VALUES,
        /** Also follows the values to a failure. */
        SLICE;

        public boolean followsValues() {
            return this == VALUES || this == SLICE;
        }
    }

    public final Purpose purpose;
    public final String className;

    /** For the set-up around the tests, and for any test that has no limit of its own. */
    public final Limit limit;

    public final Map<String, Limit> limits = new LinkedHashMap<>();

    /** The ids of the tests to run; none means all. */
    public final Set<String> only = new LinkedHashSet<>();

    /** Narrows the run to methods of these names, for tests that are known only from the build's results. */
    public final Set<String> onlyMethods = new HashSet<>();

    /** The ids of tests that ran before the JVM was lost. */
    public final Set<String> skip = new HashSet<>();

    /** For a run against a mutant: the ids of the tests that fail without one. */
    public final Set<String> failing = new HashSet<>();

    /** For a mutant that flips the last run of a condition: how often that runs, by the test's id. */
    public final Map<String, Integer> conditionRuns = new LinkedHashMap<>();

    public int mutant = Probes.NO_MUTANT;

    /** The lines of the mutated method: the only ones that a run against a mutant reports. */
    public int[] watched = {};

    public Launch(Purpose purpose, String className, Limit limit) {
        this.purpose = purpose;
        this.className = className;
        this.limit = limit;
    }

    public Limit limitOf(String testId) {
        return limits.getOrDefault(testId, limit);
    }

    public void write(Wire.Out out) throws IOException {
        out.constant(purpose);
        out.text(className);
        limit.write(out);
        out.map(limits, Limit::write);
        out.texts(only);
        out.texts(onlyMethods);
        out.texts(skip);
        out.texts(failing);
        out.map(conditionRuns, (runs, to) -> to.writeInt(runs));
        out.writeInt(mutant);
        out.ints(watched);
    }

    public static Launch read(Wire.In in) throws IOException {
        Launch launch = new Launch(in.constant(Purpose.values()), in.text(), Limit.read(in));
        launch.limits.putAll(in.map(Limit::read));
        launch.only.addAll(in.texts());
        launch.onlyMethods.addAll(in.texts());
        launch.skip.addAll(in.texts());
        launch.failing.addAll(in.texts());
        launch.conditionRuns.putAll(in.map(Wire.In::readInt));
        launch.mutant = in.readInt();
        launch.watched = in.ints();
        return launch;
    }
}
