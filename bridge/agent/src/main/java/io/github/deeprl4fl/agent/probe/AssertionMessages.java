package io.github.deeprl4fl.agent.probe;

import java.util.regex.Pattern;

/**
 * An assertion that has failed calls {@code toString} for its message. No passing test does, so those lines would look
 * like the cause.
 */
final class AssertionMessages {
    private static final Pattern MESSAGE_BUILDERS = Pattern.compile(String.join(
            "|",
            "(org\\.junit|junit\\.framework|org\\.testng)\\.Assert\\.(fail|format).*",
            "org\\.junit\\.jupiter\\.api\\.(AssertionFailureBuilder|AssertionUtils)\\..*",
            "org\\.junit\\.jupiter\\.api\\.Assert\\w+\\.fail.*",
            "org\\.spockframework\\.runtime\\.(ExpressionInfoValueRenderer|model\\.ExpressionInfo)\\..*",
            "org\\.opentest4j\\..*",
            "org\\.assertj\\.core\\.presentation\\..*",
            "org\\.hamcrest\\.BaseDescription\\..*"));

    private AssertionMessages() {}

    static boolean isBeingBuilt() {
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            if (MESSAGE_BUILDERS
                    .matcher(frame.getClassName() + "." + frame.getMethodName())
                    .matches()) {
                return true;
            }
        }
        return false;
    }
}
