package io.github.deeprl4fl.driver.changes;

import io.github.deeprl4fl.driver.changes.TrialRunner.Version;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.trials.OutOfTime;
import io.github.deeprl4fl.driver.trials.Ways.Way;
import io.github.deeprl4fl.engine.Edit.Kind;
import io.github.deeprl4fl.record.Undoing.Purpose;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** Finds and confirms the smallest patches for tests that are known to pass with much of one change undone. */
final class Fixes {
    /** Tests that the replay finds late mostly have a cause that is known by then. */
    private static final int MOST_KNOWN_TRIED = 3;

    /** The tests passed with these edits undone. */
    private record Open(List<ObservedTest> tests, BitSet enough) {}

    private final Undoer.Tools tools;
    private final Change change;
    private final Trials trials;
    private final Hunks hunks;
    private final List<Fix> found = new CopyOnWriteArrayList<>();

    Fixes(Undoer.Tools tools, Change change, Trials trials, Hunks hunks) {
        this.tools = tools;
        this.change = change;
        this.trials = trials;
        this.hunks = hunks;
    }

    List<Fix> all() {
        return found;
    }

    /** Gives tests a patch of one unit that is known already, if they pass with it. Returns the others. */
    List<ObservedTest> joinKnown(List<ObservedTest> tests, Deadline deadline) {
        List<ObservedTest> rest = new ArrayList<>(tests);
        Predicate<Fix> isOneUnit = fix -> change.withUnits(fix.undone.get(0, fix.undone.nextSetBit(0) + 1))
                .equals(fix.undone);
        for (Fix known : found.stream()
                .filter(fix -> !fix.tests.isEmpty())
                .filter(isOneUnit)
                .limit(MOST_KNOWN_TRIED)
                .toList()) {
            if (!rest.isEmpty()) {
                List<ObservedTest> passing = trials.repeat(
                                Purpose.CONFIRMATION, known.undone, known.version, rest, deadline)
                        .passing();
                known.add(passing);
                rest.removeAll(passing);
            }
        }
        return rest;
    }

    /** For the tests that passed in this trial. */
    void find(Tried tried, Way leastForTool, Deadline deadline) {
        if (tried.undone().isEmpty()) {
            tools.reasons().replace(tried.passing(), Reasons.FLAKY);
            return;
        }
        Deque<Open> open = new ArrayDeque<>();
        open.add(new Open(tried.passing(), tried.undone()));
        while (!open.isEmpty()) {
            Open next = open.removeFirst();
            if (!next.tests().isEmpty()) {
                settleFirstOf(next, open, leastForTool, deadline);
            }
        }
    }

    private void settleFirstOf(Open next, Deque<Open> open, Way leastForTool, Deadline deadline) {
        ObservedTest first = next.tests().get(0);
        BitSet needTool = leastForTool == Way.UNSURE ? trials.taking(Way.UNSURE) : new BitSet();
        Suspicion suspicion = new Suspicion(change, trials.ofTests(), needTool, first, tools.index());
        Search search = new Search(
                next.enough(),
                experimentOn(first, next.tests(), leastForTool, tools.runner().forSearching(deadline)),
                suspicion);
        boolean minimal = endsInTime(search::run);
        // A patch must not delete a stray file of the user's unless that was shown to be needed.
        BitSet undone = minimal
                ? search.smallest()
                : Sets.without(
                        search.smallest(),
                        change.where(edit -> change.fileOf(edit).file().before() == null
                                && tools.layout().isOutsideTheBuild(edit.file())));

        Version version = trials.version(undone, leastForTool);
        List<ObservedTest> fixed =
                new ArrayList<>(trials.repeat(Purpose.CONFIRMATION, undone, version, next.tests(), deadline)
                        .passing());
        if (!undone.equals(search.smallest()) && !fixed.contains(first)) {
            throw new OutOfTime();
        }
        List<ObservedTest> left = new ArrayList<>(next.tests());
        left.removeAll(fixed);
        List<ObservedTest> flaky = undone.equals(next.enough())
                ? List.copyOf(left)
                : left.stream().filter(first::equals).toList();
        tools.reasons().replace(flaky, Reasons.FLAKY);
        left.removeAll(flaky);
        open.add(new Open(left, next.enough()));

        List<ObservedTest> followers = new ArrayList<>(fixed);
        fixed.retainAll(List.of(first));
        followers.remove(first);
        for (Search.Group unit : minimal ? suspicion.byUnit(undone) : List.<Search.Group>of()) {
            moveThosePassingWith(Sets.without(undone, unit.edits()), followers, open, leastForTool, deadline);
        }
        fixed.addAll(followers);
        // Without the test for which it was searched, it may be larger than the others need.
        add(
                undone,
                version,
                new Confirmation(trials, tools.reasons(), deadline).failingWithout(version, fixed),
                minimal && fixed.contains(first) || suspicion.byUnit(undone).size() == 1);
    }

    private Search.Experiment experimentOn(
            ObservedTest test, List<ObservedTest> open, Way leastForTool, Deadline deadline) {
        // Their own searches will ask for some of the same trials.
        List<ObservedTest> tests = open.stream()
                .filter(other -> tools.runner().runsAnywayWith(test, other))
                .toList();
        return new Search.Experiment() {
            @Override
            public Optional<BitSet> atLeast(BitSet undone, BitSet limit) {
                return judged(trials.atLeast(undone, limit, leastForTool, tests, deadline));
            }

            @Override
            public Optional<BitSet> atMost(BitSet undone) {
                return judged(trials.atMost(undone, leastForTool, tests, deadline));
            }

            private Optional<BitSet> judged(Tried tried) {
                return trials.logged(Purpose.SEARCH, tried).ifEnoughFor(test);
            }
        };
    }

    private void moveThosePassingWith(
            BitSet undone, List<ObservedTest> tests, Deque<Open> open, Way leastForTool, Deadline deadline) {
        if (!undone.isEmpty() && !tests.isEmpty()) {
            endsInTime(() -> {
                Tried tried = trials.atMost(
                        undone, leastForTool, tests, tools.runner().forSearching(deadline));
                open.addFirst(new Open(trials.logged(Purpose.SEARCH, tried).passing(), tried.undone()));
                tests.removeAll(tried.passing());
            });
        }
    }

    private void add(BitSet undone, Version version, List<ObservedTest> tests, boolean minimal) {
        if (tests.isEmpty()) {
            return;
        }
        Fix fix = found.stream()
                .filter(known -> known.undone.equals(undone) && !known.tests.isEmpty())
                .findFirst()
                .orElseGet(() -> newFix(undone, version));
        fix.minimal |= minimal;
        fix.add(tests);
        tools.firstVerdicts().update(found);
    }

    private Fix newFix(BitSet undone, Version version) {
        Fix fix = new Fix(undone, version, hunks, tools.secondsSinceFailure().getAsDouble());
        fix.needsBuildToolsCheck = !version.needsBuildTool()
                && Sets.common(undone, trials.taking(Way.UNSURE)).stream()
                        .anyMatch(index -> change.edit(index).kind() != Kind.CODE);
        found.add(fix);
        return fix;
    }

    static boolean endsInTime(Runnable trials) {
        try {
            trials.run();
            return true;
        } catch (OutOfTime e) {
            return false;
        }
    }
}
