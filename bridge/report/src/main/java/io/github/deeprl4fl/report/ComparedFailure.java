package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Mismatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One of the failures of a test that did not fail the same way everywhere.
 *
 * @param where such as "In the build"
 * @param summary one line of bounded length
 */
public record ComparedFailure(String where, List<Mismatch.Thrown> exceptions, String summary) {
    private static final int MESSAGE_LENGTH = 120;
    private static final int NAME_LENGTH = 60;
    private static final int BEFORE_THE_DIFFERENCE = 40;

    /** None for null. */
    public static List<ComparedFailure> of(Mismatch mismatch) {
        List<ComparedFailure> failures = new ArrayList<>();
        if (mismatch == null) {
            return failures;
        }
        List<Mismatch.Thrown> expected = mismatch.build() == null ? mismatch.withoutProbes() : mismatch.build();
        int skipped = expected == null
                ? 0
                : commonStart(expected.get(0), mismatch.replay().get(0));
        if (mismatch.build() != null) {
            failures.add(of("In the build", mismatch.build(), skipped));
        } else if (mismatch.withoutProbes() != null) {
            failures.add(of("Without instrumentation", mismatch.withoutProbes(), skipped));
        }
        failures.add(of("When run again", mismatch.replay(), skipped));
        return failures;
    }

    /** The tests to list where there is room for few. Those with two failures to show come first. */
    public static <T> List<T> first(List<T> tests, Function<T, Mismatch> mismatch, int most) {
        return tests.stream()
                .sorted(Comparator.comparing(test -> mismatch.apply(test) == null))
                .limit(most)
                .toList();
    }

    /** How much of two long messages to leave out, so that their first difference is in view. */
    private static int commonStart(Mismatch.Thrown one, Mismatch.Thrown other) {
        int difference = Arrays.mismatch(
                message(one).codePoints().toArray(), message(other).codePoints().toArray());
        return difference < MESSAGE_LENGTH - BEFORE_THE_DIFFERENCE ? 0 : difference - BEFORE_THE_DIFFERENCE;
    }

    private static ComparedFailure of(String where, List<Mismatch.Thrown> exceptions, int skipped) {
        String cause = exceptions.size() > 1 ? ", caused by " + summary(exceptions.get(1), 0) : "";
        return new ComparedFailure(where, exceptions, summary(exceptions.get(0), skipped) + cause);
    }

    private static String summary(Mismatch.Thrown thrown, int skipped) {
        String message = message(thrown);
        String shown = skipped == 0 ? message : "..." + message.substring(message.offsetByCodePoints(0, skipped));
        String type = thrown.type() == null ? null : Words.clip(Words.simpleName(thrown.type()), NAME_LENGTH);
        String place = thrown.frames().stream()
                .limit(2)
                .map(frame -> Words.clip(frame.replaceAll("^.*\\(|\\)$", ""), NAME_LENGTH))
                .collect(Collectors.joining(", "));
        return heading(type, Words.clip(shown, MESSAGE_LENGTH)) + (place.isEmpty() ? "" : " (" + place + ")");
    }

    /** As a stack trace starts. Either may be null. */
    public static String heading(String type, String message) {
        if (message == null || message.isEmpty()) {
            return type == null ? "no exception was recorded" : type;
        }
        return type == null ? message : type + ": " + message;
    }

    private static String message(Mismatch.Thrown thrown) {
        return thrown.message() == null ? "" : Words.oneLine(thrown.message());
    }
}
