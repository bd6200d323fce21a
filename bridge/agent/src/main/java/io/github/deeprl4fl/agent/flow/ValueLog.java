package io.github.deeprl4fl.agent.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The calls of the watched methods in one test. Which of them matter is known only at its end. */
final class ValueLog {
    /** Beyond either, a method keeps only its last call as well. */
    private static final int MOST_CALLS_OF_A_METHOD = 2000;

    private static final int MOST_POINTS_OF_A_METHOD = 10_000;

    /** Later objects are only named by their class. */
    private static final int MOST_SNAPSHOTS = 20_000;

    private static final class Method {
        final List<CallValues> kept = new ArrayList<>();
        CallValues last;
    }

    private final Map<Integer, Method> methods = new TreeMap<>();
    private long snapshots;

    CallValues begin(int id, int count, int entry) {
        Method method = methods.get(id);
        if (method == null) {
            method = new Method();
            methods.put(id, method);
        }
        method.last = new CallValues(this, id, method.last == null ? 1 : method.last.number + 1, count, entry);
        if (method.kept.size() < MOST_CALLS_OF_A_METHOD && method.kept.size() * count < MOST_POINTS_OF_A_METHOD) {
            method.kept.add(method.last);
        }
        return method.last;
    }

    /** A method's first calls get theirs even after a busy one has used up the rest. */
    boolean maySnapshot(long callNumber, long times) {
        return callNumber <= 2 && times <= CallValues.FIRST_VALUES || snapshots++ < MOST_SNAPSHOTS;
    }

    List<Findings.Call> choose(Slicer slicer) {
        List<Findings.Call> calls = new ArrayList<>();
        for (Method method : methods.values()) {
            CallValues best = method.last;
            for (int at = method.kept.size() - 1; at >= 0; at--) {
                if (slicer.relevanceOf(method.kept.get(at).entry) > slicer.relevanceOf(best.entry)) {
                    best = method.kept.get(at);
                }
            }
            calls.add(best.describe(method.last.number));
        }
        return calls;
    }
}
