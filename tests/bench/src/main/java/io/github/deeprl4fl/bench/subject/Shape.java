package io.github.deeprl4fl.bench.subject;

import java.util.Locale;

/** The projects that the benchmark can generate. */
public enum Shape {
    SMALL(10_000, 1_000),
    LARGE(100_000, 10_000),
    MANY(10_000, 10_000),
    /** For GZoltar, which cannot run JUnit 5, and is too slow for more tests. */
    JUNIT4(3_000, 300),
    /** Its loops end only by their own arithmetic, so that about one mutant in ten never ends. */
    LOOPS(10_000, 2_400),
    /** Its tests sleep, so that the suite is several times the default budget. */
    SLOW(10_000, 1_000);

    final int lines;
    final int tests;

    Shape(int lines, int tests) {
        this.lines = lines;
        this.tests = tests;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The failing tests run one package, so a small one lets every mutant of theirs be run. */
    int classesInAPackage() {
        return this == LOOPS ? 2 : 5;
    }

    int sleepMillis() {
        return this == SLOW ? 400 : 0;
    }
}
