package io.github.deeprl4fl.report;

import com.google.gson.annotations.SerializedName;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Stage;
import java.util.List;

/** The sentences for each kind of warning. Those that mean weak evidence follow the words "Weak evidence: ". */
sealed interface WarningCause {
    String text(Manifest manifest);

    record Fallback(String why) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "Ranked by the Ochiai formula alone, because the native library could not run. " + why;
        }
    }

    record MixedCauses() implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "these tests seem to have several causes. Fix the others, and run again.";
        }
    }

    record StageFailed(Stage stage) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "The " + stage.name() + " stage failed, so its evidence is missing." + detail(stage);
        }
    }

    record PartialCoverage(Stage stage) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "Coverage is incomplete." + detail(stage);
        }
    }

    record MissingShards() implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "This ranking is partial. " + manifest.shards().gap()
                    + " \"deeprl4fl merge\" joins the records of all the shards.";
        }
    }

    record DifferentFailure(List<String> tests) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return Words.someOf(tests.stream().map(WarningCause::shortName).toList())
                    + " failed with another message, or at another place, than in the build."
                    + " The ranking explains the failure that DeepRL4FL saw, which may have another cause.";
        }
    }

    record Environment(Sign sign, Resource resource) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "The fault may lie in the environment: " + sign.sentences(", which points to " + resource.phrase);
        }
    }

    record TestFault(Sign sign, boolean misusedFramework) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "The fault may lie in the test: "
                    + sign.sentences(
                            misusedFramework
                                    ? ", which is about how the test is written"
                                    : " in its own code. A value that it got from the project could cause that too");
        }
    }

    record NoProjectCode(boolean noTestRanAny) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "The failing tests ran no line of the project's main code that could be observed."
                    + (noTestRanAny
                            ? " Nor did any other test, so they may load it in a way that DeepRL4FL cannot follow."
                            : " The fault may lie in the tests, their set-up or the environment.");
        }
    }

    record IdleFailingTests(int tests) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return Words.count(tests, "failing test") + " ran no line of the project's main code,"
                    + " so the ranking says nothing about " + (tests == 1 ? "it." : "them.");
        }
    }

    record NoPassingTests(boolean someRanOtherCode) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return someRanOtherCode
                    ? "no passing test ran any of the code that the failing tests ran, so coverage clears none of it."
                    : "no passing test was run, so coverage clears no code.";
        }
    }

    record CommonCoverage() implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return "Coverage says little here: most passing tests also run every line that the failing tests ran.";
        }
    }

    record LargeTie(int methods, int rank) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return Words.count(methods, "method") + " tie at rank " + rank
                    + ". Those shown are no likelier than the rest of the tie.";
        }
    }

    record LookAlikes(int methods) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return Words.count(methods, "method") + " are run by as many failing and passing tests as the first,"
                    + " and no line, exception or hint singles out one of the five.";
        }
    }

    record LeftOut(int failedDifferently, int unsteady) implements WarningCause {
        @Override
        public String text(Manifest manifest) {
            return (leftOut(failedDifferently, "failed in another way when run by DeepRL4FL")
                            + leftOut(unsteady, "did not end the same way on every run"))
                    .strip();
        }
    }

    /** The first test that shows a cause outside the main code, and how many more do. */
    record Sign(String test, String exception, int others) {
        private String sentences(String ending) {
            return shortName(test) + " failed with " + Words.simpleName(exception) + ending + "."
                    + (others > 0 ? " Likewise " + Words.count(others, "other test") + "." : "");
        }
    }

    enum Resource {
        @SerializedName("network")
        NETWORK("the network or a service"),
        @SerializedName("file")
        FILE("a file or its permissions"),
        @SerializedName("runtime")
        RUNTIME("the class path, the JDK or the machine");

        private final String phrase;

        Resource(String phrase) {
            this.phrase = phrase;
        }
    }

    private static String detail(Stage stage) {
        return stage.detail() == null ? "" : " " + stage.detail();
    }

    private static String shortName(String test) {
        return Words.clip(Words.shortName(test), 120);
    }

    private static String leftOut(int tests, String why) {
        return tests == 0
                ? ""
                : Words.count(tests, "test") + " " + why + ", and " + (tests == 1 ? "was" : "were") + " left out. ";
    }
}
