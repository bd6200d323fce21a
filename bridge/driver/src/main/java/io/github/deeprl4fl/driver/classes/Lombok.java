package io.github.deeprl4fl.driver.classes;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells Lombok's methods by their absence from the source. Its {@code @Generated} would not do: older releases leave it
 * out, and people put it on their own methods to hide them from coverage tools.
 */
final class Lombok {
    /** What can stand before a call, and never before the name in a declaration. */
    private static final Pattern BEFORE_CALL = Pattern.compile("(?:[.(=,!+&|?:;{}#-]|->|\\breturn)\\s*$");

    private static final int LOOK_BEHIND = 80;

    private Lombok() {}

    /** A generated constructor runs the fields' initializers, which are written. */
    static boolean generated(String method, String source) {
        if (method.startsWith("<")) {
            return false;
        }
        for (Matcher use = Pattern.compile("(?<![\\w$])" + Pattern.quote(method) + "\\s*\\(")
                        .matcher(source);
                use.find(); ) {
            String before = source.substring(Math.max(0, use.start() - LOOK_BEHIND), use.start());
            if (!BEFORE_CALL.matcher(before).find()) {
                return false;
            }
        }
        return true;
    }
}
