package io.github.deeprl4fl.report;

import com.google.gson.annotations.SerializedName;

/**
 * A ranked line on a failing test's stack trace, in words.
 *
 * @param callee null at the top of the trace
 * @param depth how many calls lie between it and the throw
 */
record StackFrame(int line, Event event, String exception, Callee callee, int depth) {
    enum Event {
        @SerializedName("thrown")
        THROWN,
        @SerializedName("created")
        CREATED,
        @SerializedName("timed-out")
        TIMED_OUT,
        @SerializedName("exited")
        EXITED
    }

    record Callee(String className, String method) {
        private String quoted() {
            String owner = Words.simpleName(className);
            return "`" + (method.equals("<init>") ? "new " + owner : owner + "." + method) + "`";
        }
    }

    /** For the project's innermost frame. */
    String asInnermost() {
        String type = "`" + Words.simpleName(exception) + "`";
        return switch (event) {
            case TIMED_OUT -> "Line " + line + " was still running when the test was stopped";
            case EXITED -> "Line " + line + " was running when the JVM was told to exit";
            case CREATED -> type + " was created at line " + line;
            case THROWN ->
                type + (callee == null ? " was thrown" : " came out of the call to " + callee.quoted()) + " at line "
                        + line;
        };
    }

    String asOuter() {
        return callee == null
                ? asInnermost()
                : "On the stack trace, " + Words.count(depth, "call") + " from the throw: line " + line + " calls "
                        + callee.quoted();
    }
}
