package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.driver.classes.LoadedCopies;
import io.github.deeprl4fl.driver.jvm.ReproductionScript;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.jvm.Workspace;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.replay.TestClasses;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.RecordTexts;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.record.Manifest.LeftOut;
import io.github.deeprl4fl.record.Manifest.Reason;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Runs the tests with probes, and finds which fail and which lines each runs. */
public final class CoverageStage implements CaptureStage {
    private final StageContext context;
    private final List<String> notes = new ArrayList<>();
    private Coverage coverage;

    public CoverageStage(StageContext context) {
        this.context = context;
    }

    @Override
    public String name() {
        return Stage.COVERAGE;
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.REPLAY_JVMS);
    }

    @Override
    public double shareOfBudget() {
        return 0.92;
    }

    /** Test classes have earlier deadlines of their own, and none until a test has failed. */
    @Override
    public Completion run(Evidence evidence, Deadline deadline) throws IOException {
        Background.start(Workspace::prepare);
        TestClasses classes = TestClasses.of(context.request());
        context.instrumenter().ahead().start(classesNamedBy(classes.found()));
        ObservedTests tests = new ObservedTests(evidence::announce);
        UnfinishedClasses unfinished = new UnfinishedClasses(classes.found(), context.secrets());
        Set<LeftOut> leftOut = new LinkedHashSet<>();
        try (TestJvms withoutProbes = new TestJvms(context.instrumenter(), List.of())) {
            leftOut.addAll(new SuiteReplay(context, withoutProbes, tests, unfinished).run());
        } finally {
            context.instrumenter().ahead().stop();
        }
        classes.failuresOfNoClass(tests.failing())
                .forEach(lost -> leftOut.add(new LeftOut(lost.reportName(), Reason.NOT_REPRODUCED)));
        Completion completion;
        if (tests.failureCount() == 0) {
            unfinished.checkThatEverythingRan(!tests.all().isEmpty() || !leftOut.isEmpty());
            completion = Completion.COMPLETE.withRemarks(unfinished.remarks());
        } else {
            List<String> gaps = new ArrayList<>();
            shareOneTimeWork(tests.all(), deadline).ifPresent(gaps::add);
            gaps.addAll(unfinished.gaps(tests.failing()));
            completion = Completion.withGaps(gaps);
        }
        List<ObservedTest> observed =
                tests.all().stream().sorted(ObservedTest.BY_NAME).toList();
        observed.forEach(test -> test.addInitializerLines(context.instrumenter().initializers()));
        // Suites that share a results file each look for its failures, although only one may have the test.
        tests.failing().forEach(ranked -> leftOut.removeIf(test -> test.name().equals(ranked.name().name)));
        coverage = new Coverage(observed, List.copyOf(leftOut));
        evidence.setCoverage(coverage);
        chooseCopies();
        noteFirstDeath();
        noteEmptiedListeners();
        return completion;
    }

    /** The build's failures run first. */
    private static List<Set<String>> classesNamedBy(List<TestClass> tests) {
        return tests.stream()
                .sorted(Comparator.comparing(test -> test.buildFailures().isEmpty()))
                .map(TestClass::references)
                .toList();
    }

    /** A sentence, if it could not be done. */
    private Optional<String> shareOneTimeWork(List<ObservedTest> tests, Deadline deadline) {
        context.progress().show("coverage, work that is done once");
        try {
            new OneTimeWork(context.replayJvms(), context.index(), context.budget(), deadline).share(tests);
            return Optional.empty();
        } catch (UserError e) {
            return Optional.of("Work that is done once counts only for the test that did it. " + e.getMessage());
        }
    }

    private void chooseCopies() {
        LoadedCopies copies = context.project().copies();
        copies.chooseFor(coverage.failing().stream()
                .map(test -> test.origin().suite())
                .distinct()
                .toList());
        Set<String> split = copies.splitAmongFailures();
        if (!split.isEmpty() && context.budget().mostMutants() > 0) {
            notes.add(
                    "The failing tests ran different copies of " + Words.someOf(split)
                            + ". DeepRL4FL can mutate only one copy of a class, so some of those tests met none of its mutants.");
        }
    }

    private void noteFirstDeath() {
        coverage.tests().stream()
                .filter(test -> test.outcome() == Outcome.CRASHED)
                .findFirst()
                .ifPresent(test -> notes.add("The test JVM died in "
                        + new RecordTexts(context.secrets()).testName(test.name().name) + ". "
                        + ReproductionScript.advice(
                                test.origin().suite(), test.origin().name(), context.secrets())));
    }

    private void noteEmptiedListeners() {
        List<String> methods = context.replayJvms().emptiedMethods();
        if (!methods.isEmpty()) {
            notes.add("These methods of your listeners did not run, because they seem to publish test results: "
                    + String.join(", ", methods)
                    + ". If one also sets the tests up, move that part to a method of its own.");
        }
    }

    @Override
    public void addTo(RecordDraft draft) {
        draft.addTests(coverage.tests(), coverage.leftOut());
    }

    @Override
    public List<String> notes(Evidence evidence) {
        List<String> all = new ArrayList<>(notes);
        if (!coverage.failing().isEmpty()) {
            all.addAll(UnrankableCode.notes(context.instrumenter(), coverage, evidence.suspects()));
        }
        return all;
    }
}
