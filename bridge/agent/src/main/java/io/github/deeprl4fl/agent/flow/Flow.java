package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

import java.util.List;

/**
 * The calls that the driver puts into the project's classes and its tests. Each takes the method's {@link Frame} as a
 * plain object, and names operands by their slots in it. All threads share one graph, and take turns.
 */
public class Flow {
    /** As for the probes, classes call these through an empty subclass in a {@code java} package. */
    public static final String ALIAS = "java/deeprl4fl/Flow";

    /** In place of a signature. */
    public static final int STATIC_INITIALIZER = 0;

    /** For the graph, and as much again for the shadows. The rest of the heap is the test's. */
    private static final long BYTES = Math.min(Runtime.getRuntime().maxMemory() / 5, 250L << 20);

    /** Such a failure depends on calls that a mock has seen, or missed, at any time. */
    private static final String MOCK_VERIFICATION = "org.mockito.exceptions.verification.";

    private static final Graph GRAPH = new Graph(BYTES);
    private static final Heap HEAP = new Heap(GRAPH, BYTES);
    private static final Library LIBRARY = new Library(GRAPH, HEAP);
    private static final ThreadLocal<Frame.Stack> STACKS = new ThreadLocal<>();

    private static Frame.Stack lastStack;
    private static Thread testThread;
    private static int lastTestPlace;
    private static ValueLog log = new ValueLog();

    private Flow() {}

    public static synchronized void startTest(boolean withSlice) {
        GRAPH.startTest(withSlice);
        HEAP.startTest();
        LIBRARY.startTest();
        log = new ValueLog();
        testThread = Thread.currentThread();
    }

    /** @param causes the test's exception and its causes, outermost first; none if it passed */
    public static synchronized Findings endTest(List<Throwable> causes) {
        Slicer slicer = new Slicer(GRAPH);
        boolean isAboutAMock =
                !causes.isEmpty() && causes.get(0).getClass().getName().startsWith(MOCK_VERIFICATION);
        boolean hasSlice = GRAPH.isOn() && !causes.isEmpty() && !isAboutAMock;
        Findings.Slice slice = hasSlice ? slicer.slice(causes, HEAP.shadows) : null;
        return new Findings(log.choose(slicer), slice, GRAPH.isCut());
    }

    /** @param parameters the slot of each, the receiver's first */
    public static synchronized Object enter(Object receiver, int place, int signature, int slots, String parameters) {
        Frame frame = new Frame(stack(), slots, place);
        Frame caller = frame.caller;
        frame.isInitializer = signature == STATIC_INITIALIZER;
        boolean isCalled = caller != null && caller.call != null && !frame.isInitializer;
        frame.isDirect = isCalled && answers(caller, signature, receiver);
        if (frame.isDirect) {
            caller.wasAnswered = true;
            frame.entry = caller.callNode;
            for (int position = 0; position < parameters.length(); position++) {
                frame.slots[parameters.charAt(position)] = caller.argumentNode(position);
            }
        } else if (!frame.isInitializer && GRAPH.isOn()) {
            if (isCalled && caller.callbackCount++ == 0) {
                caller.callbackInputs = LIBRARY.inputs(caller);
            }
            frame.entry = isCalled ? caller.callNode : NONE;
            int inputs = isCalled ? caller.callbackInputs : NONE;
            int given = GRAPH.add(place, Graph.JOINED, inputs, LIBRARY.capturedBy(signature), NONE);
            for (int position = 0; position < parameters.length(); position++) {
                frame.slots[parameters.charAt(position)] = given;
            }
        }
        frame.control = frame.entry;
        frame.stack.top = frame;
        return frame;
    }

    /** A list's {@code equals} calls that of its elements, which has the same signature. */
    private static boolean answers(Frame caller, int signature, Object receiver) {
        return !caller.wasAnswered
                && Calls.signature(caller.call) == signature
                && (receiver == null
                        || !Calls.has(caller.call, Calls.PASSES_OBJECTS)
                        || caller.argument(0) == receiver);
    }

    private static Frame.Stack stack() {
        if (lastStack == null || lastStack.thread != Thread.currentThread()) {
            if (STACKS.get() == null) {
                STACKS.set(new Frame.Stack());
            }
            lastStack = STACKS.get();
        }
        return lastStack;
    }

    /** @param result null unless the method returns an object */
    public static synchronized void leave(Object result, Object self, int place, int kind, int first, int second) {
        Frame frame = (Frame) self;
        answer(frame, GRAPH.add(place, kind, frame.slots[first], frame.slots[second], frame.control), result);
        frame.leave(GRAPH, HEAP);
    }

    public static synchronized void leave(Object self) {
        Frame frame = (Frame) self;
        if (frame.constructed != null && !frame.isDirect && GRAPH.isOn()) {
            // A library that makes an object by reflection tends to fill it in that way too.
            HEAP.doubtFields(frame.constructed, frame.place, frame.caller == null ? NONE : frame.caller.callbackInputs);
        }
        answer(frame, NONE, null);
        frame.leave(GRAPH, HEAP);
    }

    private static void answer(Frame frame, int node, Object result) {
        Frame caller = frame.caller;
        if (caller == null) {
            if (frame.stack.thread != testThread) {
                LIBRARY.threadReturned(frame.place, node);
            }
        } else if (frame.isDirect || !caller.wasAnswered && !frame.isInitializer) {
            caller.answer = node;
            caller.answeredObject = result;
            caller.callbacks = frame.isDirect ? NONE : GRAPH.join(caller.place, caller.callbacks, node);
        }
    }

    /** An exception leaves the method. */
    public static synchronized void unwind(Throwable thrown, Object self) {
        Frame frame = (Frame) self;
        int node = failureOf(thrown, frame).node;
        if (frame.caller == null && frame.stack.thread == testThread && thrown instanceof AssertionError) {
            GRAPH.isTearingDown = true;
        } else if (frame.caller != null) {
            // A library may wrap it.
            frame.caller.callbacks = GRAPH.join(frame.place, frame.caller.callbacks, node);
        }
        frame.leave(GRAPH, HEAP);
    }

    public static synchronized void caught(Throwable thrown, Object self, int slot, int meeting, String skips) {
        Frame frame = (Frame) self;
        int node = failureOf(thrown, frame).node;
        frame.endCall();
        frame.slots[slot] = node;
        frame.decide(GRAPH.join(frame.place, node, frame.control), meeting, skips, GRAPH, HEAP);
    }

    /** At the start of a method that the framework calls after the test. */
    public static synchronized void tearDown(Object self) {
        GRAPH.isTearingDown |= ((Frame) self).caller == null;
    }

    public static void passing(Throwable thrown, Object self) {
        ((Frame) self).passing = thrown;
    }

    private static Failure failureOf(Throwable thrown, Frame frame) {
        Shadow shadow = HEAP.shadows.of(thrown);
        if (shadow.failure == null) {
            // A constructor has no handler before it has called that of its superclass.
            Frame thrower = frame.stack.top == null ? frame : frame.stack.top;
            shadow.failure = Failure.in(thrower, thrown, GRAPH, LIBRARY);
        }
        return shadow.failure;
    }

    public static synchronized void throwing(Throwable thrown, Object self, int place, int slot) {
        Frame frame = (Frame) self;
        frame.mayThrow(place, slot, Frame.EMPTY_SLOT);
        if (thrown != null && thrown != frame.passing) {
            Shadow shadow = HEAP.shadows.of(thrown);
            Failure failure =
                    new Failure(GRAPH.add(place, Graph.COMPUTED, frame.reference, NONE, frame.control), frame, thrown);
            shadow.failure = shadow.failure == null ? failure : failure.continuing(shadow.failure);
        }
    }

    public static void mayThrow(Object self, int place, int reference, int other) {
        ((Frame) self).mayThrow(place, reference, other);
    }

    public static synchronized void compute(Object self, int place, int kind, int target, int first, int second) {
        Frame frame = (Frame) self;
        frame.slots[target] = GRAPH.add(place, kind, frame.slots[first], frame.slots[second], frame.control);
    }

    /** @param meeting numbers the instruction at which the branches meet again */
    public static synchronized void decide(Object self, int place, int first, int second, int meeting, String skips) {
        Frame frame = (Frame) self;
        int node = GRAPH.add(place, Graph.COMPUTED, frame.slots[first], frame.slots[second], frame.control);
        frame.decide(node, meeting, skips, GRAPH, HEAP);
    }

    public static synchronized void jump(Object self, int place) {
        Frame frame = (Frame) self;
        if (frame.hasDecided()) {
            frame.jump(GRAPH.add(place, Graph.COMPUTED, NONE, NONE, frame.control));
        }
    }

    public static synchronized void meet(Object self, int meeting) {
        ((Frame) self).meet(meeting, GRAPH, HEAP);
    }

    /** For a variable whose object a decision may keep from being changed. */
    public static void hold(Object object, Object self, int variable) {
        ((Frame) self).hold(variable, object);
    }

    public static synchronized void getField(Object owner, Object self, int place, int key, int target, int slot) {
        Frame frame = (Frame) self;
        frame.mayThrow(place, slot, Frame.EMPTY_SLOT);
        read(frame, owner, key, Graph.READ, target);
    }

    /** @param kind a constant counts as computed where it is named */
    public static synchronized void getStatic(Object self, int place, int key, int target, int kind) {
        Frame frame = (Frame) self;
        frame.mayThrow(place, Frame.EMPTY_SLOT, Frame.EMPTY_SLOT);
        read(frame, HEAP.statics, key, kind, target);
    }

    private static void read(Frame frame, Object owner, int key, int kind, int target) {
        if (GRAPH.isOn()) {
            frame.slots[target] = GRAPH.add(frame.place, kind, HEAP.read(owner, key), frame.reference, frame.control);
            GRAPH.setField(frame.slots[target], key);
        }
    }

    public static synchronized void putField(Object owner, Object self, int place, int key, int value, int slot) {
        Frame frame = (Frame) self;
        frame.mayThrow(place, slot, Frame.EMPTY_SLOT);
        HEAP.write(owner, key, GRAPH.add(place, Graph.COPIED, frame.slots[value], frame.reference, frame.control));
    }

    public static void putStatic(Object self, int place, int key, int value) {
        putField(HEAP.statics, self, place, key, value, Frame.EMPTY_SLOT);
    }

    /** Before the constructor of the superclass has run, {@code this} cannot be handed over. */
    public static void putEarly(Object self, int key, int value) {
        Frame frame = (Frame) self;
        if (frame.earlyFields == null) {
            frame.earlyFields = new IntMap();
        }
        frame.earlyFields.put(key, frame.slots[value]);
    }

    public static synchronized void constructed(Object owner, Object self) {
        ((Frame) self).constructed = owner;
        IntMap early = ((Frame) self).earlyFields;
        int[] pairs = early == null ? new int[0] : early.pairs();
        for (int at = 0; at < pairs.length; at += 2) {
            HEAP.write(owner, pairs[at], pairs[at + 1]);
        }
    }

    public static synchronized void load(
            Object array, int index, Object self, int place, int target, int arraySlot, int indexSlot) {
        Frame frame = (Frame) self;
        frame.mayThrow(place, arraySlot, indexSlot);
        if (GRAPH.isOn()) {
            int address = GRAPH.join(place, frame.reference, frame.other);
            frame.slots[target] = HEAP.load(array, index, place, address, frame.control);
        }
    }

    public static synchronized void store(
            Object array, int index, Object self, int place, int value, int arraySlot, int indexSlot) {
        Frame frame = (Frame) self;
        frame.mayThrow(place, arraySlot, indexSlot);
        int address = GRAPH.join(place, frame.reference, frame.other);
        HEAP.store(array, index, place, GRAPH.add(place, Graph.COPIED, frame.slots[value], address, frame.control));
    }

    public static void pass(Object argument, Object self, int position) {
        ((Frame) self).pass(position, argument);
    }

    public static synchronized void call(Object self, int place, String call) {
        Frame frame = (Frame) self;
        if (!frame.isInProject && place != lastTestPlace && frame.stack.thread == testThread) {
            lastTestPlace = place;
            GRAPH.testCall++;
        }
        int receiver = Calls.has(call, Calls.HAS_RECEIVER) ? frame.slots[Calls.slot(call, 0)] : NONE;
        frame.beginCall(place, call, GRAPH.add(place, Graph.COMPUTED, receiver, NONE, frame.control));
        frame.stack.top = frame;
    }

    /** @param result what the call returned or constructed, if that is an object */
    public static synchronized void returned(Object result, Object self, int target) {
        Frame frame = (Frame) self;
        int node = frame.answer;
        if (frame.wasAnswered && Calls.has(frame.call, Calls.CONSTRUCTS)) {
            node = frame.callNode;
        } else if (!frame.wasAnswered && GRAPH.isOn()) {
            node = LIBRARY.finish(frame, result);
        }
        if (target != Frame.EMPTY_SLOT) {
            frame.slots[target] = node;
        }
        frame.endCall();
    }

    /** From here on the call has a node of its own, which is in the slice if anything that it did is. */
    public static synchronized void watch(Object self, int method, int points) {
        Frame frame = (Frame) self;
        frame.entry = GRAPH.add(frame.place, Graph.JOINED, NONE, NONE, frame.entry);
        frame.control = frame.entry;
        frame.values = log.begin(method, points, frame.entry);
    }

    public static void show(Object value, Object self, int point) {
        ((Frame) self).values.add(point, value);
    }

    /** @param holdsWhen a bit each for less, equal and greater */
    public static void showCondition(int left, int right, Object self, int point, int holdsWhen) {
        show((holdsWhen >> Integer.compare(left, right) + 1 & 1) != 0, self, point);
    }

    public static void showCondition(Object left, Object right, Object self, int point, int holdsWhen) {
        showCondition(left == right ? 0 : 1, 0, self, point, holdsWhen);
    }
}
