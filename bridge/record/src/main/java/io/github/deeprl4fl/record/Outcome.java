package io.github.deeprl4fl.record;

import com.google.gson.annotations.SerializedName;

/** How a test ended. A test that was not run has no outcome at all. */
public enum Outcome {
    @SerializedName("passed")
    PASSED,
    @SerializedName("failed")
    FAILED,
    /** The loop guard or the clock stopped it. */
    @SerializedName("timed-out")
    TIMED_OUT,
    /** It ended the JVM or exhausted its heap. */
    @SerializedName("crashed")
    CRASHED
}
