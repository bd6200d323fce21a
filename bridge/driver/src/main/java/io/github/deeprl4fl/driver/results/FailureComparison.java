package io.github.deeprl4fl.driver.results;

import io.github.deeprl4fl.agent.wire.Thrown;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says whether a failure in the replay is the expected one, of which a build's results may tell only a part. */
public final class FailureComparison {
    /** Closest first. */
    public enum Likeness {
        SAME,
        OTHER_DETAILS,
        OTHER_TYPE
    }

    private static final String SEVERAL_FAILURES = "org.opentest4j.MultipleFailuresError";
    private static final String NOT_INITIALIZED = "Could not initialize class ";

    /** Builds and frameworks each drop some of these frames. */
    private static final Pattern NOT_THE_USERS = Pattern.compile("(java|jdk|sun|com\\.sun|junit|org\\.(junit|testng"
            + "|spockframework|codehaus\\.groovy|apache\\.maven\\.surefire)|(worker\\.)?org\\.gradle)\\..*");

    /** These strike wherever the code happens to be. */
    private static final Pattern THROWN_ANYWHERE =
            Pattern.compile(".*(Time[dD]?[oO]ut\\w*|StackOverflowError|OutOfMemoryError)");

    private static final Pattern CLASS_LOADING = Pattern.compile(
            "java\\.lang\\.(ClassNotFoundException|(NoClassDefFound"
                    + "|Linkage|Verify|ClassFormat|IncompatibleClassChange|IllegalAccess|NoSuchMethod|NoSuchField)Error)");

    private final String testClass;

    public FailureComparison(String testClass) {
        this.testClass = testClass;
    }

    public Likeness compare(Thrown expected, Thrown actual) {
        if (followsFrom(expected, actual) || followsFrom(actual, expected)) {
            return Likeness.SAME;
        }
        if (SEVERAL_FAILURES.equals(expected.type) && !SEVERAL_FAILURES.equals(actual.type)) {
            return compareWithOneOf(expected, actual);
        }
        Likeness outermost = compareAsGiven(expected, actual);
        // A build may wrap an exception, or report only the assertion inside one.
        boolean wrapped = outermost == Likeness.OTHER_TYPE
                && (chain(expected.cause).anyMatch(inner -> inner.type != null && isSame(inner, actual))
                        || chain(actual.cause).anyMatch(inner -> isSame(expected, inner)));
        return wrapped ? Likeness.SAME : outermost;
    }

    /** The Platform lists all the failures of a JUnit 4 test in one message. Plain JUnit 4 gives them one by one. */
    private static Likeness compareWithOneOf(Thrown several, Thrown actual) {
        if (!mentions(several, actual.type)) {
            return Likeness.OTHER_TYPE;
        }
        return FailureMessages.quotes(several.message, actual.message) ? Likeness.SAME : Likeness.OTHER_DETAILS;
    }

    private boolean isSame(Thrown expected, Thrown actual) {
        return compareAsGiven(expected, actual) == Likeness.SAME;
    }

    private Likeness compareAsGiven(Thrown expected, Thrown actual) {
        if (expected.type == null && expected.message == null) {
            return Likeness.SAME;
        }
        boolean sameMessage = FailureMessages.isAlike(expected.message, actual.message);
        boolean samePlace = isSamePlace(expected, actual);
        boolean sameType = expected.type == null
                // The JDK's exceptions print their class, so a build always names those.
                ? sameMessage || samePlace && !actual.type.startsWith("java.")
                : expected.type.equals(actual.type) || printsOnlyItsMessage(actual, expected);
        if (!sameType
                || hasAnotherRootCause(expected, actual)
                || !sameMessage && failedToLoadAClass(actual, expected)) {
            return Likeness.OTHER_TYPE;
        }
        return (sameMessage || printsOnlyItsMessage(actual, expected)) && samePlace
                ? Likeness.SAME
                : Likeness.OTHER_DETAILS;
    }

    /** Surefire then takes the start of the message for the type. */
    private static boolean printsOnlyItsMessage(Thrown actual, Thrown expected) {
        return expected.type != null
                && actual.cause == null
                && actual.message != null
                && actual.message.startsWith(expected.type)
                && (FailureMessages.isAlike(expected.message, actual.message)
                        || FailureMessages.isAlike(expected.type + ":" + expected.message, actual.message));
    }

    /** Only the first test to meet a broken static initializer sees its exception, and any test may be the first. */
    private static boolean followsFrom(Thrown later, Thrown first) {
        Optional<String> broken = chain(later)
                .filter(each -> each.message != null && each.message.startsWith(NOT_INITIALIZED))
                .map(each -> each.message.substring(NOT_INITIALIZED.length()))
                .findFirst();
        return broken.isPresent()
                && !failedToLoadAClass(first, later)
                && chain(first).noneMatch(each -> each.message != null && each.message.startsWith(NOT_INITIALIZED))
                && chain(first).anyMatch(each -> isFromInitializer(each, broken.get()));
    }

    private static boolean isFromInitializer(Thrown thrown, String className) {
        return ExceptionInInitializerError.class.getName().equals(thrown.type)
                || thrown.frames.stream()
                        .anyMatch(frame -> frame.getClassName().equals(className)
                                && frame.getMethodName().equals("<clinit>"));
    }

    /** Either chain may have been cut, or be quoted in a message. */
    private static boolean hasAnotherRootCause(Thrown expected, Thrown actual) {
        return expected.cause != null
                && actual.cause != null
                && chain(expected.cause).allMatch(cause -> cause.type != null)
                && !mentions(actual, rootCause(expected).type)
                && !mentions(expected, rootCause(actual).type);
    }

    /** An assertion such as {@code assertThrows} wraps whatever it meets, a class that would not load included. */
    private static boolean failedToLoadAClass(Thrown actual, Thrown expected) {
        return chain(actual)
                .anyMatch(each -> each.type != null
                        && CLASS_LOADING.matcher(each.type).matches()
                        && !mentions(expected, each.type));
    }

    private static boolean mentions(Thrown thrown, String type) {
        return chain(thrown)
                .anyMatch(each -> type.equals(each.type)
                        || FailureMemoryLimit.isDropped(each.message)
                        || each.message != null && each.message.contains(type));
    }

    /** Class by class, since Surefire may keep only the frames of the test class, from any exception of the chain. */
    public boolean isSamePlace(Thrown expected, Thrown actual) {
        return THROWN_ANYWHERE.matcher(actual.type).matches()
                || place(expected).stream()
                        .allMatch(frame -> chain(actual)
                                .flatMap(FailureComparison::usersFrames)
                                .filter(other -> other.getClassName().equals(frame.getClassName()))
                                .limit(1)
                                .anyMatch(other -> other.getLineNumber() == frame.getLineNumber()));
    }

    /** The innermost frame outside the JDK and the test framework, and the innermost of the test class. */
    public List<StackTraceElement> place(Thrown thrown) {
        return Stream.concat(
                        usersFrames(thrown).limit(1),
                        usersFrames(thrown)
                                .filter(frame -> frame.getClassName().equals(testClass))
                                .limit(1))
                .distinct()
                .toList();
    }

    static Stream<StackTraceElement> usersFrames(Thrown thrown) {
        return thrown.frames.stream()
                .filter(frame -> frame.getLineNumber() > 0
                        && !NOT_THE_USERS.matcher(frame.getClassName()).matches());
    }

    public static Thrown rootCause(Thrown thrown) {
        return thrown.cause == null ? thrown : rootCause(thrown.cause);
    }

    private static Stream<Thrown> chain(Thrown thrown) {
        return Stream.iterate(thrown, Objects::nonNull, each -> each.cause);
    }
}
