package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.driver.jvm.LaunchResult;
import io.github.deeprl4fl.driver.jvm.LaunchResult.End;
import io.github.deeprl4fl.driver.jvm.TestJvm;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Rerun;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs one mutant against its tests. */
final class MutantRunner {
    /** After any end but {@code FINISHED}, the JVM that ran it is gone. There are no runs if no JVM would load it. */
    record Execution(PreparedMutant mutant, List<MutantResult.Run> runs, End end, boolean loaded) {
        Execution(PreparedMutant mutant, List<MutantResult.Run> runs, End end) {
            this(mutant, runs, end, true);
        }
    }

    /** The model wants to know what share of the passing tests any mutant breaks, but a few tests show that. */
    private static final int PASSING_IF_NO_CHANGE = 6;

    private final Switches switches;
    private final WorkerJvms jvms;
    private final Baselines baselines;
    private final RunReader reader;
    private final Overruns overruns;
    private final boolean savesTime;
    private final Deadline deadline;

    MutantRunner(SharedWork shared, WorkerJvms jvms, Baselines baselines) {
        switches = shared.switches();
        this.jvms = jvms;
        this.baselines = baselines;
        reader = shared.reader();
        overruns = shared.overruns();
        savesTime = shared.savesTime();
        deadline = shared.lastCheck();
    }

    /** Whether running it will end a JVM in which earlier mutants have run. */
    boolean needsANewJvm(PreparedMutant mutant) {
        return byLaunch(warmedUp(mutant), mutant.tests()).stream()
                .filter(group -> !group.get(0).test.needsNewJvm())
                .anyMatch(group -> switches.needsANewJvm(mutant, jvms.of(group.get(0).test)));
    }

    /** For a mutant that may have made tests change. */
    void suspect(PreparedMutant mutant) {
        switches.stopRedefiningIfAnAgentMayMind(mutant);
    }

    /** For one that is known to have. */
    void blame(PreparedMutant mutant) {
        overruns.noteSpoiledJvm(mutant);
    }

    /** Those of its tests that can still be trusted. */
    private List<Baseline> warmedUp(PreparedMutant mutant) {
        List<Baseline> tests = mutant.tests().stream()
                .filter(baseline -> baselines.isReliable(baseline.test))
                .toList();
        if (switches.loadsAtStart(mutant)) {
            // A JVM that has just been replaced would otherwise have to be replaced again.
            tests.stream()
                    .filter(baseline -> !baseline.test.needsNewJvm())
                    .map(baseline -> jvms.of(baseline.test))
                    .filter(jvm -> !switches.needsANewJvm(mutant, jvm))
                    .forEach(jvm -> switches.load(mutant, jvm));
        }
        baselines.warmUp(tests.stream().map(baseline -> baseline.test).toList());
        return tests;
    }

    private Collection<List<Baseline>> byLaunch(List<Baseline> usable, List<Baseline> tests) {
        return tests.stream()
                .filter(usable::contains)
                .collect(Collectors.groupingBy(
                        baseline -> List.of(baseline.test.origin(), jvms.poolOf(baseline.test), baseline.test.jvm()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    /**
     * A new JVM has the mutant in its class when that loads, so other agents find it there. No verifier has seen the class
     * by then, so the tests have to show that it works. False if they do not.
     */
    private boolean startJvmWith(PreparedMutant mutant, ObservedTest first) {
        List<ObservedTest> tests = mutant.tests().stream()
                .map(baseline -> baseline.test)
                .filter(test -> baselines.isReliable(test)
                        && test.jvm().equals(first.jvm())
                        && jvms.poolOf(test) == jvms.poolOf(first))
                .toList();
        do {
            jvms.discard(first);
            TestJvm jvm = jvms.of(first);
            if (switches.load(mutant, jvm) && baselines.warmUp(tests).isEmpty() && jvm.isAlive()) {
                switches.noteThatItLoadsAtStart(mutant);
                return true;
            }
        } while (!deadline.hasPassed() && switches.halve(mutant));
        jvms.discard(first);
        return false;
    }

    Execution execute(PreparedMutant mutant) {
        List<Baseline> tests = mutant.tests();
        int failing = (int) tests.stream().filter(each -> each.test.failed()).count();
        int first = failing + PASSING_IF_NO_CHANGE;
        if (!savesTime || failing == 0 || tests.size() <= first || mutant.startsAJvm()) {
            return execute(mutant, tests, new ArrayList<>());
        }
        Execution start = execute(mutant, tests.subList(0, first), new ArrayList<>());
        return start.end() == End.FINISHED && start.runs().stream().anyMatch(reader::changesAFailure)
                ? execute(mutant, tests.subList(first, tests.size()), start.runs())
                : start;
    }

    /** Adds to the runs. */
    private Execution execute(PreparedMutant mutant, List<Baseline> tests, List<MutantResult.Run> runs) {
        for (List<Baseline> group : byLaunch(warmedUp(mutant), tests)) {
            ObservedTest first = group.get(0).test;
            boolean counts = mutant.entry().mutation().needsCounting();
            if (counts && first.needsNewJvm()) {
                continue;
            }
            TestJvm jvm = jvms.of(first);
            if (!first.needsNewJvm() && switches.needsANewJvm(mutant, jvm)) {
                if (!startJvmWith(mutant, first)) {
                    End end = deadline.hasPassed() ? End.OUT_OF_TIME : End.JVM_LOST;
                    return new Execution(mutant, List.of(), end, false);
                }
                jvm = jvms.of(first);
            }
            if (!switches.load(mutant, jvm)) {
                return new Execution(mutant, List.of(), jvm.isAlive() ? End.FINISHED : End.JVM_LOST, false);
            }
            Launch launch = launch(mutant, first.origin(), group);
            LaunchResult result = counts ? LastRuns.countThenRun(jvm, launch, deadline) : jvm.run(launch, deadline);
            if (first.needsNewJvm() && failedVerification(result)) {
                return new Execution(mutant, List.of(), End.FINISHED, false);
            }
            group.forEach(test -> reader.read(
                            test,
                            baselines.failureHere(test.test),
                            result,
                            mutant.entry().method())
                    .ifPresent(runs::add));
            group.forEach(test -> Rerun.runOf(test.test, result).ifPresent(run -> overruns.note(mutant, test, run)));
            if (result.end() != End.FINISHED) {
                return new Execution(mutant, runs, result.end());
            }
            if (!first.needsNewJvm() && initializedAClass(mutant, result)) {
                jvm.end();
                return new Execution(mutant, runs, End.JVM_LOST);
            }
        }
        return new Execution(mutant, runs, End.FINISHED);
    }

    /** A new JVM verifies the class only as a test loads it, and another mutant of the class may be at fault. */
    private static boolean failedVerification(LaunchResult result) {
        return result.observations().stream()
                .flatMap(run -> Stream.iterate(run.thrown, Objects::nonNull, thrown -> thrown.cause))
                .anyMatch(thrown -> thrown.type.equals(VerifyError.class.getName()));
    }

    private static Launch launch(PreparedMutant mutant, TestClass testClass, List<Baseline> tests) {
        Limit classLimit =
                tests.stream().map(test -> test.classLimit).reduce(Limit::max).orElseThrow();
        Launch launch = new Launch(Launch.Purpose.MUTATE, testClass.name(), classLimit);
        tests.forEach(baseline -> launch.limits.put(baseline.test.name().id, baseline.limit));
        if (tests.stream().noneMatch(test -> test.needsItsClass)) {
            launch.only.addAll(launch.limits.keySet());
        } else {
            testClass.skipTestsToAvoid(launch);
        }
        tests.stream()
                .filter(baseline -> baseline.test.failed())
                .forEach(baseline -> launch.failing.add(baseline.test.name().id));
        launch.mutant = mutant.id();
        launch.watched = mutant.entry().method().lines();
        return launch;
    }

    /** What an initializer got from a mutant stays in the JVM for good, whether or not a check would notice. */
    private static boolean initializedAClass(PreparedMutant mutant, LaunchResult result) {
        return result.initialized().values().stream()
                .flatMapToInt(Arrays::stream)
                .anyMatch(line -> line == mutant.entry().line());
    }
}
