package io.github.deeprl4fl.agent;

import java.util.Collection;

/** Reads the JUnit Platform's unique ids, in which a suite puts its own steps before those of its members. */
public final class PlatformIds {
    private static final String ENGINE = "[engine:";

    private PlatformIds() {}

    /** The id that the test has when it runs outside any suite. An id of another framework stays as it is. */
    public static String withoutSuites(String id) {
        return id.startsWith(ENGINE) ? id.substring(id.lastIndexOf(ENGINE)) : id;
    }

    public static boolean isRunByJupiterItself(String id) {
        return id.startsWith(ENGINE + "junit-jupiter]");
    }

    static boolean isOfEngine(String id, String engine) {
        return withoutSuites(id).startsWith(ENGINE + engine + "]");
    }

    static boolean isEngine(String id) {
        return !withoutSuites(id).contains("]/[");
    }

    /** Cucumber ignores all selectors once a parameter lists its features. No choice means all tests. */
    static boolean isUnchosenScenario(String id, Collection<String> chosen) {
        return !chosen.isEmpty() && isOfEngine(id, "cucumber") && !chosen.contains(id);
    }
}
