package io.github.deeprl4fl.driver.merge;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Puts one record's mutants and tests in the terms of another, which may have run other tests and so number things otherwise. */
final class Translation {
    private static final int ABSENT = -1;

    private final RunRecord from;
    private final RunRecord to;
    private final int[] lines;
    private final int[] methods;
    private final int[] tests;
    private final List<Integer> failures;

    Translation(RunRecord from, RunRecord to, JoinedFailures joined) {
        this.from = from;
        this.to = to;
        lines = match(record -> lineNames(record.code()));
        methods = match(record -> record.code().methods().stream()
                .map(method -> methodName(record.code(), method))
                .toList());
        tests = match(record -> record.tests().stream().map(TestCase::name).toList());
        failures = joined.addAll(from.failures());
    }

    private int[] match(Function<RunRecord, List<String>> namesOf) {
        List<String> names = namesOf.apply(from);
        List<String> targets = namesOf.apply(to);
        if (names.equals(targets)) {
            // An import can have namesakes.
            return IntStream.range(0, names.size()).toArray();
        }
        Map<String, Integer> indexes = new HashMap<>();
        IntStream.range(0, targets.size()).forEach(index -> indexes.putIfAbsent(targets.get(index), index));
        return names.stream()
                .mapToInt(name -> indexes.getOrDefault(name, ABSENT))
                .toArray();
    }

    private static List<String> lineNames(Code code) {
        return code.lines().stream()
                .map(line -> code.files().get(line.file()).path() + ":" + line.number())
                .toList();
    }

    private static String methodName(Code code, Code.Method method) {
        return String.join(
                " ", code.files().get(method.file()).path(), method.className(), method.name(), method.descriptor());
    }

    /** Those that fail in one record and pass in the other. */
    List<String> disputedTests() {
        return IntStream.range(0, tests.length)
                .filter(test -> tests[test] != ABSENT && !agreesOn(test))
                .mapToObj(test -> from.tests().get(test).name())
                .toList();
    }

    private boolean agreesOn(int test) {
        return tests[test] != ABSENT
                && from.tests().get(test).failed()
                        == to.tests().get(tests[test]).failed();
    }

    /** Empty if the other record lacks the test, or disagrees on whether it fails. */
    Optional<Integer> test(int test) {
        return agreesOn(test) ? Optional.of(tests[test]) : Optional.empty();
    }

    /** Null if the other record lacks it, like {@link #method}. */
    Integer line(Integer line) {
        return lookUp(lines, line);
    }

    Integer method(Integer method) {
        return lookUp(methods, method);
    }

    /** Without the runs that would mean nothing there, and empty if that leaves none. */
    Optional<Mutant> of(Mutant mutant) {
        List<Mutant.Run> runs = mutant.runs().stream()
                .filter(run -> agreesOn(run.test()))
                .map(this::of)
                .toList();
        Integer line = line(mutant.line());
        return runs.isEmpty() || line == null
                ? Optional.empty()
                : Optional.of(new Mutant(
                        line,
                        method(mutant.method()),
                        mutant.mutator(),
                        mutant.index(),
                        mutant.change(),
                        mutant.edit(),
                        runs));
    }

    private Mutant.Run of(Mutant.Run run) {
        LineSet ran = run.lines() == null
                ? null
                : LineSet.of(run.lines()
                        .ids()
                        .map(line -> lines[line])
                        .filter(line -> line != ABSENT)
                        .toArray());
        return new Mutant.Run(tests[run.test()], run.outcome(), failureOf(run), ran, line(run.errorLine()));
    }

    /** A message can differ between machines, say by a path. What a mutant left as it was must still count as that. */
    private Integer failureOf(Mutant.Run run) {
        if (run.failure() == null) {
            return null;
        }
        return Objects.equals(run.failure(), from.tests().get(run.test()).failure())
                ? to.tests().get(tests[run.test()]).failure()
                : failures.get(run.failure());
    }

    private static Integer lookUp(int[] table, Integer index) {
        return index == null || table[index] == ABSENT ? null : table[index];
    }
}
