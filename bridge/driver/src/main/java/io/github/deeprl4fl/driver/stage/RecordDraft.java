package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.RecordTexts;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Manifest.LeftOut;
import io.github.deeprl4fl.record.RecordParts;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A record in the making. It numbers the tests, the code and the failures that the stages' parts point into. */
public final class RecordDraft {
    private final StageContext context;
    private final boolean isWhole;
    private final CodeTable code;
    private final TestSources testSources;
    private final FailureTable failures;
    private final UnaryOperator<String> testNames;
    private final List<CodeIndex.Method> suspectMethods;
    private final Map<ObservedTest, Integer> testIds = new LinkedHashMap<>();
    private final List<TestCase> tests = new ArrayList<>();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private final RecordParts parts = new RecordParts();

    public static RecordDraft whole(StageContext context, Coverage coverage, BitSet suspects) {
        return new RecordDraft(context, coverage, suspects, null);
    }

    /** With no other lines than these, and a passing test only once its id is asked for. */
    static RecordDraft partial(StageContext context, Coverage coverage, BitSet suspects, BitSet onlyLines) {
        return new RecordDraft(context, coverage, suspects, onlyLines);
    }

    private RecordDraft(StageContext context, Coverage coverage, BitSet suspects, BitSet onlyLines) {
        this.context = context;
        isWhole = onlyLines == null;
        testSources = new TestSources(context.project(), context.classPath());
        failures = new FailureTable(context.secrets());
        testNames = new RecordTexts(context.secrets()).distinctTestNames();
        suspectMethods = context.index().methodsTouching(suspects);
        code = new CodeTable(
                context.index(), Coverage.linesOf(coverage.tests()), onlyLines, suspects, context.secrets());
        coverage.failing().forEach(test -> testSources.allFiles(test).forEach(code::addTestFile));
    }

    /** False for a shortlist, which is asked for often. A stage may leave out what bears little on its order. */
    public boolean isWhole() {
        return isWhole;
    }

    public CodeTable code() {
        return code;
    }

    /** It masks what it is given. */
    public FailureTable failures() {
        return failures;
    }

    public RecordParts parts() {
        return parts;
    }

    public List<CodeIndex.Method> suspectMethods() {
        return suspectMethods;
    }

    /** For an inherited test, that is a superclass. */
    public String declaringClass(ObservedTest test) {
        return testSources.declaringClass(test);
    }

    public void addTests(List<ObservedTest> observed, List<LeftOut> untrusted) {
        observed.stream().filter(test -> isWhole || test.failed()).forEach(this::test);
        UnaryOperator<String> names = new RecordTexts(context.secrets()).distinctTestNames();
        untrusted.forEach(test -> leftOut.add(new LeftOut(names.apply(test.name()), test.reason(), test.mismatch())));
    }

    boolean hasTest(ObservedTest test) {
        return testIds.containsKey(test);
    }

    /** Its id in the record. */
    public int test(ObservedTest test) {
        if (testIds.putIfAbsent(test, tests.size()) == null) {
            tests.add(new TestCase(
                    testNames.apply(test.name().name),
                    test.name().className,
                    test.name().method,
                    test.failed()
                            ? testSources.declaringFile(test).map(code::file).orElse(null)
                            : null,
                    test.outcome(),
                    test.micros(),
                    failures.add(test.thrown()),
                    code.lines(test.lines().ids()),
                    test.mismatch()));
        }
        return testIds.get(test);
    }

    /** The texts are masked already. The commit may be null. */
    public RunRecord toRecord(List<Stage> stages, List<String> notes, String commit) {
        String version = RecordDraft.class.getPackage().getImplementationVersion();
        Manifest manifest = new Manifest(
                Manifest.FORMAT_VERSION,
                version == null ? "deeprl4fl" : "deeprl4fl " + version,
                Manifest.Origin.CAPTURE,
                stages.stream().map(parts::withCounts).toList(),
                leftOut,
                notes,
                FailingSuites.of(context.request(), context.secrets(), List.copyOf(testIds.keySet())),
                commit,
                context.options().shard().toRecord(parts.turns()));
        return parts.toRecord(
                manifest,
                code.toRecord(),
                tests,
                InlinedFrames.resolve(failures.toRecord(), context.classesAsLoaded()));
    }
}
