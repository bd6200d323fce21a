package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.agent.probe.Lines;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lines that a test ran the first time and not the second, such as the filling of a lazy cache. */
final class OneTimeRegion {
    final ObservedTest owner;
    final BitSet lines = new BitSet();

    /** The line that decided on the work, such as {@code if (table == null)}. None if a test or a framework did. */
    final int guard;

    /** None for work in a set-up. */
    final int entry;

    private OneTimeRegion(ObservedTest owner, int guard, int entry) {
        this.owner = owner;
        this.guard = guard;
        this.entry = entry;
    }

    boolean isSetUp() {
        return entry == Lines.NONE;
    }

    static List<OneTimeRegion> of(ObservedTest test, BitSet warm, CodeIndex index) {
        BitSet vanished = test.lines().toBitSet();
        vanished.andNot(warm);
        if (vanished.isEmpty()) {
            return List.of();
        }
        List<OneTimeRegion> regions = inOwnLines(test, vanished, index);
        OneTimeRegion setUp = new OneTimeRegion(test, Lines.NONE, Lines.NONE);
        setUp.lines.or(vanished);
        Arrays.stream(test.firstHits()).forEach(setUp.lines::clear);
        if (!setUp.lines.isEmpty()) {
            regions.add(setUp);
        }
        return regions;
    }

    /** The first time that a guard runs is the time that it does its work, so the two are neighbours in this order. */
    private static List<OneTimeRegion> inOwnLines(ObservedTest test, BitSet vanished, CodeIndex index) {
        Map<Integer, Integer> methodOf = new HashMap<>();
        index.methodsTouching(vanished)
                .forEach(method ->
                        Arrays.stream(method.lines()).forEach(line -> methodOf.putIfAbsent(line, method.id())));
        Map<Integer, Integer> lastLineOf = new HashMap<>();
        List<OneTimeRegion> regions = new ArrayList<>();
        int previous = Lines.NONE;
        for (int line : test.firstHits()) {
            Integer before = methodOf.containsKey(line) ? lastLineOf.put(methodOf.get(line), line) : null;
            if (vanished.get(line)) {
                int cause = before == null ? previous : before;
                if (cause == Lines.NONE || !vanished.get(cause)) {
                    regions.add(new OneTimeRegion(test, cause, line));
                } else {
                    returnTo(cause, regions);
                }
                regions.get(regions.size() - 1).lines.set(line);
            }
            previous = line;
        }
        return regions;
    }

    /** What began since this line was called from it, by way of code that the test also runs when warm. */
    private static void returnTo(int line, List<OneTimeRegion> regions) {
        while (!regions.get(regions.size() - 1).lines.get(line)) {
            BitSet called = regions.remove(regions.size() - 1).lines;
            regions.get(regions.size() - 1).lines.or(called);
        }
    }
}
