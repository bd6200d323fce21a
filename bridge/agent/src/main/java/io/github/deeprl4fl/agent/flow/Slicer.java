package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

import io.github.deeprl4fl.agent.flow.Findings.Link;
import io.github.deeprl4fl.agent.flow.Findings.Slice;
import io.github.deeprl4fl.agent.flow.Findings.Start;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Walks the graph back from a failure, nearest lines first. */
final class Slicer {
    /** Beyond these, a line keeps only the edge by which it was first reached. */
    private static final int MOST_EDGES = 20_000;

    /** In place of the line that used a node. */
    private static final int THE_FAILURE = -1;

    private static final int LINE_BITS = 28;

    /** Nodes to visit, each with the line that used it and their link. */
    private static final class Queue {
        int[] entries = new int[64];
        int size;

        void add(int node, int user, int link) {
            if (size == entries.length) {
                entries = Arrays.copyOf(entries, 2 * size);
            }
            entries[size++] = node;
            entries[size++] = user << 2 | link;
        }
    }

    private final Graph graph;
    private final BitSet reached = new BitSet();
    private final BitSet ledToWrongValue = new BitSet();
    private final BitSet lines = new BitSet();
    private final IntStream.Builder linesAndDistances = IntStream.builder();
    private final Set<Long> edges = new LinkedHashSet<>();
    private long[] mergedEdges;
    private Queue sameLine = new Queue();
    private boolean isExact = true;

    Slicer(Graph graph) {
        this.graph = graph;
    }

    /** 2 for a call that the wrong value went through, 1 for another on which the failure depended, and otherwise 0. */
    int relevanceOf(int entry) {
        return entry == NONE ? 0 : ledToWrongValue.get(entry) ? 2 : reached.get(entry) ? 1 : 0;
    }

    Slice slice(Iterable<Throwable> causes, Shadows shadows) {
        mergedEdges = graph.mergedEdges();
        Slice slice = new Slice();
        Failure outermost = null;
        for (Throwable cause : causes) {
            Shadow shadow = shadows.find(cause);
            if (shadow != null && shadow.failure != null && shadow.failure.node != NONE) {
                outermost = outermost == null ? shadow.failure : outermost;
                sameLine.add(shadow.failure.node, THE_FAILURE, 0);
                if (shadow.failure.value != NONE && slice.origin == Slice.NO_ORIGIN) {
                    findOrigin(shadow.failure, slice);
                }
            }
        }
        boolean hasValues = outermost != null && !outermost.expectedAThrow;
        if (hasValues) {
            walk();
        }
        if (lines.isEmpty()) {
            slice.start = Start.LAST_CALL;
            addLastCall(outermost);
            walk();
        } else {
            slice.start = outermost.isAssertion ? Start.ASSERTION : Start.EXCEPTION;
        }
        slice.lines = linesAndDistances.build().toArray();
        slice.edges = edges.stream()
                .flatMapToInt(edge -> IntStream.of(
                        (int) (edge >> LINE_BITS + 2), (int) (edge >> 2 & (1 << LINE_BITS) - 1), (int) (edge & 3)))
                .toArray();
        slice.isExact = isExact;
        return slice;
    }

    private void findOrigin(Failure failure, Slice slice) {
        int piece = failure.wrongPiece;
        if (piece != NONE && !graph.isMerged(piece) && Places.isSuspect(graph.placeOf(piece))) {
            slice.origin = graph.placeOf(piece);
            markCallsOf(piece);
            return;
        }
        int lastWork = NONE;
        for (int node = failure.value; node != NONE; node = graph.input(node, Graph.FIRST)) {
            int kind = graph.kindOf(node);
            if (graph.isMerged(node) || kind == Graph.JOINED || kind == Graph.FETCHED) {
                return;
            }
            if (kind != Graph.SKIPPED) {
                lastWork = node;
                markCallsOf(node);
            }
            if (kind == Graph.COMPUTED) {
                break;
            }
        }
        if (lastWork != NONE && graph.kindOf(lastWork) != Graph.COPIED) {
            slice.origin = graph.placeOf(lastWork);
            slice.isNull = failure.isNull;
            slice.unsetField = failure.isNull && graph.kindOf(lastWork) == Graph.READ ? graph.fieldOf(lastWork) : 0;
        }
    }

    private void markCallsOf(int work) {
        for (int node = work; node != NONE && !ledToWrongValue.get(node); node = graph.input(node, Graph.CONTROL)) {
            ledToWrongValue.set(node);
        }
    }

    /** The last line of the test that ran suspect code; and the one before, if the last only worded the failure. */
    private void addLastCall(Failure failure) {
        int last = latestCallBefore(Integer.MAX_VALUE);
        if (failure != null && failure.expectedAThrow && last == graph.latestCall(graph.placeOf(failure.node))) {
            int before = latestCallBefore(last);
            last = before == last - 1 ? before : last;
        }
        for (int place = 0; place < graph.places(); place++) {
            if (Places.isSuspect(place) && graph.latest(place) != NONE && graph.latestCall(place) >= last) {
                sameLine.add(graph.latest(place), THE_FAILURE, 0);
            }
        }
    }

    private int latestCallBefore(int limit) {
        int latest = -1;
        for (int place = 0; place < graph.places(); place++) {
            if (Places.isSuspect(place) && graph.latest(place) != NONE && graph.latestCall(place) < limit) {
                latest = Math.max(latest, graph.latestCall(place));
            }
        }
        return latest;
    }

    /** Each round takes all that is reached without a step to another line. */
    private void walk() {
        for (int distance = -1; sameLine.size > 0; distance++) {
            Queue nextLine = new Queue();
            while (sameLine.size > 0) {
                int user = sameLine.entries[--sameLine.size];
                visit(sameLine.entries[--sameLine.size], user >> 2, user & 3, distance, nextLine);
            }
            sameLine = nextLine;
        }
    }

    private void visit(int node, int user, int link, int distance, Queue nextLine) {
        int place = graph.placeOf(node);
        boolean isWork = graph.kindOf(node) < Graph.JOINED && Places.isSuspect(place);
        int line = Places.numberOf(place);
        if (isWork && line != user) {
            if (user != THE_FAILURE && (edges.size() < MOST_EDGES || !lines.get(line))) {
                edges.add((long) line << LINE_BITS + 2 | (long) user << 2 | link);
            }
            if (!lines.get(line)) {
                lines.set(line);
                linesAndDistances.add(line).add(distance + 1);
            }
            if (!reached.get(node)) {
                nextLine.add(node, line, 0);
            }
        } else if (!reached.get(node)) {
            reached.set(node);
            addInputs(node, user, isWork ? Link.DATA.ordinal() : link);
        }
    }

    private void addInputs(int node, int user, int link) {
        if (!graph.isMerged(node)) {
            for (int role = Graph.FIRST; role <= Graph.CONTROL; role++) {
                addInput(node, role, graph.input(node, role), user, link);
            }
            return;
        }
        isExact = false;
        int at = -Arrays.binarySearch(mergedEdges, (long) node << Integer.SIZE) - 1;
        for (; at < mergedEdges.length && mergedEdges[at] >> Integer.SIZE == node; at++) {
            addInput(node, (int) mergedEdges[at] & 3, (int) mergedEdges[at] >>> 2, user, link);
        }
    }

    private void addInput(int node, int role, int input, int user, int link) {
        if (input == NONE) {
            return;
        }
        boolean isSkip = role == Graph.SECOND && graph.kindOf(node) == Graph.SKIPPED;
        boolean isControl = role == Graph.CONTROL && link == Link.DATA.ordinal();
        sameLine.add(input, user, isSkip ? Link.SKIPPED.ordinal() : isControl ? Link.CONTROL.ordinal() : link);
    }
}
