package io.github.deeprl4fl.agent;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the middle out of a very long message, and says there how much is missing. */
public final class LongMessages {
    /** Far more than the record keeps, so that the driver can mask secrets before it cuts again. */
    private static final int KEPT_AT_EACH_END = 20_000;

    private static final Pattern GAP = Pattern.compile(" \\[\\.\\.\\. (\\d[\\d,]{0,18}) characters cut \\.\\.\\.\\] ");

    private LongMessages() {}

    /** Takes null. */
    public static String shortened(String message) {
        return message == null || message.length() <= 2 * KEPT_AT_EACH_END
                ? message
                : keepEnds(message, KEPT_AT_EACH_END, gap(fullLength(message) - 2 * KEPT_AT_EACH_END));
    }

    /** Never splits a surrogate pair. */
    public static String keepEnds(String message, int kept, String between) {
        int head = Character.isHighSurrogate(message.charAt(kept - 1)) ? kept - 1 : kept;
        int tail = message.length() - kept;
        return message.substring(0, head)
                + between
                + message.substring(Character.isLowSurrogate(message.charAt(tail)) ? tail + 1 : tail);
    }

    public static String gap(long characters) {
        return String.format(Locale.ROOT, " [... %,d characters cut ...] ", characters);
    }

    public static boolean hasGap(String message) {
        return GAP.matcher(message).find();
    }

    /** Its length before it was cut. */
    public static long fullLength(String message) {
        long length = message.length();
        for (Matcher gap = GAP.matcher(message); gap.find(); ) {
            length += (long) Double.parseDouble(gap.group(1).replace(",", ""))
                    - gap.group().length();
        }
        return length;
    }
}
