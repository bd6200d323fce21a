package io.github.deeprl4fl.agent.probe;

/** The calls that the driver puts into the project's classes. Each is a test and a rare branch, so the JIT inlines it. */
public class Probes {
    /**
     * The project's classes call them through this empty subclass, which the driver puts on the boot class path. A loader
     * may copy or refuse any other class, but has to pass on one of a {@code java} package.
     */
    public static final String ALIAS = "java/deeprl4fl/Probes";

    public static final int NO_MUTANT = -1;

    /** The kinds of method. */
    public static final int ORDINARY = 0;

    public static final int CONSTRUCTOR = 1;
    public static final int TO_STRING = 2;

    /** Mutated methods switch on this, so changing mutants needs no redefinition. */
    public static int mutant = NO_MUTANT;

    /** Set by a mutated method in a copy of its class that could not take the mutant. */
    public static boolean mutantWasMissing;

    static final boolean STAMPING = Boolean.getBoolean(Stamps.PROPERTY);

    static Tracer tracer;

    private Probes() {}

    public static void hit(int line) {
        if (STAMPING) {
            Stamps.hit(line);
        } else if (!Lines.SEEN[line]) {
            Lines.record(line);
        }
    }

    /** Comes before each backward jump. Loops are numbered by the position of their head in the method. */
    public static void loop(int loop, int headLine) {
        LoopGuard.step();
        Tracer active = tracer;
        if (active != null) {
            active.loop(loop, headLine);
        }
    }

    public static void enter(int method, int kind) {
        LoopGuard.step();
        Tracer active = tracer;
        if (active != null) {
            active.enter(method, kind);
        }
    }

    public static void exit(int method, boolean threw) {
        Tracer active = tracer;
        if (active != null) {
            active.exit(method, threw);
        }
    }

    /** Comes before a condition that a mutant flips once. */
    public static boolean isFirstRun() {
        return Flips.isFirstRun();
    }

    public static boolean isLastRun() {
        return Flips.isLastRun();
    }

    public static void enterInitializer(int method) {
        Lines.beginInitializer();
        LoopGuard.beginInitializer();
        Tracer active = tracer;
        if (active != null) {
            active.enter(method, ORDINARY);
        }
    }

    public static void exitInitializer(int method, boolean threw) {
        exit(method, threw);
        LoopGuard.endInitializer();
        Lines.endInitializer(method);
    }
}
