package io.github.deeprl4fl.driver.run;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Pieces of the sentences that the driver writes. */
public final class Words {
    private static final int MOST_LISTED = 3;

    private Words() {}

    public static String count(long number, String noun) {
        String ending = number == 1 ? "" : noun.endsWith("s") ? "es" : "s";
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, ending);
    }

    public static String someOf(Collection<String> names) {
        String listed = names.stream().sorted().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? listed + " and " + (names.size() - MOST_LISTED) + " more" : listed;
    }
}
