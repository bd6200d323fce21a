package io.github.deeprl4fl.driver.probes;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shares each static initializer among the tests that use its class. Failing tests run first and so trigger most
 * initializers, whose lines would otherwise look as if only failing tests ran them.
 */
public final class Initializers {
    private final CodeIndex index;
    private final Map<String, int[]> linesOfClass = new HashMap<>();
    private final Map<Integer, Set<String>> classesUsedAt = new HashMap<>();
    private final Map<String, TestCodeUses> testCode = new HashMap<>();

    Initializers(CodeIndex index) {
        this.index = index;
    }

    synchronized void uses(int line, String className) {
        classesUsedAt.computeIfAbsent(line, any -> new HashSet<>(2)).add(className);
    }

    synchronized void loaded(String testClass, byte[] classFile) {
        testCode.computeIfAbsent(testClass, any -> new TestCodeUses(classFile));
    }

    public synchronized void ran(int method, int[] lines) {
        linesOfClass.putIfAbsent(index.method(method).name().className(), lines);
    }

    /**
     * Adds to a test's lines those of every initializer that it would have triggered had it run first.
     *
     * @param triggered the initializers, as method ids, that it did trigger
     * @param testClass the test's own class
     * @param testMethod its method's name
     * @param inOwnJvm for a class with a JVM of its own, the lines that each initializer ran there, by method id
     */
    public synchronized void share(
            BitSet lines, int[] triggered, String testClass, String testMethod, Map<Integer, int[]> inOwnJvm) {
        Map<String, int[]> own = new HashMap<>();
        inOwnJvm.forEach((method, ran) -> own.put(index.method(method).name().className(), ran));
        Deque<String> used = new ArrayDeque<>(List.of(testClass));
        Arrays.stream(triggered)
                .forEach(method -> used.add(index.method(method).name().className()));
        Set<String> seen = new HashSet<>(used);
        lines.stream().forEach(line -> follow(line, seen, used));
        while (!used.isEmpty()) {
            String className = used.pop();
            if (testCode.containsKey(className)) {
                testCode.get(className).of(testMethod).stream()
                        .filter(seen::add)
                        .forEach(used::add);
            }
            for (int line : own.getOrDefault(className, linesOfClass.getOrDefault(className, new int[0]))) {
                lines.set(line);
                follow(line, seen, used);
            }
        }
    }

    private void follow(int line, Set<String> seen, Deque<String> used) {
        for (String className : classesUsedAt.getOrDefault(line, Set.of())) {
            if (seen.add(className)) {
                used.add(className);
            }
        }
    }
}
