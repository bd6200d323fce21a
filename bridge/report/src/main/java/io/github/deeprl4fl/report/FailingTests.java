package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Describes each failing test: its exceptions, the line of the test at which it stopped, and its value's origin. */
final class FailingTests {
    private static final int MAX_CAUSES = 8;

    private final RunRecord record;
    private final Sources sources;
    private final Map<Integer, ValueOrigin> origins = new HashMap<>();

    FailingTests(RunRecord record, Sources sources) {
        this.record = record;
        this.sources = sources;
        List<Code.Line> lines =
                record.values().isEmpty() ? List.of() : record.code().lines();
        record.values().stream()
                .filter(values -> values.origin() != null)
                .forEach(values -> addOrigin(values.test(), values.origin(), lines));
    }

    private void addOrigin(int test, Values.Origin origin, List<Code.Line> lines) {
        boolean inTest = origin.line() == null;
        Integer file = inTest
                ? record.tests().get(test).file()
                : (Integer) lines.get(origin.line()).file();
        Integer line =
                inTest ? origin.testLine() : (Integer) lines.get(origin.line()).number();
        if (file != null && line != null && line > 0) {
            String path = record.code().files().get(file).path();
            ValueOrigin.Kind kind = origin.isNull() ? ValueOrigin.Kind.NULL : ValueOrigin.Kind.VALUE;
            origins.put(test, new ValueOrigin(kind, path, line, sources.line(path, line), inTest, origin.unsetField()));
        }
    }

    Stream<Integer> originLines(String file) {
        return origins.values().stream()
                .filter(origin -> origin.file().equals(file))
                .map(ValueOrigin::line);
    }

    /** One test of each test method comes first, so that the rows of one parameterized test do not hide the rest. */
    List<Integer> order() {
        Set<String> seen = new HashSet<>();
        List<Integer> first = new ArrayList<>();
        List<Integer> repeats = new ArrayList<>();
        for (int index : record.failingIndexes()) {
            TestCase test = record.tests().get(index);
            (seen.add(test.className() + "#" + test.method()) ? first : repeats).add(index);
        }
        first.addAll(repeats);
        return first;
    }

    /** The tests that lead a group or a verdict on the page have frames too, wherever they are in the list. */
    List<Report.FailingTest> describe(List<Report.Group> groups, List<Verdict> verdicts) {
        Set<Integer> leading = new HashSet<>();
        groups.forEach(
                group -> group.tests().stream().limit(Report.TRACED_IN_GROUP).forEach(leading::add));
        verdicts.stream()
                .limit(Report.VERDICTS)
                .forEach(verdict ->
                        verdict.tests().stream().limit(Report.TRACED_IN_GROUP).forEach(leading::add));
        List<Report.FailingTest> described = new ArrayList<>();
        for (int index : order()) {
            boolean traced = described.size() < Report.TRACED || leading.contains(described.size());
            described.add(describe(record.tests().get(index), origins.get(index), traced));
        }
        return described;
    }

    /** From the exception that the test saw to its root cause; a long chain loses its middle. */
    private static List<Failures.Failure> chain(Failures failures, TestCase test) {
        List<Failures.Failure> chain = new ArrayList<>();
        for (Integer next = test.failure();
                next != null;
                next = chain.get(chain.size() - 1).cause()) {
            if (chain.size() == MAX_CAUSES) {
                chain.remove(MAX_CAUSES - 1);
            }
            chain.add(failures.failures().get(next));
        }
        return chain;
    }

    private Report.FailingTest describe(TestCase test, ValueOrigin origin, boolean traced) {
        List<Failures.Failure> chain = chain(record.failures(), test);
        List<Report.Thrown> exceptions = chain.stream()
                .map(failure ->
                        new Report.Thrown(failure.type(), failure.message(), traced ? frames(failure) : List.of()))
                .toList();
        if (test.file() == null) {
            return new Report.FailingTest(
                    test.name(), test.outcome(), null, null, null, exceptions, test.mismatch(), origin);
        }
        String path = record.code().files().get(test.file()).path();
        Integer line = lineInTest(chain, test, path);
        String source = line != null && line <= sources.text(path).size() ? sources.line(path, line) : null;
        return new Report.FailingTest(
                test.name(), test.outcome(), path, line, source, exceptions, test.mismatch(), origin);
    }

    /** The line in the test's own method if the trace has it, else the innermost one in the test's file. */
    private Integer lineInTest(List<Failures.Failure> chain, TestCase test, String path) {
        List<Failures.Frame> inFile = chain.stream()
                .flatMap(failure -> failure.frames().stream())
                .map(record.failures().frames()::get)
                .filter(frame -> frame.line() > 0 && path.equals(pathOf(frame)))
                .toList();
        return inFile.stream()
                .filter(frame -> frame.method().equals(test.method()))
                .findFirst()
                .or(() -> inFile.stream().findFirst())
                .map(Failures.Frame::line)
                .orElse(null);
    }

    private List<Report.Frame> frames(Failures.Failure failure) {
        return failure.frames().stream()
                .map(record.failures().frames()::get)
                .map(this::frame)
                .toList();
    }

    private Report.Frame frame(Failures.Frame frame) {
        String place =
                frame.file() == null ? "Unknown Source" : frame.file() + (frame.line() > 0 ? ":" + frame.line() : "");
        String path = pathOf(frame);
        return new Report.Frame(
                frame.className().isEmpty() ? place : frame.className() + "." + frame.method() + "(" + place + ")",
                path,
                path != null && frame.line() > 0 ? frame.line() : null);
    }

    private String pathOf(Failures.Frame frame) {
        return sources.fileOf(frame).map(Code.SourceFile::path).orElse(null);
    }
}
