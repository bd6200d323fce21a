package io.github.deeprl4fl.agent.probe;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;

/** The lines that ran since they were last taken. Taking them costs what was hit, however large the project is. */
public final class Lines {
    public static final int CAPACITY = 2_000_000;
    public static final int NONE = -1;

    /** The fast path. It stays false for lines of which every execution matters: watched ones, or all when tracing. */
    static final boolean[] SEEN = new boolean[CAPACITY];

    private static final boolean[] LISTED = new boolean[CAPACITY];
    private static final boolean[] WATCHED = new boolean[CAPACITY];
    private static final Ints HITS = new Ints();
    private static final Deque<int[]> HITS_BEFORE_INITIALIZERS = new ArrayDeque<>();
    private static final Map<Integer, int[]> INITIALIZERS = new LinkedHashMap<>();
    private static int[] watched = {};
    private static int lastWatched = NONE;

    private Lines() {}

    static void record(int line) {
        if (!LISTED[line]) {
            list(line);
        }
        Tracer tracer = Probes.tracer;
        if (tracer != null) {
            tracer.step(line);
        } else if (WATCHED[line]) {
            lastWatched = line;
        }
    }

    private static synchronized void list(int line) {
        if (!LISTED[line]) {
            HITS.add(line);
            LISTED[line] = true;
            SEEN[line] = Probes.tracer == null && !WATCHED[line];
        }
    }

    public static synchronized int[] take() {
        if (Probes.STAMPING) {
            for (int line : Stamps.take()) {
                list(line);
            }
        }
        int[] lines = HITS.toArray();
        HITS.truncate(0);
        for (int line : lines) {
            SEEN[line] = false;
            LISTED[line] = false;
        }
        return lines;
    }

    /** Keeps track of which of these lines ran last. */
    public static synchronized void watch(int[] lines) {
        for (int line : watched) {
            WATCHED[line] = false;
        }
        watched = lines;
        for (int line : lines) {
            WATCHED[line] = true;
        }
        lastWatched = NONE;
    }

    public static int takeLastWatched() {
        int line = lastWatched;
        lastWatched = NONE;
        return line;
    }

    /** A static initializer runs once for all tests, so its lines are kept apart from those of the test at hand. */
    static synchronized void beginInitializer() {
        HITS_BEFORE_INITIALIZERS.push(take());
    }

    static synchronized void endInitializer(int method) {
        INITIALIZERS.put(method, take());
        if (!HITS_BEFORE_INITIALIZERS.isEmpty()) {
            for (int line : HITS_BEFORE_INITIALIZERS.pop()) {
                list(line);
            }
        }
    }

    /** The lines of each static initializer that has finished since the last call. */
    public static synchronized Map<Integer, int[]> takeInitializers() {
        Map<Integer, int[]> finished = new LinkedHashMap<>(INITIALIZERS);
        INITIALIZERS.clear();
        return finished;
    }

    /** For a JVM that is about to end inside initializers: their lines, and those before them, become the test's. */
    public static synchronized void abandonInitializers() {
        while (!HITS_BEFORE_INITIALIZERS.isEmpty()) {
            for (int line : HITS_BEFORE_INITIALIZERS.pop()) {
                list(line);
            }
        }
    }
}
