package io.github.deeprl4fl.record;

import com.google.gson.annotations.SerializedName;
import java.util.List;

/** What static analysis found in the methods that failing tests entered. */
public record Dependence(List<Integer> methods, List<Edge> edges, List<Call> calls) {
    public static final Dependence NONE = new Dependence(List.of(), List.of(), List.of());

    /** The line {@code to} depends on the line {@code from}. */
    public record Edge(int from, int to, Kind kind) {}

    public enum Kind {
        @SerializedName("local")
        LOCAL,
        @SerializedName("field")
        FIELD,
        @SerializedName("array")
        ARRAY,
        @SerializedName("control")
        CONTROL
    }
}
