package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

import java.io.StringWriter;

/** Which call appended each piece of a text. It is the last piece, and points to those before. */
final class Text {
    /** Of a builder that was changed in another way. */
    static final Text UNKNOWN = new Text(null, 0, NONE, null, 0);

    static final int BYTES = 40;

    private static final int MOST_PIECES = 20_000;

    private final Text before;
    private final int end;
    private final int node;
    private final int count;

    /** Where the piece is a string that was itself put together, that text, and how much of its start was cut off. */
    private final Text inner;

    private final int cut;

    private Text(Text before, int end, int node, Text inner, int cut) {
        this.before = before;
        this.end = end;
        this.node = node;
        this.inner = inner;
        this.cut = cut;
        count = before == null ? 1 : before.count + 1;
    }

    /** Negative for anything but a builder whose length can be asked for without running the user's code. */
    static int lengthOf(Object builder) {
        if (builder instanceof StringBuilder) {
            return ((StringBuilder) builder).length();
        }
        if (builder instanceof StringBuffer) {
            return ((StringBuffer) builder).length();
        }
        return builder != null && builder.getClass() == StringWriter.class && !Snapshots.mayBeAMock(builder)
                ? ((StringWriter) builder).getBuffer().length()
                : -1;
    }

    /** @param before null for an empty text */
    static Text appended(Text before, int length, int node, Text inner) {
        int start = before == null ? 0 : before.end;
        if (before == UNKNOWN || length < start || before != null && before.count == MOST_PIECES) {
            return UNKNOWN;
        }
        boolean isWhole = inner != null && inner.end == length - start;
        return length == start ? before : new Text(before, length, node, isWhole ? inner : null, 0);
    }

    Text trimmed(int start, int length) {
        return new Text(null, length, NONE, this, start);
    }

    boolean hasLength(int length) {
        return this != UNKNOWN && end == length;
    }

    int pieces() {
        return count;
    }

    /** The node that appended the first character in which the text differs from the expected one, or none. */
    int firstDifference(String actual, String expected) {
        int at = 0;
        while (at < actual.length() && at < expected.length() && actual.charAt(at) == expected.charAt(at)) {
            at++;
        }
        int found = NONE;
        for (Text piece = at < actual.length() ? this : null; piece != null; piece = piece.inner) {
            while (piece.before != null && piece.before.end > at) {
                piece = piece.before;
            }
            at += piece.cut - (piece.before == null ? 0 : piece.before.end);
            found = piece.node;
        }
        return found;
    }
}
