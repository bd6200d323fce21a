package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.pit.Mutation;
import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.stage.Shortlist;
import io.github.deeprl4fl.launch.Suite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.IntToDoubleFunction;

/** Finds the mutants of the suspect lines, and gives them out in the {@link LineOrder}, one group after another. */
final class Schedule {
    /**
     * @param shardKey decides its shard. It depends on the code alone, since jobs on a clock can see different coverage, and
     *     it deals out the mutants of a line in turn, since they cost about the same
     * @param suites those whose tests it may meet
     */
    record Entry(Mutation mutation, int line, CodeIndex.Method method, int shardKey, Set<Suite> suites) {}

    private final Mutations mutations;
    private final Instrumenter instrumenter;
    private final Iterator<SuiteGroup> laterGroups;
    private final Map<Integer, Set<Suite>> suitesOfLine = new HashMap<>();
    private final Map<Integer, Set<String>> classesOfLine = new HashMap<>();
    private final Map<String, Map<MethodId, CodeIndex.Method>> unsearched = new ConcurrentHashMap<>();
    private final Map<Integer, Integer> methodOfLine = new HashMap<>();
    private final Map<Integer, Integer> totalOfLine = new ConcurrentHashMap<>();
    private final Map<Integer, List<Entry>> entriesOfLine = new HashMap<>();
    private final Set<String> unmutable = new ConcurrentSkipListSet<>();
    private volatile IntToDoubleFunction weights;
    private IntToDoubleFunction weightsInUse;
    private LineOrder order;
    private volatile boolean hasGivenAny;
    private volatile boolean hasGroovy;

    Schedule(
            Spectrum spectrum,
            List<SuiteGroup> groups,
            Shortlist shortlist,
            IntToDoubleFunction weights,
            Mutations mutations,
            Instrumenter instrumenter) {
        this.weights = weights;
        weightsInUse = weights;
        order = new LineOrder(List.of(), line -> line, weights);
        this.mutations = mutations;
        this.instrumenter = instrumenter;
        laterGroups = groups.iterator();
        groups.forEach(group -> group.lines().forEach(line -> suitesOfLine.put(line, group.suites())));
        for (CodeIndex.Method method : spectrum.methodsByOchiai()) {
            String className = method.name().className();
            unsearched.computeIfAbsent(className, any -> new HashMap<>()).put(method.name(), method);
            for (int line : method.lines()) {
                classesOfLine.computeIfAbsent(line, any -> new TreeSet<>()).add(className);
                methodOfLine.putIfAbsent(line, method.id());
            }
        }
        // What is ranked is the source's methods: a lambda is part of one, and a field's initializer is one of its own.
        for (int place = 0; place < shortlist.entries().size(); place++) {
            for (int line : shortlist.entries().get(place).lineScores().keySet()) {
                methodOfLine.put(line, Integer.MIN_VALUE + place);
            }
        }
    }

    /** Empty at the end. Only one thread may take mutants; any may call the other methods. */
    Optional<Entry> next() {
        if (weights != weightsInUse) {
            weightsInUse = weights;
            order.reweigh(weightsInUse);
        }
        while (true) {
            OptionalInt line = order.next(id -> !entriesOf(id).isEmpty());
            if (line.isPresent()) {
                hasGivenAny = true;
                return Optional.of(entriesOf(line.getAsInt()).remove(0));
            }
            if (!laterGroups.hasNext()) {
                return Optional.empty();
            }
            order = new LineOrder(laterGroups.next().lines(), id -> methodOfLine.getOrDefault(id, -1), weightsInUse);
        }
    }

    void reweigh(IntToDoubleFunction revised) {
        weights = revised;
    }

    /** How many mutants the line has in all. Empty until that is known. */
    OptionalInt countOf(int line) {
        return classesOfLine.getOrDefault(line, Set.of()).stream().anyMatch(unsearched::containsKey)
                ? OptionalInt.empty()
                : OptionalInt.of(totalOfLine.getOrDefault(line, 0));
    }

    boolean hasGivenAny() {
        return hasGivenAny;
    }

    /** Whether some class that it has searched is Groovy's. */
    boolean hasGroovy() {
        return hasGroovy;
    }

    /** The classes that PIT could not search. */
    Set<String> unmutable() {
        return unmutable;
    }

    private List<Entry> entriesOf(int line) {
        classesOfLine.getOrDefault(line, Set.of()).forEach(this::search);
        return entriesOfLine.getOrDefault(line, List.of());
    }

    private void search(String className) {
        Map<MethodId, CodeIndex.Method> methods = unsearched.get(className);
        if (methods == null) {
            return;
        }
        try {
            var mutable = instrumenter.loaded(className).orElseThrow().lines().mutableInstructions();
            List<Mutation> found = new ArrayList<>(mutations.withoutGroovyPlumbing(
                    mutations.find(className, methods.keySet()),
                    methods.values().iterator().next().source()));
            hasGroovy |= mutations.isGroovy(className);
            found.removeIf(mutation -> !mutable.test(mutation.method(), mutation.index()));
            found.sort(Comparator.comparingInt(Mutation::priority));
            Map<Integer, Integer> countOfLine = new HashMap<>();
            for (Mutation mutation : found) {
                CodeIndex.Method method = methods.get(mutation.method());
                int line = instrumenter.index().idOf(method, mutation.line());
                int shardKey = className.hashCode() + mutation.line() + countOfLine.merge(line, 1, Integer::sum);
                entriesOfLine
                        .computeIfAbsent(line, any -> new ArrayList<>())
                        .add(new Entry(mutation, line, method, shardKey, suitesOfLine.get(line)));
                totalOfLine.merge(line, 1, Integer::sum);
            }
        } catch (RuntimeException e) {
            unmutable.add(className);
        }
        unsearched.remove(className);
    }
}
