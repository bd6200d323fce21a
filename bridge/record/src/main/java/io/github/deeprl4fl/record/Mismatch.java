package io.github.deeprl4fl.record;

import com.google.gson.annotations.SerializedName;
import java.util.List;

/**
 * A test failed one way in the replay and another way elsewhere. Each failure is the exception that the test saw,
 * followed by its root cause if it has one.
 *
 * @param build null where the build has no result for the test
 * @param withoutProbes null unless it shows that the instrumentation made the difference
 */
public record Mismatch(Kind kind, List<Thrown> build, List<Thrown> withoutProbes, List<Thrown> replay) {
    public enum Kind {
        /** Only the message or the place differs, and the test is ranked. */
        @SerializedName("details")
        DETAILS,
        /** The exception or its root cause is of another type, and the test is left out. */
        @SerializedName("type")
        TYPE,
        /** The test fails this way only with probes, and is left out. */
        @SerializedName("instrumentation")
        INSTRUMENTATION
    }

    /**
     * @param type null where the build's results do not name it
     * @param frames where it was thrown, the JDK and the test framework aside, and where the test class was then
     */
    public record Thrown(String type, String message, List<String> frames) {}
}
