package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

import java.util.Arrays;

/** One call of a method. Its slots hold the nodes of its local variables and its operands. */
public final class Frame {
    /** It never holds a node. */
    public static final int EMPTY_SLOT = 0;

    private static final Object[] NO_OBJECTS = {};

    /** The calls that one thread is in. */
    static final class Stack {
        final Thread thread = Thread.currentThread();
        Frame top;
    }

    /** A decision, which governs what runs until its branches meet again. */
    private static final class Decision {
        final Decision outer;
        final int meeting;
        int node;
        String skips;

        Decision(Decision outer, int meeting) {
            this.outer = outer;
            this.meeting = meeting;
        }
    }

    final Stack stack;
    final Frame caller;
    final int[] slots;

    /** Whether it or a caller is a suspect method. If not, it is the test's own work. */
    final boolean isInProject;

    /** Whether the caller called it, and not a library in between. */
    boolean isDirect;

    boolean isInitializer;
    int entry;
    int control;

    /** The last instruction that could throw, with the reference that it needed and its other input. */
    int place;

    int reference;
    int other;

    /** The call that it is making, as {@link Calls} lays it out; or null. */
    String call;

    int callNode;
    Object[] arguments = NO_OBJECTS;
    boolean wasAnswered;
    int answer;
    Object answeredObject;
    int callbacks;
    int callbackCount;
    int callbackInputs;

    /** Keys and nodes of what a constructor wrote before its object existed; or null. */
    IntMap earlyFields;

    /** The exception that a finally block is to throw on, which is no doing of that block. */
    Throwable passing;

    /** Of a constructor, once it exists. */
    Object constructed;

    CallValues values;

    private Decision innermost;
    private Object[] held = NO_OBJECTS;

    Frame(Stack stack, int slots, int place) {
        this.stack = stack;
        this.place = place;
        this.slots = new int[slots];
        caller = stack.top;
        isInProject = Places.isSuspect(place) || caller != null && caller.isInProject;
    }

    public static int slotOf(int variable) {
        return variable + 1;
    }

    void mayThrow(int at, int referenceSlot, int otherSlot) {
        place = at;
        reference = slots[referenceSlot];
        other = slots[otherSlot];
    }

    void beginCall(int at, String layout, int node) {
        place = at;
        call = layout;
        callNode = node;
        wasAnswered = false;
        answer = NONE;
        callbacks = NONE;
        callbackCount = 0;
        callbackInputs = NONE;
    }

    void endCall() {
        call = null;
        answeredObject = null;
        Arrays.fill(arguments, null);
        stack.top = this;
    }

    void pass(int position, Object argument) {
        if (position >= arguments.length) {
            arguments = Arrays.copyOf(arguments, position + 3);
        }
        arguments[position] = argument;
    }

    Object argument(int position) {
        return position < arguments.length ? arguments[position] : null;
    }

    int argumentNode(int position) {
        return slots[Calls.slot(call, position)];
    }

    void hold(int variable, Object object) {
        if (variable >= held.length) {
            held = Arrays.copyOf(held, variable + 2);
        }
        held[variable] = object;
    }

    Object held(int variable) {
        return variable < held.length ? held[variable] : null;
    }

    /** A later decision with the same meeting takes the place of an earlier one, on which it depends. */
    @SuppressWarnings("StringLiteralEquality")
    void decide(int node, int meeting, String skips, Graph graph, Heap heap) {
        // Both are constants of one class. The same targets need not be marked in each round of a loop.
        if (innermost == null || innermost.meeting != meeting || innermost.skips != skips) {
            meet(meeting, graph, heap);
            innermost = new Decision(innermost, meeting);
            innermost.skips = skips;
        }
        innermost.node = node;
        control = node;
    }

    /** A statement such as {@code break} carries the decision out. */
    void jump(int node) {
        if (innermost != null) {
            innermost.node = node;
            control = node;
        }
    }

    boolean hasDecided() {
        return innermost != null;
    }

    /** An exception may have left inner decisions open. */
    void meet(int meeting, Graph graph, Heap heap) {
        Decision found = innermost;
        while (found != null && found.meeting != meeting) {
            found = found.outer;
        }
        if (found != null) {
            closeUpTo(found.outer, graph, heap);
        }
    }

    void leave(Graph graph, Heap heap) {
        closeUpTo(null, graph, heap);
        stack.top = caller;
    }

    /** Until now, every read has depended on these decisions anyway. */
    private void closeUpTo(Decision remaining, Graph graph, Heap heap) {
        for (; innermost != remaining; innermost = innermost.outer) {
            if (innermost.node != NONE && graph.isOn()) {
                Skips.apply(innermost.skips, innermost.node, this, graph, heap);
            }
        }
        control = remaining == null ? entry : remaining.node;
    }
}
