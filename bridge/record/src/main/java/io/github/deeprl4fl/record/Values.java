package io.github.deeprl4fl.record;

import com.google.gson.annotations.SerializedName;
import java.util.List;

/**
 * What one test computed, in a run of its own. A passing test has only {@code calls}.
 *
 * @param comparedWith the passing test that is most like this failing one, or null
 * @param calls at most one for each method
 * @param slice null where it is unknown
 * @param origin null where it is unknown
 */
public record Values(int test, Integer comparedWith, List<MethodCall> calls, Slice slice, Origin origin) {
    public static final String ENTRY = "values.json";

    /**
     * The call of a method that matters most: the last on which the failure depends, or else the last.
     *
     * @param number counts from 1 to {@code of}, which is how often the test called the method
     * @param values in the order in which each was first computed
     */
    public record MethodCall(int method, long number, long of, List<Value> values) {}

    /**
     * @param line a line id. An argument has the method's first
     * @param name a variable or a field, a call such as {@code total()}, or a condition's source text
     * @param value the last, as a debugger would print it
     * @param times how often the call computed it there
     * @param first the first few, if {@code times} is over 1; otherwise null
     */
    public record Value(int line, Kind kind, String name, String value, long times, List<String> first) {}

    public enum Kind {
        @SerializedName("argument")
        ARGUMENT,
        @SerializedName("local")
        LOCAL,
        @SerializedName("field")
        FIELD,
        @SerializedName("condition")
        CONDITION,
        /** Of a call that the line makes. */
        @SerializedName("result")
        RESULT,
        @SerializedName("return")
        RETURN
    }

    /**
     * The lines on which the failure depended in this run.
     *
     * @param distances for each of {@code lines}, how many other lines lie between it and the failure. Unless that is 0,
     *     some edge leads from it to a line with a lower one
     * @param exact false if the test ran so long that a line's later executions were merged, which can only add lines
     * @param unfollowed the lines that it ran in methods through which values could not be followed; null for none
     */
    public record Slice(
            Start start, LineSet lines, int[] distances, List<Edge> edges, boolean exact, LineSet unfollowed) {}

    public enum Start {
        /** The values that a failed assertion was given. */
        @SerializedName("assertion")
        ASSERTION,
        @SerializedName("exception")
        EXCEPTION,
        /** All that the test's last call decided. The failure has no value of the project's, as when a throw was expected. */
        @SerializedName("last-call")
        LAST_CALL
    }

    /** The line {@code to} depended on the line {@code from}. */
    public record Edge(int from, int to, Link kind) {}

    public enum Link {
        @SerializedName("data")
        DATA,
        @SerializedName("control")
        CONTROL,
        /** A condition decided against a write that {@code to} would have read. */
        @SerializedName("skipped")
        SKIPPED
    }

    /**
     * Where the actual value of the failed assertion, or the null of the exception, first appeared.
     *
     * @param line a line id, or null if it was in the test's own file
     * @param testLine the number of the line there, or null
     * @param unsetField the field that the line read, if nothing had ever been written to it; otherwise null
     */
    public record Origin(boolean isNull, Integer line, Integer testLine, String unsetField) {}
}
