package io.github.deeprl4fl.cli.mine;

import java.util.List;

/**
 * One row of the user's list. The commits are revisions, as the user wrote them.
 *
 * @param repo the build's folder, from the list's own; empty for the build that the command names
 * @param fix the commit that the tests and the labels are taken from; may be empty
 * @param tests as {@code pkg.Class#method} or {@code pkg.Class}; none for the whole suite
 */
record Regression(String id, String repo, String passing, String failing, String fix, List<String> tests) {
    static String classOf(String test) {
        return test.split("#", 2)[0];
    }

    /** The class that gives its name to the source file. */
    static String topClassOf(String test) {
        return test.split("[#$]", 2)[0];
    }
}
