package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.launch.Suite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Orders the test classes so that, if time runs out, those that clear the failing tests' code have run. */
final class TestClassOrder {
    private TestClassOrder() {}

    /**
     * @param suspects the project classes that failing tests ran
     * @param failing the classes of those tests
     */
    static List<TestClass> order(List<TestClass> classes, Set<String> suspects, Set<TestClass> failing) {
        Map<String, Integer> mentions = new HashMap<>();
        classes.forEach(test -> test.references().forEach(name -> mentions.merge(name, 1, Integer::sum)));
        Map<TestClass, Double> scores = new HashMap<>();
        for (TestClass test : classes) {
            // A class that every test names says little about any of them.
            double shared = test.references().stream()
                    .filter(suspects::contains)
                    .sorted()
                    .mapToDouble(name -> 1.0 / mentions.get(name))
                    .sum();
            boolean neighbour =
                    failing.stream().anyMatch(other -> packageOf(other).equals(packageOf(test)));
            scores.put(test, failing.contains(test) ? Double.MAX_VALUE : shared + (neighbour ? 0.1 : 0));
        }
        List<TestClass> sorted = new ArrayList<>(classes);
        sorted.sort(Comparator.comparing((TestClass test) -> -scores.get(test)).thenComparing(TestClass::name));
        List<TestClass> ordered =
                bySuite(sorted.stream().filter(test -> scores.get(test) > 0).toList());
        ordered.addAll(
                bySuite(sorted.stream().filter(test -> scores.get(test) == 0).toList()));
        return ordered;
    }

    /** Each change of suite may start a JVM. */
    private static List<TestClass> bySuite(List<TestClass> classes) {
        Map<Suite, List<TestClass>> suites = new LinkedHashMap<>();
        classes.forEach(test ->
                suites.computeIfAbsent(test.suite(), any -> new ArrayList<>()).add(test));
        return new ArrayList<>(suites.values().stream().flatMap(List::stream).toList());
    }

    private static String packageOf(TestClass test) {
        return test.name().substring(0, test.name().lastIndexOf('.') + 1);
    }
}
