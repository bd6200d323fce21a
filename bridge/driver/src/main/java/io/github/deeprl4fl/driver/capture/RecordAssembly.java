package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.agent.wire.Paths;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.coverage.CodeIndex;
import io.github.deeprl4fl.driver.mutation.MutantResult;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.RecordTexts;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.wala.Dependences;
import io.github.deeprl4fl.record.Call;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Puts what the stages observed into the record's terms. */
final class RecordAssembly {
    private static final Comparator<Call> CALL_ORDER =
            Comparator.comparingInt(Call::line).thenComparingInt(Call::method);

    private final Coverage coverage;
    private final CodeIndex index;
    private final TestSources testSources;
    private final Secrets secrets;
    private final CodeTable table;
    private final Map<ObservedTest, Integer> testIds = new HashMap<>();
    private final Map<MethodId, CodeIndex.Method> suspectMethods = new HashMap<>();
    private final BitSet suspectMethodIds = new BitSet();
    private final BitSet linesOfSuspectMethods = new BitSet();

    RecordAssembly(Coverage coverage, BitSet suspects, CodeIndex index, TestSources testSources, Secrets secrets) {
        this.coverage = coverage;
        this.index = index;
        this.testSources = testSources;
        this.secrets = secrets;
        Set<Source> testFiles = new LinkedHashSet<>();
        coverage.failing().forEach(test -> testFiles.addAll(testSources.allFiles(test)));
        table = new CodeTable(index, Coverage.linesOf(coverage.tests()), suspects, testFiles, secrets);
        coverage.tests().forEach(test -> testIds.put(test, testIds.size()));
        for (CodeIndex.Method method : index.methodsTouching(suspects)) {
            suspectMethods.put(method.name(), method);
            suspectMethodIds.set(method.id());
            Arrays.stream(method.lines()).forEach(linesOfSuspectMethods::set);
        }
    }

    Code code() {
        return table.code();
    }

    List<TestCase> tests(FailureTable failures) {
        UnaryOperator<String> names = new RecordTexts(secrets).distinctTestNames();
        List<TestCase> tests = new ArrayList<>();
        for (ObservedTest test : coverage.tests()) {
            tests.add(new TestCase(
                    names.apply(test.name().name),
                    test.name().className,
                    test.name().method,
                    test.failed()
                            ? testSources.declaringFile(test).map(table::file).orElse(null)
                            : null,
                    test.outcome(),
                    test.micros(),
                    failures.add(test.thrown()),
                    table.lines(test.lines().ids()),
                    test.mismatch()));
        }
        return tests;
    }

    List<Trace> traces(Map<ObservedTest, Paths> paths) {
        return coverage.tests().stream()
                .filter(paths::containsKey)
                .map(test -> trace(test, paths.get(test)))
                .toList();
    }

    private Trace trace(ObservedTest test, Paths paths) {
        int[] kept = IntStream.range(0, paths.lines.length)
                .filter(at -> linesOfSuspectMethods.get(paths.lines[at]))
                .toArray();
        List<Trace.Path> methods = paths.methods.stream()
                .filter(path -> suspectMethodIds.get(path.method))
                .map(path -> new Trace.Path(
                        table.method(path.method),
                        path.invocations.stream().map(this::steps).toList()))
                .sorted(Comparator.comparingInt(Trace.Path::method))
                .toList();
        List<Call> calls = IntStream.iterate(0, at -> at < paths.calls.length, at -> at + 2)
                .filter(at -> linesOfSuspectMethods.get(paths.calls[at]) && suspectMethodIds.get(paths.calls[at + 1]))
                .mapToObj(at -> new Call(table.line(paths.calls[at]), table.method(paths.calls[at + 1])))
                .sorted(CALL_ORDER)
                .toList();
        List<Trace.Entry> lastCalls = paths.lastCalls.stream()
                .filter(entry -> table.hasMethod(entry.method))
                .map(entry -> new Trace.Entry(table.method(entry.method), testLine(test, entry.site), entry.threw))
                .toList();
        return new Trace(
                testIds.get(test),
                Arrays.stream(kept).map(at -> table.line(paths.lines[at])).toArray(),
                Arrays.stream(kept).mapToLong(paths.counts::get).toArray(),
                methods,
                calls,
                lastCalls);
    }

    private int[] steps(int[] lines) {
        return Arrays.stream(lines).filter(table::hasLine).map(table::line).toArray();
    }

    /** The test method's own line if it is on the stack, so that a call through a helper is placed in the test. */
    private int testLine(ObservedTest test, List<StackTraceElement> site) {
        String declaring = testSources.declaringClass(test);
        List<StackTraceElement> own = site.stream()
                .filter(frame -> frame.getClassName().equals(declaring))
                .toList();
        return own.stream()
                .filter(frame -> frame.getMethodName().equals(test.name().method))
                .findFirst()
                .or(() -> own.stream().findFirst())
                .map(StackTraceElement::getLineNumber)
                .orElse(0);
    }

    List<Mutant> mutants(List<MutantResult> results) {
        return results.stream()
                .map(result -> new Mutant(
                        table.line(result.line()),
                        table.method(result.method().id()),
                        result.mutation().mutator(),
                        result.mutation().index(),
                        secrets.maskChange(result.change()),
                        result.runs().stream()
                                .map(this::run)
                                .sorted(Comparator.comparingInt(Mutant.Run::test))
                                .toList()))
                .toList();
    }

    private Mutant.Run run(MutantResult.Run run) {
        return new Mutant.Run(
                testIds.get(run.test()),
                run.outcome(),
                run.failure(),
                run.lines() == null ? null : table.lines(Arrays.stream(run.lines())),
                run.errorLine() == null ? null : table.line(run.errorLine()));
    }

    Dependence dependence(Dependences.Result found) {
        List<Integer> analysed = new ArrayList<>();
        Set<Dependence.Edge> edges = new LinkedHashSet<>();
        found.edges().keySet().stream().sorted().forEach(name -> {
            CodeIndex.Method method = suspectMethods.get(name);
            analysed.add(table.method(method.id()));
            for (var edge : found.edges().get(name)) {
                int from = index.idOf(method, edge.fromLine());
                int to = index.idOf(method, edge.toLine());
                if (table.hasLine(from) && table.hasLine(to)) {
                    edges.add(new Dependence.Edge(table.line(from), table.line(to), edge.kind()));
                }
            }
        });
        List<Call> calls = new ArrayList<>();
        for (var call : found.calls()) {
            int line = index.idOf(suspectMethods.get(call.caller()), call.line());
            if (table.hasLine(line)) {
                calls.add(new Call(
                        table.line(line),
                        table.method(suspectMethods.get(call.callee()).id())));
            }
        }
        return new Dependence(
                analysed.stream().sorted().toList(),
                List.copyOf(edges),
                calls.stream().distinct().sorted(CALL_ORDER).toList());
    }
}
