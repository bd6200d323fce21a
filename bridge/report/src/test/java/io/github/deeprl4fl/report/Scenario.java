package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Call;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds a record of one class, {@code shop.Cart}, whose 200 lines are all executable, and of its tests. */
final class Scenario {
    static final int LINES = 200;

    String path = "src/main/java/shop/Cart.java";
    String text = IntStream.rangeClosed(1, LINES)
            .mapToObj(line -> "    step(" + line + ");\n")
            .collect(Collectors.joining());
    Manifest.Build build;
    final List<Stage> stages = new ArrayList<>();
    final List<Manifest.LeftOut> leftOut = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final List<TestCase> tests = new ArrayList<>();
    private final List<Code.Method> methods = new ArrayList<>();
    private final List<Failures.Frame> frames = new ArrayList<>();
    private final List<Failures.Failure> failures = new ArrayList<>();
    private final List<Mutant> mutants = new ArrayList<>();
    private final List<Dependence.Edge> edges = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private final List<Trace> traces = new ArrayList<>();

    static int[] lines(int first, int last) {
        return IntStream.rangeClosed(first, last).toArray();
    }

    static Failures.Frame inCart(String method, int line) {
        return new Failures.Frame("shop.Cart", method, "Cart.java", line);
    }

    static Failures.Frame inTest(String method, int line) {
        return new Failures.Frame("shop.CartTest", method, "CartTest.java", line);
    }

    Scenario method(String name, int first, int last) {
        return method(name, "()V", lines(first, last));
    }

    Scenario method(String name, String descriptor, int... lines) {
        methods.add(new Code.Method(0, "shop.Cart", name, descriptor, ids(lines)));
        return this;
    }

    Scenario passing(String name, int... lines) {
        return test(name, Outcome.PASSED, null, lines);
    }

    Scenario failing(String name, int... lines) {
        return test(
                name,
                Outcome.FAILED,
                exception("java.lang.AssertionError", "expected 1", null, inTest(name, 2)),
                lines);
    }

    Scenario test(String name, Outcome outcome, Integer failure, int... lines) {
        tests.add(new TestCase(
                "shop.CartTest." + name + "()", "shop.CartTest", name, 1, outcome, 1, failure, ids(lines)));
        return this;
    }

    static Mismatch mismatch(Mismatch.Kind kind, String inBuild, String replayed) {
        return new Mismatch(
                kind,
                List.of(new Mismatch.Thrown(null, inBuild, List.of(inBuild))),
                null,
                List.of(new Mismatch.Thrown("java.lang.Error", replayed, List.of())));
    }

    Scenario lastTestHas(Mismatch mismatch) {
        TestCase test = tests.remove(tests.size() - 1);
        tests.add(new TestCase(
                test.name(),
                test.className(),
                test.method(),
                test.file(),
                test.outcome(),
                test.micros(),
                test.failure(),
                test.lines(),
                mismatch));
        return this;
    }

    int exception(String type, String message, Integer cause, Failures.Frame... stack) {
        List<Integer> indexes = IntStream.range(frames.size(), frames.size() + stack.length)
                .boxed()
                .toList();
        frames.addAll(List.of(stack));
        failures.add(new Failures.Failure(type, message, indexes, cause));
        return failures.size() - 1;
    }

    /** One letter for each test: Passed, Failed, Timed out, Crashed, or a dash where it was not run. */
    Scenario mutant(int line, String change, String outcomes) {
        List<Mutant.Run> runs = IntStream.range(0, outcomes.length())
                .filter(test -> outcomes.charAt(test) != '-')
                .mapToObj(test ->
                        new Mutant.Run(test, Outcome.values()["PFTC".indexOf(outcomes.charAt(test))], null, null, null))
                .toList();
        mutants.add(new Mutant(line - 1, null, "MATH", 0, change, runs));
        return this;
    }

    Scenario line(int number, String source) {
        text = text.replace("step(" + number + ");", source);
        return this;
    }

    Scenario edge(int from, int to, Dependence.Kind kind) {
        edges.add(new Dependence.Edge(from - 1, to - 1, kind));
        return this;
    }

    /** Comes before {@link #lastCalls}, whose trace has the calls too. */
    Scenario call(int line, int method) {
        calls.add(new Call(line - 1, method));
        return this;
    }

    Scenario lastCalls(int test, int... called) {
        traces.add(new Trace(
                test,
                new int[0],
                new long[0],
                List.of(),
                List.copyOf(calls),
                IntStream.of(called)
                        .mapToObj(method -> new Trace.Entry(method, 2, false))
                        .toList()));
        return this;
    }

    RunRecord record() {
        List<Code.SourceFile> files = List.of(
                new Code.SourceFile(path, Code.Role.MAIN, lines(1, LINES), text),
                new Code.SourceFile(
                        "src/test/java/shop/CartTest.java",
                        Code.Role.TEST,
                        new int[0],
                        "void total() {\n    assertEquals(1, cart.total());\n}\n"));
        return new RunRecord(
                new Manifest(1, "test", Manifest.Origin.CAPTURE, stages, leftOut, notes, build, null, null),
                new Code(files, methods),
                tests,
                new Failures(frames, failures),
                traces,
                mutants,
                new Dependence(IntStream.range(0, methods.size()).boxed().toList(), edges, calls));
    }

    Report report() {
        return report(new Stage(Stage.MODEL, Stage.Status.COMPLETE, 0.5, null));
    }

    Report report(Stage model) {
        RunRecord record = record();
        return Reports.of(
                record,
                Causes.of(record),
                record.failingTests().isEmpty() ? Ranking.NONE : OchiaiRanking.of(record),
                model);
    }

    /** As the model would rank: without ties, with a confidence, and with a matrix and a map for each method. */
    Report modelReport(Report.Level level) {
        RunRecord record = record();
        Ranking plain = OchiaiRanking.of(record);
        List<Report.Method> ranked = new ArrayList<>();
        for (Report.Method method : plain.methods()) {
            Pictures.Coverage coverage = new Pictures.Coverage(
                    List.of(method.line(), method.endLine()),
                    List.of(new Pictures.Column(true, 1), new Pictures.Column(true, 1), new Pictures.Column(false, 3)),
                    List.of("xLs", "T.."),
                    List.of(new Pictures.FeatureMap(0, List.of("039", "900"))),
                    0);
            ranked.add(new Report.Method(
                    ranked.size() + 1,
                    method.name(),
                    method.file(),
                    method.line(),
                    method.endLine(),
                    -ranked.size(),
                    method.failing(),
                    method.passing(),
                    method.ochiai(),
                    null,
                    null,
                    null,
                    null,
                    null,
                    new Pictures(coverage, null, null)));
        }
        Ranking ranking = new Ranking(
                Report.Ranker.CNN, "cpu", ranked, plain.statements(), new Ranking.Confidence(level, 41, 45), List.of());
        return Reports.of(record, ranking, new Stage(Stage.MODEL, Stage.Status.COMPLETE, 1, null));
    }

    private static LineSet ids(int[] lines) {
        return LineSet.of(IntStream.of(lines).map(line -> line - 1).toArray());
    }
}
