package io.github.deeprl4fl.agent.probe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Follows one test through the project's code, in bounded memory. */
public final class Tracer {
    private static final int LAST_CALLS = 16;

    private final boolean keepsEntries;
    private final Map<Thread, Deque<Invocation>> stacks = new IdentityHashMap<>();
    private final Map<Integer, Deque<int[]>> paths = new TreeMap<>();
    private final Set<Long> calls = new HashSet<>();
    private final Deque<Entry> entries = new ArrayDeque<>();
    private long[] counts = new long[0];
    private long[] lastRun = new long[0];
    private final BitSet messageLines = new BitSet();
    private boolean messageThrew;
    private long clock;
    private boolean stopped;

    /** A call into the project from outside it. */
    public static final class Entry {
        public final int method;
        public final Throwable site = new Throwable();
        public boolean threw;

        Entry(int method) {
            this.method = method;
        }
    }

    private Tracer(boolean keepsEntries) {
        this.keepsEntries = keepsEntries;
    }

    /** Call this just after {@link Lines#take}: a line that is marked as seen does not get here. */
    public static Tracer start(boolean keepsEntries) {
        Tracer tracer = new Tracer(keepsEntries);
        Probes.tracer = tracer;
        return tracer;
    }

    public synchronized void stop() {
        Probes.tracer = null;
        stopped = true;
        for (Deque<Invocation> stack : stacks.values()) {
            while (!stack.isEmpty()) {
                finish(stack.pop(), false);
            }
        }
    }

    synchronized void enter(int method, int kind) {
        if (stopped) {
            return;
        }
        Deque<Invocation> stack = stack();
        Invocation invocation = new Invocation(method, kind == Probes.CONSTRUCTOR);
        Invocation caller = stack.peek();
        invocation.buildsFailureMessage = caller == null
                ? keepsEntries && kind == Probes.TO_STRING && AssertionMessages.isBeingBuilt()
                : caller.buildsFailureMessage;
        if (invocation.buildsFailureMessage) {
            stack.push(invocation);
            return;
        }
        if (caller != null && caller.currentLine() != Lines.NONE) {
            calls.add((long) caller.currentLine() << Integer.SIZE | method);
        } else if (caller == null && keepsEntries) {
            invocation.entry = new Entry(method);
            if (entries.size() == LAST_CALLS) {
                entries.removeFirst();
            }
            entries.addLast(invocation.entry);
        }
        stack.push(invocation);
    }

    synchronized void step(int line) {
        Invocation current = stack().peek();
        if (current != null && current.buildsFailureMessage) {
            messageLines.set(line);
            return;
        }
        if (current == null || !current.step(line)) {
            return;
        }
        if (line >= counts.length) {
            long[] longerCounts = Arrays.copyOf(counts, 2 * line + 1);
            lastRun = Arrays.copyOf(lastRun, longerCounts.length);
            counts = longerCounts;
        }
        counts[line]++;
        lastRun[line] = ++clock;
    }

    synchronized void loop(int loop, int headLine) {
        Invocation current = stack().peek();
        if (current != null) {
            current.mayJumpBack(loop, headLine);
        }
    }

    synchronized void exit(int method, boolean threw) {
        Deque<Invocation> stack = stack();
        if (!isRunning(stack, method)) {
            return;
        }
        // Anything above it missed its own exit, which an overflowing stack can cause.
        Invocation finished;
        do {
            finished = stack.pop();
            finish(finished, threw);
        } while (finished.method != method);
        while (threw && finished.constructor && !stack.isEmpty() && stack.peek().mayBeCallingSuper()) {
            finish(stack.pop(), true);
        }
    }

    private static boolean isRunning(Deque<Invocation> stack, int method) {
        for (Invocation invocation : stack) {
            if (invocation.method == method) {
                return true;
            }
        }
        return false;
    }

    private Deque<Invocation> stack() {
        Deque<Invocation> stack = stacks.get(Thread.currentThread());
        if (stack == null) {
            stack = new ArrayDeque<>();
            stacks.put(Thread.currentThread(), stack);
        }
        return stack;
    }

    private void finish(Invocation invocation, boolean threw) {
        messageThrew |= invocation.buildsFailureMessage && threw;
        if (invocation.entry != null) {
            invocation.entry.threw = threw;
        }
        int[] path = invocation.path();
        if (path.length == 0) {
            return;
        }
        Deque<int[]> kept = paths.get(invocation.method);
        if (kept == null) {
            kept = new ArrayDeque<>();
            paths.put(invocation.method, kept);
        }
        if (Arrays.equals(kept.peekLast(), path)) {
            return;
        }
        int steps = path.length;
        for (Iterator<int[]> older = kept.descendingIterator(); older.hasNext(); ) {
            int[] other = older.next();
            if (Arrays.equals(other, path) || (steps += other.length) > Invocation.MOST_STEPS) {
                older.remove();
            }
        }
        kept.addLast(path);
    }

    /** The lines that ran, by the time each last did. */
    public int[] lines() {
        List<Integer> lines = new ArrayList<>();
        for (int line = 0; line < counts.length; line++) {
            if (counts[line] > 0) {
                lines.add(line);
            }
        }
        lines.sort(Comparator.comparingLong(line -> lastRun[line]));
        return lines.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The lines that ran only because a failed assertion built its message. None if that went wrong too. */
    public int[] messageOnlyLines() {
        return messageLines.stream()
                .filter(line -> !messageThrew && (line >= counts.length || counts[line] == 0))
                .toArray();
    }

    public long count(int line) {
        return counts[line];
    }

    public Map<Integer, Deque<int[]>> paths() {
        return paths;
    }

    /** Pairs of a calling line and the method that it called. */
    public int[] calls() {
        Ints pairs = new Ints();
        for (long call : calls) {
            pairs.add((int) (call >>> Integer.SIZE));
            pairs.add((int) call);
        }
        return pairs.toArray();
    }

    public Deque<Entry> entries() {
        return entries;
    }
}
