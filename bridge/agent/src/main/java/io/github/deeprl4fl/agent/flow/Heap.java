package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

import java.lang.reflect.Array;

/** Which node each field and each element of an array holds. */
public final class Heap {
    /** The elements of a longer array are not told apart. */
    private static final int MOST_CELLS = 1 << 16;

    final Shadows shadows;

    /** Has the static fields. */
    final Object statics = new Object();

    private final Graph graph;

    /** The last decision that could have had a field written, where it is unknown in which object. */
    private IntMap skippedFields = new IntMap();

    Heap(Graph graph, long bytes) {
        this.graph = graph;
        shadows = new Shadows(graph, bytes);
    }

    /** The class is the one that declares the field, by its binary name. No key is one of those in {@link Skips}. */
    public static int keyOf(String className, String field) {
        return (31 * className.hashCode() + field.hashCode()) | 2;
    }

    void startTest() {
        skippedFields = new IntMap();
    }

    int read(Object object, int key) {
        Shadow shadow = shadows.find(object);
        int value = shadow == null || shadow.fields == null ? NONE : shadow.fields.get(key);
        return graph.skip(value, skippedFields.get(key));
    }

    void write(Object object, int key, int value) {
        if (object != null && value != NONE) {
            fieldsOf(object).put(key, value);
        }
    }

    /** Each field may have been overwritten by reflection. */
    void doubtFields(Object object, int place, int cause) {
        Shadow shadow = shadows.find(object);
        int[] pairs = shadow == null || shadow.fields == null ? new int[0] : shadow.fields.pairs();
        for (int at = 0; at < pairs.length; at += 2) {
            if (pairs[at] != 0) {
                pairs[at + 1] = graph.add(place, Graph.JOINED, pairs[at + 1], cause, NONE);
            }
        }
    }

    void skipField(Object object, int key, int decision) {
        if (object == null) {
            skippedFields.put(key, decision);
        } else {
            IntMap fields = fieldsOf(object);
            fields.put(key, graph.skip(fields.get(key), decision));
        }
    }

    void skipChange(Object object, int decision) {
        Shadow shadow = shadows.of(object);
        if (!graph.isKnownToBeLater(shadow.contents, decision)) {
            shadow.skipped = graph.add(graph.placeOf(decision), Graph.SKIPPED, shadow.skipped, decision, NONE);
        }
    }

    private IntMap fieldsOf(Object object) {
        Shadow shadow = shadows.of(object);
        if (shadow.fields == null) {
            shadow.fields = new IntMap();
        }
        return shadow.fields;
    }

    /** @param address the node of the array and the index */
    int load(Object array, int index, int place, int address, int control) {
        Shadow shadow = shadows.find(array);
        if (shadow == null) {
            return graph.add(place, Graph.COMPUTED, address, NONE, control);
        }
        if (shadow.cells == null || index < 0 || index >= shadow.cells.length) {
            return graph.add(place, Graph.FETCHED, whole(place, shadow), address, control);
        }
        int cell = shadow.cells[index];
        int others =
                graph.isKnownToBeLater(cell, shadow.skipped) ? address : graph.join(place, address, shadow.skipped);
        if (shadow.shape != NONE && !graph.isKnownToBeLater(cell, shadow.shape)) {
            return graph.add(place, Graph.FETCHED, graph.join(place, cell, shadow.shape), others, control);
        }
        return graph.add(place, cell == NONE ? Graph.COMPUTED : Graph.COPIED, cell, others, control);
    }

    void store(Object array, int index, int place, int value) {
        int length = array == null ? 0 : Array.getLength(array);
        if (index < 0 || index >= length || value == NONE) {
            return;
        }
        Shadow shadow = shadows.of(array);
        if (shadow.cells == null && length <= MOST_CELLS) {
            shadow.cells = new int[length];
            shadows.spend((long) Integer.BYTES * length);
        }
        if (shadow.cells != null) {
            shadow.cells[index] = value;
        }
        shadow.contents = graph.join(place, shadow.contents, value);
    }

    /** All that a library can see in it, but for its fields. */
    int whole(int place, Shadow shadow) {
        return shadow == null ? NONE : graph.join(place, shadow.contents, shadow.skipped);
    }

    int allFields(int place, Shadow shadow) {
        int all = NONE;
        if (shadow != null && shadow.fields != null) {
            int[] pairs = shadow.fields.pairs();
            for (int at = 1; at < pairs.length; at += 2) {
                all = graph.join(place, all, pairs[at]);
            }
        }
        return all;
    }
}
