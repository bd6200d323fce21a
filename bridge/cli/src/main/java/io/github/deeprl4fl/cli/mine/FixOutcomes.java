package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * How the tests end on the fix. A test is a method with all its rows, since that is what can be left out of a run; a
 * failure in a class's set-up stands for the class.
 */
final class FixOutcomes {
    private final Set<String> ran = new HashSet<>();
    private final Set<String> failing = new TreeSet<>();
    private final Set<String> untrusted = new HashSet<>();

    FixOutcomes(RunRecord fix) {
        for (TestCase test : fix.tests()) {
            ran.add(test.className());
            ran.add(test.className().replaceFirst("\\$.*", ""));
            ran.add(patternOf(test));
        }
        fix.failingTests().forEach(test -> failing.add(patternOf(test)));
        fix.manifest().leftOut().forEach(test -> untrusted.add(test.name()));
    }

    /** As patterns for {@code excludeTests}. */
    Set<String> failing() {
        return failing;
    }

    /** A test that the fix skips has not passed. */
    boolean passes(TestCase test) {
        return ran.contains(patternOf(test)) && !failing.contains(patternOf(test)) && !untrusted.contains(test.name());
    }

    static String patternOf(TestCase test) {
        String name = test.method().isEmpty() ? test.className() : test.className() + "." + test.method();
        // Other languages allow characters in a name that would end a pattern.
        return name.replaceAll("[,#]", "*");
    }
}
