package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

import java.util.Map;

/** Tells the elements of the JDK's collections apart. Each method is for a call whose receiver is the collection. */
final class Elements {
    /** The later elements of a collection are not told apart. */
    private static final int MOST_ELEMENTS = 4096;

    private final Graph graph;
    private final Heap heap;
    private final Shadows shadows;

    Elements(Graph graph, Heap heap) {
        this.graph = graph;
        this.heap = heap;
        shadows = heap.shadows;
    }

    /** @param where the node of the collection, with the key or the index */
    int store(Frame frame, Object result, int where) {
        int last = Calls.count(frame.call) - 1;
        int value = frame.argumentNode(last);
        int given = Calls.has(frame.call, Calls.STORES_KEY) ? join(frame, where, value) : where;
        int replaced = fetch(frame, result, given);
        Shadow shadow = reshape(frame, given);
        int element = add(frame, Graph.COPIED, value, where);
        shadow.contents = join(frame, shadow.contents, element);
        if (shadow.elements == null) {
            shadow.elements = new IntMap();
            shadow.hasOtherElements |=
                    Snapshots.firstElements(frame.argument(0), 2).size() > 1;
        }
        if (element != NONE && shadow.elements.size() < MOST_ELEMENTS) {
            int identity = identityOf(frame.argument(last));
            // One object may be there twice, as a small Integer often is.
            shadow.elements.put(identity, join(frame, shadow.elements.get(identity), element));
            if (Calls.has(frame.call, Calls.HAS_KEYS)) {
                shadow.elements.put(withKey(identity, last == 1 ? null : frame.argument(1)), element);
            }
            shadows.spend(8 * Integer.BYTES);
        } else {
            shadow.overwrite(shadow.contents);
        }
        return replaced;
    }

    /** @param given the node of the call's receiver and arguments */
    int fetch(Frame frame, Object result, int given) {
        Shadow shadow = shadows.find(frame.argument(0));
        boolean looksUp = Calls.effect(frame.call) == Calls.Effect.LOOKS_UP;
        int element = NONE;
        if (shadow != null && shadow.elements != null && (looksUp || !shadow.hasOtherElements)) {
            element =
                    shadow.elements.get(looksUp ? withKey(identityOf(result), frame.argument(1)) : identityOf(result));
        }
        if (result == null) {
            return add(
                    frame,
                    element == NONE ? Graph.COMPUTED : Graph.FETCHED,
                    given,
                    join(frame, shapeOf(frame), element));
        }
        if (element != NONE) {
            return add(frame, Graph.COPIED, element, join(frame, given, looksUp ? shadow.skipped : shapeOf(frame)));
        }
        if (shadow != null && result instanceof Map.Entry && result.getClass().getClassLoader() == null) {
            shadows.put(result, shadow);
            return add(frame, Graph.FETCHED, given, shapeOf(frame));
        }
        return add(frame, Graph.FETCHED, given, heap.whole(frame.place, shadow));
    }

    int remove(Frame frame, Object result, int given) {
        int removed = fetch(frame, result, given);
        Shadow shadow = reshape(frame, given);
        if (Calls.has(frame.call, Calls.HAS_KEYS) && shadow.elements != null) {
            // A default value that is looked up later may be the same object.
            shadow.elements.put(withKey(identityOf(result), frame.argument(1)), NONE);
        }
        return removed;
    }

    int clear(Frame frame) {
        Shadow shadow = shadows.of(frame.argument(0));
        shadow.overwrite(add(frame, Graph.COMPUTED, frame.argumentNode(0), NONE));
        shadow.hasOtherElements = false;
        shadow.text = null;
        shadow.skipped = NONE;
        return shadow.shape;
    }

    int shapeOf(Frame frame) {
        Shadow shadow = shadows.find(frame.argument(0));
        return shadow == null ? NONE : join(frame, shadow.shape, shadow.skipped);
    }

    private Shadow reshape(Frame frame, int cause) {
        Shadow shadow = shadows.of(frame.argument(0));
        shadow.shape = add(frame, Graph.FETCHED, shadow.shape, cause);
        shadow.contents = join(frame, shadow.contents, shadow.shape);
        return shadow;
    }

    private static int identityOf(Object element) {
        return System.identityHashCode(element) << 1 | 1;
    }

    /** The hash code of any other key would be the user's code. */
    private static int withKey(int identity, Object key) {
        boolean isPlain = key != null && Snapshots.isPlain(key) && !Snapshots.mayBeAMock(key);
        return (identity * 0x9E3779B9 + (isPlain ? key.hashCode() : System.identityHashCode(key))) << 2 | 2;
    }

    private int add(Frame frame, int kind, int first, int second) {
        return graph.add(frame.place, kind, first, second, frame.control);
    }

    private int join(Frame frame, int one, int other) {
        return graph.join(frame.place, one, other);
    }
}
