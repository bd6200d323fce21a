package io.github.deeprl4fl.driver.run;

import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A place where a secret's characters turn up in a text. They may be there by chance, as part of a name or a path. */
record Occurrence(String text, int start, int end) {
    /** How much of a long text is looked at, so that each occurrence takes a bounded time. */
    private static final int REACH = 120;

    /** Letters and digits that start no word: an escape, a colour code, and the option of MySQL's clients. */
    private static final Pattern AFTER_A_CODE =
            Pattern.compile("(?<=\\\\[nrt]|\\\\u\\p{XDigit}{4}|%\\p{XDigit}{2}|\\e\\[[\\d;]{0,12}m|(?<![\\w-])-p)");

    /** A variable in a template or in Javadoc, and the line number of a frame. */
    private static final Pattern NAMED_BY_ITS_PLACE =
            Pattern.compile("(?<=\\$\\{|@param )|(?<=\\.(?:java|kt|c|h):)\\d");

    private static final Pattern STARTS_A_PATH = Pattern.compile("(?:~|\\.{0,2})/.*|.*/.*/.*");
    private static final Pattern FILE_NAME = Pattern.compile(".*\\w\\.[A-Za-z]\\w*+\\.?");

    boolean isPlain() {
        return SecretValues.isPlain(characters());
    }

    boolean isRandom() {
        return SecretValues.isRandom(characters());
    }

    boolean couldBeAName() {
        return IntStream.range(start, Math.min(end, start + REACH)).allMatch(at -> isWordAt(at) || charAt(at) == '.');
    }

    private String characters() {
        return text.substring(start, Math.min(end, start + REACH))
                .replace("[", "")
                .replace("]", "");
    }

    /** As in "org.postgres.Driver" and "postgres()". */
    boolean isInQualifiedName() {
        int from = start;
        while (from > start - REACH && isWordAt(from - 1)) {
            from--;
        }
        int to = start;
        while (to < start + REACH && (isWordAt(to) || to < end && charAt(to) == '.')) {
            to++;
        }
        return to >= end
                && (charAt(from - 1) == '.' && isWordAt(from - 2)
                        || charAt(to) == '.' && isWordAt(to + 1)
                        || text.startsWith("()", to));
    }

    /** As in "postgresql" and "postgres_url". */
    boolean isInLongerName() {
        return isWordAt(end) || isWordAt(start - 1) && !startsWith(AFTER_A_CODE) || startsWith(NAMED_BY_ITS_PLACE);
    }

    /** As in "/var/lib/postgres" and "postgres-15.jar". But "admin/postgres" and "//scott/tiger@host" are logins. */
    boolean isInPath() {
        int from = start;
        while (from > start - REACH && isPathAt(from - 1)) {
            from--;
        }
        int to = end;
        while (to < end + REACH && isPathAt(to)) {
            to++;
        }
        boolean afterDrive = charAt(from) == '\\'
                && charAt(from - 1) == ':'
                && Character.isLetter(charAt(from - 2))
                && !isWordAt(from - 3);
        String after = text.substring(end, to);
        if (to - from == end - start || charAt(end) == '@') {
            return false;
        }
        return afterDrive
                || after.contains("/")
                || from < start
                        && STARTS_A_PATH.matcher(text).region(from, start).matches()
                || FILE_NAME.matcher(text).region(end - 1, to).matches();
    }

    private boolean startsWith(Pattern pattern) {
        return pattern.matcher(text)
                .region(start, end)
                .useTransparentBounds(true)
                .lookingAt();
    }

    private boolean isPathAt(int at) {
        return isWordAt(at) || "/\\.-~".indexOf(charAt(at)) >= 0 && !text.startsWith("\\u00", at);
    }

    /** Chinese and Japanese put no space around a word in Latin letters. */
    private boolean isWordAt(int at) {
        char next = charAt(at);
        return next == '_' || next == '$' || Character.isLetterOrDigit(next) && next < '\u0E00';
    }

    private char charAt(int at) {
        return at < 0 || at >= text.length() ? ' ' : text.charAt(at);
    }
}
