package io.github.deeprl4fl.record;

import com.google.gson.annotations.SerializedName;

/**
 * What one stage of a run achieved.
 *
 * @param detail a sentence on what was not done and why, or null
 * @param mutants how many mutants ran; null outside the mutation stage, like {@code executions}
 */
public record Stage(String name, Status status, double seconds, String detail, Integer mutants, Long executions) {
    public static final String COVERAGE = "coverage";
    public static final String PATHS = "paths";
    public static final String VALUES = "values";
    public static final String CHANGES = "changes";
    public static final String MUTATION = "mutation";
    public static final String DEPENDENCE = "dependence";
    public static final String MODEL = "model";

    public enum Status {
        @SerializedName("complete")
        COMPLETE,
        @SerializedName("partial")
        PARTIAL,
        @SerializedName("skipped")
        SKIPPED,
        @SerializedName("failed")
        FAILED
    }

    public Stage(String name, Status status, double seconds, String detail) {
        this(name, status, seconds, detail, null, null);
    }

    public static Stage skipped(String name, String why) {
        return new Stage(name, Status.SKIPPED, 0, why);
    }
}
