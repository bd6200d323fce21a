package io.github.deeprl4fl.driver.experiments;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** People mix up names that look alike. */
final class Names {
    private Names() {}

    /** From 0 to 1: the share of their pairs of letters that both have. */
    static double likeness(String one, String other) {
        Set<String> ofOne = pairs(one);
        Set<String> ofOther = pairs(other);
        return 2.0 * ofOne.stream().filter(ofOther::contains).count() / (ofOne.size() + ofOther.size());
    }

    private static Set<String> pairs(String name) {
        String padded = " " + name.toLowerCase(Locale.ROOT) + " ";
        return IntStream.range(0, padded.length() - 1)
                .mapToObj(at -> padded.substring(at, at + 2))
                .collect(Collectors.toSet());
    }
}
