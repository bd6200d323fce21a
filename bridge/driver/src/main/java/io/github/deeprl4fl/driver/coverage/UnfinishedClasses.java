package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.driver.jvm.ReproductionScript;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The test classes that have not run to their end, and what the user is told about them. */
final class UnfinishedClasses {
    private static final String RAN_IN_BUILD =
            "The build could run these tests, so the likely cause is how DeepRL4FL starts them, and not your code.";

    private final List<TestClass> all;
    private final Secrets secrets;
    private final Set<TestClass> waiting;
    private final Map<Suite, UserError> brokenSuites = new LinkedHashMap<>();
    private final Map<String, String> brokenClasses = new TreeMap<>();

    UnfinishedClasses(List<TestClass> all, Secrets secrets) {
        this.all = all;
        this.secrets = secrets;
        waiting = new LinkedHashSet<>(all);
    }

    List<TestClass> waiting() {
        return List.copyOf(waiting);
    }

    void finish(TestClass testClass) {
        waiting.remove(testClass);
    }

    String progress() {
        return (all.size() - waiting.size()) + " of " + Words.count(all.size(), "test class");
    }

    /** No further class of its suite is tried. */
    void giveUpSuiteOf(TestClass testClass, UserError error) {
        if (error.getCause() instanceof IOException) {
            String message = (testClass.ranInBuild() ? RAN_IN_BUILD + " " : "") + error.getMessage() + "\n"
                    + ReproductionScript.advice(testClass.suite(), testClass.name(), secrets);
            brokenSuites.put(testClass.suite(), new UserError(message, error));
        } else {
            brokenSuites.put(testClass.suite(), error);
        }
    }

    boolean isGivenUp(Suite suite) {
        return brokenSuites.containsKey(suite);
    }

    void addBroken(TestClass testClass, String problem) {
        brokenClasses.put(testClass.name(), problem);
    }

    /** "No failures" is a claim about the whole suite. */
    void checkThatEverythingRan(boolean foundATest) {
        for (TestClass unrun : waiting) {
            if (brokenSuites.containsKey(unrun.suite()) && unrun.looksLikeATest() && !unrun.passedInBuild()) {
                throw brokenSuites.get(unrun.suite());
            }
        }
        if (!brokenClasses.isEmpty()) {
            boolean ranInBuild =
                    all.stream().anyMatch(each -> brokenClasses.containsKey(each.name()) && each.ranInBuild());
            throw new UserError(describeBrokenClasses() + " "
                    + (ranInBuild ? RAN_IN_BUILD : "Check the tests' class path and JDK."));
        }
        if (!foundATest && all.stream().noneMatch(TestClass::passedInBuild)) {
            throw new UserError("No test was found" + (all.isEmpty() ? "" : " in " + Words.count(all.size(), "class"))
                    + ". Check that the tests are compiled, and that no filter excludes them all.");
        }
    }

    private String describeBrokenClasses() {
        Map.Entry<String, String> first = brokenClasses.entrySet().iterator().next();
        return Words.count(brokenClasses.size(), "test class") + " could not be run; " + first.getKey() + " gave "
                + first.getValue() + ".";
    }

    /** For a run with no failure. */
    List<String> remarks() {
        long green = waiting.stream().filter(TestClass::passedInBuild).count();
        return green == 0
                ? List.of()
                : List.of("The build's own passing results stand for " + Words.count(green, "test class") + ".");
    }

    /** For a run with failures: a sentence for each reason why tests are missing. */
    List<String> gaps(List<ObservedTest> failing) {
        List<String> gaps = new ArrayList<>();
        List<TestClass> missing = new ArrayList<>(waiting);
        missing.removeIf(unrun -> !unrun.looksLikeATest());
        brokenSuites.forEach((suite, error) -> {
            if (missing.removeIf(unrun -> unrun.suite() == suite)) {
                gaps.add(error.getMessage());
            }
        });
        if (!missing.isEmpty()) {
            Map<TestClass, Long> replayed =
                    failing.stream().collect(Collectors.groupingBy(ObservedTest::origin, Collectors.counting()));
            long red = missing.stream()
                    .mapToLong(unrun -> Math.max(0, unrun.buildFailures().size() - replayed.getOrDefault(unrun, 0L)))
                    .sum();
            gaps.add("Time ran out with " + Words.count(missing.size(), "test class") + " not run, or not to the end"
                    + (red == 0 ? "" : ", and with them " + Words.count(red, "failure") + " of the build")
                    + ". A larger budget runs more.");
        }
        if (!brokenClasses.isEmpty()) {
            gaps.add(describeBrokenClasses());
        }
        return gaps;
    }
}
