package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a test failed, in terms that tests with one cause tend to share.
 *
 * @param thrownAt the root cause and its innermost frame in main code, as a phrase; null if it has no such frame
 * @param difference where the expected and the actual text part ways; null if the message does not say
 */
record Symptom(String thrownAt, String difference) {
    private static final Pattern COMPARISON = Pattern.compile("xpected: ?<(.*)> but was: ?<(.*)>", Pattern.DOTALL);

    static Symptom of(RunRecord record, Sources sources, TestCase test) {
        List<Failures.Failure> chain = FailingTests.chain(record.failures(), test);
        if (chain.isEmpty()) {
            return new Symptom(null, null);
        }
        Failures.Failure root = chain.get(chain.size() - 1);
        return root.frames().stream()
                .map(record.failures().frames()::get)
                .filter(frame -> sources.isIn(Code.Role.MAIN, frame))
                .findFirst()
                .map(frame -> new Symptom(
                        "`" + Words.simpleName(root.type()) + "` at `" + Words.simpleName(frame.className()) + "` line "
                                + frame.line(),
                        null))
                .orElseGet(() -> new Symptom(null, difference(root.message())));
    }

    boolean isTelling() {
        return thrownAt != null || difference != null;
    }

    /** Values with nothing in common, such as true and false, are alike in too many unrelated failures. */
    private static String difference(String message) {
        Matcher values = COMPARISON.matcher(message == null ? "" : Words.clip(message, 2000));
        if (!values.find()) {
            return null;
        }
        // JUnit 4 brackets the part that differs.
        String expected = values.group(1).replaceAll("[\\[\\]]", "");
        String actual = values.group(2).replaceAll("[\\[\\]]", "");
        int shorter = Math.min(expected.length(), actual.length());
        int start = 0;
        while (start < shorter && expected.charAt(start) == actual.charAt(start)) {
            start++;
        }
        int end = 0;
        while (start + end < shorter
                && expected.charAt(expected.length() - 1 - end) == actual.charAt(actual.length() - 1 - end)) {
            end++;
        }
        return start + end == 0
                ? null
                : expected.substring(start, expected.length() - end) + "\n"
                        + actual.substring(start, actual.length() - end);
    }
}
