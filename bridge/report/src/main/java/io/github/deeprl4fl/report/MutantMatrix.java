package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One method's mutants by the tests that ran against them. */
final class MutantMatrix {
    private static final int MOST_MUTANTS = 24;
    private static final int MOST_FAILING = 8;
    private static final int MOST_PASSING = 24;

    private final RunRecord record;
    private final List<Code.Line> lines;

    MutantMatrix(RunRecord record, List<Code.Line> lines) {
        this.record = record;
        this.lines = lines;
    }

    /** Of many, those are kept that did most for the failing tests and least against the others. Null for none. */
    Pictures.Mutants of(List<Mutant> mutants) {
        if (mutants.isEmpty()) {
            return null;
        }
        List<Mutant> shown = mutants.stream()
                .sorted(Comparator.<Mutant>comparingLong(mutant -> -count(mutant, 'P'))
                        .thenComparingLong(mutant -> -count(mutant, 'D'))
                        .thenComparingLong(mutant -> count(mutant, 'F')))
                .limit(MOST_MUTANTS)
                .sorted(Comparator.comparingInt(Mutant::line).thenComparingInt(Mutant::index))
                .toList();
        Map<Integer, Long> runsOfTest = shown.stream()
                .flatMap(mutant -> mutant.runs().stream())
                .collect(Collectors.groupingBy(Mutant.Run::test, TreeMap::new, Collectors.counting()));
        List<Integer> failing = busiest(runsOfTest, true, MOST_FAILING);
        List<Integer> tests = Stream.concat(failing.stream(), busiest(runsOfTest, false, MOST_PASSING).stream())
                .toList();
        return new Pictures.Mutants(
                tests.stream()
                        .map(test -> Words.clip(record.tests().get(test).name(), 200))
                        .toList(),
                failing.size(),
                shown.stream().map(mutant -> row(mutant, tests)).toList(),
                mutants.size() - shown.size(),
                runsOfTest.size() - tests.size());
    }

    private List<Integer> busiest(Map<Integer, Long> runsOfTest, boolean failing, int most) {
        return runsOfTest.keySet().stream()
                .filter(test -> record.tests().get(test).failed() == failing)
                .sorted(Comparator.comparingLong(test -> -runsOfTest.get(test)))
                .limit(most)
                .toList();
    }

    private Pictures.MutantRow row(Mutant mutant, List<Integer> tests) {
        char[] cells = new char[tests.size()];
        Arrays.fill(cells, '-');
        mutant.runs().stream()
                .filter(run -> tests.contains(run.test()))
                .forEach(run -> cells[tests.indexOf(run.test())] = effect(run));
        return new Pictures.MutantRow(lines.get(mutant.line()).number(), mutant.change(), new String(cells));
    }

    private long count(Mutant mutant, char effect) {
        return mutant.runs().stream().filter(run -> effect(run) == effect).count();
    }

    private char effect(Mutant.Run run) {
        TestCase test = record.tests().get(run.test());
        if (run.outcome() == Outcome.PASSED) {
            return test.failed() ? 'P' : '.';
        }
        if (!test.failed()) {
            return 'F';
        }
        boolean same = run.outcome() == test.outcome()
                && (run.failure() == null
                        || test.failure() == null
                        || gist(run.failure()).equals(gist(test.failure())));
        return same ? '.' : 'D';
    }

    /** Without the identity hash codes, which differ from run to run. */
    private String gist(int index) {
        Failures.Failure failure = record.failures().failures().get(index);
        return failure.type() + ": " + String.valueOf(failure.message()).replaceAll("@\\p{XDigit}{5,8}\\b", "@");
    }
}
