package io.github.deeprl4fl.record;

import com.google.gson.annotations.SerializedName;
import java.util.List;

/**
 * How the record came about, and what it lacks.
 *
 * @param commit of the checkout, or null
 * @param shards null where one run had all the mutants to itself
 */
public record Manifest(
        int formatVersion,
        String producer,
        Origin origin,
        List<Stage> stages,
        List<LeftOut> leftOut,
        List<String> notes,
        Build build,
        String commit,
        Shards shards) {

    public static final int FORMAT_VERSION = 1;

    public Manifest(
            int formatVersion,
            String producer,
            Origin origin,
            List<Stage> stages,
            List<LeftOut> leftOut,
            List<String> notes) {
        this(formatVersion, producer, origin, stages, leftOut, notes, null, null, null);
    }

    /** Stages are stored as the shards at hand saw them. For the whole run, mutation is partial until all are here. */
    public List<Stage> stagesOfWholeRun() {
        return stages.stream()
                .map(stage -> lacksShards() && isMutationThatRan(stage) ? asPartial(stage) : stage)
                .toList();
    }

    public boolean lacksShards() {
        return shards != null && !shards.missing().isEmpty() && hasMutated();
    }

    /** False where that stage failed or was skipped. */
    public boolean hasMutated() {
        return stages.stream().anyMatch(Manifest::isMutationThatRan);
    }

    private static boolean isMutationThatRan(Stage stage) {
        return stage.name().equals(Stage.MUTATION)
                && (stage.status() == Stage.Status.COMPLETE || stage.status() == Stage.Status.PARTIAL);
    }

    private Stage asPartial(Stage stage) {
        String detail = shards.gap() + (stage.detail() == null ? "" : " " + stage.detail());
        return new Stage(
                stage.name(), Stage.Status.PARTIAL, stage.seconds(), detail, stage.mutants(), stage.executions());
    }

    /**
     * What it takes to have the build tool run the failing tests again.
     *
     * @param arguments the profiles and properties that the user gave, such as {@code -Dregion=eu}; or null
     * @param secretArguments the starts of those whose value is a secret, such as {@code -Ddb.password}; or null
     */
    public record Build(
            String tool, boolean wrapper, List<Suite> suites, List<String> arguments, List<String> secretArguments) {
        public static final String GRADLE = "gradle";
        public static final String MAVEN = "maven";

        public Build(String tool, boolean wrapper, List<Suite> suites) {
            this(tool, wrapper, suites, null, null);
        }
    }

    /**
     * A test task or a Surefire execution.
     *
     * @param module Maven's selector for it, in a build of several
     * @param suiteClasses the failing tests that ran as part of another class than their own; or null
     * @param hasSuiteFiles true where TestNG's suite files choose the tests and set them up; else null
     * @param needsJars true where Maven must package the modules to run the same code; else null
     */
    public record Suite(
            String name,
            String module,
            boolean integration,
            List<Integer> failingTests,
            List<SuiteClass> suiteClasses,
            Boolean hasSuiteFiles,
            Boolean needsJars) {
        public Suite(String name, String module, boolean integration, List<Integer> failingTests) {
            this(name, module, integration, failingTests, null, null, null);
        }
    }

    /** A class that runs the tests of others, such as one marked {@code @Suite}. */
    public record SuiteClass(String name, List<Integer> failingTests) {}

    public enum Origin {
        @SerializedName("capture")
        CAPTURE,
        @SerializedName("import")
        IMPORT
    }

    /** A test whose outcome could not be trusted, so that it is no evidence either way. */
    public record LeftOut(String name, Reason reason, Mismatch mismatch) {
        public LeftOut(String name, Reason reason) {
            this(name, reason, null);
        }
    }

    public enum Reason {
        /** It failed in the build, or without probes, and that failure did not come back. */
        @SerializedName("not-reproduced")
        NOT_REPRODUCED,
        /** It passed in the build, or without probes, and failed twice in the replay. */
        @SerializedName("fails-only-in-replay")
        FAILS_ONLY_IN_REPLAY,
        /** The build has no result for it, and it both failed and passed in the replay. */
        @SerializedName("flaky")
        FLAKY
    }
}
