package io.github.deeprl4fl.e2e.harness;

import java.util.List;

/** The build tools that the tests use: those on the PATH, unless {@code make matrix} names others. */
public final class Versions {
    /** Tags a test that only {@code make matrix} runs. */
    public static final String MATRIX = "matrix";

    /** Tags a test that {@code make test} runs, and {@code make matrix} repeats with its versions. */
    public static final String ANY = "versions";

    public static final String GRADLE = System.getProperty("e2e.gradle", "gradle");
    public static final String MAVEN = System.getProperty("e2e.maven", "mvn");

    /** The version of Surefire and Failsafe that the fixtures name. */
    static final String FIXTURE_SUREFIRE = "3.5.4";

    public static final String SUREFIRE = System.getProperty("e2e.surefire", FIXTURE_SUREFIRE);

    private Versions() {}

    static List<Tool> toolsForDriverScenarios() {
        return System.getProperty("e2e.maven") == null ? List.of(Tool.GRADLE) : List.of(Tool.values());
    }

    public static boolean hasSurefire2() {
        return SUREFIRE.startsWith("2.");
    }
}
