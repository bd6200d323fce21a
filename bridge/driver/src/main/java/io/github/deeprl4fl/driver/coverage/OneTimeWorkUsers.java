package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.agent.probe.Lines;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.TestClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tests that seem to have found a piece of one-time work already done. */
final class OneTimeWorkUsers {
    private record Built(BitSet constructors, BitSet otherLines) {}

    final OneTimeRegion region;

    /** What every test that did the work did. A cache with keys does other work for each. */
    final BitSet commonLines;

    private final List<Built> built = new ArrayList<>();
    private final Map<ObservedTest, Integer> sharedLines = new HashMap<>();
    private final Set<TestClass> classes = new HashSet<>();
    private final BitSet linesOfOwner;

    private OneTimeWorkUsers(
            OneTimeRegion region, CodeIndex index, Map<String, List<CodeIndex.Method>> methodsOfClass) {
        this.region = region;
        commonLines = (BitSet) region.lines.clone();
        linesOfOwner = region.owner.lines().toBitSet();
        index.methodsTouching(region.lines).stream()
                .filter(OneTimeWorkUsers::isConstructor)
                .map(method -> method.name().className())
                .distinct()
                .forEach(className -> built.add(linesOf(methodsOfClass.get(className))));
    }

    static List<OneTimeWorkUsers> of(List<OneTimeRegion> regions, List<ObservedTest> tests, CodeIndex index) {
        Map<String, List<CodeIndex.Method>> methodsOfClass = index.methodsTouching(Coverage.linesOf(tests)).stream()
                .collect(Collectors.groupingBy(method -> method.name().className()));
        List<OneTimeWorkUsers> all = regions.stream()
                .map(region -> new OneTimeWorkUsers(region, index, methodsOfClass))
                .toList();
        for (ObservedTest test : tests) {
            BitSet lines = test.lines().toBitSet();
            all.forEach(users -> users.consider(test, lines));
        }
        for (OneTimeWorkUsers users : all) {
            tests.stream()
                    .filter(test -> users.classes.contains(test.origin()))
                    .forEach(test -> users.sharedLines.putIfAbsent(test, 0));
        }
        return all;
    }

    private static boolean isConstructor(CodeIndex.Method method) {
        return method.name().name().equals("<init>");
    }

    private static Built linesOf(List<CodeIndex.Method> methods) {
        Built built = new Built(new BitSet(), new BitSet());
        for (CodeIndex.Method method : methods) {
            Arrays.stream(method.lines()).forEach((isConstructor(method) ? built.constructors : built.otherLines)::set);
        }
        return built;
    }

    private void consider(ObservedTest test, BitSet lines) {
        TestClass own = region.owner.origin();
        if (test == region.owner || test.origin().suite() != own.suite()) {
            return;
        }
        boolean sameContext = !Collections.disjoint(test.origin().annotations(), own.annotations());
        if (region.isSetUp()) {
            if (test.origin() != own && !own.hasOwnJvm() && (sameContext || usesWhatItDidNotBuild(lines))) {
                classes.add(test.origin());
            }
        } else if (region.guard == Lines.NONE
                ? test.origin() == own || sameContext || usesWhatItDidNotBuild(lines)
                : lines.get(region.guard)) {
            if (lines.get(region.entry)) {
                commonLines.and(lines);
            } else {
                BitSet shared = (BitSet) lines.clone();
                shared.and(linesOfOwner);
                sharedLines.put(test, shared.cardinality());
            }
        }
    }

    private boolean usesWhatItDidNotBuild(BitSet lines) {
        return built.stream()
                .anyMatch(type -> lines.intersects(type.otherLines) && !lines.intersects(type.constructors));
    }

    /** Those least like the test that did the work come first. */
    List<ObservedTest> tests() {
        return sharedLines.keySet().stream()
                .sorted(ObservedTest.BY_NAME)
                .sorted((one, other) -> sharedLines.get(one) - sharedLines.get(other))
                .toList();
    }

    boolean matterToAFailure() {
        return !sharedLines.isEmpty()
                && (region.owner.failed() || sharedLines.keySet().stream().anyMatch(ObservedTest::failed));
    }

    void addLines(BitSet lines) {
        sharedLines.keySet().forEach(test -> test.addLines(lines));
    }
}
