package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;

/** Stands in for the code of the JDK and of libraries, which is not followed, by what each call is known to do. */
final class Library {
    private static final int MOST_INNER_OBJECTS = 32;

    final Texts texts;

    private final Graph graph;
    private final Heap heap;
    private final Shadows shadows;
    private final Elements collections;

    /** What the last lambda with each body captured. It may run on another thread, with no caller. */
    private final IntMap captured = new IntMap();

    private int resultsOfThreads;

    Library(Graph graph, Heap heap) {
        this.graph = graph;
        this.heap = heap;
        shadows = heap.shadows;
        collections = new Elements(graph, heap);
        texts = new Texts(shadows);
    }

    void startTest() {
        resultsOfThreads = NONE;
    }

    void threadReturned(int place, int value) {
        resultsOfThreads = graph.join(place, resultsOfThreads, value);
    }

    int capturedBy(int signature) {
        return captured.get(signature);
    }

    /** The node of what the frame's call returned, or constructed. */
    int finish(Frame frame, Object result) {
        switch (Calls.effect(frame.call)) {
            case PASSES_ON:
                return passOn(frame, result);
            case WRAPS:
                return wrap(frame, result);
            case STORES:
                return collections.store(frame, result, arguments(frame, Calls.count(frame.call) - 1));
            case FETCHES:
            case LOOKS_UP:
                return collections.fetch(frame, result, arguments(frame, Calls.count(frame.call)));
            case REMOVES:
                return collections.remove(frame, result, arguments(frame, Calls.count(frame.call)));
            case COUNTS:
                return add(
                        frame, Graph.COMPUTED, arguments(frame, Calls.count(frame.call)), collections.shapeOf(frame));
            case CLEARS:
                return collections.clear(frame);
            case CLONES:
                return copy(frame, result);
            case READS_FIELD:
            case WRITES_FIELD:
                return reflect(frame);
            case CAPTURES:
                return capture(frame, result);
            case AWAITS:
                return add(frame, Graph.FETCHED, inputs(frame), resultsOfThreads);
            default:
                return compute(frame, result);
        }
    }

    /** All that the call was given, and has had back from the project. */
    int inputs(Frame frame) {
        int all = arguments(frame, Calls.count(frame.call));
        for (Object argument : frame.arguments) {
            all = join(frame, all, inside(frame, argument));
        }
        return all;
    }

    private int arguments(Frame frame, int count) {
        int all = frame.callbacks;
        for (int position = 0; position < count; position++) {
            all = join(frame, all, frame.argumentNode(position));
        }
        return all;
    }

    /** It includes what was added to an inner collection after that was put into the outer one. */
    private int inside(Frame frame, Object object) {
        if (Snapshots.isPlain(object)) {
            return NONE;
        }
        int all = ownContents(frame, object);
        for (Object inner : Snapshots.firstElements(object, MOST_INNER_OBJECTS)) {
            all = Snapshots.isPlain(inner) ? all : join(frame, all, ownContents(frame, inner));
        }
        return all;
    }

    private int ownContents(Frame frame, Object object) {
        Shadow shadow = shadows.find(object);
        // A library that has called back, as for equals, has seen the fields that matter in that way.
        boolean seesFields = Calls.has(frame.call, Calls.SEES_FIELDS) && frame.callbackCount == 0;
        return join(frame, heap.whole(frame.place, shadow), seesFields ? heap.allFields(frame.place, shadow) : NONE);
    }

    private int compute(Frame frame, Object result) {
        int inputs = inputs(frame);
        int node = NONE;
        for (int position = 0; position < frame.arguments.length && node == NONE && result != null; position++) {
            if (frame.arguments[position] == result) {
                node = add(frame, Graph.COPIED, frame.argumentNode(position), inputs);
            }
        }
        if (node == NONE && frame.callbackCount > 0) {
            boolean isAnswer = frame.answer != NONE && frame.answeredObject == result && result != null;
            node = isAnswer ? add(frame, Graph.COPIED, frame.answer, inputs) : add(frame, Graph.FETCHED, inputs, NONE);
        } else if (node == NONE) {
            boolean isOlder =
                    Calls.effect(frame.call) == Calls.Effect.GETS || !Calls.has(frame.call, Calls.PASSES_OBJECTS);
            node = add(frame, isOlder ? Graph.FETCHED : Graph.COMPUTED, inputs, NONE);
        }
        for (int position = 0; position < frame.arguments.length; position++) {
            if (!Snapshots.isPlain(frame.arguments[position])) {
                affect(frame, position, result, node);
            }
        }
        if (result != null && result.getClass().isArray() && isNew(result)) {
            shadows.of(result).overwrite(node);
        }
        texts.returned(frame, result, node);
        return node;
    }

    private void affect(Frame frame, int position, Object result, int node) {
        Object argument = frame.arguments[position];
        Shadow shadow = Calls.changes(frame.call, position) ? shadows.of(argument) : shadows.find(argument);
        if (Calls.changes(frame.call, position)) {
            shadow.overwrite(node);
            texts.changed(frame, argument, shadow, node);
            // As a generator that was made for a writer, it may write into that from now on.
            if (Calls.has(frame.call, Calls.KEEPS_OUTPUT) && !isReceiver(frame, position) && isNew(result)) {
                shadows.put(result, shadow);
            }
        }
        if (shadow != null && shadow.changes != null) {
            shadow.changes.overwrite(join(frame, shadow.changes.contents, node));
            shadow.changes.text = Text.UNKNOWN;
        }
        if (position == 0 && Calls.has(frame.call, Calls.SETS_FIELDS)) {
            heap.doubtFields(argument, frame.place, node);
        }
    }

    private int capture(Frame frame, Object result) {
        int lambda = compute(frame, result);
        captured.put(Calls.signature(frame.call), lambda);
        if (Calls.has(frame.call, Calls.BINDS_A_CHANGE) && !Snapshots.isPlain(frame.argument(0))) {
            shadows.of(result).changes = shadows.of(frame.argument(0));
        }
        return lambda;
    }

    private static boolean isReceiver(Frame frame, int position) {
        return position == 0 && Calls.has(frame.call, Calls.HAS_RECEIVER);
    }

    private boolean isNew(Object result) {
        return !Snapshots.isPlain(result) && shadows.find(result) == null;
    }

    private int passOn(Frame frame, Object result) {
        Object given = frame.argument(0);
        texts.wrapped(result, given);
        if (Snapshots.isPlain(given) || Calls.has(frame.call, Calls.HAS_RECEIVER) || given == result) {
            return add(frame, Graph.COPIED, frame.argumentNode(0), arguments(frame, Calls.count(frame.call)));
        }
        // What is wrong with an object that can change need not have been so when it was made.
        return add(frame, Graph.FETCHED, inputs(frame), NONE);
    }

    private int wrap(Frame frame, Object result) {
        for (Object wrapped : frame.arguments) {
            if (!Snapshots.isPlain(wrapped) && result != null && result != wrapped) {
                shadows.put(result, shadows.of(wrapped));
                break;
            }
        }
        return add(frame, Graph.COMPUTED, arguments(frame, Calls.count(frame.call)), NONE);
    }

    private int copy(Frame frame, Object result) {
        Shadow original = shadows.find(frame.argument(0));
        if (original != null && result != null) {
            shadows.put(result, original.copy());
            shadows.spend(original.bytes());
        }
        return add(frame, Graph.COMPUTED, frame.argumentNode(0), NONE);
    }

    private int reflect(Frame frame) {
        Field field = (Field) frame.argument(0);
        int key = Heap.keyOf(field.getDeclaringClass().getName(), field.getName());
        Object owner = Modifier.isStatic(field.getModifiers()) ? heap.statics : frame.argument(1);
        if (Calls.effect(frame.call) == Calls.Effect.READS_FIELD) {
            return add(frame, Graph.COPIED, heap.read(owner, key), arguments(frame, 2));
        }
        heap.write(owner, key, add(frame, Graph.COPIED, frame.argumentNode(2), arguments(frame, 2)));
        return NONE;
    }

    private int add(Frame frame, int kind, int first, int second) {
        return graph.add(frame.place, kind, first, second, frame.control);
    }

    private int join(Frame frame, int one, int other) {
        return graph.join(frame.place, one, other);
    }
}
