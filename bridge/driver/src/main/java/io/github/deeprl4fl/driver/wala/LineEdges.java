package io.github.deeprl4fl.driver.wala;

import io.github.deeprl4fl.driver.wala.Dependences.LineEdge;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** The edges of one method, at a bit each: where every line depends on all the lines before it, there are millions. */
final class LineEdges {
    private static final Kind[] KINDS = Kind.values();

    /** The method's line numbers, ascending. A line goes by its index here. */
    private final int[] lines;

    /** Negative for an instruction without a line. */
    private final int[] lineOfInstruction;

    /** For each line and kind, the lines that it depends on; or null. */
    private final BitSet[] sources;

    LineEdges(int[] lineNumberOfInstruction) {
        lines = Arrays.stream(lineNumberOfInstruction)
                .filter(line -> line > 0)
                .sorted()
                .distinct()
                .toArray();
        lineOfInstruction = Arrays.stream(lineNumberOfInstruction)
                .map(line -> Arrays.binarySearch(lines, line))
                .toArray();
        sources = new BitSet[lines.length * KINDS.length];
    }

    void add(int fromInstruction, int toInstruction, Kind kind) {
        int from = lineOfInstruction[fromInstruction];
        int to = lineOfInstruction[toInstruction];
        if (from >= 0 && to >= 0 && from != to) {
            int slot = to * KINDS.length + kind.ordinal();
            if (sources[slot] == null) {
                sources[slot] = new BitSet();
            }
            sources[slot].set(from);
        }
    }

    int count() {
        return Arrays.stream(sizes()).sum();
    }

    /**
     * All the edges, sorted, if there are no more than {@code most}. Otherwise each line keeps those from the nearest
     * lines above it, and at least one of each kind, so that a chain of writes can still be followed.
     */
    List<LineEdge> nearest(int most) {
        int share = shareOfEach(most);
        List<LineEdge> edges = new ArrayList<>();
        for (int slot = 0; slot < sources.length; slot++) {
            int to = slot / KINDS.length;
            int from = to;
            int kept = sources[slot] == null ? 0 : Math.min(share, sources[slot].cardinality());
            for (int i = 0; i < kept; i++) {
                from = sources[slot].previousSetBit(from - 1);
                if (from < 0) {
                    // In a loop, the end of the round before comes next.
                    from = sources[slot].length() - 1;
                }
                edges.add(new LineEdge(lines[from], lines[to], KINDS[slot % KINDS.length]));
            }
        }
        edges.sort(LineEdge.ORDER);
        return List.copyOf(edges);
    }

    /** The most edges of one kind that a line can keep. What the lines with fewer do not need goes to the others. */
    private int shareOfEach(int most) {
        int[] sizes = sizes();
        Arrays.sort(sizes);
        int left = most;
        for (int i = 0; i < sizes.length; i++) {
            int share = left / (sizes.length - i);
            if (sizes[i] > share) {
                return Math.max(1, share);
            }
            left -= sizes[i];
        }
        return Integer.MAX_VALUE;
    }

    private int[] sizes() {
        return Arrays.stream(sources)
                .filter(Objects::nonNull)
                .mapToInt(BitSet::cardinality)
                .toArray();
    }
}
