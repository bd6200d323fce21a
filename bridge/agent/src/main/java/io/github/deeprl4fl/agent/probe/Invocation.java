package io.github.deeprl4fl.agent.probe;

/** The lines of one call of a method. Each loop keeps its first round and its latest. */
final class Invocation {
    static final int MOST_STEPS = 256;
    private static final int HEAD = 64;
    private static final int UNSET = -1;

    final int method;
    final boolean constructor;
    Tracer.Entry entry;
    boolean buildsFailureMessage;

    private final Ints steps = new Ints();

    /** Three values for each running loop, outermost first: its number, and where its two kept rounds end. */
    private Ints loops;

    private int awaitedLoop;
    private int awaitedHead = Lines.NONE;

    Invocation(int method, boolean constructor) {
        this.method = method;
        this.constructor = constructor;
    }

    /** False if this is just another block of the current line. */
    boolean step(int line) {
        if (line == awaitedHead) {
            endRound(awaitedLoop);
        }
        awaitedHead = Lines.NONE;
        if (line == currentLine()) {
            return false;
        }
        steps.add(line);
        if (steps.size() > 4 * MOST_STEPS) {
            cutMiddle();
            loops = null;
        }
        return true;
    }

    /** The jump may be conditional. The next line tells whether it was taken. */
    void mayJumpBack(int loop, int headLine) {
        awaitedLoop = loop;
        awaitedHead = headLine;
    }

    private void endRound(int loop) {
        if (loops == null) {
            loops = new Ints();
        }
        int top = loops.size() - 3;
        while (top >= 0 && loops.get(top) > loop) {
            top -= 3;
        }
        loops.truncate(top + 3);
        if (top < 0 || loops.get(top) != loop) {
            loops.add(loop);
            loops.add(steps.size());
            loops.add(UNSET);
            return;
        }
        if (loops.get(top + 2) != UNSET) {
            steps.remove(loops.get(top + 1), loops.get(top + 2));
        }
        loops.set(top + 2, steps.size());
    }

    int currentLine() {
        return steps.lastOr(Lines.NONE);
    }

    /** Nothing can catch what {@code super(...)} throws, not even our own handler. */
    boolean mayBeCallingSuper() {
        return constructor && steps.size() <= 1;
    }

    int[] path() {
        if (steps.size() > MOST_STEPS) {
            cutMiddle();
        }
        return steps.toArray();
    }

    private void cutMiddle() {
        steps.remove(HEAD, steps.size() - (MOST_STEPS - HEAD));
    }
}
