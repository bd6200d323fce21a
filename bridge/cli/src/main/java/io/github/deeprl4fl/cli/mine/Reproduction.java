package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.cli.mine.RegressionEntry.Attempt;
import io.github.deeprl4fl.cli.mine.RegressionEntry.Patch;
import io.github.deeprl4fl.driver.builds.BuildLog;
import io.github.deeprl4fl.driver.builds.BuildTool;
import io.github.deeprl4fl.driver.builds.WorkFolder;
import io.github.deeprl4fl.driver.git.Git;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks with the real build that a regression's tests pass at one commit and fail at the next. */
final class Reproduction {
    /** Once it has reproduced, the clone is at the failing commit, with the red build's classes and results. */
    RegressionClone clone;

    TestBuilds builds;

    private final Regression regression;
    private final BuildOptions options;
    private final Path folder;

    /** @param folder where the builds' output is kept */
    Reproduction(Regression regression, BuildOptions options, Path folder) {
        this.regression = regression;
        this.options = options;
        this.folder = folder;
    }

    /** One damaged commit does not keep the rest of a list from its turn. */
    RegressionEntry attempt(Repository repository, WorkFolder work) throws IOException, InterruptedException {
        try {
            return cloneAndCompare(repository, work);
        } catch (Git.Failure e) {
            return rejected(RegressionOutcome.NO_COMMIT, e.getMessage());
        }
    }

    private RegressionEntry cloneAndCompare(Repository repository, WorkFolder work)
            throws IOException, InterruptedException {
        Optional<String> missing = Stream.of(regression.failing(), regression.passing(), regression.fix())
                .filter(revision ->
                        !revision.isEmpty() && repository.commit(revision).isEmpty())
                .findFirst();
        if (missing.isPresent()) {
            return rejected(RegressionOutcome.NO_COMMIT, missing.get());
        }
        String passing = repository.commit(regression.passing()).orElseThrow();
        String failing = repository.commit(regression.failing()).orElseThrow();
        Optional<BuildTool> tool = BuildTool.firstOf(options.tools(), repository.filesAt(failing));
        if (tool.isEmpty()) {
            return rejected(RegressionOutcome.NO_BUILD_FILE, null);
        }
        List<String> tests = regression.tests();
        Map<String, byte[]> extraFiles = Map.of();
        if (!regression.fix().isEmpty()) {
            LaterTests later = new LaterTests(
                    repository,
                    passing,
                    failing,
                    repository.commit(regression.fix()).orElseThrow());
            later.add(tests);
            tests = later.tests;
            extraFiles = later.files;
        }
        clone = new RegressionClone(repository, work, passing, failing, extraFiles);
        builds = new TestBuilds(tool.get(), clone.copy, options);
        return compare(tests);
    }

    private RegressionEntry compare(List<String> tests) throws IOException, InterruptedException {
        TestBuilds.Result before = build(clone.passing, tests, "passing.log");
        if (before.ranNothing() || before.build().timedOut()) {
            return explain(before, "passing");
        }
        List<String> passed =
                before.passed().stream().filter(test -> isAmong(test, tests)).toList();
        if (passed.isEmpty()) {
            return rejected(
                    RegressionOutcome.NEVER_PASSED, Words.someOf(before.failed().isEmpty() ? tests : before.failed()));
        }
        TestBuilds.Result after = build(clone.failing, tests, "failing.log");
        if (after.ranNothing() || after.build().timedOut()) {
            return explain(after, "failing");
        }
        List<String> broken = passed.stream().filter(after.failed()::contains).toList();
        if (broken.isEmpty()) {
            return rejected(RegressionOutcome.NO_FAILURE, null);
        }
        // Undoing the whole commit gives the passing one, whose build has just been timed.
        Patch whole = new Patch(null, broken, true, clone.changedLines(clone.undoingPatch()), before.seconds());
        Attempt wholeCommit = new Attempt(true, List.of(whole), null);
        return new RegressionEntry(
                regression, RegressionOutcome.REPRODUCED, null, broken, null, wholeCommit, null, null);
    }

    private static boolean isAmong(String test, List<String> named) {
        return named.isEmpty()
                || named.contains(Regression.classOf(test))
                || named.contains(Regression.topClassOf(test))
                || named.stream()
                        .anyMatch(name -> name.replaceFirst("[(\\[].*", "").equals(test));
    }

    private TestBuilds.Result build(String commit, List<String> tests, String log)
            throws IOException, InterruptedException {
        clone.copy.checkOut(commit);
        TestBuilds.Result result = builds.run(tests, options.timeout());
        OutputFiles.write(folder.resolve(log), result.build().log().text());
        return result;
    }

    private RegressionEntry explain(TestBuilds.Result result, String which) {
        String place = "at the " + which + " commit";
        if (result.build().timedOut()) {
            return rejected(RegressionOutcome.TIMED_OUT, place);
        }
        BuildLog log = result.build().log();
        return rejected(
                log.testsDoNotCompile() ? RegressionOutcome.TESTS_DO_NOT_COMPILE : RegressionOutcome.BUILD_FAILED,
                place + ": " + log.cause());
    }

    private RegressionEntry rejected(RegressionOutcome outcome, String detail) {
        return RegressionEntry.of(regression, outcome, detail);
    }
}
