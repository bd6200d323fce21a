package io.github.deeprl4fl.report.html;

import java.util.List;

/** A band of ranks that a file's page shades alike. */
record Shade(int worstRank, String style, String label) {
    static final List<Shade> ALL = List.of(
            new Shade(3, "s1", "Rank 1 to 3"),
            new Shade(10, "s2", "4 to 10"),
            new Shade(50, "s3", "11 to 50"),
            new Shade(Integer.MAX_VALUE, "s4", "Lower"));

    static Shade of(int rank) {
        return ALL.stream()
                .filter(shade -> rank <= shade.worstRank())
                .findFirst()
                .orElseThrow();
    }
}
