package io.github.deeprl4fl.driver.changes;

import io.github.deeprl4fl.driver.git.FoundBase;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.trials.Ways.Way;
import io.github.deeprl4fl.engine.Edit.Kind;
import io.github.deeprl4fl.record.Basis;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Undoing.Purpose;
import io.github.deeprl4fl.record.Undoing.Result;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares today's code with one base: how failing tests end there, and for those that pass, which edits broke them. */
final class BaseComparison {
    /** As JUnit and TestNG number the rows of a method. */
    private static final Pattern ROW = Pattern.compile("\\[[^]]+]");

    final Change change;
    final Trials trials;
    final Hunks hunks;
    final Fixes fixes;

    private final Undoer.Tools tools;

    BaseComparison(FoundBase base, Undoer.Tools tools) throws IOException {
        this.tools = tools;
        change = new Change(base, tools.history().since(base.commit()), tools.layout());
        trials = new Trials(change, tools.layout(), tools.runner(), tools.rows());
        hunks = new Hunks(change, tools.layout(), tools.history(), tools.secrets());
        fixes = new Fixes(tools, change, trials, hunks);
    }

    /** The edits that need no build tool. */
    private BitSet quickEdits() {
        return Sets.without(change.all(), change.withUnits(trials.taking(Way.BUILD_TOOL)));
    }

    private TrialRunner.Version today() {
        return trials.todayLike(trials.version(quickEdits(), Way.BUILD_TOOL));
    }

    /** Makes the copy and warms the compiler, while no failing test is known yet. */
    void prepare(Deadline deadline) {
        tools.runner().build(today(), deadline);
    }

    /** Those that fail as they did when today's changed files are built and confined like any trial's. */
    List<ObservedTest> reproduce(List<ObservedTest> tests, Deadline deadline) {
        if (!trials.ofTests().isEmpty()) {
            tests.stream()
                    .filter(test -> ROW.matcher(test.name().name).find())
                    .forEach(tools.runner()::runWholeClassOf);
        }
        Supplier<Tried> run = () -> trials.repeat(Purpose.NOTHING_UNDONE, new BitSet(), today(), tests, deadline);
        Tried tried = run.get();
        if (tried.built().succeeded() && widensAny(tests, tried)) {
            tried = run.get();
        }
        // The build may do more to the classes than to compile them.
        if (isSpoiledByCompiling(tests, tried) && fixes.all().isEmpty() && trials.distrustCompiler()) {
            tried = run.get();
        }
        for (ObservedTest test : tests) {
            if (tried.failsAsToday(test)) {
                tools.rows().put(test, tried.ended().get(test).rows());
            } else {
                tools.reasons().add(List.of(test), Reasons.notReproduced(tried, test));
            }
        }
        return tests.stream().filter(tried::failsAsToday).toList();
    }

    private boolean widensAny(List<ObservedTest> tests, Tried tried) {
        boolean widens = false;
        for (ObservedTest test : tests) {
            widens |= !tried.failsAsToday(test) && tools.runner().runWholeClassOf(test);
        }
        return widens;
    }

    private boolean isSpoiledByCompiling(List<ObservedTest> tests, Tried tried) {
        return !tried.built().succeeded()
                || !today().files().isEmpty()
                        && tried.endingAs(Result.FAILED_DIFFERENTLY, Result.MISSING)
                                        .size()
                                == tests.size()
                        && tests.stream()
                                .noneMatch(test -> tried.failsAsToday(test)
                                        || tried.blockedAttemptOf(test).isPresent());
    }

    /**
     * Returns the tests that exist at the base and fail there.
     *
     * @param toStart for the runs that tell whether there is anything to search for
     */
    List<ObservedTest> settle(List<ObservedTest> tests, Deadline toStart, Deadline deadline) {
        List<ObservedTest> open = new ArrayList<>(tests);
        BitSet unsure = trials.taking(Way.UNSURE);
        if (!unsure.isEmpty() && trials.isCompilerTrusted()) {
            // The build tool takes many times as long, and most causes are in the code.
            settleWithCompiler(open, toStart, deadline);
            Optional<String> obstacle = tools.runner().whyNoBuildTool();
            if (obstacle.isPresent()) {
                Set<String> files = unsure.stream()
                        .mapToObj(index -> change.edit(index).file())
                        .collect(Collectors.toSet());
                if (change.base().basis() != Basis.EARLIER) {
                    tools.reasons().add(open, Reasons.notUndone(files) + " " + obstacle.get());
                }
                return List.of();
            }
        }
        return open.isEmpty() ? List.of() : settleAtBase(open, toStart, deadline);
    }

    private void settleWithCompiler(List<ObservedTest> open, Deadline toStart, Deadline deadline) {
        BitSet quick = quickEdits();
        if (!trials.version(quick, Way.BUILD_TOOL).files().keySet().stream()
                .allMatch(tools.layout()::isReadByNoBuild)) {
            Tried tried = trials.logged(Purpose.SEARCH, trials.atMost(quick, Way.BUILD_TOOL, open, toStart));
            searchIn(tried, open, Way.BUILD_TOOL, deadline);
            settleWithTodaysTests(Purpose.SEARCH, tried, open, Way.BUILD_TOOL, toStart, deadline);
            open.addAll(new Confirmation(trials, tools.reasons(), deadline)
                    .refutedByBuildTool(fixes.all(), tools.runner()));
            tools.firstVerdicts().update(fixes.all());
        }
    }

    private List<ObservedTest> settleAtBase(List<ObservedTest> open, Deadline toStart, Deadline deadline) {
        Tried base = trials.exactly(change.all(), Way.UNSURE, open, toStart);
        if (!base.built().succeeded() && trials.taking(Way.UNSURE).isEmpty() && trials.distrustCompiler()) {
            base = trials.exactly(change.all(), Way.UNSURE, open, toStart);
        }
        trials.logged(Purpose.BASE, base);
        tools.reasons().noteAnswered(base.endingAs(Result.FAILED));
        for (ObservedTest test : open) {
            doubtAbout(test, base).ifPresent(why -> tools.reasons().add(List.of(test), why));
        }
        searchIn(base, open, Way.UNSURE, deadline);
        settleWithTodaysTests(Purpose.BASE_WITH_TESTS, base, open, Way.UNSURE, toStart, deadline);
        return base.endingAs(Result.FAILED, Result.FAILED_DIFFERENTLY).stream()
                .filter(open::contains)
                .toList();
    }

    /** For tests that are new or were edited. */
    private void settleWithTodaysTests(
            Purpose purpose,
            Tried undoneToo,
            List<ObservedTest> open,
            Way leastForTool,
            Deadline toStart,
            Deadline deadline) {
        List<ObservedTest> tests = undoneToo.endingAs(Result.MISSING, Result.FAILED_DIFFERENTLY);
        BitSet limit = undoneToo.undone();
        if (!tests.isEmpty() && limit.intersects(trials.ofTests())) {
            BitSet ofCode = change.withUnits(Sets.without(limit, trials.ofTests()));
            Tried tried = trials.logged(purpose, trials.atLeast(ofCode, limit, leastForTool, tests, toStart));
            searchIn(tried, open, leastForTool, deadline);
            // A test that needs a new name or a new method is gone with those, so they stay.
            List<ObservedTest> gone = tried.endingAs(Result.MISSING);
            BitSet rest = Sets.without(change.splitEdits(limit), change.withUnits(trials.ofTests()));
            if (!gone.isEmpty() && !rest.isEmpty()) {
                searchIn(
                        trials.logged(Purpose.SEARCH, trials.atMost(rest, leastForTool, gone, toStart)),
                        open,
                        leastForTool,
                        deadline);
            }
        }
    }

    private void searchIn(Tried tried, List<ObservedTest> open, Way leastForTool, Deadline deadline) {
        open.removeAll(tried.passing());
        if (!tried.passing().isEmpty()) {
            tools.reasons().expectPatchFor(tried.passing(), change.base());
            fixes.find(tried, leastForTool, deadline);
        }
    }

    private boolean wasRenamed(ObservedTest test) {
        String file = Words.simpleName(test.name().className).replaceFirst("\\$.*", "") + ".";
        return trials.ofTests().stream()
                .mapToObj(change::edit)
                .filter(edit -> Words.fileName(edit.file()).startsWith(file))
                .anyMatch(edit -> edit.kind() == Kind.FILE_MOVED
                        || edit.kind() == Kind.RENAME && edit.declares().contains(test.name().method));
    }

    /** Why a test that did not pass at the base may still have been broken since. */
    private Optional<String> doubtAbout(ObservedTest test, Tried base) {
        if (!base.built().succeeded() || change.base().basis() == Basis.EARLIER) {
            return Optional.empty();
        }
        List<String> notUndone = change.notCompared().stream()
                .filter(path -> !tools.layout().isReadByNoBuild(path.replaceFirst("^(\\.\\./)+", "")))
                .toList();
        return base.blockedAttemptOf(test)
                .map(Reasons::blocked)
                .or(() -> Optional.of(Reasons.RENAMED)
                        .filter(any -> base.endingAs(Result.MISSING).contains(test) && wasRenamed(test)))
                .or(() ->
                        Optional.of(notUndone).filter(files -> !files.isEmpty()).map(Reasons::notUndone))
                .or(() -> Optional.of(Reasons.HANGS)
                        .filter(any -> test.outcome() == Outcome.TIMED_OUT && base.failsAsToday(test)));
    }
}
