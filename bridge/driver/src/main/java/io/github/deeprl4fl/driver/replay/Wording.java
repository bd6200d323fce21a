package io.github.deeprl4fl.driver.replay;

import java.util.regex.Pattern;

/** Compares the messages of two failures. */
final class Wording {
    /** Identity hashes differ from run to run, and XML does not keep white space. */
    private static final Pattern UNSTEADY = Pattern.compile("@\\p{XDigit}+|\\s+");

    private Wording() {}

    /** Takes null. */
    static String steady(String message) {
        return message == null ? "" : UNSTEADY.matcher(message).replaceAll("");
    }

    static boolean isAlike(String one, String other) {
        return steady(one).equals(steady(other));
    }
}
