package io.github.deeprl4fl.agent.flow;

import java.util.Arrays;

/**
 * A node for each value that was computed, with up to two that it was computed from and the decision that led to it.
 * Memory is bounded: once a place has many nodes of a kind, its later ones merge into one, which keeps all their edges.
 */
public final class Graph {
    public static final int NONE = 0;

    /** The kinds of node. A value that first appears here. */
    public static final int COMPUTED = 0;

    /** The same value as its first input. */
    public static final int COPIED = 1;

    /** Copied out of a field. */
    public static final int READ = 2;

    /** It came out of a library, and may have been put in anywhere. */
    static final int FETCHED = 3;

    /** It stands for both inputs, and is no work of its place. */
    static final int JOINED = 4;

    /** Its first input, which the second could have had overwritten. It is no work of its place either. */
    static final int SKIPPED = 5;

    static final int FIRST = 1;
    static final int SECOND = 2;
    static final int CONTROL = 3;

    private static final int FIELD = 4;
    private static final int WIDTH = 5;
    private static final int KINDS = 8;
    private static final int MERGED = KINDS;
    private static final int PLACE_SHIFT = 4;
    private static final int PAGE_BITS = 14;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final int MOST_OF_A_KIND = 20_000;
    private static final int BYTES_AN_EDGE = 48;

    private final long mostNodes;
    private final long mostMergedEdges;
    private final LongSet mergedEdges = new LongSet();
    private int[][] pages = new int[16][];
    private int size = 1;
    private int[] counts = new int[0];
    private int[] merged = new int[0];
    private int[] latest = new int[0];
    private int[] latestCall = new int[0];
    private boolean isOn;
    private boolean isCut;

    /** Numbers the calls that the tests make. */
    int testCall;

    /** What runs from now on is no call of the test. */
    boolean isTearingDown;

    Graph(long bytes) {
        mostNodes = bytes / 2 / (WIDTH * Integer.BYTES);
        mostMergedEdges = bytes / 2 / BYTES_AN_EDGE;
    }

    /** Earlier nodes stay, since a test may read what an earlier one left. */
    void startTest(boolean isWanted) {
        isOn = isWanted && !isCut;
        isTearingDown = false;
        Arrays.fill(counts, 0);
        Arrays.fill(merged, NONE);
        Arrays.fill(latest, NONE);
    }

    boolean isOn() {
        return isOn;
    }

    boolean isCut() {
        return isCut;
    }

    /** For good: what is written from now on is unknown, so no later slice could be trusted. */
    void cut() {
        isCut = true;
        isOn = false;
    }

    int add(int place, int kind, int first, int second, int control) {
        if (!isOn) {
            return NONE;
        }
        if (place >= latest.length) {
            makeRoom(2 * place + 2);
        }
        int node;
        if (counts[place * KINDS + kind] < MOST_OF_A_KIND && size < mostNodes) {
            counts[place * KINDS + kind]++;
            node = append(place << PLACE_SHIFT | kind, first, second, control);
        } else {
            node = merge(place, kind, first, second, control);
        }
        if (kind < JOINED && !isTearingDown) {
            latest[place] = node;
            latestCall[place] = testCall;
        }
        return node;
    }

    int join(int place, int one, int other) {
        return one == NONE || one == other ? other : other == NONE ? one : add(place, JOINED, one, other, NONE);
    }

    /** The value, which now depends on a decision that could have had it overwritten, unless it was written since. */
    int skip(int value, int decision) {
        return decision == NONE || isKnownToBeLater(value, decision)
                ? value
                : add(placeOf(value == NONE ? decision : value), SKIPPED, value, decision, NONE);
    }

    boolean isKnownToBeLater(int one, int other) {
        return one > other && !isMerged(one) && (other == NONE || !isMerged(other));
    }

    private void makeRoom(int places) {
        merged = Arrays.copyOf(merged, places * KINDS);
        counts = Arrays.copyOf(counts, places * KINDS);
        latestCall = Arrays.copyOf(latestCall, places);
        latest = Arrays.copyOf(latest, places);
    }

    private int append(int head, int first, int second, int control) {
        int number = size >> PAGE_BITS;
        if (number == pages.length) {
            pages = Arrays.copyOf(pages, 2 * number);
        }
        if (pages[number] == null) {
            pages[number] = new int[WIDTH << PAGE_BITS];
        }
        int[] page = pages[number];
        int at = (size & PAGE_MASK) * WIDTH;
        page[at] = head;
        page[at + FIRST] = first;
        page[at + SECOND] = second;
        page[at + CONTROL] = control;
        return size++;
    }

    private int merge(int place, int kind, int first, int second, int control) {
        int node = merged[place * KINDS + kind];
        if (node == NONE) {
            node = append(place << PLACE_SHIFT | MERGED | kind, NONE, NONE, NONE);
            merged[place * KINDS + kind] = node;
        }
        int[] page = pages[node >> PAGE_BITS];
        int at = (node & PAGE_MASK) * WIDTH;
        // The node's own inputs hold the last edges, which in a loop are mostly the next ones too.
        if (page[at + FIRST] != first) {
            page[at + FIRST] = addEdge(node, FIRST, first);
        }
        if (page[at + SECOND] != second) {
            page[at + SECOND] = addEdge(node, SECOND, second);
        }
        if (page[at + CONTROL] != control) {
            page[at + CONTROL] = addEdge(node, CONTROL, control);
        }
        return node;
    }

    private int addEdge(int node, int role, int input) {
        mergedEdges.add((long) node << Integer.SIZE | input << 2 | role);
        if (mergedEdges.size() > mostMergedEdges) {
            cut();
        }
        return input;
    }

    /** Ascending. Each holds a node in its upper half, and an input and two bits for its role in the lower. */
    long[] mergedEdges() {
        return mergedEdges.sorted();
    }

    int input(int node, int role) {
        return pages[node >> PAGE_BITS][(node & PAGE_MASK) * WIDTH + role];
    }

    int placeOf(int node) {
        return input(node, 0) >> PLACE_SHIFT;
    }

    int kindOf(int node) {
        return input(node, 0) & KINDS - 1;
    }

    boolean isMerged(int node) {
        return (input(node, 0) & MERGED) != 0;
    }

    int fieldOf(int read) {
        return input(read, FIELD);
    }

    void setField(int read, int key) {
        if (read != NONE) {
            pages[read >> PAGE_BITS][(read & PAGE_MASK) * WIDTH + FIELD] = key;
        }
    }

    int places() {
        return latest.length;
    }

    /** The last node of a place in this test, or none. */
    int latest(int place) {
        return latest[place];
    }

    int latestCall(int place) {
        return latestCall[place];
    }
}
