package io.github.deeprl4fl.driver.results;

import io.github.deeprl4fl.agent.LongMessages;
import io.github.deeprl4fl.agent.wire.Thrown;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a failure in the build's results back into an exception. Its type is null where they do not name it.
 *
 * <p>Gradle writes the class as the type, and puts it before the message too. Surefire writes the bare message, and as
 * the type whatever the stack trace has before its first colon, which is no class if the exception has a {@code
 * toString} of its own.
 */
public final class PrintedFailure {
    private static final int MOST_FRAMES = 32;
    private static final int MOST_CAUSES = 8;
    private static final String CAUSED_BY = "Caused by: ";
    private static final Pattern CLASS_NAME =
            Pattern.compile("(?:[a-z_][a-z\\d_]*+\\.)++\\p{Lu}[\\p{L}\\d_$]*+(?!\\.)");

    /** Gradle 8 puts these in the place of an exception that has several causes, or that it cannot carry over. */
    private static final Pattern STAND_IN =
            Pattern.compile("org\\.gradle\\.internal\\.(exceptions\\.DefaultMultiCause|serialize\\.).*");

    /** A class loader and a module may come before the class. Suppressed exceptions are indented further. */
    private static final Pattern FRAME =
            Pattern.compile("\tat (?:[^/(]*+/){0,2}([^/(\\s]+)\\.([^.(]++)\\(([^:)]*+)(?::(\\d{1,9}))?\\)");

    private PrintedFailure() {}

    /** Each part may be empty. */
    public static Thrown read(String type, String message, String trace) {
        String own = withoutType(message, type, trace);
        List<String> lines = trace.lines()
                // A message may quote a stack trace.
                .dropWhile(line -> !isFrameOrCause(line) || message.contains(line.strip()))
                // Gradle's list of several causes.
                .takeWhile(line -> !line.startsWith("Cause 1: "))
                .toList();
        return thrown(className(type), own, lines, MOST_CAUSES);
    }

    private static String withoutType(String message, String type, String trace) {
        String start = type + ": ";
        // The message of an exception that wraps another of its own class starts that way too.
        boolean twice = trace.startsWith(start)
                && trace.substring(start.length()).strip().startsWith(start);
        if (message.startsWith(start) && (!twice || message.startsWith(start + start))) {
            return !CLASS_NAME.matcher(type).matches() && trace.startsWith(message)
                    ? message
                    : message.substring(start.length());
        }
        return message.equals(type) && CLASS_NAME.matcher(type).matches() ? "" : message;
    }

    private static boolean isFrameOrCause(String line) {
        return line.startsWith(CAUSED_BY) || line.startsWith("\tat ");
    }

    private static Thrown thrown(String type, String message, List<String> lines, int causes) {
        List<StackTraceElement> frames = new ArrayList<>();
        Thrown cause = null;
        for (int at = 0; at < lines.size(); at++) {
            if (lines.get(at).startsWith(CAUSED_BY)) {
                cause = causes == 0 ? null : cause(lines.subList(at, lines.size()), causes - 1);
                break;
            }
            Matcher frame = FRAME.matcher(lines.get(at));
            if (frames.size() < MOST_FRAMES && frame.matches()) {
                int line = frame.group(4) == null ? 0 : Integer.parseInt(frame.group(4));
                frames.add(new StackTraceElement(frame.group(1), frame.group(2), frame.group(3), line));
            }
        }
        return new Thrown(type, message.isEmpty() ? null : LongMessages.shortened(message), frames, cause);
    }

    private static Thrown cause(List<String> lines, int causes) {
        int end = 1;
        while (end < lines.size()
                && !isFrameOrCause(lines.get(end))
                && !lines.get(end).matches("\t(\\.\\.\\. \\d+ more|Suppressed: .*)")) {
            end++;
        }
        String heading = String.join("\n", lines.subList(0, end)).substring(CAUSED_BY.length());
        String type = className(heading);
        String message =
                type == null ? heading : heading.substring(type.length()).replaceFirst("^: ?", "");
        return thrown(type, message, lines.subList(end, lines.size()), causes);
    }

    private static String className(String text) {
        Matcher name = CLASS_NAME.matcher(text);
        return name.lookingAt() && !STAND_IN.matcher(name.group()).matches() ? name.group() : null;
    }
}
