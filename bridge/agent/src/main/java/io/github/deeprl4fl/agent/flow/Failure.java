package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

/** Why an exception was thrown. */
final class Failure {
    final int node;
    boolean isAssertion;

    /** The node of the null that was used, or of an assertion's actual value; or none. */
    int value;

    /** In place of that, the node that appended the first wrong character of a string; or none. */
    int wrongPiece;

    boolean isNull;
    boolean expectedAThrow;

    Failure(int node, Frame frame, Throwable thrown) {
        this.node = node;
        isAssertion = !frame.isInProject && thrown instanceof AssertionError;
    }

    /** The same exception is thrown again. */
    Failure continuing(Failure first) {
        isAssertion = first.isAssertion;
        value = first.value;
        wrongPiece = first.wrongPiece;
        isNull = first.isNull;
        expectedAThrow = first.expectedAThrow;
        return this;
    }

    /** For one that the JVM or a library threw, in the frame's last instruction. */
    static Failure in(Frame frame, Throwable thrown, Graph graph, Library library) {
        boolean usedNull = thrown instanceof NullPointerException;
        if (frame.call == null) {
            Failure failure = new Failure(
                    graph.add(frame.place, Graph.COMPUTED, frame.reference, frame.other, frame.control), frame, thrown);
            failure.value = usedNull ? frame.reference : NONE;
            failure.isNull = usedNull;
            return failure;
        }
        int position = usedNull ? positionOfNull(frame) : Calls.actual(frame.call);
        boolean isReceiver = position == 0 && Calls.has(frame.call, Calls.HAS_RECEIVER);
        int inputs = usedNull && isReceiver ? frame.argumentNode(0) : library.inputs(frame);
        Failure failure =
                new Failure(graph.add(frame.place, Graph.COMPUTED, inputs, NONE, frame.control), frame, thrown);
        failure.expectedAThrow = Calls.has(frame.call, Calls.EXPECTS_THROW);
        if (position != Calls.NO_POSITION
                && (usedNull || failure.isAssertion)
                && (isReceiver || Snapshots.isPlain(frame.argument(position)))) {
            failure.value = frame.argumentNode(position);
            if (!usedNull && Calls.has(frame.call, Calls.COMPARES)) {
                failure.wrongPiece = library.texts.firstDifference(frame, position);
            }
            failure.isNull = usedNull || Calls.isReference(frame.call, position) && frame.argument(position) == null;
        }
        return failure;
    }

    /** The receiver, or else the only argument that is null. */
    private static int positionOfNull(Frame frame) {
        if (frame.callbackCount > 0 || frame.wasAnswered) {
            return Calls.NO_POSITION;
        }
        boolean hasReceiver = Calls.has(frame.call, Calls.HAS_RECEIVER);
        if (hasReceiver && frame.argument(0) == null) {
            return 0;
        }
        int found = Calls.NO_POSITION;
        for (int position = 0; position < Calls.count(frame.call); position++) {
            if (Calls.has(frame.call, Calls.PASSES_OBJECTS)
                    && Calls.isReference(frame.call, position)
                    && frame.argument(position) == null) {
                if (found != Calls.NO_POSITION) {
                    return Calls.NO_POSITION;
                }
                found = position;
            }
        }
        return found;
    }
}
