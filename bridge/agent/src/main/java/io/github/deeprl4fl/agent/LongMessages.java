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
        if (message == null || message.length() <= 2 * KEPT_AT_EACH_END) {
            return message;
        }
        String head = head(message, KEPT_AT_EACH_END);
        String tail = tail(message, KEPT_AT_EACH_END);
        return head + gap(fullLength(message) - fullLength(head) - fullLength(tail)) + tail;
    }

    /** Never splits a surrogate pair. */
    public static String keepEnds(String message, int kept, String between) {
        return head(message, kept) + between + tail(message, kept);
    }

    private static String head(String message, int kept) {
        return message.substring(0, Character.isHighSurrogate(message.charAt(kept - 1)) ? kept - 1 : kept);
    }

    private static String tail(String message, int kept) {
        int start = message.length() - kept;
        return message.substring(Character.isLowSurrogate(message.charAt(start)) ? start + 1 : start);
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
