package io.github.deeprl4fl.driver.run;

import io.github.deeprl4fl.launch.Request;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Masks the secrets of a run, for every output. A random token goes wherever it is. A password such as "postgres" goes
 * only where it stands alone in a message, a string or a comment, since it is also a part of names and paths. Each
 * method takes null.
 */
public final class Secrets {
    public static final String MASK = "****";

    private final SecretSearch search;

    public Secrets(Request request, Map<String, String> environment) {
        search = new SecretSearch(SecretSettings.of(request, environment));
    }

    /** For a message, or for what a program printed. */
    public String mask(String text) {
        return mask(text, found -> found.isPlain() ? standsAlone(found) : isToken(found));
    }

    /** For a test's name, which can hold its arguments, and for a sentence of ours that quotes names. */
    public String maskName(String name) {
        return mask(name, found -> !found.isPlain() && isToken(found));
    }

    /** For text from an earlier run, whose tokens may have been replaced since, or be unknown to this one. */
    public static String maskRandomParts(String text) {
        return text == null ? null : SecretValues.maskRandomParts(text);
    }

    /** Leaves the names, the syntax and the line numbers as they are. */
    public String maskSource(String source) {
        if (source == null || search.in(source).isEmpty()) {
            return source;
        }
        return StringsAndComments.rewrite(source, this::mask, code -> mask(code, Secrets::isNoCode));
    }

    /** For the description of a mutant, which has source between backticks. */
    public String maskChange(String change) {
        if (change == null) {
            return null;
        }
        // A string in that source can hold a backtick too, which hides where the string starts.
        return Arrays.stream(maskName(change).split("`", -1))
                .map(this::maskSource)
                .collect(Collectors.joining("`"));
    }

    private static boolean standsAlone(Occurrence found) {
        return !found.isInLongerName() && !found.isInQualifiedName() && !found.isInPath();
    }

    private static boolean isToken(Occurrence found) {
        return found.isRandom() || !found.isInQualifiedName();
    }

    /** A string within a Kotlin template is taken for code. */
    private static boolean isNoCode(Occurrence found) {
        return found.isRandom() || !found.isPlain() && !found.couldBeAName();
    }

    private String mask(String text, Predicate<Occurrence> isSecret) {
        BitSet found = search.in(text == null ? "" : text);
        if (found.isEmpty()) {
            return text;
        }
        StringBuilder masked = new StringBuilder(text.length());
        int done = 0;
        int end;
        for (int start = found.nextSetBit(0); start >= 0; start = found.nextSetBit(end)) {
            end = found.nextClearBit(start);
            if (isSecret.test(new Occurrence(text, start, end))) {
                masked.append(text, done, start).append(MASK);
                done = end;
            }
        }
        return masked.append(text, done, text.length()).toString();
    }
}
