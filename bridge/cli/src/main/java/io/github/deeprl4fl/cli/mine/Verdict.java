package io.github.deeprl4fl.cli.mine;

import com.google.gson.annotations.SerializedName;

/** What became of a commit, in the order of the yield table. The serialized names are stored, and must stay. */
enum Verdict {
    @SerializedName("merge")
    MERGE("a merge"),
    @SerializedName("no-main-java")
    NO_MAIN_JAVA("changes no main Java file"),
    @SerializedName("revert")
    REVERT("a revert, or reverted later"),
    @SerializedName("no-test-change")
    NO_TEST_CHANGE("changes no test"),
    @SerializedName("message")
    MESSAGE("a feature or a refactoring, by its message"),
    @SerializedName("new-files")
    NEW_FILES("adds, removes or renames a main Java file"),
    @SerializedName("other-main-files")
    OTHER_MAIN_FILES("changes main files that are not Java"),
    @SerializedName("too-large")
    TOO_LARGE("changes too many lines or files"),
    @SerializedName("cosmetic")
    COSMETIC("changes only comments, layout, imports, annotations or access"),
    @SerializedName("new-members")
    NEW_MEMBERS("adds to the API, or only adds members"),
    @SerializedName("duplicate")
    DUPLICATE("repeats an earlier candidate's change"),
    @SerializedName("no-build-file")
    NO_BUILD_FILE("has no build file"),
    @SerializedName("waiting")
    WAITING("a candidate, not built yet"),
    @SerializedName("tests-do-not-compile")
    TESTS_DO_NOT_COMPILE("its tests do not compile with the parent's code"),
    @SerializedName("build-failed")
    BUILD_FAILED("the build failed"),
    @SerializedName("timed-out")
    TIMED_OUT("the build ran out of time"),
    @SerializedName("no-failure")
    NO_FAILURE("no test fails on the parent's code"),
    @SerializedName("not-mended")
    NOT_MENDED("the failing tests do not pass on the fix"),
    @SerializedName("bug")
    BUG("a bug, recorded");

    final String words;

    Verdict(String words) {
        this.words = words;
    }

    /** Whether the cause may lie in the machine or the options, and not in the commit. */
    boolean isWorthRetrying() {
        return this == TESTS_DO_NOT_COMPILE || this == BUILD_FAILED || this == TIMED_OUT;
    }
}
